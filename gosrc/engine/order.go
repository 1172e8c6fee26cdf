package engine

import (
	"resdom/gosrc/decomp"
	"resdom/gosrc/graph"
)

// Order searches for an elimination order, for a time that is small beside the work of the best
// alternative. It returns the order depth first, which is how a plan runs: its nodes then lie in
// memory as they are used, and the largest subtree gets the first pick of the links that it shares.
func (t *Task) Order(g *graph.Graph, options decomp.Options, alternative Work) (decomp.Order, error) {
	const unit = 2 // nanoseconds in a unit of package decomp's work
	options.Seed, options.MemoryLimit = t.Seed, max(1, t.Memory.Available())
	if alternative < Unlimited {
		options.Rival = alternative / unit
	}
	order, err := decomp.Search(t.Memory.Context(), g, options)
	if err == nil {
		order.Vertices, err = order.Walk(t.Memory.Context(), g)
	}
	return order, err
}
