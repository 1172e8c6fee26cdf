package presolve

import (
	"slices"

	"resdom/gosrc/graph"
	"resdom/gosrc/instance"
	"resdom/gosrc/internal/model"
	"resdom/gosrc/internal/params"
	"resdom/gosrc/internal/proof"
	"resdom/gosrc/internal/sets"
)

// packing is the search for an independent set of the greatest gain. Every live
// vertex has a positive gain.
type packing struct {
	presolver
	*effort
	nodes
	gain         []int64
	uniform      bool
	sampled      []uint64 // for each vertex, a bit for each of the first 64 that it is, or has ever been joined to
	removed      int
	marked, seen sets.Marks
	group, outer []int32 // scratch
	parent       []int32 // scratch of unconfined
	swaps        []swap  // likewise

	simplicial, dominance, twins bool // switches
}

const (
	// twinDegree is the greatest degree at which twins are sought if all gains are equal. Others seldom fold.
	twinDegree = 4
	// confiningSize is the size of the set at which the unconfined test gives up.
	confiningSize = 12
	// confiningDegree is the greatest degree of a vertex that the unconfined test looks at.
	confiningDegree = 128
)

// reducePacking reduces the independent set problem on the vertices of positive gain, which are m's variables, and
// leaves its parts.
func (pre presolver) reducePacking(m *model.Model, g *graph.Graph, gains []int64) {
	bytes := 320*int64(g.Order()) + 96*int64(g.Size())
	pre.task.Memory.Reserve(bytes)
	defer pre.task.Memory.Release(bytes)
	n, tuned := g.Order(), pre.task.Params
	p := &packing{
		presolver:  pre,
		effort:     pre.newEffort(n + 2*g.Size()),
		nodes:      newNodes(n),
		gain:       gains,
		uniform:    true,
		sampled:    make([]uint64, n),
		marked:     sets.NewMarks(n),
		seen:       sets.NewMarks(n),
		parent:     make([]int32, n),
		simplicial: tuned.On(params.PackingSimplicial),
		dominance:  tuned.On(params.PackingDominance),
		twins:      tuned.On(params.PackingTwins),
	}
	greatest := int64(0)
	for v, gain := range gains {
		p.alive[v] = gain > 0
		if p.alive[v] {
			p.degree[v], greatest = int32(len(g.Neighbours(v))), max(greatest, gain)
		} else if len(g.Neighbours(v)) > 0 {
			p.log.Fix(out(int32(v)), out(int32(v)))
		}
	}
	p.allocate()
	for v := range int32(n) {
		if p.alive[v] {
			p.uniform = p.uniform && gains[v] == greatest
			p.spend(1 + len(g.Neighbours(int(v))))
			for _, u := range g.Neighbours(int(v)) {
				if p.alive[u] {
					p.join(v, u)
				}
			}
		}
	}
	p.reduce(tuned.On(params.PackingCrowns), tuned.On(params.PackingUnconfined))
	p.emit(m)
}

func (p *packing) reduce(crowns, unconfined bool) {
	flowWork := p.limit - p.effort.task.Spent // the relaxation has as much again for itself
	for before := -1; before != p.removed && (before < 0 || !p.exhausted()); {
		before = p.removed
		p.spend(len(p.gain))
		p.touchAll()
		p.settle()
		if t := p.effort.task; crowns && flowWork > 0 {
			start := t.Spent
			p.fixIntegral(&effort{task: t, limit: start + flowWork})
			flowWork -= t.Spent - start
			p.limit += t.Spent - start
			p.settle()
		}
		for v := range int32(len(p.gain)) {
			if unconfined && p.alive[v] && !p.exhausted() && p.unconfined(v) {
				p.discard(v)
				p.applied[params.PackingUnconfined]++
				p.settle()
			}
		}
	}
}

// settle empties the worklists, cheapest rules first.
func (p *packing) settle() {
	for {
		p.spend(1)
		switch {
		case p.quick.size > 0:
			if v := p.quick.pop(); p.alive[v] && p.degree[v] <= 1 && p.simplicial {
				p.transfer(v)
			}
		case p.slow.size > 0 && !p.exhausted():
			if v := p.slow.pop(); p.alive[v] && !p.dominate(v) && p.twins && p.degree[v] > 0 {
				p.foldTwins(v)
			}
		default:
			return
		}
	}
}

func (p *packing) neighbours(v int32) []int32 { return p.list(v, &p.nodes, p.effort) }
func (p *packing) adjacent(u, v int32) bool   { return p.joined(u, &p.nodes, v, p.effort) }

// join puts u in v's list.
func (p *packing) join(v, u int32) {
	p.add(v, u)
	p.sampled[v] |= sampleBit(u) | sampleBit(v)
}

// sampleBit is 0 for all but the first 64 vertices.
func sampleBit(v int32) uint64 { return 1 << uint32(v) }

