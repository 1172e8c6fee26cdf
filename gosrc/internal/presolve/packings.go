package presolve

import (
	"slices"

	"resdom/gosrc/graph"
	"resdom/gosrc/instance"
	"resdom/gosrc/internal/budget"
	"resdom/gosrc/internal/model"
	"resdom/gosrc/internal/params"
	"resdom/gosrc/internal/proof"
	"resdom/gosrc/internal/sets"
)

// mostConflicts is the most edges of a conflict graph that is made from rows "at most one" or an induced matching.
const mostConflicts = 1.2e7

// restate reduces a model as an independent set problem, if it is one in disguise and its conflict
// graph is not too large. It reports whether it did.
func (p presolver) restate(m *model.Model) bool {
	if m.Sized || len(m.Relations) > 0 {
		return false
	}
	// Each pair takes about 100 bytes on its way through the rules.
	most := min(mostConflicts, float64(p.task.Memory.Available())/200)
	return p.task.Params.On(params.PackingCliques) && p.expandCliques(m, most) ||
		p.task.Params.On(params.PackingMatching) && p.selectEdges(m, most)
}

// atMostOne reports whether a row asks just that at most one of its variables be selected, its gate among them if it
// has one.
func atMostOne(r *model.Row) bool {
	upTo := func(s *model.Set, most int32) bool { return s.Low == 0 && s.High == min(most, r.Total) }
	return upTo(&r.Allowed[0], 1) && (!r.Gated() || upTo(&r.Allowed[1], 0)) && r.Unit()
}

// shortRows is the pairs in a row of four terms and its gate.
const shortRows = 10

// mostLeft is the share of the variables that the packing rules may leave, if short rows are to become cliques.
const mostLeft = 0.9

// expandCliques turns each row "at most one" into a clique. A 2-packing becomes an independent set of the graph's
// square.
func (p presolver) expandCliques(m *model.Model, mostPairs float64) bool {
	var pairs float64
	for i := range m.Rows {
		row, terms := &m.Rows[i], float64(len(m.Rows[i].Terms))
		if !row.Conflict() && !atMostOne(row) {
			return false
		}
		pairs += terms
		if !row.Conflict() {
			pairs += terms * (terms - 1) / 2
		}
	}
	if pairs > mostPairs {
		return false
	}
	ends := make([]int32, 0, 2*int(pairs))
	for i := range m.Rows {
		row, clique := &m.Rows[i], !m.Rows[i].Conflict()
		for k, term := range row.Terms {
			if row.Gated() {
				ends = append(ends, row.Gate, term.Variable())
			}
			for earlier := 0; clique && earlier < k; earlier++ {
				ends = append(ends, row.Terms[earlier].Variable(), term.Variable())
			}
			p.task.Spend(float64(1 + k))
		}
	}
	gains := make([]int64, m.Variables())
	for v, cost := range m.Costs {
		gains[v] = -cost
	}
	trial := p.trial(slices.Clone(p.Choices), params.PackingCliques)
	trial.reducePacking(m, budget.Must(graph.New(m.Variables(), ends)), gains)
	// The square of a lattice is twice as wide, and hardly shrinks. Its short rows suit the tables better as they are.
	// But a proof cannot take its steps back.
	left, n := 0, float64(m.Variables())
	for _, part := range trial.Parts {
		left += part.Variables()
	}
	if p.log == nil && float64(left) > mostLeft*n && pairs <= shortRows*n {
		return false
	}
	*p.Reduction = *trial.Reduction
	return true
}

// matchingGraph returns the graph whose induced matchings are the model's solutions, or nil if there is none:
// each selected variable must have exactly one selected among those in its row, and they have it in theirs.
func matchingGraph(m *model.Model) *graph.Graph {
	if len(m.Rows) > m.Variables() {
		return nil
	}
	var ends []int32
	for i := range m.Rows {
		row := &m.Rows[i]
		one := row.Allowed[1].Low == 1 && row.Allowed[1].High == 1 || row.Allowed[1].Empty() && row.Total == 0
		if !one || !row.Allowed[0].Covers(0, row.Total) || !row.Unit() {
			return nil
		}
		for _, term := range row.Terms {
			ends = append(ends, row.Gate, term.Variable())
		}
	}
	// Each edge has been named from both ends only if the rows are symmetric.
	if g := budget.Must(graph.New(m.Variables(), ends)); 4*g.Size() == len(ends) {
		return g
	}
	return nil
}

