// Package frontier answers every query about a narrow model that must be connected, by dynamic programming along an order.
//
// A state says how far each open row has got, and which nodes ahead each component behind can still be joined through. This is
// frontier-based search (Kawahara, Inoue, Iwashita and Minato, 2017). The states form a layered graph, whose paths are the solutions.
package frontier

import (
	"encoding/binary"
	"math/big"
	"slices"

	"resdom/gosrc/internal/budget"
	"resdom/gosrc/internal/engine"
	"resdom/gosrc/internal/kernel/automaton"
	"resdom/gosrc/internal/model"
	"resdom/gosrc/internal/params"
	"resdom/gosrc/internal/value"
)

// Engine suits the models that have a Connectivity. Narrow is the same, but gives up at once on a wide one.
var Engine, Narrow = newEngine(false), newEngine(true)

func newEngine(narrow bool) engine.Engine {
	return engine.Engine{
		Name:     "frontier",
		Purpose:  "Dynamic programming along an order, with the components of the selection in its states.",
		Family:   engine.Tables,
		Complete: true,
		Knows:    model.Connected,
		Takes:    func(m *model.Model) bool { return m.Connected != nil },
		Bid:      engine.Unplanned(func(t *engine.Task) { run(t, narrow) }),
	}
}

// paths is the cheapest paths to a state, or from it.
type paths struct {
	cost  int64
	count big.Int // 0 if there is none; at most 1 unless they are counted
}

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
	arcs  [][][2]int32 // by step, state and selection: the next state, or -1
	ways  [][]paths    // by layer and state: to the end
	total value.Vector
}

func (d *diagram) cost(s *step, selected int) int64 {
	if s.variable < 0 {
		return 0
	}
	return d.task.Model.Costs[s.variable] * int64(selected)
}

func (d *diagram) counted() bool { return d.task.All && d.task.Kind.Count != value.Uncounted }

// newDiagram plans a diagram. If it must be narrow and is not, it returns nil.
func newDiagram(t *engine.Task, narrow bool) *diagram {
	m := t.Model
	t.Memory.Reserve(200*int64(len(m.Connected.Variables)+len(m.Rows)) + 48*int64(m.Traits().Terms) + 100*int64(m.Connected.Graph.Size()))
	t.Spend(1000 * float64(len(m.Connected.Variables)+m.Connected.Graph.Size()))
	var r route
	if t.Ranks != nil {
		r = givenRoute(t.Ranks, m.Connected.Graph.Order())
		r.width = t.RanksWidth
	} else {
		r = findRoute(m.Connected.Graph, t.Memory)
	}
	t.Width = r.width
	if narrow && r.width > t.Params.Int(params.FrontierRace) {
		return nil
	}
	return &diagram{plan: newPlan(m, r, t.Memory), task: t}
}

func run(t *engine.Task, narrow bool) {
	m, d := t.Model, newDiagram(t, narrow)
	if d == nil {
		return
	}
	pricing := t.Pricing()
	totals := []value.Vector{pricing.Kind.Zeros(1, 0, 0, t.Memory)}
	states, ends := d.forward()
	for i := range ends {
		term := value.Term{Cost: uint64((ends[i].cost - pricing.Least) / pricing.Unit), Size: int(binary.LittleEndian.Uint32([]byte(states[i][sizeAt:])))}
		if m.Sized {
			term.Size = m.Size()
		}
		totals = append(totals, pricing.Kind.Many(term, &ends[i].count, t.Memory))
	}
	d.total = pricing.Kind.Union(totals, t.Memory)
	if d.arcs != nil || len(d.steps) == 0 {
		d.backward(len(ends))
	}
	t.Finish(d)
}

// The most states in a layer.
const frontierStates = 10000000

// forward returns the last layer. It leaves out the states that cannot beat the record.
func (d *diagram) forward() (states []string, ways []paths) {
	t, m := d.task, d.task.Model
	if slices.ContainsFunc(m.Rows, func(r model.Row) bool { return r.Allowed[0].Empty() && r.Allowed[1].Empty() }) {
		return nil, nil
	}
	stepper := &machine{plan: d.plan, model: m, rows: automaton.Rows(m, t.Memory), bySize: t.All && t.Kind.BySize && !m.Sized, prefixes: make([]prefixes, len(m.Relations))}
	states, ways = []string{string(make([]byte, stepper.fixedBytes()))}, make([]paths, 1)
	ways[0].count.SetInt64(1)
	ahead, held, most := t.Pricing().Least, int64(0), frontierStates
	for i := range d.steps {
		s := &d.steps[i]
		ahead -= min(0, d.cost(s, 1))
		var nextStates []string
		var nextWays []paths
		index, arcs, bytes := make(map[string]int32, len(states)), slices.Repeat([][2]int32{{-1, -1}}, len(states)), int64(0)
		for from, state := range states {
			for selected := int(model.Bit(s.variable == model.In)); selected < 2; selected++ {
				next := stepper.advance(state, s, selected == 1)
				if next == nil || ways[from].cost+d.cost(s, selected)+ahead >= t.Cost {
					continue
				}
				to, known := index[string(next)]
				if !known {
					size := int64(200 + len(next) + ways[from].count.BitLen()/4)
					t.Memory.Reserve(size)
					to, nextStates, nextWays, bytes = int32(len(nextStates)), append(nextStates, string(next)), append(nextWays, paths{}), bytes+size
					index[nextStates[to]] = to
				}
				nextWays[to].add(&ways[from], d.cost(s, selected), d.counted())
				arcs[from][selected] = to
			}
			if len(nextStates) > most {
				budget.Abort(&budget.Exceeded{})
			}
			t.Spend(float64(500 + 4*len(state) + 80*len(s.rows)))
		}
		if !t.All || t.Traced {
			t.Memory.Reserve(int64(len(arcs)) * int64(80+m.Variables()/8*int(model.Bit(d.counted()))))
			d.arcs = append(d.arcs, arcs)
		}
		t.Memory.Release(held)
		states, ways, held, t.States = nextStates, nextWays, bytes, max(t.States, int64(len(nextStates)))
	}
	return states, ways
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
				if to >= 0 {
					d.ways[i][from].add(&d.ways[i+1][to], d.cost(&d.steps[i], selected), d.counted())
				}
			}
		}
		d.task.Spend(float64(100 * len(arcs)))
	}
}

func (d *diagram) Total() value.Vector { return d.total }

// Trace follows a path for each goal. Those that leave a variable out have the lower ranks.
func (d *diagram) Trace(goals []value.Goal, report func(int, int32)) {
	for goal := range goals {
		rank, state := new(big.Int).Set(goals[goal].Rank()), int32(0)
		for i, arcs := range d.arcs {
			next := arcs[state]
			if next[0] >= 0 {
				if without := &d.ways[i+1][next[0]]; without.cost == d.ways[i][state].cost {
					if rank.Cmp(&without.count) < 0 {
						state = next[0]
						continue
					}
					rank.Sub(rank, &without.count)
				}
			}
			state = next[1]
			if v := d.steps[i].variable; v >= 0 {
				report(goal, v)
			}
		}
	}
}
