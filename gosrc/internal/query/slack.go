package query

import (
	"slices"

	"resdom/gosrc/instance"
	"resdom/gosrc/internal/engine"
	"resdom/gosrc/internal/model"
	"resdom/gosrc/internal/params"
	"resdom/gosrc/internal/portfolio"
	"resdom/gosrc/internal/query/sides"
)

// lister returns a way to list the solutions near an optimal one by prices on the side rows, or nil.
func (s *Solver) lister(m *model.Model, best []bool, primary int) *sides.Lister {
	priceable := m.HasSides() && m.HasCosts() && m.Global() == model.Local && s.Params.On(params.SidesPrice)
	if !priceable || fewDecide(m, primary) || !s.bySolves() || !s.Lists() ||
		primary < s.Params.Int(params.RankedFixFrom) {
		return nil
	}
	return sides.NewLister(s.Portfolio, m, best, primary)
}

// bySolves reports whether the method lets a question be answered by way of single solutions.
func (s *Solver) bySolves() bool {
	return s.Method != portfolio.Treewidth && s.Method != portfolio.Linear
}

// listedByPrices is All for the optimal solutions of a model with side rows, of which one is given. It returns nil if
// they are too many to be listed quickly.
func (s *Solver) listedByPrices(m *model.Model, q engine.Query, best []bool) engine.Answer {
	const listWork = 3e8
	lister := s.lister(m, best, len(best))
	if lister == nil {
		return nil
	}
	listing, listed := lister.Below(new(m.Cost(best)+1)), engine.NewListed(m, q, s.Memory)
	if listing == nil || !listing.Each(listWork, listed.Add) {
		return nil
	}
	s.Stats.Method, s.Stats.ProvedBy = string(portfolio.Search), []string{params.SidesPrice.Name()}
	return listed.Finish(s.Memory)
}

// withoutSlack returns a model with the same optimal solutions, less the side rows that are not needed for that. Such
// a row would tie all variables together. Without costs, every solution is optimal.
//
// It starts from no side row. As long as some optimal solution breaks one, that one is put back.
func (s *Solver) withoutSlack(m *model.Model) *model.Model {
	if !s.bySolves() || !s.Params.On(params.SidesDrop) || !m.HasSides() {
		return m
	}
	relaxed, left := m.WithoutSides()
	if m.Sized {
		relaxed, left = relaxed.WithSize(m.Size()), left[:len(left)-1]
	}
	for len(left) > 0 {
		broken := s.brokenSides(relaxed, left)
		if len(broken) == 0 {
			break
		}
		rows := slices.Clone(relaxed.WithoutSize().Rows)
		for _, i := range slices.Backward(broken) {
			rows = append(rows, left[i])
			left = slices.Delete(left, i, i+1)
		}
		relaxed = withRows(m, rows)
	}
	if len(left) == 0 {
		relaxed = m
	}
	s.Logf("sides: %d hold in every solution that counts, and are dropped", len(left))
	return relaxed
}

// brokenSides returns the places of some rows that an optimal solution of a model may break, ascending. It returns none
// only if it has proved that there are none.
func (s *Solver) brokenSides(m *model.Model, rows []model.Row) (broken []int) {
	best := s.solveAside(m, nil).Best
	if best == nil {
		return nil
	}
	for i := range rows {
		if !rows[i].Holds(best) {
			broken = append(broken, i)
		}
	}
	if broken != nil {
		return broken
	}
	for i := range rows {
		if s.mayBreak(m, m.Cost(best), &rows[i]) {
			broken = append(broken, i)
		}
	}
	return broken
}

// mayBreak reports whether a solution of the least cost breaks a row, or if that cannot be told by a solve or two.
func (s *Solver) mayBreak(m *model.Model, least int64, row *model.Row) bool {
	allowed := &row.Allowed[0]
	scale, magnitude := int64(row.Total)+1, int64(0)
	for _, cost := range m.Costs {
		magnitude += max(cost, -cost)
	}
	if !allowed.Solid() || magnitude >= instance.MaxTotalWeight/scale-1 {
		return true
	}
	// passes reports whether the sum, times a sign, can be below a limit. All of the sum is worth less than one unit of
	// the old costs, so no solution that is not optimal can pass.
	passes := func(sign, limit int64) bool {
		costs := make([]int64, m.Variables())
		for v, cost := range m.Costs {
			costs[v] = cost * scale
		}
		for _, term := range row.Terms {
			costs[term.Variable()] += sign * int64(term.Signed())
			if !term.Positive() { // which is in the sum until its variable is selected
				limit -= sign * int64(term.Coefficient)
			}
		}
		return s.below(m.WithCosts(costs), least*scale+limit) != nil
	}
	tooLow := allowed.Low > 0 && passes(1, int64(allowed.Low))
	return tooLow || allowed.High < row.Total && passes(-1, -int64(allowed.High))
}
