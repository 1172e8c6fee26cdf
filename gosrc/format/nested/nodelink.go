package nested

import (
	"slices"
	"strconv"

	"resdom/gosrc/format/internal/scan"
)

// nodeLinkReader reads a graph in JSON: node-link data as networkx, d3 and graphology write
// it, networkx's adjacency data, or Cytoscape's elements. Its ids are Python literals.
type nodeLinkReader struct {
	jsonLexer
	network  *network
	seen     map[string]bool     // the top-level keys that are read
	fields   map[string][]string // for each of identifyingFields, the first vertices' values, or ""
	stated   scan.EdgeKind       // by "directed"
	usual    scan.EdgeKind       // by graphology's "options"
	edgesKey string              // the key whose edges have been read
	rows     int                 // of "adjacency"

	members       []jsonMember
	largestRecord int64 // bytes
}

// identifyingFields are those by which edges may refer to a node.
var identifyingFields = []string{"id", "key", "name", "value"}

const nodeLinkShape = `resdom reads JSON that is an object with "nodes" and "links" (or "edges", or "adjacency"), ` +
	`or with Cytoscape's "elements"`

func readNodeLink(n *network) {
	r := nodeLinkReader{
		jsonLexer: jsonLexer{cursor: newCursor(n.Scanner)},
		network:   n,
		seen:      map[string]bool{},
		fields:    map[string][]string{},
	}
	if b := r.skipBlanks(); b != '{' && b != '[' {
		r.failExpected(`"{", with no title or comment before it,`)
	}
	r.start()
	if r.shape != '{' {
		r.Fail("this JSON is not an object; %s", nodeLinkShape)
	}
	for r.member() {
		r.readSection()
	}
	switch linked := r.seen["links"] || r.seen["edges"] || r.seen["adjacency"]; {
	case r.seen["elements"] && (r.seen["nodes"] || linked):
		r.FailAt(0, `this JSON has "elements" beside other nodes or edges, and either may be the graph`)
	case !r.seen["elements"] && (!r.seen["nodes"] || !linked):
		r.FailAt(0, "this JSON holds no graph; %s", nodeLinkShape)
	case r.skipBlanks() == '{':
		n.failSecondGraph()
	case r.peek(0) != endOfText:
		r.failExpected("nothing after the last brace")
	case r.seen["adjacency"] && r.rows != n.order:
		r.FailAt(0, `"adjacency" has %d rows for %d nodes`, r.rows, n.order)
	}
	if r.Err == nil {
		r.resolve()
	}
	if r.stated != scan.Unstated {
		r.usual = r.stated
		clear(n.kinds)
	}
	n.finish(r.usual)
}

func (r *nodeLinkReader) readSection() {
	key, edges := r.key, len(r.network.kinds)
	if r.seen[key] {
		r.Fail("the key %q comes twice", key)
	}
	switch key {
	case "directed":
		r.stated = r.flag()
		if r.stated == scan.Unstated {
			r.Fail(`"directed" must be true or false`)
		}
	case "multigraph":
		r.skip()
	case "options":
		r.readOptions()
	case "nodes", "links", "edges":
		r.readList(key)
	case "adjacency":
		r.readAdjacency()
	case "elements":
		r.readElements()
	case "hyperedges":
		r.Fail("resdom does not read hyperedges")
	case "graphs":
		r.Fail(`this JSON has a list of "graphs"; %s`, nodeLinkShape)
	default:
		r.dropGraphAttributes()
		return
	}
	r.seen[key] = true
	if len(r.network.kinds) > edges {
		if r.edgesKey != "" {
			r.Fail("both %q and %q hold edges, and either may be the graph's", r.edgesKey, key)
		}
		r.edgesKey = key
	}
}

func (r *nodeLinkReader) dropGraphAttributes() {
	if r.shape == 0 || r.key != "graph" && r.key != "data" && r.key != "attributes" {
		r.network.drop(ofGraph, r.key)
		r.skip()
		return
	}
	for r.member() {
		r.network.drop(ofGraph, r.key)
		r.skip()
	}
}

