package solve

import (
	"slices"

	queries "resdom/gosrc/internal/query"

	"resdom/gosrc/graph"
	"resdom/gosrc/instance"
	"resdom/gosrc/internal/model"
)

// conflict explains an infeasible problem. The verdict stands without it, so a limit only costs the explanation.
func (j *job) conflict(p *problem, certificate *instance.Certificate) (c *Conflict) {
	in, n := p.in, int32(p.in.Graph.Order())
	if vertices := clash(in); vertices != nil {
		return &Conflict{Vertices: vertices}
	}
	if i := slices.IndexFunc(in.Hyperedges, func(members []int32) bool { return len(members) == 0 }); i >= 0 {
		return &Conflict{Hyperedges: []int32{int32(i)}}
	}
	if in.Shape == instance.VertexCover || in.Shape == instance.Clique {
		return nil
	}
	// A certificate is a basic solution of the dual, so any fewer of its equations are independent. Mod 2 those then hold.
	if certificate != nil && certificate.Modulus == 2 && p.question.Size == nil && in.Plain() && len(certificate.Vertices) <= queries.LargestConflict {
		return &Conflict{Vertices: slices.Clone(certificate.Vertices)}
	}
	var rows []int32
	_ = j.Memory.Attempt(func() {
		// Without costs, a vertex with a penalty asks nothing, and each row keeps its number.
		hard := newProblem(in, Query{Size: p.question.Size})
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
		c.Hyperedges = append(c.Hyperedges, row-n)
	}
	return c
}

// clash returns one vertex or two whose choices rule out every solution, or nil.
func clash(in *instance.Instance) []int32 {
	if v := slices.Index(in.Choices, instance.Include|instance.Exclude); v >= 0 {
		return []int32{int32(v)}
	}
	choice := map[instance.Shape]instance.Choices{instance.VertexCover: instance.Exclude, instance.Clique: instance.Include}[in.Shape]
	if choice == instance.Free {
		return nil
	}
	walker := graph.NewWalker(in.Graph)
	chosen := slices.DeleteFunc(model.Indices(len(in.Choices)), func(v int32) bool { return in.Choices[v] != choice })
	for _, v := range chosen {
		near := slices.DeleteFunc(slices.Clone(walker.Within(int(v), max(1, in.Distance))), func(u int32) bool { return in.Choices[u] != choice })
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
