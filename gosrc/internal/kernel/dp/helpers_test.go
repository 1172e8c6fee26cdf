package dp

import (
	"context"
	"fmt"
	"testing"

	"resdom/gosrc/decomp"
	"resdom/gosrc/graph"
	"resdom/gosrc/instance"
	"resdom/gosrc/internal/model"
	"resdom/gosrc/internal/oracle"
	"resdom/gosrc/internal/value"
)

// compile keeps a variable for each vertex. A choice empties one of its row's sets.
func compile(in *instance.Instance) *model.Model {
	m := model.Compile(in, make([]int64, in.Graph.Order()))
	for v, choice := range in.Choices {
		for x := range 2 {
			if !choice.Allows(x == 1) {
				m.Rows[v].Allowed[x] = model.Range(1, 0)
			}
		}
	}
	return m
}

func withSets(g *graph.Graph, sigma, rho string) *instance.Instance {
	return &instance.Instance{Graph: g, Sigma: oracle.Set(sigma), Rho: oracle.Set(rho)}
}

func translate(in *instance.Instance, split bool) *Model {
	return NewModel(compile(in), split, oracle.Plenty())
}

func splitPlan(in *instance.Instance, order []int32) *Plan {
	ranks := translate(in, false).Ranks(order, len(order))
	split := translate(in, true)
	return split.Plan(split.Follow(func(key int32) int32 { return ranks[key] }), oracle.Plenty())
}

// rounds returns the seeds of a property test: all in the long run, and fewest under -short, for the race detector.
func rounds(all int) int {
	if testing.Short() {
		return max(1, all/20)
	}
	return oracle.Seeds(max(2, all/4), all)
}

func randomOrder(s oracle.Source, n int) []int32 {
	order := make([]int32, n)
	for i, v := range s.Perm(n) {
		order[i] = int32(v)
	}
	return order
}

func goodPlan(model *Model) *Plan {
	order := oracle.Must(decomp.Search(context.Background(), oracle.Must(model.Graph()), decomp.Options{}))
	return model.Plan(order.Vertices, oracle.Plenty())
}

// smallCosts prices vertex v at 1 + v mod 3.
func smallCosts(n int, bySize bool) Options {
	o := Options{Kind: value.Kind{BySize: bySize, MaxSize: n}, Memory: oracle.Plenty(), Traced: true}
	for v := range n {
		cost := uint64(1 + v%3)
		o.Prices = append(o.Prices, value.Price{{}, {Cost: cost, Size: 1}})
		o.Kind.MaxCost += cost
	}
	return o
}

func sizesOnly(n int) Options {
	o := smallCosts(n, true)
	o.Kind.MaxCost = 0
	return o
}

func bare(n int) Options {
	o := sizesOnly(n)
	o.Kind.BySize = false
	return o
}

// cells lists what one entry records.
func cells(v value.Vector, i int) (text string) {
	for size, last := v.Sizes(); size <= last; size++ {
		if cell, ok := v.Cell(i, size); ok {
			text += fmt.Sprint(size, cell, " ")
		}
	}
	return text
}

// contents maps the states of a table to what it records of them.
func contents(t *table) map[uint64]string {
	all := map[uint64]string{}
	for i := range t.values.Len() {
		state := uint64(i)
		if t.keys != nil {
			state = t.keys[i]
		}
		if !t.values.IsZero(i) {
			all[state] = cells(t.values, i)
		}
	}
	return all
}

// bruteTotal is a run's total by brute force.
func bruteTotal(in *instance.Instance, o Options) string {
	var terms []value.Term
	for _, s := range oracle.Solutions(in) {
		var term value.Term
		for v, price := range o.Prices {
			term = term.Plus(price[s.Set>>v&1])
		}
		terms = append(terms, term)
	}
	return cells(o.Kind.Sum(1, make([]int32, len(terms)), terms, oracle.Plenty()), 0)
}

// traceBest traces the total's first cell, and checks the solution against it.
func traceBest(t *testing.T, in *instance.Instance, tables *Tables) []bool {
	t.Helper()
	first, _ := tables.Total().Sizes()
	goal, feasible := value.GoalAt(tables.Total(), 0, first)
	if !feasible {
		return nil
	}
	selected := make([]bool, in.Graph.Order())
	var term value.Term
	tables.Trace([]value.Goal{goal}, func(_ int, v int32) { selected[v] = true })
	for v, price := range tables.Prices {
		term = term.Plus(price[flag(selected[v])])
	}
	if broken := in.Violations(selected, 1); len(broken) > 0 || tables.Kind.Project(term) != goal.Term {
		t.Fatalf("traced %v for %v, breaking %v\n%s", term, goal, broken, oracle.Describe(in))
	}
	return selected
}
