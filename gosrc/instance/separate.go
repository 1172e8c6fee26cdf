package instance

import (
	"encoding/binary"

	"resdom/gosrc/graph"
)

// traces returns the selected vertices that each vertex counts, ascending. For an identifying code it counts itself.
func (in *Instance) traces(selected []bool) [][]int32 {
	traces, walker := make([][]int32, len(selected)), graph.NewWalker(in.Graph)
	for v, chosen := range selected {
		if !chosen {
			continue
		}
		if in.Shape == Identifying {
			traces[v] = append(traces[v], int32(v))
		}
		for _, u := range walker.Within(v, max(1, in.Distance)) {
			traces[u] = append(traces[u], int32(v))
		}
	}
	return traces
}

// traceKey returns a key that only equal traces share, once one vertex, or nobody, is left out.
func traceKey(trace []int32, without int32) string {
	key := make([]byte, 0, 4*len(trace))
	for _, v := range trace {
		if v != without {
			key = binary.LittleEndian.AppendUint32(key, uint32(v))
		}
	}
	return string(key)
}

// needsOwnTrace reports whether a vertex with this selection must be told apart from the others that must.
func (in *Instance) needsOwnTrace(selected bool) bool { return in.Shape == Identifying || !selected }

// confused returns up to limit vertices that a selection does not tell from an earlier one.
func (in *Instance) confused(selected []bool, limit int) (found []Violation) {
	reason := "is not selected, and has the same selected neighbours as another such vertex"
	if in.Shape == Identifying {
		reason = "has the same selected vertices in its closed neighbourhood as another vertex"
	}
	taken := map[string]bool{}
	for v, trace := range in.traces(selected) {
		if !in.needsOwnTrace(selected[v]) {
			continue
		}
		key := traceKey(trace, nobody)
		if taken[key] && len(found) < limit {
			found = append(found, Violation{Vertex: v, Reason: reason})
		}
		taken[key] = true
	}
	return found
}

// separating returns the test of whether two vertices would be confused if a solution lost one vertex, which the
// others near it count.
func (in *Instance) separating(selected []bool) func(v int32, near []int32) bool {
	traces, taken := in.traces(selected), map[string]bool{}
	for v, trace := range traces {
		if in.needsOwnTrace(selected[v]) {
			taken[traceKey(trace, nobody)] = true
		}
	}
	return func(v int32, near []int32) bool {
		// A trace that has lost v can only equal one that never had it: another vertex's, or that of v itself.
		own := traceKey(traces[v], v)
		for _, u := range near {
			if !in.needsOwnTrace(selected[u]) {
				continue
			}
			if key := traceKey(traces[u], v); taken[key] || key == own {
				return true
			}
		}
		return taken[own]
	}
}
