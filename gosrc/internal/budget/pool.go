package budget

import (
	"math/bits"
	"runtime/debug"
	"unsafe"

	"resdom/gosrc/internal/host"
)

// Word is an element type without pointers, whose arrays can share buffers.
type Word interface {
	~uint8 | ~uint16 | ~uint32 | ~uint64 | ~int16 | ~int32 | ~int64
}

const (
	smallestPooled = 8 << 10  // bytes; the collector handles less than this well
	hugePagesFrom  = 1 << 20  // bytes of buffers
	slack          = 96 << 20 // bytes of idle buffers, and of garbage, that are always tolerated
)

// Alloc returns n elements with arbitrary contents, or unwinds.
func Alloc[T Word](b *Budget, n int) []T {
	size := int(unsafe.Sizeof(T(0)))
	if n*size < smallestPooled {
		b.Reserve(int64(n * size))
		return make([]T, n)
	}
	buffer := b.take(sizeClass((n*size + 7) / 8))
	return unsafe.Slice((*T)(unsafe.Pointer(&buffer[0])), len(buffer)*8/size)[:n]
}

// Zeroed is Alloc with every element 0.
func Zeroed[T Word](b *Budget, n int) []T {
	s := Alloc[T](b, n)
	clear(s)
	return s
}

// Free takes back what Alloc returned. The slice may have been shortened.
func Free[T Word](b *Budget, s []T) {
	bytes := cap(s) * int(unsafe.Sizeof(T(0)))
	b.Release(int64(bytes))
	if bytes < smallestPooled {
		return
	}
	buffer := unsafe.Slice((*uint64)(unsafe.Pointer(unsafe.SliceData(s))), bytes/8)
	b.mutex.Lock()
	defer b.mutex.Unlock()
	if b.idle == nil {
		b.idle = map[int][][]uint64{}
	}
	b.idle[len(buffer)] = append(b.idle[len(buffer)], buffer)
	b.pooled += int64(bytes)
}

// sizeClass rounds up by at most a quarter, so that buffers of nearby sizes are reused.
func sizeClass(words int) int {
	step := 1 << (bits.Len(uint(words-1)) - 3)
	return (words + step - 1) / step * step
}

func (b *Budget) take(words int) []uint64 {
	b.Reserve(int64(words) * 8)
	b.mutex.Lock()
	if idle := b.idle[words]; len(idle) > 0 {
		buffer := idle[len(idle)-1]
		idle[len(idle)-1] = nil
		b.idle[words] = idle[:len(idle)-1]
		b.pooled -= int64(words) * 8
		b.mutex.Unlock()
		return buffer
	}
	b.shed()
	b.taken += int64(words) * 8
	large := b.taken > hugePagesFrom
	b.mutex.Unlock()
	buffer := make([]uint64, words)
	if large {
		host.PreferHugePages(buffer)
	}
	return buffer
}

// shed keeps idle buffers and garbage from carrying the process past the limit.
func (b *Budget) shed() {
	tolerated := max(slack, b.used.Load()/4)
	if b.pooled > tolerated || b.pooled+b.garbage > b.Available() {
		clear(b.idle)
		b.pooled, b.garbage = 0, b.garbage+b.pooled
	}
	if b.garbage > min(tolerated, b.Available()) {
		debug.FreeOSMemory()
		b.garbage = 0
	}
}

// Close ends a run. If it took much memory, that is returned to the system in
// the background, so that a host process does not sit on it.
func (b *Budget) Close() {
	b.forget(0)
	b.mutex.Lock()
	defer b.mutex.Unlock()
	clear(b.idle)
	b.pooled = 0
	if b.taken > slack {
		go debug.FreeOSMemory()
	}
}
