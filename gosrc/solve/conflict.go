package solve

import (
	"slices"

	"resdom/gosrc/graph"
	"resdom/gosrc/instance"
	"resdom/gosrc/internal/model"
	"resdom/gosrc/internal/query"
)

// conflict explains an infeasible problem. The verdict stands without it, so a limit only costs the explanation.
func (j *job) conflict(p *problem, certificate *instance.Certificate) *Conflict {
	const few = 30 // conditions, which then say more than that the size is to blame
	if vertices := clash(p.in); vertices != nil {
		return &Conflict{Vertices: vertices}
	}
	sides := sideConstraints(p.in)
	guilty := sides
	_ = j.Memory.Attempt(func() { guilty = j.blame(p.in, sides) })
	_, size := p.in.ExactSize()
	sizeAlone := slices.Equal(guilty, []int32{int32(size)})
	if len(guilty) > 0 && !sizeAlone {
		return &Conflict{Constraints: guilty, InForce: true}
	}
	others := slices.DeleteFunc(slices.Clone(sides), func(i int32) bool { return int(i) == size })
	c := j.conditionsInConflict(lifting(p.in, others), certificate)
	if sizeAlone && (c == nil || len(c.Vertices)+len(c.Constraints) > few) {
		return &Conflict{Constraints: guilty, InForce: true}
	}
	return c
}

// conditionsInConflict returns vertices and sets to hit whose conditions cannot hold beside any exact size, or nil.
func (j *job) conditionsInConflict(in *instance.Instance, certificate *instance.Certificate) (c *Conflict) {
	n := int32(in.Graph.Order())
	if i := slices.IndexFunc(in.Constraints, model.Hopeless); i >= 0 {
		return &Conflict{Constraints: []int32{int32(i)}}
	}
	if in.Shape.Pairwise() {
		return nil
	}
	// A certificate is a basic solution of the dual, so any fewer of its equations are independent. Mod 2 those hold.
	minimal := certificate != nil && certificate.Modulus == 2 && in.Plain()
	if minimal && len(certificate.Vertices) <= query.LargestConflict {
		return &Conflict{Vertices: slices.Clone(certificate.Vertices)}
	}
	var rows []int32
	_ = j.Memory.Attempt(func() {
		// Without costs, a vertex with a penalty asks nothing, and each row keeps its number.
		hard := newProblem(in.WithObjective(instance.Any))
		whole := model.Whole(in, hard.question, j.Memory)
		var suspects []int32
		if certificate != nil {
			suspects = certificate.Vertices
		}
		j.Conflict(whole, in.Choices, suspects, &rows)
	})
	if len(rows) == 0 {
		return nil
	}
	slices.Sort(rows)
	at, _ := slices.BinarySearch(rows, n)
	c = &Conflict{Vertices: rows[:at]}
	for _, row := range rows[at:] {
		c.Constraints = append(c.Constraints, model.ConstraintOf(in, row))
	}
	return c
}

// clash returns one vertex or two whose choices rule out every solution, or nil.
func clash(in *instance.Instance) []int32 {
	if v := slices.Index(in.Choices, instance.Include|instance.Exclude); v >= 0 {
		return []int32{int32(v)}
	}
	if !in.Shape.Pairwise() {
		return nil
	}
	// Two excluded vertices of a cover must not be joined, and two included ones of a clique must be.
	choice := model.Only(in.Shape == instance.Clique)
	other := func(v int32) bool { return in.Choices[v] != choice }
	walker := graph.NewWalker(in.Graph)
	chosen := slices.DeleteFunc(model.Indices(len(in.Choices)), other)
	for _, v := range chosen {
		near := slices.DeleteFunc(slices.Clone(walker.Within(int(v), max(1, in.Distance))), other)
		if in.Shape == instance.VertexCover && len(near) > 0 {
			return []int32{min(v, near[0]), max(v, near[0])}
		}
		if in.Shape == instance.Clique && len(near) < len(chosen)-1 {
			u := chosen[slices.IndexFunc(chosen, func(u int32) bool { return u != v && !slices.Contains(near, u) })]
			return []int32{min(u, v), max(u, v)}
		}
	}
	return nil
}
