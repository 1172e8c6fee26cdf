package proof

import (
	"cmp"
	"slices"

	"resdom/gosrc/internal/model"
)

// Term is a multiple of a literal.
type Term struct {
	model.Lit
	Times int64
}

// Constraint asks that its terms sum to at least Least. The zero Constraint always holds.
type Constraint struct {
	Terms []Term
	Least int64
}

// contradiction never holds.
var contradiction = Constraint{Least: 1}

// Clause returns the constraint that one of some literals holds.
func Clause(lits ...model.Lit) Constraint {
	c := Constraint{Terms: make([]Term, len(lits)), Least: 1}
	for i, l := range lits {
		c.Terms[i] = Term{Lit: l, Times: 1}
	}
	return c
}

// Implication returns the constraint that all conclusions hold if all premises do.
func Implication(premises, conclusions []model.Lit) Constraint {
	c := Clause(conclusions...)
	c.Least = int64(len(conclusions))
	for _, l := range premises {
		c.Terms = append(c.Terms, Term{Lit: l.Not(), Times: c.Least})
	}
	return c
}

// Opposites returns the opposite of each literal.
func Opposites(lits []model.Lit) []model.Lit {
	opposites := make([]model.Lit, len(lits))
	for i, l := range lits {
		opposites[i] = l.Not()
	}
	return opposites
}

func scaled(terms []Term, factor int64) []Term {
	terms = slices.Clone(terms)
	for i := range terms {
		terms[i].Times *= factor
	}
	return terms
}

func total(terms []Term) (sum int64) {
	for _, term := range terms {
		sum += term.Times
	}
	return sum
}

// atMost returns the constraint that some terms sum to at most this.
func atMost(terms []Term, most int64) Constraint {
	return Constraint{Terms: scaled(terms, -1), Least: -most}
}

// normalised returns the constraint with a positive coefficient for each of its variables, the greatest first.
func (c Constraint) normalised() Constraint {
	terms := slices.Clone(c.Terms)
	slices.SortFunc(terms, func(a, b Term) int { return cmp.Compare(a.Lit, b.Lit) })
	result := Constraint{Terms: terms[:0], Least: c.Least}
	even := true // all coefficients are equal
	for len(terms) > 0 {
		v, adds := terms[0].Variable(), [2]int64{}
		for ; len(terms) > 0 && terms[0].Variable() == v; terms = terms[1:] {
			adds[model.Bit(terms[0].Positive())] += terms[0].Times
		}
		// The variable adds the lesser amount either way, and the difference with one of its literals.
		result.Least -= min(adds[0], adds[1])
		if rise := adds[1] - adds[0]; rise != 0 {
			result.Terms = append(result.Terms, Term{Lit: model.Is(v, rise > 0), Times: max(rise, -rise)})
			even = even && result.Terms[0].Times == max(rise, -rise)
		}
	}
	if !even {
		slices.SortStableFunc(result.Terms, func(a, b Term) int { return cmp.Compare(b.Times, a.Times) })
	}
	return result
}

// negated returns the opposite of a normalised constraint, which is normalised too. The true literals weigh less than
// Least exactly if the false ones weigh more than all the rest.
func (c Constraint) negated() Constraint {
	opposite := Constraint{Terms: slices.Clone(c.Terms), Least: total(c.Terms) - c.Least + 1}
	for i := range opposite.Terms {
		opposite.Terms[i].Lit ^= 1
	}
	return opposite
}

// saturated cuts each coefficient of a normalised constraint down to Least, in place. That keeps the solutions, since
// such a term meets the constraint alone. Least must be positive.
func (c Constraint) saturated() Constraint {
	for i := range c.Terms {
		c.Terms[i].Times = min(c.Terms[i].Times, c.Least)
	}
	return c.normalised()
}

// renaming gives the proof's literal for each variable of a model.
type renaming []model.Lit

func (r renaming) of(l model.Lit) model.Lit { return r[l.Variable()] ^ l&1 }

func (r renaming) all(lits []model.Lit) []model.Lit {
	renamed := make([]model.Lit, len(lits))
	for i, l := range lits {
		renamed[i] = r.of(l)
	}
	return renamed
}

func (r renaming) constraint(c Constraint) Constraint {
	c.Terms = slices.Clone(c.Terms)
	for i := range c.Terms {
		c.Terms[i].Lit = r.of(c.Terms[i].Lit)
	}
	return c
}

// part returns the renaming of a part's variables.
func (r renaming) part(part model.Part) renaming {
	inner := make(renaming, part.Variables())
	for v := range inner {
		inner[v] = r[part.Sources[v]]
	}
	return inner
}
