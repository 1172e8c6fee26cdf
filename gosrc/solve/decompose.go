package solve

import (
	"context"
	"fmt"

	"resdom/gosrc/decomp"
	"resdom/gosrc/graph"
	"resdom/gosrc/internal/budget"
)

// Decompose returns a narrow tree decomposition of g. Under Options.Heuristic it
// goes on improving until it is stopped. A stop is no error: it gives the best so far.
func Decompose(ctx context.Context, g *graph.Graph, options Options) (tree *decomp.Tree, err error) {
	_, err = run(ctx, g, options, func(j *job) {
		search := decomp.Options{Seed: j.Seed, Threads: j.Threads, MemoryLimit: max(1, j.Memory.Available())}
		tree = decomp.Narrow(j.Memory.Context(), g, search, j.Heuristic).Tree(g)
		if err := tree.Validate(g); err != nil {
			budget.Abort(fmt.Errorf("internal error: the decomposition is invalid: %v", err))
		}
	})
	return tree, err
}
