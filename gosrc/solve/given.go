package solve

import (
	"context"
	"slices"

	"resdom/gosrc/decomp"
	"resdom/gosrc/instance"
	"resdom/gosrc/internal/budget"
	"resdom/gosrc/internal/model"
)

// checkDecomposition refuses a given decomposition that no tables would run on.
func (o *Options) checkDecomposition(in *instance.Instance) error {
	switch {
	case o.Decomposition == nil:
		return nil
	case o.Method == Linear || o.Method == Search:
		return badInput("the method %s uses no tree decomposition: leave out the decomposition, or the method",
			o.Method)
	case in.Distance > 1:
		return badInput("a decomposition of the graph is of no use at distance %d, where vertices count others "+
			"that share no bag with them: leave it out, or give the graph's power and a decomposition of that",
			in.Distance)
	case in.Shape == instance.Clique:
		return badInput("a decomposition of the graph is of no use for a clique, whose conditions are on the pairs " +
			"that are not joined: leave it out")
	case slices.ContainsFunc(in.Constraints, func(c instance.Constraint) bool { return c.Demanded }):
		return badInput("a decomposition of the graph is of no use for sets to hit, which are not its edges: " +
			"leave it out")
	}
	return nil
}

// ranks returns each vertex's place in a decomposition's order of elimination, and later places for the constraints.
func ranks(tree *decomp.Tree, in *instance.Instance) []int32 {
	g := in.Graph
	if err := tree.Validate(g); err != nil {
		budget.Abort(badInput("the decomposition does not fit the graph: %w", err))
	}
	walk, _ := tree.Order(g).Walk(context.Background(), g) // which fails only if it is cancelled
	places := model.Indices(len(walk) + len(in.Constraints) + 1)
	for rank, v := range walk {
		places[v] = int32(rank)
	}
	return places
}
