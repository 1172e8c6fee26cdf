package solve

import (
	"context"
	"fmt"
	"slices"
	"sync/atomic"

	"resdom/gosrc/instance"
	"resdom/gosrc/internal/budget"
	"resdom/gosrc/internal/kernel/linear"
	"resdom/gosrc/internal/portfolio"
)

// Multiset is a solution that may select each vertex several times.
type Multiset struct {
	Status Status
	Times  []uint8 // for each vertex, below the modulus; nil unless Optimal or Feasible
	Size   int64   // their sum
	Bound  int64   // no solution is smaller; meaningful unless Infeasible
	Stats  Stats
}

// Lightest finds the smallest multiset of vertices that solves the equations of an instance whose sets are residue
// classes of one modulus: see instance.Certificate. The instance may have shifts, and nothing else. Limits and errors
// are as for Solve.
func Lightest(ctx context.Context, in *instance.Instance, options Options) (Multiset, error) {
	if err := validate(in); err != nil {
		return Multiset{}, err
	}
	if _, _, residues := in.Residues(); !residues || !in.Plain() || in.Choices != nil || in.Weights != nil {
		return Multiset{}, badInput("a multiset needs two residue classes of one modulus, and takes only shifts")
	}
	if in.Graph.Order() == 0 {
		return Multiset{Status: Optimal, Times: []uint8{}, Stats: NewStats()}, nil
	}
	var sofar atomic.Pointer[Multiset]
	sofar.Store(&Multiset{Status: Unknown})
	stats, err := run(ctx, in, options, func(j *job) { j.lightest(in, sofar.Store) })
	result := *sofar.Load()
	result.Stats = stats
	if budget.Stopped(err) {
		err = nil
	}
	return result, err
}

// lightest solves the equations, searches their solutions, and reports each better answer.
func (j *job) lightest(in *instance.Instance, report func(*Multiset)) {
	j.Stats.Method = string(Linear)
	resources := linear.Resources{Memory: j.Memory, Threads: j.Threads}
	system := equations(in, resources)
	bound := system.CoverBound(nil, 1, j.Memory)
	report(&Multiset{Status: Unknown, Bound: bound})
	module, solvable := system.Solutions(resources)
	if !solvable {
		report(&Multiset{Status: Infeasible})
		return
	}
	j.Stats.Nullity = len(module.Orders)
	report(newMultiset(module.Origin, bound))
	j.Logf("linear: nullity %d mod %d", j.Stats.Nullity, system.Modulus)

	search := &factorSearch{job: j, Factoring: module.Factor(j.Memory), system: system}
	search.report = func() { report(newMultiset(search.Member, max(bound, search.Bound()))) }
	defer search.report()
	search.run()
	if len(j.Stats.ProvedBy) == 0 {
		j.Stats.ProvedBy = []string{portfolio.PresolveName}
	}
}

// newMultiset returns the result for a solution, which it copies.
func newMultiset(times []uint8, bound int64) *Multiset {
	result := &Multiset{Status: Feasible, Times: slices.Clone(times), Bound: bound}
	for _, each := range times {
		result.Size += int64(each)
	}
	if result.Bound >= result.Size {
		result.Status = Optimal
	}
	return result
}

// searchLimitError is a *LimitError that is about time, and so has no Need or Limit.
type searchLimitError struct{ members float64 }

func (e searchLimitError) Error() string {
	return fmt.Sprintf("there is a solution, but proving the smallest would take days: at least %.2g solutions "+
		"would have to be compared; set a time limit to get the best solution found by then", e.members)
}

func (searchLimitError) Unwrap() error { return &LimitError{Width: -1} }
