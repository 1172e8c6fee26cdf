package table

import (
	"bytes"
	"iter"
	"slices"

	"resdom/gosrc/format/internal/lex"
	"resdom/gosrc/format/internal/scan"
)

// The sample is this many rows, or about this many bytes.
const (
	sampleRows  = 1000
	sampleBytes = scan.HeadBytes
)

// Sampler is a scanner that keeps a sample of the first rows. Both the choice of a format and its reader go by it.
type Sampler struct {
	*scan.Scanner
	sample *sample // nil until it is taken
}

// Fork returns a copy that reads the same text, and consumes none of the original's.
func (s *Sampler) Fork() *Sampler {
	s.HoldAll()
	return &Sampler{Scanner: new(*s.Scanner), sample: s.sample}
}

// sample is the start of a file that is made of rows.
type sample struct {
	Remarks   [][]byte // the comments before the first row, trimmed
	Lines     [][]byte // that hold the rows
	rows      [][]cell // each has a filled cell
	Line      int      // of the first row
	separator byte
	complete  bool // the file has no other rows
}

// Sampled returns the sample. It is taken once, and consumes nothing.
func (s *Sampler) Sampled() *sample {
	if s.sample != nil {
		return s.sample
	}
	const fewestRows, mostBytes = 8, 16 << 20
	t := &sample{separator: s.Source.Separator, complete: true}
	var lines [][]byte
	var numbers []int
	size, rowSize := 0, 0
	for number, line := range s.Ahead {
		if len(lines) == sampleRows || len(lines) >= fewestRows && rowSize > sampleBytes || size > mostBytes {
			t.complete = false
			break
		}
		size += len(line) + 24
		switch text := lex.Trim(line); {
		case statedSeparator(line) != 0:
			if t.separator == 0 {
				t.separator = statedSeparator(line)
			}
		case !lex.IsRemark(text):
			lines = append(lines, bytes.Clone(line))
			numbers = append(numbers, number)
			rowSize += len(line)
		case len(lines) == 0:
			t.Remarks = append(t.Remarks, bytes.Clone(text))
		}
	}
	if t.separator == 0 {
		t.separator = detectSeparator(lines)
	}
	t.split(lines, numbers)
	s.sample = t
	return t
}

// split makes rows of the lines with these numbers.
func (t *sample) split(lines [][]byte, numbers []int) {
	for i := 0; i < len(lines); i++ {
		line, number := lines[i], numbers[i]
		row, closed := splitRow(nil, line, t.separator)
		for !closed && len(row) > 2 && i+1 < len(lines) { // a cell after the labels may have several lines
			i++
			line = append(append(line, '\n'), lines[i]...)
			if closingQuote(lines[i]) >= 0 && len(line) < 2*sampleBytes {
				row, closed = splitRow(nil, line, t.separator)
			}
		}
		if countFilled(row) == 0 {
			continue
		}
		if t.rows == nil {
			t.Line = number
		}
		t.Lines = append(t.Lines, line)
		t.rows = append(t.rows, row)
	}
}

// remarked reports whether a comment before the first row is one of these.
func (t *sample) remarked(texts ...string) bool {
	return slices.ContainsFunc(t.Remarks, func(remark []byte) bool { return slices.Contains(texts, string(remark)) })
}

// CallsItselfEdges reports whether the file has a comment with which resdom writes an edge list.
func (t *sample) CallsItselfEdges() bool { return t.remarked(noHeaderRemark, directedRemark) }

// statedSeparator returns the separator in a spreadsheet's line such as "sep=;", or 0.
func statedSeparator(line []byte) byte {
	if len(line) > 4 && string(line[:4]) == "sep=" && len(lex.Trim(line[5:])) == 0 {
		return line[4]
	}
	return 0
}

// holdsRow reports whether a line is more than a comment or empty cells.
func holdsRow(line []byte) bool {
	filled := slices.ContainsFunc(line, func(b byte) bool { return !lex.IsGap[b] })
	return filled && !lex.IsRemark(lex.Trim(line)) && statedSeparator(line) == 0
}

// rowsAhead is ahead for the rows of a table that have two cells or more.
func (s *Sampler) rowsAhead(l *layout) iter.Seq[[]cell] {
	return func(yield func([]cell) bool) {
		var cells []cell
		for _, line := range s.Ahead {
			if !holdsRow(line) {
				continue
			}
			cells, _ = l.split(cells[:0], line)
			if countFilled(cells) > 1 && !yield(cells) {
				return
			}
		}
	}
}
