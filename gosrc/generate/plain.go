package generate

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"resdom/gosrc/decomp"
	"resdom/gosrc/instance"
)

// Plain returns an instance without relations, included or excluded vertices.
// The original vertices keep their numbers, shifts and weights, and a selection
// of them extends to a solution exactly when it is one of the original. New
// vertices weigh 0 if the original has weights. The pair must be difficult.
//
// If path is given, is a path, and has each scope in a bag, the new
// decomposition is wider than it by at most the most selections that a relation
// accepts, plus the larger of a provider and an "exactly one" gadget, plus 2.
func Plain(ctx context.Context, in *instance.Instance, path *decomp.Tree, limit int64) (*Construction, error) {
	if err := in.Validate(); err != nil {
		return nil, err
	}
	if !in.Classic() || len(in.Constraints) > 0 {
		return nil, errors.New("gadgets for relations need a plain pair of sets, without a distance or penalties")
	}
	if !in.Uniform() {
		return nil, errors.New("gadgets for relations need all vertices to share sigma and rho")
	}
	if reason, err := Easy(in.Sigma, in.Rho); err != nil {
		return nil, err
	} else if reason != "" {
		return nil, fmt.Errorf("the pair sigma = %s, rho = %s is easy, "+
			"and gadgets for relations need a difficult one: %s", in.Sigma, in.Rho, reason)
	}
	if in.Graph.Directed() {
		return nil, errors.New("relations can be removed only from an undirected graph")
	}
	p, _ := newPair(in.Sigma, in.Rho)
	n, relations := in.Graph.Order(), allRelations(in)
	estimate := size{vertices: float64(n), edges: float64(in.Graph.Size())}
	for _, r := range relations {
		estimate = estimate.plus(p.relationSize(r), 1)
	}
	if err := estimate.check(limit); err != nil {
		return nil, err
	}
	order, err := sweepOrder(ctx, in, path)
	if err != nil {
		return nil, err
	}
	return build(ctx, estimate, limit, func(b *builder) *Construction {
		c := &Construction{Instance: instance.Instance{Sigma: in.Sigma, Rho: in.Rho}, Budget: NoBudget}
		originals := b.reserve(n)
		for v := range originals {
			c.Readouts = append(c.Readouts, originals[v:v+1])
		}
		b.sweep(in, relations, order, func(r instance.Relation) { b.realise(p, r) })
		added := make([]int64, len(b.lifetimes)-n)
		if in.Shifts != nil {
			c.Instance.Shifts = slices.Concat(in.Shifts, added)
		}
		if in.Weights != nil {
			c.Instance.Weights = slices.Concat(in.Weights, added)
		}
		return c
	})
}

// allRelations returns the relations with each selection once, and one for each included or excluded vertex.
func allRelations(in *instance.Instance) []instance.Relation {
	var relations []instance.Relation
	for _, r := range in.Relations {
		compare := func(a, b []bool) int {
			return slices.CompareFunc(a, b, func(x, y bool) int { return count([]bool{y}) - count([]bool{x}) })
		}
		r.Accepted = slices.CompactFunc(slices.SortedFunc(slices.Values(r.Accepted), compare), slices.Equal)
		relations = append(relations, r)
	}
	for v, choice := range in.Choices {
		if choice != instance.Free {
			r := instance.Relation{Scope: []int32{int32(v)}}
			if selected := choice == instance.Include; choice.Allows(selected) {
				r.Accepted = [][]bool{{selected}}
			}
			relations = append(relations, r)
		}
	}
	return relations
}

func count(selection []bool) (n int) {
	for _, selected := range selection {
		if selected {
			n++
		}
	}
	return n
}

func isExactlyOne(r instance.Relation) bool {
	// The selections are distinct, so if each has one vertex and there are as many as vertices, none is missing.
	notOne := func(row []bool) bool { return count(row) != 1 }
	return len(r.Accepted) == len(r.Scope) && !slices.ContainsFunc(r.Accepted, notOne)
}

func (p pair) relationSize(r instance.Relation) size {
	total := p.exactlyOneSize(len(r.Accepted))
	if isExactlyOne(r) {
		return total
	}
	for i := range r.Scope {
		arity := 1
		for _, row := range r.Accepted {
			arity += 1 - count(row[i:i+1])
		}
		total = total.plus(p.exactlyOneSize(arity), 1)
	}
	return total.plus(p.providerSize(), float64(len(r.Accepted)))
}

// realise replaces a relation by gadgets. Exactly one provider is selected, and
// stands for an accepted selection. A vertex of the scope is selected exactly
// when none of the providers whose selections leave it out is.
func (b *builder) realise(p pair, r instance.Relation) {
	if isExactlyOne(r) {
		b.exactlyOne(p, r.Scope)
		return
	}
	choices := make([]int32, len(r.Accepted))
	for i := range choices {
		choices[i] = b.provider(p)
	}
	b.exactlyOne(p, choices)
	for i, v := range r.Scope {
		scope := []int32{v}
		for k, row := range r.Accepted {
			if !row[i] {
				scope = append(scope, choices[k])
			}
		}
		b.exactlyOne(p, scope)
	}
}
