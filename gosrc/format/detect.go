package format

import (
	"errors"
	"fmt"
	"slices"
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
	GML:             nestedReader(readGML),
	GraphML:         nestedReader(readXML),
	GEXF:            nestedReader(readXML),
	DOT:             nestedReader(readDOT),
	Pajek:           nestedReader(readPajek),
	NodeLink:        nestedReader(readNodeLink),
}

// ReadGraph reads a file that holds one graph.
func ReadGraph(source Source) (*GraphFile, error) {
	s := newScanner(source)
	file := s.read(s.detect())
	s.weighByAttribute(file)
	if s.err != nil {
		return nil, s.err
	}
	return file, nil
}

// detect returns the format that the user names, or else the file's own mark, or else its name.
// It returns "" for what is left, which is a table. It consumes nothing.
func (s *scanner) detect() Format {
	if s.binary {
		return BinaryDIMACS
	}
	if s.source.Format != "" {
		return s.source.Format
	}
	if marked := s.markedFormat(); marked != "" {
		return marked
	}
	if s.source.hasColumns() {
		return EdgeList
	}
	return s.namedFormat()
}

// read reads a graph in a format that detect gave. The result is meaningless if s.err is set.
func (s *scanner) read(format Format) *GraphFile {
	read, known := readers[format]
	switch {
	case s.err != nil:
		return nil
	case format == "":
		read = readTable
	case !known:
		s.refuse(0, fmt.Errorf("there is no reader for the format %.40q", format))
		return nil
	case s.idleOption(format) != "":
		s.refuse(0, fmt.Errorf("the file is read as %s, which takes no %s; drop that, or give %s if it is an edge list",
			format, s.idleOption(format), s.formatOption(EdgeList)))
		return nil
	case format.HoldsSets() && s.source.Direction == Directed:
		s.refuse(0, errDirectedSets)
		return nil
	}
	s.format = format
	file := read(s)
	if malformed, ok := errors.AsType[*SyntaxError](s.err); ok && s.advice != "" {
		malformed.Cause, s.advice = malformed.Cause+"; "+s.advice, ""
	}
	return file
}

// idleOption names a setting that the user has given and that a format would ignore, or returns "".
func (s *scanner) idleOption(format Format) string {
	hasHeader := slices.Contains([]Format{EdgeList, SNAP, SIF, AdjacencyList, AdjacencyMatrix}, format)
	hasCells := hasHeader || format == CountedEdges || format == KONECT
	switch {
	case s.source.hasColumns() && format != EdgeList && format != SNAP:
		return "choice of columns"
	case s.source.hasHeader() && !hasHeader || s.source.Header != nil && !hasCells:
		return "header setting"
	case s.source.Separator != 0 && !hasCells:
		return "separator"
	}
	return ""
}

func (s *scanner) formatOption(format Format) string {
	return s.source.option("format", string(format))
}

// unsure returns format, and has its errors say how to read the file as an edge list.
func (s *scanner) unsure(format Format) Format {
	s.advice = "if this is an edge list, give " + s.formatOption(EdgeList)
	return format
}

// doubt refuses something that the format's definition reads one way, and its author may have meant another.
// A user who names the format has chosen the definition, whose effect completes "give --format F to ...".
func (s *scanner) doubt(line int, effect, cause string, args ...any) {
	if s.literal || s.err != nil {
		return
	}
	s.advice, s.doubted = "", true
	s.failAt(line, "%s, or give %s to %s", fmt.Sprintf(cause, args...), s.formatOption(s.format), effect)
}

// formatsByExtension has the names that decide the format of a file without a mark.
var formatsByExtension = map[string]Format{
	".g6": Graph6, ".graph6": Graph6, ".s6": Sparse6, ".d6": Digraph6,
	".graph": METIS, ".metis": METIS, ".chaco": METIS,
	".adjlist": AdjacencyList, ".multiline_adjlist": AdjacencyList, ".lst": AdjacencyList, ".lgl": AdjacencyList,
	".mat": AdjacencyMatrix, ".matrix": AdjacencyMatrix,
	".sif": SIF, ".gml": GML, ".graphml": GraphML, ".gexf": GEXF, ".dot": DOT, ".gv": DOT, ".json": NodeLink,
}

// foreignExtensions has the names of formats that are not read, and could pass for a table.
var foreignExtensions = map[string]string{
	".gal": "a GAL file of neighbours",
	".gwt": "a GWT file of spatial weights",
	".lg":  "the format of Graphs.jl or of gSpan",
	".lgz": "the format of Graphs.jl",
	".tgf": "the Trivial Graph Format",
	".hgr": "an hMETIS hypergraph",
}

func (s *scanner) namedFormat() Format {
	extension, _ := extensions(s.source.Name)
	if foreign := foreignExtensions[extension]; foreign != "" {
		s.failForeign(0, foreign)
	}
	if named := formatsByExtension[extension]; named != "" {
		return s.unsure(named)
	}
	return ""
}

func (s *scanner) failForeign(line int, what string) {
	s.failAt(line, "this looks like %s, which resdom does not read; convert it, or give %s if each row is an edge",
		what, s.formatOption(EdgeList))
}
