package infosets

import (
	"math"
	"math/bits"
	"slices"

	"resdom/gosrc/internal/engine"
)

// set is two groups that are nearly an information set. A pattern on each names a solution, with a few
// spare bits where the groups' rank falls short. Where their ranks overlap, only some pairs of patterns agree.
type set struct {
	groups [2]*group
	rest   []int32 // the other variables that have a weight
	planes []int   // the words of a packed selection of those, up to the end of each binary digit of the weights
	next   int     // every solution with less weight on the groups has been seen

	// What each bit of the two labels, and each spare bit, adds to the word and to the disagreement.
	words   [3][]uint64
	clashes [2][]uint64
	overlap int
	sums    [2]summer // once they are needed
}

func (s *search) newSet(variables [2][]int32) *set {
	set := &set{groups: [2]*group{s.newGroup(variables[0]), s.newGroup(variables[1])}}
	set.relateLabels(s.dimension)
	set.listRest(s.columns)
	s.task.Spend(float64(20 * len(s.columns)))
	return set
}

// relateLabels sets the words, the clashes and the overlap.
func (set *set) relateLabels(dimension int) {
	var f frame
	var places [2][]int // of each label's bits in the frame, or -1
	for side, g := range set.groups {
		for _, mask := range g.basis {
			place := -1
			if f.add(mask) {
				place = f.rank - 1
			}
			places[side] = append(places[side], place)
		}
	}
	joint := f.rank
	f.complete(dimension)
	words := f.words()
	set.words[2] = words[joint:]
	for side := range places {
		set.words[side], set.clashes[side] = make([]uint64, len(places[side])), make([]uint64, len(places[side]))
		for bit, place := range places[side] {
			if place >= 0 {
				set.words[side][bit] = words[place]
			}
		}
	}
	// A bit of the second label that depends on the others must equal the parity that those give it.
	for bit, place := range places[1] {
		if place >= 0 {
			continue
		}
		set.clashes[1][bit] = 1 << set.overlap
		for side := range places {
			for other, word := range set.words[side] {
				parity := bits.OnesCount64(word&set.groups[1].basis[bit]) & 1
				set.clashes[side][other] |= uint64(parity) << set.overlap
			}
		}
		set.overlap++
	}
}

// listRest sets the rest and its planes.
func (set *set) listRest(columns []column) {
	inside := make([]bool, len(columns))
	for _, v := range slices.Concat(set.groups[0].variables, set.groups[1].variables) {
		inside[v] = true
	}
	var digits [64]int
	for v, c := range columns {
		if !inside[v] && c.weight > 0 {
			set.rest = append(set.rest, int32(v))
			for weight := uint(c.weight); weight != 0; weight &= weight - 1 {
				digits[bits.TrailingZeros(weight)]++
			}
		}
	}
	for end, left := 0, digits[:]; slices.Max(left) > 0; left = left[1:] {
		end += (left[0] + 63) / 64
		set.planes = append(set.planes, end)
	}
}

// unseen returns a weight on the groups that every solution which has not been seen reaches.
func (set *set) unseen() int {
	a, b := set.groups[0], set.groups[1]
	if weight := max(set.next, a.least+b.least); weight <= a.total+b.total {
		return weight
	}
	return math.MaxInt32 // there is none
}

// pairsAt returns the pairs of patterns with a weight. short is a group whose lists may lack some of them, or −1.
func (set *set) pairsAt(weight int) (pairs float64, short int) {
	a, b := set.groups[0], set.groups[1]
	short = -1
	for first := max(a.least, weight-b.total); first <= min(a.total, weight-b.least); first++ {
		left, knownLeft := a.at(first)
		right, knownRight := b.at(weight - first)
		pairs += float64(len(left)) * float64(len(right))
		if !knownLeft && (len(right) > 0 || !knownRight) {
			short = 0
		} else if !knownRight && len(left) > 0 {
			short = 1
		}
	}
	return pairs, short
}

func (set *set) packedWords() int {
	if len(set.planes) == 0 {
		return 0
	}
	return set.planes[len(set.planes)-1]
}

func (s *search) pairWork(set *set) engine.Work {
	return math.Ldexp(0.6+math.Ldexp(1+0.4*float64(set.packedWords()), -set.overlap), len(set.words[2]))
}

// pack writes which of the other variables a word makes heavy, or if linear is set, which it changes.
func (s *search) pack(set *set, packed []uint64, word uint64, linear bool) {
	start := 0
	for digit, end := range set.planes {
		at := 64 * start
		for _, v := range set.rest {
			if c := s.columns[v]; c.weight>>digit&1 == 1 {
				if c.heavy(word) != (linear && c.flip) {
					packed[at/64] |= 1 << (at % 64)
				}
				at++
			}
		}
		start = end
	}
}

// A record is a disagreement and then a packed selection. Both are linear in the labels.
type record = []uint64

// summer holds the record for each value of each byte of a label.
type summer struct {
	records []uint64
	length  int
}

func (s *search) newSummer(set *set, side int) summer {
	sums := summer{length: 1 + set.packedWords()}
	sums.records = make([]uint64, 4*256*sums.length)
	for bit, word := range set.words[side] {
		base, step := 256*(bit/8), 1<<(bit%8)
		single := sums.at(base + step)
		single[0] = set.clashes[side][bit]
		s.pack(set, single[1:], word, true)
		for lower := 1; lower < step; lower++ {
			xor(sums.at(base+step+lower), single, sums.at(base+lower))
		}
	}
	s.task.Spend(float64(2*len(sums.records) + 3*len(set.words[side])*len(set.rest)*len(set.planes)))
	return sums
}

func (s summer) at(i int) record { return s.records[i*s.length:][:s.length] }

func (s summer) sum(into record, label uint32) {
	a, b := s.at(int(label&255)), s.at(256+int(label>>8&255))
	c, d := s.at(512+int(label>>16&255)), s.at(768+int(label>>24))
	for i := range into[:len(a)] {
		into[i] = a[i] ^ b[i] ^ c[i] ^ d[i]
	}
}

func xor(into, a, b record) {
	for i := range into {
		into[i] = a[i] ^ b[i]
	}
}
