package simd

import "math/bits"

// OverlapGroup is the number of sets that one step of Overlaps takes.
const OverlapGroup = 32

// Overlaps counts the members that each of some sets shares with another. Word w of set i is planes[w*len(counts)+i],
// and the number of sets is a positive multiple of OverlapGroup. Bit i of marks says whether count i reaches least.
func Overlaps(counts []uint16, marks []uint8, planes, other []uint64, least int) {
	n := len(counts)
	_, _, _ = marks[n/8-1], planes[n*len(other)-1], other[0]
	if active.overlaps != nil {
		active.overlaps(address(counts), address(marks), address(planes), address(other), n, len(other), least)
		return
	}
	clear(counts)
	for w, word := range other {
		if word != 0 {
			for i, members := range planes[w*n:][:n] {
				counts[i] += uint16(bits.OnesCount64(members & word))
			}
		}
	}
	clear(marks[:n/8])
	for i, count := range counts {
		marks[i/8] |= uint8(uint32(least-1-int(count))>>31) << (i % 8)
	}
}
