package reduction

import (
	"cmp"
	"slices"

	"resdom/gosrc/instance"
	"resdom/gosrc/internal/budget"
	"resdom/gosrc/internal/model"
)

// demand is a condition that selecting more never breaks: its members, each as often as it is listed, and the lift of
// its owner, if that is selected, add up to at least some number.
type demand struct {
	members []int32
	least   int64 // positive
	owner   int32 // for a constraint, which has no lift, any of its vertices
	lift    int64 // from 0 to least
}

// demands returns all that can keep a vertex in a minimal solution of a restated instance.
func demands(in *instance.Instance, memory *budget.Budget) (list []demand) {
	counted, _ := neighbourhoods(in, memory)
	for v, members := range counted {
		// All demands that cannot be met are alike, so these stay small.
		beyond := int64(len(members)) + 1
		unselected, _ := in.LeastCount(v, false)
		selected, _ := in.LeastCount(v, true)
		if in.Shape == instance.VertexCover {
			unselected = int64(len(members)) + int64(model.Bit(in.Graph.HasLoop(v)))
		}
		least, lift := min(unselected, beyond), min(unselected, beyond)-min(selected, beyond)
		if !in.Choice(v).Allows(true) { // its σ may be anything
			lift = 0
		}
		list = append(list, demand{members: members, least: least, owner: int32(v), lift: lift})
	}
	for _, c := range in.Constraints {
		if c.Demanded {
			least, _, _ := c.Allowed.Interval()
			least = min(least, int64(len(c.Vertices))+1)
			d := demand{members: c.Vertices, least: least}
			if len(c.Vertices) > 0 {
				d.owner = c.Vertices[0]
			}
			list = append(list, d)
		}
	}
	return slices.DeleteFunc(list, func(d demand) bool { return d.least <= 0 })
}

// share is what a vertex adds to a demand's sum.
type share struct {
	vertex int32
	amount int64
}

// shares returns what each vertex adds.
func (d *demand) shares() (list []share) {
	for _, v := range slices.Sorted(slices.Values(d.members)) {
		if last := len(list) - 1; last >= 0 && list[last].vertex == v {
			list[last].amount++
		} else {
			list = append(list, share{vertex: v, amount: 1})
		}
	}
	if d.lift > 0 {
		list = append(list, share{vertex: d.owner, amount: d.lift})
	}
	return list
}

// keepMinimal states a restated instance's demands so that each has a helper, which says that it is tight: it could
// not spare a member. Each selected vertex must then be in a tight demand. A vertex that adds more than one has a
// helper of its own for that demand.
func keepMinimal(e *model.Extension, in *instance.Instance) {
	if in.Shape == instance.VertexCover {
		keepCoverMinimal(e, in)
		return
	}
	reasons := make([][]int32, in.Graph.Order())
	for _, d := range demands(in, e.Memory) {
		shares := d.shares()
		terms := make([]model.Term, len(shares))
		for i, s := range shares {
			terms[i] = model.Term{Lit: e.Selected(s.vertex), Coefficient: int32(s.amount)}
		}
		if len(shares) == 0 {
			e.Add(always(nil, from(d.least), d.owner))
		}
		tight := map[int64]int32{} // by the amount that cannot be spared
		for _, s := range shares {
			if _, known := tight[s.amount]; !known {
				tight[s.amount] = e.Helper(d.owner)
				scant := model.Range(int32(d.least), int32(d.least+s.amount-1))
				e.Add(either(tight[s.amount], slices.Clone(terms), from(d.least+s.amount), scant))
			}
			reasons[s.vertex] = append(reasons[s.vertex], tight[s.amount])
		}
	}
	for v, helpers := range reasons {
		e.Add(either(int32(v), ones(helpers), from(0), from(1)))
	}
}

// keepCoverMinimal needs no helper. The model has a variable for each vertex that the cover leaves, and those must be
// a maximal independent set. A vertex with a self-loop is needed anyway.
func keepCoverMinimal(e *model.Extension, in *instance.Instance) {
	for v := range in.Graph.Order() {
		left := from(int64(model.Bit(!in.Graph.HasLoop(v))))
		e.Add(either(int32(v), ones(e.Graph.Neighbours(v)), left, exactly(0)))
	}
}

