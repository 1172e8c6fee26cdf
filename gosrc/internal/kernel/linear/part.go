package linear

import (
	"encoding/binary"
	"slices"

	"resdom/gosrc/internal/budget"
	"resdom/gosrc/internal/kernel/hadamard"
	"resdom/gosrc/internal/model"
	"resdom/gosrc/internal/value"
)

// Part is the checks of a model that Parts has returned.
type Part struct {
	variables, modulus int
	checks             []Equation
	systematic         bool
}

// SparsePart is the same as the rows state it: with short equations, some of them redundant.
type SparsePart struct {
	variables, modulus int
	equations          []Equation
}

// NewPart returns an Eliminated model's checks.
func NewPart(m *model.Model, memory *budget.Budget) *Part {
	checks := equations(m.Checks, 0, memory)
	return &Part{variables: m.Variables(), modulus: m.Traits().Modulus, checks: checks, systematic: m.Systematic}
}

// NewSparsePart returns an Eliminated model's rows.
func NewSparsePart(m *model.Model, memory *budget.Budget) *SparsePart {
	p := &SparsePart{variables: m.Variables(), modulus: m.Traits().Modulus}
	empty := func(e Equation) bool { return len(e.Entries) == 0 }
	p.equations = slices.DeleteFunc(equations(m.Rows, p.modulus, memory), empty)
	return p
}

// Equations returns the rows that have a variable. The caller may change them.
func (p *SparsePart) Equations() []Equation { return p.equations }

// Pairs returns equations of two variables that follow from one check,
// or from two that agree in all but their first entries.
func (p *Part) Pairs() (pairs []Equation) {
	r, seen := ringOf(uint8(p.modulus)), map[string]Equation{}
	var tail []byte
	for _, check := range p.checks {
		if int(check.Modulus) != p.modulus {
			continue
		}
		if len(check.Entries) == 2 {
			pairs = append(pairs, check)
			continue
		}
		slices.SortFunc(check.Entries[1:], byVariable)
		tail = tail[:0]
		for _, entry := range check.Entries[1:] {
			tail = append(binary.AppendUvarint(tail, uint64(entry.Variable)), entry.Coefficient)
		}
		first, own := seen[string(tail)], check.Entries[0]
		if first.Entries == nil {
			seen[string(tail)] = check
		} else if first.Entries[0].Variable != own.Variable {
			own.Coefficient = r.neg(own.Coefficient)
			pairs = append(pairs, Equation{ // the difference of the two
				Entries: []Entry{first.Entries[0], own},
				Target:  r.addMul(first.Target, r.neg(1), check.Target),
				Modulus: check.Modulus,
			})
		}
	}
	return pairs
}

// maxCodeDimension is a mask's bits.
const maxCodeDimension = 64

// Code returns a part mod 2 as a function of its free variables, or false if it has no such form.
func (p *Part) Code(prices []value.Price) (dimension int, columns []hadamard.Column, ok bool) {
	if p.modulus != 2 || !p.systematic || p.variables-len(p.checks) > maxCodeDimension {
		return 0, nil, false
	}
	columns = make([]hadamard.Column, p.variables)
	solved := make([]bool, len(columns))
	for _, check := range p.checks {
		solved[check.Entries[0].Variable] = true
	}
	for v := range columns {
		columns[v].Price = prices[v]
		if !solved[v] {
			columns[v].Mask = 1 << dimension
			dimension++
		}
	}
	for _, check := range p.checks {
		column := &columns[check.Entries[0].Variable]
		column.Flip = check.Target == 1
		for _, entry := range check.Entries[1:] {
			column.Mask ^= columns[entry.Variable].Mask
		}
	}
	return dimension, columns, true
}
