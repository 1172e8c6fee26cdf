package main

import (
	asm "github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

const scaledSignature = "func(dst, src *byte, n int, products *byte, modulus uint64)"

func (s instructionSet) xor() {
	s.function("xor", "func(dst, src *byte, n int)")
	s.elementwise(func(dst, src reg.VecVirtual) reg.VecVirtual {
		s.xorInto(src, dst)
		return dst
	})
}

// sum adds up whole vectors of bytes into one vector of 64-bit lanes, and then across it.
func (s instructionSet) sum() {
	s.function("sum", "func(row *byte, n int) uint64")
	l, row, end := lanes{s, 8}, argument("row"), argument("n")
	zero, total, part := l.constant(0), l.constant(0), s.vector()
	asm.ADDQ(row, end)
	asm.Label("next")
	asm.VPSADBW(operand.Mem{Base: row}, zero, part)
	asm.VPADDQ(part, total, total)
	asm.ADDQ(s.step(), row)
	loopWhileBelow(row, end, "next")
	l.returnFolded(total, func(x, y reg.VecVirtual) reg.VecVirtual { return l.add(x, y) })
}

// returnFolded combines all the lanes of v, and returns the result in the low bits.
func (l lanes) returnFolded(v reg.VecVirtual, combine func(x, y reg.VecVirtual) reg.VecVirtual) {
	for half := l.bytes / 2; half >= l.width; half /= 2 {
		upper := l.vector()
		switch {
		case half == 32:
			asm.VEXTRACTI64X4(operand.U8(1), v, upper.AsY())
		case half == 16 && l.wide():
			asm.VEXTRACTI32X4(operand.U8(1), v, upper.AsX())
		case half == 16:
			asm.VEXTRACTI128(operand.U8(1), v.AsY(), upper.AsX())
		default:
			asm.VPSRLDQ(operand.U8(half), v.AsX(), upper.AsX())
		}
		v = combine(v, upper)
	}
	result := asm.GP64()
	asm.VMOVQ(v.AsX(), result)
	asm.Store(result, asm.ReturnIndex(0))
	finish()
}

// addScaled looks up the negated product of each half of a byte, and subtracts
// both, because a sum could overflow a byte.
func (s instructionSet) addScaled() {
	s.function("addScaled", scaledSignature)
	l, products := lanes{s, 1}, operand.Mem{Base: argument("products")}
	tables := []reg.VecVirtual{s.repeat128(products), s.repeat128(products.Offset(16))}
	modulus, nibble := l.broadcast(argument("modulus")), l.constant(15)
	s.elementwise(func(dst, src reg.VecVirtual) reg.VecVirtual {
		high := s.vector()
		asm.VPSRLW(operand.U8(4), src, high)
		for i, half := range []reg.VecVirtual{src, high} {
			if s.wide() {
				asm.VPANDQ(nibble, half, half)
			} else {
				asm.VPAND(nibble, half, half)
			}
			asm.VPSHUFB(half, tables[i], half)
			dst = l.subtractModulo(dst, half, modulus)
		}
		return dst
	})
}

func (l lanes) subtractModulo(x, y, modulus reg.VecVirtual) reg.VecVirtual {
	difference := l.subtract(x, y)
	if l.wide() {
		const less = operand.U8(1)
		borrow := asm.K()
		asm.VPCMPUB(less, y, x, borrow)
		asm.VPADDB(modulus, difference, borrow, difference)
		return difference
	}
	correction := l.min(x, y)
	asm.VPCMPEQB(y, correction, correction)
	asm.VPANDN(modulus, correction, correction)
	return l.add(difference, correction)
}

// addScaledSmall is for moduli up to 16, where one lookup does.
func (s instructionSet) addScaledSmall() {
	s.function("addScaledSmall", scaledSignature)
	l := lanes{s, 1}
	table, modulus := s.repeat128(operand.Mem{Base: argument("products")}), l.broadcast(argument("modulus"))
	s.elementwise(func(dst, src reg.VecVirtual) reg.VecVirtual {
		asm.VPSHUFB(src, table, src)
		difference := l.subtract(dst, src)
		return l.min(difference, l.add(difference, modulus))
	})
}
