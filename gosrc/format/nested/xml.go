package nested

import (
	"bytes"
	"encoding/xml"
	"errors"
	"io"
	"strconv"
	"strings"

	"resdom/gosrc/format/graphfile"
	"resdom/gosrc/format/internal/lex"
	"resdom/gosrc/format/internal/scan"
)

// xmlReader walks a document's elements, and holds encoding/xml to the limits.
type xmlReader struct {
	*network
	input   *xmlInput
	decoder *xml.Decoder
	depth   int
	element xml.StartElement // the last to start
	space   string           // the root's namespace
}

var xmlEncoding = lex.Pattern(`^\s*<\?xml[^>]*encoding\s*=\s*["']([^"']+)`)

// readXML reads GraphML or GEXF, as the root says, and refuses any other document.
func readXML(n *network) {
	n.FollowDeclaration(xmlEncoding())
	r := &xmlReader{network: n, input: &xmlInput{cursor: newCursor(n.Scanner)}}
	r.decoder = xml.NewDecoder(r.input)
	r.decoder.CharsetReader = func(_ string, decoded io.Reader) (io.Reader, error) { return decoded, nil }
	if !r.child() {
		r.FailAt(0, "the XML has no element")
	}
	root := r.element.Name.Local
	r.space, r.Format = r.element.Name.Space, graphfile.Format(root)
	var kind scan.EdgeKind
	switch {
	case root != string(graphfile.GraphML) && root != string(graphfile.GEXF):
		r.Fail("this is XML or HTML with the root <%.40s>; resdom reads <graphml> and <gexf>", root)
	case n.Source.Format != "" && n.Source.Format != graphfile.Format(root):
		r.Fail("the root is <%s>, not <%s>", root, n.Source.Format)
	case root == string(graphfile.GraphML):
		kind = readGraphML(r)
	default:
		kind = readGEXF(r)
	}
	if r.child() {
		r.failSecondGraph()
	}
	n.file.Format = graphfile.Format(root)
	n.finish(kind)
}

var errDeclarations = errors.New("the XML declares entities or default attributes, which resdom does not expand")

// next returns a token, or nil at the end and after an error.
func (r *xmlReader) next() xml.Token {
	if r.Err != nil {
		return nil
	}
	r.input.length, r.input.cost = 0, 0
	token, err := r.decoder.Token()
	switch token := token.(type) {
	case xml.StartElement:
		r.element = token
		r.depth++
		r.input.checkNesting(r.depth)
	case xml.EndElement:
		r.depth--
	case xml.Directive:
		if bytes.Contains(token, []byte("ENTITY")) || bytes.Contains(token, []byte("ATTLIST")) {
			r.Refuse(r.Line, errDeclarations)
		}
	}
	malformed, isSyntax := errors.AsType[*xml.SyntaxError](err)
	switch {
	case isSyntax && strings.HasPrefix(malformed.Msg, "unexpected EOF"):
		r.Fail("the file ends before its XML does")
	case isSyntax && malformed.Msg == "invalid UTF-8":
		r.FailEncoding("the XML")
	case isSyntax:
		r.Fail("this is not well-formed XML: %.120s", malformed.Msg)
	case err != nil && err != io.EOF:
		r.Fail("%.120s", strings.TrimPrefix(err.Error(), "xml: "))
	}
	if r.Err != nil {
		return nil
	}
	return token
}

// child moves into the open element's next child, or reports that the element has ended.
func (r *xmlReader) child() bool {
	for {
		switch token := r.next().(type) {
		case xml.StartElement:
			return true
		case xml.EndElement, nil:
			return false
		case xml.CharData:
			if text := lex.Trim(token); r.depth == 0 && len(text) > 0 {
				r.Fail("the text %.40q is outside the XML's root", text)
			}
		}
	}
}

// name returns the last element's name. One from another vocabulary than the root's starts with a colon.
func (r *xmlReader) name() string {
	if name := r.element.Name; name.Space != r.space && name.Space != "" {
		return ":" + name.Local
	}
	return r.element.Name.Local
}

// skip leaves the open element.
func (r *xmlReader) skip() {
	for depth := r.depth; r.depth >= depth && r.Err == nil; {
		r.next()
	}
}

