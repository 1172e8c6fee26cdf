package instance

import (
	"fmt"
	"slices"
	"strings"
	"sync"

	"resdom/gosrc/graph"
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

// Problem is a named pair of sets and a shape, with its default objective.
type Problem struct {
	Name       string
	Sigma, Rho Set
	Objective  Objective
	Shape      Shape
	Also       string // what the shape asks, or which problem has the same sets; may be empty
}

// On returns the problem's instance on a graph.
func (p Problem) On(g *graph.Graph) *Instance {
	return &Instance{Graph: g, Sigma: p.Sigma, Rho: p.Rho, Shape: p.Shape, Objective: p.Objective}
}

// Problems returns every named problem.
func Problems() []Problem { return slices.Clone(problems()) }

const seeRecipes = `see "Roman domination" in docs/how-to/recipes.md`

// elsewhere says what to do about problems that are often asked for, and have no name here.
var elsewhere = map[string]string{
	"hitting":  `give a "p hs" file and no name, or call resdom.hitting_set`,
	"setcover": "give an OR-Library file and no name, a table with --cover, or call resdom.set_cover",
	"roman":    "Roman domination has no name here: " + seeRecipes,
	"minimal":  `name the problem without "minimal", and add --minimal or minimal=True`,
	"upperdom": `name dominating-set, and add --minimal --objective max, or minimal=True and objective="max"`,
	"pmu":      "PMUs are placed by power-dominating-set",
}

var problems = sync.OnceValue(func() []Problem {
	even, odd := ResidueSet(Class{0, 2}), ResidueSet(Class{1, 2})
	all, some, zero, one := Between(0, unbounded), Between(1, unbounded), Between(0, 0), Between(1, 1)
	return []Problem{
		{Name: "lights-out", Sigma: even, Rho: odd, Objective: Min},
		{Name: "all-off", Sigma: odd, Rho: odd, Objective: Min},
		{Name: "dominating-set", Sigma: all, Rho: some, Objective: Min},
		{Name: "total-dominating-set", Sigma: some, Rho: some, Objective: Min},
		{Name: "independent-dominating-set", Sigma: zero, Rho: some, Objective: Min},
		{Name: "perfect-dominating-set", Sigma: all, Rho: one, Objective: Min},
		{Name: "perfect-code", Sigma: zero, Rho: one, Objective: Min},
		{Name: "independent-set", Sigma: zero, Rho: all, Objective: Max},
		{Name: "induced-matching", Sigma: one, Rho: all, Objective: Max},
		{Name: "2-packing", Sigma: zero, Rho: Between(0, 1), Objective: Max},
		{
			Name: "vertex-cover", Sigma: all, Rho: all, Objective: Min, Shape: VertexCover,
			Also: "holds an end of every edge",
		},
		{Name: "clique", Sigma: all, Rho: all, Objective: Max, Shape: Clique, Also: "every two vertices are joined"},
		{
			Name: "connected-dominating-set", Sigma: all, Rho: some, Objective: Min, Shape: Connected,
			Also: "induces a connected graph",
		},
		{Name: "efficient-dominating-set", Sigma: zero, Rho: one, Objective: Min, Also: "is perfect-code"},
		{
			Name: "maximal-independent-set", Sigma: zero, Rho: some, Objective: Min,
			Also: "is independent-dominating-set",
		},
		{Name: "double-dominating-set", Sigma: some, Rho: Between(2, unbounded), Objective: Min},
		{
			Name: "restrained-dominating-set", Sigma: all, Rho: some, Objective: Min, Shape: Restrained,
			Also: "every other vertex has a neighbour that is not selected",
		},
		{
			Name: "paired-dominating-set", Sigma: some, Rho: some, Objective: Min, Shape: Paired,
			Also: "induces a graph with a perfect matching",
		},
		{
			Name: "locating-dominating-set", Sigma: all, Rho: some, Objective: Min, Shape: Locating,
			Also: "no two other vertices have the same selected neighbours",
		},
		{
			Name: "identifying-code", Sigma: all, Rho: some, Objective: Min, Shape: Identifying,
			Also: "no two closed neighbourhoods meet it in the same way",
		},
		{
			Name: "power-dominating-set", Sigma: all, Rho: all, Objective: Min, Shape: Power,
			Also: "observes every vertex, as PMUs do",
		},
	}
})

// problem returns the first problem that has a shape. There must be one.
func (s Shape) problem() Problem {
	return problems()[slices.IndexFunc(problems(), func(p Problem) bool { return p.Shape == s })]
}

// ProblemName returns the name of the problem that a known shape other than AnyShape belongs to.
func (s Shape) ProblemName() string { return s.problem().Name }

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
	for start, advice := range elsewhere {
		if strings.HasPrefix(strings.Join(words, ""), start) {
			return Problem{}, fmt.Errorf("unknown problem %.60q: the names are %s; %s", name, list, advice)
		}
	}
	return Problem{}, fmt.Errorf("unknown problem %.60q: the names are %s", name, list)
}
