package count

import (
	"slices"

	"resdom/gosrc/internal/budget"
	"resdom/gosrc/internal/model"
	"resdom/gosrc/internal/sets"
)

// findTwins returns the least twin of each variable. Exchanging two twins maps the model onto itself.
// Like vertices, they have the same neighbours, and are joined to each other or not.
func findTwins(m *model.Model, memory *budget.Budget) []int32 {
	leaders := model.Indices(m.Variables())
	related := make([]bool, m.Variables())
	for _, relation := range m.Relations {
		for _, v := range relation.Scope {
			related[v] = true
		}
	}
	seen := make(map[uint64]int32, 2*len(leaders))
	for v := range int32(len(leaders)) {
		memory.PollAt(int(v))
		open := uint64(m.Costs[v])
		for _, use := range m.Columns().Of(v) {
			open += scatter(use.Row)
		}
		// Twins that are joined have the same rows only once each counts its own.
		for _, hash := range [2]uint64{open, open + scatter(v)} {
			u, known := seen[hash]
			switch {
			case related[v]:
			case !known:
				seen[hash] = v
			case leaders[u] == u && leaders[v] == v && areTwins(m, u, v):
				leaders[v] = u
			}
		}
	}
	return leaders
}

// scatter hashes a row's number, so that sums over different rows seldom agree.
func scatter(row int32) uint64 {
	x := uint64(row+1) * 0x9e3779b97f4a7c15
	return (x ^ x>>31) * 0xd6e8feb86659fd93
}

func areTwins(m *model.Model, u, v int32) bool {
	a, b := &m.Rows[u], &m.Rows[v]
	if m.Costs[u] != m.Costs[v] || a.Allowed != b.Allowed {
		return false
	}
	// Each row's term for the other twin is compared apart, since the order of the terms would differ.
	apart := func(row *model.Row, other int32) (rest []model.Term, signed int32) {
		for _, term := range row.Terms {
			if term.Variable() == other {
				signed = term.Signed()
			} else {
				rest = append(rest, term)
			}
		}
		return rest, signed
	}
	elsewhere := func(w int32) []model.Use {
		own := func(use model.Use) bool { return use.Row == u || use.Row == v }
		return slices.DeleteFunc(slices.Clone(m.Columns().Of(w)), own)
	}
	restA, toV := apart(a, v)
	restB, toU := apart(b, u)
	return toV == toU && slices.Equal(restA, restB) && slices.Equal(elsewhere(u), elsewhere(v))
}

// ways returns the number of ways to choose some of n twins.
func ways(n, chosen int) number {
	if chosen == 0 || chosen == n {
		return number{small: 1}
	}
	return numberOf(sets.Binomial(n, chosen))
}
