package linear

import (
	"math"
	"slices"

	"resdom/gosrc/internal/budget"
)

// Counts is a factor as a problem of its own, with a count for each class of equal variables. A variable's value is
// its floor and so many steps. The counts that solve the equations, each up to its most, are the factor's members.
type Counts struct {
	System
	Costs []int64 // of one step
	Most  []uint8
	Base  int64 // the sum of the floors

	factor *Factor
	leads  []int32 // a variable of each class
	places []int32 // of each class of the factoring among the counts of its factor
}

// Restate returns the counts of each of some factors, given the system whose solutions the module holds.
func (f *Factoring) Restate(system *System, factors []*Factor, memory *budget.Budget) []*Counts {
	memory.Reserve(int64(len(system.Equations))*equationBytes + entryBytes*int64(countEntries(system.Equations)))
	all := make([]*Counts, len(factors))
	countsOf := make([]*Counts, len(f.classes.sizes))
	places := make([]int32, len(f.classes.sizes))
	for i, factor := range factors {
		c := &Counts{System: System{Modulus: system.Modulus}, factor: factor, places: places}
		for _, v := range factor.Variables {
			c.Base += int64(f.floor(v))
			if class := f.classes.of[v]; countsOf[class] == nil {
				countsOf[class], places[class] = c, int32(len(c.leads))
				c.leads = append(c.leads, v)
				c.Costs = append(c.Costs, int64(f.classes.sizes[class])*int64(f.steps[v]))
				c.Most = append(c.Most, uint8(system.Modulus/int(f.steps[v])-1))
			}
		}
		c.Variables = len(c.leads)
		all[i] = c
	}
	shares := map[*Counts][]Entry{}
	r := ringOf(uint8(system.Modulus))
	for i, e := range system.Equations {
		memory.PollAt(i)
		clear(shares)
		for _, entry := range e.Entries {
			class := f.classes.of[entry.Variable]
			if c := countsOf[class]; c != nil {
				coefficient := r.addMul(0, entry.Coefficient, f.steps[entry.Variable])
				shares[c] = append(shares[c], Entry{Variable: places[class], Coefficient: coefficient})
			}
		}
		for c, share := range shares {
			c.addShare(share, r)
		}
	}
	return all
}

// addShare adds the factor's terms of one equation. Factors are independent, so the sum of those is constant: what it
// is in any one member.
func (c *Counts) addShare(terms []Entry, r *ring) {
	slices.SortFunc(terms, byVariable)
	e := Equation{Entries: terms[:0], Modulus: uint8(c.Modulus)}
	for _, term := range terms {
		e.Target = r.addMul(e.Target, term.Coefficient, c.Known(int(term.Variable)))
		if last := len(e.Entries) - 1; last >= 0 && e.Entries[last].Variable == term.Variable {
			e.Entries[last].Coefficient = r.addMul(e.Entries[last].Coefficient, term.Coefficient, 1)
		} else {
			e.Entries = append(e.Entries, term)
		}
	}
	e.Entries = slices.DeleteFunc(e.Entries, func(entry Entry) bool { return entry.Coefficient == 0 })
	if len(e.Entries) > 0 {
		c.Equations = append(c.Equations, e)
	}
}

// Known returns a count of the lightest member that is known.
func (c *Counts) Known(count int) uint8 {
	whole, v := c.factor.whole, c.leads[count]
	return whole.Member[v] / whole.steps[v]
}

// Offer takes a solution as the factor's lightest, if it is.
func (c *Counts) Offer(counts []uint8) {
	sum := c.Base
	for i, count := range counts {
		sum += c.Costs[i] * int64(count)
	}
	if sum >= c.factor.Sum {
		return
	}
	c.factor.Sum = sum
	whole := c.factor.whole
	for _, v := range c.factor.Variables {
		whole.Member[v] = whole.floor(v) + whole.steps[v]*counts[c.places[whole.classes.of[v]]]
	}
}

// CoverBound returns a cost that no solution in whole numbers from 0 up is below. Nil costs are all 1.
//
// An equation's sum is not negative, so it is at least the target. The bound is a dual solution of those
// inequalities: in each pass every equation's price rises as far as its tightest variable allows.
func (s *System) CoverBound(costs []int64, passes int, memory *budget.Budget) int64 {
	const margin = 1e-6 // for rounding, as a share of the bound
	bytes := 3 * 8 * int64(s.Variables)
	memory.Reserve(bytes)
	defer memory.Release(bytes)
	slack, load := slices.Repeat([]float64{1}, s.Variables), make([]float64, s.Variables)
	for v, cost := range costs {
		slack[v] = float64(cost)
	}
	bound := 0.0
	for pass := range passes {
		tight := func(entry Entry) bool { return slack[entry.Variable] < margin }
		rises := func(e Equation) bool { return e.Target > 0 && (pass == 0 || !slices.ContainsFunc(e.Entries, tight)) }
		clear(load)
		for i, e := range s.Equations {
			memory.PollAt(i)
			if rises(e) {
				for _, entry := range e.Entries {
					load[entry.Variable] += float64(e.Target) * float64(entry.Coefficient)
				}
			}
		}
		left := slices.Clone(slack)
		for i, e := range s.Equations {
			memory.PollAt(i)
			if !rises(e) || len(e.Entries) == 0 {
				continue
			}
			price := math.MaxFloat64
			for _, entry := range e.Entries {
				price = min(price, float64(e.Target)*slack[entry.Variable]/load[entry.Variable])
			}
			for _, entry := range e.Entries {
				left[entry.Variable] -= price * float64(entry.Coefficient)
			}
			bound += price * float64(e.Target)
		}
		slack = left
	}
	return int64(math.Ceil(bound * (1 - margin)))
}
