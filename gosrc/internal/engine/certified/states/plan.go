package states

import (
	"slices"

	"resdom/gosrc/internal/engine"
	"resdom/gosrc/internal/kernel/automaton"
	"resdom/gosrc/internal/model"
)

// none stands for no site, variable or place.
const none = -1

// table is the ways in which the variables of a subtree can go on.
type table struct {
	variables []int32    // whose values its states have; ascending
	counters  []*counter // by ascending row
	source    *join      // nil for a leaf

	// By state.
	values  []uint64
	classes []uint16 // of each counter
	costs   []int64  // of the forgotten variables, above their least
	origins [][2]int32

	written
}

func (t *table) size() int { return len(t.costs) }

func (t *table) has(v int32) bool {
	_, found := slices.BinarySearch(t.variables, v)
	return found
}

func (t *table) class(state int32, counter int) uint16 {
	return t.classes[int(state)*len(t.counters)+counter]
}

// leaf returns the table of a variable's two values, or of nothing.
func leaf(variables ...int32) *table {
	n := 1 + len(variables)
	return &table{variables: variables, values: []uint64{0, 1}[:n], costs: make([]int64, n)}
}

// join makes a table from two others. It also counts terms, checks rows and relations, and forgets a variable.
type join struct {
	model     *model.Model
	in        [2]*table
	out       *table
	variables []int32 // of both operands; the bits of a joined value are in this order
	slots     []slot
	relations []int32
	forgets   int32 // or none

	transitions
}

// slot is a row at a join.
type slot struct {
	counter *counter
	in      [2]int // its place among each operand's counters, or none
	terms   []model.Term
	closes  bool
}

// planner turns an order of elimination into joins.
// A term is counted when the first of its row and its variable is eliminated.
type planner struct {
	task      *engine.Task
	model     *model.Model
	automata  []*automaton.Row
	order     []int32
	ranks     []int32
	waiting   [][]*table        // by the site that is the first to need them; the last are needed by none
	relations map[int32][]int32 // by the first of their variables to be eliminated
	joins     []*join
}

func newPlanner(t *engine.Task, order []int32) *planner {
	m := t.Model
	p := &planner{
		task:      t,
		model:     m,
		automata:  automaton.Rows(m, t.Memory),
		order:     order,
		ranks:     make([]int32, len(order)),
		waiting:   make([][]*table, len(order)+1),
		relations: map[int32][]int32{},
	}
	for rank, site := range order {
		p.ranks[site] = int32(rank)
	}
	for i, relation := range m.Relations {
		first := slices.MinFunc(relation.Scope, func(a, b int32) int { return int(p.ranks[a] - p.ranks[b]) })
		p.relations[first] = append(p.relations[first], int32(i))
	}
	return p
}

// plan returns the joins, each after those that it needs.
func (p *planner) plan() []*join {
	for rank, site := range p.order {
		out, next := p.eliminate(site, p.waiting[rank]), int32(len(p.order))
		for _, v := range out.variables {
			next = min(next, p.ranks[v])
		}
		for _, c := range out.counters {
			next = min(next, p.ranks[c.index])
		}
		p.waiting[next] = append(p.waiting[next], out)
	}
	root := leaf()
	for _, t := range append(p.waiting[len(p.order)], leaf()) {
		root = p.join(root, t, nil, none)
	}
	return p.joins
}

// counted is a term of a row.
type counted struct {
	row int32
	model.Term
}

