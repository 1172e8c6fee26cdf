package dp

import (
	"math"
	"sync/atomic"

	"resdom/gosrc/internal/budget"
	"resdom/gosrc/internal/value"
)

// Options say what a run computes, and how.
type Options struct {
	Kind     value.Kind
	Prices   []value.Price // for each variable
	Traced   bool          // keep checkpoints, so that Trace need not start over
	Repeated bool          // Trace will be called many times, so the checkpoints outlast it
	Threads  int
	Memory   *budget.Budget
	Progress func(share float64) // told of each further share of the work, if set; may be called concurrently

	Ceiling *Ceiling // optional; only for least costs without sizes
	// Spend, if set, is told of the nanoseconds that each step will take on one
	// thread, on the caller's goroutine. It may block, or unwind.
	Spend func(work float64)
	// Foresee, if set with Spend, is told now and then of the work that seems to be left.
	Foresee func(work float64)

	Route Route
	Keyed bool // use keys even mod 2
}

// Tables is a finished run of a plan.
type Tables struct {
	Options
	plan     *Plan
	affine   *affinePlan // nil if tables have keys
	transfer *Transfer   // if set, the states of a table are its diagram's
	outlook  *outlook    // nil without a ceiling
	tables   []table     // for each node
	one      value.Vector
	total    value.Vector
	main     *worker
	prunes   bool // states that others dominate may be dropped

	forecaster forecaster

	empty      atomic.Bool  // some table has no state, so there is no solution
	kept       atomic.Int64 // bytes of the tables at hand
	largest    atomic.Int64 // bytes of one table
	states     atomic.Int64 // entries of one table
	transforms atomic.Int64
}

// worker is one thread's scratch. A worker with several threads lends its
// helpers to the join that it is making.
type worker struct {
	*Tables
	threads int
	crew    []*worker
	done    float64 // work not yet reported

	leafChoices []choice
	leafAt      []int32
	leafTerms   []value.Term
	layout      layout
	partners    partners
	pairer      pairer
	pairs       pairs
	pieces      []piece
	ranks       []int32
	keys        keySet
	loops       denseLoops
	batch       batch
	shuffler    shuffler
	patterns    patterns
	offsets     [2][]int32
	requests    []request
}

// helpers returns one single-threaded worker for each of w's threads.
func (w *worker) helpers() []*worker {
	for len(w.crew) < w.threads {
		w.crew = append(w.crew, &worker{Tables: w.Tables, threads: 1})
	}
	return w.crew
}

// Run fills the plan's tables.
func (p *Plan) Run(options Options) *Tables { return p.run(options, nil) }

func (p *Plan) run(options Options, transfer *Transfer) *Tables {
	t := &Tables{Options: options, plan: p, transfer: transfer, one: options.Kind.One(options.Memory)}
	t.main = &worker{Tables: t, threads: max(1, options.Threads)}
	t.prunes = transfer == nil && p.model.prunes(t.Kind)
	if !p.fits {
		t.refuse(p.states)
	}
	if p.root == none {
		t.total = t.one
		return t
	}
	switch {
	case transfer != nil:
	case p.model.modulus == 2 && !options.Keyed:
		t.prepareAffine()
	case options.Ceiling != nil && !p.model.negated:
		t.prepareOutlook()
	}
	if !t.empty.Load() {
		t.tables = make([]table, len(p.nodes))
		t.evaluate(p.root, options.Traced)
	}
	if t.empty.Load() {
		t.total = t.Kind.Zeros(1, 0, 0, t.Memory)
	} else {
		t.total = t.tables[p.root].values
	}
	for n := range t.tables {
		t.tables[n].lasting = options.Repeated && t.tables[n].values != nil
	}
	t.Progress, t.Spend, t.Foresee = nil, nil, nil
	return t
}

// prepareAffine finds the size of every table, and so refuses a run that cannot fit before it takes any memory.
func (t *Tables) prepareAffine() {
	t.affine = t.plan.analyse(t.Memory)
	states := math.Ldexp(1, t.affine.widest)
	switch {
	case !t.affine.feasible:
		t.empty.Store(true)
	case t.affine.widest > maxDimension:
		t.refuse(max(states, t.plan.states))
	case !t.Kind.BySize && need(states, t.Kind)/2 > float64(t.Memory.Available()):
		t.refuse(states)
	}
}

