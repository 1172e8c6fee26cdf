package main

// The layouts of simd.piece and simd.term.
const (
	pieceOffset       = 64
	pieceBytes        = 72
	termSecondControl = 32
	termCosts         = 64
)

func (l lanes) minPlus() {
	l.function("minPlus", "dst, src *byte, n int, cost uint64", "")
	cost := l.broadcast("R3", 10)
	elementwise(func(dst, src vector) {
		l.apply("VADD", src, cost, src)
		l.lower(dst, src)
	})
}

// join makes one vector of dst at a time. The indices of its first lane in a and
// b are the two halves of a word, which steps moves on.
func (l lanes) join() {
	l.function("join", "dst *byte, vectors int, a, b, piecesA, piecesB *byte, countA, countB int, "+
		"steps *uint64, indices uint64, fresh bool", "")
	left, right, least, infinity := pair(0), pair(1), pair(2), l.infinity(10)
	emit("MOVD ZR, R11") // the vectors that are done
	label("next")
	emit("MOVWU R9, R12")
	l.gather("a", "R2", "R4", "R6", left)
	emit("LSR $32, R9, R12")
	l.gather("b", "R3", "R5", "R7", right)
	l.apply("VADD", left, right, left)
	least.set(infinity)
	emit("CBNZ R10, store")
	least.load("R0", 0)
	label("store")
	l.lower(least, left)
	least.store("R0", 0)
	emit("ADD $%d, R0", vectorBytes)
	emit("ADD $1, R11")
	emit("RBIT R11, R12")
	emit("CLZ R12, R12")
	emit("MOVD (R8)(R12<<3), R12")
	emit("EOR R12, R9")
	loopWhileBelow("R11", "R1", "next")
	emit("RET")
}

// gather assembles a vector of an operand from its pieces. The high bits of the index in R12 pick the chunks,
// and the low bits twist the order within them.
func (l lanes) gather(name, base, pieces, count string, to vector) {
	const chunk = 8
	part := pair(3)
	emit("LSL $%d, R12", l.shift())
	emit("AND $15, R12, R13")
	emit("EOR R13, R12")
	twist := bytes.broadcast("R13", 9)
	bytes.apply("VEOR", to, to, to)
	emit("MOVD %s, R14", pieces)
	emit("MOVD %s, R15", count)
	label(name + "Piece")
	emit("MOVWU %d(R14), R13", pieceOffset)
	emit("EOR R13<<%d, R12, R13", l.shift())
	emit("ADD %s, R13", base)
	emit("FMOVQ (R13), F%d", chunk)
	part.load("R14", 0)
	bytes.apply("VEOR", part, twist, part)
	part.lookUp(chunk)
	bytes.apply("VORR", to, part, to)
	emit("ADD $%d, R14", pieceBytes)
	emit("SUB $1, R15")
	emit("CBNZ R15, %sPiece", name)
}

// shuffle makes the blocks of dst one at a time, for each pair of bases. A block and a step are two 32-bit numbers
// each. An edge is the offset of a block's last 16 bytes, which are its upper half.
func (l lanes) shuffle() {
	l.function("shuffle", "dst, src *byte, basesDst, basesSrc *int32, turns int, blocks *byte, count int, "+
		"steps, terms *byte, edgeDst, edgeSrc uint64, fresh bool", "")
	least, source, first, second, infinity := pair(0), pair(1), pair(2), pair(3), l.infinity(10)
	entry := func(cursor, base, to string) {
		emit("MOVWU.P 4(%s), %s", cursor, to)
		emit("ADD %s<<%d, %s, %[1]s", to, l.shift(), base)
	}
	loadBlock := func(v vector, at, edge string) {
		emit("FMOVQ (%s), F%d", at, v[0])
		emit("ADD %s, %s, R21", at, edge)
		emit("FMOVQ (R21), F%d", v[1])
	}
	emit("ADD R6<<3, R5, R6")
	label("turn")
	entry("R2", "R0", "R12")
	entry("R3", "R1", "R13")
	emit("MOVD R5, R14") // the block
	emit("MOVD R7, R15") // the step

	label("block")
	entry("R14", "R12", "R19")
	least.set(infinity)
	emit("CBNZ R11, begin")
	loadBlock(least, "R19", "R9")
	label("begin")
	emit("MOVWU.P 4(R14), R20")
	emit("CBZ R20, store")

	label("step")
	entry("R15", "R13", "R22")
	loadBlock(source, "R22", "R10")
	emit("MOVWU.P 4(R15), R22")
	emit("ADD R8, R22")
	first.load("R22", 0)
	second.load("R22", termSecondControl)
	first.lookUp(source[0])
	second.lookUp(source[1])
	bytes.apply("VORR", first, second, first)
	second.load("R22", termCosts)
	l.apply("VADD", first, second, first)
	l.lower(least, first)
	emit("SUB $1, R20")
	emit("CBNZ R20, step")

	label("store")
	emit("FMOVQ F%d, (R19)", least[0])
	emit("ADD R9, R19")
	emit("FMOVQ F%d, (R19)", least[1])
	loopWhileBelow("R14", "R6", "block")
	emit("SUB $1, R4")
	emit("CBNZ R4, turn")
	emit("RET")
}
