package lp

import (
	"resdom/gosrc/internal/engine"
	"resdom/gosrc/internal/model"
)

// HandOver decides when a search gives a scope to the tables: if a like one has taken long. Each
// failure in a row doubles their wait.
type HandOver struct {
	node       *Node
	restrictor *model.Restrictor
	from       engine.Work // for each item
	failures   int
	waits      int // chances that the tables sit out
}

// NewHandOver returns the hand-over for a search at this node.
func (n *Node) NewHandOver() *HandOver {
	return &HandOver{node: n, restrictor: model.NewRestrictor(n.Model)}
}

// Due reports whether the tables should try a scope whose sibling took this work. A nil HandOver is never due.
func (h *HandOver) Due(scope []int32, sibling engine.Work) bool {
	if h == nil || sibling <= h.from*float64(len(scope)) {
		return false
	}
	h.waits--
	return h.waits < 0
}

// Report is told whether the tables have finished a scope that was due.
func (h *HandOver) Report(done bool) {
	h.failures, h.waits = min(h.failures+1, 8), 2<<min(h.failures, 7)
	if done {
		h.failures, h.waits = 0, 0
	}
}

// Subproblem returns a tight scope as a model, and the question for its solutions that cost less than room.
func (h *HandOver) Subproblem(scope []int32, room int64) (model.Part, engine.Subproblem) {
	part := h.node.Restrict(h.restrictor, scope)
	sub := engine.Subproblem{Model: part.Model, Below: room}
	for _, row := range part.Sources {
		sub.Multipliers = append(sub.Multipliers, h.node.Multipliers[row]*float64(model.Bit(h.node.Binding[row])))
	}
	return part, sub
}
