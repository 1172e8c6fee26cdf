package query

import (
	"slices"

	"resdom/gosrc/instance"
	"resdom/gosrc/internal/engine"
	"resdom/gosrc/internal/kernel/lp"
	"resdom/gosrc/internal/model"
	"resdom/gosrc/internal/params"
)

// Roles is what is known of each variable in the optimal solutions. It may be neither fixed nor varied.
type Roles struct {
	Fixed  []instance.Choices // the selection that all of them have, or Free
	Varied []bool             // some have it selected, and some not

	Keep func(*Roles) // if set, is given a copy after each long step
}

func (r *Roles) standBy() {
	if r.Keep != nil {
		r.Keep(&Roles{Fixed: slices.Clone(r.Fixed), Varied: slices.Clone(r.Varied)})
	}
}

// NewRoles returns roles of which none is known.
func NewRoles(variables int) *Roles {
	return &Roles{Fixed: make([]instance.Choices, variables), Varied: make([]bool, variables)}
}

// Roles settles every variable's role, given an optimal solution. If the run is stopped, they hold what is known by
// then.
//
// It asks for an optimal solution that differs from the given one in as many unsettled variables as can be. Those
// vary. Once none can differ, that one proof fixes them all. So it takes a few solves, and not one for each variable.
func (s *Solver) Roles(m *model.Model, best []bool, roles *Roles) {
	if m.Clique != nil {
		s.CliqueRoles(m, best, roles.Fixed, roles.Varied)
		return
	}
	s.settleAll(s.withoutSlack(m), best, roles)
}

// settleAll is Roles for a model without a clique.
func (s *Solver) settleAll(m *model.Model, best []bool, roles *Roles) {
	s.exchange(m, best, slices.Clone(best), roles.Varied)
	roles.standBy()
	s.fixByBound(m, best, roles.Fixed)
	roles.standBy()
	var parts []model.Part
	s.Memory.Borrow(func() {
		var loose []int32
		parts, loose, _ = m.Components(roles.Fixed, s.Memory)
		for _, v := range loose {
			roles.Varied[v] = m.Costs[v] == 0
			if !roles.Varied[v] {
				roles.Fixed[v] = model.Only(best[v])
			}
		}
		slices.SortStableFunc(parts, func(a, b model.Part) int { return a.Variables() - b.Variables() })
		for i, part := range parts {
			s.settle(part, best, roles, i == len(parts)-1)
		}
	})
}

// rolesBoundWork is the most work for the Lagrangian bound by which variables are fixed.
const rolesBoundWork = 5e7

// fixByBound fixes the variables whose other value the Lagrangian bound rules out for every solution that is as cheap
// as best.
func (s *Solver) fixByBound(m *model.Model, best []bool, fixed []instance.Choices) {
	if m.Connected != nil { // which a node's scopes would not respect
		return
	}
	t := s.NewTask(m, engine.Query{}, engine.Blank)
	defer t.Close()
	node, scope := lp.NewNode(t, m)
	steps := min(s.Params.Of(params.RolesSteps), rolesBoundWork/(30*m.Extent()+1))
	if !m.HasCosts() { // then only propagation can fix anything
		steps = 0
	}
	node.Reduce(scope, new(m.Cost(best)+1), int(steps))
	copy(fixed, node.Trail.Choices(m.Variables()))
}

// rolesLeanExtent is how much extent, in all, the sweeps of exchange may cover while they settle few variables.
const rolesLeanExtent = 1e5

