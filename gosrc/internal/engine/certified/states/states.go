// Package states is the dynamic program on a tree decomposition, in a form that a proof can follow.
//
// Each state of each table gets a variable of the proof, which says that the selection has the state's values, counts
// that are no more useful than the state's, and no lesser cost. Each transition is then a short step, and each table
// ends in the clause that one of its states holds (Demirović, McCreesh, McIlree, Nordström, Oertel and Sidorov,
// CP 2024). A proof needs a line for every transition, so the packed tables of package dp would gain nothing here.
package states

import (
	"cmp"
	"math"
	"slices"

	"resdom/gosrc/decomp"
	"resdom/gosrc/graph"
	"resdom/gosrc/internal/budget"
	"resdom/gosrc/internal/engine"
	"resdom/gosrc/internal/kernel/dp"
	"resdom/gosrc/internal/model"
)

// Engine fills all tables first, and writes only if it gets to their end.
var Engine = engine.Engine{
	Name:         "states",
	Purpose:      "For a proof: tables with a variable for each state, and a step for each transition.",
	Family:       engine.Tables,
	Complete:     true,
	WritesProofs: true,
	Bid:          engine.Unplanned(run),
}

// mostBits is the most variables in a table.
const mostBits = 64

// caution scales the forecast: each join that is left is expected to take this many times the work of the last.
const caution = 30.0

func run(t *engine.Task) {
	m := t.Model
	joins := newPlanner(t, order(t)).plan()
	var root *table
	for i, j := range joins {
		before := t.Spent
		root = j.fill(t)
		t.Foresee((t.Spent - before) * float64(len(joins)-i) * caution)
		if root.size() == 0 { // the tables so far prove that there is no solution
			joins = joins[:i+1]
			break
		}
	}
	if root.size() > 0 {
		selected := make([]bool, m.Variables())
		trace(joins[len(joins)-1], selected)
		t.Offer(selected, m.Cost(selected))
	}
	t.Foresee(1)
	if t.Proof != nil {
		write(t, joins)
	}
	t.Prove()
}

// meter charges a task for the steps of a search for an order.
type meter struct{ *engine.Task }

func (m meter) Spend(steps int64) { m.Task.Spend(7 * engine.Work(steps)) }

// typicalWork stands for the tables' work, which sets how long an order is sought.
const typicalWork = 2e8

// order returns the rows in an order of elimination, each with the variable that gates it.
// The row for a size comes last.
func order(t *engine.Task) []int32 {
	m := t.Model.WithoutSize()
	sites := model.Indices(len(t.Model.Rows))
	if t.Ranks != nil {
		t.Width = t.RanksWidth
		rank := func(site int32) int32 { return t.Ranks[m.Rows[site].Origin] }
		slices.SortStableFunc(sites[:len(m.Rows)], func(a, b int32) int { return cmp.Compare(rank(a), rank(b)) })
		return sites
	}
	t.Memory.Reserve(100 * int64(m.Extent()))
	var ends []int32
	for i := range m.Rows {
		for _, term := range m.Rows[i].Terms {
			ends = append(ends, int32(i), term.Variable())
		}
	}
	for _, relation := range m.Relations {
		if len(relation.Scope) > mostBits {
			tooWide(t, len(relation.Scope))
		}
		for i, u := range relation.Scope {
			for _, v := range relation.Scope[:i] {
				ends = append(ends, u, v)
			}
		}
	}
	options := decomp.Options{States: 3, MaxWidth: mostBits - 1, Seed: t.Seed, Threads: 1, Meter: meter{Task: t}}
	found, err := dp.FindOrder(budget.Must(graph.New(len(m.Rows), ends)), options, typicalWork, t.Memory)
	t.Memory.Poll()
	if err != nil {
		tooWide(t, mostBits)
	}
	t.Width = found.Width
	copy(sites, found.Vertices)
	return sites
}

func tooWide(t *engine.Task, width int) {
	t.Width = width
	budget.Abort(&budget.Exceeded{Need: math.Ldexp(stateBytes, width)})
}

// trace selects the variables on the way to the root's only state.
func trace(root *join, selected []bool) {
	type place struct {
		*table
		state int32
	}
	for stack := []place{{table: root.out}}; len(stack) > 0; {
		at := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		if j := at.source; j != nil {
			from := at.origins[at.state]
			stack = append(stack, place{table: j.in[0], state: from[0]}, place{table: j.in[1], state: from[1]})
		} else if len(at.variables) == 1 {
			selected[at.variables[0]] = at.state == 1
		}
	}
}
