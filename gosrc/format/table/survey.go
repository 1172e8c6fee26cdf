package table

import (
	"bytes"
	"hash/crc32"
	"math"
	"slices"

	"resdom/gosrc/format/internal/lex"
)

// survey describes the leading columns of a whole table, from the first end on.
type survey struct {
	rows    int
	columns []columnValues

	// For two columns, the left one first, how many rows have equal cells there, and how many rising numbers.
	equal, rising [surveyedColumns][surveyedColumns]int
}

const surveyedColumns = 12

type valueKind int

const (
	words valueKind = iota
	wholeNumbers
	timestamps // dates, and whole numbers of ten digits or more
	fractions
	edgeData // networkx's attributes in braces, or nothing
)

func kindOfValue(c cell) valueKind {
	switch {
	case lex.Natural(c.text) >= 1e9:
		return timestamps
	case !c.filled() || c.text[0] == '{' || c.missing():
		return edgeData
	case !lex.IsNumber(c.text):
		return words
	case lex.IsDigits(c.text):
		return wholeNumbers
	}
	if value, ok := lex.ParseNumber(c.text); !ok {
		return timestamps
	} else if value != math.Trunc(value) {
		return fractions
	}
	return wholeNumbers
}

type columnValues struct {
	kinds    [edgeData + 1]int
	distinct map[string]bool // of a large table, only those that a hash picks, which are the same in every column
	repeats  bool
	greatest int64
	counter  bool // each value is one more than the last
}

// kind returns what the column holds. One word among numbers shows that those are labels.
func (c *columnValues) kind() valueKind {
	if c.kinds[words] > 0 {
		return words
	}
	if c.kinds[fractions] > 0 {
		return fractions
	}
	return valueKind(slices.Index(c.kinds[:edgeData], slices.Max(c.kinds[:edgeData])))
}

func (c *columnValues) holdsLabels() bool { return len(c.distinct) > 0 && c.kind() != fractions }

// takeSurvey reads ahead to the end of the file.
func (t *table) takeSurvey() *survey {
	t.HoldAll()
	oneIn := uint32(1 + len(t.Unread)>>20)
	v := &survey{columns: make([]columnValues, min(max(t.width-t.ends[0], 2), surveyedColumns))}
	for i := range v.columns {
		v.columns[i] = columnValues{distinct: map[string]bool{}, counter: true}
	}
	for row := range t.rowsAhead(&t.layout) {
		if t.isHeader(row) {
			continue
		}
		row = row[min(t.ends[0], len(row)):min(t.ends[0]+len(v.columns), len(row))]
		for i, c := range row {
			v.columns[i].add(c, v.rows == 0, oneIn)
			for j, left := range row[:i] {
				if c.filled() && bytes.Equal(left.text, c.text) {
					v.equal[j][i]++
				} else if lex.Natural(left.text) < lex.Natural(c.text) {
					v.rising[j][i]++
				}
			}
		}
		v.rows++
	}
	return v
}

func (c *columnValues) add(value cell, first bool, oneIn uint32) {
	kind, number := kindOfValue(value), lex.Natural(value.text)
	c.kinds[kind]++
	c.counter = c.counter && number >= 0 && (first || number == c.greatest+1)
	c.greatest = max(c.greatest, number)
	if kind == edgeData || crc32.ChecksumIEEE(value.text)%oneIn != 0 {
		return
	}
	if c.distinct[string(value.text)] {
		c.repeats = true
	} else {
		c.distinct[string(value.text)] = true
	}
}

// overlap returns the share of two columns' values that both have.
func (v *survey) overlap(a, b int) float64 {
	shared := v.shared(a, b)
	return float64(shared) / float64(max(len(v.columns[a].distinct)+len(v.columns[b].distinct)-shared, 1))
}

// shared returns how many of a column's values are in any of the others.
func (v *survey) shared(column int, others ...int) (count int) {
	for value := range v.columns[column].distinct {
		if slices.ContainsFunc(others, func(other int) bool { return v.columns[other].distinct[value] }) {
			count++
		}
	}
	return count
}

