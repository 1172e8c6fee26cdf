package table

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"resdom/gosrc/format/graphfile"
	"resdom/gosrc/format/internal/column"
	"resdom/gosrc/format/internal/lex"
	"resdom/gosrc/format/internal/scan"
)

// filter keeps the rows that meet the user's conditions. Without any, it keeps all.
type filter struct {
	scanner *scan.Scanner
	tests   []*column.Test
	columns []int // of each test
	dropped int
}

// newFilter makes a filter whose conditions' columns are where locate says.
func newFilter(s *Sampler, locate func(name string) int) *filter {
	f := &filter{scanner: s.Scanner}
	for _, condition := range s.Source.Where {
		test, err := column.NewTest(condition, s.Sampled().separator)
		if err != nil {
			s.Refuse(0, err)
			break
		}
		f.tests = append(f.tests, test)
		f.columns = append(f.columns, locate(condition.Column))
	}
	return f
}

// newMatrixFilter makes a filter that takes each entry as a row of its own.
func newMatrixFilter(s *Sampler) *filter {
	return newFilter(s, func(name string) int {
		if !strings.EqualFold(name, graphfile.MatrixValue) {
			s.Refuse(0, fmt.Errorf("the table is read as a matrix, whose entries a condition calls %s, and not %.40q",
				graphfile.MatrixValue, name))
		}
		return 0
	})
}

func (f *filter) active() bool { return f.tests != nil }

// keeps reports whether the current row meets the conditions. A value may be missing where another condition fails.
func (f *filter) keeps(row []cell) bool {
	var doubt *column.Fault
	kept := true
	for i, test := range f.tests {
		holds, fault := test.Holds(f.scanner.Line, string(cellAt(row, f.columns[i]).text))
		doubt = cmp.Or(doubt, fault)
		kept = kept && (holds || fault != nil)
	}
	if !kept {
		f.dropped++
		return false
	}
	report(f.scanner, doubt)
	return true
}

// finish makes the checks that need every row, and tells the file how many of them were dropped.
func (f *filter) finish(file *graphfile.File, noun string) {
	var conditions []string
	for _, test := range f.tests {
		report(f.scanner, test.Check())
		conditions = append(conditions, test.String())
	}
	if f.dropped > 0 {
		file.Drop(fmt.Sprintf("%d of the %s, by %s", f.dropped, noun, strings.Join(conditions, " and ")))
	}
}

// report stops a scanner at a fault whose place is a line, if there is one.
func report(s *scan.Scanner, fault *column.Fault) {
	if fault != nil {
		s.FailAt(max(fault.Place, 0), "%s", fault.Cause)
	}
}

// locate returns the column that the user means by a name, or by a number from 1. It fails unless there is just one.
func (s *Sampler) locate(names []string, width int, name string) int {
	line := s.Sampled().Line
	column, numbered := findColumn(names, name), lex.IsDigits([]byte(name))
	switch {
	case numbered && (column < 0 || column >= width):
		s.FailAt(line, "there is no column %.40s; they are numbered from 1 to %d", name, width)
	case column < 0 && len(s.Sampled().rows) == 0:
		s.FailAt(line, "no column is named %.60q; the file has no rows", name)
	case column < 0:
		known := cmp.Or(strings.Join(names, ", "), strings.Join(cellTexts(s.Sampled().rows[0]), ", "))
		s.FailAt(line, "no column is named %.60q; the first row has %.600s", name, known)
	case !numbered && slices.Contains(names[column+1:], names[column]):
		s.FailAt(line, "two columns are named %.60q; give the number of one", name)
	}
	return max(column, 0)
}

// lengths collects the lengths of an edge list's edges.
type lengths struct {
	column  int
	numbers column.Numbers
	values  []float64
}

func (l *lengths) read(s *scan.Scanner, row []cell) {
	text := string(cellAt(row, l.column).text)
	length, fault := l.numbers.Float(s.Line, text)
	report(s, fault)
	if length < 0 {
		s.Fail("the length %.40s is negative", text)
	}
	l.values = scan.Append(s, l.values, length, 24)
}
