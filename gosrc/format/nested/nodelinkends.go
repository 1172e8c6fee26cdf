package nested

import (
	"slices"
	"strconv"
	"strings"

	"resdom/gosrc/format/graphfile"
	"resdom/gosrc/format/internal/lex"
	"resdom/gosrc/format/internal/scan"
)

// endReading is one way to take the ids that JSON's edges give: a vertex for each reference, or undeclared.
type endReading []int32

func (e endReading) complete() bool { return !slices.Contains(e, undeclared) }
func (e endReading) empty() bool {
	return !slices.ContainsFunc(e, func(v int32) bool { return v != undeclared })
}

// resolve decides whether edges refer to nodes by a field or, as in d3, by position, and labels the vertices.
func (r *nodeLinkReader) resolve() {
	n := r.network
	if !r.Reserve(int64(n.order)*scan.BytesPerLabel + 12*int64(len(n.references))) {
		return
	}
	field, vertices := r.identifyingField()
	exact, loose, byPosition := r.readings(vertices)
	reading := loose
	switch positional := byPosition.complete() && !r.seen["elements"] && !r.seen["adjacency"]; {
	case r.Err != nil:
		return
	case exact.complete() && field != "name":
	case positional && loose.complete() && !slices.Equal(loose, byPosition):
		r.FailAt(0, `the numbers in the edges may be the nodes' %ss, or their positions; `+
			`give each node an "id", and spell it alike in the edges`, field)
	case positional:
		reading = byPosition
		if !exact.empty() && !loose.complete() {
			r.Doubt(0, "read them as positions among the nodes, from 0",
				"some of the edges' ends are the nodes' %ss, and others are not; correct those", field)
		}
	case !loose.complete() && n.order > 0 && (loose.empty() || field != "id"):
		missing := n.references[slices.Index(loose, undeclared)]
		r.FailAt(missing.line, "an edge ends at %.40s, which is neither a node's id nor its position, from 0",
			missing.id)
	}
	for i, v := range reading {
		n.references[i].vertex = v
	}
	for v := range n.ids {
		n.ids[v] = strconv.Itoa(v)
		if field != "" {
			n.ids[v] = r.fields[field][v]
		}
	}
	delete(n.attributes, field)
	n.resolveEnds()
	if r.seen["elements"] && field == "id" && n.attributes["name"] != nil && n.labelBy("name") {
		return
	}
	r.spellLabels()
}

// identifyingField returns the first field in which each node has a value of its own, and the vertex of each value.
func (r *nodeLinkReader) identifyingField() (string, map[string]int32) {
	fields := []string{"id", "key", "name"}
	if r.seen["elements"] && r.seen["multigraph"] { // networkx's node is the "value", of which the id is the text
		fields = []string{"value", "id"}
	}
	for _, field := range fields {
		values := graphfile.Labels(r.fields[field])
		vertices := values.Index()
		unknown := func(end nodeReference) bool {
			_, known := vertices[end.id]
			return !known
		}
		switch _, gap := vertices[""]; {
		case field == "value" && slices.ContainsFunc(r.network.references, unknown):
		case !gap && len(vertices) == r.network.order:
			return field, vertices
		case field != "id" || len(values) == 0:
		case gap || len(values) < r.network.order:
			position := slices.Index(append(values, ""), "")
			r.FailAt(0, `some nodes have an "id", but the node at position %d has none`, position)
		default:
			for v, id := range values {
				if int(vertices[id]) != v {
					r.FailAt(0, "two nodes have the id %.40s", id)
					break
				}
			}
		}
	}
	return "", nil
}

// readings matches the references with the nodes' values in three ways: exactly; loosely, so that 1 is
// also "1", as in JavaScript; and by position.
func (r *nodeLinkReader) readings(vertices map[string]int32) (exact, loose, byPosition endReading) {
	find := func(id string) int32 {
		if v, known := vertices[id]; known {
			return v
		}
		return undeclared
	}
	for _, reference := range r.network.references {
		number, isRow := strings.CutPrefix(reference.id, rowMark)
		position, err := strconv.Atoi(number)
		if err != nil || position < 0 || position >= r.network.order {
			position = undeclared
		}
		v := find(reference.id)
		if isRow {
			v = int32(position)
		}
		exact, byPosition = append(exact, v), append(byPosition, int32(position))
		if v == undeclared && reference.id[0] != '\'' {
			v = find(pythonScalar(reference.id))
		} else if v == undeclared && lex.IsNumber([]byte(literalText(reference.id))) {
			v = find(literalText(reference.id))
		}
		loose = append(loose, v)
	}
	return exact, loose, byPosition
}

// spellLabels leaves the labels as Python literals unless all are strings, or all integers.
func (r *nodeLinkReader) spellLabels() {
	n := r.network
	strung := !slices.ContainsFunc(n.ids, func(id string) bool { return !strings.HasPrefix(id, "'") })
	n.file.PythonLabels = !strung && !n.ids.Integers()
	for v, id := range n.ids {
		if strung {
			n.ids[v] = literalText(id)
		}
		r.RoomForLabel(len(n.ids[v]))
	}
}
