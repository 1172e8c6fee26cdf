package branch

import (
	"testing"

	"resdom/gosrc/graph"
	"resdom/gosrc/instance"
	"resdom/gosrc/internal/engine"
	"resdom/gosrc/internal/model"
	"resdom/gosrc/internal/oracle"
	"resdom/gosrc/internal/params"
)

// settings are the defaults, and weaker bounds that leave the work to the tree.
var settings = []map[string]string{
	{},
	{"branch.root-steps": "0"},
	{"branch.root-steps": "0", "branch.node-steps": "0"},
}

func check(t *testing.T, seed int, m *model.Model) {
	t.Helper()
	setting := engine.Setting{Params: oracle.Must(params.Parse(settings[seed%len(settings)], params.Table()))}
	got, want := oracle.Run(t, Engine, setting, m, engine.Query{}, engine.Unlimited), oracle.Least(m)
	if got.Cost != want || got.Bound != want {
		t.Fatalf("seed %d: cost %d and bound %d, want %d", seed, got.Cost, got.Bound, want)
	}
}

func TestAgreesWithBruteForce(t *testing.T) {
	t.Parallel()
	for seed := range 2500 {
		check(t, seed, oracle.NewSource(seed).Model(12))
	}
}

// A random tree falls apart at each decision, and its parts must then share the room below the best cost.
func TestSolvesIndependentScopesApart(t *testing.T) {
	t.Parallel()
	const n = 13
	for seed := range oracle.Seeds(150, 2000) {
		s := oracle.NewSource(seed)
		var ends []int32
		for v := int32(1); v < n; v++ {
			ends = append(ends, v, s.Int32N(v))
		}
		in := &instance.Instance{Graph: oracle.Must(graph.New(n, ends)), Sigma: oracle.Set("0..1"),
			Rho: oracle.Set("1..2")}
		costs := make([]int64, n)
		for v := range costs {
			costs[v] = s.Int64N(12) - 3
		}
		check(t, seed, model.Compile(in, costs))
	}
}
