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

// marks has the openings of the formats that are not made of rows, in the order of trial. They also claim
// what is damaged, and XML or JSON that holds no graph, so that the reader gives the cause.
var marks = []struct {
	format graphfile.Format
	mark   func() *regexp.Regexp
}{
	{graphfile.GEXF, lex.Pattern(`^(?:\s|<[?!][^>]*>|<!--(?s:.*?)-->)*<(?:\w+:)?gexf\b`)},
	{graphfile.GraphML, lex.Pattern(`^(?i)<(?:\?xml|!--|!doctype|(?:\w+:)?(?:graphml|html)(?:[\s>]|/>|$)|` +
		`[\w:.-]+\s+[\w:.-]+\s*=\s*["']|[\w:.-]+\s*(?:/>|>(?s:.*)</))`)},
	{graphfile.NodeLink, lex.Pattern(`^\{(?:\s*(?:` + quotedRun + `|'[^'\n]*'|\w+)\s*:|[ \t]*\}?[ \t]*(?:\n|$))`)},
	{graphfile.NodeLink, lex.Pattern(`^\[[ \t]*(?:[{\[(\n]|$|[^\]\n]*\][ \t]*(?:\n|$))`)},
	{graphfile.Pajek, lex.Pattern(`^(?i)\*(?:vertices|network|partition|vector|arcs|edges|arcslist|edgeslist|matrix)(?:[\s,;]|$)`)},
	{graphfile.GML, lex.Pattern(`^(?i)(?:creator\s+"[^"]*"\s+(?:version\s|graph\s*$)|(?:\w+\s+(?:"[^"]*"|[\d.]+)` + gmlGap +
		`){0,8}` +
		`graph` + gmlGap + `\[` + gmlGap + `(?:\]|\w*$|\w+(?:\s*["\[]|\s+[^\s\]]|\s*$)))`)},
	// networkx writes an edge from a node called "graph" as: graph b {}
	{graphfile.EdgeList, lex.Pattern(`^\w+[ \t]+[^{\n]*[^{\s][ \t]+\{(?:\}\s*\n\s*[^\s/#]|(?:'.*'|\d+): .*\}[ \t]*(?:\n|$)|` +
		`".*": .*\}\s*\n\s*[^\s/#])`)},
	{graphfile.DOT, lex.Pattern(`^(?i)` + dotGap + `*(?:strict` + dotGap + `+)?(?:di)?graph(?:` + dotGap + `*(?:` + quotedRun +
		`)?|` +
		dotGap + `+[^{\n]*)` + dotGap + `*\{`)},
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
