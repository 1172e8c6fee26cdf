package solve

import (
	"math"

	"resdom/gosrc/graph"
	"resdom/gosrc/internal/budget"
)

// A refusal names a memory limit to try. The reservation that failed says too little for that, since more follow it.

// What a whole run may take for a vertex and an edge, with presolve and racers but without large tables.
const (
	enoughPerVertex = 2000
	enoughPerEdge   = 600
)

func enoughForInput(vertices, edges int) float64 {
	return enoughPerVertex*float64(vertices) + enoughPerEdge*float64(edges)
}

// limitError returns the error for work on a graph that has outgrown a limit. The width may be -1.
func limitError(exceeded *budget.Exceeded, g *graph.Graph, width int, limit int64) *LimitError {
	const leastStep, blindStep, oneLargeRequest = 2, 8, 1.5
	if exceeded.Need <= float64(limit) { // some bound other than the memory is in the way
		return &LimitError{Width: width, Need: exceeded.Need, Limit: limit}
	}
	need := max(exceeded.Enough, leastStep*exceeded.Need) + enoughForInput(g.Order(), g.Size())
	inputIsToBlame := enoughForInput(g.Order(), g.Size()) > leastStep*float64(limit)
	guessed := exceeded.Enough == 0 && exceeded.Need < oneLargeRequest*float64(limit) && !inputIsToBlame
	if guessed {
		need = max(need, blindStep*float64(limit))
	}
	refusal := newLimitError(width, need, limit)
	refusal.Guessed = guessed
	return refusal
}

func newLimitError(width int, need float64, limit int64) *LimitError {
	return &LimitError{Width: width, Need: min(roundUp(need), math.MaxFloat64), Limit: limit}
}

// roundUp returns an amount that is no smaller, and that budget.FormatBytes writes exactly.
func roundUp(bytes float64) float64 {
	const largestUnit = 1 << 50
	unit := 1.0
	for bytes > 990*unit && unit < largestUnit {
		unit *= 1024
	}
	switch units := bytes / unit; {
	case units < 10:
		unit /= 2
	case units > 100:
		unit *= 10
	}
	return math.Ceil(bytes/unit) * unit
}
