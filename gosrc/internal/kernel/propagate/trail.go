// Package propagate draws the consequences of a partial selection, and can say why each follows.
//
// A Trail holds the literals that are true so far, in order. Propagators extend it. Each
// literal's reason names a propagator and one of its constraints, and becomes a clause only on
// request (lazy clause generation: Ohrimenko, Stuckey and Codish, 2009). So a search that
// learns nothing pays nothing for reasons, and a proof can cite the constraint behind each step.
package propagate

import (
	"resdom/gosrc/instance"
	"resdom/gosrc/internal/model"
)

// Truth is what is known of a literal.
type Truth uint8

const (
	Unset Truth = iota
	True
	False
)

// Reason says why a literal is true, or why the trail is in conflict. The zero Reason is a decision.
type Reason struct {
	By         int32 // what Attach returned for the propagator
	Constraint int32 // the propagator's own number
}

// Conflict stands in for the literal when a conflict is explained.
const Conflict model.Lit = -1

// Propagator enforces one kind of constraint.
type Propagator interface {
	// Propagate assigns all that its constraints force. If one cannot hold, it returns that one and false.
	Propagate() (constraint int32, ok bool)
	// Explain appends literals that were false before l, and of which the constraint needs one unless l holds.
	Explain(constraint int32, l model.Lit, into []model.Lit) []model.Lit
	// Backtrack is told that the trail is about to be cut to this length.
	Backtrack(length int)
}

// Trail is a partial selection.
type Trail struct {
	Values    []Truth     // by literal
	Lits      []model.Lit // those that are true, in order
	Positions []int32     // in Lits, by variable
	Reasons   []Reason    // by variable
	Work      float64     // nanoseconds, for the trail's owner to spend and reset

	propagators []Propagator
}

// NewTrail returns an empty trail without propagators.
func NewTrail(variables int) *Trail {
	return &Trail{
		Values:    make([]Truth, 2*variables),
		Positions: make([]int32, variables),
		Reasons:   make([]Reason, variables),
	}
}

// New returns an empty trail with the propagators for all of a model, and the one for its rows.
func New(m *model.Model) (*Trail, *Counts) {
	t := NewTrail(m.Variables())
	counts := AttachCounts(t, m, nil)
	AttachRelations(t, m)
	AttachConnectivity(t, m)
	return t, counts
}

// Bytes estimates the memory that New takes.
func Bytes(m *model.Model) int64 {
	bytes := 48*int64(len(m.Rows)+len(m.Relations)) + 8*int64(m.Traits().Terms)
	if m.Connected != nil {
		bytes += 48 * int64(m.Connected.Graph.Order())
	}
	return bytes
}

// Attach adds a propagator, which runs only when the earlier ones have nothing to add. It returns its Reason.By.
func (t *Trail) Attach(p Propagator) int32 {
	t.propagators = append(t.propagators, p)
	return int32(len(t.propagators))
}

// AddVariable returns a new variable, which is in none of the model's constraints.
func (t *Trail) AddVariable() int32 {
	t.Values = append(t.Values, Unset, Unset)
	t.Positions = append(t.Positions, 0)
	t.Reasons = append(t.Reasons, Reason{})
	return int32(len(t.Positions) - 1)
}

// Free reports whether a variable has no value yet.
func (t *Trail) Free(v int32) bool { return t.Values[2*v] == Unset }

// Selected reports whether a variable is known to be selected.
func (t *Trail) Selected(v int32) bool { return t.Values[2*v] == True }

// Assign makes a literal of a free variable true.
func (t *Trail) Assign(l model.Lit, reason Reason) {
	t.Values[l], t.Values[l.Not()] = True, False
	t.Positions[l.Variable()] = int32(len(t.Lits))
	t.Reasons[l.Variable()] = reason
	t.Lits = append(t.Lits, l)
}

// Propagate runs the propagators until none adds anything, or one finds a conflict.
func (t *Trail) Propagate() (conflict Reason, ok bool) {
	for i := 0; i < len(t.propagators); i++ {
		before := len(t.Lits)
		constraint, ok := t.propagators[i].Propagate()
		if !ok {
			return Reason{By: int32(i + 1), Constraint: constraint}, false
		}
		if i > 0 && len(t.Lits) > before {
			i = -1 // the earlier ones go first again
		}
	}
	return Reason{}, true
}

// Explain appends the false literals behind a propagated literal, or behind a Conflict.
func (t *Trail) Explain(reason Reason, l model.Lit, into []model.Lit) []model.Lit {
	return t.propagators[reason.By-1].Explain(reason.Constraint, l, into)
}

// Row returns the row behind a reason, if it is one.
func (t *Trail) Row(reason Reason) (row int32, ok bool) {
	if reason.By != 0 {
		_, ok = t.propagators[reason.By-1].(*Counts)
	}
	return reason.Constraint, ok
}

// Backtrack cuts the trail to a length at which it had been propagated without conflict.
func (t *Trail) Backtrack(length int) {
	for _, p := range t.propagators {
		p.Backtrack(length)
	}
	for _, l := range t.Lits[length:] {
		t.Values[l], t.Values[l.Not()] = Unset, Unset
	}
	t.Lits = t.Lits[:length]
}

// Choices returns the values of the first n variables.
func (t *Trail) Choices(n int) []instance.Choices {
	byTruth := [...]instance.Choices{Unset: instance.Free, True: instance.Include, False: instance.Exclude}
	choices := make([]instance.Choices, n)
	for v := range choices {
		choices[v] = byTruth[t.Values[2*v]]
	}
	return choices
}

// before returns what was known of a literal when another, or a Conflict, was derived.
func (t *Trail) before(l, derived model.Lit) Truth {
	if derived != Conflict && t.Positions[l.Variable()] >= t.Positions[derived.Variable()] {
		return Unset
	}
	return t.Values[l]
}
