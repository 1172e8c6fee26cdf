package dp

import (
	"math/bits"
	"slices"

	"resdom/gosrc/internal/budget"
)

// Mod 2, the reachable states of a table form an affine subspace. Such a table
// needs no keys: it is indexed by coordinates, and a join is a linear map that
// is known before any value is.

const maxDimension = 30

// mapping says which sources give each state of an affine table: those in
// origin + Σ state_i·directions[i] + span(kernel). A source is a selection of a
// leaf, or a state of a join's first operand with one of its second above it.
type mapping struct {
	origin             uint64
	directions, kernel []uint64
	shift              uint8 // the dimension of the first operand
}

func (m *mapping) operands(source uint64) (a, b int32) {
	return int32(source & (1<<m.shift - 1)), int32(source >> m.shift)
}

// combination returns the sum of the vectors that the bits of index pick.
func combination(vectors []uint64, index uint64) (sum uint64) {
	for ; index != 0; index &= index - 1 {
		sum ^= vectors[bits.TrailingZeros64(index)]
	}
	return sum
}

// eachSource calls visit on the sources of a state until it returns false.
func (m *mapping) eachSource(state uint64, visit func(source uint64) bool) {
	source := m.origin ^ combination(m.directions, state)
	for t := uint64(1); visit(source) && t>>len(m.kernel) == 0; t++ {
		source ^= m.kernel[bits.TrailingZeros64(t)]
	}
}

// affinePlan holds the mapping of every node of a plan mod 2.
type affinePlan struct {
	*Plan
	vectors  []uint64
	mappings []packedMapping
	feasible bool
	widest   int // dimension; the analysis stops at the first past maxDimension
}

type packedMapping struct {
	at                        int32
	directions, kernel, shift uint8
}

func (p *affinePlan) mapping(n int32) mapping {
	m := p.mappings[n]
	vectors := p.vectors[m.at:]
	return mapping{vectors[0], vectors[1:][:m.directions], vectors[1+int(m.directions):][:m.kernel], m.shift}
}

// choices appends a leaf's choices, with coordinates as states.
func (p *affinePlan) choices(choices []choice, n int32) []choice {
	m := p.mapping(n)
	for state := range uint64(1) << len(m.directions) {
		m.eachSource(state, func(selection uint64) bool {
			choices = append(choices, choice{selection, state})
			return true
		})
	}
	return choices
}

// bitPair is two rows of bits, one bit for each slot or axis.
type bitPair struct{ selections, counts uint64 }

func (p bitPair) xor(q bitPair) bitPair {
	return bitPair{p.selections ^ q.selections, p.counts ^ q.counts}
}

func (p bitPair) meets(q bitPair) bool { return p.selections&q.selections|p.counts&q.counts != 0 }

func (p bitPair) lowest() bitPair {
	if p.selections != 0 {
		return bitPair{p.selections & -p.selections, 0}
	}
	return bitPair{0, p.counts & -p.counts}
}

// effect is what a source, or a difference of two, comes to.
type effect struct {
	source uint64
	faults bitPair // where the operands' selections differ, and where a final count is wrong
	state  bitPair // the result's
}

func (e *effect) add(f *effect) {
	e.source, e.faults, e.state = e.source^f.source, e.faults.xor(f.faults), e.state.xor(f.state)
}

// analyser works through a plan in post-order. Its stack holds the subspaces of
// the tables not yet joined, each as an origin and then a basis.
type analyser struct {
	*affinePlan
	stack                  []bitPair
	effects, pivots, bases []effect // effects[0] is the origin's
	kernel                 []uint64
}

func (p *Plan) analyse(memory *budget.Budget) *affinePlan {
	a := &analyser{affinePlan: &affinePlan{Plan: p, mappings: make([]packedMapping, len(p.nodes)), feasible: true}}
	a.vectors = make([]uint64, 0, 2*len(p.nodes)+len(p.slots))
	for i, n := range p.postOrder(p.root, nil) {
		if i%256 == 0 {
			memory.Poll()
		}
		shift := uint8(0)
		if node := &p.nodes[n]; node.isLeaf() {
			a.leafEffects(n)
		} else {
			shift = a.mappings[node.a].directions
			a.joinEffects(n)
		}
		a.solve(n, shift)
		if !a.feasible || a.widest > maxDimension {
			break
		}
	}
	return a.affinePlan
}

// finalCount returns, for a slot whose count is complete, the parity that it
// needs when unselected and whether selection flips that. Otherwise checked is 0.
func (a *analyser) finalCount(s int32, seen int32) (checked, needed, flipped uint64) {
	site := a.model.sites[s]
	if site.inflow == 0 || seen < site.inflow {
		return 0, 0, 0
	}
	return 1, uint64(site.parity & 1), uint64(site.parity^site.parity>>1) & 1
}

