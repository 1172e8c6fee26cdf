package lp

import (
	"cmp"
	"math"
	"slices"

	"resdom/gosrc/internal/model"
)

// A selected vertex of an induced matching allows one selected neighbour, and an unselected one allows all. One
// inequality for both cases says next to nothing. So each edge gets a variable for the product of its ends. The row
// then limits its products. And k selected vertices of a clique have k(k−1)/2 products, which is at least k − 1
// (Padberg, 1989).

// products are the variables for pairs of a model's variables.
type products struct {
	count int
	of    [][]product // by variable, and then by ascending partner
}

type product struct{ partner, variable int32 }

// limitsNeighbours reports whether a row asks nothing of an unselected gate, and allows a selected one a few terms.
func limitsNeighbours(row *model.Row) bool {
	selected := &row.Allowed[1]
	limited := !selected.Empty() && selected.High > 0 && (selected.High < row.Total || selected.Low == selected.High)
	return limited && row.Allowed[0].Covers(0, row.Total) && row.Unit()
}

// newProducts pairs the gate of each such row with each of its terms.
func newProducts(m *model.Model, spend func(float64)) (all products) {
	all.of = make([][]product, m.Variables())
	for v := range int32(m.Variables()) {
		row := &m.Rows[v]
		if !limitsNeighbours(row) {
			continue
		}
		for _, term := range row.Terms {
			u := term.Variable()
			all.of[v] = append(all.of[v], product{partner: u})
			all.of[u] = append(all.of[u], product{partner: v})
		}
		spend(float64(100 * len(row.Terms)))
	}
	for v := range int32(m.Variables()) {
		slices.SortFunc(all.of[v], func(a, b product) int { return cmp.Compare(a.partner, b.partner) })
		all.of[v] = slices.Compact(all.of[v])
		for at, pair := range all.of[v] {
			if pair.partner < v {
				all.of[v][at].variable, _ = all.find(pair.partner, v)
				continue
			}
			all.of[v][at].variable = int32(m.Variables() + all.count)
			all.count++
		}
		spend(float64(10 + 60*len(all.of[v])))
	}
	return all
}

// find returns the variable for a pair, if it has one.
func (all *products) find(u, v int32) (variable int32, found bool) {
	at, found := slices.BinarySearchFunc(all.of[u], v, func(pair product, v int32) int { return int(pair.partner - v) })
	if !found {
		return 0, false
	}
	return all.of[u][at].variable, true
}

// lineariseProducts appends what ties the products to the model's variables.
func (p *relaxation) lineariseProducts(inequalities []Inequality) []Inequality {
	e := &p.expression
	keep := func() {
		p.task.Spend(float64(100 + 40*len(e.variables)))
		if q, _, ok := e.nonNegative(math.MaxInt32); ok {
			inequalities = append(inequalities, q)
		}
	}
	for v, pairs := range p.products.of {
		row, gate := &p.model.Rows[v], model.Is(int32(v), true)
		limits := limitsNeighbours(row)
		bound := func(sign int64, sum int32) {
			for _, term := range row.Terms {
				variable, _ := p.products.find(int32(v), term.Variable())
				e.add(model.Is(variable, true), sign)
			}
			e.add(gate, -sign*int64(sum))
			keep()
		}
		if limits {
			bound(1, row.Allowed[1].Low)
			bound(-1, row.Allowed[1].High)
		}
		implied := limits && row.Allowed[1].High == 1 && len(pairs) == len(row.Terms)
		for _, pair := range pairs {
			if !implied { // a product is no more than its factors
				e.add(gate, 1)
				e.add(model.Is(pair.variable, true), -1)
				keep()
			}
			if pair.partner > int32(v) {
				p.stateSparseClique([]int32{int32(v), pair.partner})
				keep()
			}
		}
	}
	return inequalities
}

// stateSparseClique makes an empty expression say that a clique has at most one variable more than it has products.
func (p *relaxation) stateSparseClique(clique []int32) {
	e := &p.expression
	e.constant = 1
	for at, v := range clique {
		e.add(model.Is(v, true), -1)
		for _, u := range clique[:at] {
			variable, _ := p.products.find(v, u)
			e.add(model.Is(variable, true), 1)
		}
	}
}

// separateProductCliques grows a clique from each variable, by the one that adds most to the violation.
func separateProductCliques(p *relaxation, x []float64) {
	const mostMembers, leastGain = 8, 0.01 // a larger clique's cut would be too long
	type candidate struct {
		variable int32
		gain     float64
	}
	var clique []int32
	var candidates []candidate
	for v, pairs := range p.products.of {
		if x[v] < leastGain {
			continue
		}
		clique, candidates = append(clique[:0], int32(v)), candidates[:0]
		for _, pair := range pairs {
			if gain := x[pair.partner] - x[pair.variable]; gain > leastGain {
				candidates = append(candidates, candidate{variable: pair.partner, gain: gain})
			}
		}
		p.task.Spend(float64(20 + 5*len(pairs)))
		sum := x[v]
		for len(candidates) > 0 && len(clique) < mostMembers {
			p.task.Spend(float64(40 * len(candidates)))
			best := slices.MaxFunc(candidates, func(a, b candidate) int { return cmp.Compare(a.gain, b.gain) })
			clique = append(clique, best.variable)
			sum += best.gain
			kept := candidates[:0]
			for _, c := range candidates {
				variable, joined := p.products.find(c.variable, best.variable)
				if gain := c.gain - x[variable]; joined && gain > leastGain {
					kept = append(kept, candidate{variable: c.variable, gain: gain})
				}
			}
			candidates = kept
		}
		if len(clique) > 2 && sum > 1+leastViolation {
			p.stateSparseClique(clique)
			p.propose(x, nil)
		}
	}
}
