package lns

import (
	"slices"
	"testing"

	"resdom/gosrc/engine"
	"resdom/gosrc/instance"
	"resdom/gosrc/internal/oracle"
	"resdom/gosrc/model"
	"resdom/gosrc/params"
)

// start returns a task at a solution, whose regions are as small as they can be, and solved by brute force.
func start(t *testing.T, m *model.Model, selected []bool) *engine.Task {
	bruteForce := engine.Engine{Bid: engine.Search(true, nil, func(sub *engine.Task) {
		sub.Spend(1e3)
		if sub.Model.Variables() > smallest {
			return
		}
		for selected := range sub.Model.Solutions() {
			sub.Offer(selected, sub.Model.Cost(selected))
		}
		if sub.Best == nil {
			t.Error("a region has no solution as good as the one it was cut from")
		}
		sub.Prove()
	})}
	tuned := oracle.Must(params.Parse(map[string]string{"lns.largest": "12"}, params.Table()))
	record := engine.Record{Best: slices.Clone(selected), Cost: m.Cost(selected), Bound: engine.Blank.Bound}
	task := engine.NewTask(&engine.Setting{Params: tuned, Subsolver: &bruteForce}, m, engine.Query{}, record, oracle.Plenty())
	task.Start(func() { run(task) })
	t.Cleanup(task.Close)
	return task
}

func TestRegionsKeepSolutions(t *testing.T) {
	gains := 0
	for seed := range 500 {
		m := oracle.NewSource(seed).Model(14)
		for first := range m.Solutions() {
			task := start(t, m, first)
			task.Turn(2e4)
			if !m.Holds(task.Best) || m.Cost(task.Best) != task.Cost {
				t.Fatalf("seed %d: %v is no solution of cost %d", seed, task.Best, task.Cost)
			}
			gains += int(model.Bit(task.Cost < m.Cost(first)))
			break
		}
	}
	if gains < 50 {
		t.Errorf("only %d models gained", gains)
	}
}

func TestSweepsAndTakesUpAMergedSolution(t *testing.T) {
	const n = 600
	in := &instance.Instance{Graph: oracle.Grid(1, n), Sigma: oracle.Set("all"), Rho: oracle.Set("1")}
	m := model.Compile(in, slices.Repeat([]int64{1}, n), nil)
	task := start(t, m, slices.Repeat([]bool{true}, n))
	task.Turn(1e6)
	if task.Cost > n/2 || task.Cost <= n/3 {
		t.Fatalf("the sweeps alone reach %d", task.Cost)
	}
	better := make([]bool, n)
	for v := range better {
		better[v] = v%3 == 1 || v == 0 // one more than the optimum
	}
	task.Merge(engine.Record{Best: better, Cost: m.Cost(better)})
	task.Turn(1e6)
	if task.Cost != n/3 || !m.Holds(task.Best) {
		t.Errorf("got %d, want %d", task.Cost, n/3)
	}
}
