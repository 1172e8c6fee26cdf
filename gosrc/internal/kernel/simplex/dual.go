package simplex

import "math"

// Status says why a solve ended.
type Status uint8

const (
	Optimal    Status = iota
	Infeasible        // Ray says why
	CutOff            // the objective passed the cutoff
	Unfinished        // the steps ran out
)

const (
	primalTolerance = 1e-7
	dualTolerance   = 1e-10
	pivotTolerance  = 1e-7
	leastWeight     = 1e-4
	mostUpdates     = 2000
)

// Solve takes at most this many steps. The objective only rises, and whatever the status the multipliers
// give a lower bound near it.
func (p *Problem) Solve(cutoff float64, steps int) Status {
	for ; ; steps-- {
		if p.stale || p.waste > p.factorCost || p.factor.updates() >= mostUpdates {
			p.refresh()
		}
		p.settle()
		row := p.leavingRow()
		p.charge(50)
		switch {
		case p.objective > cutoff:
			return CutOff
		case row < 0:
			return Optimal
		case steps <= 0:
			return Unfinished
		case !p.step(row):
			return Infeasible
		}
	}
}

// refresh factorises the basis, and computes the values and the reduced costs anew.
func (p *Problem) refresh() {
	m, before := len(p.rows), p.spent
	p.basic = resized(p.basic, m)
	for !p.factorise() {
		p.restart()
	}
	for _, v := range []*vector{&p.moved, &p.inverseRow, &p.column, &p.projection} {
		v.reset(m)
	}
	p.pivotRow.reset(p.n + m)
	p.pricing.scores = resized(p.pricing.scores, m)
	p.pricing.best = resized(p.pricing.best, (m+blockRows-1)/blockRows)
	p.pricing.rowOf = resized(p.pricing.rowOf, p.n+m)
	duals := &p.projection
	for i, j := range p.basic {
		p.pricing.rowOf[j], p.x[j], p.reduced[j] = int32(i), 0, 0
		if p.cost[j] != 0 {
			duals.add(int32(i), p.cost[j])
		}
	}
	p.factor.backward(duals, false)
	for j := range int32(p.n + m) {
		if !p.isBasic[j] {
			p.price(j, duals.values)
		}
	}
	p.settle()
	p.objective = 0
	for j, x := range p.x {
		p.objective += p.cost[j] * x
	}
	for i := range int32(m) {
		p.rate(i)
	}
	p.charge(float64(15 * (p.n + m)))
	p.stale, p.factorCost, p.waste = false, p.spent-before, 0
}

// price sets a nonbasic variable's reduced cost and value. A wrong sign that is slight, or that no
// other bound can suit, is shifted into the cost.
func (p *Problem) price(j int32, duals []float64) {
	reduced := p.cost[j]
	if int(j) >= p.n {
		reduced -= duals[int(j)-p.n]
	} else {
		for _, e := range p.columns[j] {
			reduced -= e.Value * duals[e.Index]
		}
		p.factor.work += float64(2 * len(p.columns[j]))
	}
	if reduced*float64(p.direction[j]) < 0 && (int(j) >= p.n || math.Abs(reduced) < 100*dualTolerance) {
		p.cost[j] -= reduced
		reduced = 0
	}
	p.reduced[j] = reduced
	p.x[j] = p.rest(j)
	if p.x[j] != 0 {
		p.scatter(j, p.x[j], &p.moved)
	}
}

// settle lets the basic variables follow the nonbasic ones that have moved.
func (p *Problem) settle() {
	if len(p.moved.index) == 0 {
		return
	}
	p.factor.forward(&p.moved, false)
	for _, i := range p.moved.index {
		p.x[p.basic[i]] -= p.moved.values[i]
		p.rate(i)
	}
	p.factor.work += float64(12 * len(p.moved.index))
	p.moved.clear()
}

