package generate

import (
	"context"
	"slices"

	"resdom/gosrc/graph"
	"resdom/gosrc/instance"
	"resdom/gosrc/internal/budget"
	"resdom/gosrc/internal/parallel"
)

// lifetime is the first and last steps at which a vertex is used.
type lifetime struct{ first, last int32 }

const unused = -1

// builder makes a graph in steps. A vertex is in the bag of every step from its
// first use to its last, so the steps are always a path decomposition: the
// proofs' node searches, with each searcher lifted as early as it can be.
type builder struct {
	ctx       context.Context
	ends      []int32
	relations []instance.Relation
	lifetimes []lifetime
	now       int32
}

// build checks the estimate, and then runs construct.
func build(
	ctx context.Context, estimate size, limit int64, construct func(*builder) *Construction,
) (c *Construction, err error) {
	if err := estimate.check(limit); err != nil {
		return nil, err
	}
	b := &builder{
		ctx:       ctx,
		ends:      make([]int32, 0, int(2*estimate.edges)),
		lifetimes: make([]lifetime, 0, int(estimate.vertices)),
	}
	if err := budget.Catch(func() { c = construct(b) }); err != nil {
		return nil, err
	}
	c.Instance.Relations, c.lifetimes, c.steps = b.relations, b.lifetimes, int(b.now)+1
	var refusal error
	if !parallel.Await(ctx, 0, func() { c.Instance.Graph, refusal = graph.New(len(b.lifetimes), b.ends) }) {
		return nil, ctx.Err()
	}
	if refusal != nil {
		return nil, refusal
	}
	return c, nil
}

// step starts a new bag.
func (b *builder) step() {
	if err := b.ctx.Err(); err != nil {
		budget.Abort(err)
	}
	b.now++
}

// reserve numbers n vertices that are not used yet.
func (b *builder) reserve(n int) []int32 {
	vertices := make([]int32, n)
	for i := range vertices {
		vertices[i] = int32(len(b.lifetimes) + i)
	}
	b.lifetimes = append(b.lifetimes, slices.Repeat([]lifetime{{first: unused, last: unused}}, n)...)
	return vertices
}

// vertices adds n vertices to the current bag.
func (b *builder) vertices(n int) []int32 {
	vertices := b.reserve(n)
	b.use(vertices...)
	return vertices
}

func (b *builder) vertex() int32 { return b.vertices(1)[0] }

func (b *builder) use(vertices ...int32) {
	for _, v := range vertices {
		l := &b.lifetimes[v]
		l.last = b.now
		if l.first == unused {
			l.first = b.now
		}
	}
}

// join makes v adjacent to each of the others.
func (b *builder) join(v int32, others ...int32) {
	b.use(v)
	b.use(others...)
	for _, u := range others {
		b.ends = append(b.ends, v, u)
	}
}

func (b *builder) clique(n int) []int32 {
	vertices := b.vertices(n)
	for i, v := range vertices {
		b.join(v, vertices[:i]...)
	}
	return vertices
}

func (b *builder) relate(scope []int32, accepted [][]bool) {
	b.use(scope...)
	b.relations = append(b.relations, instance.Relation{Scope: scope, Accepted: accepted})
}
