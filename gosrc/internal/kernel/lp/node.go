// Package lp bounds a model's cost from below, by relaxing its rows: a Node with Lagrange
// multipliers, and a Program by the simplex method, with cuts.
package lp

import (
	"math"

	"resdom/gosrc/internal/engine"
	"resdom/gosrc/internal/kernel/propagate"
	"resdom/gosrc/internal/model"
)

// Node is a partial selection in a search, with a Lagrangian bound on what is left.
//
// A subproblem is a scope: a list of items, of which the first stand for the model's rows, each with
// the variable that gates it, and the rest for its relations. A subproblem only ever rearranges its
// own slice, so the scopes of a whole branch share one array.
type Node struct {
	*model.Model
	Trail       *propagate.Trail
	Multipliers []float64 // by item; kept from one scope to the next
	Binding     []bool    // for the items of the last scope tightened: its constraint can still break
	Places      []int32   // scratch, by item; all 0 between uses

	task   *engine.Task
	counts *propagate.Counts
	cost   int64 // of the first literals of the trail
	costed int

	queue       []int32
	relationsOf map[int32][]int32 // the items of the relations that each variable is in

	terms   []term
	links   []link
	margin  float64 // covers rounding
	average []float64
}

// NewNode returns the root of a search of a model, and the scope of all of it. The task pays for its work and memory.
func NewNode(t *engine.Task, m *model.Model) (*Node, []int32) {
	items := len(m.Rows) + len(m.Relations)
	bytes := propagate.Bytes(m) + 250*int64(items) + 16*int64(m.Traits().Terms)
	t.Memory.Reserve(bytes)
	t.Spend(engine.Work(bytes))
	n := &Node{
		Model:       m,
		task:        t,
		Multipliers: make([]float64, items),
		Binding:     make([]bool, items),
		Places:      make([]int32, items),
	}
	n.Trail, n.counts = propagate.New(m)
	n.relationsOf = map[int32][]int32{}
	for i, relation := range m.Relations {
		for _, v := range relation.Scope {
			n.relationsOf[v] = append(n.relationsOf[v], int32(len(m.Rows)+i))
		}
	}
	return n, model.Indices(items)
}

// Spend passes the trail's work on to the task, which may pause.
func (n *Node) Spend() {
	work := n.Trail.Work
	n.Trail.Work = 0
	n.task.Spend(work)
}

// Free reports whether an item has a variable without a value.
func (n *Node) Free(item int32) bool { return int(item) < n.Variables() && n.Trail.Free(item) }

// Decide gives a free variable a value.
func (n *Node) Decide(v int32, selected bool) {
	n.Trail.Assign(model.Is(v, selected), propagate.Reason{})
}

// Cost returns the cost of the variables that are selected so far.
func (n *Node) Cost() int64 {
	for ; n.costed < len(n.Trail.Lits); n.costed++ {
		n.cost += n.costOf(n.Trail.Lits[n.costed])
	}
	return n.cost
}

func (n *Node) costOf(l model.Lit) int64 {
	return n.Costs[l.Variable()] * int64(model.Bit(l.Positive()))
}

// Undo frees the variables that were assigned after the trail had this length.
func (n *Node) Undo(length int) {
	for ; n.costed > length; n.costed-- {
		n.cost -= n.costOf(n.Trail.Lits[n.costed-1])
	}
	n.Trail.Backtrack(length)
}

// Selection returns the selected variables, in buffer.
func (n *Node) Selection(buffer []bool) []bool {
	buffer = buffer[:0]
	for v := range int32(n.Variables()) {
		buffer = append(buffer, n.Trail.Selected(v))
	}
	n.Trail.Work += float64(2 * len(buffer))
	return buffer
}

// Members calls visit with the free variables that an item's constraint speaks of, its gate aside.
func (n *Node) Members(item int32, visit func(v int32)) {
	if relation := int(item) - len(n.Rows); relation >= 0 {
		for _, v := range n.Relations[relation].Scope {
			if n.Trail.Free(v) {
				visit(v)
			}
		}
		return
	}
	for _, term := range n.Rows[item].Terms {
		if n.Trail.Values[term.Lit] == propagate.Unset {
			visit(term.Variable())
		}
	}
}

// slack returns how far an item's constraint is from being decided.
func (n *Node) slack(item int32) (slack int32) {
	if int(item) < len(n.Rows) {
		low, high := n.counts.Range(item)
		return high - low
	}
	n.Members(item, func(int32) { slack++ })
	return slack
}

// Tighten propagates. It then moves to the front, and returns, the items that are free or binding: a tight scope.
// It returns false if there is no solution.
func (n *Node) Tighten(scope []int32) ([]int32, bool) {
	if _, ok := n.Trail.Propagate(); !ok {
		return nil, false
	}
	kept := 0
	for i, item := range scope {
		if int(item) < len(n.Rows) {
			n.Binding[item] = !n.counts.Settled(item)
		} else {
			n.Binding[item] = n.slack(item) > 0
		}
		if n.Binding[item] || n.Free(item) {
			scope[i], scope[kept] = scope[kept], item
			kept++
		}
	}
	n.Trail.Work += float64(6 * len(scope))
	return scope[:kept], true
}

// Room returns what the free variables must cost less than, for a total below limit.
func (n *Node) Room(limit int64) int64 {
	if limit == model.Unsolved {
		return model.Unsolved
	}
	return limit - n.Cost()
}

