package simd

import "testing"

// BenchmarkBandwidth runs the dense kernels on tables far larger than the caches,
// and reports their bytes read and written as a share of what copy achieves.
func BenchmarkBandwidth(b *testing.B) {
	const entries, rowBits, bytes = 1 << 27, 12, 2 << 27
	dst := make([]uint16, entries)
	src := make([]uint16, entries)
	small := make([]uint16, 1<<rowBits)
	for i := range src {
		dst[i], src[i] = 1, 2
	}
	flips := make([]int32, rowBits)
	for i := range flips {
		flips[i] = 1 << i
	}
	var copied float64
	measure := func(name string, passes float64, kernel func()) {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				kernel()
			}
			rate := passes * bytes * float64(b.N) / b.Elapsed().Seconds()
			if name == "copy" {
				copied = rate
			}
			b.ReportMetric(rate/1e9, "GB/s")
			b.ReportMetric(rate/copied, "of-copy")
		})
	}
	measure("copy", 2, func() { copy(dst, src) })
	measure("MinPlus", 3, func() { MinPlus(dst, src, 1) })
	if join := NewJoin(src, small, flips, flips); join != nil {
		measure("Join", 2, func() {
			for at := 0; at < entries; at += len(small) {
				join.Add(dst[at:][:len(small)], int32(at), 0, true)
			}
		})
	}
}
