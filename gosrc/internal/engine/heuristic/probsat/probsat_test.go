package probsat

import (
	"slices"
	"testing"

	"resdom/gosrc/graph"
	"resdom/gosrc/instance"
	"resdom/gosrc/internal/engine"
	"resdom/gosrc/internal/model"
	"resdom/gosrc/internal/oracle"
)

// hittingSet states a random 3-CNF formula. If planted is set, the even vertices satisfy it.
func hittingSet(s oracle.Source, variables, clauses int, planted bool) *model.Model {
	n := 2 * variables
	in := &instance.Instance{Graph: oracle.Must(graph.New(n, nil)), Sigma: oracle.Set("all"), Rho: oracle.Set("all")}
	for v := range int32(variables) {
		in.Constraints = append(in.Constraints, instance.Hit([]int32{2 * v, 2*v + 1}))
	}
	even := func(literal int32) bool { return literal%2 == 0 }
	for len(in.Constraints) < variables+clauses {
		var clause []int32
		for _, v := range s.Perm(variables)[:3] {
			clause = append(clause, int32(2*v+s.IntN(2)))
		}
		slices.Sort(clause)
		if !planted || slices.ContainsFunc(clause, even) {
			in.Constraints = append(in.Constraints, instance.Hit(clause))
		}
	}
	return model.Compile(in, slices.Repeat([]int64{2}, n))
}

func TestSatisfiesEverySmallFormulaThatCanBe(t *testing.T) {
	t.Parallel()
	var kinds [2]int
	for seed := range oracle.Seeds(200, 2000) {
		s := oracle.NewSource(seed)
		variables := 3 + s.IntN(4)
		m := hittingSet(s, variables, s.IntN(10*variables), false)
		least, task := oracle.Least(m), oracle.Run(t, Engine, engine.Setting{}, m, engine.Query{}, 2e5)
		satisfiable := least == 2*int64(variables)
		if task.Best == nil || task.Bound > least || satisfiable && task.Cost != least {
			t.Fatalf("seed %d: got %+v, want %d", seed, task.Record, least)
		}
		kinds[model.Bit(satisfiable)]++
	}
	if min(kinds[0], kinds[1]) < 20 {
		t.Errorf("%d formulas are satisfiable, and %d are not", kinds[1], kinds[0])
	}
}

func TestSatisfiesALargePlantedFormula(t *testing.T) {
	t.Parallel()
	const variables = 1000
	m := hittingSet(oracle.NewSource(1), variables, 4*variables, true)
	if task := oracle.Run(t, Engine, engine.Setting{}, m, engine.Query{}, 1e9); task.Cost != 2*variables {
		t.Errorf("got %d, want %d", task.Cost, 2*variables)
	}
}
