package solve

import (
	"encoding/binary"
	"slices"

	"resdom/gosrc/instance"
	"resdom/gosrc/internal/budget"
	"resdom/gosrc/internal/model"
	"resdom/gosrc/internal/portfolio"
	"resdom/gosrc/internal/query"
	"resdom/gosrc/internal/reduction"
)

// Here are the refusals for what package reduction states, and the questions whose answers cannot be read off its
// model.

// indirection names what takes helper variables or lazy rows in an instance, or returns "".
func indirection(in *instance.Instance) string {
	switch {
	case in.Minimal:
		return "minimal solutions"
	case !reduction.Countable(in):
		return in.Shape.ProblemName()
	case !reduction.Direct(in.Narrowed()):
		return "a constraint whose coefficients, in their common unit, add up to more than 10^9"
	}
	return ""
}

// checkReduction refuses the options that need each variable to be a vertex.
func (o *Options) checkReduction(in *instance.Instance) error {
	if o.Decomposition == nil && o.Method != Linear {
		return nil
	}
	cause := indirection(in)
	if in.Shape == instance.Locating || in.Shape == instance.Identifying {
		cause = in.Shape.ProblemName()
	}
	switch {
	case cause == "":
		return nil
	case o.Method == Linear:
		return badInput("the method linear cannot take %s: use auto", cause)
	}
	return badInput("a decomposition of the graph is of no use for %s, whose rows do not follow the edges: "+
		"leave it out", cause)
}

// checkCountable refuses a question that rests on the number of solutions, unless the model has just as many.
func checkCountable(in *instance.Instance) error {
	const instead = "so its solutions cannot be counted or sampled; list them instead"
	switch {
	case !reduction.Stated(in):
		return badInput("the rows of %s are found only as solutions break them, %s", in.Shape.ProblemName(), instead)
	case !reduction.Countable(in):
		return badInput("%s would count a set once for each matching, %s", in.Shape.ProblemName(), instead)
	}
	return nil
}

// forOptima returns an instance with the same best solutions, which asks for minimal ones only if that matters.
func forOptima(in *instance.Instance) *instance.Instance {
	if !in.Minimal || !reduction.MinimalAnyway(in) {
		return in
	}
	plain := in.With()
	plain.Minimal = false
	return plain
}

// distinct returns a yield that passes over what it has been given before.
func (j *job) distinct(yield func([]int32) bool) func([]int32) bool {
	const bytesPerKey = 64
	seen, memory := map[string]bool{}, j.Memory.Child() // which outlasts what the solves borrow
	return func(vertices []int32) bool {
		key, _ := binary.Append(nil, binary.LittleEndian, vertices) // which fails only for other types
		if seen[string(key)] {
			return true
		}
		memory.Reserve(bytesPerKey + int64(len(key)))
		seen[string(key)] = true
		return yield(vertices)
	}
}

// enumerate yields a problem's solutions by a way that takes them from a model, the best first. If the rows are lazy,
// it passes on those of a relaxation that solve the problem, and starts again with more rows while too few do.
func (j *job) enumerate(p *problem, way func(*problem, func([]int32) bool), yield func([]int32) bool) {
	const leastPatience = 16
	if reduction.Stated(p.in) {
		way(p, yield)
		return
	}
	lazy, yield := reduction.Relax(p.in, true, j.Memory), j.distinct(yield)
	var first Result
	j.solveLazily(p, lazy, &first)
	if first.Status != Optimal || !yield(slices.Clone(first.Selected)) {
		return
	}
	for hits, again := 0, true; again; {
		misses, patience := 0, leastPatience+hits
		again = false
		j.Memory.Borrow(func() {
			// The relaxation's optimum is the problem's, so each best solution of the problem is among these.
			way(newProblem(lazy.Relaxed), func(vertices []int32) bool {
				selected := p.selection(vertices)
				if len(p.in.Violations(selected, 1)) == 0 {
					hits++
					return yield(vertices)
				}
				if len(lazy.Relaxed.Violations(selected, 1)) == 0 {
					lazy.Tighten(selected, j.Memory)
				}
				misses++
				again = misses > patience
				return !again
			})
		})
	}
}

// variants solves instances that differ from one only in choices, weights, the objective or a size. Each begins with
// the rows that the earlier ones have found.
type variants struct {
	*job
	last *reduction.Lazy
}

func (s *variants) best(in *instance.Instance) (result Result) {
	lazy := reduction.Relax(in, true, s.Memory)
	lazy.Inherit(s.last)
	s.last = lazy
	s.Aside(func(helper *portfolio.Portfolio) {
		aside := &job{Solver: query.Solver{Portfolio: helper}, awaited: true}
		aside.solveLazily(newProblem(in), lazy, &result)
	})
	return result
}