// enough returns a bound past which the free variables cannot keep the total below limit.
func (n *Node) enough(limit int64) float64 {
	if limit == model.Unsolved {
		return math.Inf(1)
	}
	return math.Nextafter(float64(n.Room(limit)-1), math.Inf(1))
}

// Least returns the cost of a scope's free variables if just those that cost less than nothing are selected.
func (n *Node) Least(scope []int32) (cost int64) {
	for _, item := range scope {
		if n.Free(item) {
			cost += min(0, n.Costs[item])
		}
	}
	return cost
}

// Bound returns a cost that the free variables of a tight scope cannot go below. It takes up to
// this many subgradient steps, and stops once the total is seen to reach limit.
func (n *Node) Bound(scope []int32, limit int64, steps int) int64 {
	return max(n.Least(scope), ceiling(n.climb(scope, n.enough(limit), steps)))
}

// RaiseRoot propagates and bounds the root, and gives the task the bound. It returns the tight scope,
// or false if there is no solution.
func (n *Node) RaiseRoot(scope []int32, steps int) ([]int32, bool) {
	scope, ok := n.Tighten(scope)
	if ok {
		n.task.Raise(n.Cost() + n.Bound(scope, n.task.Cost, steps))
	}
	return scope, ok
}

// Reduce propagates, bounds, and fixes each variable whose other value the bound rules out
// (reduced-cost fixing), until little more comes of it. It returns the tight scope, or false
// if no total is below *limit, which may fall while the task is paused.
func (n *Node) Reduce(scope []int32, limit *int64, steps int) ([]int32, bool) {
	// On a long, thin model each round may fix only the next variable. So few rounds are allowed that gain little.
	const littleShare, mostLeanRounds = 256, 16
	for lean := 0; ; steps /= 2 {
		var ok bool
		scope, ok = n.Tighten(scope)
		if !ok || n.Least(scope) >= n.Room(*limit) {
			return nil, false
		}
		if len(scope) == 0 {
			return scope, true
		}
		bound := n.climb(scope, n.enough(*limit), steps)
		before := len(n.Trail.Lits)
		slack := n.enough(*limit) - bound
		if slack < 0 {
			return nil, false
		}
		if lean > mostLeanRounds {
			return scope, true
		}
		for i, item := range scope {
			// The other value would raise the bound by the difference of the two costs.
			if t := &n.terms[i]; t.free == 1 && math.Abs(t.costs[1]-t.costs[0]) > slack+n.margin {
				n.Decide(item, t.chosen == 1)
			}
		}
		fixed := len(n.Trail.Lits) - before
		if fixed == 0 {
			return scope, true
		}
		if fixed < len(scope)/littleShare {
			lean++
		}
	}
}

// Hub returns, just after Reduce, the gate whose selection makes the greatest difference to the number of
// sums that its row allows, and the selection that allows fewer. Among like ones it prefers a gate that the
// bound leaves undecided. Rows that set no upper limit do not count. ok is false if no difference exceeds least.
func (n *Node) Hub(scope []int32, least float64) (v int32, selected, ok bool) {
	most := 0.0
	for place, item := range scope {
		t := &n.terms[place]
		difference := (t.most[0] - t.fewest[0]) - (t.most[1] - t.fewest[1])
		if t.free == 0 || t.lowest == 0 || math.Abs(difference) <= least {
			continue
		}
		if score := math.Abs(difference) * (1 + min(n.average[place], 1-n.average[place])); score > most {
			v, selected, most = item, difference > 0, score
		}
	}
	return v, selected, most > 0
}

// Choose returns, just after Reduce, a variable to branch on and the value to try first: in the
// constraint with the fewest ways left for its multiplier, the variable that the bound selects most.
func (n *Node) Choose(scope []int32) (v int32, selected bool) {
	var total float64
	for i := range n.terms {
		total += math.Abs(n.terms[i].multiplier)
	}
	typical := total/float64(len(scope)) + 1e-9
	tightest, least := scope[0], math.Inf(1)
	for place, item := range scope {
		n.Places[item] = int32(place)
		t := &n.terms[place]
		score := (float64(n.slack(item)) + t.free) / (math.Abs(t.multiplier) + typical)
		if n.Binding[item] && score < least {
			tightest, least = item, score
		}
	}
	best := math.Inf(-1)
	consider := func(u int32) {
		t := &n.terms[n.Places[u]]
		if score := n.average[n.Places[u]] + 0.1*(t.costs[0]-t.costs[1])/typical; score > best {
			v = u
			selected = t.base[1] < 0 || t.costs[1]-t.costs[0] < t.base[1]
			best = score
		}
	}
	if n.Free(tightest) {
		consider(tightest)
	}
	if n.Binding[tightest] {
		n.Members(tightest, consider)
	}
	for _, item := range scope {
		n.Places[item] = 0
	}
	return v, selected
}

// Descend accounts for a level of recursion at this depth, of which deepest is the greatest so far.
func (n *Node) Descend(depth int, deepest *int) {
	const frameBytes, mostDepth = 9 << 10, 200_000 // a frame with its saved multipliers; far inside the stack's limit
	if depth > mostDepth {
		n.task.Memory.Require(math.MaxInt64)
	}
	if depth > *deepest {
		*deepest = depth
		n.task.Memory.Reserve(frameBytes)
	}
	n.Trail.Work += 100
	n.Spend()
}
