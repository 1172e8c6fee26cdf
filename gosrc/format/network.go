package format

import (
	"encoding/json"
	"slices"

	"resdom/gosrc/graph"
)

// network gathers a graph from a file that declares its nodes, and whose edges
// refer to them by id, before or after. Vertices are in the order of declaration.
type network struct {
	*scanner
	attributeTable
	file  GraphFile
	order int
	ids   Labels // of the vertices, or nil if they are numbered

	references []nodeReference
	index      map[string]int32 // of references, by id
	ends       []int32          // references, until resolveEnds makes them vertices
	kinds      []edgeKind       // what each edge says of itself
	loopLine   int
}

// nodeReference is an id that the file mentions.
type nodeReference struct {
	id     string
	line   int   // of the first mention
	vertex int32 // or undeclared
}

const undeclared = -1

// nestedReader adapts the reader of a format that declares its nodes.
func nestedReader(read func(*network)) func(*scanner) *GraphFile {
	return func(s *scanner) *GraphFile {
		n := &network{scanner: s, file: GraphFile{Format: s.format}, index: map[string]int32{}}
		read(n)
		file := n.file // a copy, so that the reader's buffers can be collected
		return &file
	}
}

// refer returns the number of an id's reference, which is meaningless after an error.
func (n *network) refer(id string) int32 {
	reference, known := n.index[id]
	if known || !n.roomForLabel(len(id)) {
		return reference
	}
	reference = int32(len(n.references))
	n.references, n.index[id] = appendWithin(n.scanner, n.references, nodeReference{id, n.line, undeclared}, 32), reference
	return reference
}

// addVertex returns a new vertex, which has no id yet.
func (n *network) addVertex() int32 {
	if err := graph.CheckSize(int64(n.order)+1, 0); err != nil {
		n.refuse(n.line, err)
	}
	n.ids = appendWithin(n.scanner, n.ids, "", 16)
	n.order++
	return int32(n.order - 1)
}

// identify gives a vertex its id.
func (n *network) identify(v int32, id string) {
	reference := n.refer(id)
	switch {
	case n.err != nil:
	case n.references[reference].vertex != undeclared:
		n.fail("a second node has the id %.40q", id)
	default:
		n.references[reference].vertex, n.ids[v] = v, id
	}
}

func (n *network) addEdge(u, v int32, kind edgeKind) {
	if u == v && n.loopLine == 0 {
		n.loopLine = n.line
	}
	n.ends, n.kinds = appendEdge(n.scanner, n.ends, u, v), appendWithin(n.scanner, n.kinds, kind, 1)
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
		n.doubt(first.line, "add every such end as a vertex",
			"an edge ends at %+.40q, which no node declares; declare it", n.idText(first.id))
	}
	for i := 0; i < len(n.references) && n.err == nil; i++ {
		if n.references[i].vertex == undeclared {
			n.identify(n.addVertex(), n.references[i].id)
		}
	}
	if n.err != nil {
		return
	}
	for i, reference := range n.ends {
		n.ends[i] = n.references[reference].vertex
	}
}

// idText returns an id as the file has it.
func (n *network) idText(id string) string {
	if n.file.Format == NodeLink {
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
		if attribute == nil || !n.reserve(int64(n.order)*bytesPerLabel) {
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
		n.warn(0, "not every node has a %s of its own, so vertices go by their ids", unfit)
	}
	return false
}

// asLabels returns the values as text, or nil if one is missing, repeated or too long.
func (a *attributeValues) asLabels(order int) Labels {
	if a.compound || len(a.values) < order {
		return nil
	}
	labels := make(Labels, order)
	for v, value := range a.values {
		switch value := value.(type) {
		case string:
			labels[v] = value
		case json.Number:
			labels[v] = string(value)
		default:
			return nil
		}
		if len(labels[v]) > MaxLabelBytes {
			return nil
		}
	}
	if len(labels.index()) < order {
		return nil
	}
	return labels
}

// finish builds the graph. Edges that state no kind have the usual one. If
// any edge is directed, the graph is, and each other edge is two opposite arcs.
func (n *network) finish(usual edgeKind) {
	if n.err != nil {
		return
	}
	kind := usual
	for i, stated := range n.kinds {
		if stated == unstatedEdges {
			n.kinds[i] = usual
		}
		if i == 0 || kind != directedEdges && n.kinds[i] != unstatedEdges {
			kind = n.kinds[i]
		}
	}
	for i, own := range n.kinds {
		switch u, v := n.ends[2*i], n.ends[2*i+1]; {
		case u == v:
			n.file.noteSelfLoop(n.loopLine)
		case kind == directedEdges && own != directedEdges && n.source.Direction != Undirected:
			n.ends = appendEdge(n.scanner, n.ends, v, u)
		}
	}
	n.file.Labels = n.ids
	n.finishAttributes()
	n.setGraph(&n.file, n.order, n.ends, kind)
}

// doubtGroup refuses a node that holds others, which drawing programs use for a box around them.
func (n *network) doubtGroup() {
	n.doubt(n.line, "read each group as a vertex too", "a node holds others, and may be just their group; remove the groups")
}

func (n *network) failSecondGraph() {
	n.fail("a second graph starts here; resdom reads one graph from such a file, so give each its own")
}

// kindOf returns the kind of edges that are directed, or are not.
func kindOf(directed bool) edgeKind {
	if directed {
		return directedEdges
	}
	return undirectedEdges
}
