// Package logic holds formulas and constraint problems: what package format
// reads, and package generate reduces to domination.
package logic

import (
	"errors"
	"fmt"
	"slices"

	"resdom/gosrc/graph"
	"resdom/gosrc/instance"
)

// Formula is in conjunctive normal form. The literal k is variable k, counted
// from 1, and -k is its negation.
type Formula struct {
	Variables int
	Clauses   [][]int32
}

// Problem is a constraint problem. Variables and values are counted from 0.
type Problem struct {
	Domain      int
	Variables   int
	Constraints []Constraint
}

// Constraint lists the values that its variables may take together.
type Constraint struct {
	Scope  []int32
	Accept [][]int32
}

// Validate returns an error that names the first faulty field, as a path into the JSON form.
func (p *Problem) Validate() error {
	if p.Domain < 2 || p.Domain > instance.MaxModulus {
		return fmt.Errorf("domain: %d is not between 2 and %d", p.Domain, instance.MaxModulus)
	}
	if p.Variables < 0 || p.Variables > graph.MaxVertices {
		return fmt.Errorf("variables: %d is not between 0 and %d", p.Variables, graph.MaxVertices)
	}
	for i, c := range p.Constraints {
		if err := p.checkConstraint(c); err != nil {
			return fmt.Errorf("constraints[%d].%w", i, err)
		}
	}
	return nil
}

// checkConstraint returns an error that starts with the path of the faulty field within the constraint.
func (p *Problem) checkConstraint(c Constraint) error {
	if len(c.Scope) == 0 {
		return errors.New("scope: it has no variable")
	}
	if at := firstOutside(c.Scope, p.Variables); at >= 0 {
		return fmt.Errorf("scope[%d]: %d is not one of the %d variables, counted from 0", at, c.Scope[at], p.Variables)
	}
	for k, values := range c.Accept {
		if len(values) != len(c.Scope) {
			return fmt.Errorf("accept[%d]: it has %d values for a scope of %d", k, len(values), len(c.Scope))
		}
		if at := firstOutside(values, p.Domain); at >= 0 {
			return fmt.Errorf("accept[%d][%d]: %d is not between 0 and %d", k, at, values[at], p.Domain-1)
		}
	}
	return nil
}

// firstOutside returns the index of the first number that is not in 0..limit-1, or -1.
func firstOutside(numbers []int32, limit int) int {
	return slices.IndexFunc(numbers, func(x int32) bool { return x < 0 || int(x) >= limit })
}
