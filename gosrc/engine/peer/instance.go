package peer

import (
	"fmt"
	"strings"

	"resdom/gosrc/graph"
	"resdom/gosrc/instance"
	"resdom/gosrc/model"
)

// Instance restates a model with a vertex for each row, or returns nil if it cannot. The vertices
// after the variables are excluded. All share one σ and one ρ, as a peer may assume: each distinct
// pair of sets has a stretch of the numbers to itself, and a vertex's shift leads to its own.
func Instance(m *model.Model) *instance.Instance {
	type stretch struct {
		allowed [2]model.Set
		total   int32
	}
	n := len(m.Rows)
	in := &instance.Instance{Shifts: make([]int64, n), Weights: make([]int64, n), Choices: make([]instance.Choices, n), Relations: m.Relations}
	copy(in.Weights, m.Costs)
	starts, next := map[stretch]int64{}, int64(1)
	members := [2][]string{{"0"}, {"0"}} // which no shift leads to, and keeps the sets from being empty
	var ends []int32
	for i := range m.Rows {
		row := &m.Rows[i]
		if !row.Unit() {
			return nil
		}
		key := stretch{allowed: row.Allowed, total: row.Total}
		if starts[key] == 0 {
			for x := range members {
				for sum := range row.Total + 1 {
					if row.Allowed[x].Contains(sum) {
						members[x] = append(members[x], fmt.Sprint(next+int64(sum)))
					}
				}
			}
			starts[key], next = next, next+int64(row.Total)+1
		}
		in.Shifts[i] = starts[key]
		if row.Gate == model.NoGate {
			in.Choices[i] = instance.Exclude
		}
		for _, term := range row.Terms {
			ends = append(ends, term.Variable(), int32(i))
		}
	}
	var errs [3]error
	in.Rho, errs[0] = instance.ParseSet(strings.Join(members[0], ","))
	in.Sigma, errs[1] = instance.ParseSet(strings.Join(members[1], ","))
	in.Graph, errs[2] = graph.NewDirected(n, ends)
	if errs != [3]error{} {
		return nil
	}
	return in
}
