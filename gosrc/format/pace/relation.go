package pace

import (
	"bytes"
	"slices"
	"strconv"

	"resdom/gosrc/format/internal/scan"
	"resdom/gosrc/graph"
	"resdom/gosrc/instance"
)

const relationSyntax = `as in "c resdom relation 1 2 5 : 100 010 001"`

// readRelation reads a scope, a colon, and the accepted selections. The scope's
// range is checked at the end, since the header may come later.
func (r *graphReader) readRelation() {
	scope, selections, found := bytes.Cut(r.Rest, []byte(":"))
	if !found {
		r.Fail("a relation needs a colon between its scope and its selections, %s", relationSyntax)
		return
	}
	var relation instance.Relation
	for r.Rest = scope; r.More(); {
		relation.Scope = scan.Append(r.Scanner, relation.Scope, int32(r.Integer("a vertex", 1, graph.MaxVertices)-1), 4)
	}
	sorted := slices.Sorted(slices.Values(relation.Scope))
	for i := 1; i < len(sorted); i++ {
		if sorted[i] == sorted[i-1] {
			r.Fail("vertex %d is in the relation's scope twice", sorted[i]+1)
		}
	}
	if len(sorted) == 0 {
		r.Fail("a relation needs a vertex before its colon, %s", relationSyntax)
	}
	for r.Rest = selections; r.More(); {
		word := r.Word()
		if len(word) != len(sorted) || len(bytes.Trim(word, "01")) > 0 {
			r.Fail("the selection %.40q must be one digit, 0 or 1, for each of the scope's %d vertices",
				word, len(sorted))
		} else if r.Reserve(int64(len(word)) + 48) {
			accepted := make([]bool, len(word))
			for i, digit := range word {
				accepted[i] = digit == '1'
			}
			relation.Accepted = append(relation.Accepted, accepted)
		}
	}
	if r.Reserve(128) {
		r.file.Relations, r.relationLines = append(r.file.Relations, relation), append(r.relationLines, r.Line)
	}
}

func (r *graphReader) checkScopes() {
	for i, relation := range r.file.Relations {
		if last := int(slices.Max(relation.Scope)) + 1; last > r.vertices {
			r.FailAt(r.relationLines[i], "a vertex must be in 1..%d, not %d", r.vertices, last)
		}
	}
}

func (p printer) relation(relation instance.Relation) {
	p.WriteString("c resdom relation ")
	for _, v := range relation.Scope {
		p.Write(append(strconv.AppendInt(p.AvailableBuffer(), int64(v)+1, 10), ' '))
	}
	p.WriteByte(':')
	for _, accepted := range relation.Accepted {
		p.WriteByte(' ')
		for _, selected := range accepted {
			digit := byte('0')
			if selected {
				digit = '1'
			}
			p.WriteByte(digit)
		}
	}
	p.WriteByte('\n')
}
