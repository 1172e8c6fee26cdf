package dp

import (
	"slices"

	"resdom/gosrc/internal/value"
)

// maxLeafVariables bounds the variables of a leaf, whose table is made by
// trying every selection of them.
const maxLeafVariables = 4

// leaf is a group of links, or a relation. A selection of a leaf has bit i set
// when its member i is selected.
type leaf struct {
	members, flows span
	relation       int32 // or none
}

// member is a site that a leaf's links touch.
type member struct {
	slot      // the leaf that owns a site also reports its selection
	open bool // the site has links elsewhere, and so a digit in the key
}

// flow is a link between two members.
type flow struct{ u, v, toU, toV, flipU, flipV uint8 }

func (p *Plan) leafAt(n int32) ([]member, []flow) {
	l := p.leaves[p.nodes[n].b]
	return p.members[l.members.from:l.members.to], p.flows[l.flows.from:l.flows.to]
}

// addLeaf makes a leaf of as many of the first links as fit, and returns the others.
func (p *planner) addLeaf(links []int32) (int32, []int32) {
	firstMember, firstFlow, variables := len(p.members), len(p.flows), 0
	isNewVariable := func(s int32) int {
		if p.place[s] == 0 && p.model.rule(s).variable {
			return 1
		}
		return 0
	}
	enrol := func(s int32, added uint8) uint8 {
		if p.place[s] == 0 {
			p.members = append(p.members, member{slot: slot{site: s}})
			p.place[s] = int32(len(p.members) - firstMember)
		}
		m := &p.members[firstMember+int(p.place[s])-1]
		m.seen += int32(added)
		m.links++
		return uint8(p.place[s] - 1)
	}
	for ; len(links) > 0 && len(p.members)-firstMember < maxSlots-1; links = links[1:] {
		l := p.model.links[links[0]]
		variables += isNewVariable(l.u) + isNewVariable(l.v)
		if variables > maxLeafVariables {
			break
		}
		u, v := enrol(l.u, l.toU), enrol(l.v, l.toV)
		p.flows = append(p.flows, flow{u: u, v: v, toU: l.toU, toV: l.toV, flipU: l.flipU, flipV: l.flipV})
	}
	return p.closeLeaf(firstMember, firstFlow), links
}

// addLoneLeaf makes a leaf for a site without links, which still has a price and a rule.
func (p *planner) addLoneLeaf(s int32) int32 {
	p.members = append(p.members, member{slot: slot{site: s}})
	return p.closeLeaf(len(p.members)-1, len(p.flows))
}

// closeLeaf makes a leaf of the last members and flows.
func (p *planner) closeLeaf(firstMember, firstFlow int) int32 {
	t := outline{slots: p.scratch[0][:0], states: 1, work: joinOverhead}
	for i := firstMember; i < len(p.members); i++ {
		m := &p.members[i]
		p.place[m.site] = 0
		// The first leaf with a variable pays its price.
		m.owned = !p.owned[m.site] && int(m.site) < p.model.variables
		p.owned[m.site] = true
		m.open = p.settle(&m.slot)
		if m.open {
			t.slots = append(t.slots, m.slot)
		}
		if p.model.rule(m.site).variable {
			t.states *= 2
		}
	}
	p.scratch[0] = t.slots
	t.states = min(t.states, p.space(t.slots))
	p.leaves = append(p.leaves, leaf{
		members:  newSpan(firstMember, len(p.members)),
		flows:    newSpan(firstFlow, len(p.flows)),
		relation: none,
	})
	return p.addNode(none, int32(len(p.leaves)-1), t)
}

// selections returns the members that must be selected, and those that are free.
func (p *Plan) selections(members []member) (forced, free uint64) {
	for i, m := range members {
		if r := p.alphabet(m.slot).rule; r.variable {
			free |= 1 << i
		} else if r.counters[0].AcceptsNothing() {
			forced |= 1 << i
		}
	}
	return forced, free
}

// countFlows sets what a selection adds to each member's counter.
func countFlows(counts []int, flows []flow, selection uint64) {
	clear(counts)
	for _, f := range flows {
		counts[f.u] += int(uint8(selection>>f.v)&1^f.flipV) * int(f.toU)
		counts[f.v] += int(uint8(selection>>f.u)&1^f.flipU) * int(f.toV)
	}
}

// choice is a selection of a leaf that no member rejects, and the state it gives.
type choice struct{ selection, state uint64 }

// keyedChoices appends a leaf's choices, with keys as states.
func (p *Plan) keyedChoices(choices []choice, n int32) []choice {
	members, flows := p.leafAt(n)
	var counts [maxSlots]int
	try := func(selection uint64) {
		countFlows(counts[:len(members)], flows, selection)
		var key uint64
		for i, m := range slices.Backward(members) {
			a := p.alphabet(m.slot)
			digit := a.digit(uint8(selection>>i&1), counts[i])
			if digit == dead {
				return
			}
			key = key*a.radix() + uint64(digit)
		}
		choices = append(choices, choice{selection: selection, state: key})
	}
	if r := p.leaves[p.nodes[n].b].relation; r != none {
		for _, row := range p.model.relations[r].rows {
			try(row)
		}
		return choices
	}
	forced, free := p.selections(members)
	try(forced)
	for chosen := -free & free; chosen != 0; chosen = (chosen - free) & free { // each other subset of free
		try(forced | chosen)
	}
	return choices
}

// price returns the cost and size that a leaf pays for a selection.
func price(members []member, selection uint64, prices []value.Price) (term value.Term) {
	for i, m := range members {
		if m.owned {
			term = term.Plus(prices[m.site][selection>>i&1])
		}
	}
	return term
}

// choices returns a leaf's choices in the worker's scratch.
func (w *worker) choices(n int32) []choice {
	if w.affine != nil {
		w.leafChoices = w.affine.choices(w.leafChoices[:0], n)
	} else {
		w.leafChoices = w.plan.keyedChoices(w.leafChoices[:0], n)
	}
	return w.leafChoices
}

// leafTable adds up a leaf's choices by their states.
func (w *worker) leafTable(n int32) table {
	members, _ := w.plan.leafAt(n)
	choices := w.choices(n)
	var t table
	size := 0
	if w.affine != nil {
		size = 1 << len(w.affine.mapping(n).directions)
	} else {
		var buffer [1 << maxLeafVariables]uint64
		keys := buffer[:0]
		for _, c := range choices {
			keys = append(keys, c.state)
		}
		slices.Sort(keys)
		t.keys = w.copyKeys(slices.Compact(keys))
		size = len(t.keys)
	}
	w.leafAt, w.leafTerms = w.leafAt[:0], w.leafTerms[:0]
	for _, c := range choices {
		at, _ := t.find(c.state)
		w.leafAt = append(w.leafAt, int32(at))
		w.leafTerms = append(w.leafTerms, price(members, c.selection, w.Prices))
	}
	t.values = w.Kind.Sum(size, w.leafAt, w.leafTerms, w.Memory)
	return t
}
