package format

import (
	"bytes"
	"errors"
	"fmt"
	"slices"
	"strings"
)

// readers has the reader of each format.
var readers = map[Format]func(*scanner) *GraphFile{
	PACE:            readNumbered,
	DIMACS:          readNumbered,
	HittingSet:      readNumbered,
	SetCover:        readCoverRows,
	SetCoverColumns: readCoverColumns,
	BinaryDIMACS:    readBinaryDIMACS,
	Graph6:          readNauty,
	Sparse6:         readNauty,
	Digraph6:        readNauty,
	EdgeList:        readEdgeList,
	CountedEdges:    readCountedEdges,
	SNAP:            readSNAP,
	KONECT:          readKONECT,
	SIF:             readSIF,
	METIS:           readMETIS,
	MatrixMarket:    readMatrixMarket,
	AdjacencyList:   readAdjacencyList,
	AdjacencyMatrix: readAdjacencyMatrix,
	GML:             nestedReader(GML),
	GraphML:         nestedReader(GraphML),
	GEXF:            nestedReader(GEXF),
	DOT:             nestedReader(DOT),
	Pajek:           nestedReader(Pajek),
	NodeLink:        nestedReader(NodeLink),
}

func nestedReader(format Format) func(*scanner) *GraphFile {
	return func(s *scanner) *GraphFile { return readNested(s, format) }
}

// ReadGraph reads a graph in the source's format, or else in the one that its content shows.
func ReadGraph(source Source) (*GraphFile, error) {
	s := newScanner(source)
	file := s.read(s.detect())
	s.weighByAttribute(file)
	if s.err != nil {
		return nil, s.err
	}
	return file, nil
}

// read reads a graph in a format that detect gave. The result is meaningless if s.err is set.
func (s *scanner) read(format Format) *GraphFile {
	read, known := readers[format]
	if !known && s.err == nil {
		s.refuse(0, fmt.Errorf("there is no reader for the format %.40q", format))
	}
	if s.source.Columns != [2]string{} && format != EdgeList && format != SNAP && s.err == nil {
		s.refuse(0, fmt.Errorf("columns can be chosen only in an edge list, but the file is read as %s; give %s if it is one",
			format, s.formatOption(EdgeList)))
	}
	if s.err != nil {
		return nil
	}
	file := read(s)
	if malformed, ok := errors.AsType[*SyntaxError](s.err); ok && s.advice != "" {
		malformed.Cause += "; " + s.advice
	}
	return file
}

func (s *scanner) formatOption(format Format) string {
	return s.source.option("format", string(format))
}

// detect returns the source's format, or else the one that its content shows. It consumes
// only blank lines. The formats with a mark of their own come first, and tables last.
func (s *scanner) detect() Format {
	switch {
	case s.binary:
		return BinaryDIMACS
	case s.source.Format != "":
		return s.source.Format
	}
	if format := s.recogniseStart(); format != "" {
		return format
	}
	if format := recogniseNested(s.head()); format != "" {
		return format
	}
	if format := s.recogniseNumbered(); format != "" {
		return format
	}
	return s.recogniseTable()
}

// recogniseStart knows a file by its first lines, and does not wait for more than it needs.
func (s *scanner) recogniseStart() Format {
	const enoughWords = 8
	var nauty Format
	words, taken := 0, 0 // the lines that are graphs but may be labels, such as Emma, and their bytes
	started := false     // any other line has come
	for line := range s.ahead {
		if format := recogniseNauty(line); format != "" && !started {
			nauty, taken = format, taken+len(line)+1
			if words == enoughWords || bytes.ContainsAny(line, "?@^`~\\>") || format != Graph6 || s.pauses(taken) {
				break
			}
			words++
			continue
		}
		nauty, started, line = "", true, trim(line)
		if marksPACE(line) {
			return PACE
		}
		if len(line) == 0 || line[0] != 'c' {
			if (string(line) == noHeaderRemark || string(line) == directedRemark) && words == 0 {
				return EdgeList
			}
			break
		}
	}
	return nauty
}

