package nested

import (
	"cmp"
	"strconv"
	"strings"

	"resdom/gosrc/format/internal/scan"
)

var (
	graphMLDefaults = map[string]scan.EdgeKind{"directed": scan.Arcs, "undirected": scan.Edges}
	graphMLDirected = map[string]scan.EdgeKind{"true": scan.Arcs, "1": scan.Arcs, "false": scan.Edges, "0": scan.Edges}
)

type graphMLReader struct {
	*xmlReader
	keys map[string]declaredAttribute
}

// graphMLElement is an open <graph>, <node> or <edge>.
type graphMLElement struct {
	owner  attributeOwner
	vertex int32
	kind   scan.EdgeKind // of the innermost graph's edges
}

// readGraphML reads the root's content, and returns the usual kind of its edges.
func readGraphML(x *xmlReader) scan.EdgeKind {
	r := graphMLReader{xmlReader: x, keys: map[string]declaredAttribute{}}
	kind, found := scan.Unstated, false
	for r.child() {
		switch name := r.name(); {
		case name == "key":
			r.readKey()
		case name == "graph" && found:
			r.failSecondGraph()
		case name == "graph":
			kind, found = r.edgeKind("edgedefault", graphMLDefaults, scan.Unstated), true
			r.readGraph(kind)
		case name == "node" || name == "edge" || name == "hyperedge":
			r.failUnknown("graphml")
		default:
			r.skip()
		}
	}
	if !found {
		r.FailAt(0, "the GraphML has no <graph>")
	}
	r.resolveEnds()
	if r.writtenByIgraph() {
		r.labelBy("name")
	}
	return kind
}

// writtenByIgraph reports whether the ids are mere positions, and the names are in igraph's key.
func (r *graphMLReader) writtenByIgraph() bool {
	for v, id := range r.ids {
		if id != "n"+strconv.Itoa(v) {
			return false
		}
	}
	return r.keys["v_name"].name == "name" || r.keys["name"].name == "name"
}

func (r *graphMLReader) readKey() {
	id, owner := r.required("id"), r.optional("for")
	key := declaredAttribute{
		name:      cmp.Or(r.optional("attr.name"), r.optional("yfiles.type"), id),
		valueType: r.optional("attr.type"),
	}
	forNodes := owner == "node" || owner == "all" || owner == ""
	// Some writers number the keys of nodes and of edges separately.
	_, taken := r.keys[id]
	size := int64(len(id)+len(key.name)+len(key.valueType)) + scan.BytesPerLabel
	if (forNodes || !taken) && r.Reserve(size) {
		r.keys[id] = key
	}
	for r.child() {
		if r.name() != "default" || !forNodes {
			r.skip()
			continue
		}
		text := r.plainText()
		if text != "" && r.Reserve(int64(len(text))) {
			r.setDefault(key.name, key.value(text))
		}
	}
}

func (r *graphMLReader) readGraph(kind scan.EdgeKind) {
	open := []graphMLElement{{owner: ofGraph, kind: kind}}
	for len(open) > 0 {
		if !r.child() {
			open = open[:len(open)-1]
			continue
		}
		switch parent, name := open[len(open)-1], r.name(); {
		case name == "node" && parent.owner == ofGraph:
			v := r.addVertex()
			r.identify(v, r.required("id"))
			if r.optional("yfiles.foldertype") != "" {
				r.doubtGroup()
			}
			open = append(open, graphMLElement{owner: ofNode, vertex: v, kind: parent.kind})
		case name == "edge" && parent.owner == ofGraph:
			r.readEnds(r.edgeKind("directed", graphMLDirected, parent.kind))
			open = append(open, graphMLElement{owner: ofEdge, kind: parent.kind})
		case name == "graph" && parent.owner != ofGraph:
			r.doubtGroup()
			inner := r.edgeKind("edgedefault", graphMLDefaults, parent.kind)
			open = append(open, graphMLElement{owner: ofGraph, kind: inner})
		case name == "data":
			r.readData(parent)
		case name == "hyperedge":
			r.Fail("resdom does not read hyperedges")
		case name == "key":
			r.readKey()
		case name == "desc" || name == "port" || isExtension(name, parent.owner):
			r.skip()
		default:
			r.failUnknown(parent.owner.String())
		}
	}
}

// isExtension reports whether an element of another vocabulary only describes its node or edge.
// One in a graph, or an XInclude, may hold more of the graph.
func isExtension(name string, owner attributeOwner) bool {
	return name[0] == ':' && owner != ofGraph && name != ":include"
}

func (r *graphMLReader) readData(parent graphMLElement) {
	id := r.required("key")
	key, declared := r.keys[id]
	if !declared {
		key.name = id
	}
	if parent.owner != ofNode {
		r.drop(parent.owner, key.name)
		r.skip()
		return
	}
	depth := r.depth
	text, ended := r.content()
	if ended {
		r.setAttribute(parent.vertex, key.name, key.value(text))
		return
	}
	r.dropCompound(key.name)
	for labelled := false; r.depth >= depth && r.Err == nil; {
		if r.child() && !labelled && r.element.Name.Local == "NodeLabel" { // as yEd draws it
			labelled = true
			r.setAttribute(parent.vertex, "label", strings.TrimSpace(r.plainText()))
		}
	}
}