// eliminate joins the tables that wait for a site, and a leaf for each further variable that it needs.
func (p *planner) eliminate(site int32, operands []*table) *table {
	m := p.model
	var pending []counted
	need := func(v int32) {
		if !slices.ContainsFunc(operands, func(t *table) bool { return t.has(v) }) {
			operands = append(operands, leaf(v))
		}
	}
	if int(site) < m.Variables() {
		need(site)
	}
	for _, term := range m.Rows[site].Terms {
		if p.ranks[term.Variable()] > p.ranks[site] {
			need(term.Variable())
			p.task.Spend(float64(20 * len(operands)))
			pending = append(pending, counted{row: site, Term: term})
		}
	}
	for _, relation := range p.relations[site] {
		for _, v := range m.Relations[relation].Scope {
			need(v)
		}
	}
	for len(operands) < 2 {
		operands = append(operands, leaf())
	}
	current := operands[0]
	for i, t := range operands[1:] {
		// The site's own row counts its terms as early as it can, since that lets states fail.
		var now []counted
		pending = slices.DeleteFunc(pending, func(c counted) bool {
			present := current.has(c.Variable()) || t.has(c.Variable())
			if present {
				now = append(now, c)
			}
			return present
		})
		if i+2 < len(operands) {
			current = p.join(current, t, now, none)
		} else {
			current = p.join(current, t, append(now, p.laterUses(site)...), site)
		}
	}
	return current
}

// laterUses returns the terms of a site's variable in the rows that are eliminated after it.
func (p *planner) laterUses(site int32) (terms []counted) {
	if int(site) >= p.model.Variables() {
		return nil
	}
	for _, use := range p.model.Columns().Of(site) {
		if p.ranks[use.Row] > p.ranks[site] {
			lit := model.Is(site, use.Coefficient > 0)
			term := model.Term{Lit: lit, Coefficient: max(use.Coefficient, -use.Coefficient)}
			terms = append(terms, counted{row: use.Row, Term: term})
		}
	}
	return terms
}

// join adds the join of two tables that counts some terms, and ends a site unless that is none.
func (p *planner) join(a, b *table, terms []counted, site int32) *table {
	j := &join{model: p.model, in: [2]*table{a, b}, forgets: none, relations: p.relations[site]}
	j.variables = slices.Compact(slices.Sorted(slices.Values(slices.Concat(a.variables, b.variables))))
	if len(j.variables) > mostBits {
		tooWide(p.task, len(j.variables))
	}
	if int(site) < p.model.Variables() {
		j.forgets = site
	}
	kept := slices.DeleteFunc(slices.Clone(j.variables), func(v int32) bool { return v == j.forgets })
	j.out = &table{source: j, variables: kept}
	slots := map[int32]*slot{}
	var rows []int32
	at := func(row int32) *slot {
		if slots[row] == nil {
			slots[row] = &slot{in: [2]int{none, none}}
			rows = append(rows, row)
		}
		return slots[row]
	}
	for side, t := range j.in {
		for i, c := range t.counters {
			at(c.index).in[side] = i
		}
	}
	for _, c := range terms {
		at(c.row).terms = append(at(c.row).terms, c.Term)
	}
	if site != none {
		at(site).closes = true
	}
	slices.Sort(rows)
	for _, row := range rows {
		s := slots[row]
		s.counter = j.counterFor(row, p.automata[row], s)
		j.slots = append(j.slots, *s)
		if !s.closes {
			j.out.counters = append(j.out.counters, s.counter)
		}
	}
	const joinBytes, slotBytes = 900, 200
	p.task.Memory.Reserve(joinBytes + slotBytes*int64(len(rows)))
	p.task.Spend(float64(1000 + 200*len(rows)))
	p.joins = append(p.joins, j)
	return j.out
}

// counterFor returns a slot's counter, which is an operand's if nothing is added to that.
func (j *join) counterFor(row int32, a *automaton.Row, s *slot) *counter {
	c := &counter{index: row, row: &j.model.Rows[row], automaton: a}
	for side, i := range s.in {
		if i == none {
			continue
		}
		if s.in[1-side] == none && len(s.terms) == 0 {
			return j.in[side].counters[i]
		}
		c.most += j.in[side].counters[i].most
	}
	for _, term := range s.terms {
		c.most += term.Coefficient
	}
	return c
}
