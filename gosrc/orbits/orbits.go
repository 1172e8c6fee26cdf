// Package orbits counts and lists solutions up to symmetry: one for each orbit under the automorphisms of the graph
// that keep all of an instance's data.
//
// A small group is written out. Its count is then Burnside's, the mean number of solutions that an element keeps, and a
// solution is known by its least image. A large group is broken by branching on orbits. That leaves a few solutions
// of each, and a catalogue tells which are new.
package orbits

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"math"
	"math/big"
	"slices"
	"time"

	"resdom/gosrc/instance"
	"resdom/gosrc/internal/budget"
	"resdom/gosrc/internal/kernel/symmetry"
	"resdom/gosrc/internal/limits"
	"resdom/gosrc/solve"
	"resdom/gosrc/weights"
)

// Questions are those that can be asked either way. Each is as in package solve.
type Questions interface {
	Count(context.Context, solve.Options) (*big.Int, solve.Stats, error)
	CountBySize(context.Context, solve.Options) ([]solve.SizeCount, solve.Stats, error)
	List(context.Context, solve.Options, func(vertices []int32) bool) (solve.Stats, error)
	Ranked(context.Context, solve.Options, func(vertices []int32) bool) (solve.Stats, error)
}

// Of returns the questions about an instance: up to symmetry, or else about all its solutions.
func Of(w *weights.Instance, upToSymmetry bool) Questions {
	if upToSymmetry {
		return orbits{w}
	}
	return w
}

type orbits struct{ *weights.Instance }

// run is the work on one question.
type run struct {
	weighed  weights.Instance
	ctx      context.Context
	options  solve.Options
	memory   *budget.Budget
	finder   *symmetry.Finder
	group    [][]int32 // generators, on the vertices
	elements [][]int32 // all of the group, or nil if it is large
	stats    solve.Stats
}

// ask finds the group, and calls answer.
func (o orbits) ask(ctx context.Context, options solve.Options, answer func(*run)) (solve.Stats, error) {
	if err := o.Scaled.Validate(); err != nil {
		return solve.Stats{}, &solve.InputError{Err: err}
	}
	if options.Decomposition != nil {
		return solve.Stats{}, &solve.InputError{Err: errors.New("a given decomposition cannot go with symmetry, " +
			"which ties vertices of different bags together: leave it out")}
	}
	began := time.Now()
	ctx, cancel := limits.ShareTime(ctx, &options)
	defer cancel()
	r := &run{weighed: *o.Instance, ctx: ctx, options: options, stats: solve.NewStats()}
	r.options.Progress = nil   // to which the many solves would add up past the whole
	r.weighed.Tolerant = false // as in any question about all optimal solutions
	err := limits.Within(ctx, options.MemoryLimit, func(memory *budget.Budget) {
		r.memory = memory
		r.finder = symmetry.NewFinder(describe(o.Instance, memory), memory, func(float64) { memory.Poll() })
		r.group = r.stabiliser(nil)
		r.elements = elements(r.group, r.vertices(), memory)
		answer(r)
	})
	if err == symmetry.ErrTooDeep {
		err = &solve.InputError{Err: fmt.Errorf("the graph has too much symmetry: %w", err)}
	}
	r.stats.Seconds = time.Since(began).Seconds()
	return r.stats, err
}

func (r *run) vertices() int { return r.weighed.Scaled.Graph.Order() }

// stabiliser returns generators for the automorphisms that keep a set.
func (r *run) stabiliser(set []int32) (generators [][]int32) {
	r.memory.Borrow(func() {
		group := r.finder.Stabiliser(set, math.Inf(1))
		if !group.Complete {
			budget.Abort(symmetry.ErrTooDeep)
		}
		for _, generator := range group.Generators {
			generators = append(generators, generator[:r.vertices()])
		}
	})
	return generators
}

// narrowed returns the weighted instance with other conditions.
func (r *run) narrowed(in *instance.Instance) *weights.Instance {
	w := r.weighed
	w.Scaled = in
	return &w
}

// best returns the weight of an instance's best solutions, which is 0 if all are as good, with one of them. It returns
// nil if there is none.
func (r *run) best(in *instance.Instance) (weight *big.Rat, solution []int32) {
	result := budget.Must(r.narrowed(in).Solve(r.ctx, r.options))
	switch {
	case result.Status == solve.Infeasible:
		return nil, nil
	case result.Status != solve.Optimal:
		budget.Abort(result.Stopped)
	case in.Objective == instance.Any:
		return new(big.Rat), result.Selected
	}
	return result.Weight, result.Selected
}

// note keeps a step's statistics, or unwinds with its error.
func (r *run) note(stats solve.Stats, err error) {
	if err != nil {
		budget.Abort(err)
	}
	r.stats = stats
}

func (o orbits) Count(ctx context.Context, options solve.Options) (*big.Int, solve.Stats, error) {
	counts, stats, err := o.count(ctx, options, false)
	if err != nil {
		return nil, stats, err
	}
	total := new(big.Int)
	for _, c := range counts {
		total.Add(total, c.Count)
	}
	return total, stats, nil
}

func (o orbits) CountBySize(ctx context.Context, options solve.Options) ([]solve.SizeCount, solve.Stats, error) {
	return o.count(ctx, options, true)
}

// count may put all solutions under the size 0, unless bySize is set.
func (o orbits) count(ctx context.Context, options solve.Options, bySize bool) ([]solve.SizeCount, solve.Stats, error) {
	found := tally{}
	stats, err := o.ask(ctx, options, func(r *run) {
		if r.elements != nil {
			r.burnside(found, bySize)
			return
		}
		r.branch(func(vertices []int32) bool {
			found.add(len(vertices), big.NewInt(1))
			return true
		})
	})
	if err != nil {
		return nil, stats, err
	}
	counts := []solve.SizeCount{}
	for _, size := range slices.Sorted(maps.Keys(found)) {
		counts = append(counts, solve.SizeCount{Size: size, Count: found[size]})
	}
	return counts, stats, nil
}

// tally has a count for each size that has any.
type tally map[int]*big.Int

func (t tally) add(size int, count *big.Int) {
	if t[size] == nil {
		t[size] = new(big.Int)
	}
	t[size].Add(t[size], count)
}

func (o orbits) List(ctx context.Context, options solve.Options, yield func([]int32) bool) (solve.Stats, error) {
	return o.ask(ctx, options, func(r *run) {
		if r.elements == nil {
			r.branch(yield)
		} else {
			r.note(r.weighed.List(r.ctx, r.options, r.firsts(yield)))
		}
	})
}

func (o orbits) Ranked(ctx context.Context, options solve.Options, yield func([]int32) bool) (solve.Stats, error) {
	return o.ask(ctx, options, func(r *run) { r.note(r.weighed.Ranked(r.ctx, r.options, r.firsts(yield))) })
}

// firsts returns a yield that passes on only the first solution of each orbit.
func (r *run) firsts(yield func([]int32) bool) func([]int32) bool {
	isNew := symmetry.NewCatalogue(r.finder).Add
	if r.elements != nil {
		isNew = r.byLeastImage()
	}
	return func(vertices []int32) bool { return !isNew(vertices) || yield(vertices) }
}
