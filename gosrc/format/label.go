package format

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// MaxLabelBytes is the length of the longest label.
const MaxLabelBytes = 4096

const bytesPerLabel = 96 // beside its text: the string, and its place in a map

// Labels holds each vertex's name, all different. If it is nil, vertices are numbered from 1.
type Labels []string

// Text returns a vertex's label as it is, or its number.
func (l Labels) Text(v int) string {
	if l == nil {
		return strconv.Itoa(v + 1)
	}
	return l[v]
}

// Name returns a vertex as one word: a label is in quotes if it must be.
func (l Labels) Name(v int) string { return spell(l.Text(v), true) }

// Integers reports whether each label is an integer, written the usual way.
func (l Labels) Integers() bool {
	for _, label := range l {
		if value, err := strconv.ParseInt(label, 10, 64); err != nil || strconv.FormatInt(value, 10) != label {
			return false
		}
	}
	return true
}

// Extend returns labels for a graph that has grown to this many vertices. The new
// ones are the least unused positive integers. Without labels, it returns none.
func (l Labels) Extend(vertices int) Labels {
	if l == nil {
		return nil
	}
	taken, extended := l.index(), slices.Clone(l)
	for number := 1; len(extended) < vertices; number++ {
		if _, used := taken[strconv.Itoa(number)]; !used {
			extended = append(extended, strconv.Itoa(number))
		}
	}
	return extended
}

func (l Labels) index() map[string]int32 {
	index := make(map[string]int32, len(l))
	for v, label := range l {
		index[label] = int32(v)
	}
	return index
}

// spell quotes a label that could be misread on a line of its own, or as one word
// of a line. That includes any that would make the line a PACE comment.
func spell(label string, asWord bool) string {
	if label == "" || label[0] == 'c' || label == "C" || strings.HasPrefix(label, "C ") || strings.TrimSpace(label) != label ||
		strings.ContainsFunc(label, func(r rune) bool { return r == '"' || r == ' ' && asWord || !strconv.IsPrint(r) }) {
		return strconv.Quote(label)
	}
	return label
}

// unquote is the inverse of spell.
func unquote(text []byte) string {
	if len(text) > 0 && text[0] == '"' {
		if label, err := strconv.Unquote(string(text)); err == nil {
			return label
		}
	}
	return string(text)
}

func (p printer) labels(labels Labels) {
	for v, label := range labels {
		fmt.Fprintf(p, "c resdom label %d %s\n", v+1, spell(label, false))
	}
}

// roomForLabel reports whether the limits allow one more label.
func (s *scanner) roomForLabel(length int) bool {
	if length > MaxLabelBytes {
		s.refuse(s.line, fmt.Errorf("a label is longer than the limit of %d bytes", MaxLabelBytes))
	}
	return s.reserve(int64(length) + bytesPerLabel)
}

// labelLine is a line "c resdom label V LABEL".
type labelLine struct {
	line   int
	vertex int64
	label  string
}

func (r *graphReader) readLabel() {
	vertex := r.count("a vertex")
	if !r.more() {
		r.fail("the line ends where the label should be")
	}
	if label := unquote(r.checkText(trim(r.rest))); r.roomForLabel(len(label)) {
		r.labelLines = append(r.labelLines, labelLine{r.line, vertex, strings.ToValidUTF8(label, "\ufffd")})
	}
}

// placeLabels applies the label lines. A vertex without one is labelled by its number.
func (r *graphReader) placeLabels() {
	if r.labelLines == nil || !r.reserve(int64(r.vertices)*bytesPerLabel) {
		return
	}
	labels, lines := make(Labels, r.vertices), make([]int, r.vertices)
	for _, l := range r.labelLines {
		v := l.vertex - 1
		if v < 0 || v >= int64(r.vertices) {
			r.failAt(l.line, "a vertex must be in 1..%d, not %d", r.vertices, l.vertex)
			return
		}
		if lines[v] != 0 && labels[v] != l.label {
			r.failAt(l.line, "vertex %d has the label %.40q here, but %.40q on line %d", l.vertex, l.label, labels[v], lines[v])
		}
		labels[v], lines[v] = l.label, l.line
	}
	owners := make(map[string]int, r.vertices)
	for v := range labels {
		if lines[v] == 0 {
			labels[v] = strconv.Itoa(v + 1)
		}
		if u, taken := owners[labels[v]]; taken {
			r.failAt(max(lines[u], lines[v]), "vertices %d and %d both have the label %.40q", u+1, v+1, labels[v])
		}
		owners[labels[v]] = v
	}
	r.file.Labels = labels
}
