package nested

import (
	"fmt"
	"slices"
	"strings"

	"resdom/gosrc/format/graphfile"
	"resdom/gosrc/format/internal/lex"
	"resdom/gosrc/format/internal/scan"
)

// maxExpandedEdges bounds the edges between sets of nodes, which grow as the square of the text.
const maxExpandedEdges = 10_000_000

type dotReader struct {
	dotLexer
	network   *network
	operator  string     // "--" or "->"
	open      []dotBlock // the graph, then the subgraphs around the token
	subgraphs map[dotSubgraphName]*dotSubgraph
	expanded  int64
}

// dotBlock is an open pair of braces.
type dotBlock struct {
	*dotSubgraph
	line   int
	inEdge bool    // its statement has had an operator
	tails  []int32 // the nodes before that operator
}

// dotSubgraph is what a subgraph keeps when it is opened again by name.
type dotSubgraph struct {
	nodes    []int32
	has      map[int32]bool
	defaults []dotAttribute // of new nodes
}

type dotSubgraphName struct {
	parent *dotSubgraph
	name   string
}

type dotAttribute struct {
	name  string
	value any
}

var dotEncoding = lex.Pattern(`(?i)\bcharset\s*=\s*"?(latin-?1|l1|iso[-_]?8859-1)\b`)

func readDOT(n *network) {
	n.FollowDeclaration(dotEncoding())
	r := dotReader{
		dotLexer:  dotLexer{cursor: newCursor(n.Scanner)},
		network:   n,
		operator:  "--",
		subgraphs: map[dotSubgraphName]*dotSubgraph{},
	}
	r.advance()
	if r.atKeyword("strict") {
		r.advance()
	}
	if r.atKeyword("digraph") {
		r.operator = "->"
	} else if !r.atKeyword("graph") {
		r.failExpected(`"graph" or "digraph"`)
	}
	r.advance()
	r.accept(dotID)
	r.enter(&dotSubgraph{})
	for len(r.open) > 0 && r.Err == nil {
		r.step()
	}
	r.accept(';')
	if r.symbol == dotKeyword && (r.spelling == "strict" || r.spelling == "graph" || r.spelling == "digraph") {
		n.failSecondGraph()
	} else if r.symbol != endOfText {
		r.failExpected("nothing after the graph's last brace")
	}
	for name := range r.subgraphs {
		if _, isNode := n.index[name.name]; isNode && strings.HasPrefix(name.name, "cluster") {
			n.doubtGroup()
		}
	}
	if r.byIgraph {
		n.labelBy("name")
	}
	n.finish(scan.KindOf(r.operator == "->"))
}

func (r *dotReader) enter(subgraph *dotSubgraph) {
	r.open = append(r.open, dotBlock{dotSubgraph: subgraph, line: r.Line})
	r.checkNesting(len(r.open))
	r.expect('{', `"{"`)
}

func (r *dotReader) block() *dotBlock { return &r.open[len(r.open)-1] }

// step reads a statement, or as much of one as comes before its next operator or brace.
func (r *dotReader) step() {
	switch block := r.block(); {
	case r.symbol == dotID:
		r.readNodes()
	case r.symbol == '{' || r.atKeyword("subgraph"):
		r.enter(r.subgraph())
	case block.inEdge:
		r.failExpected(fmt.Sprintf("a node after %q", r.operator))
	case r.symbol == endOfText:
		r.FailAt(block.line, `the file ends before this "{" is closed`)
	case r.accept(';'):
	case r.accept('}'):
		nodes := block.nodes
		r.open = r.open[:len(r.open)-1]
		if len(r.open) > 0 {
			r.finishOperand(nodes, false)
		}
	case r.atKeyword("node"):
		r.readDefaults(r.setNodeDefault)
	case r.atKeyword("edge"):
		r.readDefaults(r.dropEdgeAttribute)
	case r.atKeyword("graph"):
		r.readDefaults(r.dropGraphAttribute)
	default:
		r.failExpected("a statement")
	}
}

// subgraph reads what comes before a subgraph's brace.
func (r *dotReader) subgraph() *dotSubgraph {
	if !r.accept(dotKeyword) || r.symbol != dotID {
		return &dotSubgraph{}
	}
	name := dotSubgraphName{parent: r.block().dotSubgraph, name: r.expect(dotID, "a name")}
	if r.subgraphs[name] == nil {
		r.Reserve(int64(len(name.name)) + 2*scan.BytesPerLabel)
		r.subgraphs[name] = &dotSubgraph{}
	}
	return r.subgraphs[name]
}

// readNodes reads "a", "a:port:n", "a, b", or the graph's attribute "a = b".
func (r *dotReader) readNodes() {
	id := r.expect(dotID, "a node")
	if !r.block().inEdge && r.accept('=') {
		r.dropGraphAttribute(id, r.expect(dotID, "a value"))
		return
	}
	var nodes []int32
	for r.Err == nil {
		nodes = append(nodes, r.node(id))
		for i := 0; i < 2 && r.accept(':'); i++ {
			r.network.drop(ofEdge, "port")
			r.expect(dotID, "a port")
		}
		if !r.accept(',') {
			break
		}
		r.Reserve(16)
		id = r.expect(dotID, `a node after ","`)
	}
	r.finishOperand(nodes, true)
}

