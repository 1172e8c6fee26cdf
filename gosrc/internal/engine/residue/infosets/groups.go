package infosets

import (
	"slices"

	"resdom/gosrc/internal/engine"
	"resdom/gosrc/internal/kernel/linear"
	"resdom/gosrc/internal/model"
	"resdom/gosrc/internal/params"
	"resdom/gosrc/internal/sets"
)

// mostRank is the bits of a label.
const mostRank = 32

// candidates returns the classes of variables that have a low rank,
// the largest first, and then the other variables one by one.
func (c *code) candidates(t *engine.Task) (candidates [][]int32) {
	forest := sets.NewForest(len(c.columns))
	if t.Params.On(params.InfoSetsGroups) {
		linkBySums(t, forest)
	}
	classes := make([][]int32, len(c.columns))
	for v := range int32(len(c.columns)) {
		if c.columns[v].weight > 0 {
			classes[forest.Root(v)] = append(classes[forest.Root(v)], v)
		}
	}
	for _, class := range classes {
		if rank := c.extend(frame{}, class).rank; rank > 0 && rank <= mostRank && rank < c.dimension {
			candidates = append(candidates, class)
		} else {
			candidates = slices.AppendSeq(candidates, slices.Chunk(class, 1))
		}
	}
	slices.SortStableFunc(candidates, func(a, b []int32) int { return len(b) - len(a) })
	return candidates
}

// linkBySums puts variables into classes, unless that would take long.
//
// The sum of all the equations that hold one variable is an equation too. For a graph's own rule that is its square,
// in which the paths of two steps cancel in pairs wherever the graph is a product. The classes are the components
// of those sums. Each has an equation for each of its variables, and so few patterns.
func linkBySums(t *engine.Task, forest sets.Forest) {
	const mostWork = 1e9
	n := t.Model.Variables()
	equations := linear.NewSparsePart(t.Model, t.Memory).Equations()
	holders, work := make([][]int32, n), 0.0
	for i, e := range equations {
		for _, entry := range e.Entries {
			holders[entry.Variable] = append(holders[entry.Variable], int32(i))
		}
		work += 5 * float64(len(e.Entries)) * float64(len(e.Entries))
	}
	if work >= mostWork {
		return
	}
	odd := make([]bool, n)
	for v := range int32(n) {
		t.Spend(work / float64(n))
		for _, i := range holders[v] {
			for _, entry := range equations[i].Entries {
				odd[entry.Variable] = !odd[entry.Variable]
			}
		}
		for _, i := range holders[v] {
			for _, entry := range equations[i].Entries {
				if odd[entry.Variable] {
					forest.Unite(v, entry.Variable)
				}
				odd[entry.Variable] = false
			}
		}
	}
}

// extend returns a frame with some variables' masks added.
func (c *code) extend(f frame, variables []int32) frame {
	for _, v := range variables {
		f.add(c.columns[v].mask)
	}
	return f
}

// choose puts candidates together into pairs of groups, each of which is nearly an information set.
func (c *code) choose(candidates [][]int32, t *engine.Task) (pairs [][2][]int32) {
	const mostSets = 32
	slack := t.Params.Int(params.InfoSetsSlack)
	for len(pairs) < mostSets {
		var pair [2][]int32
		var both frame
		for side := range pair {
			var own frame
			before := both.rank
			candidates = slices.DeleteFunc(candidates, func(candidate []int32) bool {
				hasClass := len(pair[0]) > own.rank // whole classes seldom make just half the dimension
				hasHalf := 2*own.rank >= c.dimension-slack*int(model.Bit(hasClass))
				if both.rank == c.dimension || side == 0 && hasHalf {
					return false
				}
				t.Spend(float64(200 + 150*len(candidate)))
				grown, joint := c.extend(own, candidate), c.extend(both, candidate)
				overlap := grown.rank - (joint.rank - before)
				if joint.rank == both.rank || grown.rank > mostRank || overlap > slack {
					return false
				}
				own, both = grown, joint
				pair[side] = append(pair[side], candidate...)
				return true
			})
		}
		if both.rank < c.dimension-slack || len(pair[0]) == 0 {
			break
		}
		pairs = append(pairs, pair)
	}
	return pairs
}
