package engine

import (
	"math/big"

	"resdom/gosrc/internal/budget"
	"resdom/gosrc/internal/model"
	"resdom/gosrc/internal/value"
)

// Holder is an answer that can tell in one pass how many solutions select each variable.
type Holder interface {
	// Holding takes a weight for each of some terms of the total. For each variable, it adds up the weights of the
	// solutions that have such a term and select it. It reports parts of those sums, which it may change afterwards.
	Holding(weights []value.Weighted, add func(variable int32, weight *big.Int))
}

// Factor is one of the independent answers that a product is made of.
type Factor struct {
	Answer
	// Weights has the terms that its solutions have within those wanted of the product. Each weight is in proportion
	// to the ways in which the other factors complete one such solution.
	Weights []value.Weighted
	Sources []int32 // the product's number for each of its variables, and then perhaps some that are fixed
}

// Factors takes a traced answer with exact counts apart, for its solutions of one term.
func Factors(a Answer, variables int, term value.Term, memory *budget.Budget) (factors []Factor) {
	var split func(f Factor)
	split = func(f Factor) {
		memory.Poll()
		switch a := f.Answer.(type) {
		case Renamed:
			var sources []int32
			for _, v := range a.Sources {
				// The sources of a part's rows may follow those of its variables.
				if int(v) < len(f.Sources) {
					sources = append(sources, f.Sources[v])
				}
			}
			split(Factor{Answer: a.Answer, Weights: f.Weights, Sources: sources})
		case *product:
			left, right := a.left.Total(), a.right.Total()
			split(Factor{Answer: a.left, Weights: completions(f.Weights, left, right), Sources: f.Sources})
			split(Factor{Answer: a.right, Weights: completions(f.Weights, right, left), Sources: f.Sources})
		default:
			factors = append(factors, f)
		}
	}
	wanted := []value.Weighted{{Term: term, Weight: big.NewInt(1)}}
	split(Factor{Answer: a, Weights: wanted, Sources: model.Indices(variables)})
	return factors
}

// completions returns the weights for one factor of a product.
func completions(weights []value.Weighted, own, other value.Vector) (found []value.Weighted) {
	for _, w := range weights {
		for x, y := range value.Splits(w.Term, own, 0, other, 0) {
			found = value.AddWeight(found, x.Term, new(big.Int).Mul(w.Weight, y.Number()))
		}
	}
	if len(found) == 1 { // only proportions matter, and short numbers are quicker
		found[0].Weight = big.NewInt(1)
	}
	return found
}

// Shares reports the share of the solutions that select a variable, for all where that is not 0. It reports nothing,
// and returns false, if the engine has no pass for that and there are more solutions than are to be read off.
func (f Factor) Shares(mostTraced int64, report func(variable int32, share *big.Rat)) bool {
	solutions, total := new(big.Int), new(big.Int)
	for _, w := range f.Weights {
		cell, _ := f.Total().Cell(0, w.Size)
		solutions.Add(solutions, cell.Number())
		total.Add(total, new(big.Int).Mul(w.Weight, cell.Number()))
	}
	sums := map[int32]*big.Int{}
	add := func(v int32, weight *big.Int) {
		if sums[v] == nil {
			sums[v] = new(big.Int)
		}
		sums[v].Add(sums[v], weight)
	}
	holder, hasPass := f.Answer.(Holder)
	switch {
	case hasPass:
		holder.Holding(f.Weights, add)
	case solutions.Cmp(big.NewInt(max(1, mostTraced))) <= 0:
		f.traceAll(add)
	default:
		return false
	}
	for v, sum := range sums {
		report(f.Sources[v], new(big.Rat).SetFrac(sum, total))
	}
	return true
}

// traceAll is Holding by reading off every solution.
func (f Factor) traceAll(add func(int32, *big.Int)) {
	const batch = 1 << 14
	for _, w := range f.Weights {
		cell, _ := f.Total().Cell(0, w.Size)
		count := cell.Number().Int64()
		for first := int64(0); first < count; first += batch {
			goals := make([]value.Goal, min(batch, count-first))
			for i := range goals {
				goals[i] = value.Goal{Term: w.Term}.Ranked(big.NewInt(first + int64(i)))
			}
			f.Trace(goals, func(_ int, v int32) { add(v, w.Weight) })
		}
	}
}
