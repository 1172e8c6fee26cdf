package backbone

import (
	"math"
	"slices"

	"resdom/gosrc/internal/engine"
	"resdom/gosrc/internal/kernel/anneal"
	"resdom/gosrc/internal/model"
)

// The first and the last temperature of a cooling, as shares of a typical cost.
const hotShare, coldShare = 0.25, 0.1

var schedule = anneal.Schedule{Sweeps: 10, Growth: 1.5}

// moves select an item, and then drop all that this has made needless.
type moves struct {
	*chain
	task  *engine.Task
	least int64 // the cost of the chain when it was last offered
}

func run(t *engine.Task) {
	m := t.Model
	t.Memory.Reserve(100*int64(len(m.Connected.Variables)+len(m.Rows)) + 16*int64(m.Traits().Terms))
	if c := newChain(m, t.Seed, t.Memory); c != nil {
		schedule.Run(t, &moves{chain: c, task: t, least: model.Unsolved}, c.random)
	}
}

func (m *moves) BeginCooling() (hot, cold float64) {
	typical := m.typicalCost()
	return hotShare * typical, coldShare * typical
}

// typicalCost returns the mean magnitude of the selected variables' costs.
func (m *moves) typicalCost() float64 {
	total, count := 1e-9, 1e-9
	for i := range m.items {
		if it := &m.items[i]; it.on && it.cost != 0 {
			total += math.Abs(float64(it.cost))
			count++
		}
	}
	return total / count
}

// BeginSweep draws new heights, and offers what is left then.
func (m *moves) BeginSweep() int {
	m.prune()
	if m.cost < min(m.least, m.task.Cost) {
		m.least = m.cost
		if selected := m.solution(); selected != nil {
			m.task.Offer(selected, m.model.Cost(selected))
		}
	}
	return len(m.items)
}

func (m *moves) EndSweep() {}

func (m *moves) Try(_ int, bath *anneal.Bath) float64 {
	const tryWork, stepWork = 16, 4
	i := m.random.Int32N(int32(len(m.items)))
	if it := &m.items[i]; !it.on && it.variable >= 0 {
		m.add(i, bath)
	}
	work := tryWork + stepWork*m.steps
	m.steps = 0
	return float64(work)
}

// add selects an item just above its lowest selected neighbour, so that it can hold up the others.
func (m *moves) add(i int32, bath *anneal.Bath) {
	it, lowest := &m.items[i], int64(math.MaxInt64)
	for _, u := range it.neighbours {
		if m.items[u].on {
			lowest = min(lowest, m.items[u].height)
		}
	}
	it.height = 0
	if lowest < math.MaxInt64 {
		it.height = lowest + 1 + m.random.Int64N(1<<10)
	} else if i < m.nodes && m.size > 0 {
		return // it would not be connected
	}
	before := m.cost
	m.freed = m.freed[:0]
	m.flip(i)
	m.dropFreed(i)
	if bath.Accepts(float64(m.cost - before)) {
		return
	}
	for _, dropped := range slices.Backward(m.dropped) {
		m.flip(dropped)
	}
	m.flip(i)
}
