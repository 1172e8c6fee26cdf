package value

import (
	"math"
	"math/big"
	"math/bits"

	"resdom/gosrc/internal/budget"
	"resdom/gosrc/internal/kernel/simd"
)

// Kind says what is recorded about a set of partial solutions. The zero Kind
// records only whether there is one.
type Kind struct {
	MaxCost uint64 // if positive, the least cost is recorded, and none exceeds this
	BySize  bool   // one record for each size
	MaxSize int    // with BySize, larger sizes may be dropped
	Count   Counting
}

// Counting says whether a record has the number of its partial solutions: of
// those with the least cost, if costs are recorded.
type Counting uint8

const (
	Uncounted Counting = iota
	Exact
	Capped // exact below CountCap, which is enough to list them
)

// Term is the cost and the size of one partial solution.
type Term struct {
	Cost uint64
	Size int
}

// Plus returns the term of two partial solutions together.
func (t Term) Plus(u Term) Term { return Term{Cost: t.Cost + u.Cost, Size: t.Size + u.Size} }

// Price is what a variable adds when it is unselected, and when it is selected.
type Price [2]Term

// Project drops from t what the kind does not record.
func (k Kind) Project(t Term) Term {
	if k.MaxCost == 0 {
		t.Cost = 0
	}
	if !k.BySize {
		t.Size = 0
	}
	return t
}

// Cell is the record of one entry at one size.
type Cell struct {
	Cost  uint64
	Count []uint64 // limbs, least significant first, without leading zeros; nil if uncounted
}

var single = []uint64{1}

// ways returns the count, which is 1 if there is none.
func (c Cell) ways() []uint64 {
	if c.Count == nil {
		return single
	}
	return c.Count
}

// Number returns the count, which is 1 if there is none.
func (c Cell) Number() *big.Int {
	words := make([]big.Word, len(c.ways()))
	for i, limb := range c.ways() {
		words[i] = big.Word(limb)
	}
	return new(big.Int).SetBits(words)
}

// Limbs appends a number's limbs, for a Cell.
func Limbs(limbs []uint64, number *big.Int) []uint64 {
	for _, word := range number.Bits() {
		limbs = append(limbs, uint64(word))
	}
	return limbs
}

// Vector is an array of values of one kind. Operands always share a kind.
// Distinct entries may be written concurrently.
type Vector interface {
	Len() int
	// EntryBytes returns the memory that one entry takes.
	EntryBytes() int
	// CountBits returns a length that no count exceeds, and 0 if there are none.
	CountBits() int
	// Blank returns n entries of arbitrary content, each able to hold a sum of
	// up to terms products of an entry of this vector and one of other.
	Blank(other Vector, n int, terms float64, memory *budget.Budget) Vector
	// Clear makes the entries from..to-1 zero.
	Clear(from, to int)
	// IsZero reports whether entry i stands for no partial solution.
	IsZero(i int) bool
	// AddProducts adds a[from[k]]·b[with[k]] to entry to[k], for each k.
	AddProducts(to []int32, a Vector, from []int32, b Vector, with []int32)
	// Sizes returns a range outside which no entry has a cell: 0..0 unless BySize.
	Sizes() (first, last int)
	// Cell returns entry i's record at a size, if it has one.
	Cell(i, size int) (Cell, bool)
	// AddCell adds to entry i the partial solutions that the cell records.
	AddCell(i, size int, cell Cell)
	// Finish is called once, after the last write, so that later products take
	// no more room than the values need.
	Finish()
	// Free gives the memory back. The vector must not be used afterwards.
	Free(memory *budget.Budget)
}

// Zeros returns n zero entries with room for cells of sizes first..last, and
// for counts of one word.
func (k Kind) Zeros(n, first, last int, memory *budget.Budget) Vector {
	return k.zeros(n, first, last, 64, memory)
}

