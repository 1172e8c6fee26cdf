package format

import (
	"resdom/gosrc/graph"
	"resdom/gosrc/logic"
)

const formulaHeader = `"p cnf VARIABLES CLAUSES"`

// ReadFormula reads DIMACS CNF. A clause ends with 0, and may span lines or share
// one. A line with % ends the formula, as in SATLIB's files.
func ReadFormula(source Source) (*logic.Formula, error) {
	s, f := newScanner(source), &logic.Formula{}
	var headerLine, clauseLine, declared int
	var literals []int32 // of the open clause
	for s.nextLine() && s.rest[0] != '%' {
		switch {
		case s.atComment():
		case !s.atNumber():
			if word := s.word(); headerLine != 0 {
				s.fail("expected literals, but found %.40q", word)
			} else if string(word) != "p" || string(s.word()) != "cnf" {
				s.fail("expected the header, %s", formulaHeader)
			}
			f.Variables = int(s.integer("the number of variables", 0, graph.MaxVertices))
			declared, headerLine = int(s.integer("the number of clauses", 0, graph.MaxVertices)), s.line
			s.endLine("the number of clauses")
		case headerLine == 0:
			s.fail("a clause comes before the header, %s", formulaHeader)
		default:
			for s.more() {
				if len(literals) == 0 {
					clauseLine = s.line
				}
				if literal := s.integer("a literal", -int64(f.Variables), int64(f.Variables)); literal != 0 {
					literals = appendWithin(s, literals, int32(literal), 4)
				} else if len(f.Clauses) == declared {
					s.fail("more clauses than the %d that the header on line %d declares", declared, headerLine)
				} else if s.reserve(4 * int64(len(literals))) {
					f.Clauses, literals = appendWithin(s, f.Clauses, append([]int32{}, literals...), 24), literals[:0]
				}
			}
		}
	}
	switch {
	case headerLine == 0:
		s.fail("there is no header, %s", formulaHeader)
	case len(literals) > 0 && len(f.Clauses) == declared:
		s.failAt(clauseLine, "more clauses than the %d that the header on line %d declares", declared, headerLine)
	case len(literals) > 0 && len(f.Clauses) == declared-1:
		s.failAt(clauseLine, "the last clause does not end with 0, so the file may be cut short; add the 0 if it is whole")
	case len(f.Clauses) < declared:
		s.fail("the file ends after %d of the %d clauses that the header on line %d declares", len(f.Clauses), declared, headerLine)
	}
	if s.err != nil {
		return nil, s.err
	}
	return f, nil
}
