package matrix

import (
	"bytes"

	"resdom/gosrc/format/graphfile"
	"resdom/gosrc/format/internal/lex"
	"resdom/gosrc/format/internal/scan"
)

// ReadWeights reads one number a line for each of a code's columns, and returns them as they are written.
func ReadWeights(source graphfile.Source, columns int) ([]string, error) {
	s := scan.New(source)
	weights := []string{}
	for nextRow(s) {
		line := bytes.TrimRight(lex.Trim(s.Whole), ",;") // a spreadsheet's empty cells
		line = bytes.Trim(line, `"`)
		if len(line) == 0 || lex.IsRemark(line) {
			continue
		}
		weight := string(line)
		if _, isNumber := lex.ParseFraction(weight); !isNumber {
			s.Fail("a line must hold one weight, such as 3, 0.25 or 1/3, not %.40q", line)
		}
		s.Reserve(int64(len(weight)))
		weights = scan.Append(s, weights, weight, bytesPerField)
	}
	if len(weights) != columns {
		s.FailAt(0, "the file has %s, but the code has %s", counted(len(weights), "weight"), counted(columns, "column"))
	}
	return unlessFailed(s, weights)
}
