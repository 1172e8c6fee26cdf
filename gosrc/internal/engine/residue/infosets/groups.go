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

// The most work for those sums.
const groupWork = 1e9

// candidates returns classes of variables that have a low rank, the largest first, and then the other variables one by one.
//
// The sum of all the equations that hold one variable is an equation too. For a graph's own rule that is its square,
// in which the paths of two steps cancel in pairs wherever the graph is a product. The classes are the components
// of those sums. Each has an equation for each of its variables, and so few patterns.
func (c *code) candidates(t *engine.Task) (candidates [][]int32) {
	n := len(c.columns)
	forest, equations := sets.NewForest(n), linear.NewSparsePart(t.Model, t.Memory).Equations()
	holders, odd, work := make([][]int32, n), make([]bool, n), 0.0
	for i, e := range equations {
		for _, entry := range e.Entries {
			holders[entry.Variable] = append(holders[entry.Variable], int32(i))
		}
		work += 5 * float64(len(e.Entries)) * float64(len(e.Entries))
	}
	for v := 0; v < n && work < groupWork && t.Params.On(params.InfoSetsGroups); v++ {
		t.Spend(work / float64(n))
		for _, i := range holders[v] {
			for _, entry := range equations[i].Entries {
				odd[entry.Variable] = !odd[entry.Variable]
			}
		}
		for _, i := range holders[v] {
			for _, entry := range equations[i].Entries {
				if odd[entry.Variable] {
					forest.Unite(int32(v), entry.Variable)
				}
				odd[entry.Variable] = false
			}
		}
	}
	classes := make([][]int32, n)
	for v := range int32(n) {
		if c.columns[v].weight > 0 {
			classes[forest.Root(v)] = append(classes[forest.Root(v)], v)
		}
	}
	for _, class := range classes {
		if rank := c.extend(*newFrame(), class).rank; rank > 0 && rank <= mostRank && rank < c.dimension {
			candidates = append(candidates, class)
		} else {
			candidates = slices.AppendSeq(candidates, slices.Chunk(class, 1))
		}
	}
	slices.SortStableFunc(candidates, func(a, b []int32) int { return len(b) - len(a) })
	return candidates
}

// extend returns a frame with some variables' masks added.
func (c *code) extend(f frame, variables []int32) frame {
	for _, v := range variables {
		f.add(c.columns[v].mask)
	}
	return f
}

// The most disjoint sets.
const infoSetsMost = 32

// choose puts candidates together into pairs of groups, each of which is nearly an information set.
func (c *code) choose(candidates [][]int32, t *engine.Task) (pairs [][2][]int32) {
	slack := t.Params.Int(params.InfoSetsSlack)
	for len(pairs) < infoSetsMost {
		var pair [2][]int32
		var both frame
		for side := range pair {
			var own frame
			before := both.rank
			candidates = slices.DeleteFunc(candidates, func(candidate []int32) bool {
				if both.rank == c.dimension || side == 0 && 2*own.rank >= c.dimension-slack*int(model.Bit(len(pair[0]) > own.rank)) {
					return false
				}
				t.Spend(float64(200 + 150*len(candidate)))
				grown, joint := c.extend(own, candidate), c.extend(both, candidate)
				overlap := grown.rank - (joint.rank - before)
				if joint.rank == both.rank || grown.rank > mostRank || overlap > slack {
					return false
				}
				own, both, pair[side] = grown, joint, append(pair[side], candidate...)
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
