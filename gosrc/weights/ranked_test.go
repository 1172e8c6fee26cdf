package weights

import (
	"math/big"
	"testing"

	"resdom/gosrc/instance"
	"resdom/gosrc/internal/oracle"
	"resdom/gosrc/solve"
)

func TestRankedIsExactForAnyWeights(t *testing.T) {
	t.Parallel()
	for seed := range oracle.Seeds(160, 5000) {
		in, numbers, query := randomCase(oracle.NewSource(seed), families[seed%len(families)])
		left := map[uint32]*big.Rat{}
		weigh(in, numbers, query, func(set uint32, weight *big.Rat) { left[set] = weight })
		var last *big.Rat
		w := oracle.Must(Exact(t.Context(), query.On(in), numbers, 0))
		_, err := w.Ranked(t.Context(), solve.Options{}, func(vertices []int32) bool {
			weight := left[setOf(vertices)]
			if weight == nil || last != nil && int(sign(query.Objective))*weight.Cmp(last) < 0 {
				t.Errorf("seed %d: %v, of weight %v, comes after one of %v", seed, vertices, weight, last)
				return false
			}
			last = weight
			delete(left, setOf(vertices))
			return true
		})
		if err != nil || len(left) > 0 {
			t.Fatalf("seed %d: %d solutions are missing: %v", seed, len(left), err)
		}
	}
}

func TestFrequenciesCompareWeightsExactly(t *testing.T) {
	t.Parallel()
	in := oracle.Query{Objective: instance.Min}.On(named("dominating-set", oracle.Grid(1, 4)))
	numbers := Numbers{Weights: []string{"1e40", "1e40", "1/3", "1e30"}}
	shares, _, err := oracle.Must(Exact(t.Context(), in, numbers, 0)).Frequencies(t.Context(), solve.Options{})
	if err != nil {
		t.Fatal(err)
	}
	for v, want := range []string{"1/2", "1/2", "1", "0"} {
		if got := shares[v].RatString(); got != want {
			t.Errorf("vertex %d has the share %s, want %s", v, got, want)
		}
	}
}
