package beam

import (
	"math"
	"math/bits"
	"slices"

	"resdom/gosrc/internal/engine"
	"resdom/gosrc/internal/kernel/tanner"
)

// word is its parent with one more column.
type word struct {
	parent, column int32 // the parent's place in the layer before
	cost           int64
	estimate       float64 // of what a solution costs beyond the columns that were kept
	signature      uint64  // of how what the checks lack has changed
}

// sweeper completes words.
type sweeper struct {
	*tanner.Graph
	task       *engine.Task
	order      []int32   // of the checks, for branching
	prices     []float64 // by check and residue
	signatures []uint64  // likewise

	layers          [][]word
	missing         []uint8 // by word of the last layer, and check
	taken           []bool
	found           []int32
	ranks, seen     []uint64
	spare, children []word
	below           int64
}

// complete returns a solution that holds some columns, lacks others and costs less than a limit, or nil.
func (s *sweeper) complete(kept, barred []int32, below int64, width int) []int32 {
	s.layers, s.missing = [][]word{{{cost: s.Cost(kept)}}}, slices.Clone(s.Syndrome)
	s.found, s.below = nil, below
	for _, column := range barred {
		s.taken[column] = true
	}
	for _, column := range kept {
		s.taken[column] = true
		s.subtract(s.missing, column)
	}
	for check, residue := range s.missing {
		s.layers[0][0].estimate += s.prices[check*s.Modulus+int(residue)]
	}
	s.task.Spend(float64(3*len(s.Checks) + 20*len(kept)))
	s.task.Memory.Borrow(func() {
		s.task.Memory.Reserve(int64(width) * int64(2*len(s.Checks)+400))
		for next := s.expand(width); len(next) > 0 && len(s.layers) <= 2*len(s.Checks); next = s.expand(width) {
			s.task.Memory.Reserve(32 * int64(len(next)))
			s.advance(next)
		}
	})
	clear(s.taken)
	if s.found == nil {
		return nil
	}
	return append(s.found, kept...)
}

func (s *sweeper) subtract(missing []uint8, column int32) {
	for k, check := range s.Columns[column] {
		missing[check] = s.less(missing[check], s.Entries[column][k])
	}
}

// columnsOf returns those of a word of the last layer, without the ones that it began with.
func (s *sweeper) columnsOf(place int32, room []int32) []int32 {
	room = room[:0]
	for _, layer := range slices.Backward(s.layers[1:]) {
		room = append(room, layer[place].column)
		place = layer[place].parent
	}
	return room
}

// expand returns the best children of the last layer, each with other residues.
func (s *sweeper) expand(width int) []word {
	children := s.children[:0]
	var columns []int32
	worst := math.Inf(1)
	for place, parent := range s.layers[len(s.layers)-1] {
		missing := s.missing[place*len(s.Checks):][:len(s.Checks)]
		columns = s.columnsOf(int32(place), columns)
		at := slices.IndexFunc(s.order, func(check int32) bool { return missing[check] != 0 })
		if at < 0 {
			if parent.cost < s.below {
				s.found, s.below = append([]int32{}, columns...), parent.cost
			}
			continue
		}
		for _, column := range columns {
			s.taken[column] = true
		}
		for _, column := range s.Checks[s.order[at]] {
			if s.taken[column] {
				continue
			}
			child := s.extend(parent, missing, column)
			child.parent = int32(place)
			if child.estimate < worst && child.cost < s.below {
				children = append(children, child)
			}
		}
		for _, column := range columns {
			s.taken[column] = false
		}
		s.task.Spend(float64(10*len(columns) + at + 30*len(s.Checks[s.order[at]])))
		if len(children) > 3*width {
			children = s.best(children, width)
			if len(children) == width {
				worst = children[width-1].estimate
			}
		}
	}
	s.children = s.best(children, width)
	return s.children
}

func (s *sweeper) extend(parent word, missing []uint8, column int32) word {
	child := parent
	child.column, child.cost = column, parent.cost+s.Costs[column]
	child.estimate += float64(s.Costs[column])
	for k, check := range s.Columns[column] {
		first := int(check) * s.Modulus
		before, after := first+int(missing[check]), first+int(s.less(missing[check], s.Entries[column][k]))
		child.estimate += s.prices[after] - s.prices[before]
		child.signature ^= s.signatures[after] ^ s.signatures[before]
	}
	return child
}

// less subtracts an entry from a residue.
func (s *sweeper) less(residue, entry uint8) uint8 {
	if residue < entry {
		return residue + uint8(s.Modulus) - entry
	}
	return residue - entry
}

// best keeps some words with the least estimates, in that order, and only one of those that lack the same.
func (s *sweeper) best(words []word, width int) []word {
	s.task.Spend(70 * float64(len(words)))
	s.ranks = s.ranks[:0]
	for place, w := range words { // the bits of positive floats are in their order
		s.ranks = append(s.ranks, uint64(math.Float32bits(float32(max(0, w.estimate))))<<32|uint64(place))
	}
	slices.Sort(s.ranks)
	// A signature may be overwritten by another, and then a word is kept twice.
	s.seen = append(s.seen[:0], make([]uint64, 8<<bits.Len(uint(min(width, len(words)))))...)
	kept := s.spare[:0]
	for _, rank := range s.ranks {
		w := &words[uint32(rank)]
		slot := &s.seen[w.signature&uint64(len(s.seen)-1)]
		if *slot != w.signature|1<<63 {
			*slot, kept = w.signature|1<<63, append(kept, *w)
		}
		if len(kept) == width {
			break
		}
	}
	s.spare = words
	return kept
}

// advance makes some words the last layer.
func (s *sweeper) advance(words []word) {
	checks := len(s.Checks)
	missing := make([]uint8, len(words)*checks)
	for place, w := range words {
		own := missing[place*checks:][:checks]
		copy(own, s.missing[int(w.parent)*checks:])
		s.subtract(own, w.column)
	}
	s.task.Spend(float64(len(words) * (30 + checks/4)))
	s.layers, s.missing = append(s.layers, slices.Clone(words)), missing
}
