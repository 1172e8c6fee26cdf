package oracle

import (
	"context"
	"fmt"
	"slices"
	"testing"

	"resdom/gosrc/instance"
	"resdom/gosrc/internal/budget"
	"resdom/gosrc/internal/engine"
	"resdom/gosrc/internal/model"
)

// Compile returns the model of an instance's free vertices, with their weights as costs.
func Compile(in *instance.Instance, size *int) *model.Model {
	costs, choices := make([]int64, in.Graph.Order()), make([]instance.Choices, in.Graph.Order())
	for v := range costs {
		costs[v] = in.Weight(v)
		choices[v] = in.Choice(v) % (instance.Include | instance.Exclude) // a vertex with both is left free
	}
	return model.Compile(Query{Size: size}.On(in), costs).Restrict(choices).Model
}

// Model returns a model of up to n variables, of any kind: covering, conflict, residue or general.
func (s Source) Model(n int) *model.Model {
	g := s.Graph(s.IntN(n+1), s.IntN(4) == 0)
	in, plain := s.Sets(g), s.IntN(2) == 0
	switch s.IntN(6) {
	case 0:
		in = s.Residues(g, 2+s.IntN(2)*s.IntN(5))
	case 1:
		in.Sigma, in.Rho = Set(fmt.Sprintf("%d..", s.IntN(2))), Set(fmt.Sprintf("%d..", 1+s.IntN(2)))
	case 2:
		in.Sigma, in.Rho = Set("0"), Set("all")
	}
	if !plain && s.IntN(3) == 0 {
		s.Own(in)
	}
	s.Vary(in)
	if _, _, residues := in.Residues(); plain && !residues {
		in.Shifts, in.Choices = nil, nil
	}
	var size *int
	if !plain && s.IntN(3) == 0 {
		size = new(s.IntN(g.Order() + 1))
	}
	if !plain && s.IntN(3) == 0 {
		s.Relate(in)
	}
	m := Compile(in, size)
	if !plain && !m.Sized && m.Variables() > 0 {
		m = &model.Model{Costs: m.Costs, Rows: m.Rows, Relations: m.Relations}
		for range s.IntN(4) {
			m.Rows = append(m.Rows, s.row(m.Variables()))
		}
	}
	return m
}

// row returns a row without a gate, with negated literals and coefficients.
func (s Source) row(variables int) model.Row {
	row := model.Row{Gate: model.NoGate}
	for v := range int32(variables) {
		if v == 0 || s.IntN(2) == 0 {
			term := model.Term{Lit: model.Is(v, s.IntN(2) == 0), Coefficient: 1 + s.Int32N(2)*s.Int32N(5)}
			row.Terms = append(row.Terms, term)
			row.Total += term.Coefficient
		}
	}
	allowed := model.NewSet(&s.Sets(nil).Rho, -s.Int64N(int64(row.Total)/2+1), row.Total)
	if allowed.Covers(0, row.Total) {
		allowed = model.Range(0, row.Total-1)
	}
	row.Allowed = [2]model.Set{allowed, allowed}
	return row
}

// Least returns a small model's least cost by brute force, or model.Unsolved.
func Least(m *model.Model) int64 {
	least := int64(model.Unsolved)
	for selected := range m.Solutions() {
		least = min(least, m.Cost(selected))
	}
	return least
}

// Plenty returns a budget that tests do not exhaust.
func Plenty() *budget.Budget { return budget.New(context.Background(), 4<<30) }

// Run gives an engine a query for at most this much work, in short turns. It returns nil if the engine declines.
func Run(t testing.TB, e engine.Engine, setting engine.Setting, m *model.Model, query engine.Query,
	work engine.Work) *engine.Task {
	setting.Logf = func(string, ...any) {}
	task := engine.NewTask(&setting, m, query, engine.Blank, Plenty())
	if !e.Accepts(m) {
		return nil
	}
	bid, suits := e.Bid(task)
	if !suits {
		return nil
	}
	task.Start(bid.Run)
	for turn := 1e3; task.Spent < work && task.Turn(turn); turn *= 1.5 {
	}
	task.Close()
	if task.Best != nil && (!m.Holds(task.Best) || m.Cost(task.Best) != task.Cost) {
		t.Fatalf("%s: %v is no solution of cost %d", e.Name, task.Best, task.Cost)
	}
	return task
}

// Selections returns copies of a small model's solutions: all of them, or the cheapest.
func Selections(m *model.Model, cheapest bool) (selections [][]bool) {
	least := Least(m)
	for selected := range m.Solutions() {
		if !cheapest || m.Cost(selected) == least {
			selections = append(selections, slices.Clone(selected))
		}
	}
	return selections
}
