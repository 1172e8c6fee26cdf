package paritylp

import (
	"slices"
)

// cut asks that the sum of some columns, less twice that of the negated ones among them, be at least a number.
type cut struct {
	columns []int32 // ascending
	negated []int32
	least   int
}

func (c *cut) coefficient(j int32) float64 {
	if _, found := slices.BinarySearch(c.columns, j); !found {
		return 0
	}
	if slices.Contains(c.negated, j) {
		return -1
	}
	return 1
}

// basis is as many tight cuts as basic columns. Every other column is 0.
type basis struct {
	tight     []cut
	duals     []float64
	basic     []int32
	values    []float64
	inverse   [][]float64 // by how much each basic column changes with the sum of each cut
	objective float64
}

func (b *basis) clone() *basis {
	twin := &basis{
		tight: slices.Clone(b.tight), duals: slices.Clone(b.duals), basic: slices.Clone(b.basic),
		values: slices.Clone(b.values), objective: b.objective,
	}
	twin.inverse = slices.Collect(slices.Chunk(slices.Concat(b.inverse...), max(1, len(b.basic))))
	return twin
}

func (b *basis) bytes() int64 { return int64(len(b.basic)) * int64(100+8*len(b.basic)) }

// column is what the simplex keeps for one.
type column struct {
	reduced float64
	rate    float64 // scratch, and 0 between pivots
	place   int32   // in the basis, or -1
	charged bool    // its reduced cost may not be its price
}

// entry is one number of a sparse vector.
type entry struct {
	index int32
	value float64
}

// program is the linear program as it stands.
type program struct {
	basis
	columns  []column
	charged  []int32
	capacity int // the size of basis for which memory is reserved

	entering  cut
	direction []entry // by how much each dual falls as the entering cut's rises
	rates     []entry // and each reduced cost
	moves     []entry // by how much each basic column falls as the entering one rises
	dense     []float64
	work      float64 // that has not been reported
}

// restore goes back to an earlier basis.
func (d *Decoder) restore(b *basis) {
	for _, j := range d.charged {
		d.columns[j] = column{reduced: d.prices[j], place: -1}
	}
	d.work += float64(2*len(d.charged) + len(b.basic)*len(b.basic))
	d.charged = d.charged[:0]
	d.tight, d.duals = append(d.tight[:0], b.tight...), append(d.duals[:0], b.duals...)
	d.basic, d.values = append(d.basic[:0], b.basic...), append(d.values[:0], b.values...)
	d.objective, d.inverse = b.objective, d.inverse[:len(b.basic)]
	for place, j := range b.basic {
		d.inverse[place] = append(d.inverse[place][:0], b.inverse[place]...)
		d.columns[j].place = int32(place)
		d.charge(j, 0)
	}
	for i, c := range b.tight {
		for _, j := range c.columns {
			d.charge(j, b.duals[i])
		}
		for _, j := range c.negated {
			d.charge(j, -2*b.duals[i])
		}
		d.work += float64(2 * len(c.columns))
	}
}

// refineDuals takes out the rounding errors of many pivots, so that each basic column is charged just its price.
func (d *Decoder) refineDuals() {
	duals := slices.Clone(d.duals)
	for place, j := range d.basic {
		rest := d.prices[j]
		for i := range d.tight {
			rest -= d.duals[i] * d.tight[i].coefficient(j)
		}
		for i, rate := range d.inverse[place] {
			duals[i] += rest * rate
		}
	}
	d.work += float64(20 * len(duals) * len(duals))
	b := d.basis.clone()
	b.duals = duals
	d.restore(b)
}

func (p *program) charge(j int32, amount float64) {
	own := &p.columns[j]
	own.reduced -= amount
	if !own.charged {
		own.charged = true
		p.charged = append(p.charged, j)
	}
}

// value returns a column's value in the solution.
func (p *program) value(j int32) float64 {
	if place := p.columns[j].place; place >= 0 {
		return p.values[place]
	}
	return 0
}

// border makes the entering cut tight by raising a column, at whose rate its sum grows.
func (d *Decoder) border(j int32, rate, shortfall, dual float64) {
	size := len(d.basic)
	if size == d.capacity {
		d.capacity = 16 + 2*size
		d.memory.Reserve(16 * int64(d.capacity) * int64(d.capacity))
	}
	clear(d.dense)
	for i := range d.tight {
		if coefficient := d.tight[i].coefficient(j); coefficient != 0 {
			for place, row := range d.inverse {
				d.dense[place] += coefficient * row[i]
			}
		}
	}
	d.moves = sparse(d.dense, d.moves)
	for place := range d.inverse {
		d.inverse[place] = append(d.inverse[place], 0)
	}
	d.inverse = slices.Grow(d.inverse, 1)[:size+1] // which may uncover a row to use again
	d.inverse[size] = append(d.inverse[size][:0], make([]float64, size+1)...)
	d.tight, d.duals = append(d.tight, d.entering), append(d.duals, dual)
	d.basic, d.values = append(d.basic, j), append(d.values, 0)
	d.columns[j].place, d.columns[j].reduced = int32(size), 0
	d.moves = append(d.moves, entry{index: int32(size), value: -1})
	d.update(size, rate, shortfall)
	d.work += float64(20 * size)
}

// replace makes the entering cut tight in the place of another, at whose rate its sum grows.
func (p *program) replace(i int, rate, shortfall, dual float64) {
	for place, row := range p.inverse {
		p.dense[place] = -row[i]
	}
	p.moves = sparse(p.dense, p.moves)
	p.tight[i], p.duals[i] = p.entering, dual
	p.update(i, rate, shortfall)
}

// update follows the moves until the entering cut is tight, and makes that cut number i in the inverse.
func (p *program) update(i int, rate, shortfall float64) {
	for _, move := range p.moves {
		factor, row := move.value/rate, p.inverse[move.index]
		p.values[move.index] -= factor * shortfall
		for _, e := range p.direction {
			row[e.index] += factor * e.value
		}
		row[i] = -factor
	}
	p.work += float64(len(p.moves) * (5 + len(p.direction)))
}

// release takes a column out of the basis, with the tight cut number i, which says that it is not negative.
func (p *program) release(j int32, i int) {
	place, last := int(p.columns[j].place), len(p.basic)-1
	dual := p.duals[i]
	p.tight[i], p.duals[i] = p.tight[last], p.duals[last]
	p.basic[place], p.values[place] = p.basic[last], p.values[last]
	p.inverse[place], p.inverse[last] = p.inverse[last], p.inverse[place]
	p.columns[p.basic[place]].place = int32(place)
	p.columns[j].place, p.columns[j].reduced = -1, dual
	p.tight, p.duals, p.basic, p.values = p.tight[:last], p.duals[:last], p.basic[:last], p.values[:last]
	p.inverse = p.inverse[:last]
	for k, row := range p.inverse {
		row[i] = row[last]
		p.inverse[k] = row[:last]
	}
}

// sparse lists the numbers that are not 0, in the room of a slice.
func sparse(dense []float64, room []entry) []entry {
	const noise = 1e-11
	room = room[:0]
	for i, value := range dense {
		if value > noise || value < -noise {
			room = append(room, entry{index: int32(i), value: value})
		}
	}
	return room
}
