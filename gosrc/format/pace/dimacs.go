package pace

import (
	"bytes"
	"errors"
	"math/bits"

	"resdom/gosrc/format/graphfile"
	"resdom/gosrc/format/internal/scan"
)

// readDIMACSLine reads a line after the header "p edge", "p col" or "p sp".
func (r *graphReader) readDIMACSLine() {
	switch word := r.Word(); {
	case string(word) == "e" && !r.arcLines, string(word) == "a" && r.arcLines:
		r.readEdge()
	case string(word) == "n":
		r.readWeight()
	case string(word) == "v" && r.geometric:
		r.file.Drop("coordinates")
	case string(word) == "v":
		r.weightsInV = true
		r.readWeight()
	case string(word) == "d":
		// The DIMACS standard has "v" lines for coordinates, after this line. Without it they are weights.
		if r.weightsInV {
			r.Fail(`this "d" line makes the "v" lines coordinates, but it follows some that were read as weights`)
		}
		r.geometric = true
	case string(word) == "x":
		r.file.Drop("generator parameters")
	case string(word) == "p":
		r.Fail("a second header; the first is on line %d", r.headerLine)
	case r.arcLines:
		r.Fail(`expected an arc, "a U V", but found %.40q`, word)
	default:
		r.Fail(`expected an edge, "e U V", or a weight, "n V W", but found %.40q`, word)
	}
}

// Binary DIMACS is a line with the preamble's length, the preamble as text, and then each
// row of the adjacency matrix up to the diagonal, in whole bytes with the highest bit first.
const maxPreambleBytes = 1 << 20

// ReadBinaryDIMACS reads a preamble of DIMACS text, and then the lower triangle of the adjacency matrix as bits.
func ReadBinaryDIMACS(s *scan.Scanner) *graphfile.File {
	r := graphReader{Scanner: s, file: graphfile.File{Format: graphfile.PACE}}
	r.readPreamble()
	for v := 0; v < r.vertices && r.Err == nil; v++ {
		row := r.TakeBytes(v/8 + 1)
		if row == nil {
			r.FailAt(0, "the file ends after %d of the %d rows of its matrix", v, r.vertices)
		}
		for i, b := range row {
			for ; b != 0 && r.Err == nil; b &= b - 1 {
				u := 8*i + 7 - bits.TrailingZeros8(b)
				if u > v {
					r.FailAt(0, "row %d of the matrix has a bit past the diagonal", v+1)
				}
				r.addEdge(int32(u), int32(v))
			}
		}
	}
	if r.TakeBytes(1) != nil {
		r.FailAt(0, "the file goes on after the %d rows of its matrix", r.vertices)
	}
	file := r.finish()
	file.Format = graphfile.BinaryDIMACS
	return file
}

// readPreamble reads the text of binary DIMACS, and leaves the scanner at the matrix.
func (r *graphReader) readPreamble() {
	r.NextLine()
	length := r.Count("the length of the preamble")
	r.EndLine("the length of the preamble")
	if length > maxPreambleBytes {
		r.Refuse(r.Line, errors.New("the preamble is longer than the limit of 1 MiB"))
	}
	if r.Err != nil {
		return
	}
	preamble := r.TakeBytes(int(length))
	if preamble == nil {
		r.Fail("the file ends inside its preamble of %d bytes", length)
		return
	}
	matrix, text := r.Unread, r.Text
	r.Unread, r.Text = bytes.ReplaceAll(preamble, []byte("\r"), []byte(" ")), nil
	r.readLines()
	if r.file.Format != graphfile.DIMACS || r.arcLines || len(r.ends) > 0 {
		r.Fail(`the preamble must have the header "p edge VERTICES EDGES", and no edges`)
	}
	if r.Err == nil {
		r.Unread, r.Text = matrix, text
	}
}
