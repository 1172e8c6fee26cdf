package table

import (
	"bytes"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"resdom/gosrc/format/graphfile"
	"resdom/gosrc/format/internal/archive"
	"resdom/gosrc/format/internal/lex"
)

// The comments by which an edge list speaks of itself.
const (
	noHeaderRemark = "# edges, with no header"
	directedRemark = "# directed edges"
)

// layout says where the edges of a table are.
type layout struct {
	separator  byte
	aligned    bool     // a run of tabs is one separator
	margin     int      // how many columns on the left are empty
	ends       [2]int   // the columns that hold an edge's labels
	namedPair  bool     // their names say so
	kindColumn int      // the one that calls an edge directed or undirected, if it is not 0
	header     []string // the first row of two cells, if it names the columns
	names      []string // of the columns, from the header or from a comment
}

func (l *layout) split(cells []cell, line []byte) ([]cell, bool) {
	cells, closed := splitRow(cells, line, l.separator)
	if l.aligned && closed {
		cells = dropEmpty(cells)
	}
	return cells, closed
}

func (l *layout) lastEnd() int { return max(l.ends[0], l.ends[1]) }

// columnName returns a column's name, or else its number.
func (l *layout) columnName(column int) string {
	if column < len(l.names) && l.names[column] != "" {
		return l.names[column]
	}
	return strconv.Itoa(column + 1)
}

// table is the sample of an edge list, while its layout is found.
type table struct {
	layout
	*Sampler
	rows  [][]cell // those with two cells or more, but for the header
	width int      // of the widest row
}

// findLayout finds the header and the columns of the edges. It fails if either is in doubt.
func (s *Sampler) findLayout() layout {
	t := s.sampleTable()
	if len(t.rows) == 0 {
		return t.layout
	}
	t.findNames()
	if s.Source.HasColumns() {
		t.takeColumns()
	} else if !t.takeNamedPair() && !s.Literal && !t.isRagged() {
		t.checkFirstColumns()
	}
	t.findKindColumn()
	return t.layout
}

// isRagged reports whether rows without a header have several lengths, which the reader refuses at the right line.
func (t *table) isRagged() bool {
	return t.names == nil &&
		slices.ContainsFunc(t.rows, func(row []cell) bool { return filledWidth(row) != filledWidth(t.rows[0]) })
}

// sampleTable returns the sample as a table, with its edges in the first columns that are not empty.
func (s *Sampler) sampleTable() *table {
	t := &table{Sampler: s, layout: layout{separator: s.Sampled().separator}}
	margin, widest := MaxColumns, 0
	for _, row := range s.Sampled().rows {
		if countFilled(row) > 1 {
			t.rows = append(t.rows, row)
			margin = min(margin, slices.IndexFunc(row, cell.filled))
			widest = max(widest, countFilled(row))
		}
	}
	chosen := s.Source.HasColumns() || s.Source.ReadsValues()
	t.aligned = t.separator == '\t' && widest == 2 && !chosen && !t.hasGapsUnderNames()
	for i, row := range t.rows {
		if t.aligned {
			t.rows[i] = dropEmpty(slices.Clone(row))
		} else {
			t.margin = margin
		}
		t.width = max(t.width, len(t.rows[i]))
	}
	t.ends = [2]int{t.margin, t.margin + 1}
	return t
}

// hasGapsUnderNames reports whether a row has only its second cell, so that its first tab is no padding.
func (t *table) hasGapsUnderNames() bool {
	return t.rows[0][0].filled() && slices.ContainsFunc(t.Sampled().rows, func(row []cell) bool {
		return countFilled(row) == 1 && !row[0].filled()
	})
}

// findNames looks for the names of the columns in the first row, or else in a comment above it.
func (t *table) findNames() {
	first, names := t.rows[0], cellTexts(t.rows[0])
	unnamedIndex := t.hasUnnamedIndex()
	indexed := unnamedIndex || !first[t.margin].filled() // as R and pandas write their row numbers
	stated := t.Source.Header
	switch {
	case stated != nil && !*stated || stated == nil && t.Sampled().remarked(noHeaderRemark):
		t.names = t.namesInComment()
		return
	case stated == nil && !indexed && !t.holdsColumns(names) && !hasUsualNames(names):
		t.names = t.namesInComment()
		if t.names != nil || !t.firstRowIsHeader() {
			return
		}
	}
	t.header, t.names, t.rows = names, names, t.rows[1:]
	if unnamedIndex {
		t.names = slices.Concat([]string{""}, names)
	}
	if indexed {
		t.ends = [2]int{t.margin + 1, t.margin + 2}
	}
}

