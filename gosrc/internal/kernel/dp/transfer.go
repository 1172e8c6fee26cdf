package dp

import (
	"encoding/binary"
	"slices"

	"resdom/gosrc/internal/budget"
	"resdom/gosrc/internal/value"
)

// Transfer is a plan with the diagram of the states that each table can reach, as in the transfer-matrix method.
// Along a row of a grid, say, no selected vertex is next to an undominated one, which leaves 2.414^width of the
// 3^width states. A run prunes nothing, so its work is known exactly.
type Transfer struct {
	*Plan
	*diagrams
	reached []diagram // for each node
	acting  [][]int32 // for each join, the action of each state of its second operand
	actions []action
	named   map[string]int32
	images  map[[2]int32]image

	moves    float64 // products of values, in a whole run
	largest  int64
	slowness float64 // how many times MoveWork a product takes
}

// action is what one state of a join's second operand does to the keys of the first, from some digit down.
type action struct {
	digits   []int16 // by the digit that is read, the one that is written, or dead; one entry if none is read
	radix    int     // of the written digit; 0 if the join forgets the one that is read
	below    int32
	reads    bool
	identity bool // it changes no key
}

// image is what an action makes of a set, with the number of keys that survive it.
type image struct {
	set   diagram
	moves float64
}

// mostPartners is the most states in a second operand.
const mostPartners = 1 << 10

// Transfer returns the plan's diagrams.
// It returns nil if the plan joins large tables with each other, or has over most moves.
func (p *Plan) Transfer(most float64, memory *budget.Budget, spend func(work float64)) *Transfer {
	const stepWork, stepBytes, batch = 500, 160, 256
	if !p.fits || p.root == none {
		return nil
	}
	steps := 0
	t := &Transfer{
		Plan:     p,
		reached:  make([]diagram, len(p.nodes)),
		acting:   make([][]int32, len(p.nodes)),
		actions:  []action{{identity: true}},
		named:    map[string]int32{},
		images:   map[[2]int32]image{},
		slowness: 1,
	}
	t.diagrams = newDiagrams(func() {
		steps++
		if steps%batch == 0 {
			memory.Reserve(batch * stepBytes)
			spend(batch * stepWork)
		}
	})
	var l layout
	for _, n := range p.postOrder(p.root, nil) {
		switch node := &p.nodes[n]; {
		case node.isLeaf():
			t.reached[n] = t.leafDiagram(n)
		case t.size(t.reached[node.b]) > mostPartners:
			return nil
		default:
			p.layOut(&l, n)
			t.reach(n, &l)
		}
		t.largest = max(t.largest, t.size(t.reached[n]))
		if t.moves > most || t.largest > maxEntries {
			return nil
		}
	}
	return t
}

// Width returns one less than the most sites in a table.
func (t *Transfer) Width() (width int) {
	for n := range t.nodes {
		width = max(width, len(t.slotsOf(int32(n)))-1)
	}
	return width
}

// Moves returns the number of products of two values in a run.
func (t *Transfer) Moves() float64 { return t.moves }

// Work returns the time of a run on one thread, in nanoseconds.
func (t *Transfer) Work(kind value.Kind) float64 {
	return t.moves*t.slowness*MoveWork(kind) + transferOverhead*float64(len(t.nodes))
}

// transferOverhead is the nanoseconds that a join on diagrams takes beside its products.
const transferOverhead = 20 * joinOverhead

// MoveWork returns the nanoseconds of one of a transfer's products.
func MoveWork(kind value.Kind) float64 { return 0.8 + 0.12*float64(kind.EntryBytes()) }

// Need estimates the bytes that a run takes at its peak.
func (t *Transfer) Need(kind value.Kind) float64 { return need(float64(t.largest), kind) }

// Run fills the tables. It takes no ceiling.
func (t *Transfer) Run(options Options) *Tables { return t.run(options, t) }

func (t *Transfer) leafDiagram(n int32) diagram {
	var keys, radices []uint64
	for _, c := range t.keyedChoices(nil, n) {
		keys = append(keys, c.state)
	}
	for _, s := range t.slotsOf(n) {
		radices = append(radices, t.alphabet(s).radix())
	}
	slices.Sort(keys)
	return t.of(slices.Compact(keys), radices)
}

// reach sets a join's actions and its diagram.
func (t *Transfer) reach(n int32, l *layout) {
	a, b := t.reached[t.nodes[n].a], t.reached[t.nodes[n].b]
	for place := range int(t.size(b)) {
		act := t.actionOf(l, t.key(b, place))
		made := t.image(act, a)
		t.acting[n] = append(t.acting[n], act)
		t.reached[n] = t.union(t.reached[n], made.set)
		t.moves += made.moves
	}
}

// actionOf returns the action of a key of the second operand. The first one's digits keep their order in the result.
func (t *Transfer) actionOf(l *layout, key uint64) (act int32) {
	var digitsB [2 * maxSlots]int16
	for _, i := range l.orderB {
		digitsB[i] = int16(key % l.axes[i].b.radix())
		key /= l.axes[i].b.radix()
	}
	read := func(i, radix int) {
		x := &l.axes[i]
		digits := slices.Repeat([]int16{dead}, int(x.a.radix()))
		for digit, own := range x.a.letters {
			digits[digit] = int16(digit)
			if x.b != nil {
				digits[digit] = x.out.combine(own, x.b.letters[digitsB[i]])
			}
		}
		identity := x.b == nil && t.actions[act].identity
		act = t.intern(action{digits: digits, radix: radix, below: act, reads: true, identity: identity})
	}
	next := 0
	for _, i := range l.orderOut {
		radix := int(l.axes[i].out.radix())
		if i >= l.slotsA { // b brings the digit
			act = t.intern(action{digits: []int16{digitsB[i]}, radix: radix, below: act})
			continue
		}
		for ; next < i; next++ { // the join forgets these
			read(next, 0)
		}
		read(i, radix)
		next++
	}
	for ; next < l.slotsA; next++ {
		read(next, 0)
	}
	return act
}

// intern returns the number of an action, which is the same for equal ones.
func (t *Transfer) intern(a action) int32 {
	t.step()
	name := binary.LittleEndian.AppendUint32(t.name[:0], uint32(a.below))
	name = binary.LittleEndian.AppendUint32(name, uint32(a.radix))
	name = append(name, flag(a.reads))
	for _, digit := range a.digits {
		name = binary.LittleEndian.AppendUint16(name, uint16(digit))
	}
	t.name = name
	act, known := t.named[string(name)]
	if !known {
		act = int32(len(t.actions))
		t.actions = append(t.actions, a)
		t.named[string(name)] = act
	}
	return act
}

// under returns the part of a set that an action's entry for a digit applies to.
func (t *Transfer) under(a *action, d diagram, digit int) diagram {
	if a.reads {
		return t.forks[d].children[digit]
	}
	return d
}

// image applies an action to a set, digit by digit, and remembers the outcome.
func (t *Transfer) image(act int32, d diagram) image {
	a := t.actions[act]
	if d == noKeys || a.identity {
		return image{set: d, moves: float64(t.size(d))}
	}
	made, known := t.images[[2]int32{act, d}]
	if known {
		return made
	}
	t.step()
	children := make([]diagram, max(1, a.radix))
	for digit, out := range a.digits {
		if out != dead {
			part := t.image(a.below, t.under(&a, d, digit))
			children[out] = t.union(children[out], part.set)
			made.moves += part.moves
		}
	}
	made.set = children[0]
	if a.radix > 0 {
		made.set = t.fork(children)
	}
	t.images[[2]int32{act, d}] = made
	return made
}
