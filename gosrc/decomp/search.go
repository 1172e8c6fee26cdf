package decomp

import (
	"context"
	"fmt"
	"math/rand/v2"
	"runtime"

	"resdom/gosrc/graph"
	"resdom/gosrc/internal/parallel"
)

// Options guides Search. The zero value is valid.
type Options struct {
	States   float64 // table states for each vertex of a bag; 0 means 2
	MaxWidth int     // 0 means no limit
	Seed     uint64
	Threads  int // 0 means all cores; the result does not depend on it

	// Ease is how many times cheaper than usual a table state is, which lessens
	// the effort that a better order is worth. 0 means 1.
	Ease float64

	// Rival, if positive, is the work of another way to solve the problem. No more
	// effort is spent than would be on an order of that work.
	Rival float64

	// MemoryLimit is in bytes, and 0 means 2 GiB. Without a MaxWidth, the order
	// is widened if need be, so that the bags of its Tree take at most half of it,
	// and at most 256 MiB plus 256 bytes a vertex.
	// The search itself takes memory in proportion to the graph.
	MemoryLimit int64

	// Meter, if set, is told of the search's effort as it goes, on the caller's goroutine.
	Meter Meter
}

// Meter counts effort in steps of several nanoseconds. Spend may block, or panic to end a search.
type Meter interface{ Spend(steps int64) }

// TooWideError says that Search found no order within Options.MaxWidth.
type TooWideError struct {
	// Width is that of the best order found for a component that is too wide.
	// It bounds that component's treewidth from above, loosely for a hopeless one.
	Width int
}

func (e *TooWideError) Error() string {
	return fmt.Sprintf("the graph is too wide: the best decomposition found has width %d", e.Width)
}

// Effort is counted in a meter's steps, of a few nanoseconds each.
const (
	stepsPerWork  = 0.02        // a sixth or so of the tables' estimated time
	maxSteps      = 500_000_000 // for the later trials of all components together
	hopelessWork  = 1e14        // days of table work
	hopelessSteps = 25_000_000  // for a component whose tables need more than that
	openingSteps  = 60_000_000  // for the first min-degree pass on any graph
	stepsPerEntry = 100         // added to that for each vertex and each end of an edge
	patience      = 160         // trials without a gain, beyond four times those that led to the last
	gain          = 0.97        // the share of the work left by a trial that counts as a gain
	mostRefining  = 60_000_000  // steps of one trial, all lost if the search is stopped
	batchSize     = 4           // trials that may run at once

	trivialWidth       = 3   // min-degree finds the treewidth if it finds at most this
	maxGreedyDegree    = 512 // the rest of a graph is dense from here on
	defaultMemoryLimit = 2 << 30
)

// The bags of a tree are kept to a size that can be written out, whatever the memory.
const (
	bytesPerEntry       = 4
	maxEntries          = 1 << 26
	maxEntriesPerVertex = 64
)

// part is a component. Its order is a slice of the whole result, and holds
// indices into vertices until the search ends.
type part struct {
	vertices, order []int32
	start           int32 // of the order in that result
	best            score
	trialSteps      int64 // what a trial is expected to take
	trials          int   // later ones, so far
	spent           int64 // on them
}

type searcher struct {
	Options
	graph     *graph.Graph
	costs     *costModel
	byWidth   bool    // the narrower order wins, whatever its work
	index     []int32 // of each vertex in its component
	component adjacency
	workers   [batchSize]worker
	outcomes  [batchSize]outcome
}

// Search returns an elimination order of g with little estimated table work,
// spending effort in proportion to that estimate. Each component is contiguous
// in it. The error is that of ctx, or a *TooWideError.
func Search(ctx context.Context, g *graph.Graph, o Options) (_ Order, err error) {
	defer catchInterrupt(&err)
	s := newSearcher(ctx, g, o)
	m := &s.workers[0].meter
	m.poll()
	result := Order{Vertices: make([]int32, g.Order()), Width: -1}
	settle := func(p *part) error {
		if s.tooWide(p.best) {
			return &TooWideError{Width: p.best.width}
		}
		result.take(p)
		return nil
	}
	var (
		costly []part
		wanted float64
	)
	vertices, starts := s.components(m)
	for c, end := range starts[1:] {
		p := part{vertices: vertices[starts[c]:end], order: result.Vertices[starts[c]:end]}
		s.open(&p)
		if steps := s.budget(p.best); steps >= p.trialSteps {
			costly = append(costly, p)
			wanted += float64(steps)
		} else if err := settle(&p); err != nil {
			return Order{}, err
		}
	}
	for i := range costly {
		s.improve(&costly[i], min(1, maxSteps/wanted))
		if err := settle(&costly[i]); err != nil {
			return Order{}, err
		}
	}
	if s.MaxWidth <= 0 {
		result.fit(m, g, s.mostEntries())
	}
	return result, nil
}

// take adds a finished part to the result that its order is a slice of.
func (o *Order) take(p *part) {
	for i, v := range p.order {
		p.order[i] = p.vertices[v]
	}
	o.Width = max(o.Width, p.best.width)
	o.Work += p.best.work
}

func (s *searcher) mostEntries() int64 {
	return min(s.MemoryLimit/2/bytesPerEntry, maxEntries+maxEntriesPerVertex*int64(s.graph.Order()))
}

