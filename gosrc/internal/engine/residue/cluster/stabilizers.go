package cluster

import (
	"encoding/binary"
	"math"
	"slices"

	"resdom/gosrc/internal/engine"
	"resdom/gosrc/internal/params"
)

// A stabilizer is a trivial word with the syndrome 0. Adding one to a solution gives another, so under equal costs a
// best solution has at most half of its columns. With exactly half the two tie, and the search needs only the one that
// it meets first. That is the other, if the first decision on the stabilizer's columns was to bar one.

// enterStabilizers bars what a column that has just been taken rules out.
func (g *grower) enterStabilizers(column int32) {
	g.marks = append(g.marks, len(g.implied))
	for _, s := range g.stabilizersOf[column] {
		g.overlaps[s]++
		columns := g.stabilizers[s]
		excess := 2*(int(g.overlaps[s])+1) - len(columns) // with one more of them
		if excess < 0 || excess == 0 && !g.firstWasBarred(columns) {
			continue
		}
		for _, other := range columns {
			if g.hits[other] >= 0 {
				g.hits[other] += barred
				g.implied = append(g.implied, other)
			}
		}
	}
}

func (g *grower) firstWasBarred(columns []int32) bool {
	first := int32(math.MaxInt32)
	for _, column := range columns {
		if moment := g.moments[column]; moment != 0 {
			first = min(first, moment)
		}
	}
	return first < 0 || g.path[first-1] < 0
}

func (g *grower) leaveStabilizers(column int32) {
	for _, s := range g.stabilizersOf[column] {
		g.overlaps[s]--
	}
	mark := g.marks[len(g.marks)-1]
	for _, other := range g.implied[mark:] {
		g.hits[other] -= barred
	}
	g.implied, g.marks = g.implied[:mark], g.marks[:len(g.marks)-1]
}

// collection is the search for light stabilizers, which is the same search from every column.
type collection struct {
	crew
	weight  int64 // all up to this are known
	work    engine.Work
	trivial [][]int32
}

// collectStabilizers looks for heavier ones, while that takes less than some work and the columns are in few.
func (d *deepening) collectStabilizers(allowed engine.Work) {
	const heaviest, enoughEach, mostEach, growth = 12, 2.5, 200, 4
	c, columns := &d.collection, float64(len(d.Columns))
	if !d.Nonzero || d.Flips == nil || !d.uniform || !d.task.Params.On(params.ClusterStabilizers) {
		return
	}
	if c.tree == nil {
		c.crew = crew{tree: newTree(d.Graph, engine.Piece{}), task: d.task}
		c.collects = true
	}
	c.setStarts(d.generators)
	c.growers = nil
	for c.weight < heaviest && entries(c.trivial) < enoughEach*columns && growth*c.work < allowed {
		before := d.task.Spent
		c.weight++
		found := c.collect(mostEach * columns)
		c.work = d.task.Spent - before
		if len(found) > len(c.trivial) {
			c.trivial = found
			d.setStabilizers(found)
			d.task.Memory.Reserve(int64(30 * entries(found)))
			d.growers = nil
		}
	}
}

// collect returns the stabilizers up to the present weight, or some of them with about this many columns in all.
func (c *collection) collect(most float64) (found [][]int32) {
	limit := c.weight * c.cheapest
	c.search(limit, func(o *outcome) int64 {
		found = append(found, o.trivial...)
		most -= entries(o.trivial)
		if most < 0 {
			return -1
		}
		return limit
	})
	return c.withImages(found, most)
}

// withImages adds to some words their images under the symmetry, with at most about this many columns in all.
func (c *collection) withImages(words [][]int32, most float64) (all [][]int32) {
	known := map[string]bool{}
	keep := func(word []int32) {
		slices.Sort(word)
		key, _ := binary.Append(nil, binary.LittleEndian, word) // which fails only for other types
		if !known[string(key)] {
			known[string(key)], all = true, append(all, word)
			most -= float64(len(word))
		}
		c.task.Spend(200)
	}
	for _, word := range words {
		keep(word)
	}
	for i := 0; i < len(all) && most > 0; i++ {
		for _, generator := range c.generators {
			image := slices.Clone(all[i])
			for k, column := range image {
				image[k] = generator[column]
			}
			keep(image)
		}
	}
	return all
}

func entries(words [][]int32) (total float64) {
	for _, word := range words {
		total += float64(len(word))
	}
	return total
}

func (t *tree) setStabilizers(stabilizers [][]int32) {
	t.stabilizers, t.stabilizersOf = slices.Clip(stabilizers), make([][]int32, len(t.Columns))
	for s, columns := range stabilizers {
		for _, column := range columns {
			t.stabilizersOf[column] = append(t.stabilizersOf[column], int32(s))
		}
	}
}
