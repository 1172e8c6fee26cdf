package main

import (
	asm "github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// induce picks 128 bits out of the first two vectors of each row, 32 at a time. It needs AVX-512.
func (s instructionSet) induce() {
	const quarters = 4
	s.function("induce", "func(dst, matrix, vertices, picks *byte, n, stride int)")
	dst, matrix, vertices := argument("dst"), argument("matrix"), argument("vertices")
	picks := operand.Mem{Base: argument("picks")}
	left, stride, row := argument("n"), argument("stride"), asm.GP64()
	var places, masks [quarters]reg.VecVirtual
	for k := range quarters {
		places[k], masks[k] = s.load(picks.Offset(k*s.bytes)), s.load(picks.Offset((quarters+k)*s.bytes))
	}
	asm.Label("next")
	asm.MOVL(operand.Mem{Base: vertices}, row.As32())
	asm.IMULQ(stride, row)
	asm.ADDQ(matrix, row)
	first, second := s.load(operand.Mem{Base: row}), s.load(operand.Mem{Base: row, Disp: s.bytes})
	for k := range quarters {
		picked, joined := s.load(places[k]), asm.K()
		asm.VPERMI2W(second, first, picked)
		asm.VPTESTMW(masks[k], picked, joined)
		asm.KMOVD(joined, operand.Mem{Base: dst, Disp: 4 * k})
	}
	asm.ADDQ(operand.U8(4*quarters), dst)
	asm.ADDQ(operand.U8(4), vertices)
	asm.DECQ(left)
	asm.JNZ(operand.LabelRef("next"))
	finish()
}
