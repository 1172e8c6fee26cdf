package signature

import (
	"bytes"
	"slices"

	"resdom/gosrc/format/graphfile"
	"resdom/gosrc/format/internal/lex"
)

// Graph6Zero is the character for six bits of 0. A line's first character may mark a relative of graph6.
const (
	Graph6Zero = '?'

	sparse6Mark     = ':'
	Digraph6Mark    = '&'
	IncrementalMark = ';'
)

// OutsideGraph6 reports whether a byte is not one of the 64 from ? to ~.
func OutsideGraph6(b byte) bool { return b-Graph6Zero > 63 }

// MatrixLength returns the characters that follow the number of vertices in graph6 or digraph6.
func MatrixLength(format graphfile.Format, vertices int64) int64 {
	if format == graphfile.Digraph6 {
		return (vertices*vertices + 5) / 6
	}
	return (vertices*(vertices-1)/2 + 5) / 6
}

// CutNautyHeader takes a header such as ">>graph6<<" off a line, and returns the format that it names.
func CutNautyHeader(line []byte) (graphfile.Format, []byte) {
	if bytes.HasPrefix(line, []byte(">>")) {
		for _, format := range []graphfile.Format{graphfile.Graph6, graphfile.Sparse6, graphfile.Digraph6} {
			if rest, found := bytes.CutPrefix(line, []byte(">>"+format+"<<")); found {
				return format, rest
			}
		}
	}
	return "", line
}

// CutNautyMark takes the mark off a line that is not empty, and returns the format that it names.
func CutNautyMark(line []byte) (graphfile.Format, []byte) {
	switch line[0] {
	case sparse6Mark:
		return graphfile.Sparse6, line[1:]
	case Digraph6Mark:
		return graphfile.Digraph6, line[1:]
	}
	return graphfile.Graph6, line
}

// CutOrder takes the number of vertices off text. It is -1 if the text is too short.
func CutOrder(text []byte) (vertices int64, rest []byte) {
	start, end := 0, 1
	if bytes.HasPrefix(text, []byte("~~")) {
		start, end = 2, 8
	} else if bytes.HasPrefix(text, []byte("~")) {
		start, end = 1, 4
	}
	if len(text) < end {
		return -1, nil
	}
	for _, b := range text[start:end] {
		vertices = vertices<<6 | int64(b-Graph6Zero)
	}
	return vertices, text[end:]
}

// Nauty returns the format of a line, if it is one of nauty's.
func Nauty(firstLine []byte) graphfile.Format {
	named, line := CutNautyHeader(lex.Trim(firstLine))
	if named != "" || len(line) == 0 {
		return named
	}
	format, text := CutNautyMark(line)
	if slices.ContainsFunc(text, OutsideGraph6) {
		return ""
	}
	n, text := CutOrder(text)
	if n < 0 || format != graphfile.Sparse6 && int64(len(text)) != MatrixLength(format, n) {
		return ""
	}
	return format
}
