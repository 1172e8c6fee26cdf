package nested

import (
	"encoding/xml"
	"fmt"
	"strconv"
	"strings"
	"unicode/utf8"

	"resdom/gosrc/format/internal/lex"
	"resdom/gosrc/format/internal/scan"
)

// gmlReader reads the Graph Modelling Language: keys, each with a word, a string or a list of more.
type gmlReader struct {
	cursor
	network *network
	opened  []int  // the line of each open list
	key     string // of the current pair
	shape   byte   // of its value: '[', '"', or 0 for a word; the token holds the last two
}

func readGML(n *network) {
	r := gmlReader{cursor: newCursor(n.Scanner), network: n}
	kind, names := scan.Unstated, []string{"label", "name"}
	for r.nextPair() {
		switch {
		case r.key == "graph" && r.shape == '[' && kind != scan.Unstated:
			n.failSecondGraph()
		case r.key == "graph" && r.shape == '[':
			kind = r.readGraph()
		case r.key == "node" || r.key == "edge":
			r.Fail(`this %s is outside "graph [ ... ]"`, r.key)
		case r.key == "Creator" && strings.HasPrefix(string(r.token), "igraph"):
			names = []string{"name", "label"}
		default:
			r.skipValue()
		}
	}
	if kind == scan.Unstated {
		r.FailAt(0, `the GML has no "graph [ ... ]"`)
	}
	if first := n.firstUndeclared(); first != nil {
		r.FailAt(first.line, "an edge ends at %.40q, but no node has that id", first.id)
	}
	n.resolveEnds()
	n.labelBy(names...)
	n.finish(kind)
}

func (r *gmlReader) readGraph() scan.EdgeKind {
	kind := scan.Unstated
	for r.nextPair() {
		switch key := strings.ToLower(r.key); {
		case (r.key == "node" || r.key == "edge") && r.shape != '[':
			r.Fail(`expected "[" after %q, but found %.40q`, r.key, r.token)
		case r.key == "node":
			r.readNode()
		case r.key == "edge":
			r.readEdge()
		case r.key == "directed":
			stated := r.direction()
			if stated == scan.Unstated || kind != scan.Unstated && kind != stated {
				r.Fail(`a graph has "directed 0" or "directed 1", and only one of them`)
			}
			kind = stated
		case (key == "node" || key == "edge") && r.shape == '[':
			r.Fail("GML spells %q in lower case", r.key)
		case key == "hyperedge" && r.shape == '[':
			r.Fail("resdom does not read hyperedges")
		case r.key == "multigraph":
			r.skipValue()
		default:
			r.network.drop(ofGraph, r.key)
			r.skipValue()
		}
	}
	if kind == scan.Unstated { // then an edge may speak for itself, as in Gephi's mixed graphs
		return scan.Edges
	}
	clear(r.network.kinds)
	return kind
}

func (r *gmlReader) direction() scan.EdgeKind {
	switch value := strings.ToLower(string(r.token)); value {
	case "0", "false", "1", "true":
		return scan.KindOf(value == "1" || value == "true")
	}
	r.skipValue()
	return scan.Unstated
}

func (r *gmlReader) readNode() {
	n, line, identified := r.network, r.Line, false
	v := n.addVertex()
	for r.nextPair() {
		switch {
		case r.key == "id":
			n.identify(v, r.id(identified))
			identified = true
		case r.key == "isGroup" && string(r.token) != "0", r.key == "graph" && r.shape == '[':
			n.doubtGroup()
			r.skipValue()
		case r.shape == '[':
			n.dropCompound(r.key)
			r.skipValue()
		case n.setAttribute(v, r.key, r.value()): // a repeated key makes a list
			n.dropCompound(r.key)
		}
	}
	if !identified {
		r.FailAt(line, "the node has no id")
	}
}

