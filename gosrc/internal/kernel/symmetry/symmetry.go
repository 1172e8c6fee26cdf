// Package symmetry finds a model's automorphisms: the permutations of its variables that keep its costs and its rows.
//
// It follows McKay, "Practical Graph Isomorphism" (1981). Colour refinement tells vertices apart by their neighbours.
// Where it cannot, one variable gets a colour of its own, and so on until all differ. That is the first path. Any other
// path that refines in the same way orders the variables differently, and the two orders may be an automorphism.
//
// Everything here may unwind through package budget.
package symmetry

import (
	"math/big"
	"slices"

	"resdom/gosrc/internal/budget"
	"resdom/gosrc/internal/model"
	"resdom/gosrc/internal/sets"
)

// Group is some automorphisms, and all their products.
type Group struct {
	Generators [][]int32 // each variable's image; checked against the rows
	Complete   bool      // there are no others
	Order      *big.Int  // if Complete, and otherwise a lower bound
}

// Orbits returns the classes of n variables that some permutations lead between, by their least members. Each is
// ascending.
func Orbits(n int, generators [][]int32) (orbits [][]int32) {
	forest := sets.NewForest(n)
	for _, generator := range generators {
		for v, image := range generator {
			forest.Unite(int32(v), image)
		}
	}
	numbers := make([]int, n) // one more than the orbit of each root
	for v := range int32(n) {
		root := forest.Root(v)
		if numbers[root] == 0 {
			orbits = append(orbits, nil)
			numbers[root] = len(orbits)
		}
		orbits[numbers[root]-1] = append(orbits[numbers[root]-1], v)
	}
	return orbits
}

// level is one step of the first path.
type level struct {
	cell, variable int32
	splits         int      // before the step
	steps          []uint64 // of its refinement
}

// firstPath is how a partition has become discrete.
type firstPath struct {
	levels []level
	leaf   []int32 // the variables in the order that it ends with
}

// Finder answers one question after another about a model. It is not safe for concurrent use.
type Finder struct {
	*partition // nil if the model has relations or a global constraint
	model      *model.Model
	verifier   *verifier // made on first use
	memory     *budget.Budget
	spend      func(work float64)
}

// NewFinder returns a finder that tells spend of its work. It finds no automorphism of a model with relations or a
// global constraint.
func NewFinder(m *model.Model, memory *budget.Budget, spend func(work float64)) *Finder {
	f := &Finder{model: m, memory: memory, spend: spend}
	if len(m.Relations) == 0 && m.Global() == model.Local {
		f.partition = newPartition(newGraph(m, memory), memory)
		f.work = 10 * float64(len(f.arcs))
		f.refine(f.report)
	}
	return f
}

// report tells of the work so far, and accepts any step.
func (f *Finder) report(uint64) bool {
	f.spend(f.work)
	f.work = 0
	return true
}

// search is the work on one question.
type search struct {
	*Finder
	firstPath
	workLeft float64
	found    func(permutation []int32) bool // is shown each automorphism, and reports whether it will do
}

// Find seeks a model's automorphisms for about this much work.
func Find(m *model.Model, work float64, memory *budget.Budget, spend func(work float64)) Group {
	return NewFinder(m, memory, spend).Stabiliser(nil, work)
}

// Stabiliser seeks the automorphisms that take a set of variables to itself, for about this much work.
func (f *Finder) Stabiliser(set []int32, work float64) Group { return f.keeping(work, set) }

