package format

import (
	"fmt"
	"io"
	"strings"

	"resdom/gosrc/internal/budget"
)

// Source is a file to read.
type Source struct {
	Reader      io.Reader
	Name        string // for messages
	MemoryLimit int64  // bytes that the contents may take; 0 for no limit
	Dialect
	Warn     func(message string) // told of what the user may not expect, if set
	Keywords bool                 // messages name Python's keywords in place of flags
}

// Dialect settles what is otherwise detected from a file's content.
type Dialect struct {
	Format    Format
	Encoding  Encoding
	Header    *bool // whether an edge list's first row names its columns
	Separator byte  // of an edge list's columns; a space stands for any run of spaces and tabs

	Columns   [2]string // that hold an edge's ends: names, or numbers from 1
	Direction Direction
	Weight    string // the vertex attribute that holds the weights
}

func (d Dialect) hasColumns() bool { return d.Columns != [2]string{} }

func (d Dialect) hasHeader() bool { return d.Header != nil && *d.Header }

// Direction says whether a file's edges are arcs.
type Direction int8

const (
	AsStated   Direction = iota // directed if the file says so
	Directed                    // each edge as it is written; one that the file calls undirected is two arcs
	Undirected                  // each arc is an edge
)

// ParseColumns reads "A,B".
func ParseColumns(text string) ([2]string, error) {
	names := strings.Split(text, ",")
	if len(names) == 2 {
		columns := [2]string{strings.TrimSpace(names[0]), strings.TrimSpace(names[1])}
		if columns[0] != "" && columns[1] != "" && columns[0] != columns[1] {
			return columns, nil
		}
	}
	return [2]string{}, fmt.Errorf("%.80q is not two different columns: give their names, or their numbers from 1, as in 2,3", text)
}

// Format is a way to write a graph.
type Format string

const (
	PACE     Format = "pace"
	DIMACS   Format = "dimacs"
	Graph6   Format = "graph6"
	EdgeList Format = "edges"

	// These can only be read.
	METIS           Format = "metis"
	MatrixMarket    Format = "matrix-market"
	KONECT          Format = "konect"
	SNAP            Format = "snap"
	SIF             Format = "sif"
	AdjacencyList   Format = "adjacency-list"
	AdjacencyMatrix Format = "adjacency-matrix"
	CountedEdges    Format = "counted-edges" // an edge list after a line "n" or "n m"
	BinaryDIMACS    Format = "dimacs-binary"
	Sparse6         Format = "sparse6"
	Digraph6        Format = "digraph6"
	GML             Format = "gml"
	GraphML         Format = "graphml"
	GEXF            Format = "gexf"
	DOT             Format = "dot"
	Pajek           Format = "pajek"
	NodeLink        Format = "json"

	// These hold hyperedges in place of edges.
	HittingSet      Format = "hitting-set"       // PACE 2025
	SetCover        Format = "set-cover"         // OR-Library, row by row
	SetCoverColumns Format = "set-cover-columns" // OR-Library, column by column
)

// Formats lists every format that can be read.
func Formats() []Format {
	return []Format{
		PACE, DIMACS, BinaryDIMACS, Graph6, Sparse6, Digraph6, EdgeList, CountedEdges, SNAP, KONECT, SIF, METIS,
		MatrixMarket, AdjacencyList, AdjacencyMatrix, GML, GraphML, GEXF, DOT, Pajek, NodeLink, HittingSet, SetCover, SetCoverColumns,
	}
}

// HoldsSets reports whether a file of this format has hyperedges, and so states its problem in full.
func (f Format) HoldsSets() bool { return f == HittingSet || f == SetCover || f == SetCoverColumns }

// ParseFormat returns the format with this name.
func ParseFormat(name string) (Format, error) {
	var names []string
	for _, format := range Formats() {
		if name == string(format) {
			return format, nil
		}
		names = append(names, string(format))
	}
	return "", fmt.Errorf("unknown format %.40q: use one of %s", name, strings.Join(names, ", "))
}

// ParseSeparator returns the separator that text is or names.
func ParseSeparator(text string) (byte, error) {
	for i, name := range []string{"space", "tab", "comma", "semicolon", "bar"} {
		if separator := " \t,;|"[i]; text == name || text == string(separator) {
			return separator, nil
		}
	}
	return 0, fmt.Errorf("unknown separator %.40q: use space, tab, comma, semicolon or bar", text)
}

// option spells a setting as the user would give it.
func (s Source) option(name, value string) string {
	if s.Keywords {
		return fmt.Sprintf("%s=%q", name, value)
	}
	return "--" + name + " " + value
}

func (s Source) headerOption(header bool) string {
	switch {
	case s.Keywords && header:
		return "header=True"
	case s.Keywords:
		return "header=False"
	case header:
		return "--header"
	}
	return "--no-header"
}

// SyntaxError reports a file that breaks its format.
type SyntaxError struct {
	File  string
	Line  int // 0 if no one line is at fault
	Cause string
}

func (e *SyntaxError) Error() string { return place(e.File, e.Line) + ": " + e.Cause }

// MemoryError reports a file whose contents do not fit in its memory limit.
type MemoryError struct {
	File        string
	Need, Limit int64 // bytes; Need is a lower bound
}

func (e *MemoryError) Error() string {
	return fmt.Sprintf("%s: reading it needs at least %s, past the memory limit of %s",
		e.File, budget.FormatBytes(float64(e.Need)), budget.FormatBytes(float64(e.Limit)))
}

func place(file string, line int) string {
	if line == 0 {
		return file
	}
	return fmt.Sprintf("%s:%d", file, line)
}
