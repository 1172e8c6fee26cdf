package value

import "resdom/gosrc/internal/kernel/simd"

// patterned is a vector with loops of its own for the index patterns of dense
// tables. For other vectors the arithmetic outweighs writing the indices out.
type patterned interface {
	addRun(at, n int, a Vector, from int, b Vector, j int)
	addScaled(at int, to []int32, a Vector, base int, from []int32, b Vector, j int)
	addXor(at int, a Vector, baseA int32, from []int32, b Vector, baseB int32, with []int32)
}

// AddRun adds a[from+k]·b[j] to dst[at+k], for each k below n.
func AddRun(dst Vector, at, n int, a Vector, from int, b Vector, j int) {
	if fast, ok := dst.(patterned); ok {
		fast.addRun(at, n, a, from, b, j)
		return
	}
	addEach(dst, a, b, n, func(k int) (int, int, int) { return at + k, from + k, j })
}

// AddScaled adds a[base+from[k]]·b[j] to dst[at+to[k]], for each k.
func AddScaled(dst Vector, at int, to []int32, a Vector, base int, from []int32, b Vector, j int) {
	if fast, ok := dst.(patterned); ok {
		fast.addScaled(at, to, a, base, from, b, j)
		return
	}
	addEach(dst, a, b, len(to), func(k int) (int, int, int) { return at + int(to[k]), base + int(from[k]), j })
}

// AddXor adds a[baseA^from[k]]·b[baseB^with[k]] to dst[at+k], for each k.
func AddXor(dst Vector, at int, a Vector, baseA int32, from []int32, b Vector, baseB int32, with []int32) {
	if fast, ok := dst.(patterned); ok {
		fast.addXor(at, a, baseA, from, b, baseB, with)
		return
	}
	addEach(dst, a, b, len(from), func(k int) (int, int, int) {
		return at + k, int(baseA ^ from[k]), int(baseB ^ with[k])
	})
}

// XorStep is AddXor with the vectors and the lists fixed. If fresh, it clears
// the entries first.
type XorStep func(at int, baseA, baseB int32, fresh bool)

// VectorXor returns the step, in vector instructions, for lists whose entry k is
// the XOR of the flips that k's bits pick. The operands' lengths must be powers
// of two. It returns nil if there are no such instructions for these values.
func VectorXor(dst, a Vector, flipsA []int32, b Vector, flipsB []int32) XorStep {
	if fast, ok := dst.(vectorised); ok {
		return fast.vectorXor(a, flipsA, b, flipsB)
	}
	return nil
}

// VectorLanes returns the number of v's entries that a step from VectorXor takes
// at once, or 0 if there is no such step.
func VectorLanes(v Vector) int {
	if _, ok := v.(vectorised); ok {
		return simd.VectorBytes() / v.EntryBytes()
	}
	return 0
}

// AddShuffled applies a shuffle of a's entries to dst, as simd.RunShuffle does. VectorLanes(dst) must be positive.
func AddShuffled(dst, a Vector, shuffle *simd.Shuffle, basesDst, basesA []int32, fresh bool) {
	dst.(vectorised).addShuffled(a, shuffle, basesDst, basesA, fresh)
}

// vectorised is a vector with kernels in package simd.
type vectorised interface {
	addShuffled(a Vector, shuffle *simd.Shuffle, bases, basesA []int32, fresh bool)
	vectorXor(a Vector, flipsA []int32, b Vector, flipsB []int32) XorStep
}

// elementwise is a vector whose products are made one at a time.
type elementwise interface {
	addProduct(i int, a Vector, j int, b Vector, k int)
}

func addEach(dst, a, b Vector, n int, indices func(k int) (to, from, with int)) {
	slow := dst.(elementwise)
	for k := range n {
		to, from, with := indices(k)
		slow.addProduct(to, a, from, b, with)
	}
}
