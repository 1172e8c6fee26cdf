package solve

import (
	"sync"
	"time"

	"resdom/gosrc/internal/host"
)

// DefaultMemoryLimit returns a safe share of the memory that this process may
// use: 60% of what the machine, its control group and its address-space limit leave.
func DefaultMemoryLimit() int64 { return limitWithin(headroom(), 0) }

// CheckMemory returns a *LimitError if a graph of this size cannot fit, so that it need not be built.
func CheckMemory(vertices, edges int, options Options) error {
	need := int64(vertices)*bytesPerVertex + int64(edges)*bytesPerEdge
	if limit := memoryLimit(max(0, options.MemoryLimit)); need > limit {
		return newLimitError(-1, enoughForInput(vertices, edges), limit)
	}
	return nil
}

// memoryLimit applies the default, and lowers a limit that could not be honoured.
func memoryLimit(wanted int64) int64 { return limitWithin(headroom(), wanted) }

// limitWithin leaves part of the room to the collector and to what no budget counts.
// It never returns 0, which would stand for the default.
func limitWithin(room, wanted int64) int64 {
	if wanted == 0 {
		return max(1, room/5*3)
	}
	return max(1, min(wanted, room/5*4))
}

var lastHeadroom struct {
	sync.Mutex
	bytes int64
	at    time.Time
}

// headroom is remembered for a moment, since asking costs more than a small solve.
func headroom() int64 {
	last := &lastHeadroom
	last.Lock()
	defer last.Unlock()
	if time.Since(last.at) > 250*time.Millisecond {
		last.bytes, last.at = host.Headroom(), time.Now()
	}
	return last.bytes
}