// exchange notes the variables in which an optimal solution, and those that short chains lead to from it, differ from
// best.
func (s *Solver) exchange(m *model.Model, best, selected, varied []bool) {
	lures := make([]int64, len(best))
	note := func(v int32) {
		varied[v] = varied[v] || selected[v] != best[v]
		lures[v] = m.Costs[v]
		if !varied[v] {
			lures[v] += 2*int64(model.Bit(best[v])) - 1
		}
	}
	for v := range int32(len(best)) {
		note(v)
	}
	if !s.Params.On(params.RolesExchange) {
		return
	}
	lean := int(rolesLeanExtent / (1 + m.Extent()))
	s.Wander(m, selected, lures, lean, func(flips []int32, _ int) bool {
		var rise int64
		for _, v := range flips {
			rise += m.Costs[v] * (2*int64(model.Bit(selected[v])) - 1)
		}
		if rise != 0 || !slices.ContainsFunc(flips, func(v int32) bool { return !varied[v] }) {
			return false
		}
		for _, v := range flips {
			note(v)
		}
		return true
	})
	confirm(m, selected, m.Cost(best))
}

// settle settles the roles in a part.
func (s *Solver) settle(part model.Part, whole []bool, roles *Roles, reports bool) {
	n := part.Variables()
	best, varied, fixed := make([]bool, n), make([]bool, n), make([]bool, n)
	var magnitude int64
	for v, source := range part.Sources[:n] {
		best[v] = whole[source]
		varied[v] = roles.Varied[source]
		magnitude += max(part.Costs[v], -part.Costs[v])
	}
	for solves := 0; ; solves++ {
		open := slices.DeleteFunc(model.Indices(n), func(v int32) bool { return varied[v] || fixed[v] })
		if len(open) == 0 {
			return
		}
		if reports {
			roles.standBy()
			s.Logf("roles: %d variables are unsettled in a part of %d", len(open), n)
		}
		if all := s.variety(part.Model, best, solves); all != nil {
			for _, v := range open {
				if all[v] {
					roles.Varied[part.Sources[v]] = true
				} else {
					roles.Fixed[part.Sources[v]] = model.Only(best[v])
				}
			}
			return
		}
		// The costs are scaled so that all the rewards together are worth less than one unit, and must still fit.
		open = open[:max(1, min(int64(len(open)), instance.MaxTotalWeight/(magnitude+1)-1))]
		other := s.differing(part.Model, best, open, magnitude)
		if other == nil {
			for _, v := range open {
				fixed[v] = true
				roles.Fixed[part.Sources[v]] = model.Only(best[v])
			}
			continue
		}
		if reports {
			lifted := slices.Clone(whole)
			part.Lift(other, lifted)
			s.Witness(lifted)
		}
		s.exchange(part.Model, best, other, varied)
		part.Lift(varied, roles.Varied)
	}
}

// variety returns the variables that vary, if tables can tell for about the work of so many solves, and otherwise nil.
// On a long, narrow model each solve may settle only a few. It tries each time that their number has doubled.
func (s *Solver) variety(m *model.Model, best []bool, solves int) []bool {
	from := s.Params.Int(params.RolesTablesFrom)
	doubled := solves > from && solves&(solves-1) == 0
	if solves != from && !doubled {
		return nil
	}
	return s.Variety(m, best, s.Params.Of(params.RolesTablesEach)*float64(max(1, solves))*(100+m.Extent()))
}

// differing returns an optimal solution that differs from best in some of the open variables, or nil if there is none.
func (s *Solver) differing(m *model.Model, best []bool, open []int32, magnitude int64) (other []bool) {
	if len(open) == 1 && magnitude >= instance.MaxTotalWeight/2 { // the costs are too large to be scaled
		return s.below(m.WithClause([]model.Lit{model.Is(open[0], !best[open[0]])}), m.Cost(best)+1)
	}
	// Each difference from best earns 1, and all of them together less than one unit of the old costs. So a solution
	// beats best exactly if it is optimal and differs.
	costs := make([]int64, m.Variables())
	for v, cost := range m.Costs {
		costs[v] = cost * int64(len(open)+1)
	}
	for _, v := range open {
		costs[v] += 2*int64(model.Bit(best[v])) - 1
	}
	rewarding := m.WithCosts(costs)
	other = s.below(rewarding, rewarding.Cost(best))
	if other != nil {
		confirm(m, other, m.Cost(best))
	}
	return other
}
