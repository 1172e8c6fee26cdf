package generate

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"resdom/gosrc/decomp"
	"resdom/gosrc/graph"
	"resdom/gosrc/instance"
	"resdom/gosrc/internal/oracle"
	"resdom/gosrc/solve"
)

const plenty = 1 << 30

var background = context.Background()

func (p pair) sets() (sigma, rho instance.Set) {
	sigma = instance.ResidueSet(instance.Class{Residue: p.s, Modulus: p.m})
	rho = instance.ResidueSet(instance.Class{Residue: p.r, Modulus: p.m})
	return sigma, rho
}

func difficultPairs(moduli ...int) (pairs []pair) {
	for _, m := range moduli {
		for i := range m * (m - 1) {
			pairs = append(pairs, pair{i % m, 1 + i/m, m})
		}
	}
	return pairs
}

// checkPath checks that a construction's decomposition is a valid path that covers its relations.
func checkPath(t *testing.T, c *Construction, width int) *decomp.Tree {
	t.Helper()
	path := oracle.Must(c.Decomposition(plenty))
	if err := path.Validate(c.Instance.Graph); err != nil || path.Width() > width {
		t.Fatalf("the decomposition has width %d for a bound of %d: %v", path.Width(), width, err)
	}
	for i, edge := range path.Edges {
		if edge != [2]int32{int32(i), int32(i + 1)} {
			t.Fatalf("the edge %v is not on the path", edge)
		}
	}
	for _, r := range c.Instance.Relations {
		if !slices.ContainsFunc(path.Bags, func(bag []int32) bool {
			return !slices.ContainsFunc(r.Scope, func(v int32) bool { return !slices.Contains(bag, v) })
		}) {
			t.Fatalf("no bag has the scope %v", r.Scope)
		}
	}
	return path
}

// decode solves a construction, and returns the assignment if there is one.
func decode(t *testing.T, c *Construction, options solve.Options) ([]int, bool) {
	t.Helper()
	query := oracle.Query{}
	if c.Budget != NoBudget {
		query.Objective = instance.Min
	}
	result := oracle.Must(solve.Solve(background, query.On(&c.Instance), options))
	selected := make([]bool, c.Instance.Graph.Order())
	for _, v := range result.Selected {
		selected[v] = true
	}
	if result.Status == solve.Infeasible {
		return nil, false
	}
	values, err := c.Assignment(selected)
	if within := c.Budget == NoBudget || len(result.Selected) <= c.Budget; within != (err == nil) {
		t.Fatalf("decoding %d vertices for a budget of %d: %v", len(result.Selected), c.Budget, err)
	}
	return values, err == nil
}

// satisfiable tries every assignment.
func satisfiable[T any](source T, variables, domain int, holds func(T, []int) bool) bool {
	values := make([]int, variables)
	for !holds(source, values) {
		at := slices.IndexFunc(values, func(value int) bool { return value < domain-1 })
		if at < 0 {
			return false
		}
		clear(values[:at])
		values[at]++
	}
	return true
}

func formulaHolds(f *Formula, values []int) bool {
	isTrue := func(literal int32) bool { return (values[max(literal, -literal)-1] == 1) == (literal > 0) }
	return !slices.ContainsFunc(f.Clauses, func(clause []int32) bool { return !slices.ContainsFunc(clause, isTrue) })
}

func problemHolds(p *Problem, values []int) bool {
	agrees := func(value, variable int32) bool { return int(value) == values[variable] }
	return !slices.ContainsFunc(p.Constraints, func(c Constraint) bool {
		return !slices.ContainsFunc(c.Accept, func(row []int32) bool { return slices.EqualFunc(row, c.Scope, agrees) })
	})
}

