package protocol

import (
	"cmp"
	"errors"

	"resdom/gosrc/instance"
)

// constraints reads the instance's constraints, a required size and sets to hit among them:
//
//	constraints, constraints_sizes   a row of vertices for each
//	coefficients                     int64, one for each of those vertices; left out if all are 1
//	allowed_at                       for each, the place of its set in the header's "allowed_sets"
func (r *request) constraints() ([]instance.Constraint, error) {
	rows, rowsErr := unpackRows(r.parts, "constraints")
	coefficients, coefficientsErr := unpack[int64](r.parts, "coefficients")
	places, placesErr := unpack[int32](r.parts, "allowed_at")
	if err := cmp.Or(rowsErr, coefficientsErr, placesErr); err != nil {
		return nil, err
	}
	terms := len(r.parts["constraints"]) / 4
	if len(places) != len(rows) || len(coefficients) != 0 && len(coefficients) != terms {
		return nil, errors.New("each constraint needs a set, and each of its vertices a coefficient")
	}
	sets := make([]instance.Set, len(r.AllowedSets))
	for i, terms := range r.AllowedSets {
		set, err := parseSet("a constraint's set", terms)
		if err != nil {
			return nil, err
		}
		sets[i] = set
	}
	constraints := make([]instance.Constraint, len(rows))
	for i, vertices := range rows {
		if places[i] < 0 || int(places[i]) >= len(sets) {
			return nil, errors.New("a constraint names a set that the header lacks")
		}
		constraints[i] = instance.Constraint{Vertices: vertices, Allowed: &sets[places[i]]}
		if len(coefficients) > 0 {
			constraints[i].Coefficients, coefficients = coefficients[:len(vertices)], coefficients[len(vertices):]
		}
	}
	return constraints, nil
}
