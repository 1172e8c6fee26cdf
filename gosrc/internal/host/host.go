// Package host holds what the engine asks of the operating system: how much
// memory it may take, and in what pages.
package host

import "runtime/metrics"

// assumedMemory stands in where the system does not say.
const assumedMemory = 4 << 30

// Headroom returns the bytes that the Go heap can still hold.
func Headroom() int64 {
	samples := []metrics.Sample{
		{Name: "/memory/classes/heap/free:bytes"},
		{Name: "/memory/classes/heap/released:bytes"},
	}
	metrics.Read(samples)
	return max(0, headroom(int64(samples[0].Value.Uint64()), int64(samples[1].Value.Uint64())))
}
