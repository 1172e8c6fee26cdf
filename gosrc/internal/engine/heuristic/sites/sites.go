// Package sites finds good maximal covers without proof: a given number of sites that serve the most valuable clients.
//
// The sites are the variables of a model's one row that asks for an exact number. Every other row is a clause, a
// client, which a site meets or else some other variable at its cost. A greedy choice is improved by annealing,
// whose move opens a site and closes one.
package sites

import (
	"resdom/gosrc/internal/engine"
	"resdom/gosrc/internal/model"
)

// Greedy opens the site that gains most, again and again.
var Greedy = engine.Greedy(takes, model.Local, func(t *engine.Task) { newPlan(t).offer() })

// Engine improves its task's solution until that is proved.
var Engine = engine.Engine{
	Name:    "sites",
	Purpose: "Annealing exchanges sites, where a given number of them are to cover the most.",
	Family:  engine.Heuristic,
	Takes:   takes,
	Bid:     engine.Unplanned(run),
}

func takes(m *model.Model) bool {
	return quota(m) != nil
}

// quota returns the row that counts the sites, or nil if the model is not of this kind.
func quota(m *model.Model) (found *model.Row) {
	if m.Sized || len(m.Relations) > 0 || m.Traits().Covering {
		return nil
	}
	for i := range m.Rows {
		if row := &m.Rows[i]; !row.IsClause() {
			exactCount := !row.Gated() && row.Unit() && row.Allowed[0].Low == row.Allowed[0].High
			if found != nil || !exactCount {
				return nil
			}
			found = row
		}
	}
	return found
}
