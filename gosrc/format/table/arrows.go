package table

import (
	"bytes"
	"slices"
	"strings"

	"resdom/gosrc/format/graphfile"
	"resdom/gosrc/format/internal/lex"
	"resdom/gosrc/format/internal/scan"
)

// arrow is what stands between the labels in a row such as "a -> b".
type arrow struct {
	text              string
	forward, backward bool // both, or neither, is an edge
	spaced            bool // it counts only between spaces
}

// arrows has the longer ones first.
var arrows = []arrow{
	{text: "<-->", forward: true, backward: true},
	{text: "<->", forward: true, backward: true},
	{text: "<=>", forward: true, backward: true},
	{text: "↔", forward: true, backward: true},
	{text: "-->", forward: true},
	{text: "->", forward: true},
	{text: "=>", forward: true},
	{text: "→", forward: true},
	{text: "<--", backward: true},
	{text: "<-", backward: true},
	{text: "←", backward: true},
	{text: "---"},
	{text: "--"},
	{text: "-", spaced: true},
	{text: "–", spaced: true},
	{text: "—", spaced: true},
}

// startsArrow reports whether a byte is the first of an arrow. Those outside ASCII all start with 0xe2.
func startsArrow(b byte) bool { return b == '-' || b == '<' || b == '=' || b == 0xe2 }

// endsBefore reports whether the arrow counts as one when rest follows it. A tight line has no spaces.
func (a arrow) endsBefore(rest []byte, tight bool) bool {
	if tight {
		return !a.spaced
	}
	return len(rest) == 0 || lex.SpaceAt(rest) > 0
}

// arePlainEnds reports whether two labels are names of columns, as in "from -> to".
func arePlainEnds(u, v []byte) bool {
	return slices.Contains(endNames[:plainEnds], [2]string{strings.ToLower(string(u)), strings.ToLower(string(v))})
}

// cutArrow splits text around its first arrow outside quotes. In a line with spaces, an arrow has spaces around it.
func cutArrow(text []byte, tight bool) (before []byte, found *arrow, after []byte) {
	for at := 0; at < len(text); at++ {
		if text[at] == '"' {
			at += closingQuote(text[at+1:]) + 1
			continue
		}
		afterSpace := at > 0 && (text[at-1] == ' ' || text[at-1] == '\t')
		if at == 0 || !startsArrow(text[at]) || !tight && !afterSpace {
			continue
		}
		for i, a := range arrows {
			rest, found := bytes.CutPrefix(text[at:], []byte(a.text))
			if found && a.endsBefore(rest, tight) {
				return lex.Trim(text[:at]), &arrows[i], lex.Trim(rest)
			}
		}
	}
	return text, nil, nil
}

// cutAttributes returns a row without its comment, its semicolon and the attributes that end it, as in DOT.
func cutAttributes(line []byte) (row []byte, attributed, tight bool) {
	row = lex.Trim(line)
	quoted := bytes.LastIndexByte(row, '"') + 1
	if at := bytes.Index(row[quoted:], []byte(" # ")); at >= 0 {
		row = lex.Trim(row[:quoted+at])
	}
	row = lex.Trim(bytes.TrimSuffix(row, []byte(";")))
	if at := bytes.LastIndexByte(row, '['); at > 0 && row[len(row)-1] == ']' && bytes.IndexByte(row[at:], '=') > 0 {
		row, attributed = lex.Trim(row[:at]), true
	}
	return row, attributed, !bytes.ContainsAny(row, " \t")
}

// isOneLabel reports whether text is a string in quotes, a tuple, or free of what separates cells.
func isOneLabel(text []byte) bool {
	if len(text) == 0 {
		return false
	}
	inQuotes := text[0] == '"' && closingQuote(text[1:]) == len(text)-2
	return inQuotes || tupleLength(text) == len(text) || !bytes.ContainsAny(text, ",;\t\"{")
}

// hasArrows reports whether most rows of more than one word are labels with arrows between them.
func (t *sample) hasArrows() bool {
	with, without := 0, 0
	for _, line := range t.Lines {
		row, _, tight := cutAttributes(line)
		before, found, after := cutArrow(row, tight)
		second, _, _ := cutArrow(after, tight)
		surelyArrow := found != nil && !found.spaced && !tight // no mere dash, and set off by spaces
		switch {
		case found != nil && isOneLabel(before) && (isOneLabel(second) || surelyArrow):
			with++
		case !tight || bytes.ContainsAny(row, ",;|"):
			without++
		}
	}
	namesColumns := len(t.rows) > 0 && t.separator != ' ' && hasUsualNames(cellTexts(t.rows[0]))
	tabular := t.separator == '|' || t.remarked(noHeaderRemark) || namesColumns
	return with > without && !tabular
}

