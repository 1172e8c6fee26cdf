package lp

import (
	"slices"

	"resdom/gosrc/graph"
	"resdom/gosrc/internal/model"
	"resdom/gosrc/internal/params"
	"resdom/gosrc/internal/sets"
)

// separateLeaves proposes that the selected nodes' degrees, each less 1, add up to the dominated nodes less 2. The
// selected nodes and the other dominated ones have a spanning tree whose inner nodes are all selected, and its degrees
// add up to that.
func separateLeaves(p *relaxation, x []float64) {
	c := p.model.Connected
	if c == nil {
		return
	}
	p.expression.constant = 2
	for node, v := range c.Variables {
		own := int64(model.Bit(c.Dominated[node]))
		gain := int64(len(c.Graph.Neighbours(node))) - 2 + own
		p.expression.constant -= own
		if v == model.In {
			p.expression.constant += gain
		} else if v >= 0 {
			p.expression.add(model.Is(v, true), gain)
		}
	}
	p.proposeUpTo(len(x), x, nil)
}

// flows finds light separators by augmenting paths, with a point's values as the nodes' capacities.
// A node has two halves: 2·node is entered from its neighbours, and 2·node+1 is left towards them.
type flows struct {
	*model.Connectivity
	walker  *graph.Walker
	room    []float64 // by node: what more it can carry
	used    []float64
	carried [][]carry // by node: what it takes from its neighbours
	touched []int32
	sink    sets.Marks // nodes that are known to be well connected to the root
	reached sets.Marks // halves
	from    []int32    // by half
	queue   []int32
	turn    int
	steps   int
}

type carry struct {
	neighbour int32
	amount    float64
}

// separateConnectivity proposes cuts that ask for a node of a separator between two nodes. An end that need not be
// dominated lets the cut off if it is not selected.
//
// One end is a root. The other is each node in turn, the nearest first, which then joins the root: any light separator
// that it lies beyond has been found (after Hao and Orlin, 1994). So most paths are short.
func separateConnectivity(p *relaxation, x []float64) {
	c := p.model.Connected
	if c == nil || len(x) == 0 || !p.task.Params.On(params.CutSeparators) {
		return
	}
	n := len(c.Variables)
	if p.flows == nil {
		p.task.Memory.Reserve(120 * int64(n))
		p.flows = &flows{
			Connectivity: c,
			walker:       graph.NewWalker(c.Graph),
			room:         make([]float64, n),
			used:         make([]float64, n),
			carried:      make([][]carry, n),
			sink:         sets.NewMarks(n),
			reached:      sets.NewMarks(2 * n),
			from:         make([]int32, 2*n),
		}
	}
	f := p.flows
	f.turn++
	root, most := int32(0), -1.0
	for i := range n {
		node := int32((i + 7919*f.turn) % n) // so that the root varies
		switch v := c.Variables[node]; v {
		case model.In:
			f.room[node] = 1
		case model.Out:
			f.room[node] = 0
		default:
			f.room[node] = x[v]
		}
		if merit := f.presence(node) + f.room[node]/100; merit > most {
			root, most = node, merit
		}
	}
	f.sink.Reset([]int32{root})
	order := slices.Clone(f.walker.Component(int(root), func(int32) bool { return true }))
	f.steps = n + c.Graph.Size()
	for _, node := range order[1:] {
		wanted := f.presence(root) + f.presence(node) - 1
		separable := wanted > 2*leastViolation && !c.Graph.HasArc(int(node), int(root))
		if separable && !f.carries(node, root, wanted-2*leastViolation) {
			p.proposeSeparator(root, node, x)
		}
		if wanted >= f.presence(root)-2*leastViolation {
			f.sink.Add(node)
		}
		f.drain()
		p.task.Spend(float64(20 + 6*f.steps))
		f.steps = 0
	}
}

// presence returns how surely a node has a selected one on its side of a separator.
func (f *flows) presence(node int32) float64 {
	if f.Dominated[node] {
		return 1
	}
	return f.room[node]
}

