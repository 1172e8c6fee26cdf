package states

import (
	"cmp"
	"encoding/binary"
	"slices"

	"resdom/gosrc/internal/engine"
	"resdom/gosrc/internal/kernel/automaton"
	"resdom/gosrc/internal/model"
)

// Memory, and the work of making and then writing each.
const (
	stateBytes, transitionBytes = 40, 8
	stateWork, transitionWork   = 900, 500
)

// transitions is what becomes of each two states that agree on the variables that they share.
type transitions struct {
	spread  [2][]uint64 // by state: its values, among the join's variables
	sorted  [2][]int32  // the states, by their shared values
	shared  uint64
	targets []int32 // for each left state in that order, and each right one: a state, or ^slot, or a relation after the slots
}

// bit returns a variable's place in a joined value.
func (j *join) bit(v int32) (place int, present bool) { return slices.BinarySearch(j.variables, v) }

func (j *join) holds(l model.Lit, values uint64) bool {
	place, _ := j.bit(l.Variable())
	return values>>place&1 == 1 == l.Positive()
}

// align sorts both operands' states by their shared values.
func (j *join) align() {
	var masks [2]uint64
	for side, t := range j.in {
		j.spread[side] = make([]uint64, t.size())
		for from, v := range t.variables {
			place, _ := j.bit(v)
			masks[side] |= 1 << place
			for state, values := range t.values {
				j.spread[side][state] |= values >> from & 1 << place
			}
		}
	}
	j.shared = masks[0] & masks[1]
	for side, spread := range j.spread {
		j.sorted[side] = model.Indices(len(spread))
		slices.SortStableFunc(j.sorted[side], func(a, b int32) int { return cmp.Compare(spread[a]&j.shared, spread[b]&j.shared) })
	}
}

// added returns what a slot's terms add to its count.
func (j *join) added(s *slot, values uint64) (sum int32) {
	for _, term := range s.terms {
		sum += term.Coefficient * int32(model.Bit(j.holds(term.Lit, values)))
	}
	return sum
}

// price returns the literal that makes the forgotten variable cost more than its least, and how much.
func (j *join) price() (model.Lit, int64) {
	if j.forgets < 0 {
		return 0, 0
	}
	cost := j.model.Costs[j.forgets]
	return model.Is(j.forgets, cost > 0), max(cost, -cost)
}

// advance appends the classes that two states lead to, or returns what they break.
func (j *join) advance(t *engine.Task, from [2]int32, values uint64, key []byte) (_ []byte, broken int) {
	for i := range j.slots {
		s, gate := &j.slots[i], automaton.Undecided
		if place, present := j.bit(s.counter.row.Gate); present && s.counter.row.Gated() {
			gate = automaton.Gate(values >> place & 1)
		}
		sum := j.added(s, values)
		for side, at := range s.in {
			if at >= 0 {
				sum += j.in[side].counters[at].classes[j.in[side].class(from[side], at)].sum
			}
		}
		if id := s.counter.classOf(t, reading{gate: gate, sum: sum}); id == dead {
			return key, i
		} else if !s.closes {
			key = binary.LittleEndian.AppendUint16(key, id)
		}
	}
	for i, index := range j.relations {
		relation := &j.model.Relations[index]
		t.Spend(float64(20 * len(relation.Accepted)))
		if !slices.ContainsFunc(relation.Accepted, func(accepted []bool) bool {
			for at, v := range relation.Scope {
				if !j.holds(model.Is(v, accepted[at]), values) {
					return false
				}
			}
			return true
		}) {
			return key, len(j.slots) + i
		}
	}
	return key, -1
}

// fill makes the join's table.
func (j *join) fill(t *engine.Task) *table {
	t.Spend(float64(3000 + 100*(j.in[0].size()+j.in[1].size())))
	j.align()
	out, index, rights := j.out, map[string]int32{}, j.sorted[1]
	dear, price := j.price()
	each := int64(stateBytes + 2*len(out.counters))
	var key []byte
	for _, left := range j.sorted[0] {
		for len(rights) > 0 && j.spread[1][rights[0]]&j.shared < j.spread[0][left]&j.shared {
			rights = rights[1:]
		}
		before, known := len(j.targets), out.size()
		for i := 0; i < len(rights) && (j.spread[1][rights[i]]^j.spread[0][left])&j.shared == 0; i++ {
			from, values := [2]int32{left, rights[i]}, j.spread[0][left]|j.spread[1][rights[i]]
			kept, cost := values, j.in[0].costs[from[0]]+j.in[1].costs[from[1]]
			if place, present := j.bit(j.forgets); present {
				kept, cost = values&(1<<place-1)|values>>place>>1<<place, cost+price*int64(model.Bit(j.holds(dear, values)))
			}
			var broken int
			key, broken = j.advance(t, from, values, binary.LittleEndian.AppendUint64(key[:0], kept))
			if broken >= 0 {
				j.targets = append(j.targets, ^int32(broken))
				continue
			}
			state, seen := index[string(key)]
			if !seen {
				state = int32(out.size())
				index[string(key)] = state
				out.values, out.costs, out.origins = append(out.values, kept), append(out.costs, cost), append(out.origins, from)
				for at := 8; at < len(key); at += 2 {
					out.classes = append(out.classes, binary.LittleEndian.Uint16(key[at:]))
				}
			} else if cost < out.costs[state] {
				out.costs[state], out.origins[state] = cost, from
			}
			j.targets = append(j.targets, state)
		}
		made, steps := out.size()-known, len(j.targets)-before
		t.Memory.Reserve(3*each*int64(made) + transitionBytes*int64(steps)) // with the index
		t.Spend(float64(stateWork*made + (transitionWork+30*len(j.slots))*steps))
	}
	t.Memory.Release(2 * each * int64(out.size()))
	j.prune(t, index)
	t.States = max(t.States, int64(out.size()))
	return out
}

// prune drops each state that implies another: one that costs no more, and has a more useful count. Its transitions go there.
func (j *join) prune(t *engine.Task, index map[string]int32) {
	out, width := j.out, len(j.out.counters)
	heirs := model.Indices(out.size())
	var key []byte
	for at, c := range out.counters {
		better := c.better(t)
		for state := range int32(out.size()) {
			others := better[out.class(state, at)]
			if len(others) == 0 || heirs[state] != state {
				continue
			}
			key = binary.LittleEndian.AppendUint64(key[:0], out.values[state])
			for i := range width {
				key = binary.LittleEndian.AppendUint16(key, out.class(state, i))
			}
			for _, id := range others {
				binary.LittleEndian.PutUint16(key[8+2*at:], id)
				if other, exists := index[string(key)]; exists && out.costs[other] <= out.costs[state] {
					heirs[state] = other
					break
				}
			}
			t.Spend(float64(60 * len(others)))
		}
	}
	places, kept := make([]int32, len(heirs)), 0
	for state, heir := range heirs {
		if int(heir) == state {
			out.values[kept], out.costs[kept], out.origins[kept] = out.values[state], out.costs[state], out.origins[state]
			copy(out.classes[kept*width:], out.classes[state*width:(state+1)*width])
			places[state] = int32(kept)
			kept++
		}
	}
	out.values, out.costs, out.origins, out.classes = out.values[:kept], out.costs[:kept], out.origins[:kept], out.classes[:kept*width]
	for i, state := range j.targets {
		if state < 0 {
			continue
		}
		for heirs[state] != state {
			state = heirs[state]
		}
		j.targets[i] = places[state]
	}
}
