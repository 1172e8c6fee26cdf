package pace

import (
	"fmt"
	"strconv"
	"strings"

	"resdom/gosrc/format/graphfile"
	"resdom/gosrc/format/internal/lex"
	"resdom/gosrc/format/internal/scan"
)

func (p printer) labels(labels graphfile.Labels) {
	for v, label := range labels {
		fmt.Fprintf(p, "c resdom label %d %s\n", v+1, lex.Spell(label, false))
	}
}

// labelLine is a line "c resdom label V LABEL".
type labelLine struct {
	line   int
	vertex int64
	label  string
}

func (r *graphReader) readLabel() {
	vertex := r.Count("a vertex")
	if !r.More() {
		r.Fail("the line ends where the label should be")
	}
	if label := lex.Unquote(r.CheckText(lex.Trim(r.Rest))); r.RoomForLabel(len(label)) {
		label = strings.ToValidUTF8(label, "\ufffd")
		r.labelLines = append(r.labelLines, labelLine{line: r.Line, vertex: vertex, label: label})
	}
}

// placeLabels applies the label lines. A vertex without one is labelled by its number.
func (r *graphReader) placeLabels() {
	if r.labelLines == nil || !r.Reserve(int64(r.vertices)*scan.BytesPerLabel) {
		return
	}
	labels, lines := make(graphfile.Labels, r.vertices), make([]int, r.vertices)
	for _, l := range r.labelLines {
		v := l.vertex - 1
		if v < 0 || v >= int64(r.vertices) {
			r.FailAt(l.line, "a vertex must be in 1..%d, not %d", r.vertices, l.vertex)
			return
		}
		if lines[v] != 0 && labels[v] != l.label {
			r.FailAt(l.line, "vertex %d has the label %.40q here, but %.40q on line %d",
				l.vertex, l.label, labels[v], lines[v])
		}
		labels[v], lines[v] = l.label, l.line
	}
	owners := make(map[string]int, r.vertices)
	for v := range labels {
		if lines[v] == 0 {
			labels[v] = strconv.Itoa(v + 1)
		}
		if u, taken := owners[labels[v]]; taken {
			r.FailAt(max(lines[u], lines[v]), "vertices %d and %d both have the label %.40q", u+1, v+1, labels[v])
		}
		owners[labels[v]] = v
	}
	r.file.Labels = labels
}
