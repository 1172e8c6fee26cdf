package table

import (
	"bytes"
	"slices"

	"resdom/gosrc/format/graphfile"
	"resdom/gosrc/format/internal/lex"
)

// cutData returns a line of networkx's multiline adjacency list without its edge's attributes.
func cutData(line []byte) (row []byte, found bool) {
	line = lex.Trim(line)
	if at := bytes.IndexByte(line, '{'); at > 0 && line[len(line)-1] == '}' && lex.IsGap[line[at-1]] {
		return lex.Trim(line[:at-1]), true
	}
	return line, false
}

// cutDegree splits a line "VERTEX DEGREE". The degree is -1 if it has none.
func cutDegree(line []byte) (vertex []byte, degree int64) {
	at := bytes.LastIndexAny(line, " \t,;|")
	if at <= 0 {
		return line, -1
	}
	return lex.Trim(line[:at]), lex.Natural(line[at+1:])
}

// isMultiline reports whether each vertex has a line with its degree, and then a line for each neighbour.
func (t *sample) isMultiline() bool {
	var due int64
	groups := 0
	for i, line := range t.Lines {
		row, data := cutData(line)
		_, degree := cutDegree(row)
		switch {
		case due > 0 && data:
			return true
		case due > 0 && countFilled(t.rows[i]) == 1 && !t.fromNetworkx():
			due--
		case due > 0 || data || degree < 0:
			return false
		default:
			due = degree
			groups++
		}
	}
	// A plain list would give the vertex 0 a row without a 0, and no two rows like "1 2" and "3" in turn.
	alternates := groups > 1 && groups < len(t.Lines)
	return due == 0 && groups > 0 && (t.fromNetworkx() || alternates)
}

// wholeCell returns text as one cell, which may be in quotes.
func (b *builder) wholeCell(text []byte) cell {
	if cells := b.split(text, '\n'); len(cells) == 1 {
		return cells[0]
	}
	if b.Err == nil {
		b.Fail("the line has no label")
	}
	return cell{}
}

func (r *adjacencyReader) readMultiline() {
	var u int32
	var due int64
	for r.NextLine() {
		row, data := cutData(r.Rest)
		if lex.IsRemark(row) {
			continue
		}
		if due > 0 {
			due--
			if data && !bytes.HasSuffix(lex.Trim(r.Whole), []byte("{}")) {
				r.file.Drop(graphfile.EdgeAttributes)
			} else if !data && r.Sampled().fromNetworkx() {
				r.Fail("expected a neighbour of %.40q and its attributes in braces", r.file.Labels[u])
			}
			r.join(u, r.vertex(r.wholeCell(row)))
		} else {
			row, due = cutDegree(row)
			if due < 0 || data {
				r.Fail("expected a vertex and its number of neighbours")
			} else {
				u = r.startRow(r.wholeCell(row), true)
			}
		}
	}
	if due > 0 && r.Err == nil {
		r.Fail("the file ends before the last %d of the neighbours of %.40q", due, r.file.Labels[u])
	}
	if r.Sampled().fromNetworkx() {
		r.checkClosed()
	}
}

// lglVertex returns the name in a line "# NAME" of the Large Graph Layout format, or nil.
func lglVertex(line []byte) []byte {
	mark, rest := lex.CutWord(lex.Trim(line))
	if name, more := lex.CutWord(rest); string(mark) == "#" && len(name) > 0 && len(more) == 0 {
		return name
	}
	return nil
}

// isLGL reports whether each comment names a vertex, and each row is a neighbour of it, perhaps with a weight.
func (t *sample) isLGL() bool {
	namesNoVertex := func(remark []byte) bool { return lglVertex(remark) == nil }
	heads := len(t.Remarks) > 0 && !slices.ContainsFunc(t.Remarks, namesNoVertex)
	return heads && !slices.ContainsFunc(t.rows, func(row []cell) bool {
		return len(row) > 2 || len(row) == 2 && !lex.IsNumber(row[1].text)
	})
}

func (r *adjacencyReader) readLGL() {
	var u int32
	for r.NextLine() {
		if name := lglVertex(r.Rest); name != nil {
			u = r.vertex(cell{text: name})
			continue
		}
		name, weight := lex.CutWord(lex.Trim(r.Rest))
		if lex.IsRemark(name) || len(weight) > 0 && !lex.IsNumber(weight) {
			r.Fail(`expected "# VERTEX", or a neighbour and perhaps a weight`)
		} else if len(weight) > 0 {
			r.file.Drop(graphfile.EdgeWeights)
		}
		r.join(u, r.vertex(cell{text: name}))
	}
}