func TestFormulasAreWithinBudgetExactlyWhenSatisfiable(t *testing.T) {
	t.Parallel()
	verdicts := map[bool]int{}
	for seed := range 300 {
		s := oracle.NewSource(seed)
		f, k := &Formula{Variables: s.IntN(7)}, 1
		for range s.IntN(3*f.Variables + 2) {
			var clause []int32
			for length := 1 + s.IntN(4); f.Variables > 0 && len(clause) < length && s.IntN(150) > 0; {
				clause = append(clause, (1+s.Int32N(int32(f.Variables)))*(1-2*s.Int32N(2)))
			}
			f.Clauses, k = append(f.Clauses, clause), max(k, len(clause))
		}
		want, n := satisfiable(f, f.Variables, 2, formulaHolds), max(1, f.Variables)
		verdicts[want]++
		for problem, width := range map[string]int{"lights-out": n + k + 1<<k, "all-off": n + k + 1} {
			c := oracle.Must(SAT(background, f, problem, plenty))
			options := []solve.Options{{}, {Method: solve.Treewidth, Decomposition: checkPath(t, c, width)}}[seed%2]
			if values, got := decode(t, c, options); got != want || got && !formulaHolds(f, values) {
				t.Fatalf("%s, %v: got %v, %v", problem, f, values, got)
			}
		}
	}
	if min(verdicts[true], verdicts[false]) < 50 {
		t.Errorf("the verdicts are one-sided: %v", verdicts)
	}
}

func randomProblem(s oracle.Source, domain, variables, constraints int) *Problem {
	problem := &Problem{Domain: domain, Variables: variables}
	for range constraints {
		var c Constraint
		for range 1 + s.IntN(3) {
			c.Scope = append(c.Scope, s.Int32N(int32(variables)))
		}
		for range s.IntN(2 * domain * len(c.Scope)) {
			row := make([]int32, len(c.Scope))
			for i := range row {
				row[i] = s.Int32N(int32(domain))
			}
			c.Accept = append(c.Accept, row)
		}
		problem.Constraints = append(problem.Constraints, c)
	}
	return problem
}

func TestConstraintProblemsAreSolvableExactlyWhenSatisfiable(t *testing.T) {
	t.Parallel()
	verdicts := map[bool]int{}
	for seed := range 150 {
		s := oracle.NewSource(seed)
		m := 2 + s.IntN(3)
		p, problem := pair{s.IntN(m), s.IntN(m), m}, randomProblem(s, m, 1+s.IntN(4), s.IntN(5))
		sigma, rho := p.sets()
		c := oracle.Must(CSP(background, problem, sigma, rho, plenty))
		want := satisfiable(problem, problem.Variables, m, problemHolds)
		verdicts[want]++
		checkPath(t, c, problem.Variables+5*(m-1)+int(p.providerSize().vertices))
		if values, got := decode(t, c, solve.Options{}); got != want || got && !problemHolds(problem, values) {
			t.Fatalf("%v, %v: got %v, %v", p, problem, values, got)
		}
	}
	if min(verdicts[true], verdicts[false]) < 30 {
		t.Errorf("the verdicts are one-sided: %v", verdicts)
	}
}

func TestConstraintProblemsSurviveRemovingTheRelations(t *testing.T) {
	t.Parallel()
	verdicts := map[bool]int{}
	for seed, p := range slices.Concat(difficultPairs(3), difficultPairs(3), difficultPairs(3), difficultPairs(4)[:4]) {
		s := oracle.NewSource(seed)
		problem := randomProblem(s, p.m, 1+s.IntN(2), 1+s.IntN(2))
		sigma, rho := p.sets()
		related := oracle.Must(CSP(background, problem, sigma, rho, plenty))
		path, rows := oracle.Must(related.Decomposition(plenty)), 0
		for _, r := range related.Instance.Relations {
			rows = max(rows, len(r.Accepted))
		}
		plain := oracle.Must(Plain(background, &related.Instance, path, plenty))
		checkPath(t, plain, path.Width()+rows+int(max(p.providerSize().vertices, p.oneModSize().vertices))+2)
		originals, got := decode(t, plain, solve.Options{})
		verdicts[got]++
		if got != satisfiable(problem, problem.Variables, p.m, problemHolds) || len(plain.Instance.Relations) > 0 {
			t.Fatalf("%v, %v: got %v", p, problem, got)
		}
		selected := make([]bool, len(originals))
		for v, x := range originals {
			selected[v] = x == 1
		}
		if got && !problemHolds(problem, oracle.Must(related.Assignment(selected))) {
			t.Fatalf("%v, %v: the assignment does not satisfy it", p, problem)
		}
	}
	if len(verdicts) != 2 {
		t.Errorf("the verdicts are one-sided: %v", verdicts)
	}
}

