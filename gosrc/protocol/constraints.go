package protocol

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"strings"

	"resdom/gosrc/format"
	"resdom/gosrc/instance"
	"resdom/gosrc/solve"
	"resdom/gosrc/weights"
)

// An instance's constraints are the sets to hit, in the rows "hits", and then the sums, a required size among them.
// A sum has its vertices in the rows "sums", and the rest in the header's "sums".
type sumFields struct {
	Name         string          `json:"name"`         // for errors
	Tag          json.RawMessage `json:"tag"`          // the host's own, which a conflict gives back
	Coefficients *string         `json:"coefficients"` // as in "weight_texts"; left out if all are 1
	Allowed      *string         `json:"allowed"`      // left out for the empty set
}

// constraints reads the instance's constraints.
func (r *request) constraints() ([]instance.Constraint, error) {
	hits, hitsErr := unpackRows(r.parts, "hits")
	sums, sumsErr := r.sums()
	if err := cmp.Or(hitsErr, sumsErr); err != nil {
		return nil, err
	}
	constraints := instance.HitEach(hits)
	for i, sum := range sums {
		if r.Sums[i].Allowed == nil {
			constraints = append(constraints, instance.Constraint{Allowed: &instance.Set{}})
			continue
		}
		constraint, err := sum.Constraint()
		if err != nil {
			return nil, fmt.Errorf("%s: %w", r.Sums[i].Name, err)
		}
		constraints = append(constraints, constraint)
	}
	return constraints, nil
}

// sums returns the sums in the numbers that they came in.
func (r *request) sums() ([]weights.Sum, error) {
	rows, err := unpackRows(r.parts, "sums")
	if err != nil {
		return nil, err
	}
	if len(rows) != len(r.Sums) {
		return nil, errors.New("each sum needs a row of vertices")
	}
	sums := make([]weights.Sum, len(rows))
	for i, fields := range r.Sums {
		sums[i] = weights.Sum{Vertices: rows[i], Floats: true}
		if fields.Coefficients != nil {
			sums[i].Coefficients = strings.Fields(*fields.Coefficients)
		}
		if fields.Allowed != nil {
			sums[i].Allowed = *fields.Allowed
		}
	}
	return sums, nil
}

// writtenSums returns the sums as a file holds them.
func (r *request) writtenSums() ([]format.Constraint, error) {
	sums, err := r.sums()
	var constraints []format.Constraint
	for i, sum := range sums {
		if r.Sums[i].Allowed == nil {
			return nil, fmt.Errorf("the set of %s is empty, which a file cannot say", r.Sums[i].Name)
		}
		written := format.Constraint{Vertices: sum.Vertices, Coefficients: sum.Coefficients, Allowed: sum.Allowed}
		if err := written.Check(len(r.parts["successors_sizes"]) / 4); err != nil {
			return nil, fmt.Errorf("%s: %w", r.Sums[i].Name, err)
		}
		constraints = append(constraints, written)
	}
	return constraints, err
}

// sumAt returns the place among the sums of one of the instance's constraints, which is negative for a set to hit.
func (r *request) sumAt(constraint int) int { return constraint - len(r.parts["hits_sizes"])/4 }

// putConflict replies with a conflict's vertices, its sets to hit, and as "blamed" the tags of its sums.
func (r *request) putConflict(conflict *solve.Conflict, out *reply) {
	var sets []int32
	var blamed []json.RawMessage
	for _, constraint := range conflict.Constraints {
		if place := r.sumAt(int(constraint)); place >= 0 {
			blamed = append(blamed, r.Sums[place].Tag)
		} else {
			sets = append(sets, constraint)
		}
	}
	out.parts["conflict"], out.parts["conflict_sets"] = pack(conflict.Vertices), pack(sets)
	out.fields["blamed"] = blamed
}
