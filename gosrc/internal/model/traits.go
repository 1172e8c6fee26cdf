package model

import (
	"slices"

	"resdom/gosrc/graph"
	"resdom/gosrc/instance"
	"resdom/gosrc/internal/budget"
)

// Traits are what is true of all of a model's constraints, however the model came about.
type Traits struct {
	Terms    int  // in all rows
	Covering bool // every constraint is a covering row
	Conflict bool // every constraint is a conflict row, so the solutions are the independent sets of a graph

	// Modulus, unless 0, is an m such that each set of each row, the size aside, lies in one class mod m.
	Modulus int
	Residue bool // every constraint is such a row, whose sets are those classes in full
	Cyclic  bool // some set repeats with that period, where others are single numbers that any modulus would suit

	// Nonzero says that the last row is a clause, and that the others are equations mod 2 which the empty selection
	// keeps. A code's distance is such a question. It is never set with Residue.
	Nonzero bool
}

// Traits returns the model's traits.
func (m *Model) Traits() Traits { return m.traits.get(m.detect) }

func (m *Model) detect() Traits {
	plain := len(m.Relations) == 0 && !m.Sized && m.Global() == Local
	t := Traits{Covering: plain, Conflict: plain}
	for i := range m.Rows {
		row := &m.Rows[i]
		t.Terms += len(row.Terms)
		t.Covering = t.Covering && row.Covering()
		t.Conflict = t.Conflict && row.Conflict()
	}
	rows, step := m.Rows[:len(m.Rows)-int(Bit(m.Sized))], int64(0)
	for i := 0; i < len(rows) && step != 1; i++ {
		// A row that asks nothing lies in any class, but may still tell of the modulus that was stated.
		row := &rows[i]
		if int64(row.Allowed[0].Step) == step && int64(row.Allowed[1].Step) == step {
			continue
		}
		own := instance.GCD(int64(row.Allowed[0].Step), int64(row.Allowed[1].Step))
		if own != 1 || !row.IsTrivial() {
			step = instance.GCD(step, own)
		}
	}
	if modulus := instance.HullModulus(step); modulus > 1 {
		t.Modulus, t.Residue, t.Cyclic = modulus, plain, step != 0
	}
	for i := 0; i < len(rows) && t.Residue; i++ {
		row := &rows[i]
		t.Residue = row.Allowed[0].fills(t.Modulus, row.Total) && row.Allowed[1].fills(t.Modulus, row.Total)
	}
	t.Nonzero = plain && !t.Residue && m.seeksNonzero()
	return t
}

func (m *Model) seeksNonzero() bool {
	last := len(m.Rows) - 1
	if last < m.Variables() || !m.Rows[last].Covering() || m.Rows[last].Demand(false) != 1 {
		return false
	}
	equations := 0
	for i := range m.Rows[:last] {
		row := &m.Rows[i]
		if row.IsTrivial() {
			continue
		}
		even := row.Allowed[0].Step == 2 && row.Allowed[1].Step == 2 && row.Allowed[0].Contains(0) && row.Unit()
		if !even || !row.Allowed[0].fills(2, row.Total) || !row.Allowed[1].fills(2, row.Total) {
			return false
		}
		equations++
	}
	return equations > 0
}

// InClasses reports whether the sets of an instance's vertices lie in residue classes of one modulus.
func InClasses(in *instance.Instance) bool {
	vertices := *in
	vertices.Constraints = nil
	return Compile(&vertices, make([]int64, in.Graph.Order())).Traits().Modulus != 0
}

// Conflicts returns the graph whose independent sets are the solutions of a model with the trait Conflict.
func (m *Model) Conflicts() *graph.Graph {
	return m.conflicts.get(func() *graph.Graph {
		if m.mirror != nil {
			return m.mirror
		}
		ends := make([]int32, 0, 2*m.Traits().Terms)
		for i := range m.Rows {
			for _, term := range m.Rows[i].Terms {
				ends = append(ends, m.Rows[i].Gate, term.Variable())
			}
		}
		return budget.Must(graph.New(m.Variables(), ends))
	})
}

// EvenSizes reports whether every solution is known to select an even number of variables: they induce
// a graph in which all degrees are odd, as in an induced matching.
func (m *Model) EvenSizes() bool {
	return m.mirror != nil && !slices.ContainsFunc(m.Rows[:m.Variables()], func(r Row) bool {
		selected := &r.Allowed[1]
		mixesParities := selected.Low < selected.High && selected.Step%2 != 0
		return !selected.Empty() && (selected.Low%2 == 0 || mixesParities)
	})
}
