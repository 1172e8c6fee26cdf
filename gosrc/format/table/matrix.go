package table

import (
	"bytes"
	"slices"

	"resdom/gosrc/format/graphfile"
	"resdom/gosrc/format/internal/lex"
)

// matrixShape is how an adjacency matrix is laid out.
type matrixShape struct {
	skipped     int  // how many rows come first: titles, and the number of vertices
	packed      bool // a row is one word of 0s and 1s
	columnNames bool
	rowNames    bool
	corner      bool // with both kinds of names, the header has a cell above the rows'
	order       int
}

// entryValue reads a cell of a matrix. An empty one is 0.
func entryValue(c cell) (value float64, ok bool) {
	switch {
	case !c.filled() || bytes.EqualFold(c.text, []byte("false")):
		return 0, true
	case bytes.EqualFold(c.text, []byte("true")):
		return 1, true
	}
	return lex.ParseNumber(c.text)
}

func isName(c cell) bool {
	_, entry := entryValue(c)
	return !entry
}

func isPacked(row []cell) bool {
	return len(row) == 1 && len(row[0].text) > 1 && len(bytes.Trim(row[0].text, "01")) == 0
}

// unpackBits returns a cell for each digit of a packed row.
func unpackBits(row []cell) []cell {
	if !isPacked(row) || len(row[0].text) > MaxColumns {
		return row
	}
	bits := make([]cell, len(row[0].text))
	for i := range bits {
		bits[i].text = row[0].text[i : i+1]
	}
	return bits
}

// matrixShape returns the layout that the sample would have as a matrix, with its header and the rows below.
func (t *sample) matrixShape(header *bool) (m matrixShape, names []cell, body [][]cell) {
	m.skipped = t.rowsAboveMatrix()
	body = slices.Clone(t.rows[m.skipped:])
	if len(body) == 0 {
		return m, nil, nil
	}
	m.packed = isPacked(body[0])
	for i := 0; i < len(body) && m.packed; i++ {
		body[i] = unpackBits(body[i])
	}
	first := body[0]
	m.rowNames = isName(first[0])
	if len(body) > 1 && !m.packed && (header == nil || *header) {
		m.findNames(first, body[1],
			header != nil || numbersColumns(first) && (!t.complete || len(body) == len(first)+1))
	}
	if m.corner || m.rowNames && !m.columnNames {
		first = first[1:]
	}
	m.order = len(first)
	if m.columnNames {
		m.order, body = filledWidth(first), body[1:]
		return m, first[:m.order], body
	}
	endsInSeparator := !slices.ContainsFunc(body, func(row []cell) bool { return row[len(row)-1].filled() })
	if endsInSeparator && len(body) == m.order-1 {
		m.order--
	}
	return m, nil, body
}

// rowsAboveMatrix counts the titles, which are shorter than the matrix's rows, and a row that gives its order.
func (t *sample) rowsAboveMatrix() int {
	const mostTitles = 5
	if len(t.rows) < 3 {
		return 0
	}
	width := len(unpackBits(t.rows[min(len(t.rows)-1, mostTitles)]))
	for i, row := range t.rows[:min(len(t.rows)-2, mostTitles)] {
		alone := countFilled(row) == 1 && row[0].filled()
		sentence := t.separator == ' ' && len(row) != width && len(row) != width-1
		title := isName(row[0]) && (alone || sentence)
		order := countFilled(row) <= 2 && width > 2 && lex.Natural(row[0].text) == int64(width)
		if !title && !order {
			return i
		}
	}
	return min(len(t.rows)-2, mostTitles)
}

// numbersColumns reports whether a row counts up from 0 or 1, as pandas names columns that have no names.
func numbersColumns(row []cell) bool {
	for i, c := range row {
		if lex.Natural(c.text) != lex.Natural(row[0].text)+int64(i) {
			return false
		}
	}
	return len(row) > 2 && lex.Natural(row[0].text) <= 1
}

// findNames tells from the first two rows which sides have names.
func (m *matrixShape) findNames(first, second []cell, header bool) {
	header = header || slices.ContainsFunc(first[1:], isName)
	heads := second[0].filled() && slices.Contains(cellTexts(first[1:]), string(second[0].text))
	switch {
	case len(second) == len(first)+1 && second[0].filled(): // R leaves out the corner
		m.columnNames, m.rowNames = true, true
	case heads && (!first[0].filled() && allDifferent(first[1:]) || isName(first[0])),
		isName(second[0]) && (header || !first[0].filled()),
		header && !first[0].filled():
		m.columnNames, m.rowNames, m.corner = true, true, true
	case header:
		m.columnNames, m.rowNames = true, false
	}
}

// allDifferent reports whether no two cells agree, as in a row of names.
func allDifferent(row []cell) bool {
	texts := cellTexts(row[:filledWidth(row)])
	return len(slices.Compact(slices.Sorted(slices.Values(texts)))) == len(texts)
}

