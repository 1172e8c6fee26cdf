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

// annealing returns a task of the annealer that has a first solution, and ends once it reaches a cost.
func annealing(t *testing.T, m *model.Model, first []bool, least int64) *engine.Task {
	task := startWith(t, runAnnealer, m, least)
	task.Offer(first, m.Cost(first))
	return task
}

func TestAnnealingWaitsForASolution(t *testing.T) {
	t.Parallel()
	m := compile(oracle.Grid(4, 4), "all", "1..", 1, nil)
	task := startWith(t, runAnnealer, m, engine.Blank.Bound)
	if !task.Turn(1e7) || task.Best != nil {
		t.Fatalf("it has ended, or has found %v", task.Best)
	}
	task.Merge(engine.Record{Best: slices.Repeat([]bool{true}, 16), Cost: 16, Bound: engine.Blank.Bound})
	task.Turn(1e7)
	check(t, task, oracle.Least(m))
}

// Sizes that no selection has, and rows that accept nothing, are among these models.
func TestAnnealingWithoutASolutionOffersOnlySolutions(t *testing.T) {
	t.Parallel()
	found := 0
	for seed := range oracle.Seeds(2000, 20000) {
		m := oracle.NewSource(seed).Model(10)
		if task := oracle.Run(t, Annealer, engine.Setting{}, m, engine.Query{}, 1e5); task != nil && task.Best != nil {
			found++
		}
	}
	if found < 50 {
		t.Errorf("the toll has led to a size only %d times", found)
	}
}

func TestAnnealingMostlyReachesTheOptimum(t *testing.T) {
	t.Parallel()
	improvable, reached := 0, 0
	for seed := range oracle.Seeds(600, 6000) {
		m := oracle.NewSource(seed).Model(10)
		var worst []bool
		for selected := range m.Solutions() {
			if worst == nil || m.Cost(selected) > m.Cost(worst) {
				worst = slices.Clone(selected)
			}
		}
		least := oracle.Least(m)
		if worst == nil || m.Cost(worst) == least || !Annealer.Accepts(m) {
			continue
		}
		task := annealing(t, m, worst, least)
		task.Turn(1e6)
		check(t, task, m.Cost(worst))
		improvable++
		reached += int(model.Bit(task.Cost == least))
	}
	if improvable < 100 || reached < improvable*95/100 {
		t.Errorf("%d of %d are optimal", reached, improvable)
	}
}

// Each pair of joined hubs has 40 and 60 leaves. The better independent dominating set is 102 flips from the worse.
func TestExchangesHubs(t *testing.T) {
	t.Parallel()
	const pairs, each = 20, 102
	var ends []int32
	worse := make([]bool, pairs*each)
	for hub := int32(0); hub < pairs*each; hub += each {
		ends, worse[hub] = append(ends, hub, hub+1), true
		for leaf := range int32(100) {
			side := model.Bit(leaf >= 40)
			ends, worse[hub+2+leaf] = append(ends, hub+int32(side), hub+2+leaf), side == 1
		}
	}
	task := annealing(t, compile(oracle.Must(graph.New(len(worse), ends)), "0", "1..", 1, nil), worse, pairs*41)
	task.Turn(1e8)
	check(t, task, pairs*41)
}

// In a path of three, an independent dominating set has the middle or both ends. A size says how many paths have both.
func TestSteersToASize(t *testing.T) {
	t.Parallel()
	const paths, both = 1000, 700
	s := oracle.NewSource(1)
	var ends []int32
	var costs, extras []int64
	var least int64
	for v := int32(0); v < 3*paths; v += 3 {
		left, middle, right := 1+s.Int64N(100), 1+s.Int64N(100), 1+s.Int64N(100)
		ends = append(ends, v, v+1, v+1, v+2)
		costs = append(costs, left, middle, right)
		least += middle
		extras = append(extras, left+right-middle)
	}
	slices.Sort(extras)
	for _, extra := range extras[:both] {
		least += extra
	}
	g := oracle.Must(graph.New(3*paths, ends))
	in := &instance.Instance{Graph: g, Sigma: oracle.Set("0"), Rho: oracle.Set("1..")}
	task := startWith(t, runAnnealer, model.Compile(in.WithSize(paths+both), costs), least)
	task.Turn(2e8)
	check(t, task, least+least/1000)
}
