package sites

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"

	"resdom/gosrc/internal/engine"
	"resdom/gosrc/internal/kernel/anneal"
)

// The first and the last temperature of a cooling, as shares of what closing a site loses.
const hotShare, coldShare = 0.1, 0.005

var schedule = anneal.Schedule{Sweeps: 8, Growth: 1.5}

// moves open one site, and close another.
type moves struct {
	*plan
	random  *rand.Rand
	weakest int32   // an open site of little loss
	rivals  []int32 // the open sites that the one on trial may replace
	least   float64 // the cost of the plan when it was last offered
}

func run(t *engine.Task) {
	p := newPlan(t)
	if len(p.open) == 0 || len(p.open) == len(p.sites) {
		return
	}
	random := rand.New(rand.NewPCG(t.Seed, 19))
	schedule.Run(t, &moves{plan: p, random: random, least: math.Inf(1)}, random)
}

func (m *moves) BeginCooling() (hot, cold float64) {
	typical := 0.0
	for _, i := range m.open {
		typical += math.Abs(m.sites[i].loss) / float64(len(m.open))
	}
	return hotShare * typical, coldShare * typical
}

func (m *moves) BeginSweep() int { return len(m.sites) }

func (m *moves) EndSweep() {
	if m.cost < m.least {
		m.least = m.cost
		m.offer()
	}
}

func (m *moves) Try(move int, bath *anneal.Bath) float64 {
	const weakestLasts = 256 // moves
	if move%weakestLasts == 0 {
		m.weakest = slices.MinFunc(m.open, m.byLoss)
		m.steps += len(m.open)
	}
	opened := int32(move)
	if m.sites[opened].place >= 0 {
		return m.takeWork()
	}
	if closed, rise := m.bestExchange(opened); bath.Accepts(rise) {
		m.flip(opened)
		m.flip(closed)
		if closed == m.weakest || m.byLoss(opened, m.weakest) < 0 {
			m.weakest = opened
		}
	}
	return m.takeWork()
}

func (m *moves) byLoss(a, b int32) int { return cmp.Compare(m.sites[a].loss, m.sites[b].loss) }

// bestExchange returns the site to close for one that opens, and the rise in cost. It
// looks at those that alone serve one of its clients, at a random one and at the weakest.
func (m *moves) bestExchange(opened int32) (closed int32, rise float64) {
	p := m.plan
	s := &p.sites[opened]
	gain := -s.cost
	m.rivals = append(m.rivals[:0], m.weakest, p.open[m.random.IntN(len(p.open))])
	for _, at := range s.clients {
		if c := &p.clients[at]; c.count == 0 {
			gain += c.price
		} else if c.count == 1 {
			if p.sites[c.xor].relief == 0 {
				m.rivals = append(m.rivals, c.xor)
			}
			p.sites[c.xor].relief += c.price
		}
	}
	p.steps += len(s.clients) + 3*len(m.rivals)
	closed, least := m.weakest, math.Inf(1)
	for _, rival := range m.rivals {
		r := &p.sites[rival]
		if r.loss-r.relief < least {
			closed, least = rival, r.loss-r.relief
		}
		r.relief = 0
	}
	return closed, least - gain
}
