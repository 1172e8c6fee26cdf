package proof

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"

	"resdom/gosrc/instance"
)

// writeProblem writes the OPB file, and returns the number of constraints that the checker makes of it.
func writeProblem(e *encoder, out *spool) (count ID) {
	l := &Log{spool: out, names: &e.names}
	l.word("* #variable= ")
	variablesAt := l.blank()
	l.word(" #constraint= ")
	linesAt := l.blank()
	l.word("\n")
	for _, line := range e.preamble() {
		l.word("* " + oneLine(line) + "\n")
	}
	terms := func(terms []Term) {
		for i, term := range terms {
			e.memory.PollAt(i)
			l.flushIfFull()
			if term.Times > 0 {
				l.word("+")
			}
			l.text = strconv.AppendInt(l.text, term.Times, 10)
			l.literal(term.Lit)
			l.word(" ")
		}
	}
	if objective := e.objective(); e.optimises() {
		l.word("min: ")
		terms(objective)
		l.endLine(";\n")
	}
	e.comment = func(kind string, index int) {
		l.word("*")
		if kind == "vertex" {
			l.literal(vertex(index))
			l.word(":")
		}
		l.word(" " + kind)
		if kind == "vertex" && e.Label != nil {
			l.word(" " + oneLine(e.Label(index)))
		} else if index >= 0 {
			l.number(int64(index) + 1)
		}
		l.endLine("\n")
	}
	lines := int64(0)
	e.state = func(c Constraint, equal bool) {
		terms(c.Terms)
		if equal { // which the checker takes as two constraints
			count++
		} else {
			l.word(">")
		}
		l.word("=")
		l.number(c.Least)
		l.endLine(" ;\n")
		count++
		lines++
	}
	e.constraints()
	l.fill(variablesAt, strconv.AppendInt(nil, int64(e.names.vertices)+int64(len(e.names.others)), 10))
	l.fill(linesAt, strconv.AppendInt(nil, lines, 10))
	return count
}

// preamble says in words what is asked.
func (p *Problem) preamble() []string {
	lines := []string{signature + " xV is 1 if vertex V is selected. A vertex's constraints follow its comment."}
	if p.Shape == instance.AnyShape {
		lines = append(lines, fmt.Sprintf("sigma: %s   rho: %s", p.Sigma, p.Rho))
	} else {
		lines = append(lines, "problem: "+string(p.Shape))
	}
	if p.Distance > 1 {
		lines = append(lines, fmt.Sprintf("distance: %d", p.Distance))
	}
	if p.Objective == instance.Max {
		lines = append(lines, "The greatest weight is sought, so the objective is the weight negated.")
	}
	if p.Note != "" {
		lines = append(lines, p.Note)
	}
	return lines
}

// oneLine escapes whatever might end a comment, or is not text.
func oneLine(text string) string {
	if strings.IndexFunc(text, func(r rune) bool { return !unicode.IsPrint(r) || r == unicode.ReplacementChar }) < 0 {
		return text
	}
	return strconv.Quote(text)
}
