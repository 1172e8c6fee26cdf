// Package sites finds good maximal covers without proof: a given number of sites that serve the most valuable clients.
//
// The sites are the variables of a model's one row that asks for an exact number. Every other row is a clause, a client, which
// a site meets or else some other variable at its cost. A greedy choice is improved by annealing, whose move opens a site and closes one.
package sites

import (
	"math"
	"slices"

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
			if found != nil || row.Gated() || !row.Unit() || row.Allowed[0].Low != row.Allowed[0].High {
				return nil
			}
			found = row
		}
	}
	return found
}

const (
	// The temperature at which each cooling starts, as a share of what closing a site loses.
	sitesHot = 0.1
	// The one at which it ends.
	sitesCold = 0.005
)

// run cools again and again, each time for longer, since the time that it will be given is not known.
func run(t *engine.Task) {
	p := newPlan(t)
	if len(p.open) == 0 || len(p.open) == len(p.sites) {
		return
	}
	hot, cold, least := sitesHot, sitesCold, math.Inf(1)
	for sweeps := 8; !t.Proved(); sweeps = sweeps * 3 / 2 {
		typical := 0.0
		for _, i := range p.open {
			typical += math.Abs(p.sites[i].loss) / float64(len(p.open))
		}
		for sweep := 0; sweep < sweeps && !t.Proved(); sweep++ {
			temperature := typical * hot * math.Pow(cold/hot, float64(sweep)/float64(sweeps-1))
			for i := range int32(len(p.sites)) {
				if i%256 == 0 {
					p.weakest = slices.MinFunc(p.open, p.byLoss)
					p.steps += len(p.open)
				}
				p.try(i, temperature)
			}
			if p.cost < least {
				least = p.cost
				p.offer()
			}
		}
	}
}
