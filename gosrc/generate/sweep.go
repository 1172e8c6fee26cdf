package generate

import (
	"context"
	"fmt"
	"slices"

	"resdom/gosrc/decomp"
	"resdom/gosrc/graph"
	"resdom/gosrc/instance"
	"resdom/gosrc/internal/budget"
)

// sweep takes an instance's vertices in order, each in a step with its edges to
// earlier ones, and hands over each relation once its whole scope has come.
func (b *builder) sweep(
	in *instance.Instance, relations []instance.Relation, order []int32, complete func(instance.Relation),
) {
	places := make([]int32, len(order))
	for place, v := range order {
		places[v] = int32(place)
	}
	due := map[int32][]instance.Relation{}
	for _, r := range relations {
		last := slices.MaxFunc(r.Scope, func(u, v int32) int { return int(places[u] - places[v]) })
		due[last] = append(due[last], r)
	}
	for _, v := range order {
		b.step()
		b.use(v)
		for _, u := range in.Graph.Neighbours(int(v)) {
			if places[u] < places[v] {
				b.join(v, u)
			}
		}
		for _, r := range due[v] {
			complete(r)
		}
	}
}

// sweepOrder returns the vertices as a given decomposition brings them in, or
// else the narrower of their own order and one found by search.
func sweepOrder(ctx context.Context, in *instance.Instance, given *decomp.Tree) (best []int32, err error) {
	if given != nil {
		if err := given.Validate(in.Graph); err != nil {
			return nil, fmt.Errorf("the decomposition does not fit the graph: %w", err)
		}
		return firstAppearances(given, in.Graph.Order())
	}
	searched, err := searchedOrder(ctx, in)
	if err != nil {
		return nil, err
	}
	err = budget.Catch(func() {
		narrowest := 0
		for _, order := range [][]int32{slices.Sorted(slices.Values(searched)), searched} {
			trial := &builder{ctx: ctx}
			trial.reserve(len(order))
			trial.sweep(in, in.Relations, order, func(r instance.Relation) { trial.use(r.Scope...) })
			if width := slices.Max(bagSizes(trial.lifetimes, int(trial.now)+1)); best == nil || width < narrowest {
				best, narrowest = order, width
			}
		}
	})
	return best, err
}

// firstAppearances walks a decomposition depth first from one of its leaves.
func firstAppearances(t *decomp.Tree, n int) ([]int32, error) {
	var ends, order, stack []int32
	for _, edge := range t.Edges {
		ends = append(ends, edge[:]...)
	}
	tree, err := graph.New(len(t.Bags), ends)
	if err != nil {
		return nil, err
	}
	for bag := 0; bag < len(t.Bags) && stack == nil; bag++ {
		if len(tree.Neighbours(bag)) <= 1 {
			stack = []int32{int32(bag)}
		}
	}
	visited, listed := make([]bool, len(t.Bags)), make([]bool, n)
	for len(stack) > 0 {
		bag := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		if visited[bag] {
			continue
		}
		visited[bag] = true
		stack = append(stack, tree.Neighbours(int(bag))...)
		for _, v := range t.Bags[bag] {
			if !listed[v] {
				listed[v] = true
				order = append(order, v)
			}
		}
	}
	return order, nil
}

// searchedOrder decomposes the graph with a hub for each relation.
func searchedOrder(ctx context.Context, in *instance.Instance) ([]int32, error) {
	const effort = 1e7 // as for a few milliseconds of tables
	n := in.Graph.Order()
	var ends []int32
	for v := range n {
		for _, u := range in.Graph.Neighbours(v) {
			ends = append(ends, int32(v), u)
		}
	}
	for i, r := range in.Relations {
		for _, v := range r.Scope {
			ends = append(ends, int32(n+i), v)
		}
	}
	g, err := graph.New(n+len(in.Relations), ends)
	if err != nil {
		return nil, err
	}
	order, err := decomp.Search(ctx, g, decomp.Options{Rival: effort})
	if err != nil {
		return nil, err
	}
	walk, err := order.Walk(ctx, g)
	slices.Reverse(walk)
	return slices.DeleteFunc(walk, func(v int32) bool { return int(v) >= n }), err
}
