package dp

import (
	"math"
	"slices"

	"resdom/gosrc/internal/value"
)

// Limits of a table's representation.
const (
	maxSlots   = 63
	MaxWidth   = maxSlots - 1 // of an order that a plan can follow
	maxKeys    = 1 << 62      // keys leave their top bit free
	maxEntries = 1 << 30      // entries are indexed by int32
)

// slot is a site as one table sees it.
type slot struct {
	site     int32
	seen     int32 // the most that the links counted so far can add
	links    int32 // counted so far, with relations
	alphabet int32
	owned    bool // the table includes the site's price
}

// span is a run of elements in one of a plan's flat arrays.
type span struct{ from, to int32 }

func newSpan(from, to int) span { return span{from: int32(from), to: int32(to)} }

// node is one table of a plan. A key is the number whose digits are its slots'
// states, with the first slot least significant.
type node struct {
	a, b   int32 // the operands, with the larger first; a is none for a leaf, and b indexes leaves
	slots  span
	states float32 // estimated
	work   float32 // estimated nanoseconds, without the operands'
	costly bool    // its parent's other operand is large too, so each of its states meets many
}

// none stands for no node, site, link or place.
const none = -1

func (n *node) isLeaf() bool { return n.a == none }

// Plan is a tree of joins that computes a model's total value.
type Plan struct {
	model   *Model
	nodes   []node // operands come before their join; a few nodes are unused
	slots   []slot
	leaves  []leaf
	members []member
	flows   []flow
	root    int32 // none for a model without sites

	work   float64
	states float64
	fits   bool // every key fits a word
	bytes  int64
}

// Work returns the estimated time of a run on one thread, in nanoseconds.
func (p *Plan) Work() float64 { return p.work }

// Fits reports whether the plan's tables can be represented at all.
func (p *Plan) Fits() bool { return p.fits }

// Need estimates the bytes that a run takes at its peak. The estimate is
// generous where few states turn out to be reachable.
func (p *Plan) Need(kind value.Kind) float64 { return need(p.states, kind) }

// Enough is Need with counts as long as they can get, and with the keys of sparse tables.
func (p *Plan) Enough(kind value.Kind) float64 {
	entry := float64(kind.EntryBytes())
	if kind.Count == value.Exact { // a count has up to a bit for each variable, where 128 were allowed for
		entry *= 1 + float64(p.model.variables)/128
	}
	if p.model.modulus != 2 {
		entry += 8
	}
	return 3*p.states*entry + 2*tableOverhead*float64(len(p.nodes))
}

// need allows for an operand, a result and a checkpoint of this many states.
func need(states float64, kind value.Kind) float64 { return 3 * states * float64(kind.EntryBytes()) }

func (p *Plan) slotsOf(n int32) []slot { return p.slots[p.nodes[n].slots.from:p.nodes[n].slots.to] }

func (p *Plan) alphabet(s slot) *alphabet { return p.model.alphabets.all[s.alphabet] }

// space returns the number of possible keys on these slots.
func (p *Plan) space(slots []slot) float64 {
	space := 1.0
	for _, s := range slots {
		space *= float64(p.alphabet(s).radix())
	}
	return space
}

// bound returns the most states that a table on these slots can have.
func (p *Plan) bound(slots []slot, space float64) float64 {
	if !p.model.sparse {
		return space
	}
	// The paper's bound, which compress.go extends to shifts.
	return min(space, math.Pow(float64(p.model.modulus), float64(len(slots))))
}

// postOrder lists the nodes of root's subtree, operands first. It leaves out
// the subtree of any node that skip accepts.
func (p *Plan) postOrder(root int32, skip func(n int32) bool) []int32 {
	var reversed []int32
	for stack := []int32{root}; len(stack) > 0; {
		n := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		if skip != nil && skip(n) {
			continue
		}
		reversed = append(reversed, n)
		if node := &p.nodes[n]; !node.isLeaf() {
			stack = append(stack, node.a, node.b)
		}
	}
	slices.Reverse(reversed)
	return reversed
}
