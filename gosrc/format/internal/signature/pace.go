package signature

import (
	"bytes"
	"strconv"
	"strings"

	"resdom/gosrc/format/internal/lex"
)

// StartsWithLength reports whether a file's first bytes may be a line with one number.
func StartsWithLength(head string) bool {
	line, _, _ := strings.Cut(head, "\n")
	return lex.IsDigits([]byte(strings.TrimSpace(line)))
}

// cutPreambleLength reads the first line of binary DIMACS. The length is -1 if it is not one.
func cutPreambleLength(text []byte) (length int, rest []byte) {
	line, rest, found := bytes.Cut(text, []byte("\n"))
	length, err := strconv.Atoi(string(line[:min(len(line), 16)]))
	if !found || err != nil || !lex.IsDigits(line) {
		return -1, nil
	}
	return length, rest
}

// IsBinaryDIMACS reports whether a file's first bytes are a length, comments and a DIMACS header.
func IsBinaryDIMACS(head []byte) bool {
	length, rest := cutPreambleLength(head)
	if length < 0 {
		return false
	}
	for line := range bytes.Lines(rest[:min(len(rest), length)]) {
		line = bytes.TrimSpace(line)
		if len(line) > 0 && line[0] != 'c' {
			words := bytes.Fields(line)
			if len(words) < 4 {
				return false
			}
			return string(words[0]) == "p" && IsEdgeHeader(string(words[1])) && lex.IsDigits(words[2])
		}
	}
	return false
}

// IsEdgeHeader reports whether the second word of a header is one of DIMACS's for an undirected graph.
func IsEdgeHeader(kind string) bool {
	return kind == "edge" || kind == "edges" || kind == "col" || kind == "clq"
}

// PACEHeader describes the header of a PACE or DIMACS graph in messages.
const PACEHeader = `"p tw VERTICES EDGES" (or "p ds", or "p edge")`

// MarksPACE reports whether a line is a header of PACE's or DIMACS's kind, or a "c resdom" line.
func MarksPACE(line []byte) bool {
	// Every line of an edge list is asked, so a quick test comes before the pattern.
	startsWithLetter := len(line) > 2 && lex.SpaceAt(line[1:]) > 0 && !lex.IsDigits(line[:1])
	return startsWithLetter && paceMark().Match(line[:min(len(line), 80)])
}

var paceMark = lex.Pattern(`^(?i)(?:c[\s\pZ]+resdom|p[\s\pZ]+(?:tw|ds|edges?|col|w?cnf|hs|sp)|` +
	`p[\s\pZ]+[a-z]\w+[\s\pZ]+\d+[\s\pZ]+\d+)(?:[\s\pZ]|$)`)
