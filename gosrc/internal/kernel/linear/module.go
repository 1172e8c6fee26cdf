package linear

import "slices"

// Module is all the solutions of a system over Z_m. Each is
// Origin + Σ t_i·Generator(i) for exactly one t with 0 ≤ t_i < Orders[i].
type Module struct {
	Origin []uint8
	Orders []int

	modulus  int
	forms    []*echelon
	freedoms []freedom
}

// freedom is a variable to which any multiple of step can be added, mod a form's prime power.
type freedom struct {
	form     *echelon
	variable int32
	step     uint8
}

// eliminateAll returns an echelon for each prime power of the modulus, or false if there is no solution.
func (s *System) eliminateAll(a *arena, resources Resources) (forms []*echelon, ok bool) {
	for _, q := range primePowers(s.Modulus) {
		form, ok := eliminate(s.Equations, s.Variables, q, a, resources)
		if !ok {
			return nil, false
		}
		forms = append(forms, form)
	}
	return forms, true
}

// origin returns the solution whose free variables are 0.
func (s *System) origin(forms []*echelon) []uint8 {
	origin, part := make([]uint8, s.Variables), make([]uint8, s.Variables)
	for _, form := range forms {
		clear(part)
		form.evaluate(part, false)
		addLifted(origin, part, s.Modulus, form.modulus)
	}
	return origin
}

// addLifted adds to x, mod m, the vector that is part mod q and 0 mod the other prime powers.
func addLifted(x, part []uint8, m int, q uint8) {
	r, factor := ringOf(uint8(m)), lift(m, q)
	for v, residue := range part {
		x[v] = r.addMul(x[v], factor, residue)
	}
}

// Solutions returns the system's solutions over Z_m, or false if it has none.
func (s *System) Solutions(resources Resources) (*Module, bool) {
	a := &arena{memory: resources.Memory}
	forms, ok := s.eliminateAll(a, resources)
	if !ok {
		a.release()
		return nil, false
	}
	module := &Module{Origin: s.origin(forms), modulus: s.Modulus, forms: forms}
	for _, form := range forms {
		steps := slices.Repeat([]uint8{1}, s.Variables)
		for _, pivot := range form.pivots {
			steps[pivot.Entries[0].Variable] = pivot.Modulus
		}
		for v, step := range steps {
			if step < form.modulus {
				module.Orders = append(module.Orders, int(form.modulus/step))
				module.freedoms = append(module.freedoms, freedom{form: form, variable: int32(v), step: step})
			}
		}
	}
	return module, true
}

// Free returns the variable at which generator i is not 0, and the others of its prime power are.
func (m *Module) Free(i int) int32 { return m.freedoms[i].variable }

// Generator computes a solution of the homogeneous system.
func (m *Module) Generator(i int) []uint8 {
	f := m.freedoms[i]
	part, generator := make([]uint8, len(m.Origin)), make([]uint8, len(m.Origin))
	part[f.variable] = f.step
	f.form.evaluate(part, true)
	addLifted(generator, part, m.modulus, f.form.modulus)
	return generator
}

// Refute returns a multiplier for each equation, such that their sum has no
// variable left and a target that is not 0. It returns nil if there is a solution.
//
// By duality, a system mod p^e has no solution exactly when some such sum has
// the target p^(e-1), and that is one more linear system.
func (s *System) Refute(resources Resources) []uint8 {
	a := &arena{memory: resources.Memory}
	defer a.release()
	counts := make([]int, s.Variables+1)
	counts[s.Variables] = len(s.Equations)
	for _, e := range s.Equations {
		for _, entry := range e.Entries {
			counts[entry.Variable]++
		}
	}
	dual := a.equations(len(counts))
	for _, count := range counts {
		dual = append(dual, Equation{Entries: a.take(count), Modulus: uint8(s.Modulus)})
	}
	targets := &dual[s.Variables]
	for i, e := range s.Equations {
		for _, entry := range e.Entries {
			column := &dual[entry.Variable]
			column.Entries = append(column.Entries, Entry{Variable: int32(i), Coefficient: entry.Coefficient})
		}
		if e.Target != 0 {
			targets.Entries = append(targets.Entries, Entry{Variable: int32(i), Coefficient: e.Target})
		}
	}
	for _, q := range primePowers(s.Modulus) {
		targets.Target = q / uint8(ringOf(q).prime)
		if form, ok := eliminate(dual, len(s.Equations), q, a, resources); ok {
			return (&System{Modulus: s.Modulus, Variables: len(s.Equations)}).origin([]*echelon{form})
		}
	}
	return nil
}
