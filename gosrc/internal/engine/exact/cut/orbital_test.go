package cut

import (
	"testing"

	"resdom/gosrc/instance"
	"resdom/gosrc/internal/engine"
	"resdom/gosrc/internal/engine/exact/cdcl"
	"resdom/gosrc/internal/model"
	"resdom/gosrc/internal/oracle"
	"resdom/gosrc/internal/params"
)

// Without dives and with few cuts the tree must find the optimum itself, so it shows if symmetry has lost that.
func TestSymmetryLosesNoOptimum(t *testing.T) {
	t.Parallel()
	weak := map[string]string{"cut.orbital-share": "1e6", "cut.dive": "off", "cut.zero-half": "off", "cut.stall": "0"}
	setting, symmetric := engine.Setting{Params: oracle.Must(params.Parse(weak, params.Table()))}, 0
	names := []string{
		"dominating-set", "total-dominating-set", "independent-dominating-set", "independent-set", "2-packing",
		"double-dominating-set", "induced-matching", "lights-out",
	}
	for seed := range oracle.Seeds(100, 2000) {
		s := oracle.NewSource(seed)
		in := s.Symmetric(names[seed%len(names)], 10+s.IntN(18), true)
		m := oracle.Compile(in, nil)
		if in.Objective == instance.Max {
			for v := range m.Costs {
				m.Costs[v] = -m.Costs[v]
			}
		}
		got := oracle.Run(t, Engine, setting, m, engine.Query{}, 1e11)
		want := oracle.Run(t, cdcl.Engine, engine.Setting{}, m, engine.Query{}, 1e11)
		if !got.Proved() || !want.Proved() || got.Cost != want.Cost {
			t.Fatalf("seed %d: %s\ngot %d, want %d", seed, oracle.Describe(in), got.Cost, want.Cost)
		}
		symmetric += int(model.Bit(got.Symmetries > 0))
	}
	if symmetric == 0 {
		t.Error("no symmetry was used")
	}
}
