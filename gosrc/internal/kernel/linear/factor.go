package linear

import (
	"cmp"
	"math"
	"slices"

	"resdom/gosrc/instance"
	"resdom/gosrc/internal/budget"
	"resdom/gosrc/internal/sets"
)

// Factoring is a module as a product of factors that share no variable. It serves the search for the lightest member:
// the one whose entries have the least sum.
type Factoring struct {
	Factors []*Factor // the quickest to enumerate first
	Member  []uint8   // the lightest that is known
	Decided int       // variables that are the same in all members

	module  *Module
	source  *generatorSource
	fixed   int64   // the sum of the decided variables
	owner   []int32 // for each variable, a generator that changes it, or -1
	steps   []uint8 // a variable's values differ by multiples of its step, which divides the modulus
	classes classes
	// position is where each class is in its factor's rows.
	position []int32
}

// Factor is generators, with all the variables that they change.
type Factor struct {
	Variables []int32
	Sum       int64 // of those in the factoring's Member
	Bound     int64 // they have no less in any member

	*enumerator
	whole              *Factoring
	generators, orders []int
}

// Solved reports whether no member is lighter on the factor's variables.
func (f *Factor) Solved() bool { return f.Bound >= f.Sum }

// Bound returns a sum that no member is below.
func (f *Factoring) Bound() int64 {
	bound := f.fixed
	for _, factor := range f.Factors {
		bound += factor.Bound
	}
	return bound
}

// floor returns the least value that a variable has in any member.
func (f *Factoring) floor(v int32) uint8 { return f.module.Origin[v] % f.steps[v] }

// Factor groups the generators that change a common variable. It holds one generator at a time.
func (m *Module) Factor(memory *budget.Budget) *Factoring {
	const variableBytes = 96 // the arrays of Factoring and Factor, and what builds them
	n := len(m.Origin)
	memory.Reserve(int64(n) * variableBytes)
	f := &Factoring{
		Member: slices.Clone(m.Origin), module: m, source: newGeneratorSource(m, memory), classes: newClasses(m.Origin),
		owner: slices.Repeat([]int32{-1}, n), steps: slices.Repeat([]uint8{uint8(m.modulus)}, n),
	}
	forest := sets.NewForest(len(m.Orders))
	for i := range int32(len(m.Orders)) {
		memory.Poll()
		generator, previous := f.source.entries(int(i)), i
		for _, entry := range generator {
			v := entry.Variable
			if owner := f.owner[v]; owner >= 0 && owner != previous {
				forest.Unite(owner, i)
				previous = owner
			}
			f.owner[v] = i
			if f.steps[v] > 1 {
				f.steps[v] = uint8(instance.GCD(int64(f.steps[v]), int64(entry.Coefficient)))
			}
		}
		f.classes.refine(generator)
	}
	f.collect(forest.Root)
	return f
}

// collect makes a factor of the generators that have one root, which is the first of them.
func (f *Factoring) collect(root func(generator int32) int32) {
	factorOf := make([]*Factor, len(f.module.Orders))
	for i, order := range f.module.Orders {
		first := root(int32(i))
		if int(first) == i {
			factorOf[i] = &Factor{whole: f}
			f.Factors = append(f.Factors, factorOf[i])
		}
		factor := factorOf[first]
		factor.generators = append(factor.generators, i)
		factor.orders = append(factor.orders, order)
		factorOf[i] = factor
	}
	for v, owner := range f.owner {
		if owner < 0 {
			f.Decided++
			f.fixed += int64(f.Member[v])
			continue
		}
		factor := factorOf[owner]
		factor.Variables = append(factor.Variables, int32(v))
		factor.Sum += int64(f.Member[v])
		factor.Bound += int64(f.floor(int32(v)))
	}
	f.position = make([]int32, len(f.classes.sizes))
	unplaced := slices.Clone(f.classes.sizes)
	for _, factor := range f.Factors {
		// An enumeration that is cut short varies only the first generators, and the later ones find lighter members.
		slices.Reverse(factor.generators)
		slices.Reverse(factor.orders)
		factor.layOut(unplaced)
	}
	slices.SortStableFunc(f.Factors, func(a, b *Factor) int { return cmp.Compare(a.Work(), b.Work()) })
}

// Members returns how many values the factor's variables can take together, or a huge number that is less.
func (f *Factor) Members() float64 {
	members := 1.0
	for _, order := range f.orders {
		members = min(members*float64(order), math.MaxFloat32)
	}
	return members
}

// classes sorts a module's variables into classes that are equal in every member.
type classes struct {
	of    []int32 // each variable
	sizes []int32

	// Scratch for refine, by class.
	touched []int32
	keeper  []uint8 // the entry whose variables keep the class's number
}

func newClasses(origin []uint8) classes {
	const values = math.MaxUint8 + 1
	c := classes{
		of: make([]int32, len(origin)), sizes: make([]int32, values),
		touched: make([]int32, values), keeper: make([]uint8, values),
	}
	for v, value := range origin {
		c.of[v] = int32(value)
		c.sizes[value]++
	}
	return c
}

// refine splits the classes by a generator, in time that goes by its entries. No class is left empty.
func (c *classes) refine(generator []Entry) {
	var met []int32
	for _, entry := range generator {
		class := c.of[entry.Variable]
		if c.touched[class] == 0 {
			met = append(met, class)
			c.keeper[class] = entry.Coefficient
		}
		c.touched[class]++
	}
	for _, class := range met {
		if c.touched[class] < c.sizes[class] {
			c.keeper[class] = 0
		}
		c.touched[class] = 0
	}
	split := map[int64]int32{}
	for _, entry := range generator {
		class := c.of[entry.Variable]
		if c.keeper[class] == entry.Coefficient {
			continue
		}
		key := int64(class)<<8 | int64(entry.Coefficient)
		number, known := split[key]
		if !known {
			number = int32(len(c.sizes))
			split[key] = number
			c.sizes = append(c.sizes, 0)
			c.touched = append(c.touched, 0)
			c.keeper = append(c.keeper, 0)
		}
		c.of[entry.Variable] = number
		c.sizes[class]--
		c.sizes[number]++
	}
}
