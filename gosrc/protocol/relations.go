package protocol

import (
	"cmp"
	"errors"

	"resdom/gosrc/instance"
)

// Relations travel as three parts: the rows "scopes", the number of accepted
// selections of each in "accepted_counts", and all those selections in
// "accepted", a byte for each vertex of the scope.

func (m message) relations() ([]instance.Relation, error) {
	scopes, scopesErr := unpackRows(m, "scopes")
	counts, countsErr := unpack[int32](m, "accepted_counts")
	if err := cmp.Or(scopesErr, countsErr); err != nil {
		return nil, err
	}
	cells := make([]bool, len(m["accepted"]))
	for i, cell := range m["accepted"] {
		cells[i] = cell != 0
	}
	var relations []instance.Relation
	for i, scope := range scopes {
		if len(counts) != len(scopes) || counts[i] < 0 || int(counts[i])*max(1, len(scope)) > len(cells) {
			return nil, errors.New("the relations' parts do not agree")
		}
		r := instance.Relation{Scope: scope}
		for range counts[i] {
			r.Accepted = append(r.Accepted, cells[:len(scope)])
			cells = cells[len(scope):]
		}
		relations = append(relations, r)
	}
	return relations, nil
}

func (m message) putRelations(relations []instance.Relation) {
	scopes, counts, cells := make([][]int32, len(relations)), make([]int32, len(relations)), []byte{}
	for i, r := range relations {
		scopes[i], counts[i] = r.Scope, int32(len(r.Accepted))
		for _, accepted := range r.Accepted {
			for _, selected := range accepted {
				cells = append(cells, bit(selected))
			}
		}
	}
	m.putRows("scopes", scopes)
	m["accepted_counts"], m["accepted"] = pack(counts), cells
}
