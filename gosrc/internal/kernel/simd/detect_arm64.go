//go:build arm64 && !purego

package simd

// Every arm64 processor has NEON.
func detect() *Level { return neon }

var neon = &Level{
	name: "neon", bytes: 32, stages: 3, lower: portable,
	xor: xorNEON, sum: sumNEON, addScaled: addScaledNEON, addScaledSmall: addScaledSmallNEON,
	lanes: [3]laneKernels{
		{
			minPlus: minPlus16NEON, shuffle: shuffle16NEON, scatter: scatter16NEON, least: least16NEON,
			joinWhole: join16NEON, joinHalves: join16NEON, join: join16NEON,
			butterflies: [4]butterflyKernel{radix2x16NEON, radix4x16NEON, radix8x16NEON},
		},
		{
			minPlus: minPlus32NEON, shuffle: shuffle32NEON, scatter: scatter32NEON, least: least32NEON,
			joinWhole: join32NEON, joinHalves: join32NEON, join: join32NEON,
			butterflies: [4]butterflyKernel{radix2x32NEON, radix4x32NEON, radix8x32NEON},
		},
		{
			minPlus: minPlus64NEON, shuffle: shuffle64NEON, scatter: scatter64NEON, least: least64NEON,
			joinWhole: join64NEON, joinHalves: join64NEON, join: join64NEON,
			butterflies: [4]butterflyKernel{radix2x64NEON, radix4x64NEON, radix8x64NEON},
		},
	},
}
