package main

import (
	"fmt"

	asm "github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// The size of a row, and the layout of simd.wave.
const (
	rowBytes    = 64
	waveRow     = 8
	wavePattern = 12
	waveBytes   = 16
)

// scatter adds each wave's pattern, or the negation that follows it, to the wave's row.
func (l lanes) scatter() {
	l.function("scatter", "func(block, patterns, waves *byte, n int, high uint64)")
	block, patterns, high := argument("block"), argument("patterns"), argument("high")
	wave, n := operand.Mem{Base: argument("waves")}, argument("n")
	asm.Label("next")
	pattern, row := copyOf(wave), asm.GP64()
	asm.ANDQ(high, pattern)
	asm.POPCNTQ(pattern, pattern)
	asm.ANDL(operand.U8(1), pattern.As32())
	asm.SHLL(operand.U8(6), pattern.As32())
	asm.XORL(wave.Offset(wavePattern), pattern.As32())
	asm.MOVL(wave.Offset(waveRow), row.As32())
	for at := 0; at < rowBytes; at += l.bytes {
		target := operand.Mem{Base: block, Index: row, Scale: 1, Disp: at}
		l.move(l.add(l.load(operand.Mem{Base: patterns, Index: pattern, Scale: 1, Disp: at}), target), target)
	}
	asm.ADDQ(operand.U8(waveBytes), wave.Base)
	asm.DECQ(n)
	asm.JNZ(operand.LabelRef("next"))
	finish()
}

// transform returns the Walsh–Hadamard transform of the vectors at places.
func (l lanes) transform(places []operand.Mem) []reg.VecVirtual {
	v := make([]reg.VecVirtual, len(places))
	for i, place := range places {
		v[i] = l.load(place)
	}
	for half := 1; half < len(v); half *= 2 {
		for i := range v {
			if i&half == 0 {
				v[i], v[i+half] = l.add(v[i], v[i+half]), l.subtract(v[i], v[i+half])
			}
		}
	}
	return v
}

// butterflies does several stages in one pass over n bytes, the lowest of
// which pairs vectors that are stride bytes apart.
func (l lanes) butterflies(stages int) {
	l.function(fmt.Sprintf("radix%dx", 1<<stages), "func(block *byte, n, stride int)")
	at, end, stride, triple := argument("block"), argument("n"), argument("stride"), asm.GP64()
	asm.ADDQ(at, end)
	asm.LEAQ(operand.Mem{Base: stride, Index: stride, Scale: 2}, triple)
	skip := asm.GP64()
	asm.IMUL3Q(operand.U8(1<<stages-1), stride, skip)
	asm.Label("group")
	groupEnd := copyOf(at)
	asm.ADDQ(stride, groupEnd)
	asm.Label("next")
	var places []operand.Mem
	for base := at; len(places) < 1<<stages; {
		if len(places) > 0 {
			previous := operand.Mem{Base: base, Index: stride, Scale: 4}
			base = asm.GP64()
			asm.LEAQ(previous, base)
		}
		places = append(places, operand.Mem{Base: base}, operand.Mem{Base: base, Index: stride, Scale: 1},
			operand.Mem{Base: base, Index: stride, Scale: 2}, operand.Mem{Base: base, Index: triple, Scale: 1})
	}
	for i, v := range l.transform(places[:1<<stages]) {
		l.move(v, places[i])
	}
	asm.ADDQ(l.step(), at)
	loopWhileBelow(at, groupEnd, "next")
	asm.ADDQ(skip, at)
	loopWhileBelow(at, end, "group")
	finish()
}

// least does the lowest stages between rows, and returns the least result, or
// infinity if that is less. It leaves zeros behind.
func (l lanes) least() {
	l.function("least", "func(block *byte, n int) uint64")
	at, end := argument("block"), argument("n")
	asm.ADDQ(at, end)
	best, zero := l.infinity(), l.constant(0)
	asm.Label("next")
	for part := 0; part < rowBytes; part += l.bytes {
		places := make([]operand.Mem, 1<<l.stages)
		for i := range places {
			places[i] = operand.Mem{Base: at, Disp: i*rowBytes + part}
		}
		least := best
		for i, v := range l.transform(places) {
			least = l.min(least, v)
			l.move(zero, places[i])
		}
		l.move(least, best)
	}
	asm.ADDQ(operand.U32(rowBytes<<l.stages), at)
	loopWhileBelow(at, end, "next")
	l.returnFolded(best, l.min)
}
