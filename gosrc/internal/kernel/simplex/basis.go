package simplex

// Basis is a point that a problem can return to, as long as no row comes or goes.
type Basis struct {
	cost, x, weight []float64
	direction       []int8
	isBasic         []bool
	spent           float64
}

// Save notes the present basis, in the memory of an old one.
func (p *Problem) Save(b *Basis) {
	b.cost = append(b.cost[:0], p.cost...)
	b.x = append(b.x[:0], p.x...)
	b.weight = append(b.weight[:0], p.weight...)
	b.direction = append(b.direction[:0], p.direction...)
	b.isBasic = append(b.isBasic[:0], p.isBasic...)
	p.charge(float64(3 * len(p.x)))
	b.spent = p.spent
}

// Return makes the next solve start from a saved basis, under the present bounds. It does nothing if
// the steps since then took less than a factorisation, since the way back is then likely to be as short.
func (p *Problem) Return(b *Basis) {
	if p.spent-b.spent < p.factorCost {
		return
	}
	copy(p.cost, b.cost)
	copy(p.x, b.x)
	copy(p.weight, b.weight)
	copy(p.direction, b.direction)
	copy(p.isBasic, b.isBasic)
	p.charge(float64(3 * len(p.x)))
	p.stale, b.spent = true, p.spent+p.factorCost
}

// Corner is a basis in little memory: each variable's weight, or 0 if it is not basic.
type Corner []float32

// Corner returns the present basis.
func (p *Problem) Corner() Corner {
	c := make(Corner, len(p.x))
	for j, basic := range p.isBasic {
		if basic {
			c[j] = float32(p.weight[j])
		}
	}
	p.charge(float64(2 * len(c)))
	return c
}

// Resume makes the next solve start from a corner. The rows must be those that it was taken with, binding or not.
func (p *Problem) Resume(c Corner) {
	clear(p.cost)
	copy(p.cost, p.perturbed)
	for j, weight := range c {
		p.isBasic[j] = weight != 0
		p.weight[j] = max(leastWeight, float64(weight))
		p.direction[j] = 0
		if weight == 0 && j >= p.n {
			p.x[j], p.direction[j] = p.high[j], -1
		}
	}
	p.stale = true
	p.charge(float64(3 * len(c)))
}