// JudgeMatrix reports whether a table can only be a matrix, whole or not: it has the same names on both sides, or only
// 0s and 1s, or 0s on its diagonal. Any other square of numbers that is wider than weighted edges may be one.
func (s *Sampler) JudgeMatrix() (certain, possible bool) {
	t := s.Sampled()
	m, names, body := t.matrixShape(s.Source.Header)
	texts := cellTexts(names)
	if m.order < 2 || len(body) < 2 || hasUsualNames(texts) {
		return false, false
	}
	namesColumn := func(row []cell) bool { return slices.Contains(texts, string(row[0].text)) }
	matched := m.rowNames && namesColumn(body[0]) && namesColumn(body[1])
	if matched && slices.ContainsFunc(texts, lex.IsWord) && len(body) <= m.order+1 && !isName(cellAt(body[1], 1)) {
		return true, true
	}
	binary, hollow := true, len(body) > 2 && len(body) <= m.order
	for i, row := range body {
		if m.rowNames {
			row = row[1:]
		}
		for j, c := range row {
			value, isEntry := entryValue(c)
			if !isEntry {
				return false, false
			}
			binary = binary && (value == 0 || value == 1)
			hollow = hollow && (j != i || value == 0) && len(row) >= m.order
		}
	}
	square := len(body) == m.order || !t.complete && len(body) < m.order
	if m.order == 2 {
		return matched && square && binary, false
	}
	return binary || hollow, square && m.order > 3 && !slices.ContainsFunc(pairColumns(texts), columnPair.namesVertices)
}

// ReadAdjacencyMatrix reads a square table in which an entry other than 0 is an edge.
func ReadAdjacencyMatrix(s *Sampler) *graphfile.File {
	t := s.Sampled()
	m, _, _ := t.matrixShape(s.Source.Header)
	b := newBuilder(s)
	if m.order >= MaxColumns {
		b.FailAt(t.Line, "the matrix has more than the limit of %d columns; write an edge list or Matrix Market",
			MaxColumns-1)
	}
	for range m.skipped {
		b.nextRow(t.separator)
	}
	if m.columnNames && b.nextRow(t.separator) {
		names := b.cells
		if m.corner {
			names = names[1:]
		}
		for _, name := range names[:m.order] {
			b.nameVertex(name)
		}
	}
	e := entries{Sampler: s, file: &b.file}
	kept := newMatrixFilter(s)
	seen, rows := make([]bool, m.order), 0
	for ; b.nextRow(t.separator); rows++ {
		row, u := b.cells, int32(rows)
		if m.packed {
			row = unpackBits(row)
		}
		switch {
		case m.rowNames && m.columnNames:
			u = b.find(row[0].label())
			if u < 0 {
				b.Fail("the row %.40q has no column of that name; an adjacency matrix has the same names on both sides",
					row[0].text)
			} else if seen[u] {
				b.Fail("a second row is named %.40q", row[0].text)
			}
		case rows == m.order:
			b.Fail("the matrix has %d columns, but more rows; an adjacency matrix is square, and a file holds one",
				m.order)
		case m.rowNames:
			b.nameVertex(row[0])
		}
		if m.rowNames {
			row = row[1:]
		}
		if b.Err == nil && (len(row) < m.order || countFilled(row[m.order:]) > 0) {
			b.Fail("the matrix has %d columns, but this row has %d", m.order, len(row))
		}
		if b.Err != nil {
			return nil
		}
		seen[u] = true
		if kept.active() {
			e.addKept(u, row[:m.order], kept)
		} else {
			e.addRow(u, row[:m.order])
		}
	}
	kept.finish(&b.file, "entries")
	if rows < m.order && b.Err == nil {
		b.Fail("the file ends after %d of the %d rows of the matrix; an adjacency matrix is square", rows, m.order)
	}
	if !m.rowNames && !m.columnNames {
		b.file.Labels = nil
	}
	e.setSquare(m.order)
	file := b.file
	return &file
}

// addRow joins u to each column whose entry is not 0.
func (e *entries) addRow(u int32, row []cell) {
	for v, c := range row {
		value, ok := entryValue(c)
		switch {
		case !ok:
			e.Fail("an entry of the matrix must be a finite number, and 0 for no edge, not %.40q", c.text)
		case value < 0:
			e.Doubt(e.Line, "read it as an edge", "the entry %.40s may stand for no edge; write 0 for that", c.text)
		}
		if value != 0 {
			e.ends = e.AppendPair(e.file, e.ends, u, int32(v))
			if value != 1 {
				e.file.Drop(graphfile.EdgeWeights)
			}
		}
	}
}

// addKept joins u to each other column whose entry a filter keeps.
func (e *entries) addKept(u int32, row []cell, kept *filter) {
	for v := range row {
		if v == int(u) || !kept.keeps(row[v:v+1]) {
			continue
		}
		if value, ok := entryValue(row[v]); ok && value == 0 {
			e.Doubt(e.Line, "read it as a value", "an entry 0 meets the condition, but may stand for no edge; "+
				"add --where '%s!=0' if it does", graphfile.MatrixValue)
		}
		e.ends = e.AppendPair(e.file, e.ends, u, int32(v))
	}
}

// nameVertex adds a vertex, whose label must be new.
func (b *builder) nameVertex(name cell) {
	if known := len(b.file.Labels); !name.filled() {
		b.Fail("a vertex of the matrix has no name")
	} else if int(b.vertex(name)) != known && b.Err == nil {
		b.Fail("two vertices of the matrix are named %.40q", name.text)
	}
}
