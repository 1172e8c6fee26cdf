package local

import (
	"math/rand/v2"
	"slices"
	"testing"

	"resdom/gosrc/graph"
	"resdom/gosrc/internal/model"
	"resdom/gosrc/internal/oracle"
)

func TestChainsLeadFromSolutionToSolution(t *testing.T) {
	t.Parallel()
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

func TestStartsFromMoreThanEveryVertex(t *testing.T) {
	t.Parallel()
	m := compile(oracle.Grid(2, 500), "all", "1", 1, nil)
	selected := Start(m, oracle.Plenty())
	if selected == nil || !m.Holds(selected) || m.Cost(selected) > 700 {
		t.Errorf("a perfect dominating set of a ladder starts with %d of 1000 vertices", m.Cost(selected))
	}
}

// Nothing polls for a stop within a chain, so its effort must stay linear.
func TestAChainNextToHubsEnds(t *testing.T) {
	t.Parallel()
	const n = 20000
	var ends []int32
	for v := int32(2); v < n; v++ {
		ends = append(ends, 0, v, 1, v)
	}
	m := compile(oracle.Must(graph.New(n, ends)), "even", "odd", 1, nil)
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
