package dp

import (
	"fmt"
	"testing"
	"time"

	"resdom/gosrc/instance"
	"resdom/gosrc/internal/oracle"
)

// costliestJoin is a run whose costliest join can be made again by any route.
type costliestJoin struct {
	*Tables
	node int32
}

// fullJoin returns a join of two tables that each fill the m^shared states of
// their counters.
func fullJoin(m, shared int) costliestJoin {
	s := oracle.NewSource(1)
	in := &instance.Instance{Graph: s.Spider(shared, 3, 2*shared, m+1)}
	in.Sigma = instance.ResidueSet(instance.Class{Residue: 1, Modulus: m})
	in.Rho = in.Sigma
	s.Plant(in)
	n := in.Graph.Order()
	var order []int32
	for v := n - 1; v >= 0; v-- {
		order = append(order, int32(v))
	}
	o := smallCosts(n, false)
	o.Traced = false
	plan := splitPlan(in, order)
	for v := range o.Prices {
		o.Prices[v][1].Cost = 1
	}
	j := costliestJoin{Tables: plan.Run(o), node: plan.root}
	for _, n := range plan.postOrder(plan.root, nil) {
		if plan.nodes[n].work > plan.nodes[j.node].work {
			j.node = n
		}
	}
	j.evaluate(plan.nodes[j.node].a, false)
	j.evaluate(plan.nodes[j.node].b, false)
	return j
}

// again repeats the join, and reports whether it was made by transform.
func (j costliestJoin) again(route Route) bool {
	before := j.Transforms()
	j.Route = route
	j.main.compute(j.node)
	j.drop(j.node)
	return j.Transforms() > before
}

func TestTheEnginePicksTheTransformForLargeJoinsOnly(t *testing.T) {
	t.Parallel()
	for _, test := range []struct {
		m, shared int
		want      bool
	}{{2, 6, false}, {2, 16, true}, {3, 4, false}, {3, 10, true}} {
		if test.want && testing.Short() {
			continue
		}
		if got := fullJoin(test.m, test.shared).again(Cheapest); got != test.want {
			t.Errorf("%+v: by transform = %v", test, got)
		}
	}
}

// BenchmarkJoinRoutes times one join by both routes, and says which the engine picks.
func BenchmarkJoinRoutes(b *testing.B) {
	sizes := [][2]int{{2, 6}, {2, 8}, {2, 10}, {2, 12}, {2, 14}, {3, 3}, {3, 5}, {3, 7}, {3, 9}, {5, 3}, {5, 5}}
	for _, size := range sizes {
		b.Run(fmt.Sprintf("m=%d/shared=%d", size[0], size[1]), func(b *testing.B) {
			j := fullJoin(size[0], size[1])
			var spent [3]time.Duration
			for b.Loop() {
				for _, route := range []Route{Pairwise, Transform} {
					start := time.Now()
					j.again(route)
					spent[route] += time.Since(start)
				}
			}
			picked := 0.0
			if j.again(Cheapest) {
				picked = 1
			}
			b.ReportMetric(float64(spent[Pairwise])/float64(spent[Transform]), "pairwise/transform")
			b.ReportMetric(picked, "transform-picked")
		})
	}
}
