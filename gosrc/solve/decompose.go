package solve

import (
	"context"
	"fmt"

	"resdom/gosrc/decomp"
	"resdom/gosrc/graph"
	"resdom/gosrc/instance"
	"resdom/gosrc/internal/budget"
	"resdom/gosrc/internal/model"
)

// Decompose returns a narrow tree decomposition of g. Under Options.Heuristic it
// goes on improving until it is stopped. A stop is no error: it gives the best so far, which at first is one bag.
func Decompose(ctx context.Context, g *graph.Graph, options Options) (*decomp.Tree, error) {
	var sofar standby[*decomp.Tree]
	sofar.keep(func() *decomp.Tree { return &decomp.Tree{Bags: [][]int32{model.Indices(g.Order())}} })
	_, err := run(ctx, &instance.Instance{Graph: g}, options, func(j *job) {
		search := decomp.Options{Seed: j.Seed, Threads: j.Threads, MemoryLimit: max(1, j.Memory.Available())}
		decomp.Narrow(j.Memory.Context(), g, search, j.Heuristic, func(tree *decomp.Tree) {
			if err := tree.Validate(g); err != nil {
				budget.Abort(fmt.Errorf("internal error: the decomposition is invalid: %v", err))
			}
			sofar.keep(func() *decomp.Tree { return tree })
		})
	})
	if err != nil && !budget.Stopped(err) {
		return nil, err
	}
	return sofar.take()
}
