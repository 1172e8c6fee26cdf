package table

import (
	"hash/maphash"
	"math/bits"
	"math/rand/v2"

	"resdom/gosrc/format/graphfile"
)

// labelIndex finds a label's vertex. It is a hash table that holds
// short labels in place, so that most look-ups touch memory once.
type labelIndex struct {
	seed    maphash.Seed
	slots   []labelSlot // a power of two, at most half of them in use
	salt    uint64
	touched int32 // only so that warm's loads are not optimised away
}

func newLabelIndex() labelIndex {
	return labelIndex{seed: maphash.MakeSeed(), slots: make([]labelSlot, 64), salt: rand.Uint64()}
}

type labelSlot struct {
	key    uint64 // a label of up to eight bytes, or else its hash
	length int32
	next   int32 // the vertex plus one, or 0 in a free slot
}

const shortLabel = 8 // bytes

func (x *labelIndex) key(label []byte) (key uint64) {
	if len(label) > shortLabel {
		return maphash.Bytes(x.seed, label)
	}
	for _, b := range label {
		key = key<<8 | uint64(b)
	}
	return key
}

// start returns where the search for a key starts. The salt keeps a file from choosing it.
func (x *labelIndex) start(key uint64) uint64 {
	high, low := bits.Mul64(key^x.salt, 0x9e3779b97f4a7c15)
	high, low = bits.Mul64(high^low, x.salt|1)
	return high ^ low
}

// warm loads what slot will need for these labels. The loads of one loop overlap.
func (x *labelIndex) warm(labels graphfile.Labels, wanted [][]byte) {
	var keys, places [2 * batchRows]uint64
	var found [2 * batchRows]int32
	mask, long := uint64(len(x.slots)-1), 0
	for i, label := range wanted {
		keys[i] = x.key(label)
		places[i] = x.start(keys[i])
	}
	for _, at := range places[:len(wanted)] {
		x.touched += x.slots[at&mask].next + x.slots[(at+2)&mask].next
	}
	for i, at := range places[:len(wanted)] {
		if len(wanted[i]) <= shortLabel {
			continue
		}
		for x.slots[at&mask].next != 0 && x.slots[at&mask].key != keys[i] {
			at++
		}
		if slot := x.slots[at&mask]; slot.length > shortLabel {
			found[long] = slot.next - 1
			long++
		}
	}
	for _, v := range found[:long] {
		x.touched += int32(len(labels[v]))
	}
	for _, v := range found[:long] {
		x.touched += int32(labels[v][0])
	}
}

// slot returns the slot that has a label, or the free one where it belongs.
func (x *labelIndex) slot(labels graphfile.Labels, label []byte) (_ *labelSlot, key uint64) {
	key = x.key(label)
	for at := x.start(key); ; at++ {
		slot := &x.slots[at&uint64(len(x.slots)-1)]
		if slot.next == 0 {
			return slot, key
		}
		// A short label is its own key. A long one shares its hash with others, so the text must agree too.
		sameKey := slot.key == key && int(slot.length) == len(label)
		if sameKey && (len(label) <= shortLabel || labels[slot.next-1] == string(label)) {
			return slot, key
		}
	}
}

func (x *labelIndex) grow() {
	slots := make([]labelSlot, 2*len(x.slots))
	mask := uint64(len(slots) - 1)
	for _, slot := range x.slots {
		if slot.next != 0 {
			at := x.start(slot.key)
			for slots[at&mask].next != 0 {
				at++
			}
			slots[at&mask] = slot
		}
	}
	x.slots = slots
}
