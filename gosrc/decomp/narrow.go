package decomp

import (
	"context"
	"math"
	"slices"

	"resdom/gosrc/graph"
)

// Narrow returns an elimination order of g with little width, and then little
// work. If untiring, it goes on until ctx is done or the width is known to be the
// least; otherwise it stops after a moderate, counted effort. A done ctx is no
// error: it gives the best order so far. Options.States, MaxWidth and Rival are not used.
func Narrow(ctx context.Context, g *graph.Graph, o Options, untiring bool) Order {
	const states, trials = 4, 2000 // with this many states, one bag of the greatest size outweighs several others
	o.States, o.MaxWidth, o.Rival = states, 0, 0
	s := newSearcher(context.Background(), g, o)
	s.byWidth = true
	m := &s.workers[0].meter
	result := Order{Vertices: make([]int32, g.Order()), Width: -1}
	vertices, starts := s.components(m)
	var wide []*part
	for c, end := range starts[1:] {
		p := part{vertices: vertices[starts[c]:end], order: result.Vertices[starts[c]:end]}
		s.open(&p)
		if p.best.width > trivialWidth && p.best.width < len(p.vertices)-1 {
			wide = append(wide, new(p))
		} else {
			result.take(&p)
		}
	}
	improve := func() (err error) {
		defer catchInterrupt(&err)
		var loaded *part
		for left := int64(maxSteps); len(wide) > 0 && (untiring || left > 0); {
			p := slices.MaxFunc(wide, func(a, b *part) int { return a.best.width - b.best.width })
			if p.best.width <= max(trivialWidth, result.Width) || !untiring && p.spent > trials*p.trialSteps {
				break
			}
			if p != loaded {
				s.component.load(m, g, p.vertices, s.index)
			}
			allowance := max(left, 4*p.trialSteps)
			loaded = p
			if untiring {
				allowance = math.MaxInt64 / 4
			}
			left -= s.batch(p, allowance, batchSize) + int64(len(wide))
		}
		return nil
	}
	for i := range s.workers {
		s.workers[i].ctx = ctx
	}
	_ = improve() // only ever the error of ctx
	for _, p := range wide {
		result.take(p)
	}
	result.fit(&meter{}, g, s.mostEntries())
	return result
}
