package presolve_test

import (
	"testing"

	"resdom/gosrc/internal/oracle"
	"resdom/gosrc/internal/params"
)

func TestPackingsInDisguiseKeepTheirOptimum(t *testing.T) {
	t.Parallel()
	rules := map[string]int{}
	for seed := range oracle.Seeds(300, 2000) {
		s := oracle.NewSource(seed)
		sets := [][2]string{{"0", "0..1"}, {"1", "all"}, {"1", "all"}, {"0..1", "0..1"}}[seed%4]
		g := s.Graph(s.IntN(16), s.IntN(6) == 0)
		if seed%3 == 0 {
			g = sparse(s, 5+s.IntN(20), 1+s.IntN(3), false)
		}
		in := problem(g, sets[0], sets[1])
		spread := []int64{1, 1, 3, 10, 1 << 57}[s.IntN(5)]
		for range g.Order() {
			in.Weights = append(in.Weights, spread/4-1-s.Int64N(spread))
		}
		check(t, seed, oracle.Compile(in, nil), rules)
	}
	if rules[params.PackingCliques.Name()] == 0 || rules[params.PackingMatching.Name()] == 0 {
		t.Errorf("only these rules applied: %v", rules)
	}
}
