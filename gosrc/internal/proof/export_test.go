package proof

import (
	"resdom/gosrc/instance"
	"resdom/gosrc/internal/budget"
)

// The oracle imports this package, so the tests that use it see the inside through these.
var (
	Normalised = Constraint.normalised
	Negated    = Constraint.negated
	Saturated  = Constraint.saturated
	AtMost     = atMost
)

// Encoded is an OPB file's contents.
type Encoded struct {
	Variables   int
	Names       []string // of those that are no vertices
	Objective   []Term
	Constraints []Constraint // normalised
}

// Encode returns what the OPB file of an instance holds.
func Encode(in *instance.Instance, memory *budget.Budget) (file Encoded) {
	e := &encoder{Problem: &Problem{Instance: in}, memory: memory}
	e.state = func(c Constraint, equal bool) {
		file.Constraints = append(file.Constraints, c.normalised())
		if equal {
			file.Constraints = append(file.Constraints, atMost(c.Terms, c.Least).normalised())
		}
	}
	file.Objective = e.objective()
	e.constraints()
	file.Names = e.names.others
	file.Variables = int(e.names.vertices) + len(file.Names)
	return file
}

// Values returns what a proof's conclusion gives all variables, for a solution.
func Values(in *instance.Instance, selected []bool, memory *budget.Budget) []bool {
	e := &encoder{Problem: &Problem{Instance: in}, memory: memory, values: append([]bool{}, selected...)}
	e.objective()
	e.constraints()
	return e.values
}
