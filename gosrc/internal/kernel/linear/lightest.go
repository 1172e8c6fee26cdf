package linear

import (
	"cmp"
	"fmt"
	"math"
	"math/bits"
	"slices"

	"resdom/gosrc/internal/budget"
)

// Lightest is the member of a module whose entries have the least sum, or the
// best that was found before the search was stopped.
type Lightest struct {
	Member      []uint8
	Sum         int64
	Bound       int64 // no member's sum is less; Sum if the search ended
	Parts       int   // independent searches
	Decided     int   // variables that are the same in all members
	LargestPart int   // in variables
}

// TooManyError reports a module with more members in one part than may be tried.
type TooManyError struct{ Members float64 }

func (e *TooManyError) Error() string {
	return fmt.Sprintf("at least %.2g solutions would have to be compared", e.Members)
}

// LightestOptions limit and report on FindLightest.
type LightestOptions struct {
	Resources
	MaxSearch float64             // about nanoseconds on one core, for any one part
	Progress  func(share float64) // told of each share of the work that is done
}

// FindLightest tries every member of each independent part of a module.
// The answer does not depend on the number of threads. It returns the
// error that would have unwound it, or *TooManyError, beside the best so far.
func FindLightest(module *Module, options LightestOptions) (Lightest, error) {
	found := Lightest{Member: slices.Clone(module.Origin)}
	err := budget.Catch(func() {
		parts, columns := splitModule(module, options)
		work := 0.0
		for _, part := range parts {
			if part.work() > options.MaxSearch {
				budget.Abort(&TooManyError{Members: part.members()})
			}
			work += part.work()
			found.LargestPart = max(found.LargestPart, len(part.variables))
		}
		found.Parts = len(parts)
		for v, owner := range columns.owner {
			if owner < 0 {
				found.Decided++
				found.Bound += int64(module.Origin[v])
			}
		}
		for _, part := range parts {
			part.load(module, options.Memory)
			found.Bound += part.search(module.modulus, options, part.work()/work, func(row []uint8) {
				for _, v := range part.variables {
					found.Member[v] = row[columns.position[columns.class[v]]]
				}
			})
			part.unload(options.Memory)
		}
	})
	for _, entry := range found.Member {
		found.Sum += int64(entry)
	}
	return found, err
}

// moduleColumns sorts a module's variables into classes that are equal in every member.
type moduleColumns struct {
	class    []int32 // of each variable
	owner    []int32 // a generator that changes the variable, or -1
	classes  int
	position []int32 // of each class, in its part's rows
}

// Bytes for each variable: the arrays of moduleColumns and modulePart, and what builds them.
const moduleColumnBytes = 96

// refine splits the classes by one more row.
func (c *moduleColumns) refine(row []uint8) {
	first := make([]int16, c.classes) // 1 + the entry that keeps the class's number
	split := map[int64]int32{}
	for v, entry := range row {
		class := c.class[v]
		if first[class] == 0 {
			first[class] = int16(entry) + 1
		}
		if first[class] == int16(entry)+1 {
			continue
		}
		key := int64(class)<<8 | int64(entry)
		number, known := split[key]
		if !known {
			number = int32(c.classes)
			split[key] = number
			c.classes++
		}
		c.class[v] = number
	}
}

// splitModule groups the generators that change a common variable. It holds one
// generator at a time, and gives up as soon as a group is past the work allowed.
func splitModule(module *Module, options LightestOptions) ([]*modulePart, *moduleColumns) {
	n := len(module.Origin)
	options.Memory.Reserve(int64(n) * moduleColumnBytes)
	columns := &moduleColumns{class: make([]int32, n), owner: slices.Repeat([]int32{-1}, n), classes: 1}
	columns.refine(module.Origin)
	partOf := make([]*modulePart, len(module.Orders))
	for i, order := range module.Orders {
		options.Memory.Poll()
		part := &modulePart{generators: []int{i}, orders: []int{order}}
		partOf[i] = part
		generator := module.Generator(i)
		for v, entry := range generator {
			if entry == 0 {
				continue
			}
			if owner := columns.owner[v]; owner >= 0 && partOf[owner] != part {
				other := partOf[owner]
				part.generators = append(part.generators, other.generators...)
				part.orders = append(part.orders, other.orders...)
				for _, g := range other.generators {
					partOf[g] = part
				}
			}
			columns.owner[v] = int32(i)
		}
		if part.work() > options.MaxSearch {
			budget.Abort(&TooManyError{Members: part.members()})
		}
		columns.refine(generator)
	}
	var parts []*modulePart
	sizes := make([]int32, columns.classes)
	for v, owner := range columns.owner {
		if owner >= 0 {
			part := partOf[owner]
			if part.variables == nil {
				parts = append(parts, part)
			}
			part.variables = append(part.variables, int32(v))
			sizes[columns.class[v]]++
		}
	}
	columns.position = make([]int32, columns.classes)
	for _, part := range parts {
		part.layOut(columns, sizes)
	}
	slices.SortStableFunc(parts, func(a, b *modulePart) int { return cmp.Compare(a.work(), b.work()) })
	return parts, columns
}

// modulePart is generators, with all the variables that they change.
type modulePart struct {
	generators, orders []int
	variables          []int32

	// A class of equal variables has one place in the rows for each bit of its
	// size. The places up to ends[0] count once, those from there to ends[1] twice, and so on.
	places []int32 // a variable of each place's class
	ends   []int
	origin []uint8
	rows   [][]uint8 // of the generators
}

// layOut chooses the places. It clears the sizes of the part's classes.
func (p *modulePart) layOut(columns *moduleColumns, sizes []int32) {
	var byBit [32][]int32
	for _, v := range p.variables {
		for size := &sizes[columns.class[v]]; *size != 0; *size &= *size - 1 {
			bit := bits.TrailingZeros32(uint32(*size))
			byBit[bit] = append(byBit[bit], v)
		}
	}
	for _, variables := range byBit {
		p.places = append(p.places, variables...)
		p.ends = append(p.ends, len(p.places))
	}
	p.ends = p.ends[:slices.Index(p.ends, len(p.places))+1]
	for place, v := range p.places {
		columns.position[columns.class[v]] = int32(place)
	}
}

func (p *modulePart) members() float64 {
	members := 1.0
	for _, order := range p.orders {
		members = min(members*float64(order), math.MaxFloat32)
	}
	return members
}

// stepWork is about the nanoseconds that one member takes.
func (p *modulePart) stepWork() float64 { return 16 + float64(len(p.places))/16 }

func (p *modulePart) work() float64 { return p.members() * p.stepWork() }

func (p *modulePart) rowBytes() int64 { return int64(len(p.generators)+1) * int64(len(p.places)) }

// load fills in the rows.
func (p *modulePart) load(module *Module, memory *budget.Budget) {
	memory.Reserve(p.rowBytes())
	gather := func(full []uint8) []uint8 {
		memory.Poll()
		row := make([]uint8, len(p.places))
		for place, v := range p.places {
			row[place] = full[v]
		}
		return row
	}
	p.origin = gather(module.Origin)
	for _, i := range p.generators {
		p.rows = append(p.rows, gather(module.Generator(i)))
	}
}

func (p *modulePart) unload(memory *budget.Budget) {
	p.origin, p.rows = nil, nil
	memory.Release(p.rowBytes())
}