// carries reports whether this much can flow from a node to the sink. If not, the halves that it has reached are
// marked.
func (f *flows) carries(source, root int32, wanted float64) bool {
	for wanted > 0 {
		end := f.path(source, root)
		if end < 0 {
			return false
		}
		amount := wanted
		for half := end; half != 2*source+1; half = f.from[half] {
			amount = min(amount, f.push(f.from[half], half, 0))
		}
		for half := end; half != 2*source+1; half = f.from[half] {
			f.push(f.from[half], half, amount)
		}
		wanted -= amount
	}
	return true
}

// push sends an amount from one half to the next, and returns how much could go there before.
func (f *flows) push(from, to int32, amount float64) (residual float64) {
	a, b := from/2, to/2
	f.steps += 2
	switch {
	case a == b && from < to: // through a node
		residual = f.room[a] - f.used[a]
		f.used[a] += amount
		f.touched = append(f.touched, a)
	case a == b: // back through a node
		residual = f.used[a]
		f.used[a] -= amount
	case from&1 == 0: // against the flow
		for i := range f.carried[a] {
			if c := &f.carried[a][i]; c.neighbour == b {
				residual = c.amount
				c.amount -= amount
			}
		}
	default:
		at := slices.IndexFunc(f.carried[b], func(c carry) bool { return c.neighbour == a })
		if at < 0 {
			at = len(f.carried[b])
			f.carried[b] = append(f.carried[b], carry{neighbour: a})
			f.touched = append(f.touched, b)
		}
		residual = 1
		f.carried[b][at].amount += amount
	}
	return residual
}

// path returns the half at which a shortest augmenting path ends, or -1. It must pass through a node of the sink, but
// only reach the root.
func (f *flows) path(source, root int32) int32 {
	const tiny = 1e-6
	f.queue = append(f.queue[:0], 2*source+1, 2*source)
	f.reached.Reset(f.queue)
	f.queue = f.queue[:1]
	step := func(from, to int32) {
		if !f.reached.Has(to) {
			f.reached.Add(to)
			f.from[to] = from
			f.queue = append(f.queue, to)
		}
	}
	for i := 0; i < len(f.queue); i++ {
		half := f.queue[i]
		node := half / 2
		f.steps += 2
		switch {
		case node == root || half&1 == 1 && f.sink.Has(node):
			return half
		case half&1 == 1:
			for _, next := range f.Graph.Neighbours(int(node)) {
				step(half, 2*next)
			}
			f.steps += len(f.Graph.Neighbours(int(node)))
			if f.used[node] > tiny {
				step(half, half-1)
			}
		default:
			if f.room[node]-f.used[node] > tiny {
				step(half, half+1)
			}
			for _, c := range f.carried[node] {
				if c.amount > tiny {
					step(half, 2*c.neighbour+1)
				}
			}
		}
	}
	return -1
}

func (f *flows) drain() {
	for _, node := range f.touched {
		f.used[node], f.carried[node] = 0, f.carried[node][:0]
	}
	f.touched = f.touched[:0]
}

// proposeSeparator proposes the cut for the nodes that the last search has entered and not left. Those
// without a neighbour further out are no way to the root.
func (p *relaxation) proposeSeparator(root, source int32, x []float64) {
	f := p.flows
	p.expression.constant = -1
	unreached := func(node int32) bool { return !f.reached.Has(2 * node) }
	for _, half := range f.queue {
		node := half / 2
		if f.reached.Has(half|1) || !slices.ContainsFunc(f.Graph.Neighbours(int(node)), unreached) {
			continue
		}
		if v := f.Variables[node]; v >= 0 {
			p.expression.add(model.Is(v, true), 1)
		} else if v == model.In {
			p.expression.constant++
		}
	}
	for _, end := range [2]int32{root, source} {
		if v := f.Variables[end]; !f.Dominated[end] && v >= 0 {
			p.expression.add(model.Is(v, false), 1)
		} else if !f.Dominated[end] && v == model.Out {
			p.expression.constant++
		}
	}
	p.proposeUpTo(longestLazyCut, x, nil)
}
