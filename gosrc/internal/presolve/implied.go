package presolve

import (
	"slices"

	"resdom/gosrc/internal/model"
	"resdom/gosrc/internal/params"
	"resdom/gosrc/internal/sets"
)

// appendClause appends literals of which a row needs one because it rules out the sum 0. It appends
// none if the row allows that sum whatever its gate.
func appendClause(into []int32, row *model.Row) []int32 {
	unselected := row.Allowed[0].Contains(0)
	selected := row.Allowed[1].Contains(0)
	if unselected && selected {
		return into
	}
	if unselected != selected {
		into = append(into, int32(model.Is(row.Gate, selected)))
	}
	for _, term := range row.Terms {
		into = append(into, int32(term.Lit))
	}
	return into
}

// dropImplied lets a row allow the sum 0 if its clause has another row's as a subset. It does so only
// where the row then asks nothing with that selection of its gate, since propagation loses nothing by that.
func (g *general) dropImplied() {
	if !g.presolver.task.Params.On(params.RowsImplied) {
		return
	}
	// Each clause is filed under its rarest literal, which any superset has too.
	var literals []int32
	starts := make([]int32, len(g.rows)+1)
	frequency := make([]int32, 2*len(g.costs))
	for i := range g.rows {
		literals = appendClause(literals, &g.rows[i])
		starts[i+1] = int32(len(literals))
	}
	for _, l := range literals {
		frequency[l]++
	}
	g.spend(len(g.rows) + len(literals))
	clause := func(i int32) []int32 { return literals[starts[i]:starts[i+1]] }
	heads := slices.Repeat([]int32{-1}, len(frequency))
	next := make([]int32, len(g.rows))
	for i := range int32(len(g.rows)) {
		if len(clause(i)) > 0 {
			rarest := slices.MinFunc(clause(i), func(a, b int32) int { return int(frequency[a] - frequency[b]) })
			heads[rarest], next[i] = i, heads[rarest]
		}
	}
	marked := sets.NewMarks(len(frequency))
	dropped := make([]bool, len(g.rows))
	subsumed := func(i int32) bool {
		marked.Reset(clause(i))
		for _, l := range clause(i) {
			for other := heads[l]; other >= 0 && !g.exhausted(); other = next[other] {
				missing := slices.IndexFunc(clause(other), func(l int32) bool { return !marked.Has(l) })
				g.spend(2 + missing)
				// Of two equal clauses one must stay, so a dropped one implies nothing.
				if missing < 0 && other != i && !dropped[other] {
					return true
				}
			}
		}
		return false
	}
	for i := range int32(len(g.rows)) {
		row := g.rows[i]
		onlyClause := func(s model.Set) bool { return s.Contains(0) || s.Covers(1, row.Total) }
		hasClause := len(clause(i)) > 0 && row.Total > 0
		if !hasClause || !onlyClause(row.Allowed[0]) || !onlyClause(row.Allowed[1]) || !subsumed(i) {
			continue
		}
		for x := range row.Allowed {
			if !row.Allowed[x].Contains(0) {
				row.Allowed[x] = model.Range(0, row.Total)
			}
		}
		g.replace(i, g.normalised(row))
		dropped[i] = true
		g.note(params.RowsImplied)
	}
}