// MinimalAnyway reports whether all best solutions are minimal even if they need not be: dropping a vertex gains, and
// nothing but a demand can forbid it.
func MinimalAnyway(in *instance.Instance) bool {
	gains := cmp.Or(in.Objective, instance.Min) == instance.Min &&
		!slices.ContainsFunc(in.Weights, func(weight int64) bool { return weight <= 0 })
	included := slices.ContainsFunc(in.Choices, func(c instance.Choices) bool { return !c.Allows(false) })
	filters := slices.ContainsFunc(in.Constraints, func(c instance.Constraint) bool { return !c.Demanded })
	return gains && !included && !filters && len(in.Relations) == 0
}

// pruner makes solutions minimal. It is safe for concurrent use.
type pruner struct {
	in    *instance.Instance
	least []int64 // of each demand
	uses  [][]use // of each vertex
	order []int32 // of the free vertices; those that are best dropped come first
}

type use struct {
	demand int
	amount int64
	own    bool // the demand is the vertex's
}

func newPruner(in *instance.Instance, memory *budget.Budget) *pruner {
	const bytesPerUse = 32
	p := &pruner{in: in, uses: make([][]use, in.Graph.Order())}
	for i, d := range demands(in, memory) {
		memory.Reserve(bytesPerUse * int64(len(d.members)+1))
		memory.Poll()
		p.least = append(p.least, d.least)
		for _, s := range d.shares() {
			p.uses[s.vertex] = append(p.uses[s.vertex], use{demand: i, amount: s.amount, own: s.vertex == d.owner})
		}
	}
	// What a vertex costs for each demand that it serves.
	waste := func(v int32) float64 {
		each := float64(in.Weight(int(v))) / float64(1+len(p.uses[v]))
		if in.Objective == instance.Max {
			return -each
		}
		return each
	}
	fixed := func(v int32) bool { return in.Choice(int(v)) != instance.Free }
	p.order = slices.DeleteFunc(model.Indices(len(p.uses)), fixed)
	slices.SortStableFunc(p.order, func(u, v int32) int { return cmp.Compare(waste(v), waste(u)) })
	return p
}

// slack returns by how much a selection exceeds each demand.
func (p *pruner) slack(selected []bool) []int64 {
	slack := make([]int64, len(p.least))
	for i, least := range p.least {
		slack[i] = -least
	}
	for v, chosen := range selected {
		for _, u := range p.uses[v] {
			slack[u.demand] += u.amount * int64(model.Bit(chosen))
		}
	}
	return slack
}

func (p *pruner) needs(v int, slack []int64) bool {
	return slices.ContainsFunc(p.uses[v], func(u use) bool { return slack[u.demand] < u.amount })
}

// separate asks for minimal solutions from now on, unless the selection is one.
func (p *pruner) separate(relaxed *instance.Instance, selected []bool, _ *budget.Budget) {
	slack := p.slack(selected)
	for v, chosen := range selected {
		relaxed.Minimal = relaxed.Minimal || chosen && !p.needs(v, slack)
	}
}

// repair adds vertices to a selection until it meets the demands, and then drops them as long as none misses them.
// Vertices that meet their own demand come first, since each of those tends to stay needed.
func (p *pruner) repair(selected []bool) {
	for v := range selected {
		selected[v] = selected[v] || !p.in.Choice(v).Allows(false)
	}
	slack := p.slack(selected)
	flip := func(v int32) {
		selected[v] = !selected[v]
		for _, u := range p.uses[v] {
			slack[u.demand] += u.amount * (2*int64(model.Bit(selected[v])) - 1)
		}
	}
	for _, onlyOwn := range [2]bool{true, false} {
		helps := func(u use) bool { return slack[u.demand] < 0 && (u.own || !onlyOwn) }
		for _, v := range slices.Backward(p.order) {
			if !selected[v] && slices.ContainsFunc(p.uses[v], helps) {
				flip(v)
			}
		}
	}
	for _, v := range p.order {
		if selected[v] && !p.needs(int(v), slack) {
			flip(v)
		}
	}
}
