package linear

import (
	"slices"

	"resdom/gosrc/instance"
	"resdom/gosrc/internal/model"
)

// residues is a set of numbers below a modulus.
type residues struct{ a, b, c, d uint64 } // not an array, so that it stays in registers

func fromWords(w [4]uint64) residues { return residues{w[0], w[1], w[2], w[3]} }

func only(x uint8) residues {
	bit := func(word uint8) uint64 { return uint64(model.Bit(x/64 == word)) << (x % 64) }
	return residues{bit(0), bit(1), bit(2), bit(3)}
}

func (s residues) or(t residues) residues {
	return residues{s.a | t.a, s.b | t.b, s.c | t.c, s.d | t.d}
}

func (s residues) meets(t residues) bool { return s.a&t.a|s.b&t.b|s.c&t.c|s.d&t.d != 0 }

// plus returns the set with c added to each member.
func (s residues) plus(c, modulus uint8) residues {
	if modulus <= 64 {
		return residues{a: (s.a<<c | s.a>>(modulus-c)) & (1<<modulus - 1)}
	}
	return fromWords(rotate([4]uint64{s.a, s.b, s.c, s.d}, c, modulus))
}

func rotate(s [4]uint64, c, modulus uint8) (t [4]uint64) {
	// at returns the 64 bits of s from this one on, with zeros outside s.
	at := func(bit int) (word uint64) {
		if i := bit >> 6; i >= 0 && i < len(s) {
			word = s[i] >> (bit & 63)
		}
		if i := bit>>6 + 1; i >= 0 && i < len(s) {
			word |= s[i] << (64 - bit&63)
		}
		return word
	}
	for i := range t {
		t[i] = (at(64*i-int(c)) | at(64*i+int(modulus-c))) & (1<<max(0, int(modulus)-64*i) - 1)
	}
	return t
}

// decisions records the variables whose value follows from the equations, given that each is 0 or 1.
type decisions struct {
	choices  []instance.Choices
	trail    []int32 // the variables decided so far
	failed   bool
	open     []Entry
	prefixes []residues
}

func (d *decisions) decide(v int32, choice instance.Choices) {
	d.choices[v] = choice
	d.trail = append(d.trail, v)
}

// remainder returns e on its undecided variables, in scratch.
func (d *decisions) remainder(e Equation) Equation {
	r := ringOf(e.Modulus)
	d.open = d.open[:0]
	for _, entry := range e.Entries {
		switch d.choices[entry.Variable] {
		case instance.Free:
			d.open = append(d.open, entry)
		case instance.Include:
			e.Target = r.addMul(e.Target, r.neg(entry.Coefficient), 1)
		}
	}
	e.Entries = d.open
	return e
}

// examine decides each variable of e, all undecided, that has the same value in
// every subset that adds up to the target. With as many variables as the
// modulus, nearly every target is met both ways, so it does not look.
func (d *decisions) examine(e Equation) {
	if len(e.Entries) >= int(e.Modulus) {
		return
	}
	sums := only(0)
	d.prefixes = d.prefixes[:0]
	for _, entry := range e.Entries {
		d.prefixes = append(d.prefixes, sums)
		sums = sums.or(sums.plus(entry.Coefficient, e.Modulus))
	}
	needed := only(e.Target)
	if !sums.meets(needed) {
		d.failed = true
		return
	}
	// needed is what the entries up to i may add up to, if the later ones are to reach the target.
	for i, entry := range slices.Backward(e.Entries) {
		with := needed.plus(e.Modulus-entry.Coefficient, e.Modulus)
		if !d.prefixes[i].meets(with) {
			d.decide(entry.Variable, instance.Exclude)
		} else if !d.prefixes[i].meets(needed) {
			d.decide(entry.Variable, instance.Include)
		}
		needed = needed.or(with)
	}
}

// simplify returns the equations on their undecided variables, without those
// that have none. It may share their entries.
func (d *decisions) simplify(equations []Equation, a *arena) []Equation {
	var simple []Equation
	for i, e := range equations {
		rest := d.remainder(e)
		unchanged := len(rest.Entries) == len(e.Entries) && len(e.Entries) > 0
		switch {
		case simple == nil && unchanged:
			continue
		case simple == nil:
			a.reserve(len(equations) * equationBytes)
			simple = append([]Equation{}, equations[:i]...)
		}
		if len(rest.Entries) == 0 {
			d.failed = d.failed || rest.Target != 0
			continue
		}
		if !unchanged {
			e = a.clone(rest, 0)
		}
		simple = append(simple, e)
	}
	if simple == nil {
		return equations
	}
	return simple
}

// propagate examines the equations until they decide nothing more.
func (d *decisions) propagate(a *arena, systems ...[]Equation) {
	before := len(d.trail)
	for _, equations := range systems {
		a.memory.Poll()
		for _, e := range equations {
			if len(d.trail) > 0 || len(e.Entries) < int(e.Modulus) {
				d.examine(d.remainder(e))
			}
		}
	}
	if d.failed || len(d.trail) == before {
		return
	}
	var equations []Equation
	for _, system := range systems {
		equations = append(equations, d.simplify(system, a)...)
	}
	next, index := len(d.trail), newColumns(equations, len(d.choices))
	open := make([]int32, len(equations)) // undecided variables
	for i, e := range equations {
		open[i] = int32(len(e.Entries))
		d.examine(d.remainder(e))
	}
	for ; next < len(d.trail) && !d.failed; next++ {
		if next%1024 == 0 {
			a.memory.Poll()
		}
		for _, i := range index.of(d.trail[next]) {
			open[i]--
			if open[i] < int32(equations[i].Modulus) {
				d.examine(d.remainder(equations[i]))
			}
		}
	}
}