// hasUnnamedIndex reports whether the first row lacks a cell above the rows' names, as R writes it.
func (t *table) hasUnnamedIndex() bool {
	first, body := t.rows[0], t.rows[1:]
	misfit := func(row []cell) bool { return len(row) != len(first)+1 || !row[0].quoted }
	return len(body) > 0 && first[0].quoted && !slices.ContainsFunc(body, misfit)
}

// firstRowIsHeader judges a first row whose names are not the usual ones, and fails if nothing tells.
func (t *table) firstRowIsHeader() bool {
	first, names := t.rows[0], cellTexts(t.rows[0])
	u, v := cellAt(first, t.ends[0]), cellAt(first, t.ends[1])
	if lex.IsNumber(u.text) || lex.IsNumber(v.text) || t.firstRowRecurs() {
		return false
	}
	for column := t.ends[1] + 1; column < len(first); column++ {
		if t.namesNumbers(column) {
			return true
		}
	}
	extension, _ := archive.Extensions(t.Source.Name)
	weighted := len(first) == t.ends[1]+2 && !lex.IsWord(names[len(first)-1])
	switch {
	case t.namesNumbers(t.ends[0]) && t.namesNumbers(t.ends[1]):
		return true
	case weighted || len(t.rows) == 1 || extension == ".edgelist" || extension == ".ncol": // which have no header
		return false
	case slices.ContainsFunc(pairColumns(names), t.surelyNames):
		return true
	}
	t.failHeader(t.Sampled().Line, u.text, v.text)
	return false
}

func (s *Sampler) failHeader(line int, u, v []byte) {
	s.FailAt(line, "%.40q and %.40q may be an edge, or the names of the columns; give %s to skip this row, "+
		"or %s to keep it", u, v, s.HeaderOption(true), s.HeaderOption(false))
}

// firstRowRecurs reports whether one of the first row's two labels is an end in a later row.
func (t *table) firstRowRecurs() bool {
	u, v := cellAt(t.rows[0], t.ends[0]).text, cellAt(t.rows[0], t.ends[1]).text
	for row := range t.rowsAhead(&t.layout) {
		a, b := cellAt(row, t.ends[0]).text, cellAt(row, t.ends[1]).text
		repeated := bytes.Equal(a, u) && bytes.Equal(b, v) // as a header is in files that were joined
		shares := bytes.Equal(a, u) || bytes.Equal(a, v) || bytes.Equal(b, u) || bytes.Equal(b, v)
		if shares && !repeated {
			return true
		}
	}
	return false
}

// namesNumbers reports whether a column has a word in the first row, and only numbers below it.
func (t *table) namesNumbers(column int) bool {
	name, numbers := cellAt(t.rows[0], column), 0
	for _, row := range t.rows[1:] {
		c := cellAt(row, column)
		if lex.IsNumber(c.text) {
			numbers++
		} else if c.filled() && !c.missing() && !bytes.Equal(c.text, name.text) {
			return false
		}
	}
	return numbers > 0 && name.filled() && !name.missing() && lex.IsWord(string(name.text))
}

// surelyNames reports whether a pair of cells in the first row are unlike labels: not a and b,
// nor u and v above other letters, nor v1 and v2 above v3.
func (t *table) surelyNames(p columnPair) bool {
	if len(p.stem) == 0 && !p.namesVertices() {
		return false
	}
	name := t.rows[0][p.ends[0]].text
	return !slices.ContainsFunc(t.rows[1:], func(row []cell) bool {
		label := cellAt(row, p.ends[0]).text
		letters := len(name) == 1 && len(label) == 1
		return letters || !bytes.Equal(label, name) && hasWordOf(nameWords(string(label)), p.stem)
	})
}

