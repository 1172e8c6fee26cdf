package nested

import (
	"bytes"
	"regexp"

	"resdom/gosrc/format/graphfile"
	"resdom/gosrc/format/internal/lex"
)

const (
	gmlGap    = `(?:\s|#.*\n)*`
	dotGap    = `(?:\s|(?:#|//).*\n|/\*(?s:.*?)\*/)`
	quotedRun = `"(?:[^"\\]|\\(?s:.))*"`
)

// The patterns with which the formats open.
const (
	xmlProlog   = `(?:\s|<[?!][^>]*>|<!--(?s:.*?)-->)*`
	gexfOpening = `^` + xmlProlog + `<(?:\w+:)?gexf\b`

	xmlKnownTag = `\?xml|!--|!doctype|(?:\w+:)?(?:graphml|html)(?:[\s>]|/>|$)`
	xmlOtherTag = `[\w:.-]+\s+[\w:.-]+\s*=\s*["']|[\w:.-]+\s*(?:/>|>(?s:.*)</)` // with an attribute, or closed
	xmlOpening  = `^(?i)<(?:` + xmlKnownTag + `|` + xmlOtherTag + `)`

	objectOpening = `^\{(?:\s*(?:` + quotedRun + `|'[^'\n]*'|\w+)\s*:|[ \t]*\}?[ \t]*(?:\n|$))`
	arrayOpening  = `^\[[ \t]*(?:[{\[(\n]|$|[^\]\n]*\][ \t]*(?:\n|$))`

	pajekOpening = `^(?i)\*(?:vertices|network|partition|vector|arcs|edges|arcslist|edgeslist|matrix)(?:[\s,;]|$)`

	gmlCreator = `creator\s+"[^"]*"\s+(?:version\s|graph\s*$)`
	gmlPair    = `\w+\s+(?:"[^"]*"|[\d.]+)` + gmlGap
	gmlGraph   = `graph` + gmlGap + `\[` + gmlGap + `(?:\]|\w*$|\w+(?:\s*["\[]|\s+[^\s\]]|\s*$))`
	gmlOpening = `^(?i)(?:` + gmlCreator + `|(?:` + gmlPair + `){0,8}` + gmlGraph + `)`

	// networkx writes an edge from a node called "graph" as: graph b {}
	edgeData    = `\{(?:\}\s*\n\s*[^\s/#]|(?:'.*'|\d+): .*\}[ \t]*(?:\n|$)|".*": .*\}\s*\n\s*[^\s/#])`
	edgeOpening = `^\w+[ \t]+[^{\n]*[^{\s][ \t]+` + edgeData

	dotName    = `(?:` + dotGap + `*(?:` + quotedRun + `)?|` + dotGap + `+[^{\n]*)`
	dotOpening = `^(?i)` + dotGap + `*(?:strict` + dotGap + `+)?(?:di)?graph` + dotName + dotGap + `*\{`
)

// marks has the openings in the order of trial. They also claim what is damaged, and XML or JSON
// that holds no graph, so that the reader gives the cause.
var marks = []struct {
	format graphfile.Format
	mark   func() *regexp.Regexp
}{
	{graphfile.GEXF, lex.Pattern(gexfOpening)},
	{graphfile.GraphML, lex.Pattern(xmlOpening)},
	{graphfile.NodeLink, lex.Pattern(objectOpening)},
	{graphfile.NodeLink, lex.Pattern(arrayOpening)},
	{graphfile.Pajek, lex.Pattern(pajekOpening)},
	{graphfile.GML, lex.Pattern(gmlOpening)},
	{graphfile.EdgeList, lex.Pattern(edgeOpening)},
	{graphfile.DOT, lex.Pattern(dotOpening)},
}

// Mark returns the format of the text that starts with head, if it is one of marks.
func Mark(head []byte) graphfile.Format {
	head = bytes.TrimLeft(head, " \t\n")
	for lex.IsRemark(head) {
		_, head, _ = bytes.Cut(head, []byte("\n"))
		head = bytes.TrimLeft(head, " \t\n")
	}
	for _, nested := range marks {
		if !nested.mark().Match(head) {
			continue
		}
		if nested.format == graphfile.EdgeList { // a table, which its name and its rows may say more about
			return ""
		}
		return nested.format
	}
	return ""
}
