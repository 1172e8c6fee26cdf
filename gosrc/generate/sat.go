package generate

import (
	"context"
	"fmt"
	"math"
	"slices"

	"resdom/gosrc/graph"
	"resdom/gosrc/instance"
)

// cleanClauses returns the clauses without repeated literals, and the variables that
// the graph needs. An empty clause has no gadget, so it becomes x and not x.
func cleanClauses(f *Formula) (clauses [][]int32, variables int, err error) {
	variables = f.Variables
	if variables < 0 || variables > graph.MaxVertices {
		return nil, 0, fmt.Errorf("the number of variables, %d, is not between 0 and %d", variables, graph.MaxVertices)
	}
	for i, clause := range f.Clauses {
		for _, literal := range clause {
			if literal == 0 || int(literal) > f.Variables || -int(literal) > f.Variables {
				return nil, 0, fmt.Errorf("clause %d: the literal %d is not one of the %d variables or its negation",
					i+1, literal, f.Variables)
			}
		}
		if len(clause) == 0 {
			clauses = append(clauses, []int32{1}, []int32{-1})
			variables = max(1, variables)
		} else {
			clauses = append(clauses, slices.Compact(slices.Sorted(slices.Values(clause))))
		}
	}
	return clauses, variables, nil
}

// SAT returns an instance of lights-out or all-off that has a solution within
// the budget exactly when the formula is satisfiable. With n variables and
// clauses of up to k literals, the width is at most n + k + 2^k for lights-out
// and n + k + 1 for all-off.
func SAT(ctx context.Context, f *Formula, problem string, limit int64) (*Construction, error) {
	reflexive := problem == "lights-out"
	if !reflexive && problem != "all-off" {
		return nil, fmt.Errorf("a formula reduces to lights-out or all-off, not to %.60q", problem)
	}
	named, err := instance.LookUp(problem)
	if err != nil {
		return nil, err
	}
	clauses, variables, err := cleanClauses(f)
	if err != nil {
		return nil, err
	}
	estimate := size{vertices: 3, edges: 2}.plus(size{vertices: 3, edges: 2}, float64(variables))
	for _, clause := range clauses {
		k := float64(len(clause))
		subsets := math.Exp2(k) - 1
		estimate = estimate.plus(size{vertices: k + 1 + subsets, edges: 2*k + subsets*(k/2+1)}, 1)
		if reflexive {
			estimate.edges += cliqueSize(subsets).edges
		}
	}
	return build(ctx, estimate, limit, func(b *builder) *Construction {
		c := &Construction{Instance: instance.Instance{Sigma: named.Sigma, Rho: named.Rho}}
		truths := b.reserve(variables)
		for i := range f.Variables {
			c.Readouts = append(c.Readouts, truths[i:i+1])
		}
		if reflexive {
			c.Budget = b.reflexiveAllOff(truths, clauses)
		} else {
			c.Budget = b.allOff(truths, clauses)
		}
		return c
	})
}

// reflexiveAllOff returns the budget: one vertex of each gadget.
func (b *builder) reflexiveAllOff(truths []int32, clauses [][]int32) int {
	negation := b.vertex()
	b.join(negation, b.vertices(2)...)
	for _, truth := range truths {
		b.step()
		b.join(truth, b.vertex())
	}
	for _, clause := range clauses {
		b.step()
		literals := b.literals(clause, truths, negation)
		for subset, v := range b.clique(1<<len(clause) - 1) {
			b.joinSubset(v, literals, subset)
		}
	}
	return len(truths) + len(clauses) + 1
}

// allOff returns the budget: two vertices of each gadget.
func (b *builder) allOff(truths []int32, clauses [][]int32) int {
	for _, truth := range truths {
		b.step()
		b.join(b.vertex(), truth, b.vertex())
	}
	for _, clause := range clauses {
		b.step()
		happy := b.vertex()
		literals := b.literals(clause, truths, happy)
		for subset := range 1<<len(clause) - 1 {
			b.step()
			v := b.vertex()
			b.join(v, happy)
			b.joinSubset(v, literals, subset)
		}
	}
	return 2*len(truths) + 2*len(clauses)
}

// literals adds a vertex for each literal. It sees an odd number of selected
// vertices outside its clause's subsets exactly when the literal is true.
func (b *builder) literals(clause, truths []int32, negation int32) []int32 {
	vertices := b.vertices(len(clause))
	for i, literal := range clause {
		b.join(vertices[i], truths[max(literal, -literal)-1])
		if literal < 0 {
			b.join(vertices[i], negation)
		}
	}
	return vertices
}

// joinSubset joins v to the literals that it stands for being false: never all of them.
func (b *builder) joinSubset(v int32, literals []int32, subset int) {
	for i, literal := range literals {
		if subset>>i&1 != 0 {
			b.join(v, literal)
		}
	}
}