// namesInComment returns the names in a line such as "#FID1 IID1 FID2 IID2", or nil.
func (t *table) namesInComment() []string {
	first := t.rows[0]
	for _, remark := range slices.Backward(t.Sampled().Remarks) {
		remark = bytes.TrimLeft(remark, "#% ")
		row, _ := t.split(nil, remark)
		spaced := t.separator == ' ' || t.separator == '\t' && len(row) == 1
		if spaced {
			row, _ = splitRow(nil, remark, ' ')
		}
		// Words with spaces between them may be a sentence, so they must match the columns exactly.
		fits := len(row) == len(first) || !spaced && len(row) > 2 && len(row) >= filledWidth(first)
		names := cellTexts(row)
		if fits && (slices.ContainsFunc(pairColumns(names), columnPair.namesVertices) || t.holdsColumns(names)) {
			return names
		}
	}
	return nil
}

// findKindColumn finds Gephi's column Type, which says of each edge whether it is directed.
func (t *table) findKindColumn() {
	column := findColumn(t.names, "type")
	other := func(row []cell) bool {
		kind := cellAt(row, column)
		return kind.filled() && !lex.IsAmong(string(kind.text), []string{"directed", "undirected"})
	}
	if column > t.lastEnd() && !slices.ContainsFunc(t.rows, other) {
		t.kindColumn = column
	}
}

// findColumn returns the column that a name or a number from 1 stands for, or -1.
func findColumn(names []string, name string) int {
	if number := lex.Natural([]byte(name)); number >= 0 {
		return int(min(number, MaxColumns+1)) - 1
	}
	if exact := slices.Index(names, name); exact >= 0 {
		return exact
	}
	return slices.IndexFunc(names, func(other string) bool {
		return strings.EqualFold(strings.TrimLeft(other, "#"), strings.TrimLeft(name, "#"))
	})
}

// holdsColumns reports whether the user has chosen a column by name, and names has it.
func (t *table) holdsColumns(names []string) bool {
	chosen := []string{t.Source.Columns[0], t.Source.Columns[1], t.Source.Length}
	for _, condition := range t.Source.Where {
		chosen = append(chosen, condition.Column)
	}
	return slices.ContainsFunc(chosen, func(name string) bool {
		return name != "" && !lex.IsDigits([]byte(name)) && findColumn(names, name) >= 0
	})
}

// takeColumns applies the user's choice.
func (t *table) takeColumns() {
	line := t.Sampled().Line
	for i, name := range t.Source.Columns {
		t.ends[i] = t.locate(t.names, t.width, name)
	}
	if t.ends[0] == t.ends[1] {
		t.FailAt(line, "an edge needs two columns, but both are column %d", t.ends[0]+1)
	}
}

// columnsOption spells the setting that chooses two columns.
func (l *layout) columnsOption(source graphfile.Source, ends [2]int) string {
	var names [2]string
	for i, column := range ends {
		name := l.columnName(column)
		awkward := !lex.IsWord(name) || len(name) > 60 || strings.ContainsAny(name, `,'"\`)
		switch {
		case awkward || slices.Index(l.names, name) != column:
			names[i] = strconv.Itoa(column + 1)
		case source.Keywords:
			names[i] = `"` + name + `"`
		default:
			names[i] = name
		}
	}
	if source.Keywords {
		return fmt.Sprintf("columns=(%s, %s)", names[0], names[1])
	}
	both := names[0] + "," + names[1]
	if strings.ContainsAny(both, " \t()[]{}<>|&;$*?#!`") {
		both = "'" + both + "'"
	}
	return "--columns " + both
}

// failBetweenColumns refuses a table in which two pairs of columns may hold the edges.
func (t *table) failBetweenColumns(a, b [2]int) {
	t.FailAt(t.Sampled().Line, "the edges may be in columns %.40s and %.40s, or in %.40s and %.40s; give %s or %s",
		t.columnName(a[0]), t.columnName(a[1]), t.columnName(b[0]), t.columnName(b[1]),
		t.columnsOption(t.Source, a), t.columnsOption(t.Source, b))
}
