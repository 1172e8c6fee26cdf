package graphfile

import (
	"fmt"
	"strings"
)

// HoldsMany reports whether a file in this format may hold several graphs.
func (f Format) HoldsMany() bool { return f == Graph6 || f == Sparse6 || f == Digraph6 }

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
		MatrixMarket, AdjacencyList, AdjacencyMatrix, GML, GraphML, GEXF, DOT, Pajek, NodeLink,
		HittingSet, SetCover, SetCoverColumns,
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

// Writable reports whether a graph can be written in this format. For any other, PACE is written.
func (f Format) Writable() bool { return f == PACE || f == DIMACS || f == Graph6 || f == EdgeList }
