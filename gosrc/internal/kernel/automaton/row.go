package automaton

import (
	"resdom/gosrc/instance"
	"resdom/gosrc/internal/budget"
	"resdom/gosrc/internal/model"
)

// Gate is what is known of a row's gate.
type Gate uint8

const (
	Unselected Gate = iota
	Selected
	Undecided
)

// Row is a row's counter for each selection of its gate. While that is undecided, it is a part of a sum's future.
type Row struct {
	counters [2]*Counter
	both     Counter // has just the threshold and the period that suit the two
}

// Rows returns the automaton of each of a model's rows. Those of one shape share it.
func Rows(m *model.Model, memory *budget.Budget) []*Row {
	rows := make([]*Row, len(m.Rows))
	known := map[[2]Shape]*Row{}
	for i := range m.Rows {
		memory.PollAt(i)
		row := &m.Rows[i]
		shapes := [2]Shape{ShapeOf(&row.Allowed[0], row.Total), ShapeOf(&row.Allowed[1], row.Total)}
		if known[shapes] == nil {
			known[shapes] = newRow(shapes[0].Counter(), shapes[1].Counter())
		}
		rows[i] = known[shapes]
	}
	return rows
}

func newRow(unselected, selected *Counter) *Row {
	common := int(instance.GCD(int64(unselected.Period), int64(selected.Period)))
	return &Row{
		counters: [2]*Counter{unselected, selected},
		both: Counter{
			Threshold: max(unselected.Threshold, selected.Threshold),
			Period:    unselected.Period / common * selected.Period,
		},
	}
}

// possible returns the counters that the gate may choose.
func (r *Row) possible(gate Gate) []*Counter {
	if gate == Undecided {
		return r.counters[:]
	}
	return r.counters[gate : gate+1]
}

// Normal returns the least sum that no possible counter can tell from this one.
func (r *Row) Normal(gate Gate, sum int) int {
	if gate == Undecided {
		return r.both.Normal(sum)
	}
	return r.counters[gate].Normal(sum)
}

// Live reports whether the row can still hold.
func (r *Row) Live(gate Gate, sum, rest int) bool {
	for _, c := range r.possible(gate) {
		if c.Live(sum, rest) {
			return true
		}
	}
	return false
}

// Sure reports whether the row holds whatever comes.
func (r *Row) Sure(gate Gate, sum, rest int) bool {
	for _, c := range r.possible(gate) {
		if !c.Sure(sum, rest) {
			return false
		}
	}
	return true
}

// Covers reports whether all that may come to make the row hold for the worse sum does so for the better one.
func (r *Row) Covers(gate Gate, better, worse, rest int) bool {
	for _, c := range r.possible(gate) {
		if !c.Covers(better, c, worse, rest) {
			return false
		}
	}
	return true
}
