package format

import (
	"bytes"
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// The comments by which an edge list speaks of itself.
const (
	noHeaderRemark = "# edges, with no header"
	directedRemark = "# directed edges"
)

// layout is what the first lines of an edge list show.
type layout struct {
	separator    byte
	aligned      bool     // a run of tabs is one separator
	margin       int      // how many columns on the left are empty
	ends         [2]int   // the columns that hold an edge's labels
	kindColumn   int      // the one that calls an edge directed or undirected, if it is not 0
	header       *bool    // whether there is one, if the user or the file says so
	named        bool     // the first row of two labels has the names of columns
	unnamedIndex bool     // and it lacks a cell for the first column, as R writes it
	names        []string // of the columns, from that row or from a comment
}

func (l *layout) split(cells []cell, line []byte) ([]cell, bool) {
	cells, closed := splitRow(cells, line, l.separator)
	if l.aligned && closed {
		cells = dropEmpty(cells)
	}
	return cells, closed
}

// columnName returns a column's name, or else its number.
func (l *layout) columnName(column int) string {
	if column < len(l.names) && l.names[column] != "" {
		return l.names[column]
	}
	return strconv.Itoa(column + 1)
}

// columnsOption spells the setting that chooses two columns.
func (l *layout) columnsOption(source Source, ends [2]int) string {
	var names [2]string
	for i, column := range ends {
		name := l.columnName(column)
		switch {
		case slices.Index(l.names, name) != column || isNumeral(name) || len(name) > 60 || strings.ContainsAny(name, `,'"\`):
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

// statedSeparator returns the separator in a spreadsheet's line such as "sep=;", or 0.
func statedSeparator(line []byte) byte {
	if len(line) > 4 && string(line[:4]) == "sep=" && len(trim(line[5:])) == 0 {
		return line[4]
	}
	return 0
}

// table is the sample of an edge list, with what is known of its layout.
type table struct {
	layout
	*scanner
	rows  [][]cell // those with two labels or more, but for a known header
	first []cell   // the first row of two labels
	width int      // of the widest row
}

// sampleTable returns the sample as a table, with its edges in the first columns that are not empty.
func (s *scanner) sampleTable() *table {
	sample := s.sampled()
	t := &table{scanner: s, layout: layout{separator: sample.separator, header: s.source.Header}}
	if t.header == nil && sample.remarked(noHeaderRemark) {
		t.header = new(false)
	}
	margin, widest := maxColumns, 0
	for _, row := range sample.rows {
		if countFilled(row) > 1 {
			t.rows, margin, widest = append(t.rows, row), min(margin, slices.IndexFunc(row, cell.filled)), max(widest, countFilled(row))
		}
	}
	t.aligned = t.separator == '\t' && widest == 2 && s.source.Columns == [2]string{}
	for i, row := range t.rows {
		if t.aligned {
			t.rows[i], margin = dropEmpty(slices.Clone(row)), 0
		}
		t.first, t.margin, t.width = t.rows[0], margin, max(t.width, len(t.rows[i]))
	}
	t.ends = [2]int{t.margin, t.margin + 1}
	return t
}

// detectLayout finds the header and the columns of the edges. It fails if they are in doubt.
func (s *scanner) detectLayout() layout {
	t := s.sampleTable()
	pairs := t.findHeader()
	switch {
	case s.source.Columns != [2]string{}:
		t.takeColumns()
	case len(t.rows) == 0 && len(pairs) == 0:
	case !t.choosePair(pairs):
		t.checkUnnamed()
	}
	kind := slices.IndexFunc(t.names, func(name string) bool { return strings.EqualFold(name, "type") })
	if kind > max(t.ends[0], t.ends[1]) && s.source.Format == "" && len(t.rows) > 0 && !slices.ContainsFunc(t.rows, func(row []cell) bool {
		word := strings.ToLower(string(cellAt(row, kind).text))
		return word != "directed" && word != "undirected"
	}) {
		t.kindColumn = kind // as Gephi writes it
	}
	return t.layout
}

func cellAt(row []cell, column int) cell {
	if column < len(row) {
		return row[column]
	}
	return cell{}
}

// findHeader looks for names in the first row, and then in
// the comments. It returns the pairs of columns that they suggest.
func (t *table) findHeader() []columnPair {
	if t.first == nil {
		return nil
	}
	if t.header == nil || *t.header {
		names, body := cellTexts(t.first), t.rows[1:]
		rowNames := len(body) > 0 && t.first[0].quoted && !slices.ContainsFunc(body, func(row []cell) bool {
			return len(row) != len(names)+1 || !row[0].quoted
		}) && !slices.ContainsFunc(names, isNumeral) && measure(body, 0).unique()
		if rowNames {
			names = slices.Insert(names, 0, "")
		}
		index := !t.first[t.margin].filled() || rowNames // as pandas and R write it
		pairs := pairColumns(names)
		if t.header != nil || index || t.holdsColumns(names) || slices.ContainsFunc(pairs, func(p columnPair) bool { return p.showsHeader(names, body) }) {
			t.named, t.unnamedIndex, t.names, t.rows = true, rowNames, names, body
			if index {
				t.ends = [2]int{t.margin + 1, t.margin + 2}
			}
			return pairs
		}
	}
	for _, remark := range slices.Backward(t.sampled().remarks) {
		remark = bytes.TrimLeft(remark, "#% ")
		row, _ := t.split(nil, remark)
		spaced := t.separator == ' ' || t.separator == '\t' && len(row) == 1
		if spaced {
			row, _ = splitRow(nil, remark, ' ')
		}
		// Words with spaces between them may be a sentence, so they must match the columns exactly.
		fits := len(row) == len(t.first) || !spaced && len(row) > 2 && countFilled(t.first[min(len(row), len(t.first)):]) == 0
		names := cellTexts(row)
		if pairs := pairColumns(names); fits && (len(pairs) > 0 || t.holdsColumns(names)) {
			t.names = names
			return pairs
		}
	}
	return nil
}

// findColumn returns the column that a name or a number from 1 stands for, or -1.
func findColumn(names []string, name string) int {
	if number := natural([]byte(name)); number >= 0 {
		return int(min(number, maxColumns+1)) - 1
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
	return slices.ContainsFunc(t.source.Columns[:], func(name string) bool {
		return name != "" && !isDigits([]byte(name)) && findColumn(names, name) >= 0
	})
}

// takeColumns applies the user's choice.
func (t *table) takeColumns() {
	for i, name := range t.source.Columns {
		column := findColumn(t.names, name)
		switch {
		case isDigits([]byte(name)) && (column < 0 || column >= t.width):
			t.failAt(t.sampled().line, "there is no column %.40s; they are numbered from 1 to %d", name, t.width)
		case column < 0:
			names := t.names
			if names == nil {
				names = cellTexts(t.first)
			}
			t.failAt(t.sampled().line, "no column is named %.60q; the first row has %.600s", name, cmp.Or(strings.Join(names, ", "), "no two cells"))
		case !isDigits([]byte(name)) && slices.Contains(t.names[column+1:], t.names[column]):
			t.failAt(t.sampled().line, "two columns are named %.60q; give the number of one", name)
		}
		t.ends[i] = max(column, 0)
	}
	if t.ends[0] == t.ends[1] && t.err == nil {
		t.failAt(t.sampled().line, "an edge needs two columns, but both are column %d", t.ends[0]+1)
	}
}
