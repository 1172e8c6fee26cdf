package dp

import (
	"slices"

	"resdom/gosrc/internal/budget"
	"resdom/gosrc/internal/parallel"
	"resdom/gosrc/internal/value"
)

// When optimising, a state can go if another costs no more and every way to
// finish it also finishes the other. If optimal solutions are counted, the other
// must cost less. The other may differ in a count, or in a selection that cannot
// harm any neighbour: selecting in a covering problem, unselecting in a packing one.

const (
	regrowth      = 2.5 // by which a table must have grown since the last pass
	leastPruned   = 48  // states
	costlyPartner = 100 // states of the other operand at which pruning always pays
)

// prunedPower is about the power of its possible states that a pruned table has.
const prunedPower = 0.75

// prunes reports whether states that others dominate may be dropped. Residue classes have none.
func (m *Model) prunes(kind value.Kind) bool {
	return m.modulus == 0 && !kind.BySize && (kind.MaxCost > 0 || kind.Count == value.Uncounted)
}

// pruning spaces out the passes along a chain of joins, since one costs several joins.
type pruning struct {
	left int32 // states after the last pass
	wait uint8 // joins until the next may come
	idle uint8 // passes in a row that removed little
	rest uint8 // joins until the next pass against the ceiling
}

// upgrade is a change of one digit that keeps every future open.
type upgrade struct {
	from, to uint64
	extra    int64 // what it adds to the price that the table has yet to pay
}

// pruner is one pass over a table.
type pruner struct {
	entries
	costs  []int64
	margin int64 // by which another state must be cheaper
}

// prune returns t without dominated states, if it is time to look for them.
func (w *worker) prune(n int32, t table) table {
	costly := w.plan.nodes[n].costly
	if t.values.Len() < leastPruned {
		return t
	}
	t.wait = max(t.wait, 1) - 1
	if !costly && (t.wait > 0 || t.occupied() < regrowth*float64(t.left)) {
		return t
	}
	slots := w.plan.slotsOf(n)
	upgrades := make([][]upgrade, len(slots))
	strides := []uint64{1}
	for i, s := range slots {
		upgrades[i] = w.upgrades(s)
		strides = append(strides, strides[i]*w.plan.alphabet(s).radix())
	}
	if !slices.ContainsFunc(upgrades, func(u []upgrade) bool { return u != nil }) {
		return t
	}
	p := pruner{entries: w.entries(&t)}
	defer p.free(w.Memory)
	if len(p.keys) == 0 {
		return t
	}
	p.costs = budget.Alloc[int64](w.Memory, len(p.keys))
	defer budget.Free(w.Memory, p.costs)
	for i := range p.costs {
		cell, _ := t.values.Cell(int(p.place(i)), 0)
		p.costs[i] = int64(cell.Cost)
	}
	if w.Kind.Count != value.Uncounted {
		p.margin = 1
	}
	w.spend(float64(len(p.keys)) * float64(10+6*len(slots)))
	threads := min(w.threads, 1+len(p.keys)/4096)
	dropped := budget.Zeroed[uint8](w.Memory, threads*len(p.keys)) // a row for each thread
	defer budget.Free(w.Memory, dropped)
	// A state may go for one that goes too, since no chain of ever better states returns to its start.
	parallel.For(threads, len(slots)+1, func(thread, i int) {
		w.Memory.Poll()
		row := dropped[thread*len(p.keys):][:len(p.keys)]
		switch {
		case i < len(slots) && upgrades[i] != nil:
			p.dropByNeighbour(row, strides[i], w.plan.alphabet(slots[i]).radix(), upgrades[i])
		case i == len(slots) && costly: // it finds little that single digits do not, so it pays only here
			p.dropByBound(row, w, slots, upgrades)
		}
	})
	for at := len(p.keys); at < len(dropped); at += len(p.keys) {
		for i, flag := range dropped[at:][:len(p.keys)] {
			dropped[i] |= flag
		}
	}
	result := w.keep(&p.entries, dropped[:len(p.keys)])
	result.pruning = pruning{left: int32(len(result.keys)), rest: t.rest}
	removedLittle := 4*len(result.keys) > 3*len(p.keys)
	// A table that will be dense anyway gains nothing from having fewer states.
	stillDense := float64(len(result.keys)) > denseShare(t.values)*float64(strides[len(slots)])
	if removedLittle || stillDense {
		result.idle = min(t.idle+1, 6)
		result.wait = 1 << result.idle
	}
	t.free(w.Memory)
	return result
}

func (w *worker) cost(site int32, selected uint8) int64 {
	return int64(w.Kind.Project(w.Prices[site][selected]).Cost)
}

// upgrades returns the changes of a slot's digit that no future can regret.
func (w *worker) upgrades(s slot) (upgrades []upgrade) {
	a := w.plan.alphabet(s)
	for at, covers := range a.covers {
		to, from := at/len(a.letters), at%len(a.letters)
		now, was := a.letters[to].selected, a.letters[from].selected
		if !covers || now != was && !w.plan.model.isHarmless(s.site, now) {
			continue
		}
		u := upgrade{from: uint64(from), to: uint64(to)}
		if now != was && !s.owned {
			u.extra = w.cost(s.site, now) - w.cost(s.site, was)
		}
		upgrades = append(upgrades, u)
	}
	return upgrades
}

// dropByNeighbour compares states that differ in one digit. Among the keys that
// agree above it, those with each digit are a sorted run, so it merges the runs.
func (p *pruner) dropByNeighbour(dropped []uint8, stride, radix uint64, upgrades []upgrade) {
	keys, costs := p.keys, p.costs
	var starts [mostOrdered + 1]int
	for next := 0; next < len(keys); {
		limit := keys[next] - keys[next]%(stride*radix)
		if next+1 == len(keys) || keys[next+1]-limit >= stride*radix {
			next++ // it is alone
			continue
		}
		for digit := range radix {
			starts[digit], limit = next, limit+stride
			for next < len(keys) && keys[next] < limit {
				next++
			}
		}
		starts[radix] = next
		for _, u := range upgrades {
			shift := (u.to - u.from) * stride
			margin := u.extra + p.margin
			i, endI := starts[u.from], starts[u.from+1]
			j, endJ := starts[u.to], starts[u.to+1]
			for i < endI && j < endJ { // without branches, which could not be predicted
				mine, other := keys[i]+shift, keys[j]
				dropped[i] |= flag(mine == other) & flag(costs[j]+margin <= costs[i])
				i, j = i+int(flag(mine <= other)), j+int(flag(other <= mine))
			}
		}
	}
}

// flag returns 1 for true, and 0 for false.
func flag(condition bool) uint8 {
	if condition {
		return 1
	}
	return 0
}

// keep returns the entries that are not dropped, as a sparse table.
func (w *worker) keep(e *entries, dropped []uint8) table {
	places := budget.Alloc[int32](w.Memory, len(dropped))[:0]
	defer budget.Free(w.Memory, places)
	for i, flag := range dropped {
		if flag == 0 {
			places = append(places, int32(i))
		}
	}
	t := table{keys: budget.Alloc[uint64](w.Memory, len(places)), values: w.zeros(e.values, w.one, len(places), 1)}
	w.copyValues(t.values, e.values, len(places), func(k int) (to, from int32) {
		t.keys[k] = e.keys[places[k]]
		return int32(k), e.place(int(places[k]))
	})
	t.values.Finish()
	return t
}
