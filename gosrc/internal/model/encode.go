package model

import (
	"math"
	"slices"

	"resdom/gosrc/graph"
	"resdom/gosrc/instance"
	"resdom/gosrc/internal/budget"
)

// Question is what an instance is encoded for.
type Question struct {
	Costs     []int64 // of the vertices
	Penalties []int64 // as costs, or instance.NoPenalty; nil if the instance has none
	BySize    bool    // the number of selected variables must tell that of the vertices
	Provable  bool    // each variable for a penalty must mean one thing in every solution
	Tabled    bool    // tables are likely to answer, so a row should need few states
	Dense     float64 // a clique in a graph with this share of all pairs is stated by conflicts
	ByRoots   bool    // a sparse clique may keep its graph beside a few further rows, as only a best solution is sought

	Extend func(*Extension) // if set, adds what the instance leaves unsaid
}

// Encoding is an instance as a model. Variable v stands for vertex v, and later ones are helpers.
type Encoding struct {
	Rest    Part               // what the choices leave; without a Model if they or the size allow no selection
	Costs   []int64            // of all variables
	Choices []instance.Choices // of all variables, or nil
	Offset  int64              // the instance's cost, less that of all variables
	Sized   bool               // the size is asked of all variables, and not only of some

	vertices int
	inverted bool // a variable is selected if its vertex is not
	surplus  int  // selected variables that are no vertices
}

// Whole returns an instance's model before its choices are made. It is of no use for a vertex cover or a clique.
func Whole(in *instance.Instance, q Question, memory *budget.Budget) *Model {
	whole, _ := new(Encoding).compile(in, q, memory)
	return whole
}

// compile returns the whole model, and the graph at the instance's distance.
func (e *Encoding) compile(in *instance.Instance, q Question, memory *budget.Budget) (whole *Model, _ *graph.Graph) {
	e.vertices, e.Costs = in.Graph.Order(), q.Costs
	stated := *in
	if in.Distance > 1 {
		stated.Graph = power(in.Graph, in.Distance, memory)
	}
	for i := range in.Constraints {
		memory.Reserve(100 + 24*int64(len(in.Constraints[i].Vertices)))
	}
	switch in.Shape {
	case instance.VertexCover:
		e.invert(&stated)
	case instance.Clique:
		stated.Choices = beside(stated.Graph, in.Choices)
	}
	e.Choices = stated.Choices
	if in.Penalties == nil && q.Extend == nil {
		whole = Compile(&stated, e.Costs)
	} else {
		memory.Reserve(400*int64(e.vertices) + 48*int64(stated.Graph.Size()))
		whole = e.withHelpers(&stated, q, memory)
	}
	e.Sized = whole.Sized
	return whole, stated.Graph
}

// Encode returns the encoding of a valid instance, as package reduction has restated it.
func Encode(in *instance.Instance, q Question, memory *budget.Budget) *Encoding {
	e := &Encoding{}
	whole, g := e.compile(in, q, memory)
	if slices.Contains(e.Choices, instance.Include|instance.Exclude) || slices.ContainsFunc(in.Constraints, Hopeless) {
		return e
	}
	rest := whole.Restrict(e.Choices)
	if rest.Sized && rest.Size() < 0 {
		return e
	}
	if in.Shape == instance.Clique && q.Extend == nil {
		rest.Model = withClique(rest, g, q, memory)
	}
	e.Rest = rest
	return e
}

// Hopeless reports whether a constraint has no vertex, and needs one.
func Hopeless(c instance.Constraint) bool { return len(c.Vertices) == 0 && !c.Allowed.Contains(0) }

// Vertices returns the selection of the vertices that one of all variables stands for. It may use the room of a slice.
func (e *Encoding) Vertices(selected, room []bool) []bool {
	if !e.inverted {
		return selected[:e.vertices]
	}
	room = room[:0]
	for _, chosen := range selected[:min(len(selected), e.vertices)] {
		room = append(room, !chosen)
	}
	return room
}

// Choice returns what a choice for a vertex's variable means for the vertex.
func (e *Encoding) Choice(c instance.Choices) instance.Choices {
	if e.inverted {
		return c>>1 | c&1<<1 // Include and Exclude change places
	}
	return c
}

// Size returns the number of selected vertices from that of the variables.
func (e *Encoding) Size(variables int) int {
	if e.inverted {
		return e.vertices - (variables - e.surplus)
	}
	return variables - e.surplus
}

// invert restates a vertex cover as the independent set that it leaves.
func (e *Encoding) invert(in *instance.Instance) {
	e.inverted = true
	// A vertex costs c·(1−x) if x is its variable: a constant c, and −c for x.
	e.Costs = slices.Clone(e.Costs)
	for v, cost := range e.Costs {
		e.Costs[v] = -cost
		e.Offset += cost
	}
	in.Sigma = zero
	in.Choices = slices.Clone(in.Choices)
	in.Relations = slices.Clone(in.Relations)
	for v, choice := range in.Choices {
		in.Choices[v] = e.Choice(choice)
	}
	for i, relation := range in.Relations {
		in.Relations[i].Accepted = nil
		for _, accepted := range relation.Accepted {
			in.Relations[i].Accepted = append(in.Relations[i].Accepted, e.Vertices(accepted, nil))
		}
	}
	in.Constraints = slices.Clone(in.Constraints)
	for i := range in.Constraints {
		in.Constraints[i] = in.Constraints[i].Complement()
	}
}

var zero, everything = instance.Between(0, 0), instance.Between(0, math.MaxInt64)

// withHelpers returns the model of an instance with penalties, or with an extension.
func (e *Encoding) withHelpers(in *instance.Instance, q Question, memory *budget.Budget) *Model {
	m := compileUnsized(in, e.Costs)
	if in.Shape == instance.Clique { // a helper is no vertex of the graph, so the clique is stated by conflicts now
		m = Complemented(Part{Model: m}, in.Graph, memory)
	}
	if in.Penalties != nil {
		m, e.surplus = soften(m, q)
	}
	if q.Extend != nil {
		extension := &Extension{Graph: in.Graph, Memory: memory, draft: newDraft(m, 0, q.BySize), inverted: e.inverted}
		q.Extend(extension)
		m = extension.finish(m)
		e.surplus += extension.selected
	}
	e.Costs = m.Costs
	if e.Choices != nil {
		e.Choices = append(slices.Clip(e.Choices), make([]instance.Choices, m.Variables()-e.vertices)...)
	}
	size, index := in.ExactSize()
	switch {
	case index < 0:
		return m
	case m.Variables() == e.vertices:
		return m.WithSize(size)
	}
	return m.WithRows(m.Costs, append(m.Rows, sizeRow(int32(e.vertices), size)))
}
