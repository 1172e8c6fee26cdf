package format

import "resdom/gosrc/graph"

// edgeKind is what a file says about its edges.
type edgeKind int8

const (
	unstatedEdges   edgeKind = iota // pairs, which are edges unless the user asks for arcs
	undirectedEdges                 // the file says so
	directedEdges                   // the file says so
)

// setGraph gives file its graph, directed or not as the file and the user say, unless
// reading has failed. ends holds the pairs, with the self-loops that noteSelfLoop was told of.
func (s *scanner) setGraph(file *GraphFile, vertices int, ends []int32, kind edgeKind) {
	if !s.reserve(int64(vertices) * bytesPerVertex) {
		return
	}
	direction, build, pairs := s.source.Direction, graph.New, len(ends)/2
	arcsPerPair := 1
	if direction == Directed || direction == AsStated && kind == directedEdges {
		build = graph.NewDirected
		if !s.reserve(int64(vertices)*bytesPerVertex + int64(pairs)*bytesPerEdge) {
			return
		}
		if kind == undirectedEdges {
			arcsPerPair = 2
			for i := range pairs {
				ends = append(ends, ends[2*i+1], ends[2*i])
			}
		}
	}
	g, err := build(vertices, ends)
	if err != nil {
		s.refuse(0, err)
		return
	}
	file.Graph, file.ParallelEdges = g, max(pairs-file.SelfLoops-g.Size()/arcsPerPair, 0)
	if direction == AsStated && kind == directedEdges {
		s.warn(0, "the file says that its graph is directed, so a vertex counts only its predecessors; give %s to ignore the direction, or %s to confirm it",
			s.source.directionOption(Undirected), s.source.directionOption(Directed))
	}
}

func (s *scanner) doubtDynamic(line int) {
	s.doubt(line, "read all that it ever had", "the graph changes with time; export one moment of it")
}

func (s Source) directionOption(direction Direction) string {
	switch {
	case s.Keywords && direction == Directed:
		return "directed=True"
	case s.Keywords:
		return "directed=False"
	case direction == Directed:
		return "--directed"
	}
	return "--undirected"
}
