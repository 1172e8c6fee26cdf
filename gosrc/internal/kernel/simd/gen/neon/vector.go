package main

import (
	"fmt"
	"math/bits"
)

const vectorBytes = 32

// vector is the registers of its two halves. They are the same register if the halves are equal.
type vector [2]int

// scratch is free for any one operation.
const scratch = 31

func pair(i int) vector { return vector{2 * i, 2*i + 1} }

func twice(register int) vector { return vector{register, register} }

func (v vector) load(base string, offset int) {
	emit("FLDPQ %d(%s), (F%d, F%d)", offset, base, v[0], v[1])
}

func (v vector) store(base string, offset int) {
	emit("FSTPQ (F%d, F%d), %d(%s)", v[0], v[1], offset, base)
}

// lanes is the number of bytes in a lane.
type lanes int

const bytes lanes = 1

func (l lanes) shift() int { return bits.TrailingZeros(uint(l)) }

func (l lanes) arrangement() string { return [...]string{"B16", "H8", "S4", "D2"}[l.shift()] }

func (l lanes) function(name, parameters, result string) {
	function(fmt.Sprint(name, 8*int(l)), parameters, result)
}

// apply sets to to the operation on x and y.
func (l lanes) apply(operation string, x, y, to vector) {
	for half := range to {
		l.applyToHalf(operation, x[half], y[half], to[half])
	}
}

func (l lanes) applyToHalf(operation string, x, y, to int) {
	emit("%s V%d.%[5]s, V%[3]d.%[5]s, V%[4]d.%[5]s", operation, y, x, to, l.arrangement())
}

// above sets the lanes of scratch in which x is above y. Go's assembler has no name for CMHI.
func (l lanes) above(x, y int) {
	emit("WORD $%#x // CMHI V%d, V%d, V%d", 0x6e203400|l.shift()<<22|y<<16|x<<5|scratch, scratch, x, y)
}

// lower sets x to the unsigned minimum of x and y.
func (l lanes) lower(x, y vector) {
	for half := range x {
		l.lowerHalf(x[half], y[half])
	}
}

func (l lanes) lowerHalf(x, y int) {
	if l < 8 {
		l.applyToHalf("VUMIN", x, y, x)
		return
	}
	l.above(x, y)
	bytes.applyToHalf("VBIT", y, scratch, x)
}

func (l lanes) broadcast(from string, to int) vector {
	emit("VDUP %s, V%d.%s", from, to, l.arrangement())
	return twice(to)
}

// constant takes R25 for a moment.
func (l lanes) constant(value uint64, to int) vector {
	emit("MOVD $%#x, R25", value)
	return l.broadcast("R25", to)
}

// infinity is half of the lanes' range.
func (l lanes) infinity(to int) vector { return l.constant(1<<(8*l-1)-1, to) }

func (v vector) set(from vector) { bytes.apply("VORR", from, from, v) }

// lookUp replaces each byte of v by that byte of a register, or by 0 if there is none.
func (v vector) lookUp(table int) {
	for _, half := range v {
		emit("VTBL V%d.B16, [V%d.B16], V%[1]d.B16", half, table)
	}
}
