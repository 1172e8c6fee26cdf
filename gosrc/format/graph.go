package format

import (
	"bytes"

	"resdom/gosrc/graph"
)

// Estimates of the peak memory for reading and checking a graph.
const (
	bytesPerVertex = 16
	bytesPerEdge   = 20 // the edge list, its outgrown copies and the adjacency rows
)

const (
	graphHeader = `"p tw VERTICES EDGES" (or "p ds", or "p edge")`
	firstEdges  = 1 << 14 // the most that is allocated on the header's word alone
)

type graphReader struct {
	*scanner
	file       GraphFile
	headerLine int // 0 until the header has been read
	vertices   int
	edges      int // as declared
	ends       []int32
	kind       edgeKind

	arcLines, geometric, weightsInV bool // DIMACS: the header is "p sp"; there was a "d" line; a "v" line gave a weight

	early           []annotation // those that came before the header
	shifts, weights column
	penalties       column
	penaltyTexts    []string
	sigmas, rhos    column
	own             setTable
	fractions       []string // the weights that are not integers, as written
	relationLines   []int
	labelLines      []labelLine
}

// readNumbered reads a PACE or a DIMACS graph, as its header says.
func readNumbered(s *scanner) *GraphFile {
	r := graphReader{scanner: s, file: GraphFile{Format: PACE}}
	r.readLines()
	return r.finish()
}

func (r *graphReader) readLines() {
	for r.nextLine() {
		switch {
		case r.file.Format == DIMACS && !r.atComment():
			r.readDIMACSLine()
		case r.file.Format == HittingSet && r.atNumber():
			r.readHyperedge()
		case r.atNumber():
			r.readEdge()
			r.ends = r.plainPairs(r.ends, r.vertices)
		case r.atComment():
			if len(r.word()) == 1 && bytes.EqualFold(r.word(), []byte("resdom")) {
				r.readDirective()
			}
		default:
			r.readHeader()
		}
	}
}

func (r *graphReader) readHeader() {
	switch word := r.word(); {
	case string(word) != "p" && r.headerLine == 0:
		r.fail("expected the header, %s, but found %.40q", graphHeader, word)
	case string(word) != "p":
		r.fail(`expected an edge, "U V", but found %.40q`, word)
	case r.headerLine != 0:
		r.fail("a second header; the first is on line %d", r.headerLine)
	}
	switch kind := string(r.word()); {
	case kind == "tw", kind == "tdp", kind == "cep", kind == "tww": // one for each PACE challenge
	case kind == "td":
		r.file.Covering = true
	case kind == "ds":
		r.file.Dominating = true
	case isEdgeHeader(kind):
		r.file.Format, r.format = DIMACS, DIMACS
	case kind == "sp":
		r.file.Format, r.kind, r.arcLines = DIMACS, directedEdges, true
	case kind == "hs":
		r.file.Format = HittingSet
	default:
		r.fail("the header must be %s, but its second word is %.40q", graphHeader, kind)
	}
	vertices, edges := r.count("the number of vertices"), r.count("the number of edges")
	if r.file.Format == DIMACS && r.more() && r.atNumber() {
		r.count("the header's last number") // such as the number of colours
		r.file.drop("the header's last number")
	}
	r.endLine("the number of edges")
	if err := graph.CheckSize(vertices, edges); err != nil {
		r.refuse(r.line, err)
	}
	r.headerLine, r.vertices, r.edges = r.line, int(vertices), int(edges)
	for _, a := range r.early {
		r.annotate(a)
	}
	r.early = nil
}

func (r *graphReader) readEdge() {
	if r.headerLine == 0 {
		r.fail("an edge comes before the header, %s", graphHeader)
	}
	u, v := r.index("a vertex", r.vertices), r.index("a vertex", r.vertices)
	if r.file.Format == DIMACS && r.more() && r.atNumber() {
		r.word()
		r.file.drop("edge weights")
	}
	r.endLine("an edge's two vertices")
	r.addEdge(u, v)
}

func (r *graphReader) addEdge(u, v int32) {
	if r.err != nil || len(r.ends) == cap(r.ends) && !r.growEdges() {
		return
	}
	r.ends = append(r.ends, u, v)
	if u == v {
		r.file.noteSelfLoop(r.line)
	}
}

func (r *graphReader) failSurplus() {
	r.fail("more edges than the %d that the header on line %d declares", r.edges, r.headerLine)
}

// growEdges makes room for more edges, but never for more than the header allows.
func (r *graphReader) growEdges() bool {
	held, most := len(r.ends)/2, r.edges
	if r.file.Format == DIMACS { // some list an edge from both ends, and count it once
		most = min(2*most, graph.MaxEdges)
	}
	if held == most {
		r.failSurplus()
		return false
	}
	room := min(max(4*int64(held), firstEdges), int64(most))
	if !r.reserve((room - int64(held)) * bytesPerEdge) {
		return false
	}
	r.ends = append(make([]int32, 0, 2*room), r.ends...)
	return true
}

// finish returns a copy of the file, so that the reader's buffers can be collected.
func (r *graphReader) finish() *GraphFile {
	listed := len(r.ends) / 2
	// Some DIMACS files list each edge once, and count it from both ends.
	halved := r.file.Format == DIMACS && r.kind != directedEdges && listed > 0 && 2*listed == r.edges
	failShort := func() {
		r.fail("the file ends after %d of the %d edges that the header on line %d declares", listed, r.edges, r.headerLine)
	}
	switch {
	case r.line == 0:
		r.fail("the file is empty; a graph starts with %s", graphHeader)
	case r.headerLine == 0:
		r.fail("the file ends without a header, %s", graphHeader)
	case r.file.Format == HittingSet:
		if sets := len(r.file.Hyperedges); sets < r.edges {
			r.fail("the file ends after %d of the %d sets that the header on line %d declares", sets, r.edges, r.headerLine)
		}
	case listed < r.edges && !halved:
		failShort()
	}
	r.checkScopes()
	r.placeLabels()
	r.setGraph(&r.file, r.vertices, r.ends, r.kind)
	if r.err != nil {
		return &GraphFile{}
	}
	r.file.Shifts = r.shifts.complete(0)
	r.file.SigmaAt, r.file.RhoAt = r.ownSets(r.sigmas), r.ownSets(r.rhos)
	r.placeWeights()
	r.placePenalties()
	switch {
	case listed > r.edges && r.distinctEdges() != r.edges:
		r.failSurplus()
	case halved && r.distinctEdges() < listed-r.file.SelfLoops:
		failShort()
	case halved:
		r.checkEdgeCount(int64(listed), int64(r.edges))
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

// appendEdge appends an edge of a file that declares no number of them, if the limits allow.
func appendEdge(s *scanner, ends []int32, u, v int32) []int32 {
	if err := graph.CheckSize(int64(max(u, v))+1, int64(len(ends)/2)+1); err != nil {
		s.refuse(s.line, err)
	}
	if !s.reserve(bytesPerEdge) {
		return ends
	}
	return append(ends, u, v)
}
