package sites

import (
	"testing"

	"resdom/gosrc/instance"
	"resdom/gosrc/internal/engine"
	"resdom/gosrc/internal/model"
	"resdom/gosrc/internal/oracle"
)

func TestSmallCoversMostlyReachTheOptimum(t *testing.T) {
	t.Parallel()
	const cases = 300
	reached := 0
	for seed := range cases {
		s := oracle.NewSource(seed)
		n := 4 + s.IntN(4)
		q, size := model.Question{Costs: make([]int64, n)}, 1+s.IntN(n-1)
		for range n {
			q.Penalties = append(q.Penalties, 1+s.Int64N(9))
		}
		in := &instance.Instance{
			Graph: s.Graph(n, seed%2 == 0), Sigma: oracle.Set("all"), Rho: oracle.Set("1.."), Penalties: q.Penalties,
		}
		m := model.Whole(in.WithSize(size), q, oracle.Plenty())
		if oracle.Run(t, Engine, engine.Setting{}, m, engine.Query{}, 1e5).Cost == oracle.Least(m) {
			reached++
		}
	}
	if reached < cases*95/100 {
		t.Errorf("only %d of %d are optimal", reached, cases)
	}
}
