package frontier

import (
	"math/big"
	"slices"

	"resdom/gosrc/internal/budget"
	"resdom/gosrc/internal/engine"
	"resdom/gosrc/internal/model"
	"resdom/gosrc/internal/params"
	"resdom/gosrc/internal/value"
)

// paths is the cheapest paths to a state, or from it.
type paths struct {
	cost  int64
	count big.Int // 0 if there is none; at most 1 unless they are counted
}

// add takes in other paths, each made longer by an arc of this cost.
func (p *paths) add(other *paths, cost int64, counted bool) {
	cost += other.cost
	switch {
	case other.count.Sign() == 0:
	case p.count.Sign() == 0 || cost < p.cost:
		p.cost = cost
		p.count.Set(&other.count)
	case cost == p.cost && counted:
		p.count.Add(&p.count, &other.count)
	}
}

// diagram is the layered graph.
type diagram struct {
	*plan
	task  *engine.Task
	arcs  [][][2]int32 // by step, state and selection: the next state, or noArc
	ways  [][]paths    // by layer and state: to the end
	total value.Vector
}

const noArc = -1

// layer is the states after some steps, with the paths that lead to each.
type layer struct {
	states []string
	ways   []paths
	bytes  int64 // reserved for it
}

// mostStates bounds a layer.
const mostStates = 10_000_000

// newDiagram plans a diagram. If it must be narrow and is not, it returns nil.
func newDiagram(t *engine.Task, narrow bool) *diagram {
	m, g := t.Model, t.Model.Connected.Graph
	t.Memory.Reserve(200*int64(g.Order()+len(m.Rows)) + 48*int64(m.Traits().Terms) + 100*int64(g.Size()))
	t.Spend(1000 * float64(g.Order()+g.Size()))
	var r route
	if t.Ranks != nil {
		r = givenRoute(t.Ranks, g.Order())
		r.width = t.RanksWidth
	} else {
		r = findRoute(g, t.Memory)
	}
	t.Width = r.width
	if narrow && r.width > t.Params.Int(params.FrontierRace) {
		return nil
	}
	return &diagram{plan: newPlan(m, r.nodes, t.Memory), task: t}
}

func (d *diagram) cost(s *step, selected int) int64 {
	if s.variable == model.In {
		return 0
	}
	return d.task.Model.Costs[s.variable] * int64(selected)
}

func (d *diagram) counted() bool { return d.task.All && d.task.Kind.Count != value.Uncounted }

// traced reports whether solutions will be read off, so that the arcs must be kept.
func (d *diagram) traced() bool { return !d.task.All || d.task.Traced }

// forward returns the last layer. It leaves out the states that cannot beat the record.
func (d *diagram) forward() layer {
	t, m := d.task, d.task.Model
	impossible := func(r model.Row) bool { return r.Allowed[0].Empty() && r.Allowed[1].Empty() }
	if slices.ContainsFunc(m.Rows, impossible) { // without terms, no step would check it
		return layer{}
	}
	stepper := newMachine(d.plan, m, t.All && t.Kind.BySize && !m.Sized, t.Memory)
	current := layer{states: []string{stepper.start()}, ways: make([]paths, 1)}
	current.ways[0].count.SetInt64(1)
	ahead := m.LeastCost()
	for i := range d.steps {
		s := &d.steps[i]
		ahead -= min(0, d.cost(s, 1))
		next, arcs := d.expand(stepper, current, s, ahead)
		if d.traced() {
			bytesEach := 80 // with the paths that backward will keep
			if d.counted() {
				bytesEach += m.Variables() / 8
			}
			t.Memory.Reserve(int64(len(arcs) * bytesEach))
			d.arcs = append(d.arcs, arcs)
		}
		t.Memory.Release(current.bytes)
		t.States = max(t.States, int64(len(next.states)))
		current = next
	}
	return current
}

