package scan

import (
	"fmt"

	"resdom/gosrc/format/graphfile"
)

// BytesPerLabel is what a label takes beside its text: the string, and its place in a map.
const BytesPerLabel = 96

// RoomForLabel reports whether the limits allow one more label.
func (s *Scanner) RoomForLabel(length int) bool {
	if length > graphfile.MaxLabelBytes {
		s.Refuse(s.Line, fmt.Errorf("a label is longer than the limit of %d bytes", graphfile.MaxLabelBytes))
	}
	return s.Reserve(int64(length) + BytesPerLabel)
}

// Reserve counts bytes against the memory limit, and reports whether to go on.
func (s *Scanner) Reserve(bytes int64) bool {
	s.reserved += bytes
	if limit := s.Source.MemoryLimit; limit > 0 && s.reserved > limit {
		s.Stop(&graphfile.MemoryError{File: s.Source.Name, Need: s.reserved, Limit: limit})
	}
	return s.Err == nil
}

// Release gives back all that was reserved, but for the scanner's own buffer.
func (s *Scanner) Release() { s.reserved = int64(len(s.buffer)) }

// Append appends an item that takes itemBytes, if the memory limit allows.
func Append[T any](s *Scanner, items []T, item T, itemBytes int64) []T {
	if len(items) == cap(items) {
		capacity := max(2*cap(items), 64)
		if !s.Reserve(int64(capacity) * itemBytes) {
			return items
		}
		items = append(make([]T, 0, capacity), items...)
	}
	return append(items, item)
}

// BytesPerFraction is what a weight takes beside its text: the string and a big.Rat.
const BytesPerFraction = 128
