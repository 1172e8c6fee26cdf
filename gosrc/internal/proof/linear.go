package proof

import (
	"fmt"
	"maps"
	"slices"

	"resdom/gosrc/instance"
	"resdom/gosrc/internal/model"
)

// constrain states one of the instance's constraints.
func (e *encoder) constrain(i int) {
	c, n := &e.Constraints[i], e.Graph.Order()
	if c.IsHit() {
		e.begin("set", i)
		e.add(1, slices.Compact(slices.Sorted(slices.Values(c.Vertices))), nil, 1, false)
		return
	}
	if c.IsSize(n) {
		e.begin("size", -1)
	} else {
		e.begin("constraint", i)
	}
	terms := mergedTerms(c)
	low, high, solid := c.Allowed.Interval()
	class, isClass := c.Allowed.Class()
	unreduced := func(term Term) bool { return term.Times <= 0 || term.Times >= int64(class.Modulus) }
	switch {
	case isClass && len(terms) > 0 && !slices.ContainsFunc(terms, unreduced):
		e.constrainToClass(i, terms, class)
	case !solid:
		e.constrainWithGaps(i, terms)
	case low == high:
		e.add(1, nil, terms, low, true)
	default:
		least, most := extremes(terms)
		if low > least {
			e.add(1, nil, terms, low, false)
		}
		if high < most {
			e.add(1, nil, scaled(terms, -1), -high, false)
		}
	}
}

// mergedTerms returns a constraint's terms, with each vertex once.
func mergedTerms(c *instance.Constraint) (terms []Term) {
	times := make(map[int32]int64, len(c.Vertices))
	for place, v := range c.Vertices {
		times[v] += c.Coefficient(place)
	}
	for _, v := range slices.Sorted(maps.Keys(times)) {
		terms = append(terms, Term{Lit: vertex(v), Times: times[v]})
	}
	return terms
}

// extremes returns the least and the greatest sum of some terms.
func extremes(terms []Term) (least, most int64) {
	for _, term := range terms {
		least += min(0, term.Times)
		most += max(0, term.Times)
	}
	return least, most
}

// constrainToClass states one residue class by one equation, which presolve can eliminate.
func (e *encoder) constrainToClass(i int, terms []Term, class instance.Class) {
	var sum int64 // in the solution, if there is one
	if e.values != nil {
		sum = e.Constraints[i].Sum(e.values)
	}
	modulus, target := int64(class.Modulus), int64(class.Residue)
	digits := e.quotient(fmt.Sprintf("k%d", i+1), modulus, total(terms)-target, sum-target)
	e.add(1, nil, slices.Concat(terms, digits), target, true)
	if e.condition != nil {
		e.condition(e.Graph.Order()+i, nil, modulus)
	}
}

// constrainWithGaps states any set, by a variable for each of its ranges and classes that says that it applies.
func (e *encoder) constrainWithGaps(i int, terms []Term) {
	c := &e.Constraints[i]
	least, most := extremes(terms)
	var sum int64 // in the solution, if there is one
	if e.values != nil {
		sum = c.Sum(e.values)
	}
	var cases []model.Lit
	for _, p := range c.Allowed.Progressions(least, most) {
		name := fmt.Sprintf("k%d_%d", i+1, len(cases)+1)
		applies := e.variable(p.Contains(sum), "c%s", name)
		cases = append(cases, applies)
		rest, top := terms, p.Last
		if p.Step > 1 { // the sum less a multiple of the step is then the first member
			rest = slices.Concat(terms, e.quotient(name, p.Step, p.Last-p.First, sum-p.First))
			top = p.First
		}
		// Where the case does not apply, its term makes up for the worst that the others can do.
		lowest, highest := extremes(rest)
		if lack := p.First - lowest; lack > 0 {
			e.add(1, nil, append(slices.Clip(rest), Term{Lit: applies.Not(), Times: lack}), p.First, false)
		}
		if excess := highest - top; excess > 0 {
			e.add(1, nil, append(scaled(rest, -1), Term{Lit: applies.Not(), Times: excess}), -top, false)
		}
	}
	e.require(Clause(cases...))
	if e.condition != nil {
		e.condition(e.Graph.Order()+i, cases, 0)
	}
}
