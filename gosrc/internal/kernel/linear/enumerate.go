package linear

import (
	"math"

	"resdom/gosrc/internal/budget"
	"resdom/gosrc/internal/parallel"
	"resdom/gosrc/internal/value"
)

// Enumeration visits a part's solutions by backtracking. It takes the variables
// in the order of a chase, so that only its symbols are real branches, and tests
// each check as soon as its last variable has a value.
type Enumeration struct {
	steps    []step
	tests    [][]Equation // for each step
	moveWork float64

	// Work and Likely estimate nanoseconds: if no check ever cuts a branch off,
	// and if checks hold as often as random ones would.
	Work, Likely float64
	Dimension    int // branches on the way to any solution

	Spend func(work float64) // if set, is told of the work; the run must then have one thread
}

// Enumeration prepares to enumerate the part.
func (p *Part) Enumeration(memory *budget.Budget) *Enumeration {
	const stepWork, entryWork = 6, 2.5
	c := newChase(p.checks, p.variables, memory)
	if len(p.checks) == 0 {
		c.steps = []step{{variable: 0, equation: -1}}
	}
	e := &Enumeration{steps: c.steps, tests: make([][]Equation, len(c.steps))}
	for i, check := range p.checks {
		var last int32
		for _, entry := range check.Entries {
			last = max(last, c.places[entry.Variable])
		}
		if e.tests[last] == nil {
			e.tests[last] = p.checks[i : i+1 : i+1]
		} else {
			e.tests[last] = append(e.tests[last], check)
		}
	}
	most, likely := 1.0, 1.0 // nodes at the depth of a step
	for i, s := range e.steps {
		work, passing := float64(stepWork), 2.0
		for _, check := range e.tests[i] {
			work += entryWork * float64(len(check.Entries))
			passing /= float64(check.Modulus)
		}
		e.Work += most * work
		e.Likely += likely * work
		likely = max(1, likely*passing)
		if s.equation < 0 {
			most *= 2
			e.Dimension++
		}
	}
	e.moveWork = stepWork + entryWork*float64(countEntries(p.checks))/float64(len(e.steps))
	return e
}

// Branches returns the variables that it branches on. The others follow from them.
func (e *Enumeration) Branches() (variables []int32) {
	for _, s := range e.steps {
		if s.equation < 0 {
			variables = append(variables, s.variable)
		}
	}
	return variables
}

// allowed returns the values that step i's variable may take after the earlier ones, as two bits.
func (e *Enumeration) allowed(i int, x []uint8) (values uint8) {
	values, v := 3, e.steps[i].variable
	for _, check := range e.tests[i] {
		var sum, own uint
		for _, entry := range check.Entries {
			if entry.Variable == v {
				own = uint(entry.Coefficient)
			} else {
				sum += uint(entry.Coefficient) * uint(x[entry.Variable])
			}
		}
		switch missing := (uint(check.Target) + (uint(check.Modulus)-1)*sum) % uint(check.Modulus); missing {
		case 0:
			values &= 1
		case own:
			values &= 2
		default:
			return 0
		}
	}
	return values
}

// walk visits the solutions whose first `fixed` symbols are the bits of share, until visit returns false.
func (e *Enumeration) walk(share, fixed int, prices []value.Price, memory *budget.Budget,
	visit func(x []uint8, term value.Term) bool) {
	n := len(e.steps)
	bytes := make([]uint8, 3*n)
	x, untried, permitted := bytes[:n], bytes[n:2*n], bytes[2*n:] // the last two by step, a bit for each value
	terms := make([]value.Term, n+1)                              // of the steps before each
	for i, s := range e.steps {
		permitted[i] = 3
		if s.equation < 0 && fixed > 0 {
			permitted[i] = 1 << (share & 1)
			share >>= 1
			fixed--
		}
	}
	untried[0] = e.allowed(0, x) & permitted[0]
	for i, moves := 0, 1; i >= 0; moves++ {
		if moves%4096 == 0 {
			memory.Poll()
			if e.Spend != nil {
				e.Spend(4096 * e.moveWork)
			}
		}
		if untried[i] == 0 {
			i--
			continue
		}
		v, bit := e.steps[i].variable, ^untried[i]&1
		x[v] = bit
		untried[i] &^= 1 << bit
		terms[i+1] = terms[i].Plus(prices[v][bit])
		if i+1 < n {
			i++
			untried[i] = e.allowed(i, x) & permitted[i]
		} else if !visit(x, terms[n]) {
			return
		}
	}
}

// Enumerated is a finished enumeration.
type Enumerated struct {
	*Enumeration
	kind          value.Kind
	prices        []value.Price
	memory        *budget.Budget
	fixed         int          // symbols that tell the shares apart
	shares, total value.Vector // shares has an entry for each
}

// Run enumerates, in shares that threads take in turn.
func (e *Enumeration) Run(kind value.Kind, prices []value.Price, resources Resources) *Enumerated {
	const shareWork, mostFixed = 1e5, 10
	r := &Enumerated{Enumeration: e, kind: kind, prices: prices, memory: resources.Memory}
	r.fixed = int(min(float64(e.Dimension), mostFixed, max(0, math.Log2(e.Likely/shareWork))))
	r.shares = kind.Zeros(1<<r.fixed, 0, len(prices), resources.Memory)
	parallel.For(resources.Threads, r.shares.Len(), func(_, share int) {
		sum := kind.Zeros(1, 0, len(prices), resources.Memory) // apart from the other threads' cache lines
		defer sum.Free(resources.Memory)
		e.walk(share, r.fixed, prices, resources.Memory, func(_ []uint8, term value.Term) bool {
			kind.AddTerm(sum, 0, term)
			return true
		})
		value.Add(r.shares, share, sum, 0)
	})
	r.shares.Finish()
	r.total = kind.Zeros(1, 0, len(prices), resources.Memory)
	for share := range r.shares.Len() {
		value.Add(r.total, 0, r.shares, share)
	}
	r.total.Finish()
	return r
}

// Total returns the value of all solutions, as a vector of one entry.
func (r *Enumerated) Total() value.Vector { return r.total }

// Trace finds a solution for each goal on the total, and calls selected with the
// goal's index for each variable in it.
func (r *Enumerated) Trace(goals []value.Goal, selected func(goal int, variable int32)) {
	pickers := make([]value.Picker, r.shares.Len())
	for id, goal := range goals {
		for share := 0; ; share++ {
			// Within moves the goal's rank past each share that does not have it.
			if cell, ok := r.shares.Cell(share, goal.Size); ok && goal.Within(cell, goal.Size) {
				pickers[share].Want(id, goal)
				break
			}
		}
	}
	for share := range pickers {
		if picker := &pickers[share]; picker.Waiting > 0 {
			r.walk(share, r.fixed, r.prices, r.memory, func(x []uint8, term value.Term) bool {
				picker.Offer(r.kind.Project(term), func(id int) {
					for v, bit := range x {
						if bit == 1 {
							selected(id, int32(v))
						}
					}
				})
				return picker.Waiting > 0
			})
		}
	}
}