// refuse unwinds, because a table would have about this many states.
func (t *Tables) refuse(states float64) { budget.Abort(&budget.Exceeded{Need: need(states, t.Kind)}) }

// Total returns the value of all solutions, as a vector of one entry.
func (t *Tables) Total() value.Vector { return t.total }

// States returns the number of entries in the largest table.
func (t *Tables) States() int64 { return t.states.Load() }

// Transforms returns the number of joins that were made by transforms.
func (t *Tables) Transforms() int64 { return t.transforms.Load() }

// Free gives back the memory of every table, the total included.
func (t *Tables) Free() {
	for n := range t.tables {
		if t.tables[n].values != nil {
			t.drop(int32(n))
		}
	}
	t.one.Free(t.Memory)
}

func (t *Tables) drop(n int32) {
	t.kept.Add(-t.tables[n].bytes())
	t.Memory.Release(tableOverhead)
	t.tables[n].free(t.Memory)
}

// compute makes node n's table from its operands'.
func (w *worker) compute(n int32) {
	w.Memory.Poll()
	w.spend(2 * joinOverhead)
	node := &w.plan.nodes[n]
	var t table
	if node.isLeaf() {
		t = w.leafTable(n)
	} else {
		w.join(&t, n)
	}
	bytes := t.bytes()
	t.trail += bytes
	w.Memory.Reserve(tableOverhead)
	w.kept.Add(bytes)
	w.tables[n] = t
	if t.values.Len() == 0 {
		w.empty.Store(true)
	}
	raise(&w.states, int64(t.values.Len()))
	sizesKnown := w.affine != nil || w.transfer != nil
	if raise(&w.largest, bytes) && !sizesKnown && w.Spend == nil {
		w.extrapolate(node, &t)
	}
	if w.Foresee != nil && w.transfer == nil {
		w.foresee(n)
	}
	w.done += float64(node.work)
	if w.Progress != nil && w.done > w.plan.work/1000 {
		w.Progress(w.done / w.plan.work)
		w.done = 0
	}
}

// join sets t to the join of node n's operands, without the states that are not needed.
func (w *worker) join(t *table, n int32) {
	node := &w.plan.nodes[n]
	a, b := &w.tables[node.a], &w.tables[node.b]
	switch {
	case w.transfer != nil:
		*t = w.transferJoin(n, a.values, b.values)
	case w.affine != nil:
		w.spend(float64(node.work))
		t.values = w.affineJoin(n, a.values, b.values)
		t.values.Finish()
	default:
		*t = w.keyedJoin(n, a, b)
		t.values.Finish()
	}
	t.pruning = a.pruning
	if w.outlook != nil {
		*t = w.dropAboveCeiling(n, *t)
	}
	if w.prunes {
		*t = w.prune(n, *t)
	}
	t.trail = a.trail + b.trail
}

func (t *Tables) spend(work float64) {
	if t.Spend != nil {
		t.forecaster.spent += work
		t.Spend(work)
	}
}

// raise makes record at least x, and reports whether it was less.
func raise(record *atomic.Int64, x int64) bool {
	for old := record.Load(); old < x; old = record.Load() {
		if record.CompareAndSwap(old, x) {
			return true
		}
	}
	return false
}

// extrapolate gives up early on a hopeless run. How many states are reachable
// is not known beforehand, so once a table is large, the plan's widest one is
// taken to fill its bound to the same power.
func (w *worker) extrapolate(node *node, t *table) {
	const hopeless = 16 // times the limit
	if t.bytes() < min(w.Memory.Limit()/8, 64<<20) || t.values.Len() < blockSize {
		return
	}
	power := min(1, math.Log(float64(t.values.Len()))/math.Log(float64(node.states)))
	states := math.Pow(w.plan.states, power)
	if bytes := states * float64(t.bytes()) / float64(t.values.Len()); bytes > hopeless*float64(w.Memory.Limit()) {
		budget.Abort(&budget.Exceeded{Need: 3 * bytes})
	}
}
