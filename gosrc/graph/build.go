package graph

import (
	"fmt"
	"math/bits"
	"slices"
)

// The largest graph that can be built. Edges are counted as given, repeats included.
const (
	MaxVertices = 50_000_000
	MaxEdges    = 500_000_000
)

// CheckSize returns an error if a graph of this size cannot be built.
func CheckSize(vertices, edges int64) error {
	switch {
	case vertices < 0 || edges < 0:
		return fmt.Errorf("a graph cannot have %d vertices and %d edges", vertices, edges)
	case vertices > MaxVertices:
		return fmt.Errorf("%d vertices is past the limit of %d", vertices, MaxVertices)
	case edges > MaxEdges:
		return fmt.Errorf("%d edges is past the limit of %d", edges, MaxEdges)
	}
	return nil
}

// New builds the undirected graph with an edge between ends[2i] and ends[2i+1]
// for each i. Parallel edges count once, and self-loops are kept apart.
func New(n int, ends []int32) (*Graph, error) {
	if err := checkEnds(n, ends); err != nil {
		return nil, err
	}
	both := buildRows(n, ends, true, true)
	return &Graph{out: both, in: both, both: both, loops: loopsIn(ends)}, nil
}

// NewDirected is New for arcs from ends[2i] to ends[2i+1].
func NewDirected(n int, ends []int32) (*Graph, error) {
	if err := checkEnds(n, ends); err != nil {
		return nil, err
	}
	return &Graph{
		out:      buildRows(n, ends, true, false),
		in:       buildRows(n, ends, false, true),
		both:     buildRows(n, ends, true, true),
		loops:    loopsIn(ends),
		directed: true,
	}, nil
}

// Iterator is any graph that can list its arcs. It has the method set of
// github.com/yourbasic/graph's Iterator, and *Graph satisfies it.
type Iterator interface {
	Order() int
	Visit(v int, do func(w int, c int64) bool) bool
}

// From copies source, ignoring costs. The copy is undirected if every arc has
// its reverse.
func From(source Iterator) (*Graph, error) {
	n := source.Order()
	if err := CheckSize(int64(n), 0); err != nil {
		return nil, err
	}
	var ends []int32
	for v := range n {
		var err error
		source.Visit(v, func(w int, _ int64) bool {
			if w < 0 || w >= n {
				err = outOfRange(w, n)
			}
			ends = append(ends, int32(v), int32(w))
			return err != nil
		})
		if err != nil {
			return nil, err
		}
	}
	g, err := NewDirected(n, ends)
	// Adding the reverse of each arc adds nothing exactly when all are there already.
	if err == nil && len(g.out.targets) == len(g.both.targets) {
		g = &Graph{out: g.both, in: g.both, both: g.both, loops: g.loops}
	}
	return g, err
}

func loopsIn(ends []int32) (loops []int32) {
	for i := 0; i < len(ends); i += 2 {
		if ends[i] == ends[i+1] {
			loops = append(loops, ends[i])
		}
	}
	slices.Sort(loops)
	return slices.Compact(loops)
}

func checkEnds(n int, ends []int32) error {
	if len(ends)%2 != 0 {
		return fmt.Errorf("the edge list has an odd number of ends, %d", len(ends))
	}
	if err := CheckSize(int64(n), int64(len(ends)/2)); err != nil {
		return err
	}
	for _, v := range ends {
		if v < 0 || int(v) >= n {
			return outOfRange(int(v), n)
		}
	}
	return nil
}

func outOfRange(v, n int) error {
	return fmt.Errorf("an edge names index %d, but the graph has %d vertices", v, n)
}

// buildRows lists each pair in its first end's row if forward, and in its
// second end's row if backward.
func buildRows(n int, ends []int32, forward, backward bool) rows {
	// Row v is counted in start[v+2]. After the sums start[v+1] is where it begins, and filling it
	// moves that to where it ends, so no second array is needed.
	start := make([]int32, n+2)
	for i := 0; i < len(ends); i += 2 {
		if u, v := ends[i], ends[i+1]; u != v {
			if forward {
				start[u+2]++
			}
			if backward {
				start[v+2]++
			}
		}
	}
	for v := 2; v < len(start); v++ {
		start[v] += start[v-1]
	}
	targets := make([]int32, start[n+1])
	for i := 0; i < len(ends); i += 2 {
		if u, v := ends[i], ends[i+1]; u != v {
			if forward {
				targets[start[u+1]] = v
				start[u+1]++
			}
			if backward {
				targets[start[v+1]] = u
				start[v+1]++
			}
		}
	}
	return sortRows(start[:n+1], targets)
}

// sortRows sorts each row and drops its repeats, in place.
func sortRows(start, targets []int32) rows {
	n := len(start) - 1
	var kept, from int32
	var present []uint64
	for v := range n {
		row := targets[from:start[v+1]]
		from = start[v+1]
		if len(row) < 16+n/64 { // shorter than the bit set, which sortDistinct goes through
			slices.Sort(row)
			row = slices.Compact(row)
		} else {
			if present == nil {
				present = make([]uint64, n/64+1)
			}
			row = sortDistinct(row, present)
		}
		kept += int32(copy(targets[kept:], row))
		start[v+1] = kept
	}
	return rows{start: start, targets: targets[:kept]}
}

// sortDistinct sorts a long row and drops its repeats, through an empty bit set that it leaves empty.
func sortDistinct(row []int32, present []uint64) []int32 {
	for _, v := range row {
		present[v>>6] |= 1 << (v & 63)
	}
	row = row[:0]
	for i, word := range present {
		for present[i] = 0; word != 0; word &= word - 1 {
			row = append(row, int32(64*i+bits.TrailingZeros64(word)))
		}
	}
	return row
}
