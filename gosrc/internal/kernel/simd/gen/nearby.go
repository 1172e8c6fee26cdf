package main

import (
	asm "github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// nearbyVectors is the registers that simd's nearbyGroup vectors fill, one in each lane.
const nearbyVectors = 4

// nearby returns the start of the first group with a vector near the centre, or at least n. It counts bits by looking
// up each half of a byte, and so needs only AVX2.
func (s instructionSet) nearby() {
	s.function("nearby", "func(planes, centre *byte, n, words, stride, radius int) int")
	l, planes, centre, n := lanes{s, 8}, argument("planes"), argument("centre"), argument("n")
	end, stride, beyond, at := argument("words"), argument("stride"), argument("radius"), asm.GP64()
	asm.INCQ(beyond)
	limit, low, zero := l.broadcast(beyond), l.constant(0x0f0f0f0f0f0f0f0f), l.constant(0)
	counts := s.vector()
	asm.VPUNPCKLQDQ(l.constant(0x0403030203020201), l.constant(0x0302020102010100), counts)
	asm.LEAQ(operand.Mem{Base: centre, Index: end, Scale: 8}, end)
	asm.SHLQ(operand.U8(3), stride)
	asm.XORQ(at, at)

	asm.Label("group")
	plane, word, bits := asm.GP64(), copyOf(centre), s.vector()
	asm.LEAQ(operand.Mem{Base: planes, Index: at, Scale: 8}, plane)
	differences := func(i int) reg.VecVirtual {
		lower, upper := s.vector(), s.vector()
		asm.VPXOR(operand.Mem{Base: plane, Disp: i * s.bytes}, bits, lower)
		asm.VPSRLQ(operand.U8(4), lower, upper)
		for _, half := range []reg.VecVirtual{lower, upper} {
			asm.VPAND(low, half, half)
			asm.VPSHUFB(half, counts, half)
		}
		asm.VPADDB(upper, lower, lower)
		return lower
	}
	var totals [nearbyVectors]reg.VecVirtual
	asm.VPBROADCASTQ(operand.Mem{Base: word}, bits)
	for i := range totals {
		totals[i] = differences(i)
	}
	asm.Label("word")
	asm.ADDQ(operand.U8(8), word)
	asm.CMPQ(word, end)
	asm.JAE(operand.LabelRef("compare"))
	asm.ADDQ(stride, plane)
	asm.VPBROADCASTQ(operand.Mem{Base: word}, bits)
	for i, total := range totals {
		asm.VPADDB(differences(i), total, total)
	}
	asm.JMP(operand.LabelRef("word"))

	asm.Label("compare")
	for i, total := range totals {
		asm.VPSADBW(zero, total, total)
		if i > 0 {
			asm.VPMINUW(total, totals[0], totals[0])
		}
	}
	near := asm.GP32()
	asm.VPCMPGTQ(totals[0], limit, totals[0])
	asm.VPMOVMSKB(totals[0], near)
	asm.TESTL(near, near)
	asm.JNZ(operand.LabelRef("done"))
	asm.ADDQ(operand.U8(4*nearbyVectors), at)
	loopWhileBelow(at, n, "group")
	asm.Label("done")
	asm.Store(at, asm.ReturnIndex(0))
	finish()
}
