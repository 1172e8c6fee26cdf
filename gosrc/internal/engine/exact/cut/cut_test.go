package cut

import (
	"testing"

	"resdom/gosrc/graph"
	"resdom/gosrc/instance"
	"resdom/gosrc/internal/engine"
	"resdom/gosrc/internal/engine/exact/branch"
	"resdom/gosrc/internal/model"
	"resdom/gosrc/internal/oracle"
	"resdom/gosrc/internal/params"
)

// settings make the tree and the restarts do the work that cuts and heuristics would take from them.
var settings = []map[string]string{
	{},
	{"cut.stall": "0", "cut.dive": "off"},
	{"cut.stall": "0", "cut.restart": "0.01", "cut.reliable": "0"},
	{"cut.restart": "1", "cut.dive": "off", "cut.trial-steps": "1"},
}

func setting(seed int) engine.Setting {
	return engine.Setting{Params: oracle.Must(params.Parse(settings[seed%len(settings)], params.Table()))}
}

// withCosts returns the model with its own costs, none, or some so large that floating point cannot tell them apart.
func withCosts(source oracle.Source, m *model.Model) *model.Model {
	costs, kind := make([]int64, m.Variables()), source.IntN(6)
	for v := range costs {
		large := instance.MaxTotalWeight / int64(len(costs))
		nearlyEqual := large - source.Int64N(4)
		signed := (large - source.Int64N(4)) * (source.Int64N(3) - 1)
		costs[v] = [...]int64{0, nearlyEqual, signed, 6 * m.Costs[v] % 1000, m.Costs[v], m.Costs[v]}[kind]
	}
	return &model.Model{Costs: costs, Rows: m.Rows, Relations: m.Relations, Sized: m.Sized}
}

func TestAgreesWithBruteForce(t *testing.T) {
	t.Parallel()
	for seed := range oracle.Seeds(600, 2500) {
		source := oracle.NewSource(seed)
		m := withCosts(source, source.Model(12))
		task := oracle.Run(t, Engine, setting(seed), m, engine.Query{}, 1e10)
		if least := oracle.Least(m); !task.Proved() || task.Cost != least {
			t.Fatalf("seed %d: cost %d and bound %d, want %d", seed, task.Cost, task.Bound, least)
		}
	}
}

// sparseModel returns an everyday problem on a sparse graph of 30 to 60 vertices.
func sparseModel(source oracle.Source) *model.Model {
	problems := []struct {
		sigma, rho string
		sign       int64
	}{
		{"all", "1..", 1}, {"0", "1..", 1}, {"all", "2..", 1}, {"all", "1", 1},
		{"0", "0,1", -1}, {"0", "all", -1}, {"1", "all", -1}, {"1..", "1,2", 1},
	}
	n, problem := 30+source.Int32N(31), problems[source.IntN(len(problems))]
	var ends []int32
	for range n + source.Int32N(n) {
		u := source.Int32N(n)
		ends = append(ends, u, (u+1+source.Int32N(n-1))%n)
	}
	in := &instance.Instance{
		Graph: oracle.Must(graph.New(int(n), ends)),
		Sigma: oracle.Set(problem.sigma),
		Rho:   oracle.Set(problem.rho),
	}
	costs, spread := make([]int64, n), 1+20*source.Int64N(2)
	for v := range costs {
		costs[v] = problem.sign * (1 + source.Int64N(spread))
	}
	return model.Compile(in, costs)
}

func TestAgreesWithBranchAndBound(t *testing.T) {
	t.Parallel()
	seeds := oracle.Seeds(48, 160)
	compared := 0
	for seed := range seeds {
		m := sparseModel(oracle.NewSource(seed))
		ours := oracle.Run(t, Engine, setting(seed), m, engine.Query{}, 1e10)
		theirs := oracle.Run(t, branch.Engine, engine.Setting{}, m, engine.Query{}, 3e7)
		if !ours.Proved() || ours.Cost > theirs.Cost || ours.Cost < theirs.Bound {
			t.Fatalf("seed %d: %d to %d, against %d to %d", seed, ours.Bound, ours.Cost, theirs.Bound, theirs.Cost)
		}
		compared += int(model.Bit(theirs.Proved()))
	}
	if compared < seeds/2 {
		t.Errorf("only %d optima are compared", compared)
	}
}

// The portfolio lowers the cost to beat between turns, down to the optimum or to just above it.
func TestKeepsTheOptimumWhileTheLimitFalls(t *testing.T) {
	t.Parallel()
	for seed := range oracle.Seeds(40, 120) {
		source := oracle.NewSource(seed)
		m, tuned := sparseModel(source), setting(seed)
		least := oracle.Run(t, Engine, setting(0), m, engine.Query{}, 1e10).Cost
		if least == model.Unsolved {
			continue
		}
		task := engine.NewTask(&tuned, m, engine.Query{}, engine.Blank, oracle.Plenty())
		bid, _ := Engine.Bid(task)
		task.Start(bid.Run)
		for above, last := int64(12), source.Int64N(2); task.Turn(3e4); above = max(last, above-1) {
			task.Merge(engine.Record{Cost: least + above, Bound: engine.Blank.Bound})
		}
		task.Close()
		if task.Cost != least || task.Bound != least {
			t.Fatalf("seed %d: cost %d and bound %d, want %d", seed, task.Cost, task.Bound, least)
		}
	}
}
