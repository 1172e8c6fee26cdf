package anneal

import (
	"testing"

	"resdom/gosrc/engine"
	"resdom/gosrc/internal/oracle"
)

func TestItReachesTheOptimumOfSmallModels(t *testing.T) {
	tried, missed := 0, 0
	for seed := range 1500 {
		m := oracle.NewSource(seed).Model(12)
		if got := oracle.Run(t, Engine, engine.Setting{}, m, engine.Query{}, 3e5); got != nil {
			tried++
			if got.Cost != oracle.Least(m) {
				missed++
			}
		}
	}
	if tried < 100 || 50*missed > tried {
		t.Errorf("missed %d of %d optima", missed, tried)
	}
}
