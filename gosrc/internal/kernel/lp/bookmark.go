package lp

import (
	"slices"

	"resdom/gosrc/internal/kernel/simplex"
)

// Bookmark is a program's cuts and its basis. A search that comes back to a node starts from there, a few pivots from
// its optimum.
type Bookmark struct {
	cuts   []row // shared with other bookmarks for as long as no cut comes or goes
	corner simplex.Corner
}

// Bytes returns the most memory that a bookmark takes by itself.
func (b *Bookmark) Bytes() int64 { return 4*int64(len(b.corner)) + 64*int64(len(b.cuts)) }

// Bookmark returns the present cuts and basis.
func (p *Program) Bookmark() *Bookmark {
	if p.markedEdition != p.edition {
		p.marked, p.markedEdition = append([]row{}, p.rows[p.stated:]...), p.edition
	}
	return &Bookmark{cuts: p.marked, corner: p.simplex.Corner()}
}

// Resume goes back to a bookmark, under the present fixings.
func (p *Program) Resume(b *Bookmark) {
	if !p.hasCuts(b.cuts) {
		for _, r := range p.rows[p.stated:] {
			p.task.Memory.Release(r.bytes())
		}
		p.simplex.RemoveRows(slices.Repeat([]bool{true}, len(p.rows)-p.stated))
		p.rows = p.rows[:p.stated]
		for _, r := range b.cuts {
			p.addRow(r.Inequality, true)
			p.rows[len(p.rows)-1].age = r.age
		}
	}
	p.edition++
	p.marked, p.markedEdition = b.cuts, p.edition
	p.simplex.Resume(b.corner)
}

// hasCuts reports whether the program is known to have just a bookmark's cuts, since none has come or gone.
func (p *Program) hasCuts(cuts []row) bool {
	if len(cuts) != len(p.rows)-p.stated {
		return false
	}
	return len(cuts) == 0 || p.markedEdition == p.edition && &p.marked[0] == &cuts[0]
}
