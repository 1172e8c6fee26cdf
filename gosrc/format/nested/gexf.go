package nested

import (
	"cmp"
	"slices"
	"strings"

	"resdom/gosrc/format/internal/scan"
)

var gexfEdgeTypes = map[string]scan.EdgeKind{"directed": scan.Arcs, "undirected": scan.Edges, "mutual": scan.Edges}

type gexfReader struct {
	*xmlReader
	declared map[string]declaredAttribute // of nodes, by id
}

// gexfElement is an open <graph>, <nodes>, <node> or <edges>.
type gexfElement struct {
	name   string
	vertex int32
}

// readGEXF reads the root's content, and returns the usual kind of its edges.
func readGEXF(x *xmlReader) scan.EdgeKind {
	r := gexfReader{xmlReader: x, declared: map[string]declaredAttribute{}}
	kind, byNetworkx := scan.Unstated, false
	for r.child() {
		switch name := r.name(); {
		case name == "meta":
			for r.child() {
				isCreator, text := r.name() == "creator", r.plainText()
				byNetworkx = byNetworkx || isCreator && strings.HasPrefix(text, "NetworkX")
			}
		case name != "graph":
			r.failUnknown("gexf")
		case kind != scan.Unstated:
			r.failSecondGraph()
		default:
			kind = r.edgeKind("defaultedgetype", gexfEdgeTypes, scan.Edges)
			r.readGraph()
		}
	}
	if kind == scan.Unstated {
		r.FailAt(0, "the GEXF has no <graph>")
	}
	r.resolveEnds()
	r.chooseLabels(byNetworkx)
	return kind
}

// chooseLabels takes the labels that Gephi shows, and keeps the ids as an attribute. networkx's nodes are the ids.
func (r *gexfReader) chooseLabels(byNetworkx bool) {
	ids := r.ids
	isID := func(value any, id string) bool { return value == id }
	if label := r.attributes["label"]; label != nil && slices.EqualFunc(label.values, ids, isID) {
		delete(r.attributes, "label")
	}
	if byNetworkx || !r.labelBy("label") || r.attributes["id"] != nil {
		return
	}
	for v, id := range ids {
		r.setAttribute(int32(v), "id", id)
	}
}

func (r *gexfReader) readGraph() {
	if r.optional("mode") == "dynamic" {
		r.DoubtDynamic(r.Line)
	}
	open := []gexfElement{{name: "graph"}}
	for len(open) > 0 {
		if !r.child() {
			open = open[:len(open)-1]
			continue
		}
		switch parent, name := open[len(open)-1], r.name(); {
		case parent.name == "graph" && name == "attributes":
			r.readDeclarations()
		case (parent.name == "graph" || parent.name == "node") && (name == "nodes" || name == "edges"):
			open = append(open, gexfElement{name: name})
		case parent.name == "nodes" && name == "node":
			open = append(open, gexfElement{name: name, vertex: r.readNode(len(open) > 2)})
		case parent.name == "edges" && name == "edge":
			r.readEnds(r.edgeKind("type", gexfEdgeTypes, scan.Unstated))
			r.skip()
		case parent.name == "node" && name == "attvalues":
			r.readValues(parent.vertex)
		case parent.name == "node" && name == "parents":
			r.doubtGroup()
			r.skip()
		case parent.name == "node" && name != "node" && name != "edge" && name != "graph":
			r.drop(ofNode, r.element.Name.Local)
			r.skip()
		case parent.name == "graph" && name == "attvalues":
			r.drop(ofGraph, name)
			r.skip()
		default:
			r.failUnknown(parent.name)
		}
	}
}

func (r *gexfReader) readNode(nested bool) int32 {
	v := r.addVertex()
	r.identify(v, r.required("id"))
	for _, attribute := range r.element.Attr {
		if name := attribute.Name; name.Space == "" && name.Local != "id" && name.Local != "xmlns" {
			r.setAttribute(v, name.Local, attribute.Value)
			nested = nested || name.Local == "pid"
		}
	}
	if nested {
		r.doubtGroup()
	}
	return v
}

func (r *gexfReader) readDeclarations() {
	class := r.optional("class")
	for r.child() {
		id := r.required("id")
		attribute := declaredAttribute{name: cmp.Or(r.optional("title"), id), valueType: r.optional("type")}
		switch {
		case class == "edge":
			r.drop(ofEdge, attribute.name)
		case class == "graph":
			r.drop(ofGraph, attribute.name)
		case r.Reserve(int64(len(id)+len(attribute.name)+len(attribute.valueType)) + scan.BytesPerLabel):
			r.declared[id] = attribute
		}
		for r.child() {
			isDefault, text := r.name() == "default", r.plainText()
			if isDefault && class != "edge" && class != "graph" && r.Reserve(int64(len(text))) {
				r.setDefault(attribute.name, attribute.value(text))
			}
		}
	}
}

func (r *gexfReader) readValues(v int32) {
	for r.child() {
		id := cmp.Or(r.optional("for"), r.optional("id")) // "id" is GEXF 1.0's word
		attribute, declared := r.declared[id]
		if !declared {
			attribute.name = id
		}
		repeated := r.setAttribute(v, attribute.name, attribute.value(r.optional("value")))
		if repeated && attribute.name != "label" || strings.HasPrefix(attribute.valueType, "list") {
			r.dropCompound(attribute.name)
		}
		r.skip()
	}
}
