package cluster

import (
	"slices"

	"resdom/gosrc/internal/engine"
)

// barred is added to the hits of a column that may not be taken. It makes them negative.
const barred = -1 << 30

// grower is one thread's place in the tree.
type grower struct {
	*tree
	missing []uint8   // what each check's sum still lacks
	open    []int32   // the unsatisfied checks
	places  []int32   // of each in open
	prices  []float64 // of each open check, at the latest node
	hits    []int32   // how many of each column's checks are unsatisfied

	start   int     // the orbits before this are barred
	path    []int32 // as in a branch, but with the start's column
	moments []int32 // when each column was decided, counting along the path; 0 if it was not
	word    []int32
	cost    int64 // of the word

	overlaps []int32 // of the word with each stabilizer
	implied  []int32 // the columns that stabilizers have barred
	marks    []int   // the length of that before each column of the word

	children []child // of all nodes on the path
	limit    int64
	turn     engine.Work
	outcome
	_ [64]byte // keeps two growers out of one cache line
}

func newGrower(t *tree) *grower {
	const room = 256
	checks, columns := len(t.Checks), len(t.Columns)
	g := &grower{
		tree: t, missing: engine.Private[uint8](checks), open: engine.Private[int32](checks)[:0],
		places: engine.Private[int32](checks), prices: engine.Private[float64](checks),
		hits: engine.Private[int32](columns), moments: engine.Private[int32](columns),
		path: engine.Private[int32](room)[:0], word: engine.Private[int32](room)[:0],
		overlaps: engine.Private[int32](len(t.stabilizers)), implied: engine.Private[int32](room)[:0],
		marks: engine.Private[int](room)[:0], children: engine.Private[child](room)[:0],
	}
	copy(g.missing, t.Syndrome)
	for check, value := range t.Syndrome {
		if value != 0 {
			g.unsatisfy(int32(check))
		}
	}
	return g
}

// explore searches a branch for about a turn's work.
func (g *grower) explore(b branch, limit int64, turn engine.Work) outcome {
	g.moveTo(b.start)
	for _, step := range b.path {
		g.decide(step)
		if step >= 0 {
			g.take(step)
		}
	}
	g.outcome, g.limit, g.turn = outcome{}, limit, turn
	g.grow()
	for len(g.word) > 0 {
		g.drop()
	}
	g.retract(0)
	return g.outcome
}

// moveTo bars just the orbits before a start.
func (g *grower) moveTo(start int) {
	const beforeThePath = -1
	for ; g.start < start; g.start++ {
		for _, column := range g.starts[g.start] {
			g.hits[column] += barred
			g.moments[column] = beforeThePath
		}
	}
	for ; g.start > start; g.start-- {
		for _, column := range g.starts[g.start-1] {
			g.hits[column] -= barred
			g.moments[column] = 0
		}
	}
}

// decide adds a step to the path. Whether its column is taken or not, it cannot be taken later.
func (g *grower) decide(step int32) {
	column := max(step, ^step)
	g.hits[column] += barred
	g.path = append(g.path, step)
	g.moments[column] = int32(len(g.path))
}

// retract shortens the path, of whose last steps none is in the word.
func (g *grower) retract(length int) {
	for _, step := range g.path[length:] {
		column := max(step, ^step)
		g.hits[column] -= barred
		g.moments[column] = 0
	}
	g.path = g.path[:length]
}

func (g *grower) take(column int32) {
	g.word = append(g.word, column)
	g.cost += g.Costs[column]
	g.add(column, g.Modulus-1)
	if g.stabilizers != nil {
		g.enterStabilizers(column)
	}
}

func (g *grower) drop() {
	column := g.word[len(g.word)-1]
	g.word = g.word[:len(g.word)-1]
	g.cost -= g.Costs[column]
	g.add(column, 1)
	if g.stabilizers != nil {
		g.leaveStabilizers(column)
	}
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
			g.unsatisfy(check)
		} else if after == 0 {
			g.satisfy(check)
		}
	}
}

func (g *grower) unsatisfy(check int32) {
	hits := g.hits
	for _, column := range g.Checks[check] {
		hits[column]++
	}
	g.places[check] = int32(len(g.open))
	g.open = append(g.open, check)
}

func (g *grower) satisfy(check int32) {
	hits := g.hits
	for _, column := range g.Checks[check] {
		hits[column]--
	}
	last := g.open[len(g.open)-1]
	g.open[g.places[check]], g.places[last] = last, g.places[check]
	g.open = g.open[:len(g.open)-1]
}

// postpone leaves the present node to a later turn.
func (g *grower) postpone() {
	g.rest = append(g.rest, branch{start: g.start, path: slices.Clone(g.path)})
}
