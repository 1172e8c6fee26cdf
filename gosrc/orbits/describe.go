package orbits

import (
	"fmt"
	"maps"
	"slices"

	"resdom/gosrc/instance"
	"resdom/gosrc/internal/budget"
	"resdom/gosrc/internal/model"
	"resdom/gosrc/weights"
)

// description is a model that asks nothing of use, but whose automorphisms are an instance's. The solver's own model
// may have more, as where two vertices have the same neighbours, or fewer. Its costs, coefficients and sets are only
// names. The vertices come first among its variables.
type description struct {
	model.Model
	ungated []model.Row
	names   map[string]int32
}

func describe(w *weights.Instance, memory *budget.Budget) *model.Model {
	const vertexBytes, edgeBytes = 300, 16
	in, d := w.Scaled.WithLoopsCovered(), &description{names: map[string]int32{}}
	memory.Reserve(vertexBytes*int64(in.Graph.Order()) + edgeBytes*int64(in.Graph.Size()))
	for v := range in.Graph.Order() {
		memory.Poll()
		var terms []model.Term
		for _, u := range in.Graph.Predecessors(v) {
			terms = append(terms, model.Term{Lit: model.Is(u, true), Coefficient: 1})
		}
		d.addVariable(vertexData(w, in, v), terms)
	}
	for i := range in.Constraints {
		memory.Poll()
		d.addConstraint(&in.Constraints[i])
	}
	for i := range in.Relations {
		memory.Poll()
		d.addRelation(&in.Relations[i])
	}
	return &model.Model{Costs: d.Costs, Rows: append(d.Rows, d.ungated...)}
}

func vertexData(w *weights.Instance, in *instance.Instance, v int) string {
	penalty := "none"
	if in.Penalty(v) != instance.NoPenalty {
		penalty = w.Total(nil, []int32{int32(v)}).String()
	}
	passesOn := in.ZeroInjection != nil && in.ZeroInjection[v]
	return fmt.Sprintf("%v %s %d %d %t %v; %v", w.Weight(v), penalty, in.Shift(v), in.Choice(v), passesOn,
		in.AllowedAt(v, true), in.AllowedAt(v, false))
}

// name returns a positive number for a text, and whether that is new.
func (d *description) name(text string) (number int32, fresh bool) {
	if d.names[text] == 0 {
		d.names[text], fresh = int32(len(d.names)+1), true
	}
	return d.names[text], fresh
}

// addVariable adds one of some kind, whose row has ascending terms.
func (d *description) addVariable(kind string, terms []model.Term) (v int32) {
	v = int32(len(d.Costs))
	cost, _ := d.name(kind)
	d.Costs = append(d.Costs, int64(cost))
	d.Rows = append(d.Rows,
		model.Row{Terms: terms, Gate: v, Allowed: [2]model.Set{model.Range(0, 0), model.Range(1, 1)}})
	return v
}

// addConstraint adds one, unless it has been added before.
func (d *description) addConstraint(c *instance.Constraint) {
	coefficients := map[int32]int64{}
	for place, v := range c.Vertices {
		coefficients[v] += c.Coefficient(place)
	}
	kind, _ := d.name(fmt.Sprintf("constraint %v %t", c.Allowed, c.Demanded))
	row := model.Row{Gate: model.NoGate, Allowed: [2]model.Set{model.Range(kind, kind), model.Range(kind, kind)}}
	for _, v := range slices.Sorted(maps.Keys(coefficients)) {
		if coefficients[v] != 0 {
			coefficient, _ := d.name(fmt.Sprint("times ", coefficients[v]))
			row.Terms = append(row.Terms, model.Term{Lit: model.Is(v, true), Coefficient: coefficient})
		}
	}
	if _, fresh := d.name(fmt.Sprint("row ", kind, row.Terms)); fresh {
		d.ungated = append(d.ungated, row)
	}
}

// addRelation adds a variable for a relation, and one for each selection that it accepts, unless it has been added
// before.
func (d *description) addRelation(r *instance.Relation) {
	termsOf := func(selected func(place int) bool) (terms []model.Term) {
		for place, v := range r.Scope {
			terms = append(terms, model.Term{Lit: model.Is(v, selected(place)), Coefficient: 1})
		}
		slices.SortFunc(terms, func(a, b model.Term) int { return int(a.Lit - b.Lit) })
		return terms
	}
	scope, accepted := termsOf(func(int) bool { return true }), map[string][]model.Term{}
	for _, selection := range r.Accepted {
		terms := termsOf(func(place int) bool { return selection[place] })
		accepted[fmt.Sprint(terms)] = terms
	}
	texts := slices.Sorted(maps.Keys(accepted))
	if _, fresh := d.name(fmt.Sprint("relation ", scope, texts)); !fresh {
		return
	}
	owner := model.Term{Lit: model.Is(d.addVariable("relation", scope), true), Coefficient: 1}
	for _, text := range texts {
		d.addVariable("selection", append(accepted[text], owner))
	}
}
