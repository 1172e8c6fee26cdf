package sites

import (
	"container/heap"
	"math"
	"slices"

	"resdom/gosrc/internal/engine"
)

type site struct {
	clients  []int32
	variable int32
	place    int32   // among the open ones, or -1
	cost     float64 // of being open
	loss     float64 // from closing it: the prices of the clients that it alone serves, less its cost
	relief   float64 // the part of that which the site on trial would spare
}

type client struct {
	price      float64 // of being unserved
	count, xor int32   // of the open sites that serve it
}

// plan is a choice of sites. Its sums only guide the search, and the model prices what is offered.
type plan struct {
	task    *engine.Task
	sites   []site
	clients []client
	excuses []int32 // by row: its cheapest variable that is no site, or -1
	open    []int32
	cost    float64
	steps   int // not yet paid for
}

// newPlan returns a greedy choice.
func newPlan(t *engine.Task) *plan {
	m, row := t.Model, quota(t.Model)
	t.Memory.Reserve(100*int64(len(m.Rows)) + 8*int64(m.Traits().Terms))
	p := &plan{task: t, clients: make([]client, len(m.Rows)), excuses: slices.Repeat([]int32{-1}, len(m.Rows))}
	places := slices.Repeat([]int32{-1}, m.Variables())
	for _, term := range row.Terms {
		v := term.Variable()
		places[v] = int32(len(p.sites))
		p.sites = append(p.sites, site{variable: v, place: -1, cost: float64(m.Costs[v])})
	}
	dearest := 1.0
	for _, cost := range m.Costs {
		dearest = max(dearest, math.Abs(float64(cost)))
	}
	for i := range m.Rows {
		if &m.Rows[i] == row || m.Rows[i].Demand(false) == 0 {
			continue
		}
		const hard = 20 // times the dearest cost, for a client that must be served
		p.clients[i].price = hard * dearest
		for v := range m.Rows[i].Clause {
			if places[v] >= 0 {
				p.sites[places[v]].clients = append(p.sites[places[v]].clients, int32(i))
			} else if float64(m.Costs[v]) < p.clients[i].price {
				p.clients[i].price, p.excuses[i] = float64(max(0, m.Costs[v])), v
			}
		}
		t.Spend(float64(30 + 15*len(m.Rows[i].Terms)))
	}
	p.openGreedily(int(row.Allowed[0].Low))
	return p
}

// openGreedily opens this many sites. Gains only fall, so one that is
// still the greatest after it is counted again is the best (Minoux, 1978).
func (p *plan) openGreedily(count int) {
	queue := make(offers, len(p.sites))
	for i := range int32(len(queue)) {
		queue[i] = offer{site: i, gain: p.gain(i)}
	}
	heap.Init(&queue)
	for len(p.open) < count && len(queue) > 0 {
		if gain := p.gain(queue[0].site); gain < queue[0].gain {
			queue[0].gain = gain
			heap.Fix(&queue, 0)
		} else {
			p.flip(heap.Pop(&queue).(offer).site)
		}
		p.task.Spend(p.takeWork())
	}
}

type offer struct {
	site int32
	gain float64
}

type offers []offer

func (o offers) Len() int           { return len(o) }
func (o offers) Swap(i, j int)      { o[i], o[j] = o[j], o[i] }
func (o offers) Less(i, j int) bool { return o[i].gain > o[j].gain }
func (o *offers) Push(x any)        { *o = append(*o, x.(offer)) }
func (o *offers) Pop() any {
	last := (*o)[len(*o)-1]
	*o = (*o)[:len(*o)-1]
	return last
}

// takeWork returns the work since the last call.
func (p *plan) takeWork() engine.Work {
	work := 30 + 3*p.steps
	p.steps = 0
	return engine.Work(work)
}

// gain returns what opening a site saves.
func (p *plan) gain(i int32) float64 {
	gain := -p.sites[i].cost
	for _, c := range p.sites[i].clients {
		if p.clients[c].count == 0 {
			gain += p.clients[c].price
		}
	}
	p.steps += len(p.sites[i].clients)
	return gain
}

// flip opens or closes a site.
func (p *plan) flip(i int32) {
	s, sign := &p.sites[i], 1.0
	if s.place < 0 {
		s.place, s.loss = int32(len(p.open)), p.gain(i)
		p.open = append(p.open, i)
	} else {
		last := p.open[len(p.open)-1]
		p.open[s.place], p.sites[last].place = last, s.place
		p.open = p.open[:len(p.open)-1]
		s.place, sign = -1, -1
	}
	p.cost -= sign * s.loss
	for _, at := range s.clients {
		c := &p.clients[at]
		if sign > 0 && c.count == 1 {
			p.sites[c.xor].loss -= c.price
		} else if sign < 0 && c.count == 2 {
			p.sites[c.xor^i].loss += c.price
		}
		c.count += int32(sign)
		c.xor ^= i
	}
	p.steps += len(s.clients)
}

// offer passes the plan on, if its unserved clients all have an excuse.
func (p *plan) offer() {
	m := p.task.Model
	selected := make([]bool, m.Variables())
	for _, i := range p.open {
		selected[p.sites[i].variable] = true
	}
	for i, excuse := range p.excuses {
		if excuse >= 0 && p.clients[i].count == 0 {
			selected[excuse] = true
		}
	}
	p.task.Spend(10 * m.Extent())
	if m.Holds(selected) {
		p.task.Offer(selected, m.Cost(selected))
	}
}
