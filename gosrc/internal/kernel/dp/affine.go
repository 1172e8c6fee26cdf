package dp

import (
	"math/bits"
	"slices"

	"resdom/gosrc/internal/budget"
)

// Mod 2, the reachable states of a table form an affine subspace. Such a table
// needs no keys: it is indexed by coordinates, and a join is a linear map that
// is known before any value is.

const maxDimension = 30 // of a table, whose entries are indexed by int32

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
	// In the order of the Gray code, so that each source differs from the last by one vector.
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

// packedMapping is where a mapping lies in vectors: its origin, and then this many directions and kernel vectors.
type packedMapping struct {
	at                        int32
	directions, kernel, shift uint8
}

func (p *affinePlan) mapping(n int32) mapping {
	m := p.mappings[n]
	vectors := p.vectors[m.at:]
	return mapping{
		origin:     vectors[0],
		directions: vectors[1:][:m.directions],
		kernel:     vectors[1+int(m.directions):][:m.kernel],
		shift:      m.shift,
	}
}

// choices appends a leaf's choices, with coordinates as states.
func (p *affinePlan) choices(choices []choice, n int32) []choice {
	m := p.mapping(n)
	for state := range uint64(1) << len(m.directions) {
		m.eachSource(state, func(selection uint64) bool {
			choices = append(choices, choice{selection: selection, state: state})
			return true
		})
	}
	return choices
}

// bitPair is two rows of bits, one bit for each slot or axis.
type bitPair struct{ selections, counts uint64 }

func (p bitPair) xor(q bitPair) bitPair {
	return bitPair{selections: p.selections ^ q.selections, counts: p.counts ^ q.counts}
}

func (p bitPair) meets(q bitPair) bool { return p.selections&q.selections|p.counts&q.counts != 0 }

// lowest returns the first bit, by which a pivot is known.
func (p bitPair) lowest() bitPair {
	if p.selections != 0 {
		return bitPair{selections: p.selections & -p.selections, counts: 0}
	}
	return bitPair{selections: 0, counts: p.counts & -p.counts}
}

// effect is what a source, or a difference of two, comes to.
type effect struct {
	source uint64
	faults bitPair // where the operands' selections differ, and where a final count is wrong
	state  bitPair // the result's
}

func (e *effect) add(f *effect) {
	e.source ^= f.source
	e.faults = e.faults.xor(f.faults)
	e.state = e.state.xor(f.state)
}

// analyser works through a plan in post-order. Its stack holds the subspaces of
// the tables not yet joined, each as an origin and then a basis.
type analyser struct {
	*affinePlan
	stack                  []bitPair
	effects, pivots, bases []effect // effects[0] is the origin's
	kernel                 []uint64
}