func (k Kind) zeros(n, first, last, countBits int, memory *budget.Budget) Vector {
	var v Vector
	switch {
	case k.BySize && k.MaxCost == 0 && k.Count == Uncounted:
		v = newSizeSets(n, newWindow(first, last, k.MaxSize), memory)
	case k.BySize:
		w := newWindow(first, last, k.MaxSize)
		cells := Kind{MaxCost: k.MaxCost, Count: k.Count}.zeros(n*w.span, 0, 0, countBits, memory)
		v = &bySize{window: w, n: n, cells: cells, memory: memory}
	case k.Count != Uncounted:
		v = newCounts(n, countBits, int(min(1, k.MaxCost)), k.Count == Capped, memory)
	case simd.LaneBytes(k.MaxCost) == 2:
		v = newCosts[uint16](n, memory)
	case simd.LaneBytes(k.MaxCost) == 4:
		v = newCosts[uint32](n, memory)
	default:
		v = newCosts[uint64](n, memory)
	}
	v.Clear(0, n)
	return v
}

// Sum returns n entries, where entry at[k] holds terms[k] for each k.
func (k Kind) Sum(n int, at []int32, terms []Term, memory *budget.Budget) Vector {
	first, last := 0, 0
	if k.BySize && len(terms) > 0 {
		first = math.MaxInt
		for _, term := range terms {
			first = min(first, term.Size)
			last = max(last, term.Size)
		}
	}
	v := k.Zeros(n, first, last, memory)
	for i, term := range terms {
		k.AddTerm(v, int(at[i]), term)
	}
	v.Finish()
	return v
}

// AddTerm adds one partial solution to entry i.
func (k Kind) AddTerm(v Vector, i int, term Term) {
	term = k.Project(term)
	v.AddCell(i, term.Size, Cell{Cost: term.Cost, Count: single})
}

// Add adds src[j] to dst[i].
func Add(dst Vector, i int, src Vector, j int) {
	for size, last := src.Sizes(); size <= last; size++ {
		if cell, ok := src.Cell(j, size); ok {
			dst.AddCell(i, size, cell)
		}
	}
}

// Many returns one entry with this many partial solutions, all of one term.
func (k Kind) Many(term Term, count *big.Int, memory *budget.Budget) Vector {
	term = k.Project(term)
	v := k.zeros(1, term.Size, term.Size, count.BitLen(), memory)
	v.AddCell(0, term.Size, Cell{Cost: term.Cost, Count: Limbs(nil, count)})
	v.Finish()
	return v
}

// Union returns the sum of the vectors' first entries, as a vector of one entry.
func (k Kind) Union(vectors []Vector, memory *budget.Budget) Vector {
	first, last, countBits := math.MaxInt32, 0, 0
	for _, v := range vectors {
		from, to := v.Sizes()
		first = min(first, from)
		last = max(last, to)
		countBits = max(countBits, v.CountBits())
	}
	union := k.zeros(1, min(first, last), last, countBits+bits.Len(uint(len(vectors))), memory)
	for _, v := range vectors {
		Add(union, 0, v, 0)
	}
	union.Finish()
	return union
}

// Product returns a[0]·b[0], as a vector of one entry.
func Product(a, b Vector, memory *budget.Budget) Vector {
	v := a.Blank(b, 1, 1, memory)
	v.Clear(0, 1)
	AddRun(v, 0, 1, a, 0, b, 0)
	v.Finish()
	return v
}

// One returns a vector whose only entry is the empty partial solution.
func (k Kind) One(memory *budget.Budget) Vector {
	return k.Sum(1, []int32{0}, []Term{{}}, memory)
}

// Bytes returns the memory that a vector takes.
func Bytes(v Vector) int64 { return int64(v.Len()) * int64(v.EntryBytes()) }

// EntryBytes estimates the memory of one entry in a large table.
func (k Kind) EntryBytes() int {
	cell := simd.LaneBytes(k.MaxCost)
	if k.Count != Uncounted {
		cell = 16
	}
	switch {
	case !k.BySize:
		return cell
	case k.MaxCost == 0 && k.Count == Uncounted:
		return 8 + k.MaxSize/32
	}
	return cell * (1 + k.MaxSize/4)
}

// Heft estimates how many times longer tables of this kind take than those of least costs.
func (k Kind) Heft() float64 {
	return max(1, float64(k.EntryBytes())/float64(2*simd.LaneBytes(k.MaxCost)))
}
