package instance_test

import (
	"slices"
	"testing"

	"resdom/gosrc/internal/oracle"
)

func TestTheVerifierAgreesWithAWholeCheck(t *testing.T) {
	t.Parallel()
	verdicts := map[bool]int{}
	for seed := range 300 {
		s := oracle.NewSource(seed)
		in := s.Sets(s.Graph(1+s.IntN(80), seed%2 == 0))
		selected, verifier := s.Plant(in), in.NewVerifier()
		for range 30 {
			next := slices.Clone(selected)
			for range s.IntN(3) {
				next[s.IntN(len(next))] = s.IntN(2) == 0
			}
			holds := len(in.Violations(next, 1)) == 0
			if holds != (verifier.Check(next) == nil) {
				t.Fatalf("seed %d: the verdicts on %v differ\n%s", seed, next, oracle.Describe(in))
			}
			verdicts[holds]++
			if holds {
				selected = next
			}
		}
	}
	if min(verdicts[true], verdicts[false]) < 500 {
		t.Errorf("too few of one verdict: %v", verdicts)
	}
}
