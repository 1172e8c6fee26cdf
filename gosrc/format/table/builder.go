package table

import (
	"bytes"
	"cmp"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"

	"resdom/gosrc/format/graphfile"
	"resdom/gosrc/format/internal/lex"
	"resdom/gosrc/format/internal/scan"
	"resdom/gosrc/graph"
)

// builder collects a graph whose vertices are known by their labels.
type builder struct {
	*Sampler
	file  graphfile.File
	index labelIndex
	pairs []int32
	cells []cell // of the current row

	lengths *lengths // of the pairs, if they are asked for

	spellings map[string]string // by its usual form, each label without quotes that is not written so
}

func newBuilder(s *Sampler) builder {
	file := graphfile.File{Format: s.Format, Labels: graphfile.Labels{}}
	return builder{Sampler: s, file: file, index: newLabelIndex(), spellings: map[string]string{}}
}

// nextRow splits the next line that is no comment into cells, and reports whether there is one.
func (b *builder) nextRow(separator byte) bool {
	for b.NextLine() {
		if !lex.IsRemark(lex.Trim(b.Rest)) && statedSeparator(b.Whole) == 0 && len(b.split(b.Whole, separator)) > 0 {
			return true
		}
	}
	return false
}

// split returns the cells of text, or none if all are empty or reading fails.
func (b *builder) split(text []byte, separator byte) []cell {
	var closed bool
	b.cells, closed = splitCells(b.cells[:0], text, separator, maxRowCells)
	switch {
	case !closed:
		b.Fail(unclosedQuote)
	case len(b.cells) > maxRowCells:
		b.Fail("the row has more than %d cells", maxRowCells)
	case slices.ContainsFunc(b.cells, cell.filled):
		return b.cells
	}
	return nil
}

// find returns the vertex with a label, or -1.
func (b *builder) find(label []byte) int32 {
	slot, _ := b.index.slot(b.file.Labels, label)
	return slot.next - 1
}

func (b *builder) has(label string) bool { return b.find([]byte(label)) >= 0 }

// vertex returns the vertex with a cell's label, which is new if none has it.
func (b *builder) vertex(c cell) int32 {
	label := c.label()
	slot, key := b.index.slot(b.file.Labels, label)
	if slot.next != 0 {
		return slot.next - 1
	}
	if bytes.ContainsFunc(b.CheckText(label), func(r rune) bool { return r < ' ' && r != '\t' }) {
		b.Fail("the label %.40q holds a control character; remove it, or name another encoding, as in %s",
			label, b.Option("encoding", "utf-16le"))
	}
	if !c.quoted && !b.Literal {
		b.noteSpelling(label)
	}
	if !b.RoomForLabel(len(label)) {
		return 0
	}
	return b.add(slot, key, label)
}

// neighbour is vertex for a cell in a list of neighbours, where a fraction is more likely a weight.
func (b *builder) neighbour(c cell) int32 {
	if kind := kindOfValue(c); !c.quoted && (kind == fractions || kind == edgeData) {
		b.Doubt(b.Line, "read it as a neighbour", "%.40q may be a weight or a missing value; remove it", c.text)
	}
	return b.vertex(c)
}

// add makes a vertex for a label that belongs in a free slot.
func (b *builder) add(slot *labelSlot, key uint64, label []byte) int32 {
	b.file.Labels = append(b.file.Labels, string(label))
	count := len(b.file.Labels)
	*slot = labelSlot{key: key, length: int32(len(label)), next: int32(count)}
	if 2*count > len(b.index.slots) {
		b.index.grow()
	}
	return int32(count - 1)
}

func (b *builder) join(u, v int32) { b.pairs = b.AppendPair(&b.file, b.pairs, u, v) }

// finish builds the graph.
func (b *builder) finish(kind scan.EdgeKind) *graphfile.File {
	b.checkSpellings()
	if b.Err != nil {
		return nil
	}
	if b.file.Labels.Integers() {
		b.orderIntegers()
	}
	file := b.file // a copy, so that the index can be collected
	if b.lengths != nil {
		file.Network = &graph.Network{Order: len(file.Labels), Ends: slices.Clone(b.pairs), Lengths: b.lengths.values}
	}
	b.SetGraph(&file, len(file.Labels), b.pairs, kind)
	if b.lengths != nil && b.Err == nil {
		file.Network.Directed = file.Graph.Directed() && kind != scan.Edges
	}
	return &file
}

// noteSpelling keeps a new label that differs from its usual form in how a number, an accent or a space is written.
func (b *builder) noteSpelling(label []byte) {
	plainNumber := lex.IsDigits(label) && (label[0] != '0' || len(label) == 1)
	plainWord := !lex.IsNumber(label) && !slices.ContainsFunc(label, func(b byte) bool { return b <= ' ' || b > '~' })
	if plainNumber || plainWord {
		return
	}
	usual := norm.NFKC.String(strings.Join(strings.Fields(string(label)), " "))
	if value, ok := lex.ParseNumber(label); ok && math.Abs(value) < 1e15 {
		usual = strconv.FormatFloat(value, 'f', -1, 64)
	}
	if usual == string(label) || !b.Reserve(int64(2*len(label))+scan.BytesPerLabel) {
		return
	}
	if other, taken := b.spellings[usual]; taken {
		b.doubtSpelling(other, string(label))
	}
	b.spellings[usual] = string(label)
}

// checkSpellings refuses two labels that may be one.
func (b *builder) checkSpellings() {
	for _, usual := range slices.Sorted(maps.Keys(b.spellings)) {
		if b.has(usual) {
			b.doubtSpelling(usual, b.spellings[usual])
		}
	}
}

func (b *builder) doubtSpelling(one, other string) {
	b.Doubt(0, "keep them apart", "the labels %+.40q and %+.40q may be one vertex; spell them alike", one, other)
}

// orderIntegers numbers the vertices by their labels' values, so that 1..n keep their numbers in a decomposition.
func (b *builder) orderIntegers() {
	labels := b.file.Labels
	type entry struct {
		value int64
		old   int
	}
	entries := make([]entry, len(labels))
	for v, label := range labels {
		value, _ := strconv.ParseInt(label, 10, 64)
		entries[v] = entry{value: value, old: v}
	}
	slices.SortFunc(entries, func(x, y entry) int { return cmp.Compare(x.value, y.value) })
	sorted, numbers := make(graphfile.Labels, len(labels)), make([]int32, len(labels))
	for v, e := range entries {
		sorted[v], numbers[e.old] = labels[e.old], int32(v)
	}
	for i, old := range b.pairs {
		b.pairs[i] = numbers[old]
	}
	b.file.Labels = sorted
}