// loadRow computes a row of the inverse and of the tableau, and returns the first one's squared length.
func (p *Problem) loadRow(row int32) (weight float64) {
	p.inverseRow.clear()
	p.pivotRow.clear()
	p.inverseRow.add(row, 1)
	p.factor.backward(&p.inverseRow, true)
	entries := 0
	for _, i := range p.inverseRow.index {
		y := p.inverseRow.values[i]
		weight += y * y
		entries += len(p.rows[i])
		p.pivotRow.add(int32(p.n)+i, y)
		for _, e := range p.rows[i] {
			p.pivotRow.add(e.Index, y*e.Value)
		}
	}
	p.factor.work += float64(4*entries + 12*len(p.pivotRow.index))
	return weight
}

// step takes a violated row's variable out of the basis. It returns false if the row cannot be mended.
func (p *Problem) step(row int32) bool {
	leaving, weight := p.basic[row], p.loadRow(row)
	violation := p.violation(leaving)
	entering, flips := p.enteringVariable(violation)
	if entering < 0 {
		p.rayScale = math.Copysign(1, violation)
		return false
	}
	p.column.clear()
	p.scatter(entering, 1, &p.column)
	p.factor.forward(&p.column, true)
	pivot := p.column.values[row]
	if !(math.Abs(pivot-p.pivotRow.values[entering]) <= 1e-6*math.Abs(pivot)) { // the factor has lost its accuracy
		if p.factor.updates() > 0 {
			p.stale = true
			return true
		}
		if !(math.Abs(pivot) > pivotTolerance/2) {
			p.restart()
			return true
		}
	}
	for _, flip := range flips {
		j := flip.variable
		p.direction[j] = -p.direction[j]
		p.move(j, p.bound(j))
	}
	p.settle()

	p.direction[leaving] = -int8(math.Copysign(1, violation))
	p.movePrimal(row, entering, (p.x[leaving]-p.bound(leaving))/pivot, weight)
	p.x[leaving] = p.bound(leaving)
	if p.low[leaving] == p.high[leaving] {
		p.direction[leaving] = 0
	}
	p.moveDual(entering, leaving)
	p.isBasic[leaving], p.isBasic[entering], p.direction[entering] = false, true, 0
	p.basic[row], p.pricing.rowOf[entering] = entering, row
	p.rate(row)
	p.factor.update(row, pivot)
	p.fit(len(p.elimination.lower) + len(p.elimination.upper) + p.factor.grown)
	p.waste += float64(2 * p.factor.grown)
	p.Pivots++
	p.charge(300)
	return true
}

// bound returns the bound that a variable's direction leads away from.
func (p *Problem) bound(j int32) float64 {
	if p.direction[j] < 0 {
		return p.high[j]
	}
	return p.low[j]
}

// movePrimal moves the entering variable by a step, and updates the basic variables and their weights.
func (p *Problem) movePrimal(row, entering int32, step, weight float64) {
	p.projection.clear()
	for _, i := range p.inverseRow.index {
		p.projection.add(i, p.inverseRow.values[i])
	}
	p.factor.forwardAt(&p.projection, p.column.index)
	inverse := 1 / p.column.values[row]
	for _, i := range p.column.index {
		j, ratio := p.basic[i], p.column.values[i]*inverse
		p.x[j] -= step * p.column.values[i]
		p.weight[j] += ratio * (ratio*weight - 2*p.projection.values[i])
		if !(p.weight[j] > leastWeight) {
			p.weight[j] = leastWeight
		}
		p.rate(i)
	}
	p.x[entering] += step
	p.objective += step * p.reduced[entering]
	p.weight[entering] = max(leastWeight, weight*inverse*inverse)
	p.factor.work += float64(16 * len(p.column.index))
}

// moveDual brings the entering variable's reduced cost to 0. If that has the wrong sign, its cost is shifted instead.
func (p *Problem) moveDual(entering, leaving int32) {
	reduced := p.reduced[entering]
	if reduced*float64(p.direction[entering]) <= 0 {
		p.cost[entering] -= reduced
		p.objective -= reduced * p.x[entering]
		p.reduced[entering] = 0
		return
	}
	step := reduced / p.pivotRow.values[entering]
	for _, j := range p.pivotRow.index {
		if !p.isBasic[j] {
			p.reduced[j] -= step * p.pivotRow.values[j]
		}
	}
	p.reduced[entering], p.reduced[leaving] = 0, -step
}
