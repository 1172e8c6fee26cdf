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
	spread [2][]uint64 // by state: its values, among the join's variables
	sorted [2][]int32  // the states, by their shared values
	shared uint64

	// For each left state in that order, and each right one: their state, or the complement of the constraint that
	// they break. Constraints are numbered with the slots first, and then the relations.
	targets []int32
}

// bit returns a variable's place in a joined value.
func (j *join) bit(v int32) (place int, present bool) { return slices.BinarySearch(j.variables, v) }

func (j *join) holds(l model.Lit, values uint64) bool {
	place, _ := j.bit(l.Variable())
	return (values>>place&1 == 1) == l.Positive()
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
		byShared := func(a, b int32) int { return cmp.Compare(spread[a]&j.shared, spread[b]&j.shared) }
		slices.SortStableFunc(j.sorted[side], byShared)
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
	if j.forgets == none {
		return 0, 0
	}
	cost := j.model.Costs[j.forgets]
	return model.Is(j.forgets, cost > 0), max(cost, -cost)
}

// A state's key is its values, and then the class of each counter.
const valueBytes, classBytes = 8, 2

// advance appends to a key the classes that two states lead to. It returns the constraint that they break, or none.
func (j *join) advance(t *engine.Task, from [2]int32, values uint64, key []byte) (_ []byte, broken int) {
	for i := range j.slots {
		s := &j.slots[i]
		r := reading{gate: automaton.Undecided, sum: j.added(s, values)}
		if place, present := j.bit(s.counter.row.Gate); present && s.counter.row.Gated() {
			r.gate = automaton.Gate(values >> place & 1)
		}
		for side, at := range s.in {
			if at != none { // any sum of a class will do, since all have one future
				r.sum += j.in[side].counters[at].classes[j.in[side].class(from[side], at)].sum
			}
		}
		id := s.counter.classOf(t, r)
		if id == dead {
			return key, i
		}
		if !s.closes {
			key = binary.LittleEndian.AppendUint16(key, id)
		}
	}
	for i, index := range j.relations {
		relation := &j.model.Relations[index]
		t.Spend(float64(20 * len(relation.Accepted)))
		agrees := func(selection []bool) bool { return j.agrees(relation.Scope, selection, values) }
		if !slices.ContainsFunc(relation.Accepted, agrees) {
			return key, len(j.slots) + i
		}
	}
	return key, none
}

// agrees reports whether joined values give some variables this selection.
func (j *join) agrees(variables []int32, selection []bool, values uint64) bool {
	for at, v := range variables {
		if !j.holds(model.Is(v, selection[at]), values) {
			return false
		}
	}
	return true
}

// filler fills one join's table.
type filler struct {
	*join
	task  *engine.Task
	index map[string]int32 // of the states, by key
	key   []byte           // scratch
}

// fill makes the join's table.
func (j *join) fill(t *engine.Task) *table {
	t.Spend(float64(3000 + 100*(j.in[0].size()+j.in[1].size())))
	j.align()
	f := &filler{join: j, task: t, index: map[string]int32{}}
	out, rights := j.out, j.sorted[1]
	bytesEach := int64(stateBytes + classBytes*len(out.counters))
	for _, left := range j.sorted[0] {
		shared := j.spread[0][left] & j.shared
		for len(rights) > 0 && j.spread[1][rights[0]]&j.shared < shared {
			rights = rights[1:]
		}
		known, steps := out.size(), 0
		for ; steps < len(rights) && j.spread[1][rights[steps]]&j.shared == shared; steps++ {
			j.targets = append(j.targets, f.meet([2]int32{left, rights[steps]}))
		}
		made := out.size() - known
		t.Memory.Reserve(3*bytesEach*int64(made) + transitionBytes*int64(steps)) // with the index
		t.Spend(float64(stateWork*made + (transitionWork+30*len(j.slots))*steps))
	}
	t.Memory.Release(2 * bytesEach * int64(out.size()))
	j.keepOnly(f.heirs())
	t.States = max(t.States, int64(out.size()))
	return out
}

// meet returns the target of two states that agree, and enters it in the table.
func (f *filler) meet(from [2]int32) int32 {
	values := f.spread[0][from[0]] | f.spread[1][from[1]]
	cost := f.in[0].costs[from[0]] + f.in[1].costs[from[1]]
	kept := values
	if place, present := f.bit(f.forgets); present {
		kept = values&(1<<place-1) | values>>place>>1<<place // without that bit
		if dear, price := f.price(); f.holds(dear, values) {
			cost += price
		}
	}
	key, broken := f.advance(f.task, from, values, binary.LittleEndian.AppendUint64(f.key[:0], kept))
	f.key = key
	if broken != none {
		return ^int32(broken)
	}
	out := f.out
	if state, seen := f.index[string(key)]; seen {
		if cost < out.costs[state] {
			out.costs[state], out.origins[state] = cost, from
		}
		return state
	}
	state := int32(out.size())
	f.index[string(key)] = state
	out.values = append(out.values, kept)
	out.costs = append(out.costs, cost)
	out.origins = append(out.origins, from)
	for at := valueBytes; at < len(key); at += classBytes {
		out.classes = append(out.classes, binary.LittleEndian.Uint16(key[at:]))
	}
	return state
}

// heirs returns for each state one that it implies, or else itself. The heir costs no more, and differs only in one
// count, which is more useful. Counts only get better along a chain of heirs, so every chain ends.
func (f *filler) heirs() []int32 {
	out, key := f.out, f.key
	heirs := model.Indices(out.size())
	for at, c := range out.counters {
		better := c.better(f.task)
		for state := range int32(out.size()) {
			others := better[out.class(state, at)]
			if len(others) == 0 || heirs[state] != state {
				continue
			}
			key = binary.LittleEndian.AppendUint64(key[:0], out.values[state])
			for i := range out.counters {
				key = binary.LittleEndian.AppendUint16(key, out.class(state, i))
			}
			for _, id := range others {
				binary.LittleEndian.PutUint16(key[valueBytes+classBytes*at:], id)
				if other, exists := f.index[string(key)]; exists && out.costs[other] <= out.costs[state] {
					heirs[state] = other
					break
				}
			}
			f.task.Spend(float64(60 * len(others)))
		}
	}
	return heirs
}

// keepOnly drops the states that are not their own heirs, and sends their transitions to those.
func (j *join) keepOnly(heirs []int32) {
	out, width := j.out, len(j.out.counters)
	places, kept := make([]int32, len(heirs)), 0
	for state, heir := range heirs {
		if int(heir) != state {
			continue
		}
		out.values[kept] = out.values[state]
		out.costs[kept] = out.costs[state]
		out.origins[kept] = out.origins[state]
		copy(out.classes[kept*width:], out.classes[state*width:(state+1)*width])
		places[state] = int32(kept)
		kept++
	}
	out.values = out.values[:kept]
	out.costs = out.costs[:kept]
	out.origins = out.origins[:kept]
	out.classes = out.classes[:kept*width]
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
