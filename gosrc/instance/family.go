package instance

// atLeast returns k if the set is "k..".
func (s Set) atLeast() (int64, bool) {
	low, high, ok := s.Interval()
	return low, ok && high == unbounded
}

// Covering reports whether σ is "s.." and ρ is "r.." with s ≤ r, and there is no
// relation, so that selecting one more vertex never breaks a solution. Dominating,
// total and k-dominating sets are of this family.
func (in *Instance) Covering() bool {
	s, sigmaOK := in.Sigma.atLeast()
	r, rhoOK := in.Rho.atLeast()
	return in.Uniform() && sigmaOK && rhoOK && s <= r && in.Plain()
}

// Demand returns, for a covering instance, the selected predecessors that v needs
// when it has this selection. It is never negative.
func (in *Instance) Demand(v int, selected bool) int {
	least, _ := in.Allowed(selected).atLeast()
	return int(max(0, least-in.Shift(v)))
}

// Independent reports whether the solutions are just the independent sets of an
// undirected graph, among those that the choices allow.
func (in *Instance) Independent() bool {
	for _, shift := range in.Shifts {
		if shift != 0 {
			return false
		}
	}
	least, ok := in.Rho.atLeast()
	return in.Uniform() && ok && least == 0 && in.Sigma.String() == "0" && !in.Graph.Directed() && in.Plain()
}
