package linear

import (
	"math/big"
	"slices"

	"resdom/gosrc/instance"
)

// Analysis is what elimination and propagation learn about a system's 0/1 solutions.
type Analysis struct {
	Feasible bool               // false only if there is no 0/1 solution
	Nullity  int                // at the first elimination, the most over the prime powers; -1 if none was finished
	Choices  []instance.Choices // the decided values

	// Origin is, mod 2, one solution. For other moduli its entries need not be 0 or 1.
	Origin []uint8

	original, system *System    // without the decisions, and with them
	joining          []Equation // after Split: equivalent, and what joins the undecided variables
	systematic       bool       // each of those has a variable of its own, first
	resources        Resources
	forms            []*echelon
	arena            *arena
	decisions
}

// Analyse eliminates once, which settles feasibility mod 2.
func (s *System) Analyse(resources Resources) *Analysis {
	a := &Analysis{
		Nullity:   -1,
		Choices:   make([]instance.Choices, s.Variables),
		original:  s,
		system:    new(*s),
		resources: resources,
		arena:     &arena{memory: resources.Memory},
	}
	a.choices = a.Choices
	if s.Modulus > 2 {
		a.propagate(a.arena, s.Equations)
	}
	a.eliminate()
	if a.Feasible {
		for _, form := range a.forms {
			free := s.Variables - a.Decided()
			for _, pivot := range form.pivots {
				if pivot.Modulus == form.modulus {
					free--
				}
			}
			a.Nullity = max(a.Nullity, free)
		}
	}
	return a
}

// Member returns, for a system mod 2 that has not been split, the solution
// whose free variables are the bits of index. There are 2^Nullity.
func (a *Analysis) Member(index *big.Int) []uint8 {
	x, form := make([]uint8, len(a.Choices)), a.forms[0]
	for _, pivot := range form.pivots {
		x[pivot.Entries[0].Variable] = 1
	}
	bit := 0
	for v, isPivot := range x {
		x[v] = 0
		if a.Choices[v] == instance.Include {
			x[v] = 1
		} else if a.Choices[v] == instance.Free && isPivot == 0 {
			x[v] = uint8(index.Bit(bit))
			bit++
		}
	}
	form.evaluate(x, false)
	return x
}

// Given returns the system with the chosen variables' values put in. Its equations keep their numbers.
func (s *System) Given(choices []instance.Choices, resources Resources) *System {
	if choices == nil {
		return s
	}
	a, d := &arena{memory: resources.Memory}, decisions{choices: choices}
	equations := a.equations(len(s.Equations))
	for _, e := range s.Equations {
		equations = append(equations, a.clone(d.remainder(e), 0))
	}
	return &System{Modulus: s.Modulus, Variables: s.Variables, Equations: equations}
}

// Decided returns the number of variables whose value is known.
func (a *Analysis) Decided() (n int) {
	for _, choice := range a.Choices {
		if choice != instance.Free {
			n++
		}
	}
	return n
}

// eliminate puts the decisions into the system, and solves what is left.
func (a *Analysis) eliminate() {
	if !a.failed {
		a.system.Equations = a.simplify(a.system.Equations, a.arena)
	}
	a.Feasible = !a.failed
	if a.Feasible {
		a.forms, a.Feasible = a.system.eliminateAll(a.arena, a.resources)
	}
	if a.Feasible {
		a.Origin = a.system.origin(a.forms)
		for v, choice := range a.Choices {
			if choice == instance.Include {
				a.Origin[v] = 1
			}
		}
	}
}

// Split decides all the variables that it can, for Parts. A decision
// that the 0/1 condition forces is a new equation, so the two steps alternate.
func (a *Analysis) Split() {
	const patience, leastGain = 3, 0.02
	var checks []Equation
	for idle := 0; a.Feasible; {
		var reduced bool
		checks, reduced = a.checks()
		if !reduced {
			a.joining = a.system.Equations
			return
		}
		if a.system.Modulus == 2 { // every residue is 0 or 1, so there is nothing more to learn
			checks = a.takeSingles(checks)
			a.system.Equations = a.simplify(a.system.Equations, a.arena)
			break
		}
		if idle == patience {
			break
		}
		before, open := len(a.trail), a.system.Variables-a.Decided()
		plain := 0 // variables that one check decides alone, and so tell the others nothing
		for _, check := range checks {
			if len(check.Entries) == 1 && int(check.Modulus) == a.system.Modulus {
				plain++
			}
		}
		a.propagate(a.arena, checks, a.system.Equations)
		if !a.failed && len(a.trail)-before == plain {
			checks = a.simplify(checks, a.arena)
			a.system.Equations = a.simplify(a.system.Equations, a.arena)
			break
		}
		if float64(len(a.trail)-before) < leastGain*float64(open) {
			idle++
		}
		a.eliminate()
	}
	a.Feasible = a.Feasible && !a.failed
	a.joining, a.systematic = checks, true
}

// takeSingles decides the variables that are alone in a check mod 2, and returns the other checks.
func (a *Analysis) takeSingles(checks []Equation) []Equation {
	return slices.DeleteFunc(checks, func(check Equation) bool {
		if len(check.Entries) == 1 {
			a.Choices[check.Entries[0].Variable] = [2]instance.Choices{instance.Exclude, instance.Include}[check.Target]
		}
		return len(check.Entries) == 1
	})
}

// checks returns the reduced pivots of every prime power, unless they are too
// dense to be worth having, as on a long chain with free variables all along it.
func (a *Analysis) checks() (checks []Equation, ok bool) {
	for _, form := range a.forms {
		fitting := float64(a.resources.Memory.Available()) / (4 * entryBytes)
		effort := min(fitting, 2e6+48*float64(countEntries(form.pivots)))
		reduced, ok := form.reduced(a.system.Variables, effort, a.arena)
		if !ok {
			return nil, false
		}
		if checks == nil {
			checks = reduced
		} else {
			checks = append(checks, reduced...)
		}
	}
	return checks, true
}