// checkFirstColumns refuses a table whose names do not say where the edges are, unless only its first two
// columns look like their ends: those draw on one set of labels, and seldom agree within a row.
func (t *table) checkFirstColumns() {
	if t.width <= 2 && t.names == nil || len(t.rows) == 0 {
		return
	}
	v := t.takeSurvey()
	for i := range v.columns {
		isAttribute := hasWordOf(nameWords(t.columnName(t.ends[0]+i)), attributeWords)
		if isAttribute && (i > 1 || v.columns[i].kind() != words) {
			v.columns[i].distinct = nil
		}
	}
	if a, b, found := v.rivalEnds(); found {
		t.failBetweenColumns(t.ends, [2]int{t.ends[0] + a, t.ends[0] + b})
	} else if reason := v.objection(t.names != nil); reason != "" {
		t.FailAt(t.Sampled().Line, "no header says which columns hold the edges, and %s; "+
			"give %s if it is the first two, or name others", reason, t.columnsOption(t.Source, t.ends))
	}
}

// rivalEnds returns another pair of columns that looks more like the ends than the first two do.
func (v *survey) rivalEnds() (a, b int, found bool) {
	overlap, loops := v.overlap(0, 1), v.equal[0][1]
	for b := 2; b < len(v.columns); b++ {
		for a := b - 1; a >= 0; a-- {
			rival := v.overlap(a, b)
			if rival == 0 || v.equal[a][b] > loops || !v.columns[a].holdsLabels() || !v.columns[b].holdsLabels() {
				continue
			}
			fewerLoops := v.equal[a][b] == 0 && loops > 0
			sortedPairs := v.rows > 4 && v.rising[a][b] == v.rows && 0 < v.rising[0][1] && v.rising[0][1] < v.rows
			if rival > 2*overlap || 2*rival > overlap && (fewerLoops || sortedPairs) {
				return a, b, true
			}
		}
	}
	return 0, 0, false
}

// objection says why the first two columns may be no edges, or returns "".
func (v *survey) objection(named bool) string {
	first, second, others := &v.columns[0], &v.columns[1], v.columns[2:]
	describesThings := named || second.repeats || len(others) > 1
	switch {
	case first.kind() == fractions || second.kind() == fractions || first.distinct == nil || second.distinct == nil:
		return "one of the first two holds measurements"
	case v.rows > 3 && 3*v.equal[0][1] > v.rows:
		return "the first two are often equal"
	case v.listsSets():
		return `each row may be a set of vertices, which belongs in a "p hs" file`
	case v.countsRows():
		return "the first numbers the rows"
	case v.shared(0, 1) > 0:
		return ""
	case v.rows > 2 && !first.repeats && describesThings:
		return "the first has a different value in each row, as in a table of things"
	}
	for i := range others {
		// Whole numbers after two columns of one kind are their weights.
		isWeight := others[i].kind() != words && first.kind() == second.kind() &&
			(len(others) == 1 || first.kind() == words)
		isNote := others[i].kind() == words && first.kind() != words && second.kind() != words
		if others[i].holdsLabels() && !isWeight && !isNote {
			return "the first two have no label in common"
		}
	}
	return ""
}

// countsRows reports whether the first column counts up before two of labels, and not as a path's edges do.
func (v *survey) countsRows() bool {
	isPath := v.shared(0, 1) >= len(v.columns[0].distinct)-1
	thirdHoldsLabels := len(v.columns) > 2 && v.columns[2].holdsLabels()
	return v.rows > 3 && v.columns[0].counter && !isPath && thirdHoldsLabels
}

// listsSets reports whether the third column holds vertices as the first two do, with none twice in a row.
func (v *survey) listsSets() bool {
	if len(v.columns) < 3 || !v.columns[2].holdsLabels() || v.equal[0][1]+v.equal[0][2]+v.equal[1][2] > 0 {
		return false
	}
	third, shared := &v.columns[2], v.shared(2, 0, 1)
	if third.kind() == words {
		return 2*shared >= len(third.distinct)
	}
	// Weights can lie among the vertices' numbers by chance, but seldom in this many rows.
	greatest := max(v.columns[0].greatest, v.columns[1].greatest)
	gap := max(greatest-third.greatest, third.greatest-greatest)
	sorted := v.rows >= 4 && v.rising[0][1] == v.rows && v.rising[1][2] == v.rows && shared > 0
	alike := v.rows >= 7 && 6*gap < greatest && 2*len(third.distinct) >= len(v.columns[1].distinct)
	sortedSets := sorted && (3*gap <= greatest+4 || v.rising[2][3] == v.rows)
	return sortedSets || alike && 3*shared >= len(third.distinct)
}
