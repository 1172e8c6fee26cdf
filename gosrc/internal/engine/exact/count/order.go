package count

import (
	"resdom/gosrc/decomp"
	"resdom/gosrc/graph"
	"resdom/gosrc/internal/budget"
	"resdom/gosrc/internal/engine"
	"resdom/gosrc/internal/kernel/dp"
	"resdom/gosrc/internal/model"
	"resdom/gosrc/internal/params"
)

// guideWork is the work that a good order is taken to save, for each unit of extent. It sets the effort of finding one.
const guideWork = 5e4

// separatorsFirst ranks the variables by an order of elimination, so that deciding the highest splits the
// model soonest (Korhonen and Järvisalo, 2021). It returns nil if the model is too wide for that to tell.
func separatorsFirst(t *engine.Task, m *model.Model) []int32 {
	const longestClique = 32
	widest := int(t.Params.Of(params.CountGuideWidth) * float64(m.Variables()))
	if widest < 1 || m.Traits().Terms > 2*widest*m.Variables() {
		return nil
	}
	var ends []int32
	for i := range m.Rows {
		t.Memory.PollAt(i)
		row := &m.Rows[i]
		// A conflict is as good as its pairs. Any other row holds its terms together until they are decided.
		together := len(row.Terms) <= longestClique && !row.Conflict()
		for at, term := range row.Terms {
			if row.Gated() {
				ends = append(ends, row.Gate, term.Variable())
			}
			for other := 0; other < at && together; other++ {
				ends = append(ends, row.Terms[other].Variable(), term.Variable())
			}
		}
	}
	const endBytes = 40
	t.Memory.Reserve(endBytes * int64(len(ends)))
	defer t.Memory.Release(endBytes * int64(len(ends)))
	effort := guideWork * m.Extent()
	t.Spend(effort/10 + 100*float64(len(ends)))
	g := budget.Must(graph.New(m.Variables(), ends))
	order, err := dp.FindOrder(g, decomp.Options{MaxWidth: widest, Threads: 1}, effort, t.Memory)
	t.Memory.Poll()
	if err != nil {
		return nil
	}
	ranks := make([]int32, m.Variables())
	for rank, v := range order.Vertices {
		ranks[v] = int32(rank)
	}
	return ranks
}

// busiest returns the variable of a component that is highest in the order, or without one that is in the most
// constraints.
func (c *counter) busiest(component []int32) (best int32) {
	most := int32(-1)
	for _, v := range component {
		if !c.Free(v) {
			continue
		}
		var score int32
		if c.ranks != nil {
			score = c.ranks[v]
		} else {
			uses := c.Columns().Of(v)
			for _, use := range uses {
				score += int32(model.Bit(c.Binding[use.Row]))
			}
			if c.Binding[v] && c.Rows[v].Gated() {
				score++
			}
			c.Trail.Work += float64(2 * len(uses))
		}
		if score > most {
			best, most = v, score
		}
	}
	return best
}

// twinsOf returns a free variable's twins in its component, with itself, ascending.
func (c *counter) twinsOf(v int32, component []int32) (twins []int32) {
	if c.leaders == nil {
		return []int32{v}
	}
	for _, u := range component {
		if c.Free(u) && c.leaders[u] == c.leaders[v] {
			twins = append(twins, u)
		}
	}
	return twins
}
