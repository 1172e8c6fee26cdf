package nested

import (
	"encoding/json"
	"slices"

	"resdom/gosrc/format/graphfile"
	"resdom/gosrc/format/internal/scan"
	"resdom/gosrc/graph"
)

// network gathers a graph from a file that declares its nodes, and whose edges
// refer to them by id, before or after. Vertices are in the order of declaration.
type network struct {
	*scan.Scanner
	attributeTable
	file  graphfile.File
	order int
	ids   graphfile.Labels // of the vertices, or nil if they are numbered

	references []nodeReference
	index      map[string]int32 // of references, by id
	ends       []int32          // references, until resolveEnds makes them vertices
	kinds      []scan.EdgeKind  // what each edge says of itself
	loopLine   int
}

// nodeReference is an id that the file mentions.
type nodeReference struct {
	id     string
	line   int   // of the first mention
	vertex int32 // or undeclared
}

const undeclared = -1

var readers = map[graphfile.Format]func(*network){
	graphfile.GML:      readGML,
	graphfile.GraphML:  readXML,
	graphfile.GEXF:     readXML,
	graphfile.DOT:      readDOT,
	graphfile.Pajek:    readPajek,
	graphfile.NodeLink: readNodeLink,
}

// Read reads a graph in the scanner's format, which must be one of this family.
func Read(s *scan.Scanner) *graphfile.File {
	n := &network{Scanner: s, file: graphfile.File{Format: s.Format}, index: map[string]int32{}}
	readers[s.Format](n)
	return new(n.file) // a copy, so that the reader's buffers can be collected
}

// refer returns the number of an id's reference, which is meaningless after an error.
func (n *network) refer(id string) int32 {
	reference, known := n.index[id]
	if known || !n.RoomForLabel(len(id)) {
		return reference
	}
	reference = int32(len(n.references))
	n.references = scan.Append(n.Scanner, n.references, nodeReference{id: id, line: n.Line, vertex: undeclared}, 32)
	n.index[id] = reference
	return reference
}

// addVertex returns a new vertex, which has no id yet.
func (n *network) addVertex() int32 {
	if err := graph.CheckSize(int64(n.order)+1, 0); err != nil {
		n.Refuse(n.Line, err)
	}
	n.ids = scan.Append(n.Scanner, n.ids, "", 16)
	n.order++
	return int32(n.order - 1)
}

// identify gives a vertex its id.
func (n *network) identify(v int32, id string) {
	reference := n.refer(id)
	switch {
	case n.Err != nil:
	case n.references[reference].vertex != undeclared:
		n.Fail("a second node has the id %.40q", id)
	default:
		n.references[reference].vertex, n.ids[v] = v, id
	}
}

func (n *network) addEdge(u, v int32, kind scan.EdgeKind) {
	if u == v && n.loopLine == 0 {
		n.loopLine = n.Line
	}
	n.ends, n.kinds = scan.AppendEdge(n.Scanner, n.ends, u, v), scan.Append(n.Scanner, n.kinds, kind, 1)
}

// firstUndeclared returns a reference that no node answers to, or nil.
func (n *network) firstUndeclared() *nodeReference {
	i := slices.IndexFunc(n.references, func(r nodeReference) bool { return r.vertex == undeclared })
	if i < 0 {
		return nil
	}
	return &n.references[i]
}

// resolveEnds turns the edges' ends into vertices. In a file that declares no node, the edges name them all.
func (n *network) resolveEnds() {
	if first := n.firstUndeclared(); first != nil && n.order > 0 {
		n.Doubt(first.line, "add every such end as a vertex",
			"an edge ends at %+.40q, which no node declares; declare it", n.idText(first.id))
	}
	for i := 0; i < len(n.references) && n.Err == nil; i++ {
		if n.references[i].vertex == undeclared {
			n.identify(n.addVertex(), n.references[i].id)
		}
	}
	if n.Err != nil {
		return
	}
	for i, reference := range n.ends {
		n.ends[i] = n.references[reference].vertex
	}
}

// idText returns an id as the file has it.
func (n *network) idText(id string) string {
	if n.file.Format == graphfile.NodeLink {
		return literalText(id)
	}
	return id
}

// labelBy labels the vertices with the first of these attributes in which each has
// a value of its own, and reports whether there is one. Otherwise they keep their ids.
func (n *network) labelBy(names ...string) bool {
	unfit := ""
	for _, name := range names {
		attribute := n.attributes[name]
		if attribute == nil || !n.Reserve(int64(n.order)*scan.BytesPerLabel) {
			continue
		}
		if labels := attribute.asLabels(n.order); labels != nil {
			n.ids = labels
			delete(n.attributes, name)
			return true
		}
		unfit = name
	}
	if unfit != "" {
		n.Warn(0, "not every node has a %s of its own, so vertices go by their ids", unfit)
	}
	return false
}

// asLabels returns the values as text, or nil if one is missing, repeated or too long.
func (a *attributeValues) asLabels(order int) graphfile.Labels {
	if a.compound || len(a.values) < order {
		return nil
	}
	labels := make(graphfile.Labels, order)
	for v, value := range a.values {
		switch value := value.(type) {
		case string:
			labels[v] = value
		case json.Number:
			labels[v] = string(value)
		default:
			return nil
		}
		if len(labels[v]) > graphfile.MaxLabelBytes {
			return nil
		}
	}
	if len(labels.Index()) < order {
		return nil
	}
	return labels
}

// finish builds the graph. Edges that state no kind have the usual one. If
// any edge is directed, the graph is, and each other edge is two opposite arcs.
func (n *network) finish(usual scan.EdgeKind) {
	if n.Err != nil {
		return
	}
	kind := usual
	for i, stated := range n.kinds {
		if stated == scan.Unstated {
			n.kinds[i] = usual
		}
		if i == 0 || kind != scan.Arcs && n.kinds[i] != scan.Unstated {
			kind = n.kinds[i]
		}
	}
	for i, own := range n.kinds {
		switch u, v := n.ends[2*i], n.ends[2*i+1]; {
		case u == v:
			n.file.NoteSelfLoop(n.loopLine)
		case kind == scan.Arcs && own != scan.Arcs && n.Source.Direction != graphfile.Undirected:
			n.ends = scan.AppendEdge(n.Scanner, n.ends, v, u)
		}
	}
	n.file.Labels = n.ids
	n.finishAttributes()
	n.SetGraph(&n.file, n.order, n.ends, kind)
}

// doubtGroup refuses a node that holds others, which drawing programs use for a box around them.
func (n *network) doubtGroup() {
	n.Doubt(n.Line, "read each group as a vertex too",
		"a node holds others, and may be just their group; remove the groups")
}

func (n *network) failSecondGraph() {
	n.Fail("a second graph starts here; resdom reads one graph from such a file, so give each its own")
}
