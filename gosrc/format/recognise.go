package format

import (
	"bytes"
	"slices"
	"strings"
)

// verdict is how well a file fits a format that has no mark of its own.
type verdict int8

const (
	unlike   verdict = iota
	doubtful         // it fits an edge list as well
	likely           // it is read so, with a warning
	like
)

// descriptions name formats in a sentence.
var descriptions = map[Format]string{
	EdgeList: "an edge list", CountedEdges: "edges after a line that counts the vertices", METIS: "METIS", SIF: "SIF",
	AdjacencyList: "an adjacency list", AdjacencyMatrix: "an adjacency matrix",
	SetCover: "a set cover instance by rows", SetCoverColumns: "a set cover instance by columns",
}

// namedFormat returns the format of rows that the source's name stands for, if any.
func (s *scanner) namedFormat() Format {
	switch extension, _ := extensions(s.source.Name); extension {
	case ".graph", ".metis", ".chaco":
		return METIS
	case ".sif":
		return SIF
	case ".adjlist", ".adj", ".lst", ".lgl", ".multiline_adjlist":
		return AdjacencyList
	case ".mat", ".matrix":
		return AdjacencyMatrix
	case ".edges", ".edgelist", ".ncol":
		return EdgeList
	}
	return ""
}

// recogniseTable tells apart the formats that are rows of labels or numbers.
func (s *scanner) recogniseTable() Format {
	t := s.sampled()
	for _, remark := range t.remarks {
		if _, banner := matrixMarketBanner(remark); banner {
			return MatrixMarket
		}
		if kind, _ := konectBanner(remark); kind != "" && s.source.Columns == [2]string{} && (s.source.Header == nil || !*s.source.Header) {
			return s.unsure(KONECT)
		}
	}
	switch {
	case s.err != nil || t.remarked(noHeaderRemark, directedRemark):
		return EdgeList
	case t.isSNAP() && !t.fromNetworkx() && !t.hasArrows() && (t.remarkedSizes() || s.recogniseUnmarked() == ""):
		return s.unsure(SNAP)
	case s.source.Columns != [2]string{}:
		return EdgeList
	case t.fromNetworkx():
		return s.unsure(AdjacencyList)
	}
	if format := s.recogniseUnmarked(); format != "" {
		return format
	}
	if s.source.Header != nil || s.source.Separator != 0 || s.hasNamedColumns() {
		return EdgeList
	}
	s.checkEdgeRows()
	switch extension, _ := extensions(s.source.Name); {
	case FormatOf(s.source.Name) == Graph6:
		return s.unsure(Graph6)
	case extension == ".gr" || FormatOf(s.source.Name) == DIMACS:
		return s.unsure(PACE)
	}
	return EdgeList
}

// recogniseUnmarked returns the format that the rows have the shape of, or "" for an edge list. It judges once.
func (s *scanner) recogniseUnmarked() Format {
	t := s.sampled()
	if !t.judged {
		t.judged, t.format = true, s.judgeRows()
	}
	return t.format
}

func (s *scanner) judgeRows() Format {
	t := s.sampled()
	if s.source.Header != nil || s.source.Columns != [2]string{} { // then it is a table
		if s.source.Columns == [2]string{} && s.recogniseMatrix() == like {
			return AdjacencyMatrix
		}
		return ""
	}
	if format := s.settle(AdjacencyList, s.recogniseLGL()); format != "" || len(t.rows) == 0 || t.hasArrows() {
		return format
	}
	if t.hasColons() {
		return s.unsure(AdjacencyList)
	}
	metis := s.recogniseMETIS()
	if metis == like {
		return s.settleMETIS()
	}
	matrix := s.recogniseMatrix()
	if matrix == doubtful && s.recogniseRows() == like {
		return s.unsure(AdjacencyList)
	}
	if matrix != like && s.recogniseRows() != like {
		if format := s.recogniseCover(); format != "" {
			return format
		}
	}
	if format := s.settle(AdjacencyMatrix, matrix); format != "" || s.hasNamedColumns() {
		return format
	}
	rows := s.recogniseRows()
	switch {
	case rows == like:
		return AdjacencyList
	case metis == likely && (s.namedFormat() != METIS || s.try(readCountedEdges) == nil):
		return s.unsure(METIS)
	}
	for _, candidate := range []struct {
		format Format
		judge  func() verdict
	}{
		{CountedEdges, s.recogniseCounted},
		{AdjacencyList, s.recogniseMultiline},
		{SIF, s.recogniseSIF},
		{AdjacencyList, func() verdict { return rows }},
	} {
		if format := s.settle(candidate.format, candidate.judge()); format != "" {
			return format
		}
	}
	return ""
}

func (s *scanner) hasNamedColumns() bool {
	t := s.sampleTable()
	return len(t.findHeader()) > 0 && t.named || t.first == nil && len(s.sampled().rows) == 0
}

