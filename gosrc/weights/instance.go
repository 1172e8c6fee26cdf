package weights

import (
	"context"
	"math/big"
	"slices"

	"resdom/gosrc/instance"
	"resdom/gosrc/internal/budget"
	"resdom/gosrc/internal/limits"
)

// Instance is an instance with exact weights and penalties. Each is an item: item v is the
// weight of vertex v, and item n+v its penalty.
type Instance struct {
	// Scaled has the conditions. Its weights and penalties are multiples of unit, unless they are
	// wide: then it has no weights, and its penalties only say which vertices have one.
	Scaled *instance.Instance
	unit   *big.Rat
	wide   []big.Int // each item as a multiple of unit, if those are too large for Scaled

	// Tolerant lets Solve call a solution optimal if none is better by over 10^-12 of its weight.
	// It is for numbers that were rounded before they came here.
	Tolerant bool
}

// Integers returns an instance with the weights and penalties that it has, whatever their sum.
// Errors are as for Exact.
func Integers(ctx context.Context, in *instance.Instance, memoryLimit int64) (*Instance, error) {
	if in.CheckTotalWeight() == nil {
		return &Instance{Scaled: in, unit: big.NewRat(1, 1)}, nil
	}
	return Exact(ctx, in, Numbers{}, memoryLimit)
}

// Exact returns an instance with some numbers in place of its own. The instance must say which
// vertices have a penalty. Errors are the context's, *solve.InputError and *solve.LimitError.
func Exact(ctx context.Context, in *instance.Instance, numbers Numbers, memoryLimit int64) (*Instance, error) {
	w := &Instance{}
	err := limits.Within(ctx, memoryLimit, func(memory *budget.Budget) {
		var values []ratio
		values, w.Tolerant = numbers.values(in, memory)
		w.wide, w.unit = inCommonUnit(values, memory)
		var items []int64
		if sumOfMagnitudes(w.wide).Cmp(maxTotal) <= 0 {
			items, w.wide = narrowed(w.wide), nil
		}
		w.Scaled = withItems(in, items)
	})
	if err != nil {
		return nil, err
	}
	return w, nil
}

var maxTotal = big.NewInt(instance.MaxTotalWeight)

// withItems returns a copy of an instance with these weights and penalties.
// Nil leaves it no weights, and penalties of 0.
func withItems(in *instance.Instance, items []int64) *instance.Instance {
	out, n := *in, in.Graph.Order()
	out.Weights, out.Penalties = nil, slices.Clone(in.Penalties)
	if items != nil {
		out.Weights = items[:n:n]
	}
	for v, penalty := range out.Penalties {
		switch {
		case penalty == instance.NoPenalty:
		case items == nil:
			out.Penalties[v] = 0
		default:
			out.Penalties[v] = items[n+v]
		}
	}
	return &out
}

// Weighted reports whether there are weights or penalties, so that a solution's weight may not be its size.
func (w *Instance) Weighted() bool {
	return w.Scaled.Weights != nil || w.Scaled.Penalties != nil || w.wide != nil
}

// Weight returns a vertex's weight.
func (w *Instance) Weight(v int) *big.Rat { return w.Total([]int32{int32(v)}, nil) }

// Total returns the weight of some vertices, with the penalties of the broken ones added, or under Max taken away.
func (w *Instance) Total(selected, broken []int32) *big.Rat {
	return w.times(w.multiples(selected, broken))
}

// multiples is Total in multiples of the unit.
func (w *Instance) multiples(selected, broken []int32) *big.Int {
	if w.wide == nil {
		total := w.Scaled.Fine(broken)
		for _, v := range selected {
			total += w.Scaled.Weight(int(v))
		}
		return big.NewInt(total)
	}
	total := new(big.Int)
	for _, v := range broken {
		total.Add(total, &w.wide[w.Scaled.Graph.Order()+int(v)])
	}
	if w.Scaled.Objective == instance.Max {
		total.Neg(total)
	}
	for _, v := range selected {
		total.Add(total, &w.wide[v])
	}
	return total
}

// times returns a multiple of the unit.
func (w *Instance) times(multiple *big.Int) *big.Rat {
	value := new(big.Rat).SetInt(multiple)
	if isOne := w.unit.IsInt() && w.unit.Num().BitLen() == 1; isOne {
		return value
	}
	return value.Mul(value, w.unit)
}

// Format writes a number exactly: as a decimal if one ends, and otherwise as a fraction.
func Format(value *big.Rat) string {
	if value.IsInt() {
		return value.Num().String()
	}
	if digits, exact := value.FloatPrec(); exact {
		return value.FloatString(digits)
	}
	return value.String()
}