// discard deletes v, and returns its neighbours.
func (p *packing) discard(v int32) []int32 {
	p.removed++
	return p.remove(v, &p.nodes, p.effort)
}

// taking returns the witness that selects a vertex in the place of its neighbours.
func (p *packing) taking(v int32) []model.Lit { return append(each(out, p.neighbours(v)), in(v)) }

func (p *packing) take(v int32) {
	if p.log != nil {
		p.log.Fix(in(v), p.taking(v)...)
	}
	p.fix(v, true, -p.gain[v])
	for _, u := range p.discard(v) {
		p.discard(u)
	}
}

// transfer removes a vertex whose neighbours are a clique. It is selected unless one
// of them is, so they gain that much less.
func (p *packing) transfer(v int32) {
	clique := p.discard(v)
	p.applied[params.PackingSimplicial]++
	p.proveTransfer(v, clique)
	p.Offset -= p.gain[v]
	p.unless(v, clique...)
	for _, u := range clique {
		p.gain[u] -= p.gain[v]
		if p.gain[u] <= 0 {
			p.log.Fix(out(u), out(u))
			p.discard(u)
		}
	}
}

func (p *packing) proveTransfer(v int32, clique []int32) {
	switch {
	case p.log == nil:
	case !slices.ContainsFunc(clique, func(u int32) bool { return p.gain[u] > p.gain[v] }):
		p.log.Fix(in(v), append(each(out, clique), in(v))...)
	default:
		p.log.Assert(proof.Clause(append(each(in, clique), in(v))...), []model.Lit{in(v)})
		p.log.Transfer(v, each(in, clique))
	}
}

// dominate looks for neighbours that see all of v's other neighbours. It drops one
// that gains no more than v, or transfers if all are such. It reports whether it did either.
func (p *packing) dominate(v int32) bool {
	around := p.neighbours(v)
	p.marked.Reset(around)
	var sample uint64 // in a dense graph, it rules out nearly every neighbour at once
	for _, u := range around {
		sample |= sampleBit(u)
	}
	clique := true
	for _, u := range around {
		if p.exhausted() {
			return false
		}
		if !clique && p.gain[u] > p.gain[v] {
			continue
		}
		missesSome := sample&^p.sampled[u] != 0
		if missesSome || !p.seesOthers(u, around) {
			clique = false
		} else if p.gain[u] <= p.gain[v] && p.dominance {
			p.log.Fix(out(u), out(u), in(v))
			p.discard(u)
			p.applied[params.PackingDominance]++
			return true
		}
	}
	if clique && p.simplicial {
		p.transfer(v)
	}
	return !p.alive[v]
}

// seesOthers reports whether u is adjacent to the rest of a marked list that it is in.
func (p *packing) seesOthers(u int32, list []int32) bool {
	spare := int(p.degree[u]) - (len(list) - 1) // the neighbours that it may have elsewhere
	if spare < 1 {
		return false
	}
	if int(p.degree[u]) > hubRatio*len(list) {
		return !slices.ContainsFunc(list, func(w int32) bool { return w != u && !p.adjacent(u, w) })
	}
	for _, w := range p.neighbours(u) {
		if !p.marked.Has(w) {
			spare--
			if spare < 0 {
				return false
			}
		}
	}
	return true
}

// foldTwins weighs v and its twins against their neighbours.
func (p *packing) foldTwins(v int32) {
	around := p.neighbours(v)
	twins := append(p.group[:0], v)
	if !p.uniform || len(around) <= twinDegree {
		twins = p.nodes.twins(twins, v, &p.nodes, &p.marked, p.effort)
	}
	p.group = twins
	var gain int64
	for _, u := range twins {
		gain += p.gain[u]
	}
	total, least := int64(0), p.gain[around[0]]
	for _, u := range around {
		total += p.gain[u]
		least = min(least, p.gain[u])
	}
	// Twins are selected together or not at all, so they merge. If they gain as much as all their neighbours but the
	// least, only all the neighbours together can do better.
	outweighed := gain < total-least
	if outweighed && (p.uniform || len(twins) == 1) {
		return
	}
	p.applied[params.PackingTwins]++
	for _, u := range twins[1:] {
		p.log.Either(out(u), in(v), in(v))
		p.log.Either(out(v), in(u), in(u))
		p.log.Replace(u, in(v))
		p.follow(u, v)
		p.discard(u)
	}
	p.gain[v] = gain
	switch {
	case outweighed:
		p.touch(v)
	case gain >= total || p.hasEdge(around):
		p.take(v)
	default:
		p.fold(v, total-gain)
	}
}

func (p *packing) hasEdge(list []int32) bool {
	p.marked.Reset(list)
	hub := p.commonest(list) // an edge shows at its other end
	return slices.ContainsFunc(list, func(u int32) bool { return u != hub && p.marked.Count(p.neighbours(u)) > 0 })
}

