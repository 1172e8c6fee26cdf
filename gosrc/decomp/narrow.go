package decomp

import (
	"context"
	"math"
	"slices"
	"time"

	"resdom/gosrc/graph"
)

const (
	// On a graph up to this size, a first order and its tree take a moment, and so are made even after a stop.
	quickSize = 200_000

	// A stopped run's tree has at most this many entries beyond one for each vertex, so that it is soon written out.
	briefEntries = 4_000_000
	entryTime    = 100 * time.Nanosecond // to make, check and write one entry
)

// narrower looks for a decomposition of little width.
type narrower struct {
	*searcher
	ctx     context.Context
	found   func(*Tree)
	settled Order   // of the components that cannot be improved; the others' vertices are numbered within them
	wide    []*part // those others
	shown   int     // the width of the last order whose tree was found
}

// Narrow looks for a decomposition of g with little width, and then little work. If untiring, it goes on until
// ctx is done or the width is known to be the least; otherwise it stops after a moderate, counted effort.
// It calls found with the best, and on a large graph with each narrower one on the way, since a stop leaves no time
// to make it. An early stop may leave it with none. Options.States, MaxWidth and Rival are not used.
func Narrow(ctx context.Context, g *graph.Graph, o Options, untiring bool, found func(*Tree)) {
	const states = 4 // with this many, one bag of the greatest size outweighs several others
	o.States, o.MaxWidth, o.Rival = states, 0, 0
	n := &narrower{searcher: newSearcher(ctx, g, o), ctx: ctx, found: found, shown: math.MaxInt}
	n.byWidth = true
	if !n.quick() {
		_ = interruptible(func() { // only ever the error of ctx
			n.openAll()
			n.improveAll(untiring)
			n.show(&n.workers[0].meter, n.mostEntriesInTime())
		})
		return
	}
	n.workers[0].ctx = nil
	n.openAll()
	n.workers[0].ctx = ctx
	_ = interruptible(func() { n.improveAll(untiring) })
	n.show(&meter{}, n.mostEntriesInTime())
}

func (n *narrower) quick() bool { return n.graph.Order()+n.graph.Size() <= quickSize }

// openAll gives each component its first order.
func (n *narrower) openAll() {
	n.settled = Order{Vertices: make([]int32, n.graph.Order()), Width: -1}
	vertices, starts := n.components(&n.workers[0].meter)
	for c, end := range starts[1:] {
		p := part{vertices: vertices[starts[c]:end], order: n.settled.Vertices[starts[c]:end], start: starts[c]}
		n.open(&p)
		if p.best.width > trivialWidth && p.best.width < len(p.vertices)-1 {
			n.wide = append(n.wide, new(p))
		} else {
			n.settled.take(&p)
		}
	}
}

// improveAll works on whichever component is the widest.
func (n *narrower) improveAll(untiring bool) {
	const trials = 2000
	m := &n.workers[0].meter
	var loaded *part
	for left := int64(maxSteps); len(n.wide) > 0 && (untiring || left > 0); {
		p := slices.MaxFunc(n.wide, func(a, b *part) int { return a.best.width - b.best.width })
		width := max(p.best.width, n.settled.Width)
		if width < n.shown && !n.quick() && n.ctx.Done() != nil {
			n.show(m, n.mostEntriesAfterStop())
			n.shown = width
		}
		least := p.best.width <= max(trivialWidth, n.settled.Width)
		tired := !untiring && p.spent > trials*p.trialSteps
		if least || tired {
			break
		}
		if p != loaded {
			n.component.load(m, n.graph, p.vertices, n.index)
		}
		allowance := max(left, 4*p.trialSteps)
		loaded = p
		if untiring {
			allowance = math.MaxInt64 / 4
		}
		left -= n.batch(p, allowance, batchSize) + int64(len(n.wide))
	}
}

// show passes on the tree of the best order so far, with at most about this many entries in its bags.
func (n *narrower) show(m *meter, entries int64) {
	order := n.settled
	order.Vertices = slices.Clone(order.Vertices)
	for _, p := range n.wide {
		copied := *p
		copied.order = order.Vertices[p.start:][:len(p.order)]
		copy(copied.order, p.order)
		order.take(&copied)
	}
	n.found(order.tree(m, n.graph, entries))
}

func (n *narrower) mostEntriesAfterStop() int64 {
	return min(n.mostEntries(), briefEntries+int64(n.graph.Order()))
}

// mostEntriesInTime returns the entries that there is memory for, and time before the deadline.
func (n *narrower) mostEntriesInTime() int64 {
	if n.ctx.Err() != nil {
		return n.mostEntriesAfterStop()
	}
	if deadline, limited := n.ctx.Deadline(); limited {
		return min(n.mostEntries(), max(n.mostEntriesAfterStop(), int64(time.Until(deadline)/entryTime)))
	}
	return n.mostEntries()
}