func (r *gmlReader) readEdge() {
	n, line, kind := r.network, r.Line, scan.Unstated
	var source, target int32 = undeclared, undeclared
	for r.nextPair() {
		switch r.key {
		case "source":
			source = n.refer(r.id(source != undeclared))
		case "target":
			target = n.refer(r.id(target != undeclared))
		case "directed":
			kind = r.direction()
		case "id":
			r.skipValue()
		default:
			n.drop(ofEdge, r.key)
			r.skipValue()
		}
	}
	if source == undeclared || target == undeclared {
		r.FailAt(line, "the edge needs a source and a target")
	}
	n.addEdge(source, target, kind)
}

// id returns the current value as a node's id.
func (r *gmlReader) id(repeated bool) string {
	if repeated || r.shape == '[' {
		r.Fail("%q must have one value, a number or a string", r.key)
	}
	if lex.IsDigits(r.token) && r.token[0] != '0' {
		return string(r.token)
	}
	return fmt.Sprint(r.value())
}

func (r *gmlReader) value() any {
	text := string(r.CheckText(r.token))
	if r.shape == '"' {
		return unescapeEntities(text, xml.HTMLEntity)
	}
	return numberOrText(text)
}

// nextPair reads a key and the start of its value, or reports that the list has ended.
func (r *gmlReader) nextPair() bool {
	switch b := r.skipComments(); {
	case b == endOfText && len(r.opened) > 0:
		r.FailAt(r.opened[len(r.opened)-1], `the file ends before this "[" is closed`)
		return false
	case b == endOfText:
		return false
	case b == ']' && len(r.opened) > 0:
		r.take()
		r.opened = r.opened[:len(r.opened)-1]
		return false
	}
	r.readToken()
	if r.shape != 0 || !isNameLetter(int(r.token[0])) {
		r.Fail("expected a key of GML, but found %.40q; within a string, a quote is written &quot;", r.token)
	}
	r.key = string(r.CheckText(r.token))
	if b := r.skipComments(); b == ']' || b == endOfText {
		r.Fail("the key %.40q has no value", r.key)
	}
	r.readToken()
	if r.shape == '[' {
		r.opened = append(r.opened, r.Line)
		r.checkNesting(len(r.opened))
	}
	return r.Err == nil
}

// readToken reads a bracket, a string or a word, which is not empty.
func (r *gmlReader) readToken() {
	line, first := r.Line, r.take()
	r.token, r.shape = r.token[:0], byte(first)
	if first == '"' {
		r.keepWhile(func(b int) bool { return b != '"' })
		if r.take() != '"' {
			r.FailAt(line, "a quote is not closed")
		}
		return
	}
	r.token = append(r.token, byte(first))
	if first != '[' && first != ']' {
		r.shape = 0
		r.keepWhile(func(b int) bool { return !isBlank(b) && b != '[' && b != ']' && b != '"' })
	}
}

func (r *gmlReader) skipComments() int {
	for r.skipBlanks() == '#' {
		r.skipLine()
	}
	return r.peek(0)
}

func (r *gmlReader) skipValue() {
	if r.shape != '[' {
		return
	}
	for depth := len(r.opened); len(r.opened) >= depth && r.Err == nil; {
		r.nextPair()
	}
}

// unescapeEntities replaces &#233;, &#xe9; and the named entities. Any other ampersand stays.
func unescapeEntities(text string, named map[string]string) string {
	if !strings.Contains(text, "&") {
		return text
	}
	var plain strings.Builder
	before, rest, more := strings.Cut(text, "&")
	plain.WriteString(before)
	for more {
		var piece string
		piece, rest, more = strings.Cut(rest, "&")
		name, after, closed := strings.Cut(piece, ";")
		character, known := named[name]
		if digits, numeric := strings.CutPrefix(name, "#"); numeric {
			base := 10
			if strings.HasPrefix(digits, "x") {
				digits, base = digits[1:], 16
			}
			code, err := strconv.ParseUint(digits, base, 31)
			character, known = string(rune(code)), err == nil && utf8.ValidRune(rune(code))
		}
		if closed && known {
			plain.WriteString(character + after)
		} else {
			plain.WriteString("&" + piece)
		}
	}
	return plain.String()
}
