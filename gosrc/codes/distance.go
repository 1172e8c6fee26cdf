package codes

import (
	"context"
	"errors"
	"slices"
	"time"

	"resdom/gosrc/instance"
	"resdom/gosrc/internal/budget"
	"resdom/gosrc/internal/kernel/gf2"
	"resdom/gosrc/internal/limits"
	"resdom/gosrc/solve"
	"resdom/gosrc/weights"
)

// Distance finds the lightest word with the syndrome 0 that is not empty, flips an observable if the code has any, and
// is no sum of its stabilizers. The result is Infeasible if there is none. Limits and errors are as for solve.Solve.
func Distance(ctx context.Context, code *Code, options solve.Options) (Result, error) {
	began := time.Now()
	if err := code.validate(options); err != nil {
		return Result{}, err
	}
	if code.Mod() != 2 {
		return Result{}, badInput("a distance needs the modulus 2, not %d", code.Mod())
	}
	ctx, cancel := limits.ShareTime(ctx, &options)
	defer cancel()
	var observables []*instance.Matrix
	var w *weights.Instance
	err := limits.Within(ctx, options.MemoryLimit, func(memory *budget.Budget) {
		observables = code.nontrivial(memory)
		w = budget.Must(code.weigh(ctx, code.Codewords(observables...), options.MemoryLimit))
	})
	if budget.Stopped(err) {
		return code.nothingKnown(err, options)
	}
	if err != nil {
		return Result{}, err
	}
	found, err := w.Solve(ctx, code.labelled(options, distanceNote))
	result := code.newResult(found)
	if err == nil && result.Status.Solved() && code.Observables != nil {
		result.Flipped = code.Observables.Transpose().SumOfRows(result.Word, 2).Places
	}
	result.Stats.Seconds = time.Since(began).Seconds()
	return result, err
}

// nothingKnown returns the result of a run that was stopped before it had an instance.
func (c *Code) nothingKnown(stop error, options solve.Options) (Result, error) {
	if options.Proof != nil {
		return Result{}, &solve.WriteError{Err: solve.ErrStoppedEarly}
	}
	w, err := c.weigh(context.Background(), c.Codewords(), options.MemoryLimit)
	if err != nil {
		return Result{}, err
	}
	var gains []int32
	for column, weight := range w.Round(solve.DecoderBits).Values {
		if weight < 0 {
			gains = append(gains, int32(column))
		}
	}
	return Result{Status: solve.Unknown, Bound: w.Total(gains, nil), Stopped: stop, Stats: solve.NewStats()}, nil
}

const distanceNote = "The constraints are a code's checks, then its observables with their parities, and last that " +
	"the word is not trivial."

// nontrivial returns matrices, of each of which a word that counts meets some row oddly.
func (c *Code) nontrivial(memory *budget.Budget) (observables []*instance.Matrix) {
	if c.Observables != nil {
		observables = append(observables, c.Observables)
	}
	if c.Stabilizers == nil {
		return observables
	}
	if stabilizer, check, found := oddPair(c.Stabilizers, &c.Checks, memory); found {
		budget.Abort(badInput("stabilizer %d fails check %d: they share an odd number of columns, so it is no "+
			"codeword (rows count from 0)", stabilizer, check))
	}
	if c.Observables != nil {
		if _, _, flips := oddPair(c.Stabilizers, c.Observables, memory); !flips {
			return observables // no sum of stabilizers flips one either
		}
	}
	return append(observables, c.logicals(memory))
}

// oddPair finds a row of each of two binary matrices that share an odd number of columns.
func oddPair(left, right *instance.Matrix, memory *budget.Budget) (i, k int, found bool) {
	columns := right.Transpose()
	for i, row := range left.Rows {
		memory.Poll()
		if odd := columns.SumOfRows(row.Places, 2).Places; len(odd) > 0 {
			return i, int(odd[0]), true
		}
	}
	return 0, 0, false
}

// logicals returns observables that a codeword flips exactly if it is no sum of stabilizers. Such a sum is what meets
// all of the stabilizers' dual evenly, and a codeword does so already on the checks.
func (c *Code) logicals(memory *budget.Budget) *instance.Matrix {
	n := c.Checks.Columns
	stabilizers, known := gf2.NewSpan(n, memory), gf2.NewSpan(n, memory)
	for _, row := range c.Stabilizers.Rows {
		stabilizers.Add(gf2.NewVector(n, row.Places))
	}
	for _, row := range c.Checks.Rows {
		known.Add(gf2.NewVector(n, row.Places))
	}
	logicals := &instance.Matrix{Columns: n}
	for dual := range stabilizers.Dual() {
		if known.Add(slices.Clone(dual)) {
			memory.Reserve(4 * int64(dual.Weight()))
			logicals.Rows = append(logicals.Rows, instance.Vector{Places: slices.Collect(dual.Ones())})
		}
	}
	if _, _, found := oddPair(c.Stabilizers, logicals, memory); found {
		budget.Abort(errors.New("internal error: a stabilizer flips an observable that was derived from them"))
	}
	return logicals
}
