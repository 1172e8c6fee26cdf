package linear

import (
	"math/bits"

	"resdom/gosrc/internal/budget"
)

// fewGenerators is the most for which indexing the pivots does not repay its time.
const fewGenerators = 64

// generatorSource computes a module's generators. A network has thousands, with a few entries each, so
// for those it visits only the pivots that a generator reaches.
type generatorSource struct {
	module  *Module
	indexes map[*echelon]*pivotIndex // empty if the generators are few
	found   []Entry
	row     []uint8 // all 0 between calls
}

func newGeneratorSource(m *Module, memory *budget.Budget) *generatorSource {
	s := &generatorSource{module: m, indexes: map[*echelon]*pivotIndex{}, row: make([]uint8, len(m.Origin))}
	if len(m.freedoms) > fewGenerators {
		for _, form := range m.forms {
			s.indexes[form] = newPivotIndex(form, len(m.Origin), memory)
		}
	}
	return s
}

// entries returns those of generator i that are not 0. The next call reuses the slice.
func (s *generatorSource) entries(i int) []Entry {
	freedom := s.module.freedoms[i]
	if index := s.indexes[freedom.form]; index != nil {
		s.found = index.generator(s.found[:0], freedom, s.module.modulus)
	} else {
		s.found = appendNonzero(s.found[:0], s.module.Generator(i))
	}
	return s.found
}

// at returns generator i at some variables.
func (s *generatorSource) at(i int, variables []int32) []uint8 {
	entries, values := s.entries(i), make([]uint8, len(variables))
	for _, entry := range entries {
		s.row[entry.Variable] = entry.Coefficient
	}
	for place, v := range variables {
		values[place] = s.row[v]
	}
	for _, entry := range entries {
		s.row[entry.Variable] = 0
	}
	return values
}

func appendNonzero(entries []Entry, row []uint8) []Entry {
	for v, value := range row {
		if value != 0 {
			entries = append(entries, Entry{Variable: int32(v), Coefficient: value})
		}
	}
	return entries
}

// pivotIndex solves an echelon's homogeneous system by columns.
type pivotIndex struct {
	form    *echelon
	uses    [][]Entry // for each variable, the pivots that depend on it, in place of variables
	sums    []uint8   // for each pivot, minus its terms so far
	pending []uint64  // a bit for each pivot that has had a term
}

func newPivotIndex(form *echelon, variables int, memory *budget.Budget) *pivotIndex {
	memory.Reserve(int64(variables)*equationBytes + 2*entryBytes*int64(countEntries(form.pivots)))
	x := &pivotIndex{
		form: form, uses: make([][]Entry, variables),
		sums: make([]uint8, len(form.pivots)), pending: make([]uint64, len(form.pivots)/64+1),
	}
	for i, pivot := range form.pivots {
		memory.PollAt(i)
		for _, entry := range pivot.Entries[1:] {
			use := Entry{Variable: int32(i), Coefficient: entry.Coefficient}
			x.uses[entry.Variable] = append(x.uses[entry.Variable], use)
		}
	}
	return x
}

// generator appends the entries of Module.Generator. A pivot depends only on later ones, so those go first.
func (x *pivotIndex) generator(entries []Entry, f freedom, modulus int) []Entry {
	whole, factor := ringOf(uint8(modulus)), lift(modulus, x.form.modulus)
	set := func(v int32, value uint8) {
		entries = append(entries, Entry{Variable: v, Coefficient: whole.addMul(0, factor, value)})
		for _, use := range x.uses[v] {
			i := use.Variable
			r := ringOf(x.form.pivots[i].Modulus)
			x.sums[i] = r.addMul(x.sums[i], r.neg(use.Coefficient), value)
			x.pending[i/64] |= 1 << (i % 64)
		}
	}
	set(f.variable, f.step)
	for word := len(x.pending) - 1; word >= 0; word-- {
		for x.pending[word] != 0 {
			bit := bits.Len64(x.pending[word]) - 1
			x.pending[word] &^= 1 << bit
			i := 64*word + bit
			if value := x.sums[i]; value != 0 {
				x.sums[i] = 0
				set(x.form.pivots[i].Entries[0].Variable, value)
			}
		}
	}
	return entries
}
