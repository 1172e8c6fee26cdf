package symmetry

import (
	"errors"
	"math"
	"slices"

	"resdom/gosrc/internal/budget"
)

// Catalogue holds one set of variables from each orbit that it has been shown.
type Catalogue struct {
	finder  *Finder
	entries map[uint64][]entry // by the hash of their refinement
}

type entry struct {
	set []int32
	firstPath
}

// NewCatalogue returns an empty catalogue. The finder's model must have neither relations nor a global constraint.
func NewCatalogue(f *Finder) *Catalogue { return &Catalogue{finder: f, entries: map[uint64][]entry{}} }

// Add reports whether no automorphism takes an earlier set to this one, which is ascending. It unwinds with
// ErrTooDeep if it cannot tell.
func (c *Catalogue) Add(set []int32) bool {
	f := c.finder
	defer f.undo(len(f.splits))
	hash := f.distinguish(set)
	s := &search{Finder: f, workLeft: math.Inf(1)}
	for _, known := range c.entries[hash] {
		s.firstPath = known.firstPath
		s.found = func(permutation []int32) bool {
			outside := func(v int32) bool {
				_, inside := slices.BinarySearch(set, permutation[v])
				return !inside
			}
			return len(known.set) == len(set) && !slices.ContainsFunc(known.set, outside)
		}
		if s.complete(0) {
			return false
		}
	}
	if !s.mayGoOn() {
		budget.Abort(ErrTooDeep)
	}
	s.firstPath = firstPath{}
	s.followFirstPath()
	f.memory.Reserve(int64(100 + 4*len(set) + 4*len(s.leaf) + s.firstPath.bytes()))
	c.entries[hash] = append(c.entries[hash], entry{set: slices.Clone(set), firstPath: s.firstPath})
	return true
}

// ErrTooDeep says that a group is too large for the search.
var ErrTooDeep = errors.New("telling all vertices apart takes more than 10,000 choices")

func (p *firstPath) bytes() (bytes int) {
	for _, l := range p.levels {
		bytes += 48 + 16*len(l.steps)
	}
	return bytes
}
