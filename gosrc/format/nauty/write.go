package nauty

import (
	"fmt"
	"io"

	"resdom/gosrc/format/graphfile"
	"resdom/gosrc/format/internal/scan"
	"resdom/gosrc/format/internal/signature"
	"resdom/gosrc/graph"
)

// Write writes graph6, or digraph6 for a directed graph.
func Write(w io.Writer, g *graph.Graph) error {
	n, format := int64(g.Order()), graphfile.Graph6
	var text []byte
	if g.Directed() {
		format, text = graphfile.Digraph6, []byte{signature.Digraph6Mark}
	}
	if signature.MatrixLength(format, n) > scan.MaxLineBytes-5 {
		return fmt.Errorf("%s of %d vertices is past the limit of %d MiB for a line; write a .gr file",
			format, n, scan.MaxLineBytes>>20)
	}
	marks := len(text)
	if n > 62 {
		text = append(text, 63, byte(n>>12), byte(n>>6&63), byte(n&63))
	} else {
		text = append(text, byte(n))
	}
	start := len(text)
	text = append(text, make([]byte, signature.MatrixLength(format, n))...)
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
		text[i] += signature.Graph6Zero
	}
	_, err := w.Write(append(text, '\n'))
	return err
}
