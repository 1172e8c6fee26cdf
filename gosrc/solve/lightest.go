package solve

import (
	"context"
	"errors"
	"math"
	"sync/atomic"
	"time"

	"resdom/gosrc/instance"
	"resdom/gosrc/internal/budget"
	"resdom/gosrc/internal/kernel/linear"
)

// longestSearch is the most work that Lightest starts without a time limit, as estimated for one core.
const longestSearch = float64(24 * time.Hour)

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
	var sofar atomic.Pointer[Multiset]
	sofar.Store(&Multiset{Status: Unknown})
	stats, err := run(ctx, in, options, func(j *job) { j.lightest(in, sofar.Store) })
	result := *sofar.Load()
	result.Stats = stats
	if tooMany, ok := errors.AsType[*linear.TooManyError](err); ok {
		return result, searchLimitError{cause: tooMany}
	}
	if stopped(err) {
		err = nil
	}
	return result, err
}

// lightest compares all solutions of the equations, and reports each better answer.
func (j *job) lightest(in *instance.Instance, report func(*Multiset)) {
	const engineName = "enumeration"
	j.Stats.Method = string(Linear)
	resources := linear.Resources{Memory: j.Memory, Threads: j.Threads}
	system := equations(in, resources)
	module, solvable := system.Solutions(resources)
	if !solvable {
		report(&Multiset{Status: Infeasible})
		return
	}
	j.Stats.Nullity = len(module.Orders)
	j.Logf("linear: nullity %d mod %d", j.Stats.Nullity, system.Modulus)
	report(&Multiset{Status: Feasible, Times: module.Origin, Size: total(module.Origin)})

	search := linear.LightestOptions{Resources: resources, MaxSearch: longestSearch, Progress: j.Advance}
	if _, limited := j.Memory.Context().Deadline(); limited {
		search.MaxSearch = math.Inf(1)
	}
	found, err := linear.FindLightest(module, search)
	j.Stats.Parts, j.Stats.Decided, j.Stats.LargestPart = found.Parts, found.Decided, found.LargestPart
	if found.Parts > 0 {
		j.Stats.Engines[engineName] = found.Parts
	}
	j.Stats.FoundBy = []string{engineName}
	result := &Multiset{Status: Feasible, Times: found.Member, Size: found.Sum, Bound: found.Bound}
	if err != nil {
		report(result)
		budget.Abort(err)
	}
	result.Status, j.Stats.ProvedBy = Optimal, []string{engineName}
	report(result)
}

func total(times []uint8) (sum int64) {
	for _, each := range times {
		sum += int64(each)
	}
	return sum
}

// searchLimitError is a *LimitError that is about time, and so has no Need or Limit.
type searchLimitError struct{ cause *linear.TooManyError }

func (e searchLimitError) Error() string {
	return "there is a solution, but proving the smallest would take days: " + e.cause.Error() +
		"; set a time limit to get the best solution found by then"
}

func (searchLimitError) Unwrap() error { return &LimitError{Width: -1} }
