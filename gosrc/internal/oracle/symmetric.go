package oracle

import (
	"resdom/gosrc/graph"
	"resdom/gosrc/instance"
)

// Symmetric returns an instance of a named problem whose graph is a few copies of a torus, each joined to itself and to
// the others in the same way at every place. Its weights, shifts and constraints, if it has any, keep some of that
// symmetry. The vertices are renumbered at random.
func (s Source) Symmetric(name string, most int, varied bool) *instance.Instance {
	copies := 1 + s.IntN(2)
	height := 1 + s.IntN(4)
	width := max(1, most/copies/height)
	places := height * width
	n, numbers := copies*places, s.Perm(copies*places)
	var ends []int32
	for range 1 + s.IntN(4*copies) {
		from, to, down, across := s.IntN(copies), s.IntN(copies), s.IntN(height), s.IntN(width)
		for at := range places {
			image := (at/width+down)%height*width + (at%width+across)%width
			if u, v := numbers[from*places+at], numbers[to*places+image]; u != v {
				ends = append(ends, int32(u), int32(v))
			}
		}
	}
	in := Must(instance.New(Must(graph.New(n, ends)), name))
	byRow := func() []int64 {
		values, ofRow := make([]int64, n), s.Perm(copies*height)
		for i, v := range numbers {
			values[v] = 1 + int64(ofRow[i/width]%2)
		}
		return values
	}
	switch kind := s.IntN(5); {
	case !varied:
	case kind == 0:
		in.Weights = byRow()
	case kind == 1:
		in.Shifts = byRow()
		for v := range in.Shifts {
			in.Shifts[v]--
		}
	case kind == 2:
		budget := instance.Size(n, instance.Between(int64(s.IntN(n/2+1)), int64(n/2+s.IntN(n))))
		budget.Coefficients = byRow()
		in = in.With(budget)
	}
	return in
}
