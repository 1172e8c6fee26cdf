package local

import (
	"testing"

	"resdom/gosrc/graph"
	"resdom/gosrc/internal/engine"
	"resdom/gosrc/internal/model"
	"resdom/gosrc/internal/oracle"
)

// spoiltFormula returns the conflicts of a random 3-CNF formula with a planted assignment, and some further ones.
func spoiltFormula(seed, variables, clauses int, further ...int32) *model.Model {
	g := formula(seed, variables, clauses).Conflicts()
	for v := range int32(g.Order()) {
		for _, u := range g.Neighbours(int(v)) {
			further = append(further, v, u)
		}
	}
	return compile(oracle.Must(graph.New(g.Order(), further)), "0", "all", -1, nil)
}

func TestClauseWalkKeepsItsAccounts(t *testing.T) {
	t.Parallel()
	for seed := range 100 {
		m := formula(seed, 1+seed%3, 3)
		m.Costs[seed%len(m.Costs)] = int64(seed%7 - 4)
		w := newClauseWalk(start(t, m, engine.Blank.Bound))
		for range 100 {
			w.sweep()
			if m.Cost(w.unfold()) != w.cost || !m.Holds(w.unfold()) {
				t.Fatalf("seed %d: %v is no solution of cost %d", seed, w.unfold(), w.cost)
			}
		}
	}
}

func TestClauseWalkSatisfiesAFormula(t *testing.T) {
	t.Parallel()
	// Joining a clause to the false literal of a variable spoils it, as reductions do.
	task := startWith(t, walkClauses, spoiltFormula(1, 200, 860, 401, 1, 404, 3), -1060)
	task.Turn(1e9)
	check(t, task, -1060)
}
