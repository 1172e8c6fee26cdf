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
	nearby: nearbyAVX2,
	lanes: [3]laneKernels{
		{
			minPlus: minPlus16AVX2, shuffle: shuffle16AVX2, scatter: scatter16AVX2, least: least16AVX2,
			joinWhole: joinWhole16AVX2, joinHalves: joinHalves16AVX2, join: join16AVX2,
			butterflies: [4]butterflyKernel{radix2x16AVX2, radix4x16AVX2, radix8x16AVX2},
		},
		{
			minPlus: minPlus32AVX2, shuffle: shuffle32AVX2, scatter: scatter32AVX2, least: least32AVX2,
			joinWhole: joinWhole32AVX2, joinHalves: joinHalves32AVX2, join: join32AVX2,
			butterflies: [4]butterflyKernel{radix2x32AVX2, radix4x32AVX2, radix8x32AVX2},
		},
		{
			minPlus: minPlus64AVX2, shuffle: shuffle64AVX2, scatter: scatter64AVX2, least: least64AVX2,
			joinWhole: joinWhole64AVX2, joinHalves: joinHalves64AVX2, join: join64AVX2,
			butterflies: [4]butterflyKernel{radix2x64AVX2, radix4x64AVX2, radix8x64AVX2},
		},
	},
}

var avx512 = &Level{
	name: "avx512", bytes: 64, stages: 4, lower: avx2,
	xor: xorAVX512, sum: sumAVX512, addScaled: addScaledAVX512, addScaledSmall: addScaledSmallAVX512,
	induce: induceAVX512, nearby: nearbyAVX2,
	lanes: [3]laneKernels{
		{
			minPlus: minPlus16AVX512, shuffle: shuffle16AVX512, scatter: scatter16AVX512, least: least16AVX512,
			joinWhole: joinWhole16AVX512, joinHalves: joinHalves16AVX512, join: join16AVX512,
			butterflies: [4]butterflyKernel{radix2x16AVX512, radix4x16AVX512, radix8x16AVX512, radix16x16AVX512},
		},
		{
			minPlus: minPlus32AVX512, shuffle: shuffle32AVX512, scatter: scatter32AVX512, least: least32AVX512,
			joinWhole: joinWhole32AVX512, joinHalves: joinHalves32AVX512, join: join32AVX512,
			butterflies: [4]butterflyKernel{radix2x32AVX512, radix4x32AVX512, radix8x32AVX512, radix16x32AVX512},
		},
		{
			minPlus: minPlus64AVX512, shuffle: shuffle64AVX512, scatter: scatter64AVX512, least: least64AVX512,
			joinWhole: joinWhole64AVX512, joinHalves: joinHalves64AVX512, join: join64AVX512,
			butterflies: [4]butterflyKernel{radix2x64AVX512, radix4x64AVX512, radix8x64AVX512, radix16x64AVX512},
		},
	},
}
