package main

import (
	asm "github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// overlapVectors is the vectors that simd.OverlapGroup sets fill, one in each lane.
const overlapVectors = 4

// overlaps needs AVX-512's population count.
func (s instructionSet) overlaps() {
	const notLess = operand.U8(5)
	s.function("overlaps", "func(counts, marks, planes, other *byte, n, words, least int)")
	l, counts, marks, planes := lanes{s, 8}, argument("counts"), argument("marks"), argument("planes")
	other, end, stride, left := argument("other"), argument("words"), argument("n"), argument("n")
	least, members := l.broadcast(argument("least")), s.vector()
	asm.LEAQ(operand.Mem{Base: other, Index: end, Scale: 8}, end)
	asm.SHLQ(operand.U8(3), stride)
	asm.Label("group")
	var totals [overlapVectors]reg.VecVirtual
	for i := range totals {
		totals[i] = s.vector()
		asm.VPXORQ(totals[i], totals[i], totals[i])
	}
	plane, word := copyOf(planes), copyOf(other)
	asm.Label("word")
	asm.VPBROADCASTQ(operand.Mem{Base: word}, members)
	for i, total := range totals {
		shared := s.vector()
		asm.VPANDQ(operand.Mem{Base: plane, Disp: i * s.bytes}, members, shared)
		asm.VPOPCNTQ(shared, shared)
		asm.VPADDQ(shared, total, total)
	}
	asm.ADDQ(stride, plane)
	asm.ADDQ(operand.U8(8), word)
	loopWhileBelow(word, end, "word")
	for i, total := range totals {
		reached := asm.K()
		asm.VPMOVQW(total, operand.Mem{Base: counts, Disp: 16 * i})
		asm.VPCMPQ(notLess, least, total, reached)
		asm.KMOVB(reached, operand.Mem{Base: marks, Disp: i})
	}
	asm.ADDQ(operand.U8(16*overlapVectors), counts)
	asm.ADDQ(operand.U8(overlapVectors), marks)
	asm.ADDQ(operand.U32(s.bytes*overlapVectors), planes)
	asm.SUBQ(operand.U8(8*overlapVectors), left)
	asm.JNZ(operand.LabelRef("group"))
	finish()
}
