package pace

import (
	"resdom/gosrc/format/graphfile"
	"resdom/gosrc/format/internal/scan"
	"resdom/gosrc/graph"
	"resdom/gosrc/logic"
)

const formulaHeader = `"p cnf VARIABLES CLAUSES"`

// ReadFormula reads DIMACS CNF. A clause ends with 0, and may span lines or share
// one. A line with % ends the formula, as in SATLIB's files.
func ReadFormula(source graphfile.Source) (*logic.Formula, error) {
	s, f := scan.New(source), &logic.Formula{}
	var headerLine, clauseLine, declared int
	var literals []int32 // of the open clause
	for s.NextLine() && s.Rest[0] != '%' {
		switch {
		case s.AtComment():
		case !s.AtNumber():
			if word := s.Word(); headerLine != 0 {
				s.Fail("expected literals, but found %.40q", word)
			} else if string(word) != "p" || string(s.Word()) != "cnf" {
				s.Fail("expected the header, %s", formulaHeader)
			}
			f.Variables = int(s.Integer("the number of variables", 0, graph.MaxVertices))
			declared, headerLine = int(s.Integer("the number of clauses", 0, graph.MaxVertices)), s.Line
			s.EndLine("the number of clauses")
		case headerLine == 0:
			s.Fail("a clause comes before the header, %s", formulaHeader)
		default:
			for s.More() {
				if len(literals) == 0 {
					clauseLine = s.Line
				}
				if literal := s.Integer("a literal", -int64(f.Variables), int64(f.Variables)); literal != 0 {
					literals = scan.Append(s, literals, int32(literal), 4)
				} else if len(f.Clauses) == declared {
					s.Fail("more clauses than the %d that the header on line %d declares", declared, headerLine)
				} else if s.Reserve(4 * int64(len(literals))) {
					f.Clauses, literals = scan.Append(s, f.Clauses, append([]int32{}, literals...), 24), literals[:0]
				}
			}
		}
	}
	switch {
	case headerLine == 0:
		s.Fail("there is no header, %s", formulaHeader)
	case len(literals) > 0 && len(f.Clauses) == declared:
		s.FailAt(clauseLine, "more clauses than the %d that the header on line %d declares", declared, headerLine)
	case len(literals) > 0 && len(f.Clauses) == declared-1:
		s.FailAt(clauseLine, "the last clause does not end with 0, so the file may be cut short; "+
			"add the 0 if it is whole")
	case len(f.Clauses) < declared:
		s.Fail("the file ends after %d of the %d clauses that the header on line %d declares",
			len(f.Clauses), declared, headerLine)
	}
	if s.Err != nil {
		return nil, s.Err
	}
	return f, nil
}
