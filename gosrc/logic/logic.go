// Package logic holds formulas and constraint problems: what package format
// reads, and package generate reduces to domination.
package logic

import (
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
	outside := func(numbers []int32, limit int) int {
		return slices.IndexFunc(numbers, func(x int32) bool { return x < 0 || int(x) >= limit })
	}
	for i, c := range p.Constraints {
		if len(c.Scope) == 0 {
			return fmt.Errorf("constraints[%d].scope: it has no variable", i)
		}
		if at := outside(c.Scope, p.Variables); at >= 0 {
			return fmt.Errorf("constraints[%d].scope[%d]: %d is not one of the %d variables, counted from 0", i, at, c.Scope[at], p.Variables)
		}
		for k, values := range c.Accept {
			if len(values) != len(c.Scope) {
				return fmt.Errorf("constraints[%d].accept[%d]: it has %d values for a scope of %d", i, k, len(values), len(c.Scope))
			}
			if at := outside(values, p.Domain); at >= 0 {
				return fmt.Errorf("constraints[%d].accept[%d][%d]: %d is not between 0 and %d", i, k, at, values[at], p.Domain-1)
			}
		}
	}
	return nil
}
