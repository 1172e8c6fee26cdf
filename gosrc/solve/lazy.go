package solve

import (
	"math"

	"resdom/gosrc/instance"
	"resdom/gosrc/internal/model"
	"resdom/gosrc/internal/params"
	"resdom/gosrc/internal/reduction"
)

// solveOne is solve for a caller that needs no model afterwards. So it may leave rows out until they are broken.
func (j *job) solveOne(p *problem, result *Result) {
	*result = p.nothing(j.start)() // if it is stopped this early
	if lazy := reduction.Relax(p.in, !j.Params.On(params.LazyRelax), j.Memory); lazy != nil {
		j.solveLazily(p, lazy, result)
	} else {
		p.question.ByRoots = j.Params.On(params.CliqueRoots)
		j.solve(p, result)
	}
}

// solveLazily solves a relaxation and tightens it, until its best solution is one of the problem's or its bound meets
// a repaired one. It fills in the result, even if the run is stopped.
func (j *job) solveLazily(p *problem, lazy *reduction.Lazy, result *Result) {
	*result = p.nothing(j.start)()
	steering, keep, progress := j.steering, j.keep, j.progress
	defer func() { j.steering, j.keep, j.progress = steering, keep, progress }()
	j.progress = nil          // a relaxation's solutions are not to be shown
	if lazy.Relaxed.Minimal { // the engines are slow to find any solution of those rows
		*result = p.absorb(*result, Result{Status: Feasible, Bound: result.Bound}, lazy)
	}
	for round := 1; ; round++ {
		relaxed, before := newProblem(lazy.Relaxed), *result
		if before.Status == Feasible {
			j.start = p.selection(before.Selected)
		}
		if round > 1 && p.ranked() { // more rows leave the last bound true, which spares proving it again
			j.floor = &before.Bound
		}
		if keep != nil {
			keep(func() Result { return before })
			j.keep = func(standby func() Result) { keep(func() Result { return p.absorb(before, standby(), lazy) }) }
		}
		candidate := before
		j.Memory.Borrow(func() {
			defer func() { *result = p.absorb(before, candidate, lazy) }()
			j.solve(relaxed, &candidate)
		})
		if result.Status == Feasible {
			progress.narrow(max(0, 1-relativeGap(*result)), result.Weight, result.Bound)
		}
		settled := result.Status == Optimal || result.Status == Infeasible
		withinGap := result.Status == Feasible && j.gap > 0 && relativeGap(*result) <= j.gap
		gaveUp := j.givesUp != nil && (candidate.Status != Optimal || j.givesUp())
		if settled || withinGap || gaveUp || !lazy.Tighten(p.selection(candidate.Selected), j.Memory) {
			return
		}
		j.Logf("lazy rows: the bound is %d after round %d, which leaves %d constraints",
			result.Bound, round, len(lazy.Relaxed.Constraints))
	}
}

// relativeGap returns how far a result's weight is from another number, its bound, as a share of the weight.
func relativeGap(r Result) float64 {
	return math.Abs(float64(r.Weight)-float64(r.Bound)) / math.Abs(float64(r.Weight))
}

// absorb returns what is known of a problem from an earlier result and one for a relaxation. It changes nothing, so a
// caller that does not wait may use it.
func (p *problem) absorb(known, relaxed Result, lazy *reduction.Lazy) Result {
	known.Stats = relaxed.Stats
	if relaxed.Status == Infeasible {
		return Result{Status: Infeasible, Stats: relaxed.Stats}
	}
	if p.ranked() && p.better(known.Bound, relaxed.Bound) {
		known.Bound = relaxed.Bound
	}
	if relaxed.Status.Solved() {
		if selected := lazy.Solution(p.selection(relaxed.Selected)); selected != nil {
			found := known
			found.adopt(p.in, selected)
			if known.Status != Feasible || p.better(found.Weight, known.Weight) {
				known = found
			}
		}
	}
	if known.Status == Feasible && (!p.ranked() || known.Weight == known.Bound) {
		known.Status, known.Bound = Optimal, known.Weight
	}
	return known
}

// selection returns, for each vertex, whether it is among some.
func (p *problem) selection(vertices []int32) []bool {
	selected := make([]bool, p.in.Graph.Order())
	for _, v := range vertices {
		selected[v] = true
	}
	return selected
}

// allowed returns the vertices that may be selected.
func (p *problem) allowed() (vertices []int32) {
	for _, v := range model.Indices(p.in.Graph.Order()) {
		if p.in.Choice(int(v))&instance.Exclude == 0 {
			vertices = append(vertices, v)
		}
	}
	return vertices
}
