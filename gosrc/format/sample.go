package format

import (
	"bytes"
	"iter"
	"slices"
)

// sampleRows is how many rows the layout of a table is judged by.
const sampleRows = 1000

// sample is the start of a file that is made of rows.
type sample struct {
	remarks   [][]byte // the comments before the first row, trimmed
	lines     [][]byte // that hold the rows
	rows      [][]cell // each has a filled cell
	line      int      // of the first row
	separator byte
	complete  bool // the file has no other rows

	judged bool
	format Format // that the rows have the shape of, once judged
}

// sampled returns the sample. It is taken once, before any line is consumed.
func (s *scanner) sampled() *sample {
	if s.sample != nil {
		return s.sample
	}
	const fewestRows, mostBytes = 4, 16 << 20
	t := &sample{separator: s.source.Separator, complete: true}
	var lines [][]byte
	var numbers []int
	size, rowSize := 0, 0
	for number, line := range s.allAhead {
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
			lines, numbers, rowSize = append(lines, bytes.Clone(line)), append(numbers, number), rowSize+len(line)
		case len(lines) == 0:
			t.remarks = append(t.remarks, bytes.Clone(text))
		}
	}
	if t.separator == 0 {
		t.separator = detectSeparator(lines)
	}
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
		if countFilled(row) > 0 {
			if t.rows == nil {
				t.line = number
			}
			t.lines, t.rows = append(t.lines, line), append(t.rows, row)
		}
	}
	s.sample = t
	return t
}

// remarked reports whether a comment before the first row is one of these.
func (t *sample) remarked(texts ...string) bool {
	return slices.ContainsFunc(t.remarks, func(remark []byte) bool { return slices.Contains(texts, string(remark)) })
}

// allAhead yields the next lines that are not blank, with their numbers, and consumes none.
// Each is valid until the next. All that it passes stays in memory, so stop it early.
func (s *scanner) allAhead(yield func(number int, line []byte) bool) {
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
			if line := s.unread[start:end]; len(trim(line)) > 0 && !yield(number, line) || length < 0 {
				return
			}
			end++
			start = end
		}
	}
}

// rowsAhead is allAhead for the filled cells of each row.
func (s *scanner) rowsAhead(separator byte) iter.Seq[[]cell] {
	return func(yield func([]cell) bool) {
		var cells []cell
		for _, line := range s.allAhead {
			if isRemark(trim(line)) || statedSeparator(line) != 0 {
				continue
			}
			cells, _ = splitRow(cells[:0], line, separator)
			cells = dropEmpty(cells)
			if len(cells) > 0 && !yield(cells) {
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

// try reads the file without consuming it or warning of anything. It returns nil if read fails.
func (s *scanner) try(read func(*scanner) *GraphFile) *GraphFile {
	for s.text != nil {
		s.extend(2 * len(s.unread))
	}
	trial := *s
	trial.source.Warn = nil
	if file := read(&trial); trial.err == nil {
		return file
	}
	return nil
}
