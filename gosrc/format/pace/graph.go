package pace

import (
	"bytes"

	"resdom/gosrc/format/graphfile"
	"resdom/gosrc/format/internal/lex"
	"resdom/gosrc/format/internal/scan"
	"resdom/gosrc/format/internal/signature"
	"resdom/gosrc/graph"
)

// firstEdges is the most edges that are allocated on the header's word alone.
const firstEdges = 1 << 14

type graphReader struct {
	*scan.Scanner
	file       graphfile.File
	headerLine int // 0 until the header has been read
	vertices   int
	edges      int // as declared
	ends       []int32
	kind       scan.EdgeKind

	arcLines, geometric, weightsInV bool // DIMACS: the header is "p sp"; there was a "d" line; a "v" line gave a weight

	early           []annotation // those that came before the header
	shifts, weights column
	penalties       column
	penaltyTexts    []string
	sigmas, rhos    column
	own             setTable
	fractions       []string // the weights that are not integers, as written
	relationLines   []int
	constraintLines []int
	labelLines      []labelLine

	zeroInjection       column
	statesZeroInjection bool
}

// ReadGraph reads a PACE or a DIMACS graph, as its header says.
func ReadGraph(s *scan.Scanner) *graphfile.File {
	r := graphReader{Scanner: s, file: graphfile.File{Format: graphfile.PACE}}
	r.readLines()
	return r.finish()
}

func (r *graphReader) readLines() {
	for r.NextLine() {
		switch {
		case r.file.Format == graphfile.DIMACS && !r.AtComment():
			r.readDIMACSLine()
		case r.file.Format == graphfile.HittingSet && r.AtNumber():
			r.readHyperedge()
		case r.AtNumber():
			r.readEdge()
			r.ends = r.PlainPairs(r.ends, r.vertices)
		case r.AtComment():
			if len(r.Word()) == 1 && bytes.EqualFold(r.Word(), []byte("resdom")) {
				r.readDirective()
			}
		default:
			r.readHeader()
		}
	}
}

func (r *graphReader) readHeader() {
	switch word := r.Word(); {
	case string(word) != "p" && r.headerLine == 0:
		r.Fail("expected the header, %s, but found %.40q", signature.PACEHeader, word)
	case string(word) != "p":
		r.Fail(`expected an edge, "U V", but found %.40q`, word)
	case r.headerLine != 0:
		r.Fail("a second header; the first is on line %d", r.headerLine)
	}
	switch kind := string(r.Word()); {
	case kind == "tw", kind == "tdp", kind == "cep", kind == "tww": // one for each PACE challenge
	case kind == "td":
		r.file.Covering = true
	case kind == "ds":
		r.file.Dominating = true
	case signature.IsEdgeHeader(kind):
		r.file.Format, r.Format = graphfile.DIMACS, graphfile.DIMACS
	case kind == "sp":
		r.file.Format, r.kind, r.arcLines = graphfile.DIMACS, scan.Arcs, true
	case kind == "hs":
		r.file.Format = graphfile.HittingSet
	default:
		r.Fail("the header must be %s, but its second word is %.40q", signature.PACEHeader, kind)
	}
	vertices, edges := r.Count("the number of vertices"), r.Count("the number of edges")
	if r.file.Format == graphfile.DIMACS && r.More() && r.AtNumber() {
		r.Count("the header's last number") // such as the number of colours
		r.file.Drop("the header's last number")
	}
	r.EndLine("the number of edges")
	if err := graph.CheckSize(vertices, edges); err != nil {
		r.Refuse(r.Line, err)
	}
	r.headerLine, r.vertices, r.edges = r.Line, int(vertices), int(edges)
	for _, a := range r.early {
		r.annotate(a)
	}
	r.early = nil
}

