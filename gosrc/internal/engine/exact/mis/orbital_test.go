package mis

import (
	"testing"

	"resdom/gosrc/internal/engine"
	"resdom/gosrc/internal/model"
	"resdom/gosrc/internal/oracle"
)

func searchOpenings(g *denseGraph, openings []opening) int64 {
	l := newLane(g)
	l.restart(openings)
	l.Run(0, engine.Unlimited)
	return l.toBeat
}

// A circulant with weights of a short period has symmetry at several depths.
func TestOpeningsLoseNoOptimum(t *testing.T) {
	t.Parallel()
	deep := 0
	for seed := range oracle.Seeds(20, 300) {
		s := oracle.NewSource(seed)
		height, width := 1+s.IntN(4), 4*(6+s.IntN(4))
		n := height * width
		var ends []int32
		for range n / (4 + s.IntN(8)) {
			across, apart := s.IntN(width), s.IntN(2) == 0
			for v := range n {
				for row := range height {
					if u := row*width + (v+across)%width; u != v && apart == (row != v/width) {
						ends = append(ends, int32(u), int32(v))
					}
				}
			}
		}
		v, period := 0, 1<<s.IntN(3)
		m := newModel(n, ends, func() int64 {
			v++
			return -1 - int64(model.Bit(v%period == 1))
		})
		task := engine.NewTask(&engine.Setting{}, m, engine.Query{}, engine.Blank, oracle.Plenty())
		g := newDenseGraph(newKernel(task), model.Indices(n))
		openings := g.breakSymmetry(task)
		if openings == nil {
			continue
		}
		if got, want := searchOpenings(g, openings), searchOpenings(g, []opening{g.whole(1)}); got != want {
			t.Fatalf("seed %d: got %d, want %d", seed, got, want)
		}
		deep += int(model.Bit(len(openings[len(openings)-1].path) > 1))
	}
	if deep == 0 {
		t.Error("no opening has used a stabiliser")
	}
}
