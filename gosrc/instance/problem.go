package instance

import (
	"fmt"
	"slices"
	"strings"
	"sync"
)

// Objective says which solutions are best.
type Objective string

const (
	Min Objective = "min" // least total weight
	Max Objective = "max" // greatest total weight
	Any Objective = "any" // all are equally good
)

// ParseObjective returns the objective with this name.
func ParseObjective(name string) (Objective, error) {
	switch objective := Objective(name); objective {
	case Min, Max, Any:
		return objective, nil
	}
	return "", fmt.Errorf("unknown objective %.40q: use min, max or any", name)
}

// Problem is a named pair of sets, with its default objective.
type Problem struct {
	Name       string
	Sigma, Rho Set
	Objective  Objective
}

// Problems returns every named problem.
func Problems() []Problem { return slices.Clone(problems()) }

var problems = sync.OnceValue(func() []Problem {
	even, odd := ResidueSet(Class{0, 2}), ResidueSet(Class{1, 2})
	between := func(low, high int64) Set { return Set{intervals: []interval{{low, high}}} }
	all, some, zero, one := between(0, unbounded), between(1, unbounded), between(0, 0), between(1, 1)
	return []Problem{
		{"lights-out", even, odd, Min},
		{"all-off", odd, odd, Min},
		{"dominating-set", all, some, Min},
		{"total-dominating-set", some, some, Min},
		{"independent-dominating-set", zero, some, Min},
		{"perfect-dominating-set", all, one, Min},
		{"perfect-code", zero, one, Min},
		{"independent-set", zero, all, Max},
		{"induced-matching", one, all, Max},
		{"2-packing", zero, between(0, 1), Max},
	}
})

// LookUp returns the problem with this name. Letter case does not matter, and an
// underscore or a space stands for a hyphen.
func LookUp(name string) (Problem, error) {
	words := strings.FieldsFunc(strings.ToLower(name), func(r rune) bool { return r == '-' || r == '_' || r == ' ' })
	wanted := strings.Join(words, "-")
	for _, problem := range problems() {
		if problem.Name == wanted {
			return problem, nil
		}
	}
	var names []string
	for _, problem := range problems() {
		names = append(names, problem.Name)
	}
	list := strings.Join(names, ", ")
	if meant := misspelt(words, problems()); meant != "" {
		return Problem{}, fmt.Errorf("unknown problem %.60q: did you mean %q? The names are %s", name, meant, list)
	}
	return Problem{}, fmt.Errorf("unknown problem %.60q: the names are %s", name, list)
}
