// Command gen writes the assembly of package simd. It is a module of its own,
// so that building resdom does not need avo.
package main

import (
	"fmt"

	asm "github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

func main() {
	asm.ConstraintExpr("amd64,!purego")
	for _, set := range []instructionSet{{"AVX2", 32, 3}, {"AVX512", 64, 4}} {
		set.xor()
		set.sum()
		set.addScaled()
		set.addScaledSmall()
		if set.wide() {
			set.overlaps()
			set.induce()
		} else {
			set.nearby()
		}
		for _, width := range []int{2, 4, 8} {
			l := lanes{set, width}
			l.minPlus()
			l.join("joinWhole", l.chunks(), 1)
			l.join("joinHalves", l.chunks(), 2)
			l.join("join", anyCount, anyCount)
			l.shuffleBlocks()
			l.scatter()
			l.least()
			for stages := 1; stages <= set.stages; stages++ {
				l.butterflies(stages)
			}
		}
	}
	asm.Generate()
}

type instructionSet struct {
	name   string
	bytes  int // in a vector
	stages int // of a transform that fit in the registers
}

func (s instructionSet) wide() bool       { return s.bytes == 64 }
func (s instructionSet) step() operand.Op { return operand.U8(s.bytes) }

func (s instructionSet) function(name, signature string) {
	asm.TEXT(name+s.name, asm.NOSPLIT, signature)
	asm.Pragma("noescape")
}

func (s instructionSet) vector() reg.VecVirtual {
	if s.wide() {
		return asm.ZMM()
	}
	return asm.YMM()
}

func (s instructionSet) move(from, to operand.Op) {
	if s.wide() {
		asm.VMOVDQU64(from, to)
	} else {
		asm.VMOVDQU(from, to)
	}
}

func (s instructionSet) load(from operand.Op) reg.VecVirtual {
	v := s.vector()
	s.move(from, v)
	return v
}

// repeat128 fills a vector with copies of 16 bytes.
func (s instructionSet) repeat128(from operand.Mem) reg.VecVirtual {
	v := s.vector()
	if s.wide() {
		asm.VBROADCASTI32X4(from, v)
	} else {
		asm.VBROADCASTI128(from, v)
	}
	return v
}

func (s instructionSet) xorInto(from operand.Op, v reg.VecVirtual) {
	if s.wide() {
		asm.VPXORQ(from, v, v)
	} else {
		asm.VPXOR(from, v, v)
	}
}

// elementwise sets each vector of dst to combine(dst, src), for n bytes that
// fill at least one vector. The last vector may overlap the one before, so it
// is computed first and stored last.
func (s instructionSet) elementwise(combine func(dst, src reg.VecVirtual) reg.VecVirtual) {
	dst, src, last, i := argument("dst"), argument("src"), argument("n"), asm.GP64()
	at := func(base, index reg.Register) operand.Mem { return operand.Mem{Base: base, Index: index, Scale: 1} }
	asm.SUBQ(s.step(), last)
	tail := combine(s.load(at(dst, last)), s.load(at(src, last)))
	asm.TESTQ(last, last)
	asm.JZ(operand.LabelRef("done"))
	asm.XORQ(i, i)
	asm.Label("next")
	s.move(combine(s.load(at(dst, i)), s.load(at(src, i))), at(dst, i))
	asm.ADDQ(s.step(), i)
	loopWhileBelow(i, last, "next")
	asm.Label("done")
	s.move(tail, at(dst, last))
	finish()
}

// lanes is an instruction set with a number of bytes in each lane.
type lanes struct {
	instructionSet
	width int
}

func (l lanes) function(name, signature string) {
	l.instructionSet.function(fmt.Sprint(name, 8*l.width), signature)
}

type instruction = func(...operand.Op)

func (l lanes) apply(byWidth map[int]instruction, x, y operand.Op) reg.VecVirtual {
	v := l.vector()
	byWidth[l.width](y, x, v)
	return v
}

func (l lanes) add(x, y operand.Op) reg.VecVirtual {
	return l.apply(map[int]instruction{1: asm.VPADDB, 2: asm.VPADDW, 4: asm.VPADDD, 8: asm.VPADDQ}, x, y)
}

func (l lanes) subtract(x, y operand.Op) reg.VecVirtual {
	return l.apply(map[int]instruction{1: asm.VPSUBB, 2: asm.VPSUBW, 4: asm.VPSUBD, 8: asm.VPSUBQ}, x, y)
}

// min is unsigned. In 64-bit lanes x must be below 2^63.
func (l lanes) min(x, y reg.VecVirtual) reg.VecVirtual {
	if l.width < 8 || l.wide() {
		return l.apply(map[int]instruction{1: asm.VPMINUB, 2: asm.VPMINUW, 4: asm.VPMINUD, 8: asm.VPMINUQ}, x, y)
	}
	v := l.subtract(y, x)
	asm.VPANDN(v, y, v)
	asm.VBLENDVPD(v, y, x, v)
	return v
}

func (l lanes) broadcast(from reg.Register) reg.VecVirtual {
	v := l.vector()
	asm.VMOVQ(from, v.AsX())
	byWidth := map[int]instruction{1: asm.VPBROADCASTB, 2: asm.VPBROADCASTW, 4: asm.VPBROADCASTD, 8: asm.VPBROADCASTQ}
	byWidth[l.width](v.AsX(), v)
	return v
}

func (l lanes) constant(value uint64) reg.VecVirtual {
	r := asm.GP64()
	asm.MOVQ(operand.U64(value), r)
	return l.broadcast(r)
}

// infinity is half of the lanes' range.
func (l lanes) infinity() reg.VecVirtual { return l.constant(1<<(8*l.width-1) - 1) }

func argument(name string) reg.GPVirtual {
	r := asm.GP64()
	asm.Load(asm.Param(name), r)
	return r
}

func copyOf(from operand.Op) reg.GPVirtual {
	r := asm.GP64()
	asm.MOVQ(from, r)
	return r
}

func loopWhileBelow(x, limit operand.Op, label string) {
	asm.CMPQ(x, limit)
	asm.JB(operand.LabelRef(label))
}

func finish() {
	asm.VZEROUPPER()
	asm.RET()
}
