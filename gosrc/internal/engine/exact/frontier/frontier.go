// Package frontier answers every query about a narrow model that must be connected, by dynamic programming along an
// order. This is frontier-based search (Kawahara, Inoue, Iwashita and Minato, 2017).
//
// A state says how far each open row has got, and through which nodes ahead each component behind can still be
// joined. The states form a layered graph, whose paths are the solutions.
package frontier

import (
	"resdom/gosrc/internal/engine"
	"resdom/gosrc/internal/model"
	"resdom/gosrc/internal/value"
)

// Engine suits the models that have a Connectivity. Narrow is the same, but gives up at once on a wide one.
var Engine, Narrow = newEngine(false), newEngine(true)

func newEngine(narrow bool) engine.Engine {
	return engine.Engine{
		Name:     "frontier",
		Purpose:  "Dynamic programming along an order, with the components of the selection in its states.",
		Family:   engine.Tables,
		Complete: true,
		Knows:    model.Connected,
		Takes:    func(m *model.Model) bool { return m.Connected != nil },
		Bid:      engine.Unplanned(func(t *engine.Task) { run(t, narrow) }),
	}
}

func run(t *engine.Task, narrow bool) {
	d := newDiagram(t, narrow)
	if d == nil {
		return
	}
	last := d.forward()
	pricing := t.Pricing()
	totals := []value.Vector{pricing.Kind.Zeros(1, 0, 0, t.Memory)}
	for i, state := range last.states {
		ways := &last.ways[i]
		term := value.Term{Cost: uint64((ways.cost - pricing.Least) / pricing.Unit), Size: sizeOf(state)}
		if t.Model.Sized { // its row has counted the size, and the state has not
			term.Size = t.Model.Size()
		}
		totals = append(totals, pricing.Kind.Many(term, &ways.count, t.Memory))
	}
	d.total = pricing.Kind.Union(totals, t.Memory)
	if d.traced() {
		d.backward(len(last.states))
	}
	t.Finish(d)
}
