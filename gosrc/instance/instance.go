package instance

import (
	"cmp"
	"errors"
	"fmt"

	"resdom/gosrc/graph"
)

// MaxTotalWeight bounds the sum of the weights' magnitudes, so that no sum overflows.
const MaxTotalWeight = 1 << 62

// Choices is the set of selections that a vertex is allowed, written as the
// ones it is denied so that the zero value allows both. Include|Exclude allows
// neither, and makes the instance infeasible.
type Choices uint8

const (
	Free    Choices = 0
	Include Choices = 1 // may not be unselected
	Exclude Choices = 2 // may not be selected
)

// Allows reports whether the vertex may have this selection.
func (c Choices) Allows(selected bool) bool {
	if selected {
		return c&Exclude == 0
	}
	return c&Include == 0
}

// Instance is a graph, the conditions on its solutions, and which of those are best. New makes one for a named
// problem. Each slice but Constraints and Relations is nil, for the default, or has one entry for each vertex.
type Instance struct {
	Graph      *graph.Graph
	Sigma, Rho Set
	Shape      Shape
	Objective  Objective // "" stands for Min

	Weights   []int64   // default 1
	Shifts    []int64   // default 0
	Choices   []Choices // default Free
	Penalties []int64   // default NoPenalty

	SigmaAt, RhoAt []*Set // a vertex's own set; default nil, for Sigma and Rho
	Distance       int    // a vertex counts all others that reach it in this many steps; 0 stands for 1

	Constraints []Constraint
	Relations   []Relation

	// Minimal keeps only the solutions from which no one vertex can be dropped without breaking a vertex's sets, the
	// shape or a demand. The choices, the relations and all other constraints then filter those.
	Minimal bool

	// ZeroInjection, unless nil, says which vertices pass observation on under the shape Power.
	ZeroInjection []bool
}

// New returns a named problem on a graph, with the problem's own objective. Names are as for LookUp.
func New(g *graph.Graph, name string) (*Instance, error) {
	problem, err := LookUp(name)
	if err != nil {
		return nil, err
	}
	return problem.On(g), nil
}

// WithObjective returns a copy of the instance that has another objective. The two share their slices.
func (in *Instance) WithObjective(objective Objective) *Instance {
	other := *in
	other.Objective = objective
	return &other
}

// Plain reports whether the sets, on the graph as it is, are all the conditions but the choices.
func (in *Instance) Plain() bool {
	return in.Classic() && len(in.Constraints) == 0 && len(in.Relations) == 0
}

// Classic reports whether each vertex must keep its sets, as the paper defines them: there is no shape, distance or
// penalty, and a solution need not be minimal.
func (in *Instance) Classic() bool {
	return in.Shape == AnyShape && in.Distance <= 1 && in.Penalties == nil && !in.Minimal
}

// Shift returns what is added to v's count.
func (in *Instance) Shift(v int) int64 {
	if in.Shifts == nil {
		return 0
	}
	return in.Shifts[v]
}

// Weight returns v's weight.
func (in *Instance) Weight(v int) int64 {
	if in.Weights == nil {
		return 1
	}
	return in.Weights[v]
}

// Choice returns the selections that v is allowed.
func (in *Instance) Choice(v int) Choices {
	if in.Choices == nil {
		return Free
	}
	return in.Choices[v]
}

// Allowed returns σ for a selected vertex and ρ for any other.
func (in *Instance) Allowed(selected bool) Set {
	if selected {
		return in.Sigma
	}
	return in.Rho
}

// AllowedAt is Allowed for one vertex, which may have sets of its own. The set must not be changed.
func (in *Instance) AllowedAt(v int, selected bool) *Set {
	own, shared := in.RhoAt, &in.Rho
	if selected {
		own, shared = in.SigmaAt, &in.Sigma
	}
	if own != nil && own[v] != nil {
		return own[v]
	}
	return shared
}

// Uniform reports whether all vertices share Sigma and Rho.
func (in *Instance) Uniform() bool { return in.SigmaAt == nil && in.RhoAt == nil }

// Residues returns σ and ρ as classes, if all vertices share them, both are one
// class of the same modulus, and that modulus is at least 2.
func (in *Instance) Residues() (sigma, rho Class, ok bool) {
	sigma, sigmaOK := in.Sigma.Class()
	rho, rhoOK := in.Rho.Class()
	oneModulus := sigma.Modulus == rho.Modulus && rho.Modulus >= 2
	return sigma, rho, in.Uniform() && sigmaOK && rhoOK && oneModulus
}

// Validate returns an error if the instance is malformed or past a limit.
func (in *Instance) Validate() error {
	if in.Graph == nil {
		return errors.New("the instance has no graph")
	}
	if _, err := ParseObjective(string(cmp.Or(in.Objective, Min))); err != nil {
		return err
	}
	n := in.Graph.Order()
	numbersFit := fits(in.Shifts, n) && fits(in.Weights, n) && fits(in.Penalties, n)
	setsFit := fits(in.SigmaAt, n) && fits(in.RhoAt, n)
	if !numbersFit || !setsFit || !fits(in.Choices, n) {
		return fmt.Errorf("shifts, weights, penalties, choices and sets need one entry for each of the %d vertices", n)
	}
	for _, shift := range in.Shifts {
		if shift < -MaxNumber || shift > MaxNumber {
			return fmt.Errorf("the shift %d is past the limit of ±%d", shift, MaxNumber)
		}
	}
	if err := in.CheckTotalWeight(); err != nil {
		return err
	}
	if in.Distance < 0 {
		return fmt.Errorf("the distance %d is negative", in.Distance)
	}
	for i := range in.Constraints {
		if err := in.Constraints[i].validate(n); err != nil {
			return fmt.Errorf("constraint %d: %w", i+1, err)
		}
	}
	for i := range in.Relations {
		if err := in.Relations[i].validate(n); err != nil {
			return fmt.Errorf("relation %d: %w", i+1, err)
		}
	}
	if err := in.validateShape(); err != nil {
		return err
	}
	return in.validateMinimal()
}

// fits reports whether a slice is nil, or has an entry for each of n vertices.
func fits[T any](entries []T, n int) bool { return entries == nil || len(entries) == n }

// CheckTotalWeight returns an error if a penalty is negative, or the weights and penalties are too large.
func (in *Instance) CheckTotalWeight() error {
	room := int64(MaxTotalWeight)
	for _, weight := range in.Weights {
		if weight < -room || weight > room {
			return errors.New("the weights' magnitudes add up to more than the limit of 2^62")
		}
		room -= max(weight, -weight)
	}
	if in.Weights == nil {
		room -= int64(in.Graph.Order())
	}
	for _, penalty := range in.Penalties {
		if penalty < NoPenalty {
			return fmt.Errorf("the penalty %d is negative", penalty)
		} else if penalty > room {
			return errors.New("the weights' magnitudes and the penalties add up to more than the limit of 2^62")
		}
		room -= max(penalty, 0)
	}
	return nil
}
