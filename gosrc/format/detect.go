package format

import (
	"errors"
	"fmt"
	"slices"

	"resdom/gosrc/format/graphfile"
	"resdom/gosrc/format/internal/archive"
	"resdom/gosrc/format/internal/scan"
	"resdom/gosrc/format/nauty"
	"resdom/gosrc/format/nested"
	"resdom/gosrc/format/pace"
	"resdom/gosrc/format/table"
)

// readers has the reader of each format.
var readers = map[Format]func(*table.Sampler) *GraphFile{
	graphfile.PACE:            unsampled(pace.ReadGraph),
	graphfile.DIMACS:          unsampled(pace.ReadGraph),
	graphfile.HittingSet:      unsampled(pace.ReadGraph),
	graphfile.SetCover:        unsampled(pace.ReadCoverRows),
	graphfile.SetCoverColumns: unsampled(pace.ReadCoverColumns),
	graphfile.BinaryDIMACS:    unsampled(pace.ReadBinaryDIMACS),
	graphfile.Graph6:          unsampled(nauty.Read),
	graphfile.Sparse6:         unsampled(nauty.Read),
	graphfile.Digraph6:        unsampled(nauty.Read),
	graphfile.EdgeList:        table.ReadEdgeList,
	graphfile.CountedEdges:    table.ReadCountedEdges,
	graphfile.SNAP:            table.ReadSNAP,
	graphfile.KONECT:          table.ReadKONECT,
	graphfile.SIF:             table.ReadSIF,
	graphfile.METIS:           table.ReadMETIS,
	graphfile.MatrixMarket:    table.ReadMatrixMarket,
	graphfile.AdjacencyList:   table.ReadAdjacencyList,
	graphfile.AdjacencyMatrix: table.ReadAdjacencyMatrix,
	graphfile.GML:             unsampled(nested.Read),
	graphfile.GraphML:         unsampled(nested.Read),
	graphfile.GEXF:            unsampled(nested.Read),
	graphfile.DOT:             unsampled(nested.Read),
	graphfile.Pajek:           unsampled(nested.Read),
	graphfile.NodeLink:        unsampled(nested.Read),
}

// unsampled adapts a reader that needs no sample of the rows.
func unsampled(read func(*scan.Scanner) *GraphFile) func(*table.Sampler) *GraphFile {
	return func(s *table.Sampler) *GraphFile { return read(s.Scanner) }
}

// chooser is an open file, whose reader is to be chosen.
type chooser struct{ *table.Sampler }

func newChooser(source Source) chooser {
	return chooser{&table.Sampler{Scanner: scan.New(source)}}
}

// ReadGraph reads a file that holds one graph.
func ReadGraph(source Source) (*GraphFile, error) {
	s := newChooser(source)
	file := s.readRequested(s.detect())
	if s.Err != nil {
		return nil, s.Err
	}
	return file, nil
}

// detect returns the format that the user names, or else the file's own mark, or else its name.
// It returns "" for what is left, which is a table. It consumes nothing.
func (s chooser) detect() Format {
	if s.Binary {
		return graphfile.BinaryDIMACS
	}
	if s.Source.Format != "" {
		return s.Source.Format
	}
	if s.Source.Cover != nil {
		return graphfile.EdgeList
	}
	if marked := s.markedFormat(); marked != "" {
		return marked
	}
	if s.Source.HasColumns() {
		return graphfile.EdgeList
	}
	return s.namedFormat()
}

// read reads a graph in a format that detect gave. The result is meaningless if s.Err is set.
func (s chooser) read(format Format) *GraphFile {
	read, known := readers[format]
	switch {
	case s.Err != nil:
		return nil
	case format == "":
		read = func(*table.Sampler) *GraphFile { return s.readTable() }
	case !known:
		s.Refuse(0, fmt.Errorf("there is no reader for the format %.40q", format))
		return nil
	case s.idleOption(format) != "":
		s.Refuse(0, fmt.Errorf("the file is read as %s, which takes no %s; drop that, or give %s if it is an edge list",
			format, s.idleOption(format), s.FormatOption(graphfile.EdgeList)))
		return nil
	case format.HoldsSets() && s.Source.Direction == graphfile.Directed:
		s.Refuse(0, scan.ErrDirectedSets)
		return nil
	}
	s.Format = format
	file := read(s.Sampler)
	if malformed, ok := errors.AsType[*SyntaxError](s.Err); ok && s.Advice != "" {
		malformed.Cause, s.Advice = malformed.Cause+"; "+s.Advice, ""
	}
	return file
}

// formatsWithHeader are those whose first row may name the columns.
var formatsWithHeader = []Format{
	graphfile.EdgeList, graphfile.SNAP, graphfile.SIF, graphfile.AdjacencyList, graphfile.AdjacencyMatrix,
}

// idleOption names a setting that the user has given and that a format would ignore, or returns "".
func (s chooser) idleOption(format Format) string {
	hasHeader := slices.Contains(formatsWithHeader, format)
	hasCells := hasHeader || format == graphfile.CountedEdges || format == graphfile.KONECT
	switch {
	case s.Source.HasColumns() && format != graphfile.EdgeList && format != graphfile.SNAP:
		return "choice of columns"
	case s.Source.Length != "" && format != graphfile.EdgeList:
		return "column of lengths"
	case s.Source.Where != nil && format != graphfile.EdgeList && format != graphfile.AdjacencyMatrix:
		return "condition on its rows"
	case s.Source.HasHeader() && !hasHeader || s.Source.Header != nil && !hasCells:
		return "header setting"
	case s.Source.Separator != 0 && !hasCells:
		return "separator"
	}
	return ""
}

// formatsByExtension has the names that decide the format of a file without a mark.
var formatsByExtension = map[string]Format{
	".g6":                graphfile.Graph6,
	".graph6":            graphfile.Graph6,
	".s6":                graphfile.Sparse6,
	".d6":                graphfile.Digraph6,
	".graph":             graphfile.METIS,
	".metis":             graphfile.METIS,
	".chaco":             graphfile.METIS,
	".adjlist":           graphfile.AdjacencyList,
	".multiline_adjlist": graphfile.AdjacencyList,
	".lst":               graphfile.AdjacencyList,
	".lgl":               graphfile.AdjacencyList,
	".mat":               graphfile.AdjacencyMatrix,
	".matrix":            graphfile.AdjacencyMatrix,
	".sif":               graphfile.SIF,
	".gml":               graphfile.GML,
	".graphml":           graphfile.GraphML,
	".gexf":              graphfile.GEXF,
	".dot":               graphfile.DOT,
	".gv":                graphfile.DOT,
	".json":              graphfile.NodeLink,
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

func (s chooser) namedFormat() Format {
	extension, _ := archive.Extensions(s.Source.Name)
	if foreign := foreignExtensions[extension]; foreign != "" {
		s.failForeign(0, foreign)
	}
	if named := formatsByExtension[extension]; named != "" {
		return s.Unsure(named)
	}
	return ""
}

func (s chooser) failForeign(line int, what string) {
	s.FailAt(line, "this looks like %s, which resdom does not read; convert it, or give %s if each row is an edge",
		what, s.FormatOption(graphfile.EdgeList))
}
