package generate

import (
	"context"
	"fmt"
	"slices"

	"resdom/gosrc/instance"
)

// distinct returns the constraint with each variable once. A row that gives one variable two values is dropped.
func distinct(c Constraint) Constraint {
	var d Constraint
	places := map[int32]int{}
	for _, variable := range c.Scope {
		if _, known := places[variable]; !known {
			places[variable] = len(d.Scope)
			d.Scope = append(d.Scope, variable)
		}
	}
	for _, values := range c.Accept {
		merged, agree := slices.Repeat([]int32{-1}, len(d.Scope)), true
		for i, variable := range c.Scope {
			value := &merged[places[variable]]
			agree = agree && (*value < 0 || *value == values[i])
			*value = values[i]
		}
		if agree {
			d.Accept = append(d.Accept, merged)
		}
	}
	return d
}

// CSP returns an instance with relations that has a solution exactly when the
// problem does. Its domain must be the sets' modulus m.
//
// It is a grid of information vertices, a row for each variable and a column for
// each constraint. Each is unselected, and has a manager's block of m - 1
// provider portals on either side. The number selected on its left is the
// variable's value, and its own condition fixes the number on its right. A
// consistency relation hands that on to the next column.
//
// With n variables, scopes of up to q and providers of b vertices, the width is
// less than n + (q + 2)(m - 1) + b + 1.
func CSP(ctx context.Context, problem *Problem, sigma, rho instance.Set, limit int64) (*Construction, error) {
	p, err := newPair(sigma, rho)
	if err != nil {
		return nil, err
	}
	if err := problem.Validate(); err != nil {
		return nil, err
	}
	if problem.Domain != p.m {
		return nil, fmt.Errorf("the domain is %d and the modulus is %d, but they must be equal", problem.Domain, p.m)
	}
	columns, portals := max(1, len(problem.Constraints)), float64(p.m-1)
	cell := size{vertices: 1, edges: 2 * portals, cells: 2*portals + 16}.plus(p.providerSize(), 2*portals)
	estimate := size{cells: 5 * portals * float64(p.m)}.plus(cell, float64(problem.Variables)*float64(columns))
	for _, c := range problem.Constraints {
		estimate.cells += float64(len(c.Accept)) * (4 + float64(len(c.Scope))*portals)
	}
	return build(ctx, estimate, limit, func(b *builder) *Construction {
		c := &Construction{Instance: instance.Instance{Sigma: sigma, Rho: rho}, Budget: NoBudget}
		informations := make([]int32, problem.Variables) // of the column before
		first, between, last := p.consistency(false, true), p.consistency(true, true), p.consistency(true, false)
		for column := range columns {
			lefts := make([][]int32, problem.Variables)
			for row := range lefts {
				var scope []int32
				accepted := first
				if column > 0 {
					scope, accepted = b.block(p, informations[row]), between
				}
				informations[row] = b.reserve(1)[0]
				lefts[row] = b.block(p, informations[row])
				b.relate(append(append(scope, lefts[row]...), informations[row]), accepted)
			}
			if column < len(problem.Constraints) {
				b.constrain(p, distinct(problem.Constraints[column]), lefts)
			}
			if column == 0 {
				c.Readouts = lefts
			}
		}
		for _, information := range informations {
			b.relate(b.block(p, information), last)
		}
		return c
	})
}

// block adds a manager's block to an information vertex, and returns its portals.
func (b *builder) block(p pair, information int32) []int32 {
	portals := make([]int32, p.m-1)
	for i := range portals {
		portals[i] = b.provider(p)
		b.join(information, portals[i])
	}
	return portals
}

// appendCount appends a block's one accepted selection of this many portals: the first ones.
func (p pair) appendCount(row []bool, count int) []bool {
	for i := range p.m - 1 {
		row = append(row, i < count)
	}
	return row
}

// consistency returns a row for each value: the right block of one column, then
// the left block and the information vertex of the next.
func (p pair) consistency(right, left bool) [][]bool {
	rows := make([][]bool, p.m)
	for value := range rows {
		if right {
			rows[value] = p.appendCount(nil, (p.r-value+p.m)%p.m)
		}
		if left {
			rows[value] = append(p.appendCount(rows[value], value), false)
		}
	}
	return rows
}

func (b *builder) constrain(p pair, c Constraint, lefts [][]int32) {
	var scope []int32
	for _, variable := range c.Scope {
		scope = append(scope, lefts[variable]...)
	}
	rows := make([][]bool, len(c.Accept))
	for i, values := range c.Accept {
		for _, value := range values {
			rows[i] = p.appendCount(rows[i], int(value))
		}
	}
	b.relate(scope, rows)
}
