package main

import (
	asm "github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
)

// overlaps takes eight sets at a time, one in each lane. It needs AVX-512's population count.
func (s instructionSet) overlaps() {
	const notLess = operand.U8(5)
	s.function("overlaps", "func(counts, marks, planes, other *byte, n, words, least int)")
	l, counts, marks, planes := lanes{s, 8}, argument("counts"), argument("marks"), argument("planes")
	other, end, stride, left := argument("other"), argument("words"), argument("n"), argument("n")
	least, total, shared, reached := l.broadcast(argument("least")), s.vector(), s.vector(), asm.K()
	asm.LEAQ(operand.Mem{Base: other, Index: end, Scale: 8}, end)
	asm.SHLQ(operand.U8(3), stride)
	asm.Label("group")
	asm.VPXORQ(total, total, total)
	plane, word := copyOf(planes), copyOf(other)
	asm.Label("word")
	asm.VPBROADCASTQ(operand.Mem{Base: word}, shared)
	asm.VPANDQ(operand.Mem{Base: plane}, shared, shared)
	asm.VPOPCNTQ(shared, shared)
	asm.VPADDQ(shared, total, total)
	asm.ADDQ(stride, plane)
	asm.ADDQ(operand.U8(8), word)
	loopWhileBelow(word, end, "word")
	asm.VPMOVQW(total, operand.Mem{Base: counts})
	asm.VPCMPQ(notLess, least, total, reached)
	asm.KMOVB(reached, operand.Mem{Base: marks})
	asm.ADDQ(operand.U8(16), counts)
	asm.INCQ(marks)
	asm.ADDQ(s.step(), planes)
	asm.SUBQ(operand.U8(8), left)
	asm.JNZ(operand.LabelRef("group"))
	finish()
}
