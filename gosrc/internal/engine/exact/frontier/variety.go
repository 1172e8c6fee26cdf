package frontier

import (
	"resdom/gosrc/internal/engine"
	"resdom/gosrc/internal/model"
)

// Variety reports, for each variable, whether it is selected in some of the cheapest solutions and not in others.
// The task must seek one best solution, and have a cost to beat that is above the least. It returns nil if the model is
// wide.
func Variety(t *engine.Task) (varied []bool) {
	d := newDiagram(t, t.Ranks == nil)
	if d == nil {
		return nil
	}
	d.backward(len(d.forward().states))
	varied = make([]bool, t.Model.Variables())
	marked := []bool{true} // the states of a layer that a cheapest path goes through
	for i, arcs := range d.arcs {
		s := &d.steps[i]
		next := make([]bool, len(d.ways[i+1]))
		var taken [2]bool
		for from, targets := range arcs {
			for selected, to := range targets {
				if !marked[from] || to == noArc {
					continue
				}
				rest := &d.ways[i+1][to]
				if rest.count.Sign() != 0 && rest.cost+d.cost(s, selected) == d.ways[i][from].cost {
					next[to], taken[selected] = true, true
				}
			}
		}
		if s.variable != model.In {
			varied[s.variable] = taken[0] && taken[1]
		}
		marked = next
		t.Spend(float64(20 * len(arcs)))
	}
	return varied
}
