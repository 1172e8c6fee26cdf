package sites

import (
	"cmp"
	"container/heap"
	"math"
	"math/rand/v2"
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
	random  *rand.Rand
	sites   []site
	clients []client
	excuses []int32 // by row: its cheapest variable that is no site, or -1
	open    []int32
	weakest int32 // an open site of little loss
	cost    float64
	rivals  []int32
	steps   int
}

// newPlan opens sites greedily. Gains only fall, so one that is still the greatest after it is counted again is the best (Minoux, 1978).
func newPlan(t *engine.Task) *plan {
	m, row := t.Model, quota(t.Model)
	t.Memory.Reserve(100*int64(len(m.Rows)) + 8*int64(m.Traits().Terms))
	p := &plan{task: t, random: rand.New(rand.NewPCG(t.Seed, 19)), clients: make([]client, len(m.Rows)), excuses: slices.Repeat([]int32{-1}, len(m.Rows))}
	places, dearest := slices.Repeat([]int32{-1}, m.Variables()), 1.0
	for _, term := range row.Terms {
		places[term.Variable()] = int32(len(p.sites))
		p.sites = append(p.sites, site{variable: term.Variable(), place: -1, cost: float64(m.Costs[term.Variable()])})
	}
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
	queue := make(offers, len(p.sites))
	for i := range int32(len(queue)) {
		queue[i] = offer{site: i, gain: p.gain(i)}
	}
	heap.Init(&queue)
	for len(p.open) < int(row.Allowed[0].Low) && len(queue) > 0 {
		if gain := p.gain(queue[0].site); gain < queue[0].gain {
			queue[0].gain = gain
			heap.Fix(&queue, 0)
		} else {
			p.flip(heap.Pop(&queue).(offer).site)
		}
		p.spend()
	}
	return p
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

func (p *plan) spend() {
	p.task.Spend(float64(30 + 3*p.steps))
	p.steps = 0
}

func (p *plan) byLoss(a, b int32) int { return cmp.Compare(p.sites[a].loss, p.sites[b].loss) }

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
		s.place, s.loss, p.open = int32(len(p.open)), p.gain(i), append(p.open, i)
	} else {
		last := p.open[len(p.open)-1]
		p.open[s.place], p.sites[last].place = last, s.place
		p.open, s.place, sign = p.open[:len(p.open)-1], -1, -1
	}
	p.cost -= sign * s.loss
	for _, at := range s.clients {
		c := &p.clients[at]
		if sign > 0 && c.count == 1 {
			p.sites[c.xor].loss -= c.price
		} else if sign < 0 && c.count == 2 {
			p.sites[c.xor^i].loss += c.price
		}
		c.count, c.xor = c.count+int32(sign), c.xor^i
	}
	p.steps += len(s.clients)
}

// try weighs opening a site against closing the best of its rivals, a random site or the weakest.
func (p *plan) try(i int32, temperature float64) {
	defer p.spend()
	s := &p.sites[i]
	if s.place >= 0 {
		return
	}
	gain := -s.cost
	p.rivals = append(p.rivals[:0], p.weakest, p.open[p.random.IntN(len(p.open))])
	for _, at := range s.clients {
		if c := &p.clients[at]; c.count == 0 {
			gain += c.price
		} else if c.count == 1 {
			if p.sites[c.xor].relief == 0 {
				p.rivals = append(p.rivals, c.xor)
			}
			p.sites[c.xor].relief += c.price
		}
	}
	p.steps += len(s.clients) + 3*len(p.rivals)
	closed, least := p.weakest, math.Inf(1)
	for _, rival := range p.rivals {
		r := &p.sites[rival]
		if r.loss-r.relief < least {
			closed, least = rival, r.loss-r.relief
		}
		r.relief = 0
	}
	if least-gain <= temperature*p.random.ExpFloat64() {
		p.flip(i)
		p.flip(closed)
		if closed == p.weakest || p.byLoss(i, p.weakest) < 0 {
			p.weakest = i
		}
	}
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
