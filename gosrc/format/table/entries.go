package table

import (
	"slices"
	"strconv"

	"resdom/gosrc/format/graphfile"
	"resdom/gosrc/format/internal/scan"
)

// entries collects the places of a matrix that are not zero.
type entries struct {
	*Sampler
	file *graphfile.File
	ends []int32
}

// setSquare builds the graph of a square matrix, which is undirected if the matrix's pattern is symmetric.
func (e *entries) setSquare(n int) {
	if !e.Reserve(8 * int64(n)) {
		return
	}
	kind := scan.Arcs
	if isSymmetric(n, e.ends) {
		kept := e.ends[:0]
		for i := 0; i < len(e.ends); i += 2 {
			if u, v := e.ends[i], e.ends[i+1]; u <= v {
				kept = append(kept, u, v)
			}
		}
		e.ends, kind = kept, scan.Edges
	}
	e.SetGraph(e.file, n, e.ends, kind)
}

// isSymmetric reports whether each pair also occurs reversed.
func isSymmetric(n int, ends []int32) bool {
	// Each pair goes to the row of its lesser end, as the greater end and a bit for its direction.
	starts := make([]int32, n+2)
	for i := 0; i < len(ends); i += 2 {
		starts[min(ends[i], ends[i+1])+2]++
	}
	for v := 2; v < len(starts); v++ {
		starts[v] += starts[v-1]
	}
	keys := make([]int32, len(ends)/2)
	for i := 0; i < len(ends); i += 2 {
		u, key := ends[i], 2*ends[i+1]
		if ends[i+1] < u {
			u, key = ends[i+1], 2*u+1
		}
		keys[starts[u+1]] = key
		starts[u+1]++
	}
	for u := range n {
		row := keys[starts[u]:starts[u+1]]
		slices.Sort(row)
		row = slices.Compact(row)
		if len(row) > 0 && int(row[0]) == 2*u {
			row = row[1:]
		}
		// Without the self-loop, a symmetric row is pairs of keys that differ in the bit alone.
		for i := 0; i < len(row); i += 2 {
			if i+1 == len(row) || row[i]^1 != row[i+1] {
				return false
			}
		}
	}
	return true
}

// sideLabels names the vertices of a bipartite graph whose sides each count from 1.
func (s *Sampler) sideLabels(left, right int) graphfile.Labels {
	if !s.Reserve(int64(left+right) * scan.BytesPerLabel) {
		return nil
	}
	labels := make(graphfile.Labels, 0, left+right)
	for v := range left {
		labels = append(labels, "L"+strconv.Itoa(v+1))
	}
	for v := range right {
		labels = append(labels, "R"+strconv.Itoa(v+1))
	}
	return labels
}
