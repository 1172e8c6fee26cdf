package linear

import (
	"cmp"
	"slices"

	"resdom/gosrc/instance"
	"resdom/gosrc/internal/model"
	"resdom/gosrc/internal/sets"
)

// division builds the parts of a model.
type division struct {
	*Analysis
	whole        *model.Model
	parts        []model.Part
	index, local []int32      // of each undecided variable's part, and within it
	room         []model.Term // for the rows to come
}

// Parts returns, after Split, models whose solutions together with the decisions are those of
// the equations of m. A row of m is shared out among the parts that it touches.
func (a *Analysis) Parts(m *model.Model) []model.Part {
	n := m.Variables()
	if a.Decided() == n {
		return nil
	}
	d := &division{Analysis: a, whole: m, index: make([]int32, n), local: make([]int32, n)}
	d.addVariables(d.assignVariables())
	for _, check := range a.joining {
		p := &d.parts[d.index[check.Entries[0].Variable]]
		p.Checks = append(p.Checks, d.restate(check, model.NoGate, false))
	}
	decided := func(entry Entry) bool { return a.Choices[entry.Variable] != instance.Free }
	byPart := func(x, y Entry) int { return cmp.Or(int(d.index[x.Variable]-d.index[y.Variable]), byVariable(x, y)) }
	var open []Entry
	for i, e := range a.original.Equations {
		open = slices.DeleteFunc(append(open[:0], e.Entries...), decided)
		slices.SortFunc(open, byPart)
		for rest := open; len(rest) > 0; {
			rest = d.addShare(i, rest)
		}
	}
	return d.parts
}

// assignVariables sets index and local, and returns the number of variables in each part.
func (d *division) assignVariables() (sizes []int32) {
	forest := sets.NewForest(len(d.index))
	for _, check := range d.joining {
		for _, entry := range check.Entries[1:] {
			forest.Unite(check.Entries[0].Variable, entry.Variable)
		}
	}
	for v := range int32(len(d.index)) {
		if d.Choices[v] != instance.Free {
			continue
		}
		d.index[v] = d.index[forest.Root(v)] // a root is the first of its tree
		if forest.Root(v) == v {
			d.index[v] = int32(len(sizes))
			sizes = append(sizes, 0)
		}
		d.local[v] = sizes[d.index[v]]
		sizes[d.index[v]]++
	}
	return sizes
}

// addVariables makes the parts, with a row for each variable that asks for nothing yet.
func (d *division) addVariables(sizes []int32) {
	const partBytes = 700
	d.arena.reserve(len(sizes) * partBytes)
	for _, size := range sizes {
		rows := 2*size + 2 // enough for most
		part := &model.Model{
			Costs:      make([]int64, 0, size),
			Rows:       make([]model.Row, 0, rows),
			Checks:     make([]model.Row, 0, size-1),
			Eliminated: true,
			Systematic: d.systematic,
		}
		d.parts = append(d.parts, model.Part{Model: part, Sources: make([]int32, 0, rows)})
	}
	zero := model.Class(0, int32(d.system.Modulus), 0)
	for v := range int32(len(d.index)) {
		if d.Choices[v] == instance.Free {
			p := &d.parts[d.index[v]]
			row := model.Row{Allowed: [2]model.Set{zero, zero}, Gate: d.local[v], Origin: d.whole.Rows[v].Origin}
			p.Rows = append(p.Rows, row)
			p.Costs = append(p.Costs, d.whole.Costs[v])
			p.Sources = append(p.Sources, v)
		}
	}
}

// addShare gives the part of the first entry its share of equation i, and returns the entries of the later parts.
// The parts are independent, so each one's share is constant: what it is at the origin.
func (d *division) addShare(i int, entries []Entry) (rest []Entry) {
	share := Equation{Modulus: d.original.Equations[i].Modulus}
	r, which, length := ringOf(share.Modulus), d.index[entries[0].Variable], 0
	for ; length < len(entries) && d.index[entries[length].Variable] == which; length++ {
		share.Target = r.addMul(share.Target, entries[length].Coefficient, d.Origin[entries[length].Variable])
	}
	share.Entries = entries[:length]
	gated := i < len(d.index)
	p, row := &d.parts[which], d.restate(share, int32(i), !gated)
	row.Origin = d.whole.Rows[i].Origin
	if gated && d.Choices[i] == instance.Free && d.index[i] == which {
		row.Gate = d.local[i]
		p.Rows[row.Gate] = row
	} else {
		p.Rows = append(p.Rows, row)
		p.Sources = append(p.Sources, int32(i))
	}
	return entries[length:]
}

// restate returns a row with the gate's entry, if there is one, in its sets. If balanced is set, a coefficient
// near the modulus becomes a small one of the opposite literal, so that fewer sums are allowed.
func (d *division) restate(e Equation, gate int32, balanced bool) model.Row {
	const rowBytes = 60 // for each term, since a row has two or three
	if len(d.room) < len(e.Entries) {
		d.room = make([]model.Term, max(len(e.Entries), min(len(d.index), 4096)))
		d.arena.reserve(len(d.room) * (rowBytes + 2*entryBytes))
	}
	row := model.Row{Gate: model.NoGate, Terms: d.room[:0:len(e.Entries)]}
	d.room = d.room[len(e.Entries):]
	modulus, target, own := int32(e.Modulus), int64(e.Target), int64(0)
	for _, entry := range e.Entries {
		if entry.Variable == gate {
			own = int64(entry.Coefficient)
			continue
		}
		term := model.Term{Lit: model.Is(d.local[entry.Variable], true), Coefficient: int32(entry.Coefficient)}
		if balanced && 2*term.Coefficient > modulus {
			term = model.Term{Lit: term.Not(), Coefficient: modulus - term.Coefficient}
			target += int64(term.Coefficient)
		}
		row.Terms = append(row.Terms, term)
		row.Total += term.Coefficient
	}
	row.Allowed[0] = model.Class(target, modulus, row.Total)
	row.Allowed[1] = row.Allowed[0]
	if own != 0 {
		row.Allowed[1] = model.Class(target-own, modulus, row.Total)
	}
	return row
}