// extensions finds by backtracking, without the solver, the selections of the
// first vertices that extend to a gadget's others, with the counts that they get.
func extensions(g *graph.Graph, p pair, portals int) map[string]bool {
	found, selected := map[string]bool{}, make([]bool, g.Order())
	tally := func(v int) (count int) {
		for _, u := range g.Neighbours(v) {
			if selected[u] {
				count++
			}
		}
		return count
	}
	var extend func(next int)
	extend = func(next int) {
		for v := portals; v < next; v++ {
			last := slices.Max(append(slices.Clone(g.Neighbours(v)), int32(v)))
			if want := map[bool]int{true: p.s, false: p.r}[selected[v]]; int(last) == next-1 && tally(v)%p.m != want {
				return
			}
		}
		if next == g.Order() {
			state := ""
			for v := range portals {
				state += fmt.Sprintf("%d:%d ", count(selected[v:v+1]), tally(v))
			}
			found[state] = true
			return
		}
		for _, selected[next] = range []bool{true, false} {
			extend(next + 1)
		}
	}
	extend(0)
	return found
}

func gadget(estimate size, construct func(*builder)) *Construction {
	return oracle.Must(build(background, estimate, plenty, func(b *builder) *Construction {
		construct(b)
		return &Construction{}
	}))
}

func TestEachGadgetRealisesExactlyOne(t *testing.T) {
	t.Parallel()
	for _, p := range difficultPairs(3, 4, 5) {
		for arity := range 4 {
			g := gadget(size{}, func(b *builder) { b.oneMod(p, b.vertices(arity)) }).Instance.Graph
			got := extensions(g, p, arity)
			for chosen := range arity {
				state := strings.Repeat("0:0 ", chosen) + "1:0 " + strings.Repeat("0:0 ", arity-1-chosen)
				if !got[state] {
					t.Errorf("%v: %q is missing", p, state)
				}
			}
			if len(got) != arity {
				t.Errorf("%v, arity %d: it realises %v", p, arity, got)
			}
		}
	}
}

func TestEitherHalfOfAProviderIsASolution(t *testing.T) {
	t.Parallel()
	for _, p := range append(difficultPairs(3, 4, 5, 12), pair{0, 0, 2}, pair{0, 1, 2}, pair{1, 1, 2}, pair{2, 0, 3}) {
		in := gadget(size{}, func(b *builder) { b.provider(p) }).Instance
		in.Sigma, in.Rho = p.sets()
		half := in.Graph.Order() / 2
		for _, first := range []bool{true, false} {
			selected := slices.Concat(slices.Repeat([]bool{first}, half), slices.Repeat([]bool{!first}, half))
			if broken := in.Violations(selected, 1); len(broken) > 0 {
				t.Errorf("%v: %v", p, broken)
			}
		}
	}
}

// Each selection of a scope on providers is forced in turn.
func TestEveryRelationIsRealisedExactly(t *testing.T) {
	t.Parallel()
	for seed, p := range difficultPairs(3, 4, 5) {
		s := oracle.NewSource(seed)
		for _, arity := range []int{1 + s.IntN(3), 5} {
			var r instance.Relation
			in := gadget(size{}, func(b *builder) {
				for range arity {
					r.Scope = append(r.Scope, b.provider(p))
				}
			}).Instance
			rows := make([][]bool, 1<<arity)
			for bits := range rows {
				for i := range arity {
					rows[bits] = append(rows[bits], bits>>i&1 != 0)
				}
				if arity == 5 && count(rows[bits]) == 1 || arity < 5 && s.IntN(2) == 0 {
					r.Accepted = append(r.Accepted, rows[bits])
				}
			}
			in.Sigma, in.Rho = p.sets()
			in.Relations = []instance.Relation{r}
			plain := oracle.Must(Plain(background, &in, nil, plenty)).Instance
			for _, row := range rows {
				plain.Choices = make([]instance.Choices, plain.Graph.Order())
				for i, v := range r.Scope {
					plain.Choices[v] = instance.Exclude
					if row[i] {
						plain.Choices[v] = instance.Include
					}
				}
				unranked := plain.WithObjective(instance.Any)
				status := oracle.Must(solve.Solve(background, unranked, solve.Options{})).Status
				want := slices.ContainsFunc(r.Accepted, func(a []bool) bool { return slices.Equal(a, row) })
				if want != (status == solve.Optimal) {
					t.Fatalf("%v, %v: %v is %s", p, r, row, status)
				}
			}
		}
	}
}

