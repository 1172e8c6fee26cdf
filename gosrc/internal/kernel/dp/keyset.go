package dp

import (
	"math/bits"
	"slices"
	"sync/atomic"

	"resdom/gosrc/internal/budget"
)

// keySet collects distinct keys, and then tells each one's rank among them. It
// is a bitmap where the keys' range is not much larger than their number, and
// otherwise a hash table.
type keySet struct {
	memory *budget.Budget
	first  uint64
	bitmap bool
	words  []uint64 // the bitmap, or the table's keys plus one
	ranks  []int32  // for each word
	count  int      // of keys in the hash table
}

// reset empties the set, for about this many keys in first..first+span-1.
func (s *keySet) reset(first, span uint64, expected float64, memory *budget.Budget) {
	words := span/64 + 1
	s.memory, s.first, s.count = memory, first, 0
	s.bitmap = float64(words) <= min(4*expected+8, float64(memory.Limit()/128))
	if !s.bitmap {
		words = 1 << bits.Len(uint(min(2*expected, 1<<18)+4))
	}
	s.words = scratch(s.words, int(words), memory)
	clear(s.words)
}

func (s *keySet) free() { s.words, s.ranks = trim(s.words, s.memory), trim(s.ranks, s.memory) }

func (s *keySet) add(keys []uint64) {
	if s.bitmap {
		words, first := s.words, s.first
		for _, key := range keys {
			words[(key-first)/64] |= 1 << ((key - first) % 64)
		}
		return
	}
	for _, key := range keys {
		if at := s.probe(key); s.words[at] == 0 {
			s.words[at] = key + 1
			s.count++
			if 2*s.count > len(s.words) {
				s.grow()
			}
		}
	}
}

// addShared is add for a bitmap that other threads are adding to.
func (s *keySet) addShared(keys []uint64) {
	for _, key := range keys {
		word := &s.words[(key-s.first)/64]
		bit := uint64(1) << ((key - s.first) % 64)
		if atomic.LoadUint64(word)&bit == 0 {
			atomic.OrUint64(word, bit)
		}
	}
}

// probe returns a key's place in the hash table, or the empty place where it belongs.
func (s *keySet) probe(key uint64) uint64 {
	mask := uint64(len(s.words) - 1)
	at := mix(key) >> bits.LeadingZeros64(mask)
	for s.words[at] != 0 && s.words[at] != key+1 {
		at = (at + 1) & mask
	}
	return at
}

func (s *keySet) grow() {
	old := s.words
	s.words = scratch[uint64](nil, 2*len(old), s.memory)
	clear(s.words)
	for i, word := range old {
		if i%blockSize == 0 {
			s.memory.Poll()
		}
		if word != 0 {
			s.words[s.probe(word-1)] = word
		}
	}
	trim(old, s.memory)
}

// size returns the number of keys.
func (s *keySet) size() int {
	if !s.bitmap {
		return s.count
	}
	count := 0
	for _, word := range s.words {
		count += bits.OnesCount64(word)
	}
	return count
}

// seal writes the keys to sorted, ascending. After it, rank may be called and add may not.
func (s *keySet) seal(sorted []uint64) {
	s.ranks = scratch(s.ranks, len(s.words), s.memory)
	n := 0
	if s.bitmap {
		for i, word := range s.words {
			s.ranks[i] = int32(n)
			for base := s.first + uint64(64*i); word != 0; word &= word - 1 {
				sorted[n] = base + uint64(bits.TrailingZeros64(word))
				n++
			}
		}
		return
	}
	for _, word := range s.words {
		if word != 0 {
			sorted[n] = word - 1
			n++
		}
	}
	sortKeys(sorted, s.first, s.memory)
	for rank, key := range sorted {
		if rank%blockSize == 0 {
			s.memory.Poll()
		}
		s.ranks[s.probe(key)] = int32(rank)
	}
}

// rank sets the rank of each of these keys, which must be in the set.
func (s *keySet) rank(ranks []int32, keys []uint64) {
	ranks = ranks[:len(keys)]
	if !s.bitmap {
		for k, key := range keys {
			ranks[k] = s.ranks[s.probe(key)]
		}
		return
	}
	words, before, first := s.words, s.ranks, s.first
	for k, key := range keys {
		at, bit := (key-first)/64, (key-first)%64
		lesser := words[at] & (1<<bit - 1)
		ranks[k] = before[at] + int32(bits.OnesCount64(lesser))
	}
}

// sortKeys sorts keys that are all at least first, by radix if they are many.
func sortKeys(keys []uint64, first uint64, memory *budget.Budget) {
	const digitBits = 10
	if len(keys) < 256 {
		slices.Sort(keys)
		return
	}
	spare := budget.Alloc[uint64](memory, len(keys))
	from, to := keys, spare
	for shift, top := 0, slices.Max(keys)-first; top>>shift != 0; shift += digitBits {
		memory.Poll()
		var starts [1 << digitBits]int32
		for _, key := range from {
			starts[(key-first)>>shift%(1<<digitBits)]++
		}
		var total int32
		for digit, count := range starts {
			starts[digit], total = total, total+count
		}
		for _, key := range from {
			start := &starts[(key-first)>>shift%(1<<digitBits)]
			to[*start] = key
			*start++
		}
		from, to = to, from
	}
	copy(keys, from)
	budget.Free(memory, spare)
}
