package format

import (
	"bytes"
	"iter"
	"slices"
)

// The sample is this many rows, or about this many bytes.
const (
	sampleRows  = 1000
	sampleBytes = 256 << 10
)

// sample is the start of a file that is made of rows.
type sample struct {
	remarks   [][]byte // the comments before the first row, trimmed
	lines     [][]byte // that hold the rows
	rows      [][]cell // each has a filled cell
	line      int      // of the first row
	separator byte
	complete  bool // the file has no other rows
}

// sampled returns the sample. It is taken once, and consumes nothing.
func (s *scanner) sampled() *sample {
	if s.sample != nil {
		return s.sample
	}
	const fewestRows, mostBytes = 8, 16 << 20
	t := &sample{separator: s.source.Separator, complete: true}
	var lines [][]byte
	var numbers []int
	size, rowSize := 0, 0
	for number, line := range s.ahead {
		if len(lines) == sampleRows || len(lines) >= fewestRows && rowSize > sampleBytes || size > mostBytes {
			t.complete = false
			break
		}
		size += len(line) + 24
		switch text := trim(line); {
		case statedSeparator(line) != 0:
			if t.separator == 0 {
				t.separator = statedSeparator(line)
			}
		case !isRemark(text):
			lines = append(lines, bytes.Clone(line))
			numbers = append(numbers, number)
			rowSize += len(line)
		case len(lines) == 0:
			t.remarks = append(t.remarks, bytes.Clone(text))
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
			t.line = number
		}
		t.lines = append(t.lines, line)
		t.rows = append(t.rows, row)
	}
}

// remarked reports whether a comment before the first row is one of these.
func (t *sample) remarked(texts ...string) bool {
	return slices.ContainsFunc(t.remarks, func(remark []byte) bool { return slices.Contains(texts, string(remark)) })
}

// statedSeparator returns the separator in a spreadsheet's line such as "sep=;", or 0.
func statedSeparator(line []byte) byte {
	if len(line) > 4 && string(line[:4]) == "sep=" && len(trim(line[5:])) == 0 {
		return line[4]
	}
	return 0
}

// holdsRow reports whether a line is more than a comment or empty cells.
func holdsRow(line []byte) bool {
	filled := slices.ContainsFunc(line, func(b byte) bool { return !isGap[b] })
	return filled && !isRemark(trim(line)) && statedSeparator(line) == 0
}

// ahead yields the next lines that are not blank, with their numbers, and consumes none.
// Each is valid until the next. All that it passes stays in memory.
func (s *scanner) ahead(yield func(number int, line []byte) bool) {
	for start, end, number := 0, 0, s.line; s.err == nil; {
		length := bytes.IndexByte(s.unread[end:], '\n')
		end += length
		if length < 0 {
			end = len(s.unread)
		}
		switch {
		case end-start > MaxLineBytes:
			s.refuse(number+1, errLongLine)
		case length < 0 && s.text != nil:
			s.extend(2 * len(s.unread))
		default:
			number++
			line := s.unread[start:end]
			if len(trim(line)) > 0 && !yield(number, line) || length < 0 {
				return
			}
			end++
			start = end
		}
	}
}

// rowsAhead is ahead for the rows of a table that have two cells or more.
func (s *scanner) rowsAhead(l *layout) iter.Seq[[]cell] {
	return func(yield func([]cell) bool) {
		var cells []cell
		for _, line := range s.ahead {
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

// head returns up to sampleBytes of the text that has not been consumed.
func (s *scanner) head() []byte {
	for len(s.unread) < sampleBytes && s.text != nil {
		s.fill()
	}
	return s.unread[:min(len(s.unread), sampleBytes)]
}

// holdAll brings the rest of the text into memory.
func (s *scanner) holdAll() {
	for s.text != nil {
		s.extend(2 * len(s.unread))
	}
}
