package format

import (
	"bytes"
	"regexp"
	"slices"
	"sync"
)

// readNested reads a file in one of the formats that recogniseNested returns.
func readNested(s *scanner, format Format) *GraphFile {
	n := newNetwork(s, format)
	switch format {
	case GML:
		readGML(n)
	case DOT:
		readDOT(n)
	case Pajek:
		readPajek(n)
	case NodeLink:
		readNodeLink(n)
	default:
		readXML(n)
	}
	file := n.file // a copy, so that the reader's buffers can be collected
	return &file
}

// openings holds the patterns of how files start.
type openings struct {
	xml, tag, gexf, object, array, gml, dot, edgeWithData, pajek *regexp.Regexp
	afterTitle                                                   *regexp.Regexp // a group for each of titledFormats
}

var titledFormats = []Format{Pajek, GraphML, GML, DOT, NodeLink}

var knownOpenings = sync.OnceValue(func() openings {
	const (
		gmlGap = `(?:\s|#.*\n)*`
		dotGap = `(?:\s|(?:#|//).*\n|/\*(?s:.*?)\*/)`
		quoted = `"(?:[^"\\]|\\(?s:.))*"`
	)
	return openings{
		xml:    regexp.MustCompile(`^(?i)<(?:\?xml|!--|!doctype|(?:\w+:)?(?:graphml|gexf|html)(?:[\s>]|/>|$)|[\w:.-]+\s+[\w:.-]+\s*=\s*["'])`),
		tag:    regexp.MustCompile(`^<([\w:.-]+)\s*(/?)>`),
		gexf:   regexp.MustCompile(`^(?:\s|<[?!][^>]*>|<!--(?s:.*?)-->)*<(?:\w+:)?gexf\b`),
		object: regexp.MustCompile(`^\{(?:\s*(?:` + quoted + `|'[^'\n]*'|\w+)\s*:|[ \t]*\}?[ \t]*(?:\n|$))`),
		array:  regexp.MustCompile(`^\[[ \t]*(?:[-\d"'{\[\]\n]|$)`),
		gml: regexp.MustCompile(`^(?i)(?:creator\s+"[^"]*"\s+(?:version\s|graph\s*$)|(?:\w+\s+(?:"[^"]*"|[\d.]+)` + gmlGap + `){0,8}` +
			`graph` + gmlGap + `\[` + gmlGap + `(?:\]|\w*$|\w+(?:\s*["\[]|\s+[^\s\]]|\s*$)))`),
		dot: regexp.MustCompile(`^(?i)` + dotGap + `*(?:strict` + dotGap + `+)?(?:di)?graph(?:` + dotGap + `*(?:` + quoted + `)?|` +
			dotGap + `+[^{\n]*)` + dotGap + `*\{`),
		edgeWithData: regexp.MustCompile(`^\w+[ \t]+[^{\n]*[^{\s][ \t]+\{(?:\}\s*\n\s*[^\s/#]|(?:'.*'|\d+): .*\}[ \t]*(?:\n|$)|".*": .*\}\s*\n\s*[^\s/#])`),
		pajek:        regexp.MustCompile(`^(?i)\*(?:vertices|network|partition|vector|arcs|edges|arcslist|edgeslist|matrix)(?:[\s,;]|$)`),
		afterTitle: regexp.MustCompile(`^(?im)(?:(\*vertices[ \t,;]+\d)|(<\?xml\s|<graphml[\s>]|<gexf[\s>])|` +
			`(graph\s*\[\s*(?:node|edge|directed|multigraph|name|comment|label|id|hierarchic)\b)|` +
			`((?:strict\s+)?(?:di)?graph(?:[ \t][^{\n]*)?\s*\{(?:[ \t]*$|[^'\n]*(?:--|->)))|` +
			`((?:(?:var|let|const|export)\b[^{\n]*|\[\s*)?\{\s*"[^"\n]*"\s*:|(?:var|let|const)\s+\w+\s*=\s*[{\[]))`),
	}
})

// recogniseNested returns the format of the text that starts with head, or "" if it is not GML,
// XML, DOT, Pajek or JSON. It also claims what is damaged, and XML or JSON that holds no graph,
// so that readNested gives the cause and no one takes it for an edge list.
func recogniseNested(head []byte) Format {
	head = bytes.TrimLeft(head, " \t\n")
	if len(head) == 0 {
		return ""
	}
	known, body := knownOpenings(), skipRemarks(head)
	switch {
	case known.gexf.Match(head):
		return GEXF
	case known.xml.Match(body) || closesFirstTag(body):
		return GraphML
	case known.object.Match(body) || known.array.Match(body) && isOneArray(body):
		return NodeLink
	case known.pajek.Match(body):
		return Pajek
	case known.gml.Match(body):
		return GML
	case known.dot.Match(body) && !known.edgeWithData.Match(body):
		return DOT
	}
	const titleLines = 10 // such as a heading, or the fence of a pasted block
	for range titleLines {
		if groups := known.afterTitle.FindSubmatch(body); groups != nil {
			return titledFormats[slices.IndexFunc(groups[1:], func(group []byte) bool { return group != nil })]
		}
		_, body, _ = bytes.Cut(body, []byte("\n"))
		body = skipRemarks(bytes.TrimLeft(body, " \t\n"))
	}
	return ""
}

// skipRemarks cuts the leading lines that start with # or %.
func skipRemarks(text []byte) []byte {
	for len(text) > 0 && (text[0] == '#' || text[0] == '%') {
		_, text, _ = bytes.Cut(text, []byte("\n"))
		text = bytes.TrimLeft(text, " \t\n")
	}
	return text
}

// closesFirstTag tells an element from a label in angle brackets.
func closesFirstTag(text []byte) bool {
	tag := knownOpenings().tag.FindSubmatch(text)
	return tag != nil && (len(tag[2]) > 0 || len(text) >= sampleBytes/2 && bytes.Contains(text, []byte("</")) ||
		bytes.Contains(text, []byte("</"+string(tag[1])+">")))
}

// isOneArray tells a JSON array from a label in brackets, and from graph6 with 28 vertices.
func isOneArray(text []byte) bool {
	line, _, _ := bytes.Cut(text, []byte("\n"))
	line = bytes.TrimSpace(line)
	if len(line) > len("[[[]]]") && !slices.ContainsFunc(line, outsideGraph6) {
		return false
	}
	depth, quoted := 0, false
	for i := 0; i < len(line); i++ {
		switch b := line[i]; {
		case b == '"':
			quoted = !quoted
		case quoted && b == '\\':
			i++
		case quoted:
		case b == '[':
			depth++
		case b == ']' && depth == 1:
			return len(bytes.TrimLeft(line[i+1:], ",;")) == 0
		case b == ']':
			depth--
		}
	}
	return true
}
