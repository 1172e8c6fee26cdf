package dp

import (
	"slices"

	"resdom/gosrc/internal/budget"
)

// Board is a model whose variables are numbered row by row, with a column for each site.
//
// A diagram is small if digits that constrain each other are near each other in the key. Where links span
// several rows, as a knight's moves do, that is so only if the digits are in the order of their columns.
type Board struct {
	model   *Model
	columns []int32
}

// BoardWork is the nanoseconds that AsBoard takes for each term of a model.
const BoardWork = 8 * MaxWidth

// AsBoard finds the length of a row, as the one that keeps linked variables in the nearest columns.
// It returns nil if they are far apart at any length.
func (m *Model) AsBoard() *Board {
	const mostSpread = 0.6 // of a row, on average; random links spread wider
	if len(m.relations) > 0 {
		return nil
	}
	var columns []int32
	best, least := int32(0), mostSpread
	for length := int32(2); length <= min(MaxWidth, int32(m.variables/2)); length++ {
		var spread, linked float64
		for s := range int32(len(m.sites)) {
			columns = m.columnsAround(columns[:0], s, length)
			if len(columns) > 1 {
				spread += float64(1 + slices.Max(columns) - slices.Min(columns))
				linked++
			}
		}
		if share := spread / max(linked, 1) / float64(length); share < least {
			best, least = length, share
		}
	}
	if best == 0 {
		return nil
	}
	b := &Board{model: m, columns: make([]int32, len(m.sites))}
	for s := range int32(len(m.sites)) {
		if int(s) < m.variables {
			b.columns[s] = s % best
			continue
		}
		columns = m.columnsAround(columns[:0], s, best)
		if len(columns) > 0 {
			slices.Sort(columns)
			b.columns[s] = columns[len(columns)/2]
		}
	}
	return b
}

// columnsAround appends the columns of the variables at and next to a site, in rows of this length.
func (m *Model) columnsAround(columns []int32, s, length int32) []int32 {
	if int(s) < m.variables {
		columns = append(columns, s%length)
	}
	for _, l := range m.linksAt(s) {
		if v := m.links[l].other(s); int(v) < m.variables {
			columns = append(columns, v%length)
		}
	}
	return columns
}

// Transfer is Plan.Transfer, with the digits by column. Its diagrams have more forks than those of a plan by
// elimination, so its patterns recur less: on kings, knights and tori a product took 4 to 15 times as long.
func (b *Board) Transfer(most float64, memory *budget.Budget, spend func(work float64)) *Transfer {
	const slowness = 10
	t := b.plan(memory).Transfer(most/slowness, memory, spend)
	if t != nil {
		t.slowness = slowness
	}
	return t
}

// plan returns a plan that takes in the variables by their numbers, with its digits by column. Each step
// counts the links of one variable, except those to later variables. So a table holds the counters that are
// begun and unfinished, and the earlier variables that have links to come. Where all counters have sites
// apart, it holds no selection at all, and selections that have the same effect share a state.
// It runs only on diagrams, since keyed joins rely on where new slots go.
func (b *Board) plan(memory *budget.Budget) *Plan {
	m := b.model
	p := m.newPlanner(memory)
	p.columns = b.columns
	var roots, links []int32
	table := int32(none)
	for s := range int32(len(m.sites)) {
		if s%256 == 0 {
			p.account()
		}
		if m.ties(s) == 0 {
			roots = append(roots, p.addLoneLeaf(s))
		}
		if int(s) >= m.variables {
			continue
		}
		links = links[:0]
		for _, l := range m.linksAt(s) {
			if other := m.links[l].other(s); other < s || int(other) >= m.variables {
				links = append(links, l)
			}
		}
		table = p.joinLinks(table, links)
		if !p.fits {
			return p.Plan
		}
	}
	if table != none {
		roots = append(roots, table)
	}
	p.finish(roots)
	return p.Plan
}
