package format

import (
	"bytes"
	"fmt"
	"io"
	"math/bits"
	"slices"

	"resdom/gosrc/graph"
)

// The formats of Brendan McKay's nauty hold one graph a line: a mark, the number of vertices,
// and then bits, six to a character. In graph6 the bits are the upper triangle of the adjacency
// matrix by columns, in digraph6 the whole matrix by rows, and in sparse6 a list of edges.
const (
	graph6Header = ">>graph6<<"
	graph6Zero   = '?'

	sparse6Mark     = ':'
	digraph6Mark    = '&'
	incrementalMark = ';'
)

// HoldsMany reports whether a file in this format may hold several graphs.
func (f Format) HoldsMany() bool { return f == Graph6 || f == Sparse6 || f == Digraph6 }

func outsideGraph6(b byte) bool { return b-graph6Zero > 63 }

// matrixLength returns the characters that follow the number of vertices in graph6 or digraph6.
func matrixLength(format Format, vertices int64) int64 {
	if format == Digraph6 {
		return (vertices*vertices + 5) / 6
	}
	return (vertices*(vertices-1)/2 + 5) / 6
}

// cutNautyHeader takes a header such as ">>graph6<<" off a line, and returns the format that it names.
func cutNautyHeader(line []byte) (Format, []byte) {
	if bytes.HasPrefix(line, []byte(">>")) {
		for _, format := range []Format{Graph6, Sparse6, Digraph6} {
			if rest, found := bytes.CutPrefix(line, []byte(">>"+format+"<<")); found {
				return format, rest
			}
		}
	}
	return "", line
}

// cutNautyMark takes the mark off a line that is not empty, and returns the format that it names.
func cutNautyMark(line []byte) (Format, []byte) {
	switch line[0] {
	case sparse6Mark:
		return Sparse6, line[1:]
	case digraph6Mark:
		return Digraph6, line[1:]
	}
	return Graph6, line
}

// cutOrder takes the number of vertices off text. It is -1 if the text is too short.
func cutOrder(text []byte) (vertices int64, rest []byte) {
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
		vertices = vertices<<6 | int64(b-graph6Zero)
	}
	return vertices, text[end:]
}

// nautyFormat returns the format of a line, if it is one of nauty's.
func nautyFormat(firstLine []byte) Format {
	named, line := cutNautyHeader(trim(firstLine))
	if named != "" || len(line) == 0 {
		return named
	}
	format, text := cutNautyMark(line)
	if slices.ContainsFunc(text, outsideGraph6) {
		return ""
	}
	n, text := cutOrder(text)
	if n < 0 || format != Sparse6 && int64(len(text)) != matrixLength(format, n) {
		return ""
	}
	return format
}

// readNauty reads a file that must hold one graph.
func readNauty(s *scanner) *GraphFile {
	file := nextNauty(s)
	first := s.line
	if file == nil {
		s.fail("the file ends before its first graph")
	} else if nextNauty(s) != nil {
		remedy := "this takes a file of one graph, so split it"
		if s.source.Keywords {
			remedy = "read_many yields each graph of a file"
		}
		s.fail("a second graph follows the one on line %d; %s", first, remedy)
	}
	return file
}

// nextNauty reads the graph on the next line. It returns nil at the end, and on an error.
func nextNauty(s *scanner) *GraphFile {
	var line []byte
	for len(line) == 0 {
		if !s.nextLine() {
			return nil
		}
		_, line = cutNautyHeader(trim(s.rest))
	}
	format, text := cutNautyMark(line)
	if line[0] == incrementalMark {
		s.fail(`this is incremental sparse6, which is not read; convert the file with nauty's "copyg -s"`)
	} else if at := slices.IndexFunc(text, outsideGraph6); at >= 0 {
		s.fail("%s has only the characters from ? to ~, but character %d is %q", format, len(line)-len(text)+at+1, text[at:at+1])
	}
	n, text := cutOrder(text)
	if n < 0 {
		s.fail("the %s text ends before its number of vertices", format)
	} else if err := graph.CheckSize(n, 0); err != nil {
		s.refuse(s.line, err)
	} else if want := matrixLength(format, n); format != Sparse6 && int64(len(text)) != want {
		s.fail("as %s this is a graph of %d vertices, which takes %d more characters, but there are %d", format, n, want, len(text))
	}
	if s.err != nil {
		return nil
	}

	file, kind, pairs := &GraphFile{Format: format}, undirectedEdges, sixBits(text).triangle
	switch format {
	case Sparse6:
		pairs = sixBits(text).list
	case Digraph6:
		kind, pairs = directedEdges, sixBits(text).square
	}
	var ends []int32
	pairs(int32(n), func(u, v int32) bool {
		if u == v {
			file.noteSelfLoop(s.line)
		}
		ends = appendEdge(s, ends, u, v)
		return s.err == nil
	})
	s.setGraph(file, int(n), ends, kind)
	if s.err != nil {
		return nil
	}
	return file
}

// sixBits is a string of bits, six to a character, the highest first.
type sixBits []byte

func (text sixBits) at(bit int) int32 { return int32(text[bit/6]-graph6Zero) >> (5 - bit%6) & 1 }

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

// writeGraph6 writes graph6, or digraph6 for a directed graph.
func writeGraph6(w io.Writer, g *graph.Graph) error {
	n, format := int64(g.Order()), Graph6
	var text []byte
	if g.Directed() {
		format, text = Digraph6, []byte{digraph6Mark}
	}
	if matrixLength(format, n) > MaxLineBytes-5 {
		return fmt.Errorf("%s of %d vertices is past the limit of %d MiB for a line; write a .gr file", format, n, MaxLineBytes>>20)
	}
	marks := len(text)
	if n > 62 {
		text = append(text, 63, byte(n>>12), byte(n>>6&63), byte(n&63))
	} else {
		text = append(text, byte(n))
	}
	start := len(text)
	text = append(text, make([]byte, matrixLength(format, n))...)
	set := func(bit int) { text[start+bit/6] |= 32 >> (bit % 6) }
	for v := range g.Order() {
		for _, u := range g.Successors(v) {
			if g.Directed() {
				set(v*g.Order() + int(u))
			} else if int(u) < v {
				set(v*(v-1)/2 + int(u))
			}
		}
	}
	for i := marks; i < len(text); i++ {
		text[i] += graph6Zero
	}
	_, err := w.Write(append(text, '\n'))
	return err
}
