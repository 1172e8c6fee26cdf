package linear

import (
	"slices"

	"resdom/gosrc/internal/budget"
	"resdom/gosrc/internal/parallel"
)

// chase is a way to solve equations by substitution, as in chasing the lights
// down a board. Whenever no equation has just one unknown variable left, all
// but one of a shortest equation's become symbols. The equations that solved no
// variable are a dense system on the symbols: n×n for an n×n grid.
type chase struct {
	equations []Equation
	steps     []step  // every variable of the equations, each after those it is solved from
	places    []int32 // of each variable among the steps, or -1
	symbols   []int32
	leftover  []int32 // equations
	entries   int
}

// step finds a variable from an equation, or makes it a symbol if equation is negative.
type step struct{ variable, equation int32 }

func newChase(equations []Equation, variables int, memory *budget.Budget) *chase {
	index := newColumns(equations, variables)
	c := &chase{equations: equations, places: slices.Repeat([]int32{-1}, variables), entries: len(index.equations)}
	c.steps = make([]step, 0, min(variables, c.entries))
	unknowns := make([]int32, len(equations)) // -1 once an equation is taken
	var queue shortest
	for i, e := range slices.Backward(equations) {
		unknowns[i] = int32(len(e.Entries))
		queue.push(int32(i), len(e.Entries))
		memory.PollAt(i)
	}
	resolve := func(v, equation int32) {
		if equation < 0 {
			c.symbols = append(c.symbols, v)
		}
		c.places[v] = int32(len(c.steps))
		c.steps = append(c.steps, step{variable: v, equation: equation})
		for _, other := range index.of(v) {
			if unknowns[other] > 0 {
				unknowns[other]--
				queue.push(other, int(unknowns[other]))
			}
		}
		memory.PollAt(len(c.steps))
	}
	for i, length, ok := queue.pop(); ok; i, length, ok = queue.pop() {
		if int(unknowns[i]) != length {
			continue
		}
		unknowns[i] = -1
		entries, r := equations[i].Entries, ringOf(equations[i].Modulus)
		solvable := func(e Entry) bool { return c.places[e.Variable] < 0 && r.isUnit(e.Coefficient) }
		at := slices.IndexFunc(entries, solvable)
		if at < 0 {
			c.leftover = append(c.leftover, i)
			continue
		}
		for k, entry := range entries {
			if k != at && c.places[entry.Variable] < 0 {
				resolve(entry.Variable, -1)
			}
		}
		resolve(entries[at].Variable, i)
	}
	for _, i := range c.leftover {
		for _, entry := range equations[i].Entries {
			if c.places[entry.Variable] < 0 {
				resolve(entry.Variable, -1)
			}
		}
	}
	return c
}

// work estimates the nanoseconds that eliminate takes.
func (c *chase) work(r *ring) float64 {
	const perEntry, perCall, perByte = 10, 4, 0.02
	rows, symbols := float64(len(c.leftover)), float64(len(c.symbols))
	bytes := float64(rowBytes(r, len(c.symbols)+1))
	operations := rows * min(rows, symbols)
	if rows > 0 {
		operations += float64(c.entries)
	}
	return perEntry*float64(c.entries) + operations*(perCall+perByte*bytes) + rows*symbols
}

// eliminate appends the pivots, and returns the equations in which no unit is left.
func (c *chase) eliminate(pivots []Equation, r *ring, a *arena, resources Resources) (_, rest []Equation) {
	if resources.MaxWork > 0 && c.work(r) > resources.MaxWork {
		budget.Abort(ErrTooMuchWork)
	}
	a.reserve(len(c.steps) * equationBytes)
	first := len(pivots)
	pivots = slices.Grow(pivots, len(c.steps))
	for _, s := range slices.Backward(c.steps) {
		if s.equation >= 0 {
			e := c.equations[s.equation]
			pivots = append(pivots, a.solvedFor(e, e.index(s.variable)))
		}
	}
	if len(c.leftover) == 0 {
		return pivots, nil
	}
	m := newMatrix(r, len(c.leftover), len(c.symbols)+1, a.memory)
	defer budget.Free(a.memory, m.cells)
	c.substitute(m, pivots[first:], a.memory, resources.Threads)
	for i, column := range m.reduce(len(c.symbols), a.memory, resources.Threads) {
		if e := m.equation(i, c.symbols, a); column >= 0 {
			pivots = append(pivots, a.solvedFor(e, e.index(c.symbols[column])))
		} else if len(e.Entries) > 0 || e.Target != 0 {
			rest = append(rest, e)
		}
	}
	return pivots, rest
}

// substitute fills m with the leftover equations in terms of the symbols. It
// takes a strip of columns at a time, so that the variables' own terms stay small.
func (c *chase) substitute(m *matrix, pivots []Equation, memory *budget.Budget, threads int) {
	const cacheBytes = 8 << 20
	width := min(m.stride, max(vectorBytes, cacheBytes/max(1, len(c.steps))/vectorBytes*vectorBytes))
	strips := (m.stride + width - 1) / width
	threads = min(threads, strips, 1+int(memory.Available()/int64(4*len(c.steps)*width+1)))
	terms := make([][]uint8, threads)
	parallel.For(threads, strips, func(thread, strip int) {
		if terms[thread] == nil {
			terms[thread] = budget.Alloc[uint8](memory, len(c.steps)*width)
		}
		from := strip * width
		n := min(width, m.stride-from)
		termOf := func(v int32) []uint8 { return terms[thread][int(c.places[v])*width:][:n] }
		// put sets a column of a row's strip, if the strip has it.
		put := func(row []uint8, column int, x uint8) {
			column -= from * m.perByte
			if column >= 0 && column < n*m.perByte {
				m.set(row, column, x)
			}
		}
		// evaluate sets row to target less the entries' sum.
		evaluate := func(row []uint8, entries []Entry, target uint8) {
			clear(row)
			put(row, len(c.symbols), target)
			for _, entry := range entries {
				m.addScaled(row, termOf(entry.Variable), m.ring.neg(entry.Coefficient))
			}
		}
		symbol, pivot := 0, len(pivots)
		for i, s := range c.steps {
			if i%1024 == 0 {
				memory.Poll()
			}
			if row := termOf(s.variable); s.equation < 0 {
				clear(row)
				put(row, symbol, 1)
				symbol++
			} else {
				pivot--
				evaluate(row, pivots[pivot].Entries[1:], pivots[pivot].Target)
			}
		}
		for i, equation := range c.leftover {
			memory.Poll()
			evaluate(m.row(i)[from:][:n], c.equations[equation].Entries, c.equations[equation].Target)
		}
	})
	for _, buffer := range terms {
		budget.Free(memory, buffer)
	}
}
