package main

import (
	"math/bits"

	asm "github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// The layout of simd.piece.
const (
	pieceOffset = 64
	pieceMask   = 68
	pieceBytes  = 72
)

// anyCount is a number of pieces that is known only at run time.
const anyCount = 0

// chunks returns the number of pieces in a vector of consecutive entries.
func (l lanes) chunks() int { return 64 / l.bytes }

func (l lanes) minPlus() {
	l.function("minPlus", "func(dst, src *byte, n int, cost uint64)")
	cost := l.broadcast(argument("cost"))
	l.elementwise(func(dst, src reg.VecVirtual) reg.VecVirtual { return l.min(dst, l.add(src, cost)) })
}

// join makes one vector of dst at a time. The indices of its first lane in a and
// b are the two halves of a word, which steps moves on.
func (l lanes) join(name string, countA, countB int) {
	l.function(name, "func(dst *byte, vectors int, a, b, piecesA, piecesB *byte, countA, countB int, "+
		"steps *uint64, indices uint64, fresh bool)")
	dst, steps, indices := operand.Mem{Base: argument("dst")}, argument("steps"), argument("indices")
	gatherA, gatherB := l.gatherer("a", "piecesA", "countA", countA), l.gatherer("b", "piecesB", "countB", countB)
	infinity := l.infinity()
	done, index := asm.GP64(), asm.GP64()
	asm.XORQ(done, done)
	asm.Label("next")
	asm.MOVL(indices.As32(), index.As32())
	left := gatherA(index)
	asm.MOVQ(indices, index)
	asm.SHRQ(operand.U8(32), index)
	sum := l.add(left, gatherB(index))
	old, fresh := l.load(infinity), asm.GP8()
	asm.Load(asm.Param("fresh"), fresh)
	asm.TESTB(fresh, fresh)
	asm.JNZ(operand.LabelRef("store"))
	l.move(dst, old)
	asm.Label("store")
	l.move(l.min(old, sum), dst)
	asm.ADDQ(l.step(), dst.Base)
	asm.INCQ(done)
	asm.TZCNTQ(done, index)
	asm.XORQ(operand.Mem{Base: steps, Index: index, Scale: 8}, indices)
	loopWhileBelow(done, argument("vectors"), "next")
	finish()
}

// gatherer prepares to assemble vectors of an operand from a number of pieces.
// The high bits of an index pick the chunks, and the low bits twist the order
// within them.
func (l lanes) gatherer(name, pieces, counted string, count int) func(index reg.GPVirtual) reg.VecVirtual {
	base, first := argument(name), operand.Mem{Base: argument(pieces)}
	return func(index reg.GPVirtual) reg.VecVirtual {
		twist, result := l.splitIndex(index, first), l.vector()
		at := func(index reg.Register) operand.Mem {
			return operand.Mem{Base: base, Index: index, Scale: uint8(l.width)}
		}
		if l.wide() {
			asm.VPERMW(at(index), twist, result)
		} else {
			result = l.shuffle(at(index), first, twist)
		}
		merge := func(piece operand.Mem) {
			chunk := asm.GP64()
			asm.MOVL(piece.Offset(pieceOffset), chunk.As32())
			asm.XORQ(index, chunk)
			if l.wide() {
				mask := asm.K()
				asm.KMOVD(piece.Offset(pieceMask), mask)
				asm.VPERMW(at(chunk), twist, mask, result)
			} else {
				asm.VPOR(l.shuffle(at(chunk), piece, twist), result, result)
			}
		}
		for i := 1; i < count; i++ {
			merge(first.Offset(i * pieceBytes))
		}
		if count == anyCount {
			piece, left := operand.Mem{Base: copyOf(first.Base)}, argument(counted)
			asm.JMP(operand.LabelRef(name + "Test"))
			asm.Label(name + "Piece")
			asm.ADDQ(operand.U8(pieceBytes), piece.Base)
			merge(piece)
			asm.Label(name + "Test")
			asm.DECQ(left)
			asm.JNZ(operand.LabelRef(name + "Piece"))
		}
		return result
	}
}

// splitIndex rounds index down to its chunk, and returns the rest in every lane.
// With AVX-512 that is already combined with the first piece's control.
func (l lanes) splitIndex(index reg.GPVirtual, first operand.Mem) reg.VecVirtual {
	unit, chunk := 1, 16
	if l.wide() {
		unit, chunk = 2, 64
	}
	low := copyOf(index)
	asm.ANDQ(operand.U8(chunk/l.width-1), low)
	asm.XORQ(low, index)
	if l.width > unit {
		asm.SHLQ(operand.U8(bits.TrailingZeros(uint(l.width/unit))), low)
	}
	if !l.wide() {
		return lanes{l.instructionSet, 1}.broadcast(low)
	}
	twist := l.vector()
	asm.VPBROADCASTW(low.As32(), twist)
	l.xorInto(first, twist)
	return twist
}

// shuffle returns a piece's bytes of a 16-byte chunk in their places, and zeros elsewhere.
func (l lanes) shuffle(chunk, piece operand.Mem, twist reg.VecVirtual) reg.VecVirtual {
	part := l.vector()
	asm.VPXOR(piece, twist, part)
	asm.VPSHUFB(part, l.repeat128(chunk), part)
	return part
}
