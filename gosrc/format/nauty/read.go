package nauty

import (
	"math/bits"
	"slices"

	"resdom/gosrc/format/graphfile"
	"resdom/gosrc/format/internal/lex"
	"resdom/gosrc/format/internal/scan"
	"resdom/gosrc/format/internal/signature"
	"resdom/gosrc/graph"
)

// Mark knows graph6 and its relatives by a first line of the right length, so that a program
// can send one graph and await its answer. A word such as Emma is a graph too, and leaves it to the next line.
func Mark(s *scan.Scanner) (format graphfile.Format) {
	for _, line := range s.Ahead {
		format = signature.Nauty(line)
		if format != graphfile.Graph6 || !capitalisedWord().Match(lex.Trim(line)) {
			break
		}
	}
	return format
}

var capitalisedWord = lex.Pattern(`^[A-Z][a-z]{3,}$`)

// Read reads a file that must hold one graph.
func Read(s *scan.Scanner) *graphfile.File {
	file := Next(s)
	first := s.Line
	if file == nil {
		s.Fail("the file ends before its first graph")
	} else if Next(s) != nil {
		remedy := "this takes a file of one graph, so split it"
		if s.Source.Keywords {
			remedy = "read_many yields each graph of a file"
		}
		s.Fail("a second graph follows the one on line %d; %s", first, remedy)
	}
	return file
}

// Next reads the graph on the next line. It returns nil at the end, and on an error.
func Next(s *scan.Scanner) *graphfile.File {
	var line []byte
	for len(line) == 0 {
		if !s.NextLine() {
			return nil
		}
		_, line = signature.CutNautyHeader(lex.Trim(s.Rest))
	}
	format, text := signature.CutNautyMark(line)
	if line[0] == signature.IncrementalMark {
		s.Fail(`this is incremental sparse6, which is not read; convert the file with nauty's "copyg -s"`)
	} else if at := slices.IndexFunc(text, signature.OutsideGraph6); at >= 0 {
		s.Fail("%s has only the characters from ? to ~, but character %d is %q",
			format, len(line)-len(text)+at+1, text[at:at+1])
	}
	n, text := signature.CutOrder(text)
	if n < 0 {
		s.Fail("the %s text ends before its number of vertices", format)
	} else if err := graph.CheckSize(n, 0); err != nil {
		s.Refuse(s.Line, err)
	} else if want := signature.MatrixLength(format, n); format != graphfile.Sparse6 && int64(len(text)) != want {
		s.Fail("as %s this is a graph of %d vertices, which takes %d more characters, but there are %d",
			format, n, want, len(text))
	}
	if s.Err != nil {
		return nil
	}

	file, kind, pairs := &graphfile.File{Format: format}, scan.Edges, sixBits(text).triangle
	switch format {
	case graphfile.Sparse6:
		pairs = sixBits(text).list
	case graphfile.Digraph6:
		kind, pairs = scan.Arcs, sixBits(text).square
	}
	var ends []int32
	pairs(int32(n), func(u, v int32) bool {
		ends = s.AppendPair(file, ends, u, v)
		return s.Err == nil
	})
	s.SetGraph(file, int(n), ends, kind)
	if s.Err != nil {
		return nil
	}
	return file
}

// sixBits is a string of bits, six to a character, the highest first.
type sixBits []byte

func (text sixBits) at(bit int) int32 {
	return int32(text[bit/6]-signature.Graph6Zero) >> (5 - bit%6) & 1
}

func (text sixBits) triangle(n int32, yield func(u, v int32) bool) {
	for v, bit := int32(1), 0; v < n; v++ {
		for u := int32(0); u < v; u, bit = u+1, bit+1 {
			if text.at(bit) != 0 && !yield(u, v) {
				return
			}
		}
	}
}

func (text sixBits) square(n int32, yield func(u, v int32) bool) {
	for u, bit := int32(0), 0; u < n; u++ {
		for v := int32(0); v < n; v, bit = v+1, bit+1 {
			if text.at(bit) != 0 && !yield(u, v) {
				return
			}
		}
	}
}

// list reads sparse6's items. Each is a bit that advances the current vertex v, and a vertex x,
// which becomes v if it is larger and is otherwise joined to it. Padding takes v past the end.
func (text sixBits) list(n int32, yield func(u, v int32) bool) {
	width := bits.Len32(uint32(max(n, 1) - 1))
	for v, bit := int32(0), 0; bit+1+width <= 6*len(text); bit += 1 + width {
		v += text.at(bit)
		x := int32(0)
		for i := range width {
			x = x<<1 | text.at(bit+1+i)
		}
		if v >= n || x >= n {
			return
		}
		if x > v {
			v = x
		} else if !yield(x, v) {
			return
		}
	}
}
