//go:build arm64 && !purego

package simd

// Every arm64 processor has NEON.
func detect() *Level { return neon }

var neon = &Level{
	name: "neon", bytes: 32, stages: 3, lower: portable,
	xor: xorNEON, sum: sumNEON, addScaled: addScaledNEON, addScaledSmall: addScaledSmallNEON,
	lanes: [3]laneKernels{
		{minPlus16NEON, join16NEON, join16NEON, join16NEON, shuffle16NEON,
			scatter16NEON, least16NEON, [4]butterflyKernel{radix2x16NEON, radix4x16NEON, radix8x16NEON}},
		{minPlus32NEON, join32NEON, join32NEON, join32NEON, shuffle32NEON,
			scatter32NEON, least32NEON, [4]butterflyKernel{radix2x32NEON, radix4x32NEON, radix8x32NEON}},
		{minPlus64NEON, join64NEON, join64NEON, join64NEON, shuffle64NEON,
			scatter64NEON, least64NEON, [4]butterflyKernel{radix2x64NEON, radix4x64NEON, radix8x64NEON}},
	},
}
