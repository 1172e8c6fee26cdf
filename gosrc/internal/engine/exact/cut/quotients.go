package cut

import (
	"slices"

	"resdom/gosrc/internal/model"
)

// A row that allows the sums r, r + m, r + 2m and so on has a quotient: how many times m the sum is above r. Where the
// row is long, fixing one of its variables leaves many others to take its place, but fixing the quotient decides much.
// Mod 2 the cuts describe a row in full, and there is no gain. Otherwise the quotient gets variables to branch on. The
// first few say that it is at most 0, 1, …, and the others, when unselected, spell the rest in binary. So the
// heuristics, which round up, make it small.

// quotient is the variables for one row.
type quotient struct {
	row          *model.Row
	first        int32
	unary, total int32
}

// quotientGoal passes on what is found in a model with quotients, without those.
type quotientGoal struct {
	goal
	variables int // without them
	quotients []quotient
}

const (
	// quotientFrom is the value that a row's quotient must be able to reach for it to get variables.
	quotientFrom = 3
	// quotientUnary is the number of values of a quotient that have a variable each.
	quotientUnary = 3
)

// withQuotients returns the problem with variables for the quotients of its long rows that have no gate.
func (p problem) withQuotients() problem {
	if p.proof != nil { // which has no steps for them
		return p
	}
	m := p.model
	n := m.Variables()
	g := quotientGoal{goal: p.goal, variables: n}
	gated, others := slices.Clone(m.Rows[:n]), slices.Clone(m.Rows[n:])
	for i := range m.Rows {
		row := &m.Rows[i]
		allowed := row.Allowed[0]
		if row.Gated() || allowed.Step <= 2 || (allowed.High-allowed.Low)/allowed.Step < quotientFrom {
			continue
		}
		most := (allowed.High - allowed.Low) / allowed.Step
		q := quotient{row: row, first: int32(len(gated)), unary: min(most, quotientUnary)}
		for q.total = q.unary; 1<<(q.total-q.unary) <= most-q.unary; {
			q.total++
		}
		equation := model.Row{Terms: slices.Clone(row.Terms), Gate: model.NoGate, Total: row.Total, Origin: row.Origin}
		for k := range q.total {
			gated = append(gated, q.ordering(k))
			term := model.Term{Lit: model.Is(q.first+k, true), Coefficient: allowed.Step << max(0, k-q.unary)}
			equation.Terms = append(equation.Terms, term)
			equation.Total += term.Coefficient
		}
		sum := allowed.Low + equation.Total - row.Total
		equation.Allowed = [2]model.Set{model.Range(sum, sum), model.Range(sum, sum)}
		others = append(others, equation)
		g.quotients = append(g.quotients, q)
	}
	if g.quotients == nil || m.Sized {
		return p
	}
	p.task.Memory.Reserve(200*int64(len(gated)+len(others)) + 8*int64(m.Traits().Terms))
	costs := append(slices.Clone(m.Costs), make([]int64, len(gated)-n)...)
	p.model = m.WithRows(costs, append(gated, others...))
	p.goal = g
	return p
}

// ordering returns the row of a quotient's k-th variable, whose selection selects the later ones.
func (q quotient) ordering(k int32) model.Row {
	row, end := model.Trivial(q.first+k, q.row.Origin), min(k+2, q.total)
	if k >= q.unary {
		return row
	}
	if k == q.unary-1 {
		end = q.total
	}
	for later := k + 1; later < end; later++ {
		row.Terms = append(row.Terms, model.Term{Lit: model.Is(q.first+later, true), Coefficient: 1})
		row.Total++
	}
	row.Allowed = [2]model.Set{model.Range(0, row.Total), model.Range(row.Total, row.Total)}
	return row
}

func (g quotientGoal) offer(selected []bool, cost int64) { g.goal.offer(selected[:g.variables], cost) }

func (g quotientGoal) guide() []bool   { return g.extend(g.goal.guide()) }
func (g quotientGoal) witness() []bool { return g.extend(g.goal.witness()) }

// extend adds the values of the quotients' variables to a selection, unless that is nil.
func (g quotientGoal) extend(selected []bool) []bool {
	if selected == nil {
		return nil
	}
	selected = slices.Clip(selected)
	for _, q := range g.quotients {
		times := (q.row.Sum(selected) - q.row.Allowed[0].Low) / q.row.Allowed[0].Step
		for k := range q.unary {
			selected = append(selected, times <= k)
		}
		rest := max(0, times-q.unary)
		for digit := range q.total - q.unary {
			selected = append(selected, rest>>digit&1 == 0)
		}
	}
	return selected
}
