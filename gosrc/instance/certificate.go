package instance

// Certificate proves that an instance with σ = s and ρ = r mod m has no solution.
// Each vertex may have an s and an r of its own.
//
// A selection x is a solution when each vertex v has
//
//	(selected predecessors of v) + (r − s)·x(v) ≡ r − shift(v)   (mod m).
//
// Multiply these equations by the multipliers and add them. Every vertex that is
// not included or excluded cancels, and what remains is false.
type Certificate struct {
	Modulus     int
	Vertices    []int32
	Multipliers []uint8 // for each of Vertices
}

// Refutes reports whether c is such a proof for the instance.
func (in *Instance) Refutes(c *Certificate) bool {
	if c.Modulus < 2 || len(c.Vertices) != len(c.Multipliers) || !in.Classic() {
		return false
	}
	m, left, right := int64(c.Modulus), make([]int64, in.Graph.Order()), int64(0)
	for i, v := range c.Vertices {
		if v < 0 || int(v) >= len(left) {
			return false
		}
		sigma, _ := in.AllowedAt(int(v), true).Class()
		rho, _ := in.AllowedAt(int(v), false).Class()
		if sigma.Modulus != c.Modulus || rho.Modulus != c.Modulus {
			return false
		}
		multiplier := int64(c.Multipliers[i])
		for _, u := range in.Graph.Predecessors(int(v)) {
			left[u] += multiplier
		}
		left[v] += multiplier * int64(rho.Residue-sigma.Residue)
		right = (right + multiplier*(int64(rho.Residue)-in.Shift(int(v)))) % m
	}
	for v, coefficient := range left {
		switch in.Choice(v) {
		case Free:
			if coefficient%m != 0 {
				return false
			}
		case Include:
			right = (right - coefficient) % m
		}
	}
	return right != 0
}