// flag consumes a value that says whether something is directed.
func (r *nodeLinkReader) flag() scan.EdgeKind {
	switch value := r.literal(); value {
	case "True", "1", "'true'":
		return scan.Arcs
	case "False", "0", "'false'":
		return scan.Edges
	}
	return scan.Unstated
}

func (r *nodeLinkReader) readOptions() {
	if r.shape != '{' {
		r.skip()
		return
	}
	for r.member() {
		if r.key == "type" && (r.scalar == "directed" || r.scalar == "mixed" || r.scalar == "undirected") {
			r.usual = scan.KindOf(r.scalar != "undirected")
		}
		r.skip()
	}
}

func (r *nodeLinkReader) readList(key string) {
	r.require('[', strconv.Quote(key))
	for r.member() {
		switch {
		case key == "nodes" && r.shape == '{':
			r.addNode(r.readRecord("a node", r.wrapper()))
		case key == "nodes":
			r.setField(r.network.addVertex(), "id", r.end())
		case r.shape == '[':
			r.readPair()
		default:
			r.addEdge(r.readRecord("an edge", r.wrapper()))
		}
	}
}

// jsonMember is a member of a node or an edge.
type jsonMember struct {
	key      string
	scalar   any
	compound bool
	literal  string // if the key may name a node
}

// readRecord returns an object's members, which are valid until the next call. Those
// of its wrapper are among them: Cytoscape's "data", or graphology's "attributes".
func (r *nodeLinkReader) readRecord(what, wrapper string) []jsonMember {
	r.require('{', what)
	r.members = r.members[:0]
	var size int64
	for depth := len(r.closers); len(r.closers) >= depth && r.Err == nil; {
		if !r.member() || r.key == wrapper && r.shape == '{' && len(r.closers) == depth+1 {
			continue
		}
		member := jsonMember{key: r.key, scalar: r.scalar, compound: r.shape != 0}
		size += int64(len(r.key) + len(r.token))
		switch r.key {
		case "id", "key", "name", "value", "source", "target", "from", "to":
			member.literal = r.literal()
		default:
			r.skip()
		}
		size += int64(len(member.literal))
		if size > r.largestRecord {
			r.Reserve(size - r.largestRecord)
			r.largestRecord = size
		}
		r.members = scan.Append(r.Scanner, r.members, member, 56)
	}
	return r.members
}

func findMember(members []jsonMember, key string) int {
	return slices.IndexFunc(members, func(member jsonMember) bool { return member.key == key })
}

// wrapper returns the key under which a node or an edge outside "elements" may hold its attributes.
func (r *nodeLinkReader) wrapper() string {
	if r.seen["options"] {
		return "attributes"
	}
	return noWrapper
}

const noWrapper = "\xff" // no key is this, as keys are UTF-8

func (r *nodeLinkReader) addNode(members []jsonMember) {
	n := r.network
	v := n.addVertex()
	for _, member := range members {
		if slices.Contains(identifyingFields, member.key) {
			r.setField(v, member.key, member.literal)
		}
		switch {
		case member.key == "id" && member.literal == "":
			r.Fail("a node's id must be a string, a number or a short array of those")
		case member.key == "id":
		case member.compound:
			n.dropCompound(member.key)
		default:
			n.setAttribute(v, member.key, member.scalar)
		}
	}
}

func (r *nodeLinkReader) setField(v int32, field, literal string) {
	values := r.fields[field]
	if len(values) > int(v) {
		if field == "id" && values[v] != literal {
			r.Fail("the node has two ids")
		}
		return
	}
	for len(values) < int(v) && r.Err == nil {
		values = scan.Append(r.Scanner, values, "", 16)
	}
	if r.Reserve(int64(len(literal))) {
		r.fields[field] = scan.Append(r.Scanner, values, literal, 16)
	}
}

// end consumes a value that names a node.
func (r *nodeLinkReader) end() string { return r.checkEnd(r.literal()) }

func (r *nodeLinkReader) checkEnd(literal string) string {
	if literal == "" {
		r.Fail("a node is named by a string, a number or a short array of those")
	}
	return literal
}