func (r *graphReader) readEdge() {
	if r.headerLine == 0 {
		r.Fail("an edge comes before the header, %s", signature.PACEHeader)
	}
	u, v := r.Index("a vertex", r.vertices), r.Index("a vertex", r.vertices)
	if r.file.Format == graphfile.DIMACS && r.More() && r.AtNumber() {
		r.Word()
		r.file.Drop(graphfile.EdgeWeights)
	}
	r.EndLine("an edge's two vertices")
	r.addEdge(u, v)
}

func (r *graphReader) addEdge(u, v int32) {
	if r.Err != nil || len(r.ends) == cap(r.ends) && !r.growEdges() {
		return
	}
	r.ends = append(r.ends, u, v)
	if u == v {
		r.file.NoteSelfLoop(r.Line)
	}
}

func (r *graphReader) failSurplus() {
	r.Fail("more edges than the %d that the header on line %d declares", r.edges, r.headerLine)
}

// growEdges makes room for more edges, but never for more than the header allows.
func (r *graphReader) growEdges() bool {
	held, most := len(r.ends)/2, r.edges
	if r.file.Format == graphfile.DIMACS { // some list an edge from both ends, and count it once
		most = min(2*most, graph.MaxEdges)
	}
	if held == most {
		r.failSurplus()
		return false
	}
	room := min(max(4*int64(held), firstEdges), int64(most))
	if !r.Reserve((room - int64(held)) * scan.BytesPerEdge) {
		return false
	}
	r.ends = append(make([]int32, 0, 2*room), r.ends...)
	return true
}

// finish returns a copy of the file, so that the reader's buffers can be collected.
func (r *graphReader) finish() *graphfile.File {
	listed := len(r.ends) / 2
	// Some DIMACS files list each edge once, and count it from both ends.
	halved := r.file.Format == graphfile.DIMACS && r.kind != scan.Arcs && listed > 0 && 2*listed == r.edges
	failShort := func() {
		r.Fail("the file ends after %d of the %d edges that the header on line %d declares",
			listed, r.edges, r.headerLine)
	}
	switch {
	case r.Line == 0:
		r.Fail("the file is empty; a graph starts with %s", signature.PACEHeader)
	case r.headerLine == 0:
		r.Fail("the file ends without a header, %s", signature.PACEHeader)
	case r.file.Format == graphfile.HittingSet:
		if sets := len(r.file.Hyperedges); sets < r.edges {
			r.Fail("the file ends after %d of the %d sets that the header on line %d declares",
				sets, r.edges, r.headerLine)
		}
	case listed < r.edges && !halved:
		failShort()
	}
	r.checkScopes()
	r.checkConstraints()
	r.placeLabels()
	r.SetGraph(&r.file, r.vertices, r.ends, r.kind)
	if r.Err != nil {
		return &graphfile.File{}
	}
	r.file.Shifts = r.shifts.complete(0)
	r.file.SigmaAt, r.file.RhoAt = r.ownSets(r.sigmas), r.ownSets(r.rhos)
	r.placeWeights()
	r.placePenalties()
	r.placeZeroInjection()
	switch {
	case listed > r.edges && r.distinctEdges() != r.edges:
		r.failSurplus()
	case halved && r.distinctEdges() < listed-r.file.SelfLoops:
		failShort()
	case halved:
		r.CheckEdgeCount(int64(listed), int64(r.edges))
	}
	return new(r.file)
}

// distinctEdges counts the pairs of vertices that are joined in either direction.
func (r *graphReader) distinctEdges() int {
	degrees := 0
	for v := range r.vertices {
		degrees += len(r.file.Graph.Neighbours(v))
	}
	return degrees / 2
}

// HasHeader reports whether only comments come before a line that marks PACE or DIMACS.
func HasHeader(s *scan.Scanner) bool {
	for _, line := range s.Ahead {
		line = lex.Trim(line)
		if signature.MarksPACE(line) {
			return true
		}
		if line[0]|0x20 != 'c' {
			break
		}
	}
	return false
}
