package tanner

import (
	"resdom/gosrc/internal/budget"
	"resdom/gosrc/internal/kernel/gf2"
	"resdom/gosrc/internal/model"
)

// RowSpace is the sums of a binary graph's checks and observables.
type RowSpace struct {
	*gf2.Span // with one more entry than there are columns, for the value that a solution gives the sum

	// Parity is the number of columns in any solution, mod 2, or -1 if that is not known.
	Parity int

	columns int32
}

// RowSpaceWork returns the most work that RowSpace takes.
func (g *Graph) RowSpaceWork() float64 {
	rows := float64(len(g.Checks) + g.Observables)
	return rows * (rows/4 + 10) * float64(gf2.Words(len(g.Columns))+4) / 2
}

// RowSpace eliminates the checks and the observables.
func (g *Graph) RowSpace(memory *budget.Budget) *RowSpace {
	n := int32(len(g.Columns))
	space := &RowSpace{Span: gf2.NewSpan(int(n)+1, memory), columns: n}
	add := func(row []int32, odd bool) {
		v := gf2.NewVector(int(n)+1, row)
		if odd {
			v.Flip(n)
		}
		space.Add(v)
	}
	for check, row := range g.Checks {
		add(row, g.Syndrome[check] == 1)
	}
	observables := g.ObservableRows()
	if len(observables) == 1 { // then it is one more equation
		add(observables[0], true)
	}
	all := gf2.NewVector(int(n)+1, model.Indices(int(n)))
	space.Parity = -1
	if space.Reduce(all) >= n {
		space.Parity = int(model.Bit(all.Has(n)))
	}
	for _, row := range observables {
		add(row, true)
	}
	return space
}

// Holds reports whether some columns are a sum of checks and observables.
func (s *RowSpace) Holds(row []int32) bool {
	return s.Reduce(gf2.NewVector(int(s.columns)+1, row)) >= s.columns
}