// endIn returns the reference in an edge's one member with this key.
func (r *nodeLinkReader) endIn(members []jsonMember, key string) int32 {
	i := findMember(members, key)
	if i < 0 || findMember(members[i+1:], key) >= 0 {
		r.Fail("the edge must have one %q", key)
		return 0
	}
	return r.network.refer(r.checkEnd(members[i].literal))
}

func (r *nodeLinkReader) addEdge(members []jsonMember) {
	source, target, kind := "source", "target", scan.Unstated
	if findMember(members, source) < 0 && findMember(members, "from") >= 0 {
		source, target = "from", "to"
	}
	for _, member := range members {
		switch flag, isFlag := member.scalar.(bool); {
		case member.key == source || member.key == target || member.key == "id" || member.key == "key":
		case isFlag && member.key == "directed":
			kind = scan.KindOf(flag)
		case isFlag && member.key == "undirected":
			kind = scan.KindOf(!flag)
		default:
			r.network.drop(ofEdge, member.key)
		}
	}
	r.network.addEdge(r.endIn(members, source), r.endIn(members, target), kind)
}

// readPair reads an edge that is [u, v] or [u, v, {attributes}].
func (r *nodeLinkReader) readPair() {
	var ends []int32
	for r.member() {
		if len(ends) < 2 {
			ends = append(ends, r.network.refer(r.end()))
			continue
		}
		if r.shape != '{' {
			r.Fail("an edge has two ends, and this array has more, which may be a weight or make a hyperedge")
		}
		for _, member := range r.readRecord("an edge's attributes", noWrapper) {
			r.network.drop(ofEdge, member.key)
		}
	}
	if len(ends) < 2 {
		r.Fail("an edge has two ends, and this array has %d", len(ends))
		return
	}
	r.network.addEdge(ends[0], ends[1], scan.Unstated)
}

// RowMark starts the id that stands for a row of "adjacency", as it starts no literal.
const rowMark = "#"

func (r *nodeLinkReader) readAdjacency() {
	r.require('[', `"adjacency"`)
	for ; r.member(); r.rows++ {
		r.require('[', `a row of "adjacency"`)
		for r.member() {
			members := r.readRecord(`a neighbour in "adjacency"`, noWrapper)
			r.network.addEdge(r.network.refer(rowMark+strconv.Itoa(r.rows)), r.endIn(members, "id"), scan.Unstated)
			for _, member := range members {
				if member.key != "id" && member.key != "key" {
					r.network.drop(ofEdge, member.key)
				}
			}
		}
	}
}

// readElements reads Cytoscape's {"nodes": [...], "edges": [...]}, or its one array of both.
func (r *nodeLinkReader) readElements() {
	if r.shape == '[' {
		r.readGroup("")
		return
	}
	r.require('{', `"elements"`)
	for r.member() {
		if r.key != "nodes" && r.key != "edges" {
			r.Fail(`"elements" holds "nodes" and "edges", not %.40q`, r.key)
		}
		r.require('[', strconv.Quote(r.key))
		r.readGroup(r.key)
	}
}

func (r *nodeLinkReader) readGroup(group string) {
	for r.member() {
		members, own := r.readRecord("an element", "data"), group
		i := findMember(members, "group")
		if own == "" && i >= 0 && (members[i].scalar == "nodes" || members[i].scalar == "edges") {
			own = members[i].scalar.(string)
			members = slices.Delete(members, i, i+1)
		}
		switch {
		case own == "edges" || own == "" && findMember(members, "source") >= 0 && findMember(members, "target") >= 0:
			r.addEdge(members)
		case findMember(members, "id") < 0:
			r.Fail(`an element needs an "id", or a "source" and a "target"`)
		default:
			// In Cytoscape's own files a parent makes a compound node.
			// networkx, which says "multigraph", means an attribute.
			if i := findMember(members, "parent"); i >= 0 && members[i].scalar != nil && !r.seen["multigraph"] {
				r.network.doubtGroup()
			}
			r.addNode(members)
		}
	}
}
