package codewords

import (
	"encoding/binary"
	"math/bits"

	"resdom/gosrc/internal/budget"
	"resdom/gosrc/internal/engine"
	"resdom/gosrc/internal/kernel/linear"
	"resdom/gosrc/internal/kernel/simd"
)

// basis spans the differences between solutions mod m. Each word has the value 1 at a variable of its own, where
// all others have 0. Those variables are an information set.
type basis struct {
	task    *engine.Task
	modulus uint8
	words   []word
}

type word struct {
	own     int32
	cells   []uint8        // a bit for each variable mod 2, and otherwise a byte; padded to whole machine words
	entries []linear.Entry // those that are not 0, unless stale
	stale   bool
}

// span gives a basis the words of a module.
func (b *basis) span(module *linear.Module) {
	t, n, modulus := b.task, len(module.Origin), int(b.modulus)
	bytes := (n + 7) / 8 * 8
	if modulus == 2 {
		bytes = (n + 63) / 64 * 8
	}
	cells := budget.Zeroed[uint8](t.Memory, bytes*len(module.Orders))
	for i := range module.Orders {
		w := word{own: module.Free(i), cells: cells[i*bytes:][:bytes], stale: true}
		for v, x := range module.Generator(i) {
			if modulus == 2 {
				w.cells[v/8] |= x << (v % 8)
			} else {
				w.cells[v] = x
			}
		}
		b.words = append(b.words, w)
		t.Spend(float64(5 * (len(t.Model.Rows) + t.Model.Traits().Terms)))
	}
}

func (b *basis) at(w *word, v int32) uint8 {
	if b.modulus == 2 {
		return w.cells[v/8] >> (v % 8) & 1
	}
	return w.cells[v]
}

// entries returns a word's entries, until the next exchange.
func (b *basis) entries(w *word) []linear.Entry {
	if !w.stale {
		return w.entries
	}
	room := cap(w.entries)
	w.entries, w.stale = w.entries[:0], false
	for at := 0; at < len(w.cells); at += 8 {
		for chunk := binary.LittleEndian.Uint64(w.cells[at:]); chunk != 0; {
			bit := bits.TrailingZeros64(chunk)
			entry := linear.Entry{Variable: int32(8*at + bit), Coefficient: 1}
			if b.modulus == 2 {
				chunk &= chunk - 1
			} else {
				entry = linear.Entry{Variable: int32(at + bit/8), Coefficient: w.cells[at+bit/8]}
				chunk &^= 255 << (bit &^ 7)
			}
			w.entries = append(w.entries, entry)
		}
	}
	if cap(w.entries) > room {
		b.task.Memory.Reserve(8 * int64(cap(w.entries)-room))
	}
	b.task.Spend(float64(10 + len(w.cells)/6 + 4*len(w.entries)))
	return w.entries
}

// exchange makes a variable a word's own. Its value there must be 1 or −1.
func (b *basis) exchange(w *word, v int32) {
	if b.at(w, v) != 1 {
		entries := b.entries(w)
		for i := range entries {
			entries[i].Coefficient = b.modulus - entries[i].Coefficient
			w.cells[entries[i].Variable] = entries[i].Coefficient
		}
	}
	w.own = v
	work := 2 * len(b.words)
	for i := range b.words {
		other := &b.words[i]
		times := b.at(other, v)
		if times == 0 || other == w {
			continue
		}
		other.stale = true
		if b.modulus == 2 {
			simd.Xor(other.cells, w.cells)
			work += 10 + len(w.cells)/24
			continue
		}
		for _, entry := range b.entries(w) {
			cell := &other.cells[entry.Variable]
			*cell = uint8((uint32(*cell) + uint32(b.modulus-times)*uint32(entry.Coefficient)) % uint32(b.modulus))
		}
		work += 10 + 4*len(w.entries)
	}
	b.task.Spend(float64(work))
}