// expand takes a step from every state of a layer. The steps after it cost at least ahead.
func (d *diagram) expand(stepper *machine, current layer, s *step, ahead int64) (next layer, arcs [][2]int32) {
	t := d.task
	index := make(map[string]int32, len(current.states))
	arcs = slices.Repeat([][2]int32{{noArc, noArc}}, len(current.states))
	leastSelection := int(model.Bit(s.variable == model.In))
	for from, state := range current.states {
		ways := &current.ways[from]
		for selected := leastSelection; selected < 2; selected++ {
			after := stepper.advance(state, s, selected == 1)
			if after == nil || ways.cost+d.cost(s, selected)+ahead >= t.Cost {
				continue
			}
			to, known := index[string(after)]
			if !known {
				bytes := int64(200 + len(after) + ways.count.BitLen()/4)
				t.Memory.Reserve(bytes)
				next.bytes += bytes
				to = int32(len(next.states))
				next.states = append(next.states, string(after))
				next.ways = append(next.ways, paths{})
				index[next.states[to]] = to
			}
			next.ways[to].add(ways, d.cost(s, selected), d.counted())
			arcs[from][selected] = to
		}
		if len(next.states) > mostStates {
			budget.Abort(&budget.Exceeded{})
		}
		t.Spend(float64(500 + 4*len(state) + 80*len(s.rows)))
	}
	return next, arcs
}

// backward counts the paths from each state to the last layer.
func (d *diagram) backward(ends int) {
	d.ways = make([][]paths, len(d.arcs)+1)
	d.ways[len(d.arcs)] = make([]paths, ends)
	for i := range ends {
		d.ways[len(d.arcs)][i].count.SetInt64(1)
	}
	for i, arcs := range slices.Backward(d.arcs) {
		d.ways[i] = make([]paths, len(arcs))
		for from, next := range arcs {
			for selected, to := range next {
				if to != noArc {
					d.ways[i][from].add(&d.ways[i+1][to], d.cost(&d.steps[i], selected), d.counted())
				}
			}
		}
		d.task.Spend(float64(100 * len(arcs)))
	}
}

func (d *diagram) Total() value.Vector { return d.total }

// Holding implements engine.Holder. It carries the weight of the cheapest paths forward, and each arc that selects a
// variable gives that its weight times the paths from its head.
func (d *diagram) Holding(weights []value.Weighted, add func(int32, *big.Int)) {
	reaching := make([]big.Int, 1)
	reaching[0].Set(weights[0].Weight)
	var product big.Int
	for i, arcs := range d.arcs {
		d.task.Memory.Poll()
		s, next := &d.steps[i], make([]big.Int, len(d.ways[i+1]))
		for from := range arcs {
			for selected, to := range arcs[from] {
				if to == noArc || reaching[from].Sign() == 0 {
					continue
				}
				ahead := &d.ways[i+1][to]
				if ahead.count.Sign() == 0 || ahead.cost+d.cost(s, selected) != d.ways[i][from].cost {
					continue
				}
				next[to].Add(&next[to], &reaching[from])
				if selected == 1 && s.variable != model.In {
					add(s.variable, product.Mul(&reaching[from], &ahead.count))
				}
			}
		}
		reaching = next
	}
}

// Trace follows a path for each goal. Those that leave a variable out have the lower ranks.
func (d *diagram) Trace(goals []value.Goal, report func(int, int32)) {
	for goal := range goals {
		rank := new(big.Int).Set(goals[goal].Rank())
		state := int32(0)
		for i, arcs := range d.arcs {
			without, with := arcs[state][0], arcs[state][1]
			if without != noArc && d.ways[i+1][without].cost == d.ways[i][state].cost {
				count := &d.ways[i+1][without].count
				if rank.Cmp(count) < 0 {
					state = without
					continue
				}
				rank.Sub(rank, count)
			}
			state = with
			if v := d.steps[i].variable; v != model.In {
				report(goal, v)
			}
		}
	}
}
