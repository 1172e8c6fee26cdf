package cluster

import (
	"math"
	"slices"

	"resdom/gosrc/internal/engine"
)

// barred is added to the hits of a column that may not be taken. It makes them negative.
const barred = -1 << 30

// grower is one thread's place in the tree.
type grower struct {
	*tree
	missing []uint8 // what each check's sum still lacks
	open    []int32 // the unsatisfied checks
	places  []int32 // of each in open
	hits    []int32 // how many of each column's checks are unsatisfied

	start int // the orbits before this are barred
	path  []int32
	word  []int32
	cost  int64 // of the word
	limit int64
	turn  engine.Work
	outcome
	_ [64]byte // keeps two growers out of one cache line
}

func newGrower(t *tree) *grower {
	g := &grower{
		tree: t, missing: engine.Private[uint8](len(t.Checks)), places: engine.Private[int32](len(t.Checks)),
		open: engine.Private[int32](len(t.Checks))[:0], hits: engine.Private[int32](len(t.Columns)),
		path: engine.Private[int32](256)[:0], word: engine.Private[int32](64)[:0],
	}
	copy(g.missing, t.Syndrome)
	for check, value := range t.Syndrome {
		if value != 0 {
			g.toggle(int32(check), 1)
		}
	}
	return g
}

// explore searches a branch for about a turn's work.
func (g *grower) explore(b branch, limit int64, turn engine.Work) outcome {
	g.outcome, g.limit, g.turn = outcome{}, limit, turn
	if g.Nonzero {
		g.moveTo(b.start)
		first := g.starts[b.start][0]
		g.hits[first] += barred
		g.take(first)
	}
	for _, step := range b.path {
		g.hits[max(step, ^step)] += barred
		if step >= 0 {
			g.take(step)
		}
	}
	g.path = append(g.path[:0], b.path...)
	g.grow()
	for len(g.word) > 0 {
		g.drop()
	}
	for _, step := range b.path {
		g.hits[max(step, ^step)] -= barred
	}
	if g.Nonzero {
		g.hits[g.starts[b.start][0]] -= barred
	}
	return g.outcome
}

// moveTo bars just the orbits before a start.
func (g *grower) moveTo(start int) {
	for ; g.start < start; g.start++ {
		for _, column := range g.starts[g.start] {
			g.hits[column] += barred
		}
	}
	for ; g.start > start; g.start-- {
		for _, column := range g.starts[g.start-1] {
			g.hits[column] -= barred
		}
	}
}

func (g *grower) take(column int32) {
	g.word = append(g.word, column)
	g.cost += g.Costs[column]
	g.add(column, g.Modulus-1)
}

func (g *grower) drop() {
	column := g.word[len(g.word)-1]
	g.word = g.word[:len(g.word)-1]
	g.cost -= g.Costs[column]
	g.add(column, 1)
}

// add adds a multiple of a column to what is missing.
func (g *grower) add(column int32, times int) {
	for k, check := range g.Columns[column] {
		before := g.missing[check]
		after := before ^ 1
		if g.Modulus != 2 {
			after = uint8((int(before) + times*int(g.Entries[column][k])) % g.Modulus)
		}
		g.missing[check] = after
		if before == 0 {
			g.toggle(check, 1)
		} else if after == 0 {
			g.toggle(check, -1)
		}
	}
}

// toggle notes that a check has become unsatisfied, with the change 1, or satisfied, with −1.
func (g *grower) toggle(check, change int32) {
	hits := g.hits
	for _, column := range g.Checks[check] {
		hits[column] += change
	}
	if change > 0 {
		g.places[check] = int32(len(g.open))
		g.open = append(g.open, check)
		return
	}
	last := g.open[len(g.open)-1]
	g.open[g.places[check]], g.places[last] = last, g.places[check]
	g.open = g.open[:len(g.open)-1]
}

// grow searches all ways to complete the word within the limit.
func (g *grower) grow() {
	if g.cost > g.limit {
		return
	}
	if len(g.open) == 0 {
		g.finish()
		return
	}
	if g.work > g.turn {
		g.rest = append(g.rest, branch{start: g.start, path: slices.Clone(g.path)})
		return
	}
	check := g.choose()
	if check < 0 {
		return
	}
	mark := len(g.path)
	unsatisfied := int32(len(g.open))
	for _, column := range g.Checks[check] {
		hits := g.hits[column]
		if hits <= 0 {
			continue
		}
		g.hits[column] += barred
		g.path = append(g.path, column)
		// Each further column satisfies at most the heaviest's number of checks.
		least := int64(unsatisfied + g.degrees[column] - 2*hits)
		room := g.limit - g.cost - g.Costs[column]
		if float64(least)*float64(g.cheapest)*g.shares[g.heaviest] <= float64(room) {
			g.take(column)
			g.grow()
			g.drop()
		}
		g.path[len(g.path)-1] = ^column
	}
	for _, step := range g.path[mark:] {
		g.hits[^step] -= barred
	}
	g.path = g.path[:mark]
}

// finish takes a word that satisfies every check.
func (g *grower) finish() {
	g.work += 100
	if !g.Nonzero || g.Nontrivial(g.word) {
		g.outcome.word, g.found = slices.Clone(g.word), true
		g.limit = g.cost - 1
	}
}

// choose returns the check to branch on, or -1 if the word cannot be completed within the limit.
func (g *grower) choose() (best int32) {
	room, hits := float64(g.limit-g.cost), g.hits
	bestKey := int64(math.MaxInt64)
	g.work += 60
	for _, check := range g.open {
		price := math.Inf(1)
		var most, free int32
		if g.uniform {
			for _, column := range g.Checks[check] {
				h := hits[column]
				most = max(most, h)
				free += 1 + h>>31
			}
			price = float64(g.cheapest) * g.shares[most]
		} else {
			for _, column := range g.Checks[check] {
				if h := hits[column]; h > 0 {
					price = min(price, float64(g.Costs[column])*g.shares[h])
					free++
				}
			}
		}
		g.work += float64(len(g.Checks[check]))
		room -= price
		if room < 0 || free == 0 {
			return -1
		}
		if key := int64(most+free)<<32 | int64(check); key < bestKey {
			bestKey = key
		}
	}
	return int32(bestKey)
}
