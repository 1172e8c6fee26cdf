// Package simd holds the hot loops: row operations on bytes, min-plus steps and shuffles,
// the Walsh–Hadamard transform, and operations on bit sets: two with kernels only for AVX-512, and one only for AVX2.
//
// Each has AVX2 and AVX-512 versions, chosen at run time, one for NEON, and a twin in plain Go
// for other processors and the purego build tag. All give the same results.
// The twins of Join and Shuffle are their callers' scalar loops.
// GODEBUG=cpu.avx512f=off or cpu.avx2=off selects a lower level. NEON works on pairs of registers, so what is
// said of AVX2's layouts holds for it too. The assembly is written by the programs in gen.
package simd

//go:generate go run -C gen . -out ../kernels_amd64.s -stubs ../kernels_amd64.go -pkg simd
//go:generate sh -c "go run -C gen ./neon > kernels_arm64.s && go run -C gen ./neon -stubs > kernels_arm64.go"
