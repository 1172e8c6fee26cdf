package pace

import (
	"bytes"
	"slices"
	"strconv"
	"strings"

	"resdom/gosrc/format/graphfile"
	"resdom/gosrc/format/internal/scan"
	"resdom/gosrc/graph"
)

const constraintSyntax = `as in "c resdom constraint 4*1 2 -3*7 : ..40"`

// Estimates of what a constraint and a term take, here and once they are scaled.
const bytesPerConstraint, bytesPerTerm = 200, 48

// readConstraint reads terms, a colon, and a set. It is checked at the end, since the header may come later.
func (r *graphReader) readConstraint() {
	terms, allowed, found := bytes.Cut(r.Rest, []byte(":"))
	if !found {
		r.Fail("a constraint needs a colon between its terms and its set, %s", constraintSyntax)
		return
	}
	var c graphfile.Constraint
	r.Rest = terms
	for r.More() && r.Reserve(bytesPerTerm) {
		vertex, coefficient := r.readTerm()
		c.Vertices = append(c.Vertices, vertex)
		c.Coefficients = append(c.Coefficients, coefficient)
	}
	if !slices.ContainsFunc(c.Coefficients, func(text string) bool { return text != "1" }) {
		c.Coefficients = nil
	}
	r.Rest = allowed
	c.Allowed = r.setText()
	if err := graphfile.CheckCommas(c.Allowed); err != nil {
		r.Fail("%v", err)
	}
	r.file.Constraints = scan.Append(r.Scanner, r.file.Constraints, c, bytesPerConstraint)
	r.constraintLines = append(r.constraintLines, r.Line)
}

// readTerm reads "V" or "COEFFICIENT*V".
func (r *graphReader) readTerm() (vertex int32, coefficient string) {
	term := string(r.Word())
	coefficient, digits, found := strings.Cut(term, "*")
	if !found {
		coefficient, digits = "1", term
	}
	number, err := strconv.ParseUint(digits, 10, 32)
	if err != nil || number > graph.MaxVertices {
		r.Fail("%.40q is no term: write a vertex, or a coefficient, a star and a vertex with no space between, %s",
			term, constraintSyntax)
	}
	return int32(number) - 1, coefficient
}

func (r *graphReader) checkConstraints() {
	for i := 0; i < len(r.file.Constraints) && r.Err == nil; i++ {
		if err := r.file.Constraints[i].Check(r.vertices); err != nil {
			r.FailAt(r.constraintLines[i], "%v", err)
		}
	}
}

func (p printer) constraint(c graphfile.Constraint) {
	p.WriteString("c resdom constraint ")
	for place, v := range c.Vertices {
		if c.Coefficients != nil && c.Coefficients[place] != "1" {
			p.WriteString(c.Coefficients[place] + "*")
		}
		p.WriteString(strconv.Itoa(int(v)+1) + " ")
	}
	// A set may have any space around its terms, even the end of a line.
	allowed := strings.Join(strings.Fields(c.Allowed), " ")
	if graphfile.CheckCommas(allowed) != nil {
		allowed = strings.ReplaceAll(allowed, ",", ", ")
	}
	p.Line(": " + allowed)
}
