package dp

import (
	"math"

	"resdom/gosrc/decomp"
	"resdom/gosrc/graph"
	"resdom/gosrc/internal/budget"
)

// FindOrder searches for an elimination order, for a time that is small beside the nanoseconds of the
// best rival way. It returns the order depth first, which is how a plan runs: its nodes then lie in
// memory as they are used, and the largest subtree gets the first pick of the links that it shares.
func FindOrder(g *graph.Graph, options decomp.Options, rival float64, memory *budget.Budget) (decomp.Order, error) {
	const unit = 2 // nanoseconds in a unit of package decomp's work
	options.MemoryLimit = max(1, memory.Available())
	if !math.IsInf(rival, 1) {
		options.Rival = rival / unit
	}
	order, err := decomp.Search(memory.Context(), g, options)
	if err == nil {
		order.Vertices, err = order.Walk(memory.Context(), g)
	}
	return order, err
}