// sizesLazily solves for the least size, the greatest, and each one between that is in doubt.
func (j *job) sizesLazily(in *instance.Instance) []int {
	sizes, solver, unweighted := []int{}, &variants{job: j}, in.With()
	unweighted.Weights = nil
	smallest := solver.best(unweighted.WithObjective(instance.Min))
	if smallest.Status == Infeasible {
		return sizes
	}
	least, most := len(smallest.Selected), len(solver.best(unweighted.WithObjective(instance.Max)).Selected)
	filters := slices.ContainsFunc(in.Constraints, func(c instance.Constraint) bool { return !c.Demanded })
	grows := !filters && len(in.Relations) == 0 // a solution stays one as vertices are added
	for size := least; size <= most; size++ {
		sure := grows || size == least || size == most
		if sure || solver.best(in.WithObjective(instance.Any).WithSize(size)).Status == Optimal {
			sizes = append(sizes, size)
		}
	}
	return sizes
}

// rolesLazily solves a problem, and fills in the roles as it learns them. What is fixed in a relaxation with the same
// optimum is fixed in the problem. For any other vertex it seeks an optimal solution that differs there.
func (j *job) rolesLazily(p *problem, result *RolesResult) {
	solver := &variants{job: j, last: reduction.Relax(p.in, true, j.Memory)}
	j.solveLazily(p, solver.last, &result.Result)
	if result.Status != Optimal {
		return
	}
	j.keepResult(result.Result)
	roles, best := p.roles(nil), p.selection(result.Selected)
	result.Roles = roles
	for v, role := range j.rolesAside(newProblem(solver.last.Relaxed)) {
		if role != Sometimes {
			roles[v] = role
		}
	}
	for v := range roles {
		if roles[v] != Undecided {
			continue
		}
		turned := p.in.With()
		turned.Choices = make([]instance.Choices, len(roles))
		copy(turned.Choices, p.in.Choices)
		turned.Choices[v] |= model.Only(!best[v])
		other := solver.best(turned)
		if other.Status == Infeasible || p.ranked() && other.Weight != result.Weight {
			roles[v] = [2]Role{Never, Always}[model.Bit(best[v])]
			continue
		}
		for u, selected := range p.selection(other.Selected) {
			if selected != best[u] {
				roles[u] = Sometimes
			}
		}
	}
}

// rolesAside returns the roles in a problem that has a solution.
func (j *job) rolesAside(p *problem) (roles []Role) {
	j.Aside(func(helper *portfolio.Portfolio) {
		aside := &job{Solver: query.Solver{Portfolio: helper}, awaited: true}
		best, _ := aside.solve(p, new(Result))
		known := query.NewRoles(len(best))
		aside.Roles(p.Rest.Model, best, known)
		roles = p.roles(known)
	})
	return roles
}

// reducedConflict is conflict for any instance. One that has a reduction is explained by its side constraints if they
// are to blame, and otherwise by those of its rows that need no helpers. A row for two vertices names both.
func (j *job) reducedConflict(p *problem, certificate *instance.Certificate) (c *Conflict) {
	if !p.in.Shape.Reduced() && reduction.Direct(p.in) {
		return j.conflict(p, certificate)
	}
	if vertices := clash(p.in); vertices != nil {
		return &Conflict{Vertices: vertices}
	}
	if p.in.Shape == instance.Power {
		if v := slices.Index(p.in.Observed(p.selection(p.allowed())), false); v >= 0 {
			return &Conflict{Vertices: []int32{int32(v)}}
		}
	}
	_ = budget.Catch(func() { // the verdict stands without an explanation
		sides := sideConstraints(p.in)
		if guilty := j.blame(p.in, sides); len(guilty) > 0 {
			c = &Conflict{Constraints: guilty, InForce: true}
			return
		}
		loose := reduction.Loosened(lifting(p.in, sides), j.Memory)
		if j.provesInfeasible(loose.Instance) {
			c = withPairs(j.conflict(newProblem(loose.Instance), nil), len(p.in.Constraints), loose.Pairs)
		}
	})
	return c
}

// withPairs puts, in a conflict or nil, two vertices in the place of each constraint that follows the instance's own.
func withPairs(c *Conflict, own int, pairs [][2]int32) *Conflict {
	if c == nil {
		return nil
	}
	at, _ := slices.BinarySearch(c.Constraints, int32(own))
	for _, i := range c.Constraints[at:] {
		c.Vertices = append(c.Vertices, pairs[int(i)-own][:]...)
	}
	c.Vertices, c.Constraints = slices.Compact(slices.Sorted(slices.Values(c.Vertices))), c.Constraints[:at]
	return c
}
