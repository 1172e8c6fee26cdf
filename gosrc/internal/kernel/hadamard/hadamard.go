// Package hadamard finds the value of all the words of a binary affine code.
//
// A word's cost, like its size, is a constant plus a wave for each column, so
// the costs of all words are one Walsh–Hadamard transform. It is made in blocks
// that fit the cache, and each block is reduced to a few records at once.
package hadamard

import (
	"maps"
	"math/bits"
	"slices"

	"resdom/gosrc/internal/budget"
	"resdom/gosrc/internal/value"
)

// Column is a variable, which word u selects if parity(Mask & u) XOR Flip is 1.
// Mask must be below 2^dimension.
type Column struct {
	Mask  uint64
	Flip  bool
	Price value.Price
}

// MaxDimension is the largest dimension that Run takes.
const MaxDimension = 62

// Spectrum is what a run has found.
type Spectrum struct {
	columns   []Column
	dimension int
	memory    *budget.Budget
	code      *code
	runs      [][]record // for each run of blocks, by size; costs and sizes are above the code's base
	total     value.Vector
}

// Run goes through the words 0..2^dimension-1. The columns must stay unchanged
// while the result is in use. progress, unless nil, is told of each further
// share of the work, from any thread.
func Run(dimension int, columns []Column, kind value.Kind, threads int, memory *budget.Budget,
	progress func(share float64)) *Spectrum {
	c := newCode(dimension, columns, kind, memory)
	s := &Spectrum{columns: columns, dimension: dimension, memory: memory, code: c}
	s.runs = c.engine().sweep(max(1, threads), memory, progress)
	s.total = kind.Zeros(1, c.base.Size, c.base.Size+int(c.size.spread), memory)
	for _, records := range s.runs {
		for size, r := range records {
			if r.cost != absent {
				s.total.AddCell(0, c.base.Size+size, s.cell(r))
			}
		}
	}
	s.total.Finish()
	return s
}

func (s *Spectrum) cell(r record) value.Cell {
	return value.Cell{Cost: s.code.base.Cost + r.cost, Count: []uint64{r.words << (s.dimension - s.code.dimension)}}
}

// Total returns the value of all the words, as a vector of one entry.
func (s *Spectrum) Total() value.Vector { return s.total }

// Trace finds a word for each goal on the total, and calls selected with the
// goal's index for each column that it selects. Ranks follow the order of the
// words, and only the blocks near the words wanted are computed again.
func (s *Spectrum) Trace(goals []value.Goal, selected func(goal int, column int32)) {
	report := func(goal int, word uint64) {
		for i, column := range s.columns {
			if odd := bits.OnesCount64(column.Mask&word)&1 != 0; odd != column.Flip {
				selected(goal, int32(i))
			}
		}
	}
	type search struct {
		value.Picker
		block, cost uint64
	}
	searches := map[int]*search{} // by run
	for id, goal := range goals {
		if s.code.dimension == 0 {
			report(id, goal.Rank().Uint64())
			continue
		}
		size := goal.Size - s.code.base.Size
		run := slices.IndexFunc(s.runs, func(records []record) bool {
			return records[size].cost != absent && goal.Within(s.cell(records[size]), goal.Size)
		})
		r := s.runs[run][size]
		if searches[run] == nil {
			searches[run] = &search{block: r.block}
		}
		found := searches[run]
		found.block, found.cost = min(found.block, r.block), max(found.cost, r.cost)
		found.Want(id, goal)
	}
	for _, run := range slices.Sorted(maps.Keys(searches)) {
		found := searches[run]
		s.code.engine().scan(found.block, found.cost, s.memory, func(word uint64, term value.Term) bool {
			found.Offer(s.code.base.Plus(term), func(id int) { report(id, word) })
			return found.Waiting > 0
		})
	}
}
