package local

import (
	"slices"
	"testing"

	"resdom/gosrc/graph"
	"resdom/gosrc/instance"
	"resdom/gosrc/internal/engine"
	"resdom/gosrc/internal/model"
	"resdom/gosrc/internal/oracle"
)

// start returns a task of the walk that is ready for its turns, and ends once it reaches a cost.
func start(t *testing.T, m *model.Model, cost int64) *engine.Task { return startWith(t, run, m, cost) }

func startWith(t *testing.T, run func(*engine.Task), m *model.Model, cost int64) *engine.Task {
	record := engine.Record{Cost: model.Unsolved, Bound: cost}
	task := engine.NewTask(&engine.Setting{Seed: 1}, m, engine.Query{}, record, oracle.Plenty())
	task.Start(func() { run(task) })
	t.Cleanup(task.Close)
	return task
}

func check(t *testing.T, task *engine.Task, most int64) {
	t.Helper()
	if task.Cost > most || !task.Model.Holds(task.Best) || task.Model.Cost(task.Best) != task.Cost {
		t.Fatalf("got the cost %d, want a solution that costs at most %d", task.Cost, most)
	}
}

func compile(g *graph.Graph, sigma, rho string, cost int64, size *int) *model.Model {
	in := &instance.Instance{Graph: g, Sigma: oracle.Set(sigma), Rho: oracle.Set(rho)}
	return model.Compile(oracle.Query{Size: size}.On(in), slices.Repeat([]int64{cost}, g.Order()))
}

func TestReachesTheOptimum(t *testing.T) {
	t.Parallel()
	for seed := range oracle.Seeds(500, 2000) {
		m := oracle.NewSource(seed).Model(11)
		least, greedy := oracle.Least(m), oracle.Run(t, Greedy, engine.Setting{}, m, engine.Query{}, 1e6)
		easy := m.Traits().Covering || m.Traits().Conflict
		if greedy.Bound > least || easy && greedy.Best == nil && !greedy.Proved() {
			t.Fatalf("seed %d: greedy gives %+v, and the optimum is %d", seed, greedy.Record, least)
		}
		task := oracle.Run(t, Engine, engine.Setting{}, m, engine.Query{}, 1e5)
		if task.Cost > least {
			task = oracle.Run(t, Engine, engine.Setting{}, m, engine.Query{}, 1e8)
		}
		if task.Cost != least || task.Bound > least {
			t.Errorf("seed %d: got %+v, want %d", seed, task.Record, least)
		}
	}
}

func TestTurnsDoNotChangeTheOutcome(t *testing.T) {
	t.Parallel()
	g := oracle.Grid(40, 40)
	for i, m := range []*model.Model{
		compile(g, "all", "2..", 1, nil), compile(g, "0", "all", -1, nil), compile(g, "0", "1..", 1, nil),
	} {
		for _, run := range []func(*engine.Task){run, runAnnealer} {
			whole, sliced := startWith(t, run, m, engine.Blank.Bound), startWith(t, run, m, engine.Blank.Bound)
			first := Start(m, oracle.Plenty())
			whole.Offer(first, m.Cost(first))
			sliced.Offer(first, m.Cost(first))
			whole.Turn(40e6)
			for range 40 {
				sliced.Turn(1e6)
				check(t, sliced, sliced.Cost)
			}
			if !slices.Equal(whole.Best, sliced.Best) {
				t.Errorf("model %d: costs %d and %d", i, whole.Cost, sliced.Cost)
			}
		}
	}
}

func TestTakesUpAMergedSolution(t *testing.T) {
	t.Parallel()
	const side = 100
	g, selected := oracle.Grid(side, side), make([]bool, side*side)
	// A perfect code of the plane, with each vertex that it misses at the border, and two to spare.
	for v := range selected {
		selected[v] = (v/side+2*(v%side))%5 == 0 || v < 3
	}
	for v := range selected {
		selected[v] = selected[v] || !slices.ContainsFunc(g.Neighbours(v), func(u int32) bool { return selected[u] })
	}
	task := start(t, compile(g, "all", "1..", 1, nil), 0)
	cost := task.Model.Cost(selected)
	task.Turn(5e6)
	if task.Cost <= cost {
		t.Fatalf("the search reached %d alone", task.Cost)
	}
	task.Merge(engine.Record{Best: selected, Cost: cost})
	task.Turn(30e6)
	check(t, task, cost-1)
}

func TestFindsASizeThatGreedyMisses(t *testing.T) {
	t.Parallel()
	g := oracle.Grid(100, 101)
	for _, m := range []*model.Model{
		compile(g, "all", "1..", 0, new(2350)),
		compile(g, "0", "1..", 0, new(2600)),
		compile(g, "0", "1..", 0, new(4000)),
		compile(formula(1, 200, 860).Conflicts(), "0", "all", 0, new(1060)),
	} {
		task := start(t, m, engine.Blank.Bound)
		task.Turn(2e9)
		if Start(m, oracle.Plenty()) != nil || !task.Proved() {
			t.Errorf("size %d: greedy finds it, or the search does not", m.Size())
		}
		check(t, task, 0)
	}
}

// formula returns the conflicts of a random 3-CNF formula with a planted assignment.
func formula(seed, variables, clauses int) *model.Model {
	var ends []int32
	s := oracle.NewSource(seed)
	for v := range int32(variables) {
		ends = append(ends, 2*v, 2*v+1)
	}
	for c := range clauses {
		var literals [3]int32
		for (literals[0]|literals[1]|literals[2])&1 == 0 { // the planted assignment leaves the odd ones unselected
			for i := range literals {
				literals[i] = s.Int32N(int32(2 * variables))
			}
		}
		first := int32(2*variables + 3*c)
		for i := range int32(3) {
			ends = append(ends, first+i, first+(i+1)%3, first+i, literals[i])
		}
	}
	return compile(oracle.Must(graph.New(2*variables+3*clauses, ends)), "0", "all", -1, nil)
}
