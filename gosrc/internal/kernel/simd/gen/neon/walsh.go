package main

import "fmt"

// The size of a row, and the layout of simd.wave.
const (
	rowBytes    = 64
	waveRow     = 8
	wavePattern = 12
	waveBytes   = 16
)

// scatter adds each wave's pattern, or the negation that follows it, to the wave's row.
func (l lanes) scatter() {
	l.function("scatter", "block, patterns, waves *byte, n int, high uint64", "")
	row, pattern := pair(0), pair(1)
	label("next")
	emit("MOVD (R2), R5")
	emit("AND R4, R5")
	for half := 32; half > 0; half /= 2 {
		emit("EOR R5>>%d, R5", half)
	}
	emit("AND $1, R5")
	emit("MOVWU %d(R2), R6", wavePattern)
	emit("EOR R5<<6, R6")
	emit("ADD R1, R6")
	emit("MOVWU %d(R2), R7", waveRow)
	emit("ADD R0, R7")
	for at := 0; at < rowBytes; at += vectorBytes {
		row.load("R7", at)
		pattern.load("R6", at)
		l.apply("VADD", row, pattern, row)
		row.store("R7", at)
	}
	emit("ADD $%d, R2", waveBytes)
	emit("SUB $1, R3")
	emit("CBNZ R3, next")
	emit("RET")
}

// transform returns the Walsh–Hadamard transform of the 2^k vectors that load gives. It takes the first 2^k + 1 pairs.
func (l lanes) transform(k int, load func(i int, v vector)) []vector {
	v := make([]vector, 1<<k)
	for i := range v {
		v[i] = pair(i)
		load(i, v[i])
	}
	spare := pair(len(v))
	for half := 1; half < len(v); half *= 2 {
		for i := range v {
			if i&half == 0 {
				l.apply("VSUB", v[i], v[i+half], spare)
				l.apply("VADD", v[i], v[i+half], v[i])
				v[i+half], spare = spare, v[i+half]
			}
		}
	}
	return v
}

// butterflies does k stages in one pass over n bytes, the lowest of
// which pairs vectors that are stride bytes apart.
func (l lanes) butterflies(k int) {
	l.function(fmt.Sprintf("radix%dx", 1<<k), "block *byte, n, stride int", "")
	place := func(i int) string { return fmt.Sprint("R", 4+i) }
	emit("ADD R0, R1")
	label("group")
	emit("ADD R2, R0, R3")
	label("next")
	emit("MOVD R0, %s", place(0))
	for i := 1; i < 1<<k; i++ {
		emit("ADD R2, %s, %s", place(i-1), place(i))
	}
	for i, v := range l.transform(k, func(i int, v vector) { v.load(place(i), 0) }) {
		v.store(place(i), 0)
	}
	emit("ADD $%d, R0", vectorBytes)
	loopWhileBelow("R0", "R3", "next")
	emit("ADD $%d, %s, R0", vectorBytes, place(1<<k-1))
	loopWhileBelow("R0", "R1", "group")
	emit("RET")
}

// least does the lowest stages between rows, and returns the least result, or
// infinity if that is less. It leaves zeros behind.
func (l lanes) least() {
	l.function("least", "block *byte, n int", "uint64")
	best, zero := pair(12), l.constant(0, 26)
	best.set(l.infinity(27))
	emit("ADD R0, R1")
	label("next")
	for part := 0; part < rowBytes; part += vectorBytes {
		for i, v := range l.transform(stages, func(i int, v vector) { v.load("R0", i*rowBytes+part) }) {
			l.lower(best, v)
			zero.store("R0", i*rowBytes+part)
		}
	}
	emit("ADD $%d, R0", rowBytes<<stages)
	loopWhileBelow("R0", "R1", "next")
	l.lowerHalf(best[0], best[1])
	for half := 8; half >= int(l); half /= 2 {
		emit("VEXT $%d, V%d.B16, V%[2]d.B16, V%d.B16", half, best[0], best[1])
		l.lowerHalf(best[0], best[1])
	}
	returnLow(best[0])
}
