package simd

import "math/bits"

const (
	// MostPlanes is the most words in a vector of Planes. The kernel counts in bytes.
	MostPlanes = 31
	// nearbyGroup is the number of vectors that one step of the kernel takes.
	nearbyGroup = 16
)

// Planes is a list of bit vectors, stored word by word so that many can be compared at once.
type Planes struct {
	words  []uint64 // word w of vector i is at w*stride+i
	length int
	stride int // with room for a last group
}

// NewPlanes returns this many vectors of 1 to MostPlanes words, all 0. Their kernel cannot be preempted, so they should
// take no more than a few megabytes.
func NewPlanes(words, length int) Planes {
	stride := length + nearbyGroup
	return Planes{words: make([]uint64, words*stride), length: length, stride: stride}
}

// Len returns the number of vectors.
func (p *Planes) Len() int { return p.length }

// Set replaces a vector.
func (p *Planes) Set(i int, vector []uint64) {
	for w, word := range vector {
		p.words[w*p.stride+i] = word
	}
}

// NextWithin returns the first vector from some one on that differs from a centre in at most radius bits, or Len.
func (p *Planes) NextWithin(from int, centre []uint64, radius int) int {
	for from < p.length {
		end := p.length
		if active.nearby != nil {
			_ = p.words[len(centre)*p.stride-1]
			rest := address(p.words[from:])
			from += active.nearby(rest, address(centre), p.length-from, len(centre), p.stride, radius)
			end = min(end, from+nearbyGroup)
		}
		for ; from < end; from++ {
			distance := 0
			for w, word := range centre {
				distance += bits.OnesCount64(p.words[w*p.stride+from] ^ word)
			}
			if distance <= radius {
				return from
			}
		}
	}
	return p.length
}
