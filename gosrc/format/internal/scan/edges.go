package scan

import (
	"errors"
	"slices"

	"resdom/gosrc/format/graphfile"
	"resdom/gosrc/graph"
)

// EdgeKind is what a file says about its edges.
type EdgeKind int8

const (
	Unstated EdgeKind = iota // pairs, which are edges unless the user asks for arcs
	Edges                    // the file says so
	Arcs                     // the file says so
)

// SetGraph gives file its graph, directed or not as the file and the user say, unless
// reading has failed. ends holds the pairs, with the self-loops that NoteSelfLoop was told of.
func (s *Scanner) SetGraph(file *graphfile.File, vertices int, ends []int32, kind EdgeKind) {
	if !s.Reserve(int64(vertices) * bytesPerVertex) {
		return
	}
	direction, build, pairs := s.Source.Direction, graph.New, len(ends)/2
	arcsPerPair := 1
	if direction == graphfile.Directed || direction == graphfile.AsStated && kind == Arcs {
		build = graph.NewDirected
		if !s.Reserve(int64(vertices)*bytesPerVertex + int64(pairs)*BytesPerEdge) {
			return
		}
		if kind == Edges {
			arcsPerPair = 2
			for i := range pairs {
				ends = append(ends, ends[2*i+1], ends[2*i])
			}
		}
	}
	g, err := build(vertices, ends)
	if err != nil {
		s.Refuse(0, err)
		return
	}
	file.Graph, file.ParallelEdges = g, max(pairs-file.SelfLoops-g.Size()/arcsPerPair, 0)
	if direction == graphfile.AsStated && kind == Arcs {
		s.Warn(0, "the file says that its graph is directed, so a vertex counts only its predecessors; "+
			"give %s to ignore the direction, or %s to confirm it",
			s.DirectionOption(graphfile.Undirected), s.DirectionOption(graphfile.Directed))
	}
}

// AppendPair appends an edge on the current line to ends, and tells f if it is a self-loop.
func (s *Scanner) AppendPair(f *graphfile.File, ends []int32, u, v int32) []int32 {
	if u == v {
		f.NoteSelfLoop(s.Line)
	}
	if len(ends) == cap(ends) {
		ends = slices.Grow(ends, len(ends)+2) // append alone would copy a long list too often
	}
	return AppendEdge(s, ends, u, v)
}

// Estimates of the peak memory for reading and checking a graph.
const (
	bytesPerVertex = 16
	BytesPerEdge   = 20 // the edge list, its outgrown copies and the adjacency rows
)

// AppendEdge appends an edge of a file that declares no number of them, if the limits allow.
func AppendEdge(s *Scanner, ends []int32, u, v int32) []int32 {
	if err := graph.CheckSize(int64(max(u, v))+1, int64(len(ends)/2)+1); err != nil {
		s.Refuse(s.Line, err)
	}
	if !s.Reserve(BytesPerEdge) {
		return ends
	}
	return append(ends, u, v)
}

// ErrDirectedSets refuses a direction for a file of hyperedges.
var ErrDirectedSets = errors.New("the file holds sets, which have no direction")

// KindOf returns the kind of edges that are directed, or are not.
func KindOf(directed bool) EdgeKind {
	if directed {
		return Arcs
	}
	return Edges
}

// CheckEdgeCount refuses a file that lists fewer edges than it declares.
func (s *Scanner) CheckEdgeCount(listed, declared int64) {
	switch {
	case listed >= declared:
	case 2*listed == declared:
		s.Doubt(s.Line, "count each edge twice",
			"the file lists half of the %d edges that it declares, and may be cut short; correct the number", declared)
	default:
		s.Fail("the file ends after %d of the %d edges that it declares", listed, declared)
	}
}
