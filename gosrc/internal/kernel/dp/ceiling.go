package dp

import (
	"math"

	"resdom/gosrc/internal/budget"
)

// Ceiling lets a run drop the states that cannot lead to a cost of at most Cost.
// A total above it may then be too high, or missing.
//
// A state's bound is its own cost plus a Lagrangian bound on all that its table
// has not counted. There a site chooses its further count freely and pays its
// multiplier for each unit, and a selected site is paid the multipliers of those it adds to.
type Ceiling struct {
	Cost        uint64
	Multipliers []float64 // for each row
}

// outlook holds the terms of that bound for every node of a plan.
type outlook struct {
	multipliers []float64 // by site
	paid        []float64 // by site: the multipliers along all its links
	spent       []float64 // by slot of the plan: those along the links that its table has counted
	touched     []float64 // by node: the least terms of the sites that its table has met
	room        float64   // the ceiling less the least terms of all sites, with a margin for rounding
}

// term returns the least that a site can add with this selection, having this count so far.
func (t *Tables) term(s int32, selected uint8, count, remaining int, paid float64, priced bool) float64 {
	c, multiplier := t.plan.model.rule(s).counters[selected], t.outlook.multipliers[s]
	// The fewest or the most that are accepted lie within a span of one end or the other.
	least := math.Inf(1)
	for step := range min(remaining, c.Span()) + 1 {
		for _, more := range [2]int{step, remaining - step} {
			if c.Accepts(count + more) {
				least = min(least, multiplier*float64(more))
			}
		}
	}
	least -= float64(selected) * paid
	if priced && int(s) < len(t.Prices) {
		least += float64(t.Prices[s][selected].Cost)
	}
	return least
}

// prepareOutlook computes the terms of the bound that do not depend on a state.
func (t *Tables) prepareOutlook() {
	p, m := t.plan, t.plan.model
	o := &outlook{
		multipliers: make([]float64, len(m.sites)), paid: make([]float64, len(m.sites)),
		spent: make([]float64, len(p.slots)), touched: make([]float64, len(p.nodes)),
	}
	t.outlook = o
	for s, key := range m.keys {
		if m.sites[s].inflow > 0 {
			o.multipliers[s] = t.Ceiling.Multipliers[key/2]
		}
	}
	scale := float64(t.Kind.MaxCost) // bounds every partial sum, and so the error of rounding
	for _, l := range m.links {
		o.paid[l.u] += float64(l.toV) * o.multipliers[l.v]
		o.paid[l.v] += float64(l.toU) * o.multipliers[l.u]
		scale += 2 * (float64(l.toU)*math.Abs(o.multipliers[l.u]) + float64(l.toV)*math.Abs(o.multipliers[l.v]))
	}
	o.room = float64(t.Ceiling.Cost) + 1e-15*float64(len(m.sites)+len(m.links)+1000)*scale
	least := make([]float64, len(m.sites))
	for s := range int32(len(m.sites)) {
		inflow := int(m.sites[s].inflow)
		least[s] = min(t.term(s, 0, 0, inflow, o.paid[s], true), t.term(s, 1, 0, inflow, o.paid[s], true))
		o.room -= least[s]
		if math.IsInf(least[s], 1) { // the site accepts no count that it can reach
			t.empty.Store(true)
			return
		}
	}
	o.addUpNodes(p, least, t.Memory)
}

// addUpNodes fills spent and touched from the leaves up, given each site's least term.
func (o *outlook) addUpNodes(p *Plan, least []float64, memory *budget.Budget) {
	// Scratch for one node, by site.
	spent, met := make([]float64, len(least)), make([]bool, len(least))
	var sites []int32
	for _, n := range p.postOrder(p.root, nil) {
		memory.Poll()
		meet := func(s int32, multipliers float64) {
			spent[s] += multipliers
			if !met[s] {
				met[s] = true
				sites = append(sites, s)
			} else {
				o.touched[n] -= least[s] // both operands have counted it
			}
		}
		if node := &p.nodes[n]; node.isLeaf() {
			members, flows := p.leafAt(n)
			for _, member := range members {
				meet(member.site, 0)
				o.touched[n] += least[member.site]
			}
			for _, f := range flows {
				u, v := members[f.u].site, members[f.v].site
				spent[u] += float64(f.toV) * o.multipliers[v]
				spent[v] += float64(f.toU) * o.multipliers[u]
			}
		} else {
			for _, operand := range [2]int32{node.a, node.b} {
				o.touched[n] += o.touched[operand]
				for i, s := range p.slotsOf(operand) {
					meet(s.site, o.spent[int(p.nodes[operand].slots.from)+i])
				}
			}
		}
		for i, s := range p.slotsOf(n) {
			o.spent[int(p.nodes[n].slots.from)+i] = spent[s.site]
		}
		for _, s := range sites {
			spent[s], met[s] = 0, false
		}
		sites = sites[:0]
	}
}

// keyTerms returns the terms of node n's slots, for a table of this many entries. Runs of slots are taken together as
// one chunk, whose terms are listed by their digits, so that a key takes few look-ups.
func (w *worker) keyTerms(n int32, entries int) (chunks [][]float64) {
	const chunkKeys = 256
	o, firstSlot := w.outlook, int(w.plan.nodes[n].slots.from)
	chunk := []float64{0}
	for i, s := range w.plan.slotsOf(n) {
		letters := w.plan.alphabet(s).letters
		if len(chunk)*len(letters) > min(chunkKeys, entries/4) {
			chunks = append(chunks, chunk)
			chunk = []float64{0}
		}
		paid := o.paid[s.site] - o.spent[firstSlot+i]
		remaining := w.plan.model.sites[s.site].inflow - s.seen
		var joined []float64
		for _, l := range letters {
			term := w.term(s.site, l.selected, int(l.count), int(remaining), paid, !s.owned)
			for _, sum := range chunk {
				joined = append(joined, sum+term)
			}
		}
		chunk = joined
	}
	return append(chunks, chunk)
}

// dropAboveCeiling returns t without the states that the bound rules out, if it is time to look.
func (w *worker) dropAboveCeiling(n int32, t table) table {
	const idleJoins = 8 // after a pass that has dropped next to nothing
	t.rest = max(t.rest, 1) - 1
	if t.values.Len() < leastPruned || t.rest > 0 && !w.plan.nodes[n].costly {
		return t
	}
	chunks := w.keyTerms(n, t.values.Len())
	most := w.outlook.room + w.outlook.touched[n] // what is left once the sites that the table has not met are paid
	e := w.entries(&t)
	defer e.free(w.Memory)
	dropped := budget.Alloc[uint8](w.Memory, len(e.keys))
	defer budget.Free(w.Memory, dropped)
	w.inBlocks(len(e.keys), func(from, to int) {
		for i := from; i < to; i++ {
			cell, _ := e.values.Cell(int(e.place(i)), 0)
			bound, key := float64(cell.Cost), e.keys[i]
			for _, chunk := range chunks {
				bound += chunk[key%uint64(len(chunk))]
				key /= uint64(len(chunk))
			}
			dropped[i] = flag(bound > most)
		}
	})
	w.spend(float64(len(e.keys)) * float64(6+3*len(chunks)))
	result := w.keep(&e, dropped)
	result.pruning = t.pruning
	if 16*len(result.keys) > 15*len(e.keys) {
		result.rest = idleJoins
	}
	t.free(w.Memory)
	return result
}
