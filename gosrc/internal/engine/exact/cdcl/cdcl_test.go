package cdcl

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

// settings are the defaults, and values under which small models see restarts and forgetting.
var settings = []engine.Setting{{}, {Params: oracle.Must(params.Parse(restless, params.Table()))}}

var restless = map[string]string{
	"cdcl.restart": "1", "cdcl.kept-clauses": "10", "cdcl.brief": "1", "cdcl.decay": "0.5",
}

func TestAgainstBruteForce(t *testing.T) {
	t.Parallel()
	for seed := range oracle.Seeds(1500, 8000) {
		s := oracle.NewSource(seed)
		m := s.Model(12 + seed%50/49*5)
		for v := 0; v < m.Variables() && seed%7 == 0; v++ { // the bound comes close to overflow
			size := instance.MaxTotalWeight/int64(m.Variables()) - s.Int64N(3)
			m.Costs[v] = size * [...]int64{1, -1, 1 - 2*s.Int64N(2)}[seed%3]
		}
		want := oracle.Least(m)
		got := oracle.Run(t, Engine, settings[seed%2], m, engine.Query{}, 1e10)
		if got.Cost != want || got.Bound != want {
			t.Fatalf("seed %d: cost %d, bound %d, want %d", seed, got.Cost, got.Bound, want)
		}
		// A cost to beat that arrives during a pause makes soft literals facts.
		task := engine.NewTask(&settings[seed%2], m, engine.Query{}, engine.Blank, oracle.Plenty())
		bid, _ := Engine.Bid(task)
		task.Start(bid.Run)
		for task.Turn(2000) {
			if want != model.Unsolved && s.IntN(3) == 0 {
				task.Merge(engine.Record{Cost: want + 1 + s.Int64N(3), Bound: engine.Blank.Bound})
			}
		}
		task.Close()
		if task.Cost != want || task.Bound != want {
			t.Fatalf("seed %d, with news: cost %d, bound %d, want %d", seed, task.Cost, task.Bound, want)
		}
	}
}

// Doubling each coefficient keeps the solutions, and moves the rows from the clauses to the counts.
func TestCountsAgreeWithClauses(t *testing.T) {
	t.Parallel()
	for seed := range oracle.Seeds(18, 60) {
		s := oracle.NewSource(seed)
		n := 30 + s.IntN(30)
		sets := [...][2]string{{"all", "1.."}, {"1..", "1.."}, {"0", "1.."}}[seed%3]
		ends := make([]int32, 2*n*(2+s.IntN(3)))
		for i := range ends {
			ends[i] = s.Int32N(int32(n))
		}
		in := s.Vary(&instance.Instance{
			Graph: oracle.Must(graph.New(n, ends)),
			Sigma: oracle.Set(sets[0]),
			Rho:   oracle.Set(sets[1]),
		})
		plain := oracle.Compile(in, nil)
		doubled := &model.Model{Costs: plain.Costs, Rows: oracle.Compile(in, nil).Rows}
		for i := range doubled.Rows {
			row := &doubled.Rows[i]
			for j := range row.Terms {
				row.Terms[j].Coefficient *= 2
			}
			for x, allowed := range row.Allowed {
				row.Allowed[x] = model.Range(2*allowed.Low, 2*allowed.High)
			}
			row.Total *= 2
		}
		want := oracle.Run(t, Engine, settings[0], plain, engine.Query{}, 1e10)
		got := oracle.Run(t, Engine, settings[1], doubled, engine.Query{}, 1e10)
		if !want.Proved() || !got.Proved() || got.Cost != want.Cost {
			t.Fatalf("seed %d: counts give %d to %d, clauses %d to %d", seed, got.Bound, got.Cost, want.Bound,
				want.Cost)
		}
	}
}

// Each assumption makes the propagator for connectivity search the whole graph.
func TestARunOfAssumptionsCanBePaused(t *testing.T) {
	t.Parallel()
	const turn = 1e6
	const leaves = 1500
	var ends []int32
	for leaf := range int32(leaves) { // two hubs dominate, so that all the leaves can be assumed away
		ends = append(ends, leaf, leaves, leaf, leaves+1)
	}
	g := oracle.Must(graph.New(leaves+2, append(ends, leaves, leaves+1)))
	in := &instance.Instance{Graph: g, Sigma: oracle.Set("all"), Rho: oracle.Set("1.."), Shape: instance.Connected}
	m := model.Compile(in, slices.Repeat([]int64{1}, g.Order()))
	task := engine.NewTask(&settings[0], m, engine.Query{}, engine.Blank, oracle.Plenty())
	defer task.Close()
	bid, _ := Engine.Bid(task)
	task.Start(bid.Run)
	for turns := 1.0; turns <= 30 && task.Turn(turn); turns++ {
		if task.Spent > turns*turn+2*longestUnspent {
			t.Fatalf("%g turns of %g have taken %g", turns, turn, task.Spent)
		}
	}
}
