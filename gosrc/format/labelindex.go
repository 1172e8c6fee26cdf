package format

import (
	"encoding/binary"
	"hash/maphash"
)

// labelIndex finds a label's vertex. It is a hash table that holds
// short labels in place, so that most look-ups touch memory once.
type labelIndex struct {
	seed  maphash.Seed
	slots []labelSlot // a power of two, at most half of them in use
}

type labelSlot struct {
	key    uint64 // a label of up to eight bytes, or else its hash
	length int32
	next   int32 // the vertex plus one, or 0 in a free slot
}

// slot returns the slot that has a label, or the free one where it belongs.
func (x *labelIndex) slot(labels Labels, label []byte) (_ *labelSlot, key uint64) {
	var short [8]byte
	if len(label) <= len(short) {
		copy(short[:], label)
		key = binary.LittleEndian.Uint64(short[:])
	} else {
		key = maphash.Bytes(x.seed, label)
	}
	for at := maphash.Comparable(x.seed, key); ; at++ {
		slot := &x.slots[at&uint64(len(x.slots)-1)]
		if slot.next == 0 || slot.key == key && int(slot.length) == len(label) && (len(label) <= len(short) || labels[slot.next-1] == string(label)) {
			return slot, key
		}
	}
}

func (x *labelIndex) grow() {
	slots := make([]labelSlot, 2*len(x.slots))
	mask := uint64(len(slots) - 1)
	for _, slot := range x.slots {
		if slot.next != 0 {
			at := maphash.Comparable(x.seed, slot.key)
			for slots[at&mask].next != 0 {
				at++
			}
			slots[at&mask] = slot
		}
	}
	x.slots = slots
}

// forget follows the removal of count labels, from vertex first on.
func (x *labelIndex) forget(first, count int32) {
	for i := range x.slots {
		switch slot := &x.slots[i]; {
		case slot.next > first+count:
			slot.next -= count
		case slot.next > first:
			slot.length = -1 // still in use, but equal to no label
		}
	}
}