// selectEdges gives an induced matching a variable for each edge. Two edges conflict if they meet or
// are joined, so the problem is an independent set of the square of the line graph (Cameron, 1989).
func (p presolver) selectEdges(m *model.Model, mostPairs float64) bool {
	g := matchingGraph(m)
	if g == nil {
		return false
	}
	edges, at, useless := p.usefulEdges(g, m.Costs)
	var pairs float64
	for u := range at {
		pairs += float64(len(at[u]) * (len(at[u]) - 1) / 2)
		for _, v := range g.Neighbours(u) {
			pairs += float64(len(at[u])*len(at[v])) / 2
		}
	}
	if pairs > mostPairs {
		return false
	}
	ends := make([]int32, 0, 2*int(pairs))
	for u := range at {
		for i, e := range at[u] {
			for _, f := range at[u][:i] {
				ends = append(ends, e, f)
			}
			for _, v := range g.Neighbours(u) {
				if int(v) < u {
					for _, f := range at[v] {
						ends = append(ends, e, f)
					}
				}
				p.task.Spend(float64(1 + len(at[v])))
			}
		}
	}
	restated := &model.Model{Costs: make([]int64, len(edges))}
	gains := make([]int64, len(edges))
	for e, edge := range edges {
		gains[e] = -m.Costs[edge[0]] - m.Costs[edge[1]]
		restated.Rows = append(restated.Rows, model.Trivial(int32(e), m.Rows[edge[0]].Origin))
	}
	if !fitsTotal(gains) {
		return false
	}
	conflicts := budget.Must(graph.New(len(edges), ends))
	if p.log != nil {
		proveUseless(p.log, g, m.Costs, useless)
		p.log.SelectPairs(edges, at, model.ConflictRows(conflicts))
	}
	trial := p.trial(make([]instance.Choices, len(edges)), params.PackingMatching)
	trial.decode = func(matched []bool) []bool {
		selected := make([]bool, g.Order())
		for e, edge := range edges {
			if matched[e] {
				selected[edge[0]], selected[edge[1]] = true, true
			}
		}
		return selected
	}
	trial.reducePacking(restated, conflicts, gains)
	// No search finishes a large part with so many conflicts, and both the bound and local search do better without.
	const large, swollen = 8000, 20
	hopeless := func(part model.Part) bool {
		return part.Variables() > large && part.Traits().Terms > swollen*m.Traits().Terms
	}
	if p.log == nil && slices.ContainsFunc(trial.Parts, hopeless) {
		return false
	}
	*p.Reduction = *trial.Reduction
	return true
}

// trial returns a presolver for a rule that restates the model, whose outcome may be dropped.
func (p presolver) trial(choices []instance.Choices, rule params.Param) presolver {
	p.Reduction = &Reduction{Choices: choices, Nullity: p.Nullity, applied: map[params.Param]int{rule: 1}}
	return p
}

// usefulEdges returns edges among which some best induced matching lies, and those at each vertex. An edge must gain
// something. It gives way to one that meets it, costs no more, and has no neighbour that it lacks. This is dominance in
// the conflict graph, found before that is built. It also returns the edges that gave way, in order.
func (p presolver) usefulEdges(g *graph.Graph, costs []int64) (edges [][2]int32, at [][]int32, useless []displaced) {
	partners := make([][]int32, g.Order()) // in the edges that are left
	for u := range partners {
		gainless := func(v int32) bool { return costs[u]+costs[v] >= 0 }
		partners[u] = slices.DeleteFunc(slices.Clone(g.Neighbours(u)), gainless)
	}
	near := sets.NewMarks(g.Order())
	work := p.newEffort(g.Order() + 2*g.Size())
	outside := func(x int32) bool { return !near.Has(x) && len(partners[x]) > 0 }
	givesWay := func(u, v int32) bool {
		found := slices.IndexFunc(partners[u], func(w int32) bool {
			work.spend(4)
			return w != v && costs[w] <= costs[v] && !slices.ContainsFunc(g.Neighbours(int(w)), outside)
		})
		if found >= 0 && p.log != nil {
			useless = append(useless, displaced{stays: u, leaves: v, enters: partners[u][found]})
		}
		return found >= 0
	}
	for changed := true; changed && !work.exhausted(); {
		changed = false
		for u := range int32(g.Order()) {
			for i := len(partners[u]) - 1; i >= 0 && !work.exhausted(); i-- {
				v := partners[u][i]
				if v < u {
					break
				}
				near.Reset(g.Neighbours(int(u)))
				for _, x := range g.Neighbours(int(v)) {
					near.Add(x)
				}
				work.spend(len(g.Neighbours(int(u))) + len(g.Neighbours(int(v))))
				if givesWay(u, v) || givesWay(v, u) {
					partners[u] = slices.Delete(partners[u], i, i+1)
					partners[v] = slices.DeleteFunc(partners[v], func(w int32) bool { return w == u })
					changed = true
				}
			}
		}
	}
	at = make([][]int32, g.Order())
	for u := range int32(g.Order()) {
		p.task.Memory.PollAt(int(u))
		for _, v := range partners[u] {
			if u < v {
				e := int32(len(edges))
				edges = append(edges, [2]int32{u, v})
				at[u] = append(at[u], e)
				at[v] = append(at[v], e)
			}
		}
	}
	return edges, at, useless
}

// displaced is an edge, one end of which can make way for another vertex.
type displaced struct{ stays, leaves, enters int32 }

// proveUseless rules out the edges that gain nothing, and those that gave way, and so each vertex that is left with
// none.
func proveUseless(log *proof.Formula, g *graph.Graph, costs []int64, useless []displaced) {
	dropped := make([]int, g.Order())
	drop := func(u, v int32, witness ...model.Lit) {
		log.Either(out(u), out(v), witness...)
		for _, end := range [2]int32{u, v} {
			dropped[end]++
			if dropped[end] == len(g.Neighbours(int(end))) {
				log.Fix(out(end))
			}
		}
	}
	for u := range int32(g.Order()) {
		for _, v := range g.Neighbours(int(u)) {
			if u < v && costs[u]+costs[v] >= 0 {
				drop(u, v, out(u), out(v))
			}
		}
	}
	for _, edge := range useless {
		drop(edge.stays, edge.leaves, out(edge.leaves), in(edge.enters))
	}
}

// fitsTotal reports whether positive gains add up to no more than a model's costs may.
func fitsTotal(gains []int64) bool {
	room := int64(instance.MaxTotalWeight)
	for _, gain := range gains {
		room -= gain
		if room < 0 {
			return false
		}
	}
	return true
}
