package instance

import (
	"errors"
	"fmt"
	"slices"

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

// Instance is a graph with the conditions on its solutions. Every slice but
// Relations and Hyperedges is nil, for the default, or has one entry for each vertex.
type Instance struct {
	Graph      *graph.Graph
	Sigma, Rho Set
	Shifts     []int64   // default 0
	Weights    []int64   // default 1
	Choices    []Choices // default Free

	Relations []Relation

	SigmaAt, RhoAt []*Set // a vertex's own set; default nil, for Sigma and Rho

	Shape      Shape
	Distance   int       // a vertex counts all others that reach it in this many steps; 0 stands for 1
	Penalties  []int64   // default NoPenalty
	Hyperedges [][]int32 // a solution holds a vertex of each, as a hitting set does
}

// Plain reports whether the sets, on the graph as it is, are all the conditions but the choices.
func (in *Instance) Plain() bool { return len(in.Relations) == 0 && in.Classic() }

// Classic reports whether the instance has no shape, distance, penalty or hyperedge.
func (in *Instance) Classic() bool {
	return in.Shape == AnyShape && in.Distance <= 1 && in.Penalties == nil && len(in.Hyperedges) == 0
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
	return sigma, rho, in.Uniform() && sigmaOK && rhoOK && sigma.Modulus == rho.Modulus && rho.Modulus >= 2
}

// Validate returns an error if the instance is malformed or past a limit.
func (in *Instance) Validate() error {
	if in.Graph == nil {
		return errors.New("the instance has no graph")
	}
	n := in.Graph.Order()
	if in.Shifts != nil && len(in.Shifts) != n || in.Weights != nil && len(in.Weights) != n ||
		in.Choices != nil && len(in.Choices) != n || in.SigmaAt != nil && len(in.SigmaAt) != n || in.RhoAt != nil && len(in.RhoAt) != n ||
		in.Penalties != nil && len(in.Penalties) != n {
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
	for i, members := range in.Hyperedges {
		if slices.ContainsFunc(members, func(v int32) bool { return v < 0 || int(v) >= n }) {
			return fmt.Errorf("set %d is not within the %d vertices", i+1, n)
		}
	}
	for i := range in.Relations {
		if err := in.Relations[i].validate(n); err != nil {
			return fmt.Errorf("relation %d: %w", i+1, err)
		}
	}
	return in.validateShape()
}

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
