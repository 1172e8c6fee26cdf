package format

import (
	"bytes"
	"math"
	"slices"

	"resdom/gosrc/graph"
	"resdom/gosrc/instance"
)

// metisHeader is the line "n m [fmt [ncon]]". Row i then has vertex i's
// size, its weights, and its neighbours, each before the weight of its edge.
type metisHeader struct {
	vertices, edges int64
	sizes, weights  int // how many of each a row starts with
	stride          int // fields for each neighbour
}

const maxConstraints = 1 << 10

func parseMETISHeader(fields [][]byte) (h metisHeader, ok bool) {
	values := [4]int64{}
	if len(fields) < 2 || len(fields) > len(values) {
		return h, false
	}
	for i, field := range fields {
		values[i] = natural(field)
		if values[i] < 0 {
			return h, false
		}
	}
	code, constraints := values[2], values[3]
	if code > 111 || code%10 > 1 || code/10%10 > 1 || constraints > maxConstraints || constraints > 1 && code/10%10 == 0 {
		return h, false
	}
	return metisHeader{values[0], values[1], int(code / 100), int(code / 10 % 10 * max(constraints, 1)), 1 + int(code%10)}, true
}

type metisReader struct {
	*scanner
	metisHeader
	file   GraphFile
	starts []int32 // of each row in listed
	lines  []int32 // of each row
	listed []int32
}

func readMETIS(s *scanner) *GraphFile {
	r := metisReader{scanner: s, file: GraphFile{Format: METIS}}
	var ok bool
	r.metisHeader, ok = parseMETISHeader(s.nextNumbers(nil, 4))
	if !ok {
		r.fail(`expected the METIS header, "VERTICES EDGES", perhaps with a code of three bits and a number of vertex weights`)
	}
	if err := graph.CheckSize(r.vertices, r.edges); err != nil {
		r.refuse(r.line, err)
	}
	for r.advance() {
		switch blank := !r.more(); {
		case !blank && isRemark(r.rest):
		case int64(len(r.starts)) < r.vertices:
			r.readRow()
		case !blank:
			r.fail("the METIS header declares %d vertices, but there are more rows; a blank line is the row of an isolated vertex", r.vertices)
		}
	}
	// Blank rows at the end may have been trimmed, if no edge is missing.
	switch rows := int64(len(r.starts)); {
	case r.err != nil:
	case rows < r.vertices && (int64(len(r.listed)) != 2*r.edges || r.sizes+r.weights > 0):
		r.fail("the file ends after %d of the %d rows that its METIS header declares", rows, r.vertices)
	default:
		ends := r.pairUp()
		if int64(len(ends)) != 2*r.edges && r.err == nil {
			r.fail("the METIS header declares %d edges, but the rows have %d", r.edges, len(ends)/2)
		}
		r.setGraph(&r.file, int(r.vertices), ends, undirectedEdges)
	}
	if r.err != nil {
		return nil
	}
	if err := (&instance.Instance{Graph: r.file.Graph, Weights: r.file.Weights}).Validate(); err != nil {
		r.refuse(0, err)
	}
	file := r.file
	return &file
}

func (r *metisReader) readRow() {
	row := int32(len(r.starts))
	r.starts = appendWithin(r.scanner, r.starts, int32(len(r.listed)), 4)
	r.lines = appendWithin(r.scanner, r.lines, int32(min(r.line, math.MaxInt32)), 4)
	if comment := bytes.IndexByte(r.rest, '%'); comment >= 0 {
		r.rest = r.rest[:comment]
	}
	if r.sizes > 0 {
		r.count("the vertex's size")
		r.file.drop("vertex sizes")
	}
	for i := 0; i < r.weights && r.err == nil; i++ {
		weight := r.integer("the vertex's weight", -instance.MaxTotalWeight, instance.MaxTotalWeight)
		if i == 0 {
			r.file.Weights = appendWithin(r.scanner, r.file.Weights, weight, 8)
		} else if row == 0 && i == 1 {
			r.file.drop("vertex weights after the first")
			r.doubt(r.line, "read the first", "each vertex has %d weights; keep one", r.weights)
		}
	}
	for r.more() {
		v := r.index("a neighbour", int(r.vertices))
		if r.stride == 2 {
			if weight := r.word(); !isNumber(weight) && r.err == nil {
				r.fail("expected the weight of the edge to vertex %d, but found %.40q", v+1, weight)
			}
			r.file.drop(edgeWeights)
		}
		switch {
		case r.err != nil:
		case v == row:
			r.fail("this is the row of vertex %d, which lists itself; METIS has no self-loops, and a blank line is a row", v+1)
		case int64(len(r.listed)) == 2*r.edges:
			r.fail("the rows have more than the %d edges that the METIS header declares", r.edges)
		default:
			r.listed = appendWithin(r.scanner, r.listed, v, 4)
		}
	}
}

// pairUp returns each edge once, and fails unless both of its ends list it once.
func (r *metisReader) pairUp() (ends []int32) {
	rows := len(r.starts)
	r.starts = append(r.starts, int32(len(r.listed)))
	if !r.reserve(int64(len(r.listed))/2*bytesPerEdge + 4*int64(rows)) {
		return nil
	}
	for u := range rows {
		slices.Sort(r.listed[r.starts[u]:r.starts[u+1]])
	}
	lopsided := func(u, v int32) {
		r.failAt(int(r.lines[u]), "vertex %d lists %d, but %[2]d does not list %[1]d; METIS has each edge at both ends", u+1, v+1)
	}
	ends = make([]int32, 0, len(r.listed))
	next := slices.Clone(r.starts) // in each row, the first neighbour that has not listed it yet
	for u := int32(0); int(u) < rows && r.err == nil; u++ {
		for at := next[u]; at < r.starts[u+1] && r.err == nil; at++ {
			switch v := r.listed[at]; {
			case at > r.starts[u] && r.listed[at-1] == v:
				r.failAt(int(r.lines[u]), "vertex %d lists %d twice", u+1, v+1)
			case v < u || int(v) >= rows || next[v] == r.starts[v+1] || r.listed[next[v]] > u:
				lopsided(u, v)
			case r.listed[next[v]] < u:
				lopsided(v, r.listed[next[v]])
			default:
				next[v]++
				ends = append(ends, u, v)
			}
		}
	}
	return ends
}
