package solve

import (
	"context"
	"errors"
	"slices"

	"resdom/gosrc/instance"
	"resdom/gosrc/internal/engine"
	"resdom/gosrc/internal/reduction"
	"resdom/gosrc/internal/value"
)

// Split returns up to k free vertices whose fixing makes an instance easiest.
// Including or excluding each, in every way, gives instances that share out its
// solutions and can be solved apart. Errors are as for Sizes; a run that is cut
// short still returns vertices, chosen by degree.
func Split(ctx context.Context, in *instance.Instance, k int, options Options) (vertices []int32, err error) {
	if err := validate(in); err != nil {
		return nil, err
	}
	p, chosen := newProblem(in.WithObjective(instance.Min)), false
	_, err = run(ctx, in, options, func(j *job) {
		if reduction.Stated(in) && j.compile(p) {
			query := engine.Query{All: true, Kind: engine.NewPricing(p.Costs, 1).Kind}
			query.Kind.Count = value.Capped
			vertices, chosen = j.Branches(p.Rest.Model, query, k)
		}
	})
	if wasLeftBehind(err) || !chosen {
		if _, tooLarge := errors.AsType[*LimitError](err); tooLarge {
			err = nil
		}
		return busiest(in, k), err
	}
	for i, v := range vertices {
		vertices[i] = p.Rest.Sources[v]
	}
	return slices.DeleteFunc(vertices, func(v int32) bool { return int(v) >= in.Graph.Order() }), err
}

// busiest returns up to k free vertices of the greatest degree.
func busiest(in *instance.Instance, k int) (vertices []int32) {
	for v := range in.Graph.Order() {
		if in.Choice(v) == instance.Free {
			vertices = append(vertices, int32(v))
		}
	}
	degree := func(v int32) int { return len(in.Graph.Neighbours(int(v))) }
	slices.SortStableFunc(vertices, func(u, v int32) int { return degree(v) - degree(u) })
	return vertices[:max(0, min(k, len(vertices)))]
}
