package solve

import (
	"context"
	"sync/atomic"

	"resdom/gosrc/instance"
	"resdom/gosrc/internal/budget"
	"resdom/gosrc/internal/query"
	"resdom/gosrc/internal/reduction"
)

// Role says in how many of the optimal solutions a vertex is.
type Role string

const (
	Always    Role = "always"
	Sometimes Role = "sometimes"
	Never     Role = "never"
	Undecided Role = "unknown" // the run was stopped first
)

// RolesResult is the answer of Roles.
type RolesResult struct {
	// Result is that of Solve, but Stopped is also set if the run ended after the optimum was proved.
	Result
	Roles []Role // for each vertex; nil if Infeasible
}

// Roles returns each vertex's role in the solutions that Count counts. A time limit or a
// cancelled context is not an error, and leaves some vertices Undecided. Errors are as for Solve.
func Roles(ctx context.Context, in *instance.Instance, options Options) (RolesResult, error) {
	if err := validate(in); err != nil {
		return RolesResult{}, err
	}
	var result RolesResult
	var known *query.Roles
	p := newProblem(in)
	var sofar standby[Result]
	var settled atomic.Pointer[query.Roles]
	sofar.keep(p.nothing(nil))
	stats, err := run(ctx, in, options, func(j *job) {
		var best []bool
		j.keep = sofar.keep
		if !reduction.Stated(in) {
			j.rolesLazily(p, &result)
			return
		}
		j.Memory.Borrow(func() { best, _ = j.solve(p, &result.Result) })
		if result.Status == Optimal {
			known = query.NewRoles(len(best))
			known.Keep = settled.Store
			j.Roles(p.Rest.Model, best, known)
		}
	})
	if wasLeftBehind(err) {
		last, err := lastResult(&sofar, stats, err)
		if err != nil || last.Status == Infeasible {
			return RolesResult{Result: last}, err
		}
		return RolesResult{Result: last, Roles: p.roles(settled.Load())}, nil
	}
	result.Stats = stats
	if budget.Stopped(err) {
		result.Stopped, err = err, nil
	}
	if err != nil {
		return RolesResult{Result: Result{Stats: stats}}, err
	}
	if result.Status != Infeasible && result.Roles == nil {
		result.Roles = p.roles(known)
	}
	return result, nil
}

// roles returns the vertices' roles, from those of the model's variables if any are known.
func (p *problem) roles(known *query.Roles) []Role {
	byChoice := [4]Role{instance.Free: Undecided, instance.Include: Always, instance.Exclude: Never}
	roles := make([]Role, p.in.Graph.Order())
	for v := range roles {
		roles[v] = Undecided
		if known != nil && p.Choices != nil { // else there may be no solution at all
			roles[v] = byChoice[p.Choice(p.Choices[v])]
		}
	}
	for v := 0; known != nil && v < len(known.Fixed) && int(p.Rest.Sources[v]) < len(roles); v++ {
		role := byChoice[p.Choice(known.Fixed[v])]
		if known.Varied[v] {
			role = Sometimes
		}
		roles[p.Rest.Sources[v]] = role
	}
	return roles
}
