package plateau

import (
	"testing"

	"resdom/gosrc/instance"
	"resdom/gosrc/internal/engine"
	"resdom/gosrc/internal/model"
	"resdom/gosrc/internal/oracle"
)

func TestSmallGraphsReachTheOptimum(t *testing.T) {
	t.Parallel()
	for seed := range 300 {
		s := oracle.NewSource(seed)
		g := s.Graph(1+s.IntN(12), false)
		costs := make([]int64, g.Order())
		for v := range costs {
			costs[v] = -2
		}
		m := model.Compile(&instance.Instance{Graph: g, Sigma: oracle.Set("0"), Rho: oracle.Set("all")}, costs)
		if task := oracle.Run(t, Engine, engine.Setting{}, m, engine.Query{}, 1e5); task.Cost != oracle.Least(m) {
			t.Fatalf("seed %d: got %d, want %d", seed, task.Cost, oracle.Least(m))
		}
	}
}
