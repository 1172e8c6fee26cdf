package table

import (
	"bytes"
	"math"
	"slices"

	"resdom/gosrc/format/graphfile"
	"resdom/gosrc/format/internal/lex"
	"resdom/gosrc/format/internal/scan"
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
		values[i] = lex.Natural(field)
		if values[i] < 0 {
			return h, false
		}
	}
	code, constraints := values[2], values[3]
	// Each decimal digit of the code is a bit, which says whether the rows have that kind of number.
	sizes, weights, edgeWeights := code/100, code/10%10, code%10
	if max(sizes, weights, edgeWeights) > 1 || constraints > maxConstraints || constraints > 1 && weights == 0 {
		return h, false
	}
	return metisHeader{
		vertices: values[0],
		edges:    values[1],
		sizes:    int(sizes),
		weights:  int(weights * max(constraints, 1)),
		stride:   1 + int(edgeWeights),
	}, true
}

type metisReader struct {
	*Sampler
	metisHeader
	file   graphfile.File
	starts []int32 // of each row in listed
	lines  []int32 // of each row
	listed []int32
}

// ReadMETIS reads a header, and then a row of neighbours for each vertex in turn.
func ReadMETIS(s *Sampler) *graphfile.File {
	r := metisReader{Sampler: s, file: graphfile.File{Format: graphfile.METIS}}
	var ok bool
	r.metisHeader, ok = parseMETISHeader(s.nextNumbers(nil, 4))
	if !ok {
		r.Fail(`expected the METIS header, "VERTICES EDGES", ` +
			"perhaps with a code of three bits and a number of vertex weights")
	}
	if err := graph.CheckSize(r.vertices, r.edges); err != nil {
		r.Refuse(r.Line, err)
	}
	for r.Advance() {
		switch blank := !r.More(); {
		case !blank && lex.IsRemark(r.Rest):
		case int64(len(r.starts)) < r.vertices:
			r.readRow()
		case !blank:
			r.Fail("the METIS header declares %d vertices, but there are more rows; "+
				"a blank line is the row of an isolated vertex", r.vertices)
		}
	}
	// Blank rows at the end may have been trimmed, if no edge is missing.
	switch rows := int64(len(r.starts)); {
	case r.Err != nil:
	case rows < r.vertices && (int64(len(r.listed)) != 2*r.edges || r.sizes+r.weights > 0):
		r.Fail("the file ends after %d of the %d rows that its METIS header declares", rows, r.vertices)
	default:
		ends := r.pairUp()
		if int64(len(ends)) != 2*r.edges && r.Err == nil {
			r.Fail("the METIS header declares %d edges, but the rows have %d", r.edges, len(ends)/2)
		}
		r.SetGraph(&r.file, int(r.vertices), ends, scan.Edges)
	}
	if r.Err != nil {
		return nil
	}
	if err := (&instance.Instance{Graph: r.file.Graph, Weights: r.file.Weights}).Validate(); err != nil {
		r.Refuse(0, err)
	}
	file := r.file
	return &file
}

func (r *metisReader) readRow() {
	row := int32(len(r.starts))
	r.starts = scan.Append(r.Scanner, r.starts, int32(len(r.listed)), 4)
	r.lines = scan.Append(r.Scanner, r.lines, int32(min(r.Line, math.MaxInt32)), 4)
	if comment := bytes.IndexByte(r.Rest, '%'); comment >= 0 {
		r.Rest = r.Rest[:comment]
	}
	if r.sizes > 0 {
		r.Count("the vertex's size")
		r.file.Drop("vertex sizes")
	}
	for i := 0; i < r.weights && r.Err == nil; i++ {
		weight := r.Integer("the vertex's weight", -instance.MaxTotalWeight, instance.MaxTotalWeight)
		if i == 0 {
			r.file.Weights = scan.Append(r.Scanner, r.file.Weights, weight, 8)
		} else if row == 0 && i == 1 {
			r.file.Drop("vertex weights after the first")
			r.Doubt(r.Line, "read the first", "each vertex has %d weights; keep one", r.weights)
		}
	}
	for r.More() {
		v := r.Index("a neighbour", int(r.vertices))
		if r.stride == 2 {
			if weight := r.Word(); !lex.IsNumber(weight) && r.Err == nil {
				r.Fail("expected the weight of the edge to vertex %d, but found %.40q", v+1, weight)
			}
			r.file.Drop(graphfile.EdgeWeights)
		}
		switch {
		case r.Err != nil:
		case v == row:
			r.Fail("this is the row of vertex %d, which lists itself; METIS has no self-loops, "+
				"and a blank line is a row", v+1)
		case int64(len(r.listed)) == 2*r.edges:
			r.Fail("the rows have more than the %d edges that the METIS header declares", r.edges)
		default:
			r.listed = scan.Append(r.Scanner, r.listed, v, 4)
		}
	}
}

// pairUp returns each edge once, and fails unless both of its ends list it once. The rows are sorted and
// visited in ascending order, so when u lists a later v, u must be the next unmatched neighbour in v's row.
func (r *metisReader) pairUp() (ends []int32) {
	rows := len(r.starts)
	r.starts = append(r.starts, int32(len(r.listed)))
	if !r.Reserve(int64(len(r.listed))/2*scan.BytesPerEdge + 4*int64(rows)) {
		return nil
	}
	for u := range rows {
		slices.Sort(r.listed[r.starts[u]:r.starts[u+1]])
	}
	lopsided := func(u, v int32) {
		r.FailAt(int(r.lines[u]), "vertex %d lists %d, but %[2]d does not list %[1]d; METIS has each edge at both ends",
			u+1, v+1)
	}
	ends = make([]int32, 0, len(r.listed))
	next := slices.Clone(r.starts) // in each row, the first neighbour that has not listed it yet
	for u := int32(0); int(u) < rows && r.Err == nil; u++ {
		for at := next[u]; at < r.starts[u+1] && r.Err == nil; at++ {
			switch v := r.listed[at]; {
			case at > r.starts[u] && r.listed[at-1] == v:
				r.FailAt(int(r.lines[u]), "vertex %d lists %d twice", u+1, v+1)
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
