package format

import (
	"bytes"
	"errors"
	"math/bits"
	"strconv"
)

// readDIMACSLine reads a line after the header "p edge", "p col" or "p sp".
func (r *graphReader) readDIMACSLine() {
	switch word := r.word(); {
	case string(word) == "e" && !r.arcLines, string(word) == "a" && r.arcLines:
		r.readEdge()
	case string(word) == "n":
		r.readWeight()
	case string(word) == "v" && r.geometric:
		r.file.drop("coordinates")
	case string(word) == "v":
		r.weightsInV = true
		r.readWeight()
	case string(word) == "d":
		// The DIMACS standard has "v" lines for coordinates, after this line. Without it they are weights.
		if r.weightsInV {
			r.fail(`this "d" line makes the "v" lines coordinates, but it follows some that were read as weights`)
		}
		r.geometric = true
	case string(word) == "x":
		r.file.drop("generator parameters")
	case string(word) == "p":
		r.fail("a second header; the first is on line %d", r.headerLine)
	case r.arcLines:
		r.fail(`expected an arc, "a U V", but found %.40q`, word)
	default:
		r.fail(`expected an edge, "e U V", or a weight, "n V W", but found %.40q`, word)
	}
}

// Binary DIMACS is a line with the preamble's length, the preamble as text, and then each
// row of the adjacency matrix up to the diagonal, in whole bytes with the highest bit first.
const maxPreambleBytes = 1 << 20

// cutPreambleLength reads the first line of binary DIMACS. The length is -1 if it is not one.
func cutPreambleLength(text []byte) (length int, rest []byte) {
	line, rest, found := bytes.Cut(text, []byte("\n"))
	length, err := strconv.Atoi(string(line[:min(len(line), 16)]))
	if !found || err != nil || !isDigits(line) {
		return -1, nil
	}
	return length, rest
}

// isBinaryDIMACS reports whether a file's first bytes are a length, comments and a DIMACS header.
func isBinaryDIMACS(head []byte) bool {
	length, rest := cutPreambleLength(head)
	if length < 0 {
		return false
	}
	for line := range bytes.Lines(rest[:min(len(rest), length)]) {
		line = bytes.TrimSpace(line)
		if len(line) > 0 && line[0] != 'c' {
			words := bytes.Fields(line)
			return len(words) >= 4 && string(words[0]) == "p" && isEdgeHeader(string(words[1])) && isDigits(words[2])
		}
	}
	return false
}

func isEdgeHeader(kind string) bool {
	return kind == "edge" || kind == "edges" || kind == "col" || kind == "clq"
}

// take returns the next count bytes, valid until the next call, or nil if the file ends first.
func (s *scanner) take(count int) []byte {
	for len(s.unread) < count && s.text != nil {
		s.fill()
	}
	if len(s.unread) < count {
		return nil
	}
	taken := s.unread[:count:count]
	s.unread = s.unread[count:]
	return taken
}

func readBinaryDIMACS(s *scanner) *GraphFile {
	r := graphReader{scanner: s, file: GraphFile{Format: PACE}}
	r.readPreamble()
	for v := 0; v < r.vertices && r.err == nil; v++ {
		row := r.take(v/8 + 1)
		if row == nil {
			r.failAt(0, "the file ends after %d of the %d rows of its matrix", v, r.vertices)
		}
		for i, b := range row {
			for ; b != 0 && r.err == nil; b &= b - 1 {
				u := 8*i + 7 - bits.TrailingZeros8(b)
				if u > v {
					r.failAt(0, "row %d of the matrix has a bit past the diagonal", v+1)
				}
				r.addEdge(int32(u), int32(v))
			}
		}
	}
	if r.take(1) != nil {
		r.failAt(0, "the file goes on after the %d rows of its matrix", r.vertices)
	}
	file := r.finish()
	file.Format = BinaryDIMACS
	return file
}

// readPreamble reads the text of binary DIMACS, and leaves the scanner at the matrix.
func (r *graphReader) readPreamble() {
	r.nextLine()
	length := r.count("the length of the preamble")
	r.endLine("the length of the preamble")
	if length > maxPreambleBytes {
		r.refuse(r.line, errors.New("the preamble is longer than the limit of 1 MiB"))
	}
	if r.err != nil {
		return
	}
	preamble := r.take(int(length))
	if preamble == nil {
		r.fail("the file ends inside its preamble of %d bytes", length)
		return
	}
	matrix, text := r.unread, r.text
	r.unread, r.text = bytes.ReplaceAll(preamble, []byte("\r"), []byte(" ")), nil
	r.readLines()
	if r.file.Format != DIMACS || r.arcLines || len(r.ends) > 0 {
		r.fail(`the preamble must have the header "p edge VERTICES EDGES", and no edges`)
	}
	if r.err == nil {
		r.unread, r.text = matrix, text
	}
}
