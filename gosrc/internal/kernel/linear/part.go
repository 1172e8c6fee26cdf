package linear

import (
	"cmp"
	"encoding/binary"
	"slices"

	"resdom/gosrc/instance"
	"resdom/gosrc/internal/budget"
	"resdom/gosrc/internal/kernel/hadamard"
	"resdom/gosrc/internal/model"
	"resdom/gosrc/internal/sets"
	"resdom/gosrc/internal/value"
)

// Parts returns, after Split, models whose solutions together with the decisions are those of
// the equations of m. A row of m is shared out among the parts that it touches.
func (a *Analysis) Parts(m *model.Model) (parts []model.Part) {
	const partBytes, rowBytes = 700, 60 // a row has two or three terms
	n, modulus := m.Variables(), int32(a.system.Modulus)
	if a.Decided() == n {
		return nil
	}
	forest := sets.NewForest(n)
	for _, check := range a.joining {
		for _, entry := range check.Entries[1:] {
			forest.Unite(check.Entries[0].Variable, entry.Variable)
		}
	}
	index, local := make([]int32, n), make([]int32, n) // of each undecided variable's part, and within it
	var sizes []int32
	for v := range int32(n) {
		if a.Choices[v] != instance.Free {
			continue
		}
		index[v] = index[forest.Root(v)]
		if forest.Root(v) == v {
			index[v], sizes = int32(len(sizes)), append(sizes, 0)
		}
		local[v] = sizes[index[v]]
		sizes[index[v]]++
	}
	a.arena.reserve(len(sizes) * partBytes)
	for _, size := range sizes {
		rows := 2*size + 2 // enough for most
		part := &model.Model{Costs: make([]int64, 0, size), Rows: make([]model.Row, 0, rows), Eliminated: true, Systematic: a.systematic}
		part.Checks = make([]model.Row, 0, size-1)
		parts = append(parts, model.Part{Model: part, Sources: make([]int32, 0, rows)})
	}
	zero := model.Class(0, modulus, 0)
	for v := range int32(n) {
		if a.Choices[v] == instance.Free {
			p := &parts[index[v]]
			p.Rows = append(p.Rows, model.Row{Allowed: [2]model.Set{zero, zero}, Gate: local[v], Origin: m.Rows[v].Origin})
			p.Costs, p.Sources = append(p.Costs, m.Costs[v]), append(p.Sources, v)
		}
	}
	var room []model.Term
	// restate returns a row with the gate's entry, if there is one, in its sets. If balanced is set, a coefficient
	// near the modulus becomes a small one of the opposite literal, so that fewer sums are allowed.
	restate := func(e Equation, gate int32, balanced bool) model.Row {
		target := int64(e.Target)
		if len(room) < len(e.Entries) {
			room = make([]model.Term, max(len(e.Entries), min(n, 4096)))
			a.arena.reserve(len(room) * (rowBytes + 2*entryBytes))
		}
		row, own := model.Row{Gate: model.NoGate, Terms: room[:0:len(e.Entries)]}, int64(0)
		room = room[len(e.Entries):]
		for _, entry := range e.Entries {
			if entry.Variable == gate {
				own = int64(entry.Coefficient)
				continue
			}
			term := model.Term{Lit: model.Is(local[entry.Variable], true), Coefficient: int32(entry.Coefficient)}
			if balanced && 2*term.Coefficient > int32(e.Modulus) {
				term = model.Term{Lit: term.Not(), Coefficient: int32(e.Modulus) - term.Coefficient}
				target += int64(term.Coefficient)
			}
			row.Terms, row.Total = append(row.Terms, term), row.Total+term.Coefficient
		}
		row.Allowed[0] = model.Class(target, int32(e.Modulus), row.Total)
		row.Allowed[1] = row.Allowed[0]
		if own != 0 {
			row.Allowed[1] = model.Class(target-own, int32(e.Modulus), row.Total)
		}
		return row
	}
	for _, check := range a.joining {
		p := &parts[index[check.Entries[0].Variable]]
		p.Checks = append(p.Checks, restate(check, model.NoGate, false))
	}
	// The parts are independent, so each one's share of an equation is constant: what it is at the origin.
	var open []Entry
	for i, e := range a.original.Equations {
		open = slices.DeleteFunc(append(open[:0], e.Entries...), func(entry Entry) bool { return a.Choices[entry.Variable] != instance.Free })
		slices.SortFunc(open, func(x, y Entry) int { return cmp.Or(int(index[x.Variable]-index[y.Variable]), byVariable(x, y)) })
		for rest := open; len(rest) > 0; {
			which, length, target := index[rest[0].Variable], 0, uint8(0)
			for ; length < len(rest) && index[rest[length].Variable] == which; length++ {
				target = ringOf(e.Modulus).addMul(target, rest[length].Coefficient, a.Origin[rest[length].Variable])
			}
			p, row := &parts[which], restate(Equation{Entries: rest[:length], Target: target, Modulus: e.Modulus}, int32(i), i >= n)
			row.Origin, rest = m.Rows[i].Origin, rest[length:]
			if i < n && a.Choices[i] == instance.Free && index[i] == which {
				row.Gate = local[i]
				p.Rows[row.Gate] = row
			} else {
				p.Rows, p.Sources = append(p.Rows, row), append(p.Sources, int32(i))
			}
		}
	}
	return parts
}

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
	return &Part{variables: m.Variables(), modulus: m.Traits().Modulus, checks: equations(m.Checks, 0, memory), systematic: m.Systematic}
}

// NewSparsePart returns an Eliminated model's rows.
func NewSparsePart(m *model.Model, memory *budget.Budget) *SparsePart {
	p := &SparsePart{variables: m.Variables(), modulus: m.Traits().Modulus}
	p.equations = slices.DeleteFunc(equations(m.Rows, p.modulus, memory), func(e Equation) bool { return len(e.Entries) == 0 })
	return p
}

// Equations returns the rows that have a variable. The caller may change them.
func (p *SparsePart) Equations() []Equation { return p.equations }

// Pairs returns equations of two variables that follow from one check, or from two that agree in all but their first entries.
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
			pairs = append(pairs, Equation{Entries: []Entry{first.Entries[0], own}, Target: r.addMul(first.Target, r.neg(1), check.Target), Modulus: check.Modulus})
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
			columns[v].Mask, dimension = 1<<dimension, dimension+1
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
