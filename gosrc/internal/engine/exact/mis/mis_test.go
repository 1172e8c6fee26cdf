package mis

import (
	"math/bits"
	"testing"

	"resdom/gosrc/graph"
	"resdom/gosrc/instance"
	"resdom/gosrc/internal/engine"
	"resdom/gosrc/internal/model"
	"resdom/gosrc/internal/oracle"
)

func newModel(n int, ends []int32, cost func() int64) *model.Model {
	in := &instance.Instance{Graph: oracle.Must(graph.New(n, ends)), Sigma: oracle.Set("0"), Rho: oracle.Set("all")}
	for range n {
		in.Weights = append(in.Weights, cost())
	}
	return oracle.Compile(in, nil)
}

func unitCost() int64 { return -1 }

// randomModel has unit, small or huge costs, and sometimes loosely joined blocks.
func randomModel(s oracle.Source, n int) *model.Model {
	var ends []int32
	blocks, huge := 1+s.IntN(2)*s.IntN(4), instance.MaxTotalWeight/int64(n)
	for range n + s.IntN(n*(1+s.IntN(8))) {
		u, v := s.IntN(n), s.IntN(n)
		if s.IntN(40) > 0 {
			v = min(n-1, v-v%blocks+u%blocks)
		}
		ends = append(ends, int32(u), int32(v))
	}
	kind := s.IntN(5)
	return newModel(n, ends, func() int64 {
		return [...]int64{-1, -2 - s.Int64N(2), 1 - s.Int64N(20), -s.Int64N(huge), s.Int64N(3) - huge}[kind]
	})
}

// least is the optimum among a set of up to 64 vertices, by plain branching.
func least(m *model.Model, left uint64, known map[uint64]int64) int64 {
	if _, ok := known[left]; !ok && left != 0 {
		v, without := bits.TrailingZeros64(left), left&(left-1)
		apart := without
		for _, u := range m.Conflicts().Neighbours(v) {
			apart &^= 1 << u
		}
		known[left] = min(least(m, without, known), m.Costs[v]+least(m, apart, known))
	}
	return known[left]
}

func TestAgainstPlainBranching(t *testing.T) {
	t.Parallel()
	for seed := range oracle.Seeds(300, 1500) {
		s := oracle.NewSource(seed)
		m := randomModel(s, 1+s.IntN(30)+seed%15/14*20)
		want := least(m, 1<<m.Variables()-1, map[uint64]int64{})
		for name, dense := range map[string]func(vertices, arcs int) bool{
			"lists":   func(int, int) bool { return false },
			"bitsets": func(int, int) bool { return true },
			"mixed":   func(vertices, _ int) bool { return vertices < 12 },
		} {
			// A cost to beat that is nearly the best makes the bounds do the most.
			for _, toBeat := range []int64{model.Unsolved, want + 1} {
				e := engine.Engine{Name: name, Bid: engine.Unplanned(func(task *engine.Task) {
					task.Cost = toBeat
					prove(task, dense)
				})}
				got := oracle.Run(t, e, engine.Setting{}, m, engine.Query{}, 1e10)
				if got.Cost != want || got.Bound != want {
					t.Fatalf("seed %d, %s: cost %d, bound %d, want %d", seed, name, got.Cost, got.Bound, want)
				}
			}
		}
	}
}

func TestSuitsJustConflicts(t *testing.T) {
	t.Parallel()
	for seed := range oracle.Seeds(600, 2000) {
		m := oracle.NewSource(seed).Model(10)
		got := oracle.Run(t, Engine, engine.Setting{}, m, engine.Query{}, 1e10)
		if (got != nil) != m.Traits().Conflict || got != nil && (!got.Proved() || got.Cost != oracle.Least(m)) {
			t.Fatalf("seed %d: %+v", seed, got)
		}
	}
}

// The graph of a satisfiable formula has an edge for each variable and a triangle
// for each clause, and a best set meets them all.
func TestRootBoundOfFormulaIsTight(t *testing.T) {
	t.Parallel()
	const variables, clauses = 200, 860
	for seed := range 5 {
		s := oracle.NewSource(seed)
		var ends []int32
		for v := range int32(variables) {
			ends = append(ends, 2*v, 2*v+1)
		}
		for corner := range int32(3 * clauses) {
			// No first corner is joined to an even literal, so those are a solution.
			v := 2*variables + corner
			literal := s.Int32N(2*variables) | int32(model.Bit(corner%3 == 0))
			ends = append(ends, v, v-corner%3+(corner+1)%3, v, literal)
		}
		m := newModel(2*variables+3*clauses, ends, unitCost)
		if got := oracle.Run(t, Engine, engine.Setting{}, m, engine.Query{}, 2e7); got.Bound != -variables-clauses {
			t.Errorf("seed %d: bound %d", seed, got.Bound)
		}
	}
}

func TestLongCycle(t *testing.T) {
	t.Parallel()
	const n = 20_001
	var ends []int32
	for v := range int32(n) {
		ends = append(ends, v, (v+1)%n)
	}
	got := oracle.Run(t, Engine, engine.Setting{}, newModel(n, ends, unitCost), engine.Query{}, 1e9)
	if got.Cost != -n/2 || !got.Proved() {
		t.Errorf("cost %d, bound %d", got.Cost, got.Bound)
	}
}
