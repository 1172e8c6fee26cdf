package states

import (
	"slices"
	"testing"

	"resdom/gosrc/graph"
	"resdom/gosrc/instance"
	"resdom/gosrc/internal/engine"
	"resdom/gosrc/internal/model"
	"resdom/gosrc/internal/oracle"
)

// The proofs themselves are checked in package solve, by VeriPB.

func TestAgainstBruteForce(t *testing.T) {
	t.Parallel()
	for seed := range oracle.Seeds(1000, 10_000) {
		s := oracle.NewSource(seed)
		m := s.Model(11)
		var setting engine.Setting
		if seed%3 == 0 { // any order of elimination gives the same answer
			for _, rank := range s.Perm(12) {
				setting.Ranks = append(setting.Ranks, int32(rank))
			}
		}
		got, want := oracle.Run(t, Engine, setting, m, engine.Query{}, engine.Unlimited), oracle.Least(m)
		if got.Cost != want || got.Bound != want {
			t.Fatalf("seed %d: cost %d, bound %d, want %d", seed, got.Cost, got.Bound, want)
		}
	}
}

// The centre of a star needs two selected leaves or more, so all counts from 2 up are one class.
func TestCountsWithOneFutureShareAState(t *testing.T) {
	t.Parallel()
	const leaves = 40
	var ends []int32
	for leaf := range int32(leaves) {
		ends = append(ends, 1+leaf, 0)
	}
	in := &instance.Instance{Graph: oracle.Must(graph.NewDirected(1+leaves, ends))}
	in.Sigma, in.Rho = oracle.Set("2.."), oracle.Set("2..")
	in.Shifts = append([]int64{0}, slices.Repeat([]int64{2}, leaves)...) // the leaves ask nothing
	got := oracle.Run(t, Engine, engine.Setting{}, oracle.Compile(in, nil), engine.Query{}, engine.Unlimited)
	if got.Cost != 2 || got.Bound != 2 || got.States > 3*2 { // three classes, for each selection of one vertex
		t.Errorf("cost %d, bound %d, %d states", got.Cost, got.Bound, got.States)
	}
}

// The domination number of the 6×6 grid is 10 (OEIS A104519), which brute force could not confirm.
func TestAGridWithAndWithoutASize(t *testing.T) {
	t.Parallel()
	in := &instance.Instance{Graph: oracle.Grid(6, 6), Sigma: oracle.Set("all"), Rho: oracle.Set("1..")}
	for size, want := range map[*int]int64{nil: 10, new(9): model.Unsolved, new(11): 11} {
		got := oracle.Run(t, Engine, engine.Setting{}, oracle.Compile(in, size), engine.Query{}, engine.Unlimited)
		if got.Cost != want || got.Bound != want {
			t.Errorf("cost %d, bound %d, want %d", got.Cost, got.Bound, want)
		}
	}
}
