package format

import (
	"bytes"
	"errors"
	"fmt"
	"slices"
	"strings"
)

// readers has the reader of each format.
var readers = map[Format]func(*scanner) *GraphFile{
	PACE:     readNumbered,
	DIMACS:   readNumbered,
	Graph6:   readGraph6,
	EdgeList: readEdgeList,
}

// ReadGraph reads a graph in the source's format, or else in the one that its content shows.
func ReadGraph(source Source) (*GraphFile, error) {
	s := newScanner(source)
	file := s.read(s.detect())
	if s.err != nil {
		return nil, s.err
	}
	return file, nil
}

// read reads a graph in a format that detect gave. The result is meaningless if s.err is set.
func (s *scanner) read(format Format) *GraphFile {
	read, known := readers[format]
	if !known && s.err == nil {
		s.refuse(0, fmt.Errorf("there is no reader for the format %.40q", format))
	}
	var file *GraphFile
	if s.err == nil {
		file = read(s)
	}
	if malformed, ok := errors.AsType[*SyntaxError](s.err); ok && s.advice != "" {
		malformed.Cause += "; " + s.advice
	}
	return file
}

// detect returns the source's format, or else the one that its content shows. It consumes only blank lines.
func (s *scanner) detect() Format {
	if s.source.Format != "" {
		return s.source.Format
	}
	format, sure := s.recognise()
	if !sure {
		s.advice = "if this is an edge list, give " + s.source.option("format", string(EdgeList))
	}
	return format
}

// recognise looks at the first lines. Whatever could be a damaged file in another format
// is given that format, though not surely, so that it is not misread as an edge list.
func (s *scanner) recognise() (format Format, sure bool) {
	var lines, comments, numbered, packed, headers int
	foreign := ""
	for line := range s.ahead {
		line = trim(line)
		first, rest := cutWord(line)
		switch lines++; {
		case marksPACE(line):
			return PACE, true
		case lines == 1 && bytes.HasPrefix(line, []byte(graph6Header)):
			return Graph6, true
		case foreign == "" && lines == comments+1 && line[0] != 'c':
			foreign = foreignFormat(line)
		}
		second, _ := cutWord(rest)
		switch word := string(first); {
		case word == "c" || word == "C":
			comments++
		case (word == "p" || word == "P") && numbered+headers == 0:
			headers++
		case len(rest) == 0 && !slices.ContainsFunc(first, outsideGraph6):
			packed++
		case isNumber(first) || (word == "e" || word == "n") && isNumber(second):
			numbered++
		}
	}
	extension, _ := extensions(s.source.Name)
	switch named := FormatOf(s.source.Name); {
	case foreign != "":
		for s.nextLine() && foreignFormat(trim(s.rest)) == "" {
		}
		s.fail("expected the header of a graph, or an edge, but this looks like %s; resdom reads PACE, DIMACS, graph6 and edge lists", foreign)
		return PACE, false
	case lines == 0:
		return PACE, true
	case packed == lines || named == Graph6:
		return Graph6, false
	case s.source.Header != nil || s.source.Separator != 0:
		return EdgeList, true
	case comments+headers > 0 && comments+headers+numbered == lines || extension == ".gr" || named == DIMACS:
		return PACE, false
	}
	return EdgeList, true
}

// marksPACE reports whether a line is a header of PACE's or DIMACS's kind, or a "c resdom" line.
func marksPACE(line []byte) bool {
	if len(line) < 2 || spaceAt(line[1:]) == 0 {
		return false
	}
	kind, rest := cutWord(trim(line[1:]))
	switch line[0] {
	case 'c', 'C':
		return bytes.EqualFold(kind, []byte("resdom"))
	case 'p', 'P':
		known := []string{"tw", "ds", "edge", "edges", "col", "cnf", "wcnf", "hs", "sp"}
		counts := bytes.Fields(rest[:min(len(rest), 80)])
		return slices.Contains(known, strings.ToLower(string(kind))) ||
			len(kind) > 1 && !isNumber(kind) && len(counts) == 2 && isDigits(counts[0]) && isDigits(counts[1])
	}
	return false
}

// foreignFormat names the format of a file that starts with this line, if resdom does not read it.
func foreignFormat(line []byte) string {
	start := string(line[:min(len(line), 40)])
	starts := func(prefixes ...string) bool {
		return slices.ContainsFunc(prefixes, func(prefix string) bool { return strings.HasPrefix(strings.ToLower(start), prefix) })
	}
	oneWord := len(start) > 1 && !slices.ContainsFunc([]byte(start[1:]), outsideGraph6)
	switch {
	case starts("<?xml", "<graphml", "<gexf", "<!doctype", "<html"):
		return "XML or HTML"
	case starts(`{"`, `{ "`, "[[", `["`, "[{") && !oneWord || start == "{" || start == "[":
		return "JSON"
	case starts("graph [", `creator "`) || starts("graph ", "digraph ", "strict ") && strings.Contains(start, "{"):
		return "GML or DOT"
	case starts("%%matrixmarket"):
		return "Matrix Market"
	case starts("*vertices", "*network"):
		return "Pajek"
	case starts("s td "):
		return "a tree decomposition"
	case starts(">>sparse6<<", ">>digraph6<<") || starts(":", "&") && oneWord:
		return "sparse6 or digraph6"
	}
	return ""
}

// cutWord splits text after its first word.
func cutWord(text []byte) (word, rest []byte) {
	line := scanner{rest: text}
	word = line.word()
	line.more()
	return word, line.rest
}

func isDigits(text []byte) bool { return len(text) > 0 && len(bytes.TrimLeft(text, "0123456789")) == 0 }

// isNumber reports whether text looks like a number, with a decimal point or comma or neither.
func isNumber(text []byte) bool {
	text = bytes.TrimLeft(text, "+-.")
	return len(text) > 0 && text[0]-'0' <= 9 && len(bytes.TrimLeft(text, "0123456789.,eE+-")) == 0
}
