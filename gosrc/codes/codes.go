// Package codes answers the two questions of error correction: the lightest word with a syndrome, and the distance.
// It states them as instances, and leaves the work to package solve.
package codes

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"math/big"
	"slices"
	"strconv"

	"resdom/gosrc/instance"
	"resdom/gosrc/solve"
	"resdom/gosrc/weights"
)

// Code is a code with a weight for each column. Without Weights or Numbers, each weighs 1.
type Code struct {
	instance.Code
	Weights []int64
	Numbers weights.Numbers // its Weights, unless nil, take the place of the integers
}

// Result is the answer to one question.
type Result struct {
	Status        solve.Status
	Word          []int32  // the columns, ascending and verified; meaningful if Optimal or Feasible
	Flipped       []int32  // the observables that Word meets in an odd number of columns
	Weight, Bound *big.Rat // as in weights.Result
	Stopped       error    // why the run ended early: context.DeadlineExceeded or context.Canceled
	Stats         solve.Stats

	// Multipliers, unless empty, prove a syndrome Infeasible. See instance.Code.Refutes.
	Multipliers instance.Vector
}

// WeighByLikelihood gives each column the weight log((1−p)/p) for its probability p, so that the lightest word is the
// likeliest. A column whose probability is 0 is excluded, and one whose probability is 1 is included. A proof needs
// weights whose sum in one unit fits 62 bits, so provable ones are rounded to nine decimals.
func (c *Code) WeighByLikelihood(probabilities []float64, provable bool) {
	c.Choices = make([]instance.Choices, len(probabilities))
	c.Numbers = weights.Numbers{Weights: make([]string, len(probabilities)), Floats: true}
	for column, p := range probabilities {
		weight := 0.0
		switch p {
		case 0:
			c.Choices[column] = instance.Exclude
		case 1:
			c.Choices[column] = instance.Include
		default:
			weight = math.Log1p(-p) - math.Log(p)
		}
		if provable {
			weight = math.Round(weight*1e9) / 1e9
		}
		c.Numbers.Weights[column] = strconv.FormatFloat(weight, 'e', -1, 64)
	}
}

// ExcludeImpossible excludes each column whose probability is 0.
func (c *Code) ExcludeImpossible(probabilities []float64) {
	c.Choices = make([]instance.Choices, len(probabilities))
	for column, p := range probabilities {
		if p == 0 {
			c.Choices[column] = instance.Exclude
		}
	}
}

// weigh gives the columns of an instance the code's weights. Any further vertex weighs nothing.
func (c *Code) weigh(ctx context.Context, in *instance.Instance, memoryLimit int64) (*weights.Instance, error) {
	columns, further := c.Checks.Columns, in.Graph.Order()-c.Checks.Columns
	if c.Weights != nil && len(c.Weights) != columns || c.Numbers.Weights != nil && len(c.Numbers.Weights) != columns {
		return nil, badInput("there must be one weight for each of the %d columns", columns)
	}
	if numbers := c.Numbers; numbers.Weights != nil {
		numbers.Weights = slices.Concat(numbers.Weights, slices.Repeat([]string{"0"}, further))
		return weights.Exact(ctx, in, numbers, memoryLimit)
	}
	given := c.Weights
	if given == nil {
		given = slices.Repeat([]int64{1}, columns)
	}
	in.Weights = slices.Concat(given, make([]int64, further))
	return weights.Integers(ctx, in, memoryLimit)
}

// validate checks the code, and that its instance can fit in memory.
func (c *Code) validate(options solve.Options) error {
	if err := c.Validate(); err != nil {
		return &solve.InputError{Err: err}
	}
	if cmp.Or(options.Method, solve.Auto) != solve.Auto || options.Decomposition != nil {
		return badInput("a code takes only the method auto, and no decomposition")
	}
	return solve.CheckMemory(c.Checks.Columns+len(c.Checks.Rows), c.Checks.Entries(), options)
}

// newResult leaves out the vertices that are no columns.
func (c *Code) newResult(found weights.Result) Result {
	columns, _ := slices.BinarySearch(found.Selected, int32(c.Checks.Columns))
	return Result{
		Status: found.Status, Word: found.Selected[:columns], Weight: found.Weight, Bound: found.Bound,
		Stopped: found.Stopped, Stats: found.Stats,
	}
}

func badInput(format string, args ...any) error {
	return &solve.InputError{Err: fmt.Errorf(format, args...)}
}

// labelled returns options whose proof, if they ask for one, names the vertices and starts with a note.
func (c *Code) labelled(options solve.Options, note string) solve.Options {
	if options.Proof == nil {
		return options
	}
	label := func(v int) string {
		if v < c.Checks.Columns {
			return fmt.Sprintf("for column %d of %d", v+1, c.Checks.Columns)
		}
		return fmt.Sprintf("for the parity of observable %d", v-c.Checks.Columns+1)
	}
	options.Proof = &solve.Proof{Prefix: options.Proof.Prefix, Label: label, Note: note}
	return options
}
