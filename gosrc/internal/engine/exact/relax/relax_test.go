package relax

import (
	"slices"
	"testing"

	"resdom/gosrc/graph"
	"resdom/gosrc/instance"
	"resdom/gosrc/internal/engine"
	"resdom/gosrc/internal/model"
	"resdom/gosrc/internal/oracle"
	"resdom/gosrc/internal/params"
)

// On a small model the tree is gone through, so a cut or a bound that is wrong loses the optimum.
func TestAgreesWithBruteForce(t *testing.T) {
	t.Parallel()
	for seed := range oracle.Seeds(400, 5000) {
		m := oracle.NewSource(seed).Model(10)
		got, want := oracle.Run(t, Engine, engine.Setting{}, m, engine.Query{}, 1e10), oracle.Least(m)
		if got.Cost != want || got.Bound != want {
			t.Fatalf("seed %d: cost %d and bound %d, want %d", seed, got.Cost, got.Bound, want)
		}
	}
}

func TestCutsAloneCloseTheGapOfSmallGraphs(t *testing.T) {
	t.Parallel()
	cycle := []int32{0, 1, 1, 2, 2, 3, 3, 4, 4, 0}
	complete := []int32{0, 1, 0, 2, 0, 3, 0, 4, 1, 2, 1, 3, 1, 4, 2, 3, 2, 4, 3, 4}
	const weight = 100
	for _, c := range []struct {
		technique, sigma string
		ends             []int32
	}{{"relax.odd-cycles", "0", cycle}, {"relax.products", "1", complete}} {
		in := &instance.Instance{
			Graph: oracle.Must(graph.New(5, c.ends)), Sigma: oracle.Set(c.sigma), Rho: oracle.Set("all"),
		}
		costs := slices.Repeat([]int64{-weight}, 5)
		costs[0]++ // so that rounding to whole vertices gains nothing
		m := model.Compile(in, costs)
		bound := func(state string) int64 {
			values := map[string]string{"relax.hubs": "off", c.technique: state}
			setting := engine.Setting{Params: oracle.Must(params.Parse(values, params.Table()))}
			return oracle.Run(t, Engine, setting, m, engine.Query{}, 1e10).Bound
		}
		if with, without := bound("on"), bound("off"); with < -2*weight-2 || without > -2*weight-10 {
			t.Errorf("%s: the bound is %d with it and %d without, and the optimum %d", c.technique, with, without,
				oracle.Least(m))
		}
	}
}
