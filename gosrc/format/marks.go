package format

import (
	"bytes"
	"regexp"
	"slices"
	"strings"
)

// markedFormat returns the format whose mark the file has, or "".
func (s *scanner) markedFormat() Format {
	// These come first because they wait for no more of a pipe than they need.
	if format := s.nautyMark(); format != "" {
		return s.unsure(format)
	}
	if s.hasPACEHeader() {
		return PACE
	}
	t := s.sampled()
	if t.remarked(noHeaderRemark, directedRemark) {
		return EdgeList
	}
	if format := nestedMark(s.head()); format != "" {
		return format
	}
	if format := s.commentMark(); format != "" {
		return format
	}
	if len(t.lines) == 0 {
		if len(t.remarks) == 0 || s.namedFormat() != AdjacencyList { // LGL has its isolated vertices in comments
			s.advice = ""
			s.failAt(0, "the file is empty, or has only comments")
		}
		return ""
	}
	if _, banner := matrixMarketBanner(t.lines[0]); banner {
		return MatrixMarket
	}
	opening := max(slices.IndexFunc(t.lines, func(line []byte) bool { return !bytes.HasPrefix(line, []byte("c ")) }), 0)
	for _, foreign := range foreignMarks {
		if foreign.mark().Match(trim(t.lines[opening])) {
			s.failForeign(t.line, foreign.name)
		}
	}
	return s.rowMark()
}

// nautyMark knows graph6 and its relatives by a first line of the right length, so that a program
// can send one graph and await its answer. A word such as Emma is a graph too, and leaves it to the next line.
func (s *scanner) nautyMark() (format Format) {
	for _, line := range s.ahead {
		format = nautyFormat(line)
		if format != Graph6 || !capitalisedWord().Match(trim(line)) {
			break
		}
	}
	return format
}

var capitalisedWord = pattern(`^[A-Z][a-z]{3,}$`)

// hasPACEHeader reports whether only comments come before a line that marks PACE or DIMACS.
func (s *scanner) hasPACEHeader() bool {
	for _, line := range s.ahead {
		line = trim(line)
		if marksPACE(line) {
			return true
		}
		if line[0]|0x20 != 'c' {
			break
		}
	}
	return false
}

// marksPACE reports whether a line is a header of PACE's or DIMACS's kind, or a "c resdom" line.
func marksPACE(line []byte) bool {
	return len(line) > 2 && spaceAt(line[1:]) > 0 && !isDigits(line[:1]) && paceMark().Match(line[:min(len(line), 80)])
}

var paceMark = pattern(`^(?i)(?:c[\s\pZ]+resdom|p[\s\pZ]+(?:tw|ds|edges?|col|w?cnf|hs|sp)|` +
	`p[\s\pZ]+[a-z]\w+[\s\pZ]+\d+[\s\pZ]+\d+)(?:[\s\pZ]|$)`)

// commentMark knows the formats that introduce themselves in the comments above the first row.
func (s *scanner) commentMark() Format {
	t := s.sampled()
	for _, remark := range t.remarks {
		if _, banner := matrixMarketBanner(remark); banner {
			return MatrixMarket
		}
		if kind, _ := konectBanner(remark); kind != "" && !s.source.hasColumns() && !s.source.hasHeader() {
			return s.unsure(KONECT)
		}
	}
	switch {
	case t.fromNetworkx() && !s.source.hasColumns():
		return s.unsure(AdjacencyList)
	case slices.ContainsFunc(t.remarks, snapSizes().Match):
		return s.unsure(SNAP)
	}
	return ""
}

// rowMark knows the formats that have a mark in each row.
func (s *scanner) rowMark() Format {
	t := s.sampled()
	switch {
	case s.source.hasColumns() || s.source.Header != nil:
	case t.hasArrows():
		return EdgeList
	case t.hasColons() && !hasUsualNames(cellTexts(t.rows[0])):
		return s.unsure(AdjacencyList)
	case s.hasSIFRelations():
		return s.unsure(SIF)
	case t.lacksPACEHeader():
		return s.unsure(PACE)
	}
	if slices.ContainsFunc(t.remarks, snapDirection().Match) {
		return s.unsure(SNAP)
	}
	if len(t.rows) > 0 && hasUsualNames(cellTexts(t.rows[0])) && s.source.Header == nil {
		return EdgeList
	}
	return ""
}

// lacksPACEHeader reports whether the file starts as PACE's and DIMACS's do, and its other rows are numbers.
func (t *sample) lacksPACEHeader() bool {
	for i, line := range t.lines {
		first, rest := cutWord(trim(line))
		second, _ := cutWord(rest)
		opens := isAmong(string(first), []string{"c", "p"}) && (i == 0 || first[0]|0x20 == 'c')
		isEdge := isDigits(first) && i > 0 || string(first) == "e" && isDigits(second)
		if !opens && !isEdge {
			return false
		}
	}
	return true
}

