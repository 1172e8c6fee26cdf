// Package simd holds the hot loops: row operations on bytes, min-plus steps and shuffles,
// and the Walsh–Hadamard transform.
//
// Each has AVX2 and AVX-512 versions, chosen at run time, and a twin in plain Go
// for other processors and the purego build tag. All give the same results.
// The twins of Join and Shuffle are their callers' scalar loops.
// GODEBUG=cpu.avx512f=off or cpu.avx2=off selects a lower level. The assembly is
// written by the program in gen.
package simd

//go:generate go run -C gen . -out ../kernels_amd64.s -stubs ../kernels_amd64.go -pkg simd
