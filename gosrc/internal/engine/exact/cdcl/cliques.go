package cdcl

import (
	"cmp"
	"slices"

	"resdom/gosrc/internal/model"
	"resdom/gosrc/internal/proof"
)

// mergeExclusive finds cliques of soft literals of which binary clauses let at most one hold. It pays
// for all but one at once, and asks for any one instead (as in RC2: Ignatiev, Morgado and Marques-Silva, 2019).
func (o *optimiser) mergeExclusive() {
	excluded := make([][]model.Lit, len(o.watches))
	for _, l := range o.listed {
		for _, w := range o.watches[l.Not()] {
			if w.binary && o.weights[w.other.Not()] > 0 {
				excluded[l] = append(excluded[l], w.other.Not())
			}
		}
		slices.Sort(excluded[l])
		excluded[l] = slices.Compact(excluded[l])
		o.steps += 4 * len(excluded[l])
		o.spend()
	}
	byDegree := func(a, b model.Lit) int { return cmp.Compare(len(excluded[a]), len(excluded[b])) }
	paidOff := func(l model.Lit) bool { return o.weights[l] == 0 }
	order := slices.Clone(o.listed)
	slices.SortStableFunc(order, byDegree)
	for _, first := range order {
		for o.weights[first] > 0 {
			clique := []model.Lit{first}
			candidates := slices.DeleteFunc(slices.Clone(excluded[first]), paidOff)
			for len(candidates) > 0 {
				next := slices.MinFunc(candidates, byDegree)
				clique = append(clique, next)
				o.steps += 4 * len(candidates)
				candidates = slices.DeleteFunc(candidates, func(l model.Lit) bool {
					_, found := slices.BinarySearch(excluded[next], l)
					return !found
				})
			}
			o.spend()
			// A pair is an ordinary core, which is better left to the search unless it has no rival.
			if len(clique) < 2 || len(clique) == 2 && len(excluded[first])+len(excluded[clique[1]]) > 2 {
				break
			}
			weight := o.discount(clique)
			none, definition := o.count(proof.Opposites(clique), len(clique))
			o.proveExclusive(clique, none, definition, weight)
			o.pay(weight * int64(len(clique)-1))
			o.phase[none.Variable()] = none
			o.define(append(clique, none)...)
			o.addSoft(none.Not(), weight)
		}
	}
}
