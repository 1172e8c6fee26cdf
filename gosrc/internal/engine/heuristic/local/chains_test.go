package local

import (
	"math/rand/v2"
	"slices"
	"testing"

	"resdom/gosrc/graph"
	"resdom/gosrc/instance"
	"resdom/gosrc/internal/engine"
	"resdom/gosrc/internal/model"
	"resdom/gosrc/internal/oracle"
)

func TestChainsLeadFromSolutionToSolution(t *testing.T) {
	moves := 0
	for seed := range 2000 {
		s := oracle.NewSource(seed)
		m := s.Model(9).WithoutSize()
		if len(m.Relations) > 0 {
			continue
		}
		for first := range m.Solutions() {
			c := newChains(m, m.Costs, first, s.Rand, func(int64) {})
			for try := range 3 * m.Variables() {
				before, allowance := slices.Clone(first), int64(try%3)
				c.try(int32(try%m.Variables()), float64(allowance))
				if !m.Holds(first) || m.Cost(first) > m.Cost(before)+allowance {
					t.Fatalf("seed %d: a chain leads from %v to %v", seed, before, first)
				}
				moves += int(model.Bit(!slices.Equal(before, first)))
			}
			break
		}
	}
	if moves < 2000 {
		t.Errorf("only %d chains moved", moves)
	}
}

// Each pair of joined hubs has 40 and 60 leaves. The better independent dominating set is 102 flips from the worse.
func TestExchangesHubs(t *testing.T) {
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
	task := start(t, compile(oracle.Must(graph.New(len(worse), ends)), "0", "1..", 1, nil), pairs*41)
	task.Merge(engine.Record{Best: worse, Cost: pairs * 61})
	task.Turn(1e8)
	check(t, task, pairs*41)
}

// In a path of three, an independent dominating set has the middle or both ends. A size says how many paths have both.
func TestSteersToASize(t *testing.T) {
	const paths, both = 1000, 700
	s := oracle.NewSource(1)
	var ends []int32
	var costs, extras []int64
	var least int64
	for v := int32(0); v < 3*paths; v += 3 {
		left, middle, right := 1+s.Int64N(100), 1+s.Int64N(100), 1+s.Int64N(100)
		ends, costs = append(ends, v, v+1, v+1, v+2), append(costs, left, middle, right)
		least, extras = least+middle, append(extras, left+right-middle)
	}
	slices.Sort(extras)
	for _, extra := range extras[:both] {
		least += extra
	}
	in := &instance.Instance{Graph: oracle.Must(graph.New(3*paths, ends)), Sigma: oracle.Set("0"), Rho: oracle.Set("1..")}
	task := start(t, model.Compile(oracle.Query{Size: new(paths + both)}.On(in), costs), least)
	task.Turn(2e8)
	check(t, task, least+least/1000)
}

func TestStartsFromMoreThanEveryVertex(t *testing.T) {
	m := compile(oracle.Grid(2, 500), "all", "1", 1, nil)
	selected := Start(m, oracle.Plenty())
	if selected == nil || !m.Holds(selected) || m.Cost(selected) > 700 {
		t.Errorf("a perfect dominating set of a ladder starts with %d of 1000 vertices", m.Cost(selected))
	}
}

// Nothing polls for a stop within a chain, so its effort must stay linear.
func TestAChainNextToHubsEnds(t *testing.T) {
	const n = 20000
	var ends []int32
	for v := int32(2); v < n; v++ {
		ends = append(ends, 0, v, 1, v)
	}
	m := oracle.Compile(&instance.Instance{Graph: oracle.Must(graph.New(n, ends)), Sigma: oracle.Set("even"), Rho: oracle.Set("odd")}, nil)
	c := newChains(m, m.Costs, make([]bool, n), rand.New(rand.NewPCG(0, 0)), func(int64) {})
	for row := range int32(3) {
		c.mend(row, n)
	}
	before := c.effort
	c.run(0, 1e18, n)
	if most := 2 * chainEffort(m); c.effort-before > most {
		t.Fatalf("one chain has visited %d entries, and may visit %d", c.effort-before, most)
	}
}