// recogniseNumbered gives PACE or graph6 to whatever could be a damaged
// file of theirs, so that it is not misread as a table.
func (s *scanner) recogniseNumbered() Format {
	var lines, comments, numbered, packed, headers int
	for line := range s.ahead {
		line = trim(line)
		lines++
		if marksPACE(line) {
			return PACE
		}
		if lines == comments+1 && line[0] != 'c' {
			if _, banner := matrixMarketBanner(line); banner {
				return MatrixMarket
			}
			if foreign := foreignFormat(line); foreign != "" {
				for s.nextLine() && foreignFormat(trim(s.rest)) == "" {
				}
				s.fail("expected the header of a graph, or an edge, but this looks like %s; if it is an edge list, give %s", foreign, s.formatOption(EdgeList))
				return PACE
			}
		}
		first, rest := cutWord(line)
		second, _ := cutWord(rest)
		switch word := string(first); {
		case word == "c" || word == "C":
			comments++
		case (word == "p" || word == "P") && numbered+headers == 0:
			headers++
		case len(rest) == 0 && !slices.ContainsFunc(first, outsideGraph6):
			packed++
		case isNumber(first) || (word == "e" || word == "n") && isNumber(second):
			numbered++
		}
	}
	switch {
	case lines == 0:
		return PACE
	case packed == lines:
		return s.unsure(Graph6)
	case comments+headers > 0 && comments+headers+numbered == lines && s.source.Header == nil && s.source.Separator == 0 && s.source.Columns == [2]string{}:
		return s.unsure(PACE)
	}
	return ""
}

// unsure returns format, and has its errors say how to read the file as an edge list.
func (s *scanner) unsure(format Format) Format {
	s.advice = "if this is an edge list, give " + s.formatOption(EdgeList)
	return format
}

// marksPACE reports whether a line is a header of PACE's or DIMACS's kind, or a "c resdom" line.
func marksPACE(line []byte) bool {
	if len(line) < 2 || line[0]|0x20 != 'c' && line[0]|0x20 != 'p' || spaceAt(line[1:]) == 0 {
		return false
	}
	kind, rest := cutWord(trim(line[1:]))
	if line[0]|0x20 == 'c' {
		return bytes.EqualFold(kind, []byte("resdom"))
	}
	known := []string{"tw", "ds", "edge", "edges", "col", "cnf", "wcnf", "hs", "sp"}
	counts := bytes.Fields(rest[:min(len(rest), 80)])
	return slices.Contains(known, strings.ToLower(string(kind))) ||
		len(kind) > 1 && !isNumber(kind) && len(counts) == 2 && isDigits(counts[0]) && isDigits(counts[1])
}

// foreignFormat names the format of a file that starts with this line, if resdom does not read it.
func foreignFormat(line []byte) string {
	start := strings.ToLower(string(line[:min(len(line), 40)]))
	starts := func(prefixes ...string) bool {
		return slices.ContainsFunc(prefixes, func(prefix string) bool { return strings.HasPrefix(start, prefix) })
	}
	oneWord := len(start) > 1 && !slices.ContainsFunc([]byte(start[1:]), outsideGraph6)
	switch {
	case starts("<?xml", "<graphml", "<gexf", "<!doctype", "<html"):
		return "XML or HTML"
	case starts(`{"`, `{ "`, "{'", "[[", `["`, "[{", "[(") && !oneWord || start == "{" || start == "[":
		return "JSON or a Python literal"
	case starts("graph [", `creator "`) || starts("graph ", "digraph ", "strict ") && strings.Contains(start, "{"):
		return "damaged GML or DOT"
	case starts("s td "):
		return "a tree decomposition"
	case starts(":", "&") && oneWord:
		return "damaged sparse6 or digraph6"
	case starts("leda.graph"):
		return "LEDA's format"
	case start == "dl" || starts("dl n=", "dl n =", "dl nr=", "dl nr =", "dl, n"):
		return "UCINET's DL"
	case starts("nodedef>"):
		return "GUESS's GDF"
	case starts("(tlp "):
		return "Tulip's format"
	case starts("33d32945", "section graph", "section comment"):
		return "SteinLib's STP"
	case starts("*node data", "*tie data"):
		return "NetDraw's VNA"
	case starts("```"):
		return "Markdown, with ``` around the graph"
	case starts("t # "):
		return "gSpan's format"
	case starts("%pdf-", "version https://git-lfs"):
		return "a PDF, or a pointer to a file in Git LFS"
	case (starts("name:", "name :") || starts("type:", "type :")) && bytes.Equal(line[:4], bytes.ToUpper(line[:4])):
		return "TSPLIB's format"
	}
	return ""
}

// cutWord splits text after its first word.
func cutWord(text []byte) (word, rest []byte) {
	line := scanner{rest: text}
	word = line.word()
	line.more()
	return word, line.rest
}
