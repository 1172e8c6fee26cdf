package format

import (
	"bytes"
	"regexp"
	"slices"

	"resdom/gosrc/format/graphfile"
	"resdom/gosrc/format/internal/lex"
	"resdom/gosrc/format/nauty"
	"resdom/gosrc/format/nested"
	"resdom/gosrc/format/pace"
	"resdom/gosrc/format/table"
)

// markedFormat returns the format whose mark the file has, or "".
func (s chooser) markedFormat() Format {
	// These come first because they wait for no more of a pipe than they need.
	if format := nauty.Mark(s.Scanner); format != "" {
		return s.Unsure(format)
	}
	if pace.HasHeader(s.Scanner) {
		return graphfile.PACE
	}
	t := s.Sampled()
	if t.CallsItselfEdges() {
		return graphfile.EdgeList
	}
	if format := nested.Mark(s.Head()); format != "" {
		return format
	}
	if format := s.CommentMark(); format != "" {
		return format
	}
	if len(t.Lines) == 0 {
		// LGL has its isolated vertices in comments.
		if len(t.Remarks) == 0 || s.namedFormat() != graphfile.AdjacencyList {
			s.Advice = ""
			s.FailAt(0, "the file is empty, or has only comments")
		}
		return ""
	}
	if table.IsMarketBanner(t.Lines[0]) {
		return graphfile.MatrixMarket
	}
	opening := max(slices.IndexFunc(t.Lines, func(line []byte) bool { return !bytes.HasPrefix(line, []byte("c ")) }), 0)
	for _, foreign := range foreignMarks {
		if foreign.mark().Match(lex.Trim(t.Lines[opening])) {
			s.failForeign(t.Line, foreign.name)
		}
	}
	return s.RowMark()
}

// foreignMarks has the first lines of files that are not read, so that the error can name them.
var foreignMarks = []struct {
	name string
	mark func() *regexp.Regexp
}{
	{"a tree decomposition", lex.Pattern(`^s td `)},
	{"the format of Graphs.jl", lex.Pattern(`^\d+,\d+,[ud],`)},
	{"LEDA's format", lex.Pattern(`^(?i)leda\.graph`)},
	{"UCINET's DL", lex.Pattern(`^(?i)dl(?:$|,? nr? ?=)`)},
	{"GUESS's GDF", lex.Pattern(`^(?i)nodedef>`)},
	{"Tulip's format", lex.Pattern(`^\(tlp `)},
	{"SteinLib's STP", lex.Pattern(`^(?i)(?:33d32945|section (?:graph|comment))`)},
	{"NetDraw's VNA", lex.Pattern(`^(?i)\*(?:node|tie) data`)},
	{"gSpan's format", lex.Pattern(`^t # `)},
	{"TSPLIB's format", lex.Pattern(`^(?:NAME|TYPE) ?:`)},
	{"Markdown, with ``` around the graph", lex.Pattern("^```")},
	{"a pointer to a file in Git LFS", lex.Pattern(`^version https://git-lfs`)},
}
