package frontier

import (
	"bytes"
	"encoding/binary"
	"slices"

	"resdom/gosrc/internal/kernel/automaton"
	"resdom/gosrc/internal/model"
)

// A state is bytes: the size so far, whether the selection is complete, a number for each slot, and then the
// components. Each of those is the set of the frontier's places that are next to it, and they are sorted.
const (
	sizeAt, completeAt, slotsAt = 0, 4, 5
	slotBytes                   = 4
)

// A row's number is twice its sum so far plus its gate, or safe. It is 0 while the slot is not in use.
const safe = ^uint32(0)

// machine makes the steps.
type machine struct {
	*plan
	model    *model.Model
	rows     []*automaton.Row
	bySize   bool
	prefixes []prefixes
	next     []byte
	room     []byte
	parts    [][]byte
}

func (m *machine) fixedBytes() int { return slotsAt + slotBytes*m.slots }

// advance returns the state after a step, until the next call, or nil if no solution is left.
func (m *machine) advance(state string, s *step, selected bool) []byte {
	order := binary.LittleEndian
	m.next = append(m.next[:0], state[:m.fixedBytes()]...)
	if m.bySize && selected && s.variable >= 0 {
		order.PutUint32(m.next[sizeAt:], order.Uint32(m.next[sizeAt:])+1)
	}
	for kind, touches := range [2][]touch{s.rows, s.relations} {
		for _, t := range touches {
			slot := m.next[slotsAt+slotBytes*t.slot:]
			number, ok := order.Uint32(slot), true
			if kind == 1 {
				number, ok = m.prefixes[t.constraint].after(&m.model.Relations[t.constraint], number, t.coefficient, selected)
			} else if number != safe {
				number, ok = count(m.rows[t.constraint], number, t, selected)
			}
			if !ok {
				return nil
			}
			order.PutUint32(slot, number*uint32(model.Bit(!t.last)))
		}
	}
	if s.place == noNode {
		m.next = append(m.next, state[m.fixedBytes():]...)
	} else if !m.connect(state[m.fixedBytes():], s, selected) {
		return nil
	}
	return m.next
}

// count returns a row's number after a step, and whether the row can still hold.
func count(row *automaton.Row, number uint32, t touch, selected bool) (uint32, bool) {
	sum, gateBit := int(number>>1), number&1
	if t.coefficient == 0 {
		gateBit = uint32(model.Bit(selected))
	} else if selected == (t.coefficient > 0) {
		sum += int(max(t.coefficient, -t.coefficient))
	}
	gate := automaton.Gate(gateBit)
	if t.gateAhead {
		gate = automaton.Undecided
	}
	if row.Sure(gate, sum, int(t.left)) {
		return safe, true
	}
	return uint32(row.Normal(gate, sum))<<1 | gateBit, row.Live(gate, sum, int(t.left))
}

// connect appends the components after a node's step, and reports whether they can still become one.
func (m *machine) connect(components string, s *step, selected bool) bool {
	if selected && m.next[completeAt] == 1 {
		return false
	}
	stride := m.places/8 + 1
	m.room, m.parts = append(append(m.room[:0], components...), make([]byte, stride)...), m.parts[:0]
	merged := m.room[len(components):]
	for part := range slices.Chunk(m.room[:len(components)], stride) {
		touches := s.place >= 0 && part[s.place/8]>>(s.place%8)&1 != 0
		if touches {
			part[s.place/8] ^= 1 << (s.place % 8)
		}
		if !touches || !selected {
			m.parts = append(m.parts, part)
			continue
		}
		for i, places := range part {
			merged[i] |= places
		}
	}
	if selected {
		for _, place := range s.ahead {
			merged[place/8] |= 1 << (place % 8)
		}
		m.parts = append(m.parts, merged)
	}
	slices.SortFunc(m.parts, bytes.Compare)
	if len(m.parts) > 0 && slices.Max(m.parts[0]) == 0 { // nothing can join it any more
		m.next[completeAt] = 1
		return len(m.parts) == 1
	}
	for i, part := range m.parts {
		if i < 2 || !bytes.Equal(part, m.parts[i-2]) { // a third of a kind fares as the other two do
			m.next = append(m.next, part...)
		}
	}
	return true
}