func (a *analyser) leafEffects(n int32) {
	members, flows := a.leafAt(n)
	forced, free := a.selections(members)
	var counts [maxSlots]int
	measure := func(selection, constant uint64) effect {
		countFlows(counts[:len(members)], flows, selection)
		e, position := effect{source: selection}, 0
		for i, m := range members {
			selected, count := selection>>i&1, uint64(counts[i]&1)
			checked, needed, flipped := a.finalCount(m.site, m.seen)
			e.faults.counts |= checked & (count ^ flipped&selected ^ needed&constant) << i
			if m.open {
				e.state = e.state.xor(bitPair{selected << position, count << position})
				position++
			}
		}
		return e
	}
	a.effects = append(a.effects[:0], measure(forced, 1))
	for i, m := range members {
		if free>>i&1 != 0 {
			a.effects = append(a.effects, measure(1<<i, 0))
		} else if a.model.rule(m.site).counters[forced>>i&1].AcceptsNothing() {
			a.feasible = false
		}
	}
}

func (a *analyser) joinEffects(n int32) {
	node := &a.nodes[n]
	left, right, out := a.slotsOf(node.a), a.slotsOf(node.b), a.slotsOf(n)
	position := func(slots []slot, site int32) int {
		return slices.IndexFunc(slots, func(s slot) bool { return s.site == site })
	}
	bit := func(slots []slot, site int32) uint64 { return 1 << (position(slots, site) + 1) >> 1 }
	// units[operand][row][slot] is the effect of one bit of an operand's state.
	var units [2][2][]effect
	a.pivots = append(a.pivots[:0], make([]effect, 2*(len(left)+len(right)))...)
	units[0][0], units[0][1] = a.pivots[:len(left)], a.pivots[len(left):2*len(left)]
	units[1][0], units[1][1] = a.pivots[2*len(left):][:len(right)], a.pivots[2*len(left)+len(right):]
	for i, s := range left {
		kept := bit(out, s.site)
		units[0][0][i].state.selections, units[0][1][i].state.counts = kept, kept
	}
	var origin effect
	for j, s := range right {
		i := position(left, s.site)
		if i < 0 {
			kept := bit(out, s.site)
			units[1][0][j].state.selections, units[1][1][j].state.counts = kept, kept
			continue
		}
		checked, needed, flipped := a.finalCount(s.site, s.seen+left[i].seen)
		units[0][0][i].faults, units[1][0][j].faults = bitPair{1 << i, flipped << i}, bitPair{1 << i, 0}
		units[0][1][i].faults.counts = checked << i
		units[1][1][j] = units[0][1][i]
		origin.faults.counts |= needed << i
	}
	dimensions := [2]int{int(a.mappings[node.a].directions), int(a.mappings[node.b].directions)}
	spaces := a.stack[len(a.stack)-dimensions[0]-dimensions[1]-2:]
	a.stack, a.effects = a.stack[:len(a.stack)-len(spaces)], append(a.effects[:0], origin)
	for operand, dimension := range dimensions {
		for k, vector := range spaces[:dimension+1] {
			var e effect
			for row, set := range [2]uint64{vector.selections, vector.counts} {
				for ; set != 0; set &= set - 1 {
					e.add(&units[operand][row][bits.TrailingZeros64(set)])
				}
			}
			if k == 0 {
				a.effects[0].add(&e)
			} else {
				e.source = 1 << (len(a.effects) - 1)
				a.effects = append(a.effects, e)
			}
		}
		spaces = spaces[dimension+1:]
	}
}

// solve turns the effects of a node's sources into its mapping and its subspace.
// Low coordinates of the first operand keep their places where they can, so that
// a join reads memory in order.
func (a *analyser) solve(n int32, shift uint8) {
	a.pivots = a.pivots[:0]
	for i := len(a.effects) - 1; i >= 0; i-- {
		e := &a.effects[i]
		for k := range a.pivots {
			if pivot := &a.pivots[k]; e.faults.meets(pivot.faults.lowest()) {
				e.add(pivot)
			}
		}
		if e.faults != (bitPair{}) {
			a.pivots = append(a.pivots, *e)
		}
	}
	origin := a.effects[0]
	a.feasible = a.feasible && origin.faults == bitPair{}
	a.pivots, a.bases, a.kernel = a.pivots[:0], a.bases[:0], a.kernel[:0]
	var leads bitPair // the pivots' lowest bits
	for _, e := range a.effects[1:] {
		reduced := e
		for k := 0; k < len(a.pivots) && reduced.state.meets(leads); k++ {
			if pivot := &a.pivots[k]; reduced.state.meets(pivot.state.lowest()) {
				reduced.add(pivot)
			}
		}
		switch {
		case e.faults != bitPair{}:
			e = effect{}
		case reduced.state == bitPair{}:
			a.kernel, e = append(a.kernel, reduced.source), effect{}
		default:
			a.pivots, leads = append(a.pivots, reduced), leads.xor(reduced.state.lowest())
		}
		a.bases = append(a.bases, e)
	}
	dimension := len(a.pivots)
	a.mappings[n] = packedMapping{int32(len(a.vectors)), uint8(dimension), uint8(len(a.kernel)), shift}
	a.vectors, a.stack = append(a.vectors, origin.source), append(a.stack, origin.state)
	spare := a.bases[dimension:]
	for _, e := range a.bases[:dimension] {
		for e.source == 0 {
			e, spare = spare[len(spare)-1], spare[:len(spare)-1]
		}
		a.vectors, a.stack = append(a.vectors, e.source), append(a.stack, e.state)
	}
	a.vectors, a.widest = append(a.vectors, a.kernel...), max(a.widest, dimension)
}