// keeping is Stabiliser for each of several sets at once.
func (f *Finder) keeping(work float64, kept ...[]int32) Group {
	group := Group{Order: big.NewInt(1)}
	if f.partition == nil {
		return group
	}
	defer f.undo(len(f.splits))
	for _, set := range kept {
		f.distinguish(set)
	}
	s, orbits := &search{Finder: f, workLeft: work}, sets.NewForest(int(f.variables))
	s.found = func(permutation []int32) bool {
		f.memory.Reserve(4 * int64(len(permutation)))
		group.Generators = append(group.Generators, permutation)
		for v, image := range permutation {
			orbits.Unite(int32(v), image)
		}
		return true
	}
	s.followFirstPath()
	// From the last level up, so that the generators so far fix all earlier levels' variables.
	for depth := len(s.levels) - 1; depth >= 0 && s.mayGoOn(); depth-- {
		s.undo(s.levels[depth].splits)
		group.Order.Mul(group.Order, big.NewInt(s.completeOrbit(depth, orbits)))
	}
	group.Complete = s.mayGoOn()
	return group
}

func (s *search) mayGoOn() bool {
	s.workLeft -= s.work
	s.report(0)
	return s.workLeft >= 0
}

func (s *search) followFirstPath() {
	for cell := s.target(); cell >= 0 && s.mayGoOn(); cell = s.target() {
		next := level{cell: cell, variable: s.order[cell], splits: len(s.splits)}
		s.individualise(next.variable)
		s.refine(func(step uint64) bool {
			next.steps = append(next.steps, step)
			return true
		})
		s.memory.Reserve(16 * int64(len(next.steps)))
		s.levels = append(s.levels, next)
	}
	s.leaf = slices.Clone(s.order[:s.variables])
}

// completeOrbit finds generators that take a level's variable wherever it can go, and returns how many places that is.
func (s *search) completeOrbit(depth int, orbits sets.Forest) (size int64) {
	own := s.levels[depth].variable
	candidates := s.candidates(depth)
	unreachable := map[int32]bool{} // roots of orbits
	for _, v := range candidates {
		root := orbits.Root(v)
		if root != orbits.Root(own) && !unreachable[root] && !s.descend(depth, v) {
			unreachable[root] = true
		}
	}
	for _, v := range candidates {
		size += int64(model.Bit(orbits.Root(v) == orbits.Root(own)))
	}
	return size
}

// candidates returns the variables that may take the place of a level's. That one comes first if it is among them, so
// that a generator moves little.
func (s *search) candidates(depth int) []int32 {
	at := &s.levels[depth]
	members := slices.Clone(s.order[at.cell:s.end[at.cell]])
	s.work += float64(10 * len(members))
	if s.cell[at.variable] == at.cell {
		members[0], members[s.place[at.variable]-at.cell] = at.variable, members[0]
	}
	return members
}

// descend puts a variable in the place of a level's, and reports whether some path from there gives an automorphism.
func (s *search) descend(depth int, v int32) (found bool) {
	const deepest = 10_000 // which keeps the stack small
	if depth >= deepest {
		s.workLeft = -1
	}
	if !s.mayGoOn() {
		return false
	}
	defer s.undo(len(s.splits))
	s.individualise(v)
	return s.refinesAs(s.levels[depth].steps) && s.complete(depth+1)
}

// complete reports whether some path from a level on gives an automorphism that will do.
func (s *search) complete(depth int) bool {
	if depth == len(s.levels) {
		return s.tryLeaf()
	}
	next := s.levels[depth].cell
	if isCell := s.cell[s.order[next]] == next; !isCell || s.size(next) == 1 { // only if two hashes collide
		return false
	}
	return slices.ContainsFunc(s.candidates(depth), func(u int32) bool { return s.descend(depth, u) })
}

func (s *search) refinesAs(steps []uint64) bool {
	finished := s.refine(func(step uint64) bool {
		if len(steps) == 0 || steps[0] != step {
			return false
		}
		steps = steps[1:]
		return true
	})
	return finished && len(steps) == 0
}

// tryLeaf tries the permutation from the first path's order to the present one.
func (s *search) tryLeaf() bool {
	if s.verifier == nil {
		s.verifier = newVerifier(s.model)
	}
	permutation := make([]int32, s.variables)
	for place, v := range s.leaf {
		permutation[v] = s.order[place]
	}
	s.work += float64(10*len(s.arcs) + 5*len(permutation))
	return s.verifier.keeps(permutation) && s.found(permutation)
}
