package propagate

import (
	"resdom/gosrc/internal/model"
	"resdom/gosrc/internal/sets"
)

// connectivity keeps the selected nodes connected. An anchor is a node that is selected, or that is not ruled out and
// must be dominated: either way a selected node lies on its side of any separator. A node that no anchor reaches is
// ruled out, and one that separates two anchors is selected. One depth-first search finds both (Hopcroft and Tarjan,
// 1973).
type connectivity struct {
	*model.Connectivity
	trail *Trail
	by    int32
	nodes []int32 // by variable
	seen  int     // literals of the trail at the last search, or -1

	ends   [][2]int32 // by node: the two that its literal keeps together; the last pair is for a conflict
	visits []visit    // by node
	stack  []int32
	side   sets.Marks
	rim    sets.Marks
}

type visit struct {
	time, low int32 // 0 if it is not reached
	next      int32 // neighbours that are behind it
	anchor    int32 // in its subtree, or -1
}

// AttachConnectivity gives a trail the propagator for a model's connectivity, if it has that.
func AttachConnectivity(t *Trail, m *model.Model) {
	if m.Connected == nil {
		return
	}
	n := m.Connected.Graph.Order()
	c := &connectivity{
		Connectivity: m.Connected,
		trail:        t,
		nodes:        m.Connected.Nodes(m.Variables()),
		seen:         -1,
		ends:         make([][2]int32, n+1),
		visits:       make([]visit, n),
		side:         sets.NewMarks(n),
		rim:          sets.NewMarks(n),
	}
	c.by = t.Attach(c)
}

func (c *connectivity) truth(node int32) Truth {
	switch v := c.Variables[node]; v {
	case model.In:
		return True
	case model.Out:
		return False
	default:
		return c.trail.Values[2*v]
	}
}

func (c *connectivity) anchors(node int32) bool {
	truth := c.truth(node)
	return truth == True || truth == Unset && c.Dominated[node]
}

// stale reports whether a node has been ruled out or has become an anchor since the last search.
func (c *connectivity) stale() bool {
	if c.seen < 0 {
		return true
	}
	for _, l := range c.trail.Lits[c.seen:] {
		v := int(l.Variable())
		if v >= len(c.nodes) || c.nodes[v] < 0 {
			continue
		}
		if !l.Positive() || !c.Dominated[c.nodes[v]] { // a node that must be dominated was an anchor already
			return true
		}
	}
	return false
}

// Propagate implements Propagator.
func (c *connectivity) Propagate() (constraint int32, ok bool) {
	n, root := int32(len(c.visits)), int32(0)
	if !c.stale() {
		c.seen = len(c.trail.Lits)
		return 0, true
	}
	for root < n && !c.anchors(root) {
		root++
	}
	if root < n {
		c.search(root)
	}
	for node := root; node < n; node++ {
		if c.visits[node].time == 0 && c.anchors(node) {
			c.ends[n] = [2]int32{root, node}
			return n, false
		}
	}
	for node := range n {
		if root < n && c.visits[node].time == 0 && c.truth(node) == Unset {
			c.assign(node, false, root, node)
		}
	}
	c.seen = len(c.trail.Lits)
	return 0, true
}

func (c *connectivity) assign(node int32, selected bool, a, b int32) {
	c.ends[node] = [2]int32{a, b}
	c.trail.Assign(model.Is(c.Variables[node], selected), Reason{By: c.by, Constraint: node})
}

// search visits the nodes that an anchor reaches, and selects those that separate two anchors.
func (c *connectivity) search(root int32) {
	clear(c.visits)
	c.trail.Work += float64(12*len(c.visits) + 8*c.Graph.Size())
	c.visits[root] = visit{time: 1, low: 1, anchor: -1}
	c.stack = append(c.stack[:0], root)
	for time := int32(1); ; {
		node := c.stack[len(c.stack)-1]
		here, neighbours := &c.visits[node], c.Graph.Neighbours(int(node))
		if int(here.next) < len(neighbours) {
			next := neighbours[here.next]
			here.next++
			if there := &c.visits[next]; there.time > 0 {
				here.low = min(here.low, there.time)
			} else if c.truth(next) != False {
				time++
				*there = visit{time: time, low: time, anchor: -1}
				c.stack = append(c.stack, next)
			}
			continue
		}
		c.stack = c.stack[:len(c.stack)-1]
		if node == root {
			return
		}
		if c.anchors(node) {
			here.anchor = node
		}
		parent := c.stack[len(c.stack)-1]
		above, other := &c.visits[parent], root
		if parent == root { // which separates only its own subtrees
			other = above.anchor
		}
		separates := here.anchor >= 0 && other >= 0 && here.low >= above.time
		if separates && c.truth(parent) == Unset {
			c.assign(parent, true, other, here.anchor)
		}
		above.low = min(above.low, here.low)
		above.anchor = max(above.anchor, here.anchor)
	}
}

// Explain implements Propagator. The reason is a minimal separator of nodes that were ruled out, and the selection of
// its two ends unless they must be dominated.
func (c *connectivity) Explain(constraint int32, l model.Lit, into []model.Lit) []model.Lit {
	ends := c.ends[constraint]
	blocked := func(node int32) bool {
		v := c.Variables[node]
		return v == model.Out || v >= 0 && (l == model.Is(v, true) || c.trail.before(model.Is(v, true), l) == False)
	}
	c.rim.Reset(nil)
	c.flood(ends[0], blocked, c.rim.Add)
	c.flood(ends[1], c.rim.Has, func(node int32) {
		if v := c.Variables[node]; v >= 0 && v != l.Variable() {
			into = append(into, model.Is(v, true))
		}
	})
	for _, node := range ends {
		if v := c.Variables[node]; v >= 0 && !c.Dominated[node] && v != l.Variable() {
			into = append(into, model.Is(v, false))
		}
	}
	return into
}

// flood walks from a node, and shows stop each blocked node that it meets, once.
func (c *connectivity) flood(from int32, blocked func(node int32) bool, stop func(node int32)) {
	c.stack = append(c.stack[:0], from)
	c.side.Reset(c.stack)
	for i := 0; i < len(c.stack); i++ {
		neighbours := c.Graph.Neighbours(int(c.stack[i]))
		for _, node := range neighbours {
			if c.side.Has(node) {
				continue
			}
			c.side.Add(node)
			if blocked(node) {
				stop(node)
			} else {
				c.stack = append(c.stack, node)
			}
		}
		c.trail.Work += float64(10 + 3*len(neighbours))
	}
}

// Backtrack implements Propagator.
func (c *connectivity) Backtrack(length int) { c.seen = min(c.seen, length) }
