package main

const scaledParameters = "dst, src *byte, n int, products *byte, modulus uint64"

// elementwise lets combine change each vector of dst by one of src, for n bytes that fill at least one
// vector. The last vector may overlap the one before, so it is computed first and stored last.
func elementwise(combine func(dst, src vector)) {
	dst, src, tail := pair(0), pair(1), pair(2)
	emit("SUB $%d, R2", vectorBytes)
	emit("ADD R2, R1, R6")
	emit("ADD R0, R2")
	tail.load("R2", 0)
	src.load("R6", 0)
	combine(tail, src)
	emit("B test")
	label("next")
	dst.load("R0", 0)
	src.load("R1", 0)
	combine(dst, src)
	dst.store("R0", 0)
	emit("ADD $%d, R0", vectorBytes)
	emit("ADD $%d, R1", vectorBytes)
	label("test")
	loopWhileBelow("R0", "R2", "next")
	tail.store("R2", 0)
	emit("RET")
}

func xor() {
	function("xor", "dst, src *byte, n int", "")
	elementwise(func(dst, src vector) { bytes.apply("VEOR", dst, src, dst) })
}

func sum() {
	function("sum", "row *byte, n int", "uint64")
	part, total := pair(0), bytes.constant(0, 2)[0]
	emit("ADD R0, R1")
	label("next")
	part.load("R0", 0)
	for _, half := range part {
		emit("VUADDLV V%d.B16, V%[1]d", half)
		lanes(8).applyToHalf("VADD", total, half, total)
	}
	emit("ADD $%d, R0", vectorBytes)
	loopWhileBelow("R0", "R1", "next")
	returnLow(total)
}

// addScaled looks up the negated product of each half of a byte, and subtracts
// both, because a sum could overflow a byte.
func addScaled() {
	function("addScaled", scaledParameters, "")
	tables, high, modulus, nibble := pair(3), pair(4), bytes.broadcast("R4", 10)[0], bytes.constant(15, 11)
	tables.load("R3", 0)
	elementwise(func(dst, src vector) {
		for half := range src {
			emit("VUSHR $4, V%d.B16, V%d.B16", src[half], high[half])
		}
		bytes.apply("VAND", src, nibble, src)
		for i, product := range []vector{src, high} {
			product.lookUp(tables[i])
			for half, x := range dst {
				bytes.above(product[half], x)
				bytes.applyToHalf("VAND", scratch, modulus, scratch)
				bytes.applyToHalf("VSUB", x, product[half], x)
				bytes.applyToHalf("VADD", x, scratch, x)
			}
		}
	})
}

// addScaledSmall is for moduli up to 16, where one lookup does.
func addScaledSmall() {
	function("addScaledSmall", scaledParameters, "")
	tables, modulus := pair(3), bytes.broadcast("R4", 10)
	tables.load("R3", 0)
	elementwise(func(dst, src vector) {
		src.lookUp(tables[0])
		bytes.apply("VSUB", dst, src, dst)
		bytes.apply("VADD", dst, modulus, src)
		bytes.lower(dst, src)
	})
}