func TestPlainKeepsShiftsWeightsAndChoices(t *testing.T) {
	t.Parallel()
	for seed := range 60 {
		s := oracle.NewSource(seed)
		in := &instance.Instance{Graph: s.Graph(1+s.IntN(7), false)}
		in.Sigma, in.Rho = difficultPairs(3)[seed%6].sets()
		s.Vary(in)
		if in.Weights == nil {
			in.Weights = slices.Repeat([]int64{1}, in.Graph.Order())
		}
		plain := oracle.Must(Plain(background, in, nil, plenty))
		best := oracle.Best(oracle.Solutions(in), instance.Max, nil)
		checkPath(t, plain, 30)
		result := oracle.Must(solve.Solve(background, plain.Instance.WithObjective(instance.Max), solve.Options{}))
		wrongWeight := len(best) > 0 && result.Weight != best[0].Weight
		if (result.Status == solve.Optimal) != (len(best) > 0) || wrongWeight || plain.Instance.Choices != nil {
			t.Fatalf("seed %d: got %+v, want %v\n%s", seed, result, best, oracle.Describe(in))
		}
	}
}

func TestEstimatesAreCloseFromAbove(t *testing.T) {
	t.Parallel()
	for _, p := range difficultPairs(3, 4, 5) {
		for arity := 3; arity < 7; arity++ {
			g := gadget(size{}, func(b *builder) { b.exactlyOne(p, b.vertices(arity)) }).Instance.Graph
			want := p.exactlyOneSize(arity)
			if int(want.vertices) != g.Order()-arity || int(want.edges) != g.Size()+arity-3 {
				t.Errorf("%v, arity %d: estimated %v for %d vertices and %d edges",
					p, arity, want, g.Order()-arity, g.Size())
			}
		}
	}
}

func TestWhatWouldNotFitIsRefused(t *testing.T) {
	t.Parallel()
	clause := func(k int32) *Formula {
		f := &Formula{Variables: int(k), Clauses: [][]int32{nil}}
		for literal := range k {
			f.Clauses[0] = append(f.Clauses[0], literal+1)
		}
		return f
	}
	sigma, rho := pair{254, 254, 255}.sets()
	largest := &Problem{Domain: 255, Variables: 9}
	wide := oracle.Must(SAT(background, clause(12), "all-off", plenty))
	for name, attempt := range map[string]func() (any, error){
		"a clique":      func() (any, error) { return SAT(background, clause(20), "lights-out", plenty) },
		"subsets":       func() (any, error) { return SAT(background, clause(64), "all-off", plenty) },
		"past floats":   func() (any, error) { return SAT(background, clause(2000), "lights-out", plenty) },
		"little memory": func() (any, error) { return SAT(background, clause(12), "all-off", 1000) },
		"providers":     func() (any, error) { return CSP(background, largest, sigma, rho, plenty) },
		"bags":          func() (any, error) { return wide.Decomposition(1000) },
	} {
		_, err := attempt()
		if _, ok := errors.AsType[*TooLargeError](err); !ok {
			t.Errorf("%s: got %v", name, err)
		}
	}
}

func TestEasyPairsAreRefusedWithTheReason(t *testing.T) {
	t.Parallel()
	for p, reason := range map[pair]string{
		{0, 1, 2}: "parity", {1, 1, 2}: "parity", {1, 0, 2}: "empty set", {2, 0, 5}: "empty set",
	} {
		in := &instance.Instance{Graph: oracle.Grid(1, 1)}
		in.Sigma, in.Rho = p.sets()
		if _, err := Plain(background, in, nil, plenty); err == nil || !strings.Contains(err.Error(), reason) {
			t.Errorf("%v: got %v", p, err)
		}
	}
}
