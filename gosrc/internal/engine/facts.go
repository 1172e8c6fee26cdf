package engine

import (
	"slices"

	"resdom/gosrc/internal/audit"
	"resdom/gosrc/internal/model"
)

// Fact says that its terms sum to at least Least, in every solution that beats the record. So it
// is of no use to a query about all solutions. Its terms are by ascending variable, and never change.
type Fact struct {
	Terms []model.Term
	Least int64
}

// LongestFact is the most terms in a fact that is worth passing on.
const LongestFact = 12

// Clause returns the fact that one of some literals holds. With one literal it is a fixing.
func Clause(lits ...model.Lit) Fact {
	f := Fact{Terms: make([]model.Term, len(lits)), Least: 1}
	for i, l := range slices.Sorted(slices.Values(lits)) {
		f.Terms[i] = model.Term{Lit: l, Coefficient: 1}
	}
	return f
}

// IsClause reports whether any one of the terms is enough.
func (f Fact) IsClause() bool {
	return !slices.ContainsFunc(f.Terms, func(t model.Term) bool { return int64(t.Coefficient) < f.Least })
}

// IsFixing reports whether the fact says that its only term holds.
func (f Fact) IsFixing() bool { return len(f.Terms) == 1 && f.Least > 0 }

// Board holds the facts that the tasks on one model have told each other.
type Board struct {
	Room    int // for terms of facts other than fixings
	facts   []Fact
	authors []*Task
}

// Collect pins up what a task has learnt. No task on the board may be running.
func (b *Board) Collect(t *Task) {
	for _, f := range t.learnt {
		if f.IsFixing() || len(f.Terms) <= b.Room {
			b.facts, b.authors, b.Room = append(b.facts, f), append(b.authors, t), b.Room-len(f.Terms)
		}
	}
	t.learnt = t.learnt[:0]
}

// Learn passes a fact on to the other tasks on the board, after this turn.
func (t *Task) Learn(f Fact) {
	if audit.Enabled {
		best, optimum, known := audit.Optimum(t.Model)
		if row := (model.Row{Terms: f.Terms}); known && optimum < t.Cost {
			audit.Assert(int64(row.Sum(best)) >= f.Least, "the fact %v rules out the optimum %v", f, best)
		}
	}
	if t.Board != nil && (f.IsFixing() || t.Board.Room > 0) {
		t.learnt = append(t.learnt, f)
	}
}

// News returns what the other tasks on the board have learnt since the last call.
func (t *Task) News() (news []Fact) {
	for ; t.Board != nil && t.heard < len(t.Board.facts); t.heard++ {
		if t.Board.authors[t.heard] != t {
			news = append(news, t.Board.facts[t.heard])
		}
	}
	return news
}