const (
	gmlGap    = `(?:\s|#.*\n)*`
	dotGap    = `(?:\s|(?:#|//).*\n|/\*(?s:.*?)\*/)`
	quotedRun = `"(?:[^"\\]|\\(?s:.))*"`
)

// nestedMarks has the openings of the formats that are not made of rows, in the order of trial. They also claim
// what is damaged, and XML or JSON that holds no graph, so that the reader gives the cause.
var nestedMarks = []struct {
	format Format
	mark   func() *regexp.Regexp
}{
	{GEXF, pattern(`^(?:\s|<[?!][^>]*>|<!--(?s:.*?)-->)*<(?:\w+:)?gexf\b`)},
	{GraphML, pattern(`^(?i)<(?:\?xml|!--|!doctype|(?:\w+:)?(?:graphml|html)(?:[\s>]|/>|$)|` +
		`[\w:.-]+\s+[\w:.-]+\s*=\s*["']|[\w:.-]+\s*(?:/>|>(?s:.*)</))`)},
	{NodeLink, pattern(`^\{(?:\s*(?:` + quotedRun + `|'[^'\n]*'|\w+)\s*:|[ \t]*\}?[ \t]*(?:\n|$))`)},
	{NodeLink, pattern(`^\[[ \t]*(?:[{\[(\n]|$|[^\]\n]*\][ \t]*(?:\n|$))`)},
	{Pajek, pattern(`^(?i)\*(?:vertices|network|partition|vector|arcs|edges|arcslist|edgeslist|matrix)(?:[\s,;]|$)`)},
	{GML, pattern(`^(?i)(?:creator\s+"[^"]*"\s+(?:version\s|graph\s*$)|(?:\w+\s+(?:"[^"]*"|[\d.]+)` + gmlGap +
		`){0,8}` +
		`graph` + gmlGap + `\[` + gmlGap + `(?:\]|\w*$|\w+(?:\s*["\[]|\s+[^\s\]]|\s*$)))`)},
	// networkx writes an edge from a node called "graph" as: graph b {}
	{EdgeList, pattern(`^\w+[ \t]+[^{\n]*[^{\s][ \t]+\{(?:\}\s*\n\s*[^\s/#]|(?:'.*'|\d+): .*\}[ \t]*(?:\n|$)|` +
		`".*": .*\}\s*\n\s*[^\s/#])`)},
	{DOT, pattern(`^(?i)` + dotGap + `*(?:strict` + dotGap + `+)?(?:di)?graph(?:` + dotGap + `*(?:` + quotedRun +
		`)?|` +
		dotGap + `+[^{\n]*)` + dotGap + `*\{`)},
}

// nestedMark returns the format of the text that starts with head, if it is one of nestedMarks.
func nestedMark(head []byte) Format {
	head = bytes.TrimLeft(head, " \t\n")
	for isRemark(head) {
		_, head, _ = bytes.Cut(head, []byte("\n"))
		head = bytes.TrimLeft(head, " \t\n")
	}
	for _, nested := range nestedMarks {
		if !nested.mark().Match(head) {
			continue
		}
		if nested.format == EdgeList { // a table, which its name and its rows may say more about
			return ""
		}
		return nested.format
	}
	return ""
}

// foreignMarks has the first lines of files that are not read, so that the error can name them.
var foreignMarks = []struct {
	name string
	mark func() *regexp.Regexp
}{
	{"a tree decomposition", pattern(`^s td `)},
	{"the format of Graphs.jl", pattern(`^\d+,\d+,[ud],`)},
	{"LEDA's format", pattern(`^(?i)leda\.graph`)},
	{"UCINET's DL", pattern(`^(?i)dl(?:$|,? nr? ?=)`)},
	{"GUESS's GDF", pattern(`^(?i)nodedef>`)},
	{"Tulip's format", pattern(`^\(tlp `)},
	{"SteinLib's STP", pattern(`^(?i)(?:33d32945|section (?:graph|comment))`)},
	{"NetDraw's VNA", pattern(`^(?i)\*(?:node|tie) data`)},
	{"gSpan's format", pattern(`^t # `)},
	{"TSPLIB's format", pattern(`^(?:NAME|TYPE) ?:`)},
	{"Markdown, with ``` around the graph", pattern("^```")},
	{"a pointer to a file in Git LFS", pattern(`^version https://git-lfs`)},
}

// cutWord splits text after its first word.
func cutWord(text []byte) (word, rest []byte) {
	line := scanner{rest: text}
	word = line.word()
	line.more()
	return word, line.rest
}

// isAmong reports whether a word is in a list, whatever its letter case.
func isAmong(word string, list []string) bool { return slices.Contains(list, strings.ToLower(word)) }
