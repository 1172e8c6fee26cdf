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
	b.cost, b.x, b.weight = append(b.cost[:0], p.cost...), append(b.x[:0], p.x...), append(b.weight[:0], p.weight...)
	b.direction, b.isBasic = append(b.direction[:0], p.direction...), append(b.isBasic[:0], p.isBasic...)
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
