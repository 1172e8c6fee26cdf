package dp

import (
	"encoding/binary"
	"slices"
)

// A diagram is a set of keys, as a reduced decision diagram that reads the digits from the most significant
// down. Where the states that can be reached obey local rules, a few forks describe millions of them.
// A table on a diagram needs no keys: a state's value is at its rank in the set.
type diagram = int32

const (
	noKeys  diagram = iota
	lastKey         // the set of the key without digits
)

// fork is the top of a diagram.
type fork struct {
	children []diagram // by digit
	size     int64     // keys in the set
	stride   uint64    // of the digit
}

// diagrams makes each set once, so that equal sets are equal numbers.
type diagrams struct {
	forks  []fork
	known  map[string]diagram
	unions map[[2]diagram]diagram
	name   []byte
	step   func() // is called for each operation that is not remembered
}

func newDiagrams(step func()) *diagrams {
	return &diagrams{
		forks:  []fork{lastKey: {size: 1, stride: 1}},
		known:  map[string]diagram{},
		unions: map[[2]diagram]diagram{},
		step:   step,
	}
}

func (s *diagrams) size(d diagram) int64 { return s.forks[d].size }

// fork returns the set with these below each first digit. It may keep the slice.
func (s *diagrams) fork(children []diagram) diagram {
	s.step()
	f := fork{children: children}
	s.name = s.name[:0]
	for _, child := range children {
		s.name = binary.LittleEndian.AppendUint32(s.name, uint32(child))
		if below := &s.forks[child]; child != noKeys {
			f.size += below.size
			f.stride = below.stride * uint64(max(1, len(below.children)))
		}
	}
	d, known := s.known[string(s.name)]
	if !known && f.size > 0 {
		d = diagram(len(s.forks))
		s.forks = append(s.forks, f)
		s.known[string(s.name)] = d
	}
	return d
}

// of returns the set of some ascending keys. Their digits have these radices, the least significant first.
func (s *diagrams) of(keys []uint64, radices []uint64) diagram {
	if len(keys) == 0 {
		return noKeys
	}
	if len(radices) == 0 {
		return lastKey
	}
	top, stride := len(radices)-1, uint64(1)
	for _, radix := range radices[:top] {
		stride *= radix
	}
	children := make([]diagram, radices[top])
	for len(keys) > 0 {
		end, _ := slices.BinarySearch(keys, (keys[0]/stride+1)*stride)
		children[keys[0]/stride%radices[top]] = s.of(keys[:end], radices[:top])
		keys = keys[end:]
	}
	return s.fork(children)
}

// union returns the union of two sets on the same digits.
func (s *diagrams) union(a, b diagram) diagram {
	a, b = min(a, b), max(a, b)
	if a == noKeys || a == b {
		return b
	}
	both, known := s.unions[[2]diagram{a, b}]
	if !known {
		children := slices.Clone(s.forks[a].children)
		for digit, other := range s.forks[b].children {
			children[digit] = s.union(children[digit], other)
		}
		both = s.fork(children)
		s.unions[[2]diagram{a, b}] = both
	}
	return both
}

// rank returns the number of smaller keys in a set, if it has this one.
func (s *diagrams) rank(d diagram, key uint64) (rank int, found bool) {
	for d > lastKey {
		f := &s.forks[d]
		for _, earlier := range f.children[:key/f.stride] {
			rank += int(s.size(earlier))
		}
		d, key = f.children[key/f.stride], key%f.stride
	}
	return rank, d == lastKey
}

// key undoes rank.
func (s *diagrams) key(d diagram, rank int) (key uint64) {
	for d > lastKey {
		f, digit := &s.forks[d], 0
		for ; rank >= int(s.size(f.children[digit])); digit++ {
			rank -= int(s.size(f.children[digit]))
		}
		d = f.children[digit]
		key += uint64(digit) * f.stride
	}
	return key
}
