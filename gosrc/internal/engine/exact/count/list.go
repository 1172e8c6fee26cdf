package count

import (
	"slices"

	"resdom/gosrc/internal/budget"
	"resdom/gosrc/internal/engine"
	"resdom/gosrc/internal/kernel/lp"
	"resdom/gosrc/internal/model"
	"resdom/gosrc/internal/params"
)

// Oracle returns a solution that costs less than below, or nil if it has proved that there is none.
type Oracle func(m *model.Model, below int64) []bool

// lister is a search that walks down a known solution, and then changes its last decisions first. The variables
// come in an order that ends in one neighbourhood, so most solutions come from small subproblems. Where it
// searches long in vain, the oracle proves that there is nothing, or gives it another solution to walk down.
type lister struct {
	*lp.Node
	task       *engine.Task
	oracle     Oracle
	visit      func(selected []bool) bool
	restrictor *model.Restrictor
	steps      int
	primary    int32 // the variables before this one tell solutions apart

	places []int32 // of the variables in the order; and for each item, the last place among its variables
	lasts  []int32

	selected       []bool
	found          int
	stopped        bool
	deadline       engine.Work // of the subtree that has yet to give a solution
	lastFound      engine.Work
	depth, deepest int
}

// List calls visit on every solution that costs less than the task's record, from a first one on, until it returns
// false. The order is fixed, and the memory does not grow with their number. The slice is valid only during the call.
func List(t *engine.Task, first []bool, oracle Oracle, visit func(selected []bool) bool) {
	ListPrimary(t, first, len(first), oracle, visit)
}

// ListPrimary is List, but of the solutions that agree on the first few variables it visits only one. The record may
// fall meanwhile.
func ListPrimary(t *engine.Task, first []bool, primary int, oracle Oracle, visit func(selected []bool) bool) {
	node, everything := lp.NewNode(t, t.Model)
	l := &lister{
		Node:       node,
		task:       t,
		oracle:     oracle,
		visit:      visit,
		primary:    int32(primary),
		restrictor: model.NewRestrictor(t.Model),
		selected:   make([]bool, len(first)),
	}
	if slices.ContainsFunc(l.Costs, func(cost int64) bool { return cost != 0 }) {
		l.steps = t.Params.Int(params.BranchNodeSteps)
	}
	scope, _ := l.Tighten(everything)
	l.arrange(scope)
	l.follow(scope, func(v int32) bool { return first[v] })
}

// arrange orders the variables of a tight scope by falling distance from a first one in each component.
func (l *lister) arrange(scope []int32) {
	order := slices.Clone(scope)
	if l.Sized { // which would make all variables neighbours
		order = slices.DeleteFunc(order, func(item int32) bool { return int(item) == len(l.Rows)-1 })
	}
	l.Split(order)
	l.places = make([]int32, len(l.Places))
	l.lasts = make([]int32, len(l.Places))
	for i, item := range order {
		l.places[item] = int32(len(order) - i)
		if item >= l.primary { // it is decided after all that are
			l.places[item] = int32(len(order) + 1)
		}
	}
	for _, item := range scope {
		if l.Free(item) {
			l.lasts[item] = l.places[item]
		}
		l.Members(item, func(v int32) { l.lasts[item] = max(l.lasts[item], l.places[v]) })
	}
}

// decision is a literal of a known solution, and the length of the trail before it.
type decision struct {
	model.Lit
	mark int
}

// follow lists the solutions of a tight scope, of which one is known.
func (l *lister) follow(scope []int32, known func(v int32) bool) {
	defer l.Undo(len(l.Trail.Lits))
	variables := slices.DeleteFunc(slices.Clone(scope), func(item int32) bool { return !l.Free(item) })
	budget.Sort(l.task.Memory, variables, func(a, b int32) int { return int(l.places[a] - l.places[b]) })
	scope = slices.Clone(scope)
	budget.SortStable(l.task.Memory, scope, func(a, b int32) int { return int(l.lasts[a] - l.lasts[b]) })
	const itemBytes = 24
	l.task.Memory.Reserve(itemBytes * int64(len(scope)))
	defer l.task.Memory.Release(itemBytes * int64(len(scope)))
	var path []decision
	for _, v := range variables {
		if l.Free(v) {
			if v < l.primary {
				path = append(path, decision{Lit: model.Is(v, known(v)), mark: len(l.Trail.Lits)})
			}
			l.Decide(v, known(v))
			l.Trail.Propagate()
			l.task.Memory.PollAt(len(path))
		}
	}
	l.emit()
	// after returns the items that the decisions before this one may have left open.
	after := func(d decision) []int32 {
		from, _ := slices.BinarySearchFunc(scope, l.places[d.Variable()], func(item, place int32) int {
			return int(l.lasts[item] - place)
		})
		return slices.Clone(scope[from:])
	}
	for stride := firstStride; len(path) > 0 && !l.stopped; {
		if stride > 1 && len(path) > shortPath && l.task.Spent-l.lastFound > l.patience(len(scope)) {
			path, stride = l.skip(path, stride, after)
			continue
		}
		d := path[len(path)-1]
		path, stride = path[:len(path)-1], max(stride, firstStride)
		l.Undo(d.mark)
		l.Decide(d.Variable(), !d.Positive())
		if _, ok := l.Trail.Propagate(); ok {
			l.resolve(after(d))
		}
		l.Spend()
	}
}

