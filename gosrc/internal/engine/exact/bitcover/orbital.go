package bitcover

import (
	"slices"

	"resdom/gosrc/internal/kernel/symmetry"
)

// The rule of symmetry.Orbital: a column is live only while all of its orbit is.

// orbitsOfPath returns the orbits of a node whose parent had any. Below a node without symmetry, it is seldom found.
func (l *lane) orbitsOfPath(parent *frame, room int) symmetry.Partition {
	const leastRoom = 4 // with less, the search below a node is quicker than that for its orbits
	if l.orbital == nil || !parent.symmetric || room < leastRoom {
		return nil
	}
	orbits, work := l.orbital.Under(l.path)
	l.work += work
	return orbits
}

// keepWholeOrbits takes out of a new frame, whose live columns are set, those whose orbits are not all live.
func (f *frame) keepWholeOrbits() {
	dead := func(c int32) bool { return !f.live.Has(int(c)) }
	kept := 0
	for at, c := range f.columns {
		if slices.ContainsFunc(f.orbits[c], dead) {
			f.live.Drop(int(c))
			continue
		}
		f.columns[kept], f.gains[kept] = c, f.gains[at]
		kept++
	}
	f.columns, f.gains = f.columns[:kept], f.gains[:kept]
}

// keepOneBranchEach leaves the first branch of each orbit.
func (f *frame) keepOneBranchEach() {
	seen := map[int32]bool{}
	slices.Reverse(f.branches)
	f.branches = slices.DeleteFunc(f.branches, func(at int32) bool {
		name := f.orbits[f.columns[at]][0]
		repeated := seen[name]
		seen[name] = true
		return repeated
	})
	slices.Reverse(f.branches)
}

// dropSpent takes out the orbit of the last branch, whose other columns were live in that branch.
func (l *lane) dropSpent(f *frame) {
	stride := padded(len(f.columns))
	for at, c := range f.columns {
		if f.orbits[c][0] != f.spent[0] {
			continue
		}
		f.live.Drop(int(c))
		for w := range l.rowWords {
			f.planes[w*stride+at] = 0
		}
	}
}