// analyse finds the subspace of every table, and how it comes from those of its operands.
func (p *Plan) analyse(memory *budget.Budget) *affinePlan {
	a := &analyser{affinePlan: &affinePlan{Plan: p, mappings: make([]packedMapping, len(p.nodes)), feasible: true}}
	a.vectors = make([]uint64, 0, 2*len(p.nodes)+len(p.slots))
	for i, n := range p.postOrder(p.root, nil) {
		memory.PollAt(i)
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

// leafEffects lists the effect of a leaf's forced selection, and then that of selecting each free member.
func (a *analyser) leafEffects(n int32) {
	members, flows := a.leafAt(n)
	forced, free := a.selections(members)
	var counts [maxSlots]int
	measure := func(selection, constant uint64) effect {
		countFlows(counts[:len(members)], flows, selection)
		e, position := effect{source: selection}, 0
		for i, m := range members {
			selected := selection >> i & 1
			count := uint64(counts[i] & 1)
			checked, needed, flipped := a.finalCount(m.site, m.seen)
			wrong := count ^ (flipped & selected) ^ (needed & constant)
			e.faults.counts |= (checked & wrong) << i
			if m.open {
				e.state = e.state.xor(bitPair{selections: selected << position, counts: count << position})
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

// units is the effect of each single bit of an operand's state, by slot.
type units struct{ selections, counts []effect }

// addTo adds to e the effect of a state, which is linear in its bits.
func (u *units) addTo(e *effect, state bitPair) {
	for set := state.selections; set != 0; set &= set - 1 {
		e.add(&u.selections[bits.TrailingZeros64(set)])
	}
	for set := state.counts; set != 0; set &= set - 1 {
		e.add(&u.counts[bits.TrailingZeros64(set)])
	}
}

// keep lets slot i pass into the result, at the bit kept.
func (u *units) keep(i int, kept uint64) {
	u.selections[i].state.selections = kept
	u.counts[i].state.counts = kept
}

// positionOf returns the index of a site's slot, or -1.
func positionOf(slots []slot, site int32) int {
	return slices.IndexFunc(slots, func(s slot) bool { return s.site == site })
}

// bitOf returns the bit of a site's slot, or 0.
func bitOf(slots []slot, site int32) uint64 { return 1 << (positionOf(slots, site) + 1) >> 1 }

// joinUnits returns the units of a join's operands, in scratch, and the effect of the two states of all zeros.
func (a *analyser) joinUnits(n int32) (ofA, ofB units, origin effect) {
	node := &a.nodes[n]
	left := a.slotsOf(node.a)
	right := a.slotsOf(node.b)
	out := a.slotsOf(n)
	a.pivots = append(a.pivots[:0], make([]effect, 2*(len(left)+len(right)))...)
	forA, forB := a.pivots[:2*len(left)], a.pivots[2*len(left):]
	ofA = units{selections: forA[:len(left)], counts: forA[len(left):]}
	ofB = units{selections: forB[:len(right)], counts: forB[len(right):]}
	for i, s := range left {
		ofA.keep(i, bitOf(out, s.site))
	}
	for j, s := range right {
		i := positionOf(left, s.site)
		if i < 0 {
			ofB.keep(j, bitOf(out, s.site))
			continue
		}
		// On a shared site the two selections must cancel, and the two counts add up.
		checked, needed, flipped := a.finalCount(s.site, s.seen+left[i].seen)
		ofA.selections[i].faults = bitPair{selections: 1 << i, counts: flipped << i}
		ofB.selections[j].faults = bitPair{selections: 1 << i}
		ofA.counts[i].faults.counts = checked << i
		ofB.counts[j] = ofA.counts[i]
		origin.faults.counts |= needed << i
	}
	return ofA, ofB, origin
}

// joinEffects takes the operands' subspaces off the stack. It lists the effect of their two origins, and then that
// of each vector of their bases.
func (a *analyser) joinEffects(n int32) {
	ofA, ofB, origin := a.joinUnits(n)
	node := &a.nodes[n]
	startB := len(a.stack) - 1 - int(a.mappings[node.b].directions)
	startA := startB - 1 - int(a.mappings[node.a].directions)
	a.effects = append(a.effects[:0], origin)
	a.addSubspace(&ofA, a.stack[startA:startB])
	a.addSubspace(&ofB, a.stack[startB:])
	a.stack = a.stack[:startA]
}

// addSubspace adds the effect of an operand's origin to the first effect, and lists one for each vector of its basis.
func (a *analyser) addSubspace(u *units, space []bitPair) {
	u.addTo(&a.effects[0], space[0])
	for _, vector := range space[1:] {
		at := len(a.effects)
		a.effects = append(a.effects, effect{source: 1 << (at - 1)})
		u.addTo(&a.effects[at], vector)
	}
}

// solve turns the effects of a node's sources into its mapping and its subspace.
// Low coordinates of the first operand keep their places where they can, so that
// a join reads memory in order.
func (a *analyser) solve(n int32, shift uint8) {
	a.cancelFaults()
	origin := a.effects[0]
	a.feasible = a.feasible && origin.faults == bitPair{}
	dimension := a.splitOffKernel()
	a.widest = max(a.widest, dimension)
	a.mappings[n] = packedMapping{
		at:         int32(len(a.vectors)),
		directions: uint8(dimension),
		kernel:     uint8(len(a.kernel)),
		shift:      shift,
	}
	a.vectors = append(a.vectors, origin.source)
	a.stack = append(a.stack, origin.state)
	spare := a.bases[dimension:]
	for _, e := range a.bases[:dimension] {
		for e.source == 0 { // a gap, which a high coordinate fills
			e = spare[len(spare)-1]
			spare = spare[:len(spare)-1]
		}
		a.vectors = append(a.vectors, e.source)
		a.stack = append(a.stack, e.state)
	}
	a.vectors = append(a.vectors, a.kernel...)
}

// cancelFaults is Gaussian elimination on the faults, from the last effect down to the origin. The effects that are
// left without a fault span the differences of valid sources. If the origin keeps one, no source is valid.
func (a *analyser) cancelFaults() {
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
}

// splitOffKernel is Gaussian elimination on the states. An effect without a fault stays at its place in bases if its
// state is independent of the earlier ones, and otherwise gives a vector of the kernel. The other places are left 0.
func (a *analyser) splitOffKernel() (dimension int) {
	a.pivots = a.pivots[:0]
	a.bases = a.bases[:0]
	a.kernel = a.kernel[:0]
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
			a.kernel = append(a.kernel, reduced.source)
			e = effect{}
		default:
			a.pivots = append(a.pivots, reduced)
			leads = leads.xor(reduced.state.lowest())
		}
		a.bases = append(a.bases, e)
	}
	return len(a.pivots)
}
