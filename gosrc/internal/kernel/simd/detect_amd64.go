//go:build amd64 && !purego

package simd

import "golang.org/x/sys/cpu"

func detect() *Level {
	switch x := &cpu.X86; {
	case !x.HasAVX2 || !x.HasBMI1 || !x.HasPOPCNT:
		return portable
	case !x.HasAVX512F || !x.HasAVX512BW || !x.HasAVX512VL:
		return avx2
	case x.HasAVX512VPOPCNTDQ && x.HasAVX512DQ:
		avx512.overlaps = overlapsAVX512
	}
	return avx512
}

var avx2 = &Level{
	name: "avx2", bytes: 32, stages: 3, lower: portable,
	xor: xorAVX2, sum: sumAVX2, addScaled: addScaledAVX2, addScaledSmall: addScaledSmallAVX2,
	lanes: [3]laneKernels{
		{minPlus16AVX2, joinWhole16AVX2, joinHalves16AVX2, join16AVX2, shuffle16AVX2,
			scatter16AVX2, least16AVX2, [4]butterflyKernel{radix2x16AVX2, radix4x16AVX2, radix8x16AVX2}},
		{minPlus32AVX2, joinWhole32AVX2, joinHalves32AVX2, join32AVX2, shuffle32AVX2,
			scatter32AVX2, least32AVX2, [4]butterflyKernel{radix2x32AVX2, radix4x32AVX2, radix8x32AVX2}},
		{minPlus64AVX2, joinWhole64AVX2, joinHalves64AVX2, join64AVX2, shuffle64AVX2,
			scatter64AVX2, least64AVX2, [4]butterflyKernel{radix2x64AVX2, radix4x64AVX2, radix8x64AVX2}},
	},
}

var avx512 = &Level{
	name: "avx512", bytes: 64, stages: 4, lower: avx2,
	xor: xorAVX512, sum: sumAVX512, addScaled: addScaledAVX512, addScaledSmall: addScaledSmallAVX512, induce: induceAVX512,
	lanes: [3]laneKernels{
		{minPlus16AVX512, joinWhole16AVX512, joinHalves16AVX512, join16AVX512, shuffle16AVX512,
			scatter16AVX512, least16AVX512, [4]butterflyKernel{radix2x16AVX512, radix4x16AVX512, radix8x16AVX512, radix16x16AVX512}},
		{minPlus32AVX512, joinWhole32AVX512, joinHalves32AVX512, join32AVX512, shuffle32AVX512,
			scatter32AVX512, least32AVX512, [4]butterflyKernel{radix2x32AVX512, radix4x32AVX512, radix8x32AVX512, radix16x32AVX512}},
		{minPlus64AVX512, joinWhole64AVX512, joinHalves64AVX512, join64AVX512, shuffle64AVX512,
			scatter64AVX512, least64AVX512, [4]butterflyKernel{radix2x64AVX512, radix4x64AVX512, radix8x64AVX512, radix16x64AVX512}},
	},
}
