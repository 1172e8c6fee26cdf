package main

import (
	asm "github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// The layout of simd.term.
const (
	termSecondControl = 32
	termCosts         = 64
)

// shuffleBlocks makes the blocks of dst one at a time, for each pair of bases. A block and a step are two 32-bit
// numbers each.
func (l lanes) shuffleBlocks() {
	l.function("shuffle", "func(dst, src *byte, basesDst, basesSrc *int32, turns int, blocks *byte, count int, "+
		"steps, terms *byte, edgeDst, edgeSrc uint64, fresh bool)")
	target, source := l.blockAccess("edgeDst"), l.blockAccess("edgeSrc")
	infinity, terms, turn := l.infinity(), argument("terms"), asm.GP64()
	field := func(at operand.Mem) reg.GPVirtual {
		r := asm.GP64()
		asm.MOVL(at, r.As32())
		return r
	}
	entry := func(base, index reg.GPVirtual) reg.GPVirtual {
		asm.LEAQ(operand.Mem{Base: base, Index: index, Scale: uint8(l.width)}, index)
		return index
	}
	asm.XORQ(turn, turn)
	asm.Label("turn")
	dst := entry(argument("dst"), field(operand.Mem{Base: argument("basesDst"), Index: turn, Scale: 4}))
	src := entry(argument("src"), field(operand.Mem{Base: argument("basesSrc"), Index: turn, Scale: 4}))
	block, step := operand.Mem{Base: argument("blocks")}, operand.Mem{Base: argument("steps")}
	end := argument("count")
	asm.LEAQ(operand.Mem{Base: block.Base, Index: end, Scale: 8}, end)

	asm.Label("block")
	at, least, fresh := entry(dst, field(block)), l.load(infinity), asm.GP8()
	asm.Load(asm.Param("fresh"), fresh)
	asm.TESTB(fresh, fresh)
	asm.JNZ(operand.LabelRef("begin"))
	l.move(target.load(at), least)
	asm.Label("begin")
	left := field(block.Offset(4))
	asm.TESTQ(left, left)
	asm.JZ(operand.LabelRef("store"))

	asm.Label("step")
	term := operand.Mem{Base: terms, Index: field(step.Offset(4)), Scale: 1}
	l.move(l.min(least, l.add(source.reorder(entry(src, field(step)), term), term.Offset(termCosts))), least)
	asm.ADDQ(operand.U8(8), step.Base)
	asm.DECQ(left)
	asm.JNZ(operand.LabelRef("step"))

	asm.Label("store")
	target.store(least, at)
	asm.ADDQ(operand.U8(8), block.Base)
	loopWhileBelow(block.Base, end, "block")
	asm.INCQ(turn)
	loopWhileBelow(turn, argument("turns"), "turn")
	finish()
}

// blockAccess reads and writes blocks that are shorter than a vector, and nothing beyond them. With AVX-512 the
// edge is a mask of 16-bit words. With AVX2 it is the offset of the block's last 16 bytes, which fill the upper half.
type blockAccess struct {
	lanes
	edge reg.Register
}

func (l lanes) blockAccess(edge string) blockAccess {
	if !l.wide() {
		return blockAccess{l, argument(edge)}
	}
	mask := asm.K()
	asm.KMOVD(argument(edge).As32(), mask)
	return blockAccess{l, mask}
}

func (b blockAccess) last(at reg.Register) operand.Mem {
	return operand.Mem{Base: at, Index: b.edge, Scale: 1}
}

func (b blockAccess) load(at reg.Register) reg.VecVirtual {
	v := b.vector()
	if b.wide() {
		asm.VMOVDQU16_Z(operand.Mem{Base: at}, b.edge, v)
	} else {
		asm.VINSERTI128(operand.U8(1), b.last(at), b.repeat128(operand.Mem{Base: at}), v)
	}
	return v
}

func (b blockAccess) store(v reg.VecVirtual, at reg.Register) {
	if b.wide() {
		asm.VMOVDQU16(v, b.edge, operand.Mem{Base: at})
		return
	}
	asm.VMOVDQU(v.AsX(), operand.Mem{Base: at})
	asm.VEXTRACTI128(operand.U8(1), v, b.last(at))
}

// reorder loads a block in the order of a term's control.
func (b blockAccess) reorder(at reg.Register, term operand.Mem) reg.VecVirtual {
	v := b.vector()
	if b.wide() {
		asm.VPERMW(b.load(at), b.instructionSet.load(term), v)
		return v
	}
	second := b.vector()
	asm.VPSHUFB(term, b.repeat128(operand.Mem{Base: at}), v)
	asm.VPSHUFB(term.Offset(termSecondControl), b.repeat128(b.last(at)), second)
	asm.VPOR(second, v, v)
	return v
}
