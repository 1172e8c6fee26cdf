package model

import (
	"slices"

	"resdom/gosrc/graph"
	"resdom/gosrc/instance"
)

// Global is a kind of constraint on all variables at once, which rows could state only at far greater length.
type Global uint8

const (
	Local Global = iota // there are only rows and relations
	Connected
	Clique
)

// Global returns the model's kind.
func (m *Model) Global() Global {
	switch {
	case m.Connected != nil:
		return Connected
	case m.Clique != nil:
		return Clique
	}
	return Local
}

func (m *Model) holdsGlobally(selected []bool) bool {
	if m.Connected != nil {
		return m.Connected.Holds(func(v int32) bool { return selected[v] })
	}
	if m.Clique == nil {
		return true
	}
	members := slices.DeleteFunc(Indices(len(selected)), func(v int32) bool { return !selected[v] })
	for i, v := range members {
		if slices.ContainsFunc(members[:i], func(u int32) bool { return !m.Clique.HasArc(int(u), int(v)) }) {
			return false
		}
	}
	return true
}

// Connectivity asks that the selected nodes of a graph induce a connected graph, or that there be none.
type Connectivity struct {
	Graph     *graph.Graph
	Variables []int32 // of each node; In or Out for one that is fixed

	// Dominated says of a node that every solution selects it or a neighbour, by the model's rows or its fixed nodes.
	Dominated []bool
}

// The nodes that are fixed.
const (
	In  = -1
	Out = -2
)

func newConnectivity(in *instance.Instance, rows []Row) *Connectivity {
	n := in.Graph.Order()
	c := &Connectivity{Graph: in.Graph, Variables: Indices(n), Dominated: make([]bool, n)}
	for v := range n {
		c.Dominated[v] = in.Penalty(v) == instance.NoPenalty && !rows[v].Allowed[0].Contains(0)
	}
	return c
}

// Holds reports whether a selection of the variables is connected.
func (c *Connectivity) Holds(selected func(v int32) bool) bool {
	inside := func(node int32) bool {
		v := c.Variables[node]
		return v == In || v >= 0 && selected(v)
	}
	last, size := 0, 0
	for node := range c.Variables {
		if inside(int32(node)) {
			last = node
			size++
		}
	}
	return size == 0 || len(graph.NewWalker(c.Graph).Component(last, inside)) == size
}

// restrict returns the constraint on some ascending variables, among them those of all nodes that choices leave free.
func (c *Connectivity) restrict(variables []int32, choices []instance.Choices) *Connectivity {
	if c == nil {
		return nil
	}
	rest := &Connectivity{Graph: c.Graph, Variables: slices.Clone(c.Variables), Dominated: slices.Clone(c.Dominated)}
	for node, v := range c.Variables {
		switch {
		case v < 0:
		case choices[v] == instance.Include:
			rest.Variables[node], rest.Dominated[node] = In, true
		case choices[v] == instance.Exclude:
			rest.Variables[node] = Out
		default:
			place, _ := slices.BinarySearch(variables, v)
			rest.Variables[node] = int32(place)
		}
	}
	return rest
}

// Nodes returns the node of each of a model's variables, or -1.
func (c *Connectivity) Nodes(variables int) []int32 {
	nodes := slices.Repeat([]int32{-1}, variables)
	for node, v := range c.Variables {
		if v >= 0 {
			nodes[v] = int32(node)
		}
	}
	return nodes
}
