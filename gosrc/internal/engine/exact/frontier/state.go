package frontier

import (
	"bytes"
	"encoding/binary"
	"slices"

	"resdom/gosrc/internal/budget"
	"resdom/gosrc/internal/kernel/automaton"
	"resdom/gosrc/internal/model"
)

// A state is bytes: the size so far, whether the selection is complete, a number for each slot, and then the
// components. Each of those is the set of the frontier's places that are next to it, and they are sorted.
const (
	sizeAt, completeAt, slotsAt = 0, 4, 5
	slotBytes                   = 4
)

// A row's number is twice its sum so far plus its gate, or safe once it holds whatever comes.
// A slot that is not in use has the number 0.
const safe = ^uint32(0)

// machine makes the steps.
type machine struct {
	*plan
	model    *model.Model
	bySize   bool // states record their size
	rows     []*automaton.Row
	prefixes []prefixes // for each relation

	// Scratch.
	next, room []byte
	parts      [][]byte
}

func newMachine(p *plan, m *model.Model, bySize bool, memory *budget.Budget) *machine {
	return &machine{
		plan:     p,
		model:    m,
		bySize:   bySize,
		rows:     automaton.Rows(m, memory),
		prefixes: make([]prefixes, len(m.Relations)),
	}
}

// start returns the state before the first step.
func (m *machine) start() string { return string(make([]byte, m.fixedBytes())) }

func sizeOf(state string) int {
	return int(binary.LittleEndian.Uint32([]byte(state[sizeAt:completeAt])))
}

func (m *machine) fixedBytes() int { return slotsAt + slotBytes*m.slots }

// advance returns the state after a step, until the next call, or nil if no solution is left.
func (m *machine) advance(state string, s *step, selected bool) []byte {
	order := binary.LittleEndian
	m.next = append(m.next[:0], state[:m.fixedBytes()]...)
	if m.bySize && selected && s.variable != model.In {
		order.PutUint32(m.next[sizeAt:], order.Uint32(m.next[sizeAt:])+1)
	}
	for _, t := range s.rows {
		number, live := m.number(t), true
		if number != safe {
			number, live = count(m.rows[t.constraint], number, t, selected)
		}
		if !live {
			return nil
		}
		m.setNumber(t, number)
	}
	for _, t := range s.relations {
		relation := &m.model.Relations[t.constraint]
		number, live := m.prefixes[t.constraint].after(relation, m.number(t), t.coefficient, selected)
		if !live {
			return nil
		}
		m.setNumber(t, number)
	}
	if s.place == noNode {
		m.next = append(m.next, state[m.fixedBytes():]...)
	} else if !m.connect(state[m.fixedBytes():], s, selected) {
		return nil
	}
	return m.next
}

func (m *machine) number(t touch) uint32 {
	return binary.LittleEndian.Uint32(m.next[slotsAt+slotBytes*t.slot:])
}

// setNumber clears the slot after a constraint's last step, so that states which differ only there become one.
func (m *machine) setNumber(t touch, number uint32) {
	if t.last {
		number = 0
	}
	binary.LittleEndian.PutUint32(m.next[slotsAt+slotBytes*t.slot:], number)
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
	m.room = append(m.room[:0], components...)
	m.room = append(m.room, make([]byte, stride)...)
	m.parts = m.parts[:0]
	merged := m.room[len(components):] // the node's component, with all those that are next to it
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
	if len(m.parts) > 0 && slices.Max(m.parts[0]) == 0 { // nothing can join it any more, so it must be the only one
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