// commonest returns the vertex of greatest degree.
func (p *packing) commonest(list []int32) int32 {
	return slices.MaxFunc(list, func(u, w int32) int { return int(p.degree[u] - p.degree[w]) })
}

// fold replaces v and its independent neighbours by one vertex, which stands for
// selecting all of them instead of v.
func (p *packing) fold(v int32, surplus int64) {
	p.proveFold(v)
	around := p.discard(v)
	kept := p.commonest(around)
	p.Offset -= p.gain[v]
	p.gain[kept] = surplus
	p.unless(v, kept)
	for _, u := range around {
		if u == kept {
			continue
		}
		p.follow(u, kept)
		for _, w := range p.discard(u) {
			if !p.adjacent(kept, w) {
				p.join(kept, w)
				p.join(w, kept)
			}
		}
	}
}

func (p *packing) proveFold(v int32) {
	if p.log == nil {
		return
	}
	around := p.neighbours(v)
	kept := p.commonest(around)
	for _, u := range around {
		p.log.Either(in(v), in(u), p.taking(v)...)
	}
	for _, u := range around {
		if u != kept {
			p.log.Replace(u, in(kept))
		}
	}
	p.log.Replace(v, out(kept))
}

// unconfined reports whether some optimum lacks v. It supposes that all have it,
// and grows a set that all must have, until one of its vertices can be swapped out.
func (p *packing) unconfined(v int32) bool {
	const several = -1
	p.seen.Reset(nil) // the set and its neighbours
	p.outer, p.swaps = p.outer[:0], p.swaps[:0]
	for range confiningSize {
		if int(p.degree[v]) > confiningDegree {
			return false
		}
		p.seen.Add(v)
		for _, u := range p.neighbours(v) {
			if p.seen.Has(u) {
				p.parent[u] = several
			} else {
				p.seen.Add(u)
				p.parent[u] = v
				p.outer = append(p.outer, u)
			}
		}
		next := swap{unless: -1}
		for _, u := range p.outer {
			// A vertex can take its parent's place if it has no other neighbour in the set, and gains as much.
			mayEnter := p.parent[u] != several && p.gain[u] >= p.gain[p.parent[u]]
			if !mayEnter || int(p.degree[u]) > confiningDegree {
				continue
			}
			outside, last := 0, int32(0)
			for _, w := range p.neighbours(u) {
				if !p.seen.Has(w) {
					outside++
					last = w
					if outside > 1 {
						break
					}
				}
			}
			if outside == 0 {
				p.proveUnconfined(append(p.swaps, swap{leaves: p.parent[u], enters: u, unless: -1}))
				return true
			}
			if outside == 1 {
				next = swap{leaves: p.parent[u], enters: u, unless: last}
			}
		}
		v = next.unless
		p.swaps = append(p.swaps, next)
		if v < 0 {
			break
		}
	}
	return false
}

// swap says that one vertex can take the place of another, unless a third is selected.
type swap struct{ leaves, enters, unless int32 }

// proveUnconfined shows that the first vertex implies each that a swap waits for, and so fails at the last. A vertex
// that leaves lets the swap that waited for it go ahead, and so on until the first one leaves.
func (p *packing) proveUnconfined(swaps []swap) {
	for i := 0; i < len(swaps) && p.log != nil; i++ {
		var witness []model.Lit
		for at := i; at >= 0; {
			leaves := swaps[at].leaves
			witness = append(witness, out(leaves), in(swaps[at].enters))
			at = slices.IndexFunc(swaps, func(s swap) bool { return s.unless == leaves })
		}
		if first := out(swaps[0].leaves); swaps[i].unless < 0 {
			p.log.Fix(first, witness...)
		} else {
			p.log.Either(first, in(swaps[i].unless), witness...)
		}
	}
}

// emit leaves the components of what is left, with a conflict row for each vertex.
func (p *packing) emit(source *model.Model) {
	n, total := len(p.gain), 0
	m := &model.Model{Costs: make([]int64, n), Rows: make([]model.Row, n)}
	choices := make([]instance.Choices, n)
	for v, alive := range p.alive {
		total += int(p.degree[v]) * int(model.Bit(alive))
	}
	terms := make([]model.Term, 0, total)
	for v := range int32(n) {
		row := &m.Rows[v]
		*row = model.Trivial(v, source.Rows[v].Origin)
		if !p.alive[v] {
			choices[v] = instance.Exclude
			continue
		}
		around := p.neighbours(v)
		slices.Sort(around)
		for _, u := range around {
			terms = append(terms, model.Term{Lit: model.Is(u, true), Coefficient: 1})
		}
		row.Terms = terms[:len(terms):len(terms)]
		row.Total = int32(len(terms))
		terms = terms[len(terms):]
		row.Allowed[0], m.Costs[v] = model.Range(0, row.Total), -p.gain[v]
	}
	p.Parts = append(p.Parts, p.divide(m, choices)...)
}