// The oracle is first asked about firstStride decisions at once. That question hides a model's traits from it, and so
// does not pay on a path of up to shortPath decisions.
const firstStride, shortPath = 64, 300

// skip asks the oracle whether any solution differs in the last few decisions of a path, and drops
// those if not. It returns how many to ask about next: more after a no, and fewer after a yes.
func (l *lister) skip(path []decision, stride int, after func(decision) []int32) ([]decision, int) {
	block := path[max(0, len(path)-stride):]
	l.Undo(block[0].mark)
	scope, _ := l.Tighten(after(block[0]))
	part := l.Restrict(l.restrictor, scope)
	differs := make([]model.Lit, len(block))
	for i, d := range block {
		v, _ := slices.BinarySearch(part.Sources[:part.Variables()], d.Variable())
		differs[i] = model.Is(int32(v), !d.Positive())
	}
	other := l.oracle(part.WithClause(differs), l.Room(l.task.Cost))
	if other == nil {
		return path[:len(path)-len(block)], 2 * stride
	}
	for _, d := range block {
		l.Decide(d.Variable(), d.Positive())
		l.Trail.Propagate()
	}
	firstChange := slices.IndexFunc(differs, func(l model.Lit) bool { return l.In(other) })
	return path, (len(block) - firstChange) / 2
}

// patience returns the work after which a search of this many items is left to the oracle.
func (l *lister) patience(items int) engine.Work {
	return l.task.Params.Of(params.ListPatience) + l.task.Params.Of(params.ListPatienceEach)*float64(items)
}

func (l *lister) emit() {
	l.selected = l.Selection(l.selected)
	l.stopped = !l.visit(l.selected)
	l.found++
	l.lastFound = l.task.Spent
}

// resolve lists the solutions of a scope, by search or else with the oracle's help.
func (l *lister) resolve(scope []int32) {
	l.deadline = l.task.Spent + l.patience(len(scope))
	if l.search(scope) {
		return
	}
	defer l.Undo(len(l.Trail.Lits))
	scope, open := l.Tighten(scope)
	if !open {
		return
	}
	part := l.Restrict(l.restrictor, scope)
	if selected := l.oracle(part.Model, l.Room(l.task.Cost)); selected != nil {
		l.follow(scope, func(v int32) bool {
			place, _ := slices.BinarySearch(part.Sources[:len(selected)], v)
			return selected[place]
		})
	}
}

// search lists the solutions of a scope. It gives up, and returns false, only if it has listed none by the deadline.
func (l *lister) search(scope []int32) (done bool) {
	if _, ok := l.Trail.Propagate(); !ok {
		return true
	}
	defer l.Undo(len(l.Trail.Lits))
	l.depth++
	defer func() { l.depth-- }()
	l.Descend(l.depth, &l.deepest)
	scope, open := l.Reduce(scope, &l.task.Cost, l.steps)
	switch {
	case !open:
		return true
	case len(scope) == 0:
		l.emit()
		return true
	case l.task.Spent > l.deadline:
		return false
	}
	v, first := l.Choose(scope)
	if v >= l.primary {
		if at := slices.IndexFunc(scope, func(item int32) bool { return item < l.primary && l.Free(item) }); at >= 0 {
			v = scope[at]
		}
	}
	mark, before := len(l.Trail.Lits), l.found
	l.Decide(v, first)
	if !l.search(scope) || l.stopped {
		return l.stopped
	}
	l.Undo(mark)
	l.Decide(v, !first)
	if l.found == before {
		return l.search(scope)
	}
	if v >= l.primary { // all that are have been decided, so one solution is enough
		return true
	}
	if _, ok := l.Trail.Propagate(); ok {
		l.resolve(scope)
	}
	return true
}
