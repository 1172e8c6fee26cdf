package instance

// Classes is a residue class for σ and one for ρ, with the same modulus.
type Classes struct{ Sigma, Rho Class }

// Hull returns a member of the set, and the greatest common divisor of all
// differences of members, which is 0 if there is only one.
func (s Set) Hull() (member, step int64) {
	first := true
	add := func(start, stride int64) {
		if first {
			member, first = start, false
		}
		step = GCD(GCD(step, stride), start-member)
	}
	for _, i := range s.intervals {
		if i.low == i.high {
			add(i.low, 0)
		} else {
			add(max(i.low, min(0, i.high)), 1) // a member near 0, since an end may be open
		}
	}
	for _, class := range s.classes {
		add(int64(class.Residue), int64(class.Modulus))
	}
	return member, step
}

// GCD returns the greatest common divisor, which is not negative.
func GCD(a, b int64) int64 {
	for b != 0 {
		a, b = b, a%b
	}
	return max(a, -a)
}

// HullModulus returns the largest modulus that divides the step of a set's hull. It is 1 if there
// is none. A single number, of step 0, lies in a class of any modulus, and gets the largest prime.
func HullModulus(step int64) int {
	const largestPrime = 251
	m := int64(MaxModulus)
	if step == 0 {
		m = largestPrime
	}
	for step%m != 0 {
		m--
	}
	return int(m)
}

// Hull returns the finest classes of one modulus, at least 2, that contain σ and ρ, if all vertices share those.
func (in *Instance) Hull() (Classes, bool) {
	s, sigmaStep := in.Sigma.Hull()
	r, rhoStep := in.Rho.Hull()
	m := HullModulus(GCD(sigmaStep, rhoStep))
	return Classes{Class{int(s) % m, m}, Class{int(r) % m, m}}, m >= 2 && in.Uniform()
}