func newSearcher(ctx context.Context, g *graph.Graph, o Options) *searcher {
	if o.Threads <= 0 {
		o.Threads = runtime.GOMAXPROCS(0)
	}
	if o.MemoryLimit <= 0 {
		o.MemoryLimit = defaultMemoryLimit
	}
	s := &searcher{Options: o, graph: g, costs: newCostModel(o.States)}
	for i := range s.workers {
		s.workers[i].ctx, s.workers[i].widthLimit = ctx, maxGreedyDegree
		if o.MaxWidth > 0 {
			s.workers[i].widthLimit = o.MaxWidth
		}
	}
	return s
}

// components fills s.index, and returns the vertices by component, ascending in
// each, with the boundaries. It can be interrupted.
func (s *searcher) components(m *meter) (vertices, starts []int32) {
	n := s.graph.Order()
	label := filled(nil, n, none)
	vertices = make([]int32, 0, n)
	starts = []int32{0}
	for root := range int32(n) {
		if label[root] != none {
			continue
		}
		c := int32(len(starts) - 1)
		label[root] = c
		vertices = append(vertices, root)
		for next := int(starts[c]); next < len(vertices); next++ {
			row := s.graph.Neighbours(int(vertices[next]))
			for _, u := range row {
				if label[u] == none {
					label[u] = c
					vertices = append(vertices, u)
				}
			}
			m.spend(1 + len(row))
		}
		starts = append(starts, int32(len(vertices)))
	}
	placed := make([]int32, len(starts))
	s.index = label // each entry is read before it is replaced
	for v, c := range label {
		s.index[v], vertices[starts[c]+placed[c]] = placed[c], int32(v)
		placed[c]++
		m.spend(1)
	}
	return vertices, starts
}

// open gives p its first order.
func (s *searcher) open(p *part) {
	w, g, last := &s.workers[0], &s.component, &s.outcomes[0]
	g.load(&w.meter, s.graph, p.vertices, s.index)
	allowance := openingSteps + stepsPerEntry*int64(g.size())
	*last = w.run(trial{heuristic: minDegree}, g, s.costs, allowance, last.order)
	copy(p.order, last.order)
	p.best, p.trialSteps = last.score, last.steps
	s.report(last.steps)
	rivalIsQuicker := s.Rival > 0 && s.Rival < float64(p.trialSteps)
	if p.best.width <= trivialWidth || rivalIsQuicker {
		return
	}
	for _, t := range openingTrials {
		*last = w.run(t, g, s.costs, allowance, last.order)
		s.offer(p, last)
		s.report(last.steps)
	}
}

func (s *searcher) report(steps int64) {
	if s.Meter != nil {
		s.Meter.Spend(steps)
	}
}

// improve runs later trials on p within a share of its budget, which shrinks
// as p improves. Batches are sized by counted effort alone, so that the
// number of threads changes nothing.
func (s *searcher) improve(p *part, share float64) {
	s.component.load(&s.workers[0].meter, s.graph, p.vertices, s.index)
	for lastGain := 0; p.trials < patience+4*lastGain; {
		left := int64(share*float64(s.budget(p.best))) - p.spent
		if left < p.trialSteps {
			return
		}
		count, before := 1, p.best
		if left > 8*batchSize*p.trialSteps {
			count = batchSize
		}
		s.report(s.batch(p, left, count))
		if p.best.width < before.width || p.best.work < gain*before.work {
			lastGain = p.trials
		}
	}
}

// batch runs p's next trials side by side within an allowance, and returns the steps that they took.
func (s *searcher) batch(p *part, allowance int64, count int) (spent int64) {
	parallel.For(s.Threads, count, func(id, i int) {
		w := &s.workers[id]
		t := laterTrial(p.trials + i)
		w.random = nil
		if t.restart {
			w.random = rand.New(rand.NewPCG(s.Seed, uint64(p.trials+i)))
			t.refining = min(p.trialSteps*int64(4+p.trials/2), mostRefining, allowance/int64(2*count))
		}
		if t.heuristic == nil {
			t.heuristic = func(_ *worker, _ *adjacency, order []int32) []int32 { return append(order, p.order...) }
		}
		s.outcomes[i] = w.run(t, &s.component, s.costs, allowance/int64(count), s.outcomes[i].order)
	})
	for i := range count {
		spent += s.outcomes[i].steps
		s.offer(p, &s.outcomes[i])
	}
	p.trials, p.spent = p.trials+count, p.spent+spent
	return spent
}

// budget returns the steps that it is worth spending to beat best.
func (s *searcher) budget(best score) int64 {
	work := best.work / max(1, s.Ease)
	switch {
	case s.Rival > 0 && s.Rival < min(work, hopelessWork):
		return int64(min(s.Rival*stepsPerWork, maxSteps))
	case best.work > hopelessWork:
		return hopelessSteps
	case s.tooWide(best):
		return max(hopelessSteps, int64(min(best.work*stepsPerWork, maxSteps)))
	case best.width <= trivialWidth:
		return 0
	}
	return int64(min(work*stepsPerWork, maxSteps))
}

func (s *searcher) tooWide(x score) bool { return s.MaxWidth > 0 && x.width > s.MaxWidth }

// offer keeps the outcome if it is p's best: by work, unless either is too wide,
// the work ties or width is wanted. An equal outcome is kept, so that refining moves on.
func (s *searcher) offer(p *part, o *outcome) {
	if o.order == nil {
		return
	}
	better := o.score.work <= p.best.work
	widthDecides := s.byWidth || o.score.work == p.best.work || s.tooWide(o.score) || s.tooWide(p.best)
	if widthDecides && o.score.width != p.best.width {
		better = o.score.width < p.best.width
	}
	if better {
		p.best = o.score
		copy(p.order, o.order)
	}
}
