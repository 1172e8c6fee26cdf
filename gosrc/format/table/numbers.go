package table

import "resdom/gosrc/format/internal/lex"

// nextNumbers returns the fields of the next line that has any, or none at the end.
func (s *Sampler) nextNumbers(fields [][]byte, most int) [][]byte {
	for fields = fields[:0]; len(fields) == 0 && s.NextLine(); {
		if statedSeparator(s.Whole) == 0 {
			fields = lex.SplitNumbers(fields, s.Rest, most)
		}
	}
	return fields
}

// bounded returns a field, which is what, and lies in low..high.
func (s *Sampler) bounded(field []byte, what string, low, high int64) int64 {
	if value := lex.Natural(field); value >= max(low, 0) && value <= high {
		return value
	}
	s.Rest = field
	return s.Integer(what, low, high)
}

// naturals returns the numbers in a row's filled cells, or nil if one is no natural number.
func naturals(row []cell) (numbers []int64) {
	for _, c := range row {
		number := lex.Natural(c.text)
		if number >= 0 {
			numbers = append(numbers, number)
		} else if c.filled() {
			return nil
		}
	}
	return numbers
}
