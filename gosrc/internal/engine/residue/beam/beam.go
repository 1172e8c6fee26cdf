// Package beam improves a light solution of equations, by dropping about half of its columns and completing the rest.
//
// That is a beam search. Many words grow side by side, each by a column of its shortest unsatisfied check. Only the
// most promising go on, by their cost and a price for what their checks still lack.
package beam

import (
	"cmp"
	"math/bits"
	"math/rand/v2"
	"slices"

	"resdom/gosrc/internal/engine"
	"resdom/gosrc/internal/kernel/tanner"
	"resdom/gosrc/internal/model"
)

// Engine suits a few hundred sparse equations. It gives up if it cannot complete a word of its own.
var Engine = engine.Engine{
	Name:    "beam",
	Purpose: "Drops half of a solution of equations, and completes the rest by a beam search.",
	Family:  engine.Heuristic,
	Takes:   func(m *model.Model) bool { return m.Traits().Residue },
	Bid:     engine.Unplanned(run),
}

type search struct {
	sweeper
	random   *rand.Rand
	duals    prices
	meanCost float64
	current  []int32 // a solution, or nil
}

func run(t *engine.Task) {
	s := newSearch(tanner.New(t.Model, t.Memory), t)
	for s.descend() && !t.Proved() {
		s.current = nil
	}
}

// descend improves one solution for as long as that goes well, and reports whether it has found any.
func (s *search) descend() bool {
	const leastWidth, firstTries, patience = 96, 12, 300
	best, last := int64(model.Unsolved), uint(firstTries)
	for round := uint(1); round <= last && !s.task.Proved(); round++ {
		s.vary()
		width := leastWidth << (bits.TrailingZeros(round) / 2) // twice as wide, a quarter as often
		kept, barred := s.divide()
		found := s.complete(kept, barred, s.limit(), width)
		if found == nil {
			continue
		}
		s.current = found
		if cost := s.Cost(found); cost < best {
			best, last = cost, round+patience
			s.task.Offer(s.Selection(found), s.Base+cost)
		}
	}
	return s.current != nil
}

func newSearch(g *tanner.Graph, t *engine.Task) *search {
	t.Memory.Reserve(int64(len(g.Checks)) * int64(100+16*g.Modulus))
	s := &search{random: rand.New(rand.NewPCG(t.Seed, 30))}
	for _, cost := range g.Costs {
		s.meanCost += float64(cost) / float64(len(g.Costs))
	}
	s.duals = findPrices(g, s.meanCost, t)
	s.sweeper = sweeper{
		Graph: g, task: t, order: model.Indices(len(g.Checks)), taken: make([]bool, len(g.Columns)),
		prices: make([]float64, len(g.Checks)*g.Modulus), signatures: make([]uint64, len(g.Checks)*g.Modulus),
	}
	for place := range s.signatures {
		s.signatures[place] = s.random.Uint64()
	}
	return s
}

// vary draws the prices and the order of the checks anew. The duals leave many checks free that take a column to mend,
// so each check has a plain price too.
func (s *search) vary() {
	const dualShare, noise = 0.7, 0.07
	flat := 0.4 * s.random.Float64() * s.meanCost
	full := (0.2 + 0.6*s.random.Float64()) * s.meanCost // for the greatest residue
	lengths := make([]float64, len(s.Checks))
	for check := range int32(len(s.Checks)) {
		factor := 1 + noise*(2*s.random.Float64()-1)
		for residue := 1; residue < s.Modulus; residue++ {
			plain := flat + full*float64(residue)/float64(s.Modulus-1)
			s.prices[int(check)*s.Modulus+residue] = factor * (plain + dualShare*s.duals.of(check, residue, s.Modulus))
		}
		lengths[check] = float64(len(s.Checks[check])) * (1 + s.random.Float64())
	}
	slices.SortFunc(s.order, func(a, b int32) int { return cmp.Compare(lengths[a], lengths[b]) })
	s.task.Spend(float64(len(s.Checks) * (100 + 5*s.Modulus)))
}

// divide returns a random part of the current solution to keep, and one more column to bar, so that the next differs.
func (s *search) divide() (kept, barred []int32) {
	const leastDropped, spread, mostColumns = 0.35, 0.3, 40
	columns := slices.Clone(s.current)
	s.random.Shuffle(len(columns), func(i, j int) { columns[i], columns[j] = columns[j], columns[i] })
	dropped := 1 + int(float64(len(columns))*(leastDropped+spread*s.random.Float64()))
	return columns[min(dropped, mostColumns, len(columns)):], columns[:min(1, len(columns))]
}

// limit returns the cost that the next solution must be below. It may tie with the current one, and at times be worse.
func (s *search) limit() int64 {
	const worseOneIn = 10
	if s.current == nil {
		return model.Unsolved
	}
	if s.random.IntN(worseOneIn) == 0 {
		return s.Cost(s.current) + 1 + int64(s.meanCost+0.5)
	}
	return s.Cost(s.current) + 1
}