// node returns the vertex with an id, and puts it in each open subgraph. Its number is also its reference's.
func (r *dotReader) node(id string) int32 {
	const bytesPerMember = 32
	n := r.network
	v, known := n.index[id]
	if !known {
		v = n.addVertex()
		n.identify(v, id)
		for _, block := range r.open {
			for _, attribute := range block.defaults {
				n.setAttribute(v, attribute.name, attribute.value)
			}
		}
	}
	for _, block := range slices.Backward(r.open[1:]) {
		if block.has[v] || !r.Reserve(bytesPerMember) {
			break
		}
		if block.has == nil {
			block.has = map[int32]bool{}
		}
		block.has[v], block.nodes = true, append(block.nodes, v)
	}
	return v
}

// finishOperand joins nodes to those before the last operator, and reads the next operator or the attributes.
func (r *dotReader) finishOperand(nodes []int32, listed bool) {
	block := r.block()
	if block.inEdge {
		r.join(block.tails, nodes)
	}
	if r.symbol == dotEdgeOperator {
		if r.spelling != r.operator {
			r.Fail(`the edges of a graph are written "--", and those of a digraph "->"`)
		}
		block.inEdge, block.tails = true, nodes
		r.advance()
		return
	}
	switch {
	case r.symbol != '[':
	case block.inEdge:
		r.readAttributes(r.dropEdgeAttribute)
	case listed:
		r.readAttributes(func(name, text string) {
			r.countExpanded(len(nodes), 1)
			value := r.value(name, text)
			for i := 0; i < len(nodes) && r.Err == nil; i++ {
				r.network.setAttribute(nodes[i], name, value)
			}
		})
	default: // Graphviz gives a subgraph's nodes none of these
		r.readAttributes(r.dropGraphAttribute)
	}
	block.inEdge, block.tails = false, nil
}

func (r *dotReader) join(tails, heads []int32) {
	r.countExpanded(len(tails), len(heads))
	for i := 0; i < len(tails) && len(heads) > 0 && r.Err == nil; i++ {
		for _, head := range heads {
			r.network.addEdge(tails[i], head, scan.Unstated)
		}
	}
}

// countExpanded counts a statement's work beyond its one edge or value.
func (r *dotReader) countExpanded(rows, columns int) {
	r.expanded += max(int64(rows)*int64(columns)-1, 0)
	if r.expanded > maxExpandedEdges {
		r.Refuse(r.Line, fmt.Errorf("subgraphs and lists of nodes expand past the limit of %d edges; "+
			"write the edges one by one", maxExpandedEdges))
	}
}

func (r *dotReader) readDefaults(set func(name, text string)) {
	keyword := r.expect(dotKeyword, "a keyword")
	if r.symbol != '[' {
		r.failExpected(fmt.Sprintf(`"[" after the keyword %q`, keyword))
	}
	r.readAttributes(set)
}

func (r *dotReader) readAttributes(set func(name, text string)) {
	for r.accept('[') {
		for r.Err == nil && !r.accept(']') {
			name, text := r.expect(dotID, `an attribute or "]"`), "true"
			if r.accept('=') {
				text = r.spelling
				if !r.accept(dotKeyword) { // pydot leaves such a value without quotes
					r.expect(dotID, "a value")
				}
			}
			set(name, text)
			if !r.accept(',') {
				r.accept(';')
			}
		}
	}
}

func (r *dotReader) value(name, text string) any {
	if name == "style" && strings.Contains(text, "invis") {
		r.Doubt(r.Line, "read it as a vertex", "an invisible node may serve only the layout; remove it")
	}
	if r.byIgraph {
		text = igraphEscapes.Replace(text)
	}
	switch {
	case name == "name" || name == "label":
		return text
	case text == "": // how Graphviz unsets a default
		return nil
	}
	return untypedValue(text)
}

// dropEdgeAttribute refuses what draws an edge otherwise than its operator says.
func (r *dotReader) dropEdgeAttribute(name, text string) {
	const effect = "go by the operators alone"
	usual := map[string]string{"--": "none", "->": "forward"}[r.operator]
	agrees := text == usual || text == "" || text == "both" && r.operator == "--"
	turned := name == "dir" && !agrees
	headless := name == "arrowhead" && text == "none" && r.operator == "->"
	switch {
	case (turned || headless) && r.Source.Direction != graphfile.Undirected:
		r.Doubt(r.Line, effect, "%s=%.20s contradicts the operator %q; give %s if directions do not matter",
			name, text, r.operator, r.DirectionOption(graphfile.Undirected))
	case name == "style" && strings.Contains(text, "invis"):
		r.Doubt(r.Line, effect, "an invisible edge may serve only the layout; remove it")
	}
	r.network.drop(ofEdge, name)
}

func (r *dotReader) dropGraphAttribute(name, _ string) { r.network.drop(ofGraph, name) }

// setNodeDefault gives an attribute to the nodes that the open block goes on to declare.
func (r *dotReader) setNodeDefault(name, text string) {
	block := r.block()
	if r.network.attribute(name) == nil || !r.Reserve(int64(len(name)+len(text))+scan.BytesPerLabel) {
		return
	}
	block.defaults = slices.DeleteFunc(block.defaults, func(old dotAttribute) bool { return old.name == name })
	block.defaults = append(block.defaults, dotAttribute{name: name, value: r.value(name, text)})
}
