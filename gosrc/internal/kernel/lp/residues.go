package lp

import (
	"cmp"
	"math"
	"slices"

	"resdom/gosrc/internal/kernel/linear"
	"resdom/gosrc/internal/model"
)

// congruences returns equations of one modulus that the model's rows imply, or nil.
func (p *relaxation) congruences() []linear.Equation {
	if !p.equationsKnown {
		p.equations = linear.Congruences(p.model, p.task.Memory)
		p.equationsKnown = true
		// Mod 2 a cut from one row is a clause that propagation proves. The others have no such short proof.
		if p.proof != nil && p.equations != nil && (p.equations[0].Modulus != 2 || !p.proof.Complete()) {
			p.equations = nil
		}
		for _, e := range p.equations {
			slices.SortFunc(e.Entries, func(a, b linear.Entry) int { return cmp.Compare(a.Variable, b.Variable) })
		}
	}
	return p.equations
}

func separateResidues(p *relaxation, x []float64) {
	for _, e := range p.congruences() {
		p.proposeResidue(e, x)
	}
}

// proposeResidue proposes the most violated cut that it finds for one equation.
//
// Take a corner of the cube at which the equation is short by r, and let t be what a variable adds by leaving that
// corner. Those that leave it add up to r mod m, so their min(t/r, (m−t)/(m−r)) add up to at least 1 (Gomory, 1969).
// The same holds for any multiple of the equation. Mod 2 these are the facets of the parity polytope (Feldman,
// Wainwright and Karger, 2005). The corners that are tried differ from the nearest one in the two most fractional
// variables.
func (p *relaxation) proposeResidue(e linear.Equation, x []float64) {
	const mostMultiples = 6
	m, short := int64(e.Modulus), int64(e.Target)
	distance := func(v int32) float64 { return min(x[v], 1-x[v]) }
	var fractional []linear.Entry
	for _, entry := range e.Entries {
		if x[entry.Variable] > 0.5 {
			short += m - int64(entry.Coefficient)
		}
		if Fractional(x[entry.Variable]) {
			fractional = append(fractional, entry)
		}
	}
	p.task.Spend(float64(30 + 6*len(e.Entries) + 20*int(min(m, 2*mostMultiples))*len(fractional)))
	slices.SortStableFunc(fractional, func(a, b linear.Entry) int {
		return cmp.Compare(distance(b.Variable), distance(a.Variable))
	})
	// leaving returns the literal that leaves a corner, and what it adds. A corner has a bit for each of the first
	// fractional variables.
	leaving := func(entry linear.Entry, corner int) (model.Lit, int64) {
		selected := x[entry.Variable] > 0.5
		for i := 0; corner>>i != 0; i++ {
			if corner>>i&1 == 1 && fractional[i].Variable == entry.Variable {
				selected = !selected
			}
		}
		if selected {
			return model.Is(entry.Variable, false), m - int64(entry.Coefficient)
		}
		return model.Is(entry.Variable, true), int64(entry.Coefficient)
	}
	weight := func(t, r int64) int64 { return min(t*(m-r), (m-t)*r) }
	least := 1 - leastViolation
	var bestCorner int
	var bestMultiple, bestShort int64
	for corner := range 1 << min(2, len(fractional)) {
		missing := short
		for i := 0; corner>>i != 0; i++ {
			if corner>>i&1 == 1 {
				_, added := leaving(fractional[i], 0)
				missing += m - added
			}
		}
		for multiple := int64(1); multiple <= min(m/2, mostMultiples); multiple++ {
			r, sum := missing*multiple%m, 0.0
			for i := 0; i < len(fractional) && r != 0; i++ {
				l, added := leaving(fractional[i], corner)
				sum += float64(weight(added*multiple%m, r)) / float64(r*(m-r)) * valueOf(l, x)
			}
			if r != 0 && sum < least {
				least = sum
				bestCorner = corner
				bestMultiple = multiple
				bestShort = r
			}
		}
	}
	if bestShort == 0 {
		return
	}
	for _, entry := range e.Entries {
		l, added := leaving(entry, bestCorner)
		p.expression.add(l, weight(added*bestMultiple%m, bestShort))
	}
	p.expression.constant -= bestShort * (m - bestShort)
	p.proposeUpTo(longestLazyCut, x, p.byPropagation())
}

// separateResidueSums eliminates the most fractional variables first, so that sums of equations are left
// with little but one fractional variable (Zhang and Siegel, 2012).
func separateResidueSums(p *relaxation, x []float64) {
	equations := p.congruences()
	if equations == nil || p.proof != nil {
		return
	}
	order := slices.DeleteFunc(model.Indices(len(x)), func(v int32) bool { return !Fractional(x[v]) })
	slices.SortStableFunc(order, func(a, b int32) int {
		return cmp.Compare(math.Round(1e6*math.Abs(x[a]-0.5)), math.Round(1e6*math.Abs(x[b]-0.5)))
	})
	p.task.Memory.Borrow(func() {
		equations = linear.Combine(equations, order, len(x), longestLazyCut, p.task.Memory, p.task.Spend)
	})
	for _, e := range equations {
		p.proposeResidue(e, x)
	}
}
