package solve

import (
	"slices"

	"resdom/gosrc/instance"
	"resdom/gosrc/internal/portfolio"
	"resdom/gosrc/internal/query"
)

// sideConstraints returns the indices of an instance's budgets, quotas and the like: all its constraints but the sets
// to hit.
func sideConstraints(in *instance.Instance) (sides []int32) {
	for i := range in.Constraints {
		if !in.Constraints[i].Demanded {
			sides = append(sides, int32(i))
		}
	}
	return sides
}

// lifting returns an instance in which some constraints ask nothing. The others keep their indices.
func lifting(in *instance.Instance, lifted []int32) *instance.Instance {
	rest := in.WithObjective(instance.Any)
	if len(lifted) == 0 {
		return rest
	}
	rest.Constraints = slices.Clone(in.Constraints)
	for _, i := range lifted {
		rest.Constraints[i] = instance.Constraint{Allowed: new(instance.Between(0, 1))}
	}
	return rest
}

// blame returns side constraints of an infeasible instance that cannot hold together with all its other conditions.
// It returns none if those cannot hold even alone. A constraint is spared only on a proof that it can be.
func (j *job) blame(in *instance.Instance, sides []int32) (guilty []int32) {
	const mostTries = 200
	var spared []int32
	for step, tries := len(sides), 0; len(sides) > 0 && tries < mostTries; tries++ {
		step = min(step, len(sides))
		switch {
		case j.provesInfeasible(lifting(in, slices.Concat(spared, sides[:step]))):
			spared, sides = append(spared, sides[:step]...), sides[step:]
		case step > 1:
			step /= 2
		default:
			guilty, sides = append(guilty, sides[0]), sides[1:]
			step = max(1, len(sides)/2)
		}
	}
	return append(guilty, sides...)
}

// provesInfeasible reports whether a short solve shows that an instance has no solution.
func (j *job) provesInfeasible(in *instance.Instance) bool {
	steps := 25 // rounds of a race, or solves with prices
	var result Result
	j.Aside(func(helper *portfolio.Portfolio) {
		aside := &job{Solver: query.Solver{Portfolio: helper}, awaited: true}
		aside.givesUp = func() bool {
			steps--
			return steps < 0
		}
		aside.solveOne(newProblem(in), &result)
	})
	return result.Status == Infeasible
}
