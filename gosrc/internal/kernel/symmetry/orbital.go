package symmetry

import (
	"encoding/binary"
	"math"
	"slices"

	"resdom/gosrc/internal/budget"
	"resdom/gosrc/internal/model"
)

// A search that branches on "this variable is taken, or else it is not" can use symmetry by one rule (Ostrowski,
// Linderoth, Rossi and Smriglio, 2011). Take the automorphisms that keep the set of variables that the branches have
// taken. If a variable cannot be taken, for whatever reason, then neither need any other of its orbit be: such a
// solution has an image in an earlier branch. "Taken" may mean selected or unselected, but the same throughout.

// Orbital gives a search the orbits for that rule. It is not safe for concurrent use.
type Orbital struct {
	finder *Finder
	known  map[string]Partition
	key    []byte
	work   float64 // that has not been collected
}

// Partition has the orbit of each variable. It is nil if each is alone in its own.
type Partition [][]int32

// stabiliserWork is the most for one set.
const stabiliserWork = 1e8

// Worthwhile returns the number of a model's automorphisms if a search gains by them, and else 0. It looks for about
// this much work, and says whether more work could find enough. Too many to count in that time are +Inf.
func Worthwhile(m *model.Model, work float64, memory *budget.Budget,
	spend func(work float64)) (order float64, unsure bool) {
	const mostOrbits, mostVariables = 0.7, 1 << 13
	n := float64(m.Variables())
	if n > mostVariables {
		return 0, false
	}
	memory.Borrow(func() {
		f := NewFinder(m, memory, spend)
		if f.partition == nil || float64(f.variableCells()) > mostOrbits*n {
			return
		}
		group := f.Stabiliser(nil, work)
		if len(group.Generators) > 0 && float64(len(Orbits(m.Variables(), group.Generators))) <= mostOrbits*n {
			order = math.Inf(1)
			if group.Complete {
				order, _ = group.Order.Float64()
			}
		}
		unsure = order == 0 && !group.Complete
	})
	return order, unsure
}

func (p *partition) variableCells() (cells int) {
	for cell := int32(0); cell < p.variables; cell = p.end[cell] {
		cells++
	}
	return cells
}

// NewOrbital returns the orbits of a model's sets. Its memory may be shared with other threads.
func NewOrbital(m *model.Model, memory *budget.Budget) *Orbital {
	o := &Orbital{known: map[string]Partition{}}
	o.finder = NewFinder(m, memory, func(work float64) { o.work += work })
	// What a question takes is small and brief, and a shared budget would make it depend on the other threads.
	o.finder.memory = budget.New(memory.Context(), math.MaxInt64)
	memory.Reserve(mostKnownEntries * 30)
	return o
}

// mostKnownEntries is the variables in all the partitions that are remembered.
const mostKnownEntries = 1 << 15

// Under returns the orbits of the automorphisms that keep a set, and the work that it took to find them.
func (o *Orbital) Under(taken []int32) (p Partition, work float64) {
	o.key = o.key[:0]
	for _, v := range slices.Sorted(slices.Values(taken)) {
		o.key = binary.AppendUvarint(o.key, uint64(v))
	}
	p, known := o.known[string(o.key)]
	if !known {
		n := o.finder.model.Variables()
		o.finder.memory.Poll()
		p = NewPartition(n, o.finder.Stabiliser(taken, stabiliserWork).Generators)
		if len(o.known)*n < mostKnownEntries {
			o.known[string(o.key)] = p
		}
	}
	work, o.work = o.work+200, 0
	return p, work
}

// Keeping returns generators of automorphisms that keep each of two sets, and the work that it took to find them.
func (o *Orbital) Keeping(taken, barred []int32) (generators [][]int32, work float64) {
	o.finder.memory.Poll()
	generators = o.finder.keeping(stabiliserWork, taken, barred).Generators
	work, o.work = o.work, 0
	return generators, work
}

// NewPartition returns the orbits of n variables under some permutations.
func NewPartition(n int, generators [][]int32) Partition {
	if len(generators) == 0 {
		return nil
	}
	p := make(Partition, n)
	for _, orbit := range Orbits(n, generators) {
		for _, v := range orbit {
			p[v] = orbit
		}
	}
	return p
}