// content returns the open element's text up to its end, or up to its first child, which it enters.
func (r *xmlReader) content() (text string, ended bool) {
	r.input.token = r.input.token[:0]
	for {
		switch token := r.next().(type) {
		case xml.StartElement:
			return string(r.input.token), false
		case xml.EndElement, nil:
			return string(r.input.token), true
		case xml.CharData:
			for _, b := range token {
				r.input.keep(int(b))
			}
		}
	}
}

// plainText leaves the open element, and returns its text up to any child.
func (r *xmlReader) plainText() string {
	text, ended := r.content()
	if !ended {
		r.skip()
		r.skip()
	}
	return text
}

// lookUp returns an attribute of the last element.
func (r *xmlReader) lookUp(name string) (value string, found bool) {
	for _, attribute := range r.element.Attr {
		if attribute.Name == (xml.Name{Local: name}) {
			if found {
				r.Fail("<%.40s> has %q twice", r.element.Name.Local, name)
			}
			value, found = attribute.Value, true
		}
	}
	return value, found
}

func (r *xmlReader) optional(name string) string {
	value, _ := r.lookUp(name)
	return value
}

func (r *xmlReader) required(name string) string {
	value, found := r.lookUp(name)
	if !found {
		r.Fail("<%.40s> has no %q", r.element.Name.Local, name)
	}
	return value
}

// EdgeKind returns what an attribute of the last element says about direction, or else the usual kind.
func (r *xmlReader) edgeKind(name string, meanings map[string]scan.EdgeKind, usual scan.EdgeKind) scan.EdgeKind {
	value, found := r.lookUp(name)
	if !found {
		return usual
	}
	kind, known := meanings[strings.ToLower(strings.TrimSpace(value))]
	if !known {
		r.Fail("%s=%.40q says neither directed nor undirected", name, value)
	}
	return kind
}

// readEnds adds the edge that the last element declares, and drops its attributes but the known ones.
func (r *xmlReader) readEnds(kind scan.EdgeKind) {
	r.addEdge(r.refer(r.required("source")), r.refer(r.required("target")), kind)
	for _, attribute := range r.element.Attr {
		switch name := attribute.Name.Local; name {
		case "id", "source", "target", "directed", "type":
		default:
			r.drop(ofEdge, name)
		}
	}
}

// failUnknown refuses an element that may hold a part of the graph.
func (r *xmlReader) failUnknown(parent string) {
	r.Fail("resdom does not read <%.40s> within <%s>", r.element.Name.Local, parent)
}

// declaredAttribute is a <key> of GraphML or an <attribute> of GEXF.
type declaredAttribute struct{ name, valueType string }

func (a declaredAttribute) value(text string) any {
	switch strings.ToLower(a.valueType) {
	case "int", "integer", "long", "short", "byte", "float", "double", "biginteger", "bigdecimal":
		if strings.TrimSpace(text) == "" {
			return nil
		}
		return numberOrText(text)
	case "boolean":
		if flag, err := strconv.ParseBool(strings.TrimSpace(text)); err == nil {
			return flag
		}
	}
	return text
}

// xmlInput counts what the decoder's current token takes.
type xmlInput struct {
	cursor
	length              int
	cost, costliestPaid int64
}

func (in *xmlInput) ReadByte() (byte, error) {
	const bytesPerByte, bytesPerAttribute, step = 4, 160, 4 << 10
	b := in.take()
	in.length++
	in.cost += bytesPerByte
	switch {
	case b == endOfText:
		return 0, io.EOF
	case b == '=':
		in.cost += bytesPerAttribute
	}
	if in.length > MaxTokenBytes {
		in.refuseLongToken()
	}
	if in.cost > in.costliestPaid {
		in.costliestPaid += step
		in.Reserve(step)
	}
	return byte(b), nil
}

// Read makes xmlInput an io.Reader, as the decoder demands, though it calls only ReadByte.
func (in *xmlInput) Read(p []byte) (n int, err error) {
	for ; n < len(p); n++ {
		p[n], err = in.ReadByte()
		if err != nil {
			break
		}
	}
	return n, err
}
