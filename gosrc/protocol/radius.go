package protocol

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"resdom/gosrc/graph"
	"resdom/gosrc/instance"
	"resdom/gosrc/solve"
)

// runWithinRadius replies with the rows "successors" of the graph that joins vertices within the header's "radius".
// It reads the header's "vertices", and the parts "ends" and "lengths" (float64), with two and one entries an edge.
func runWithinRadius(ctx context.Context, r *request, out *reply) error {
	ends, endsErr := unpack[int32](r.parts, "ends")
	lengths, lengthsErr := unpack[float64](r.parts, "lengths")
	options, optionsErr := r.options()
	if err := cmp.Or(endsErr, lengthsErr, optionsErr); err != nil {
		return badInput(err)
	}
	if options.TimeLimit > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, options.TimeLimit)
		defer cancel()
	}
	network := graph.Network{Order: r.Vertices, Ends: ends, Lengths: lengths, Directed: r.Directed}
	g, err := graph.WithinRadius(ctx, network, r.Radius, cmp.Or(options.MemoryLimit, solve.DefaultMemoryLimit()))
	if dense, ok := errors.AsType[*graph.DenseError](err); ok {
		return &solve.LimitError{Width: -1, Need: dense.Need, Limit: dense.Limit}
	}
	if err != nil {
		return cmp.Or(ctx.Err(), badInput(err))
	}
	rows := make([][]int32, g.Order())
	for v := range rows {
		rows[v] = g.Successors(v)
	}
	for _, v := range g.Loops() {
		rows[v] = append(rows[v], v) // which copies, since a row has no spare room
	}
	out.parts.putRows("successors", rows)
	return nil
}

// checkRadius refuses a graph that came from a radius wherever a distance in steps is refused.
func (r *request) checkRadius(in *instance.Instance) error {
	if !r.FromRadius {
		return nil
	}
	distant := *in
	distant.Distance = 2
	distant.Weights, distant.Penalties = nil, withoutAmounts(slices.Clone(in.Penalties)) // which may not fit
	return distant.Validate()
}