// settle acts on a verdict. It returns format, or "" to go on. The file's name breaks a tie.
func (s *scanner) settle(format Format, v verdict) Format {
	named := s.namedFormat()
	switch {
	case v == unlike || v == doubtful && named == EdgeList && format != CountedEdges:
		return ""
	case v == doubtful && named != format:
		s.failBetween(format, EdgeList)
	case v == likely && named != format:
		s.warn(s.sampled().line, "the file is read as %s; confirm that with %s, or give %s if each row is an edge",
			descriptions[format], s.formatOption(format), s.formatOption(EdgeList))
	}
	return s.unsure(format)
}

func (s *scanner) failBetween(a, b Format) {
	s.failAt(s.sampled().line, "the file may be %s, or %s; give %s or %s", descriptions[a], descriptions[b], s.formatOption(a), s.formatOption(b))
}

// settleMETIS is for a file that is METIS in every respect. If each row has two numbers, it may be edges as well.
func (s *scanner) settleMETIS() Format {
	const fewRows = 10 // more do not list each other by chance
	t := s.sampled()
	if s.namedFormat() == METIS || len(t.rows) < 2 || slices.ContainsFunc(t.rows, func(row []cell) bool { return len(row) < 2 }) ||
		slices.ContainsFunc(t.rows, func(row []cell) bool { return len(row) > 3 }) {
		return s.unsure(METIS)
	}
	if counted, metis := s.try(readCountedEdges), s.try(readMETIS); counted != nil && metis != nil && len(t.rows[0]) == 2 {
		for v := range metis.Graph.Order() {
			if !slices.Equal(metis.Graph.Neighbours(v), counted.Graph.Neighbours(v)) || s.source.Direction == Directed {
				if len(t.rows) <= fewRows {
					s.failBetween(METIS, CountedEdges)
				}
				s.warn(t.line, "the file is read as METIS, since its rows list each other; confirm that with %s, or give %s if each row is an edge",
					s.formatOption(METIS), s.formatOption(CountedEdges))
				break
			}
		}
	}
	return METIS
}

// checkEdgeRows refuses rows that no edge list has, though each alone would pass for an edge.
func (s *scanner) checkEdgeRows() {
	t := s.sampled()
	widths, starts, numbers := map[int]bool{}, map[string]bool{}, true
	for _, row := range t.rows {
		widths[countFilled(row)], starts[string(row[0].text)] = true, true
		numbers = numbers && !slices.ContainsFunc(row, func(c cell) bool { return c.filled() && !isDigits(c.text) })
	}
	lone := widths[1] && s.lonesRecur()
	delete(widths, 1)
	switch {
	case numbers && t.separator == ' ' && (len(widths) > 2 || len(widths) == 2 && (lone || !widths[2] || !widths[3])):
		s.failAt(t.line, "the rows are numbers, of several lengths, and fit no format; give %s if the first two of each are an edge, or %s or %s",
			s.formatOption(EdgeList), s.formatOption(AdjacencyList), s.formatOption(METIS))
	case starts["e"] && (starts["v"] || starts["n"]) && len(starts) < 5 && !widths[2] && !slices.ContainsFunc(t.rows, func(row []cell) bool {
		return len(row) < 2 || strings.Contains("ev", string(row[0].text)) && !isDigits(row[1].text)
	}):
		s.failAt(t.line, "the rows start with v and e, as in DIMACS, but its header is missing, %s; if this is an edge list, give %s", graphHeader, s.formatOption(EdgeList))
	case len(t.rows) > 0 && !slices.ContainsFunc(t.rows, func(row []cell) bool { return !opensBracket(row[0]) }):
		s.failAt(t.line, "each row is in brackets, which would be read as part of its labels; take them off, or else give %s", s.formatOption(EdgeList))
	case s.isTGF():
		s.failAt(t.line, "this looks like the Trivial Graph Format, with vertices above a line of # and edges below; if it is an edge list, give %s",
			s.formatOption(EdgeList))
	}
}

// opensBracket reports whether a cell starts with a bracket that it does not close.
func opensBracket(c cell) bool {
	return c.filled() && !c.quoted && strings.ContainsRune("([{", rune(c.text[0])) && !bytes.ContainsAny(c.text, ")]}")
}

// isTGF reports whether rows that each name a new vertex come before a bare #, and edges between those after it.
func (s *scanner) isTGF() bool {
	ids, others := map[string]bool{}, map[string]bool{}
	below, edges := false, 0
	for line := range s.ahead {
		u, rest := cutWord(trim(line))
		v, _ := cutWord(rest)
		switch {
		case string(trim(line)) == "#" && len(ids) > 0 && !below:
			below = true
		case isRemark(u):
		case below && (!ids[string(u)] || !ids[string(v)]) || !below && ids[string(u)]:
			return false
		case below:
			edges++
		default:
			ids[string(u)] = true
			if len(v) > 0 {
				others[string(v)] = true
			}
		}
	}
	return edges > 0 && len(others) > 0
}
