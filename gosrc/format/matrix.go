package format

import (
	"bytes"
	"slices"
	"strconv"
)

// matrixShape is how an adjacency matrix is laid out.
type matrixShape struct {
	counted     bool // a line with the number of vertices comes first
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
	return parseNumber(c.text)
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
	if !isPacked(row) || len(row[0].text) > maxColumns {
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
	body = t.rows
	if len(body) == 0 {
		return m, nil, nil
	}
	if len(body) > 1 && countFilled(body[0]) <= 2 && len(unpackBits(body[1])) > 2 && !isName(body[1][0]) {
		m.counted = natural(body[0][0].text) == int64(len(unpackBits(body[1])))
		if m.counted {
			body = body[1:]
		}
	}
	m.packed = isPacked(body[0])
	if m.packed {
		body = slices.Clone(body)
		for i, row := range body {
			body[i] = unpackBits(row)
		}
	}
	first := body[0]
	m.order, m.rowNames = len(first), isName(first[0])
	if len(body) > 1 && !m.counted && !m.packed && (header == nil || *header) {
		second, texts := body[1], cellTexts(first)
		heads := second[0].filled() && slices.Contains(texts[1:], string(second[0].text)) && len(slices.Compact(slices.Sorted(slices.Values(texts)))) == len(texts)
		counting := len(first) > 2 && (!t.complete || len(body) == len(first)+1)
		for i, text := range texts {
			counting = counting && (text == strconv.Itoa(i) && texts[0] == "0" || text == strconv.Itoa(i+1) && texts[0] == "1")
		}
		switch {
		case len(second) == len(first)+1 && second[0].filled():
			m.columnNames, m.rowNames = true, true
		case heads && (!first[0].filled() || isName(first[0])), isName(second[0]) && (header != nil || !first[0].filled() || slices.ContainsFunc(first[1:], isName)):
			m.columnNames, m.rowNames, m.corner = true, true, true
		case header != nil || counting || slices.ContainsFunc(first[1:], isName):
			m.columnNames, m.rowNames, m.corner = true, !first[0].filled(), !first[0].filled()
		}
	}
	if m.corner || m.rowNames && !m.columnNames {
		first = first[1:]
		m.order--
	}
	if m.columnNames {
		names, body = first, body[1:]
	}
	for m.columnNames && m.order > 0 && !names[m.order-1].filled() { // a separator ends each line
		m.order--
	}
	if !m.columnNames && m.order > 1 && len(body) == m.order-1 && !slices.ContainsFunc(body, func(row []cell) bool { return row[len(row)-1].filled() }) {
		m.order--
	}
	return m, names[:min(len(names), m.order)], body
}

// recogniseMatrix judges whether the rows are those of an adjacency matrix, whole or not.
func (s *scanner) recogniseMatrix() verdict {
	t := s.sampled()
	m, names, body := t.matrixShape(s.source.Header)
	k, texts := m.order, cellTexts(names)
	if k < 2 {
		return unlike
	}
	binary, hollow, matched, misfits := true, true, m.columnNames && m.rowNames, 0
	var values [][]float64
	for i, row := range body {
		diagonal := i
		if m.rowNames {
			if at := slices.Index(texts, cellTexts(row[:1])[0]); at >= 0 {
				diagonal = at
			} else {
				matched = false
			}
			row = row[1:]
		}
		values = append(values, make([]float64, k))
		fits := len(row) >= k && countFilled(row[k:]) == 0
		for j, c := range row[:min(len(row), k)] {
			value, ok := entryValue(c)
			values[i][j], fits = value, fits && ok
			binary, hollow = binary && (value == 0 || value == 1), hollow && (j != diagonal || value == 0)
		}
		if !fits {
			misfits++
		}
		if misfits > 1 && !matched || misfits > 0 && k < 4 && !matched || i > 4*k+8 && !binary {
			return unlike
		}
	}
	square := len(body) == k || !t.complete && len(body) < k
	symmetric := square
	for i := 0; i < len(body) && symmetric; i++ {
		for j := range i {
			symmetric = symmetric && values[i][j] == values[j][i]
		}
	}
	switch {
	case matched && len(body) > misfits && (!slices.ContainsFunc(texts, isNumeral) || k > 3 && slices.ContainsFunc(texts, isWord) || binary && (k > 2 || square) || k > 2 && (hollow || symmetric)):
		return like
	case m.columnNames && !matched && (len(pairColumns(texts)) > 0 && !(square && symmetric && hollow) || k == 2), len(body) <= misfits:
		return unlike
	case k == 2:
		if square && binary && s.namedFormat() == AdjacencyMatrix {
			return like
		}
	case binary && (len(body) > 2 || k > 3 && len(body) > 1), square && symmetric && (hollow || k > 3), hollow && k > 4 && len(body) > 2:
		return like
	case square && (hollow || k > 4) && len(body) > 2, hollow && k == 4 && len(body) == 3:
		return doubtful
	}
	return unlike
}

func readAdjacencyMatrix(s *scanner) *GraphFile {
	t := s.sampled()
	m, _, _ := t.matrixShape(s.source.Header)
	b := newBuilder(s, AdjacencyMatrix)
	if m.order >= maxColumns {
		b.failAt(t.line, "the matrix has more than the limit of %d columns; write an edge list or Matrix Market", maxColumns-1)
	}
	if m.counted {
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
	e := entries{scanner: s, file: &b.file}
	seen, rows, negative := make([]bool, m.order), 0, false
	for ; b.nextRow(t.separator); rows++ {
		row, u := b.cells, int32(rows)
		if m.packed {
			row = unpackBits(row)
		}
		switch {
		case m.rowNames && m.columnNames:
			u = b.find(b.label(row[0]))
			if u < 0 {
				b.fail("the row %.40q has no column of that name; an adjacency matrix has the same names on both sides", row[0].text)
			} else if seen[u] {
				b.fail("a second row is named %.40q", row[0].text)
			}
		case rows == m.order:
			b.fail("the matrix has %d columns, but more rows; an adjacency matrix is square, and a file holds one", m.order)
		case m.rowNames:
			b.nameVertex(row[0])
		}
		if m.rowNames {
			row = row[1:]
		}
		if b.err == nil && (len(row) < m.order || countFilled(row[m.order:]) > 0) {
			b.fail("the matrix has %d columns, but this row has %d", m.order, len(row))
		}
		if b.err != nil {
			return nil
		}
		seen[u] = true
		for v, c := range row[:m.order] {
			value, ok := entryValue(c)
			switch {
			case !ok:
				b.fail("an entry of the matrix must be a finite number, and 0 for no edge, not %.40q", c.text)
			case value < 0 && !negative:
				negative = true
				b.warn(b.line, "a negative entry is read as an edge; only 0 is none")
			}
			if value != 0 {
				e.ends = b.file.join(s, e.ends, u, int32(v))
				if value != 1 {
					b.file.drop(edgeWeights)
				}
			}
		}
	}
	if rows < m.order && b.err == nil {
		b.fail("the file ends after %d of the %d rows of the matrix; an adjacency matrix is square", rows, m.order)
	}
	if !m.rowNames && !m.columnNames {
		b.file.Labels = nil
	}
	e.setSquare(m.order)
	file := b.file
	return &file
}

// nameVertex adds a vertex, whose label must be new.
func (b *builder) nameVertex(name cell) {
	if known := len(b.file.Labels); !name.filled() {
		b.fail("a vertex of the matrix has no name")
	} else if int(b.vertex(name)) != known && b.err == nil {
		b.fail("two vertices of the matrix are named %.40q", name.text)
	}
}