func readArrows(s *Sampler) *graphfile.File {
	b := newBuilder(s)
	var mixed mixedEdges
	var phrases []loneLabel // the labels of several words without quotes
	vertex := func(text []byte) int32 {
		c := cell{text: text}
		switch {
		case len(text) == 0:
			b.Fail("an arrow needs a label on each side")
		case text[0] == '"':
			if cells := b.split(text, '\n'); len(cells) == 1 && !cells[0].trailed {
				c = cells[0]
			} else {
				b.Fail("expected one label in quotes, but found %.40q", text)
			}
		}
		known := len(b.file.Labels)
		v := b.vertex(c)
		isNew := len(b.file.Labels) > known
		if isNew && !c.quoted && bytes.ContainsAny(text, " \t,;{") && tupleLength(text) < len(text) {
			phrases = append(phrases, loneLabel{line: b.Line, label: b.file.Labels[v]})
		}
		return v
	}
	for first := true; b.NextLine(); {
		row, attributed, tight := cutAttributes(b.Rest)
		if len(row) == 0 || lex.IsRemark(row) {
			continue
		}
		if attributed {
			b.file.Drop(graphfile.EdgeAttributes)
		}
		label, link, rest := cutArrow(row, tight)
		named := first && link != nil && arePlainEnds(label, rest)
		header := first && s.Source.HasHeader() || named && s.Source.Header == nil
		first = false
		if header {
			continue
		}
		if link == nil && len(b.pairs) == 0 && len(b.file.Labels) == 0 && row[0] != '"' {
			b.Doubt(b.Line, "read it as a vertex", "%.40q may be a title; put # before it", row)
		}
		for u := vertex(label); link != nil && b.Err == nil; {
			this := link
			label, link, rest = cutArrow(rest, tight)
			v := vertex(label)
			if this.backward && !this.forward {
				b.join(v, u)
			} else {
				b.join(u, v)
			}
			mixed.note(&b, this.forward != this.backward)
			u = v
		}
	}
	b.checkPhrases(phrases)
	return b.finish(mixed.settle(&b))
}

// checkPhrases refuses a label that is more likely a list of labels, or a label and a weight.
func (b *builder) checkPhrases(phrases []loneLabel) {
	for _, phrase := range phrases {
		words := strings.FieldsFunc(phrase.label, func(r rune) bool { return strings.ContainsRune(" \t,;:{}", r) })
		unknown := func(word string) bool { return lex.IsWord(word) && !b.has(word) }
		last := len(words) - 1
		isList := !slices.ContainsFunc(words, unknown) || strings.ContainsAny(phrase.label, ",;{\t")
		hasWeight := last > 0 && !lex.IsWord(words[last]) && b.has(strings.Join(words[:last], " "))
		if b.Err == nil && (isList || hasWeight) {
			b.FailAt(phrase.line, "%.40q may be one label, or several things; put a label in quotes, "+
				"and give each edge a row with nothing else", phrase.label)
		}
	}
}

// mixedEdges keeps track of a file that says of each pair whether it is an arc.
type mixedEdges struct {
	edges []int32 // the pairs that are not
	arcs  bool
}

// note says what the builder's last pair is.
func (m *mixedEdges) note(b *builder, arc bool) {
	m.arcs = m.arcs || arc
	if !arc && b.Err == nil {
		m.edges = scan.Append(b.Scanner, m.edges, int32(len(b.pairs)/2-1), 4)
	}
}

// settle returns the graph's kind. Among arcs, an edge becomes two.
func (m *mixedEdges) settle(b *builder) scan.EdgeKind {
	switch {
	case !m.arcs && len(m.edges) > 0:
		return scan.Edges
	case !m.arcs || b.Err != nil:
		return scan.Unstated
	}
	for _, pair := range m.edges {
		if u, v := b.pairs[2*pair], b.pairs[2*pair+1]; u != v && b.Source.Direction != graphfile.Undirected {
			b.join(v, u)
			if b.lengths != nil {
				b.lengths.values = append(b.lengths.values, b.lengths.values[pair])
			}
		}
	}
	return scan.Arcs
}
