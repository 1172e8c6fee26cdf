package sides

import (
	"cmp"
	"math"
	"slices"

	"resdom/gosrc/internal/model"
)

// caps holds solutions of the structure. At any prices, the bound is at most a solution's cost plus the price of its
// overuse. Floating point is safe here, since any prices give a true bound.
type caps struct {
	*search
	limits     []limit
	boxes      []float64 // the highest price that is tried for each limit
	selections [][]bool
	lines      [][]float64 // for each selection, its overuse of each limit and then its cost
}

func (s *search) newCaps(limits []limit) *caps {
	c := &caps{search: s, limits: limits}
	for _, l := range limits {
		c.boxes = append(c.boxes, meanMagnitude(s.whole.Costs)/meanMagnitude(s.amounts[l.row]))
	}
	return c
}

// add notes a solution. The first must be the cheapest.
func (c *caps) add(selected []bool) {
	var line []float64
	for _, l := range c.limits {
		line = append(line, float64(l.overuse(int64(c.rows[l.row].Sum(selected)))))
	}
	line = append(line, float64(c.whole.Cost(selected)))
	c.selections, c.lines = append(c.selections, selected), append(c.lines, line)
}

// repeats reports whether the last solution gives the same cap as an earlier one.
func (c *caps) repeats() bool {
	last := len(c.lines) - 1
	return slices.ContainsFunc(c.lines[:last], func(line []float64) bool { return slices.Equal(line, c.lines[last]) })
}

// height returns one solution's cap at some prices.
func (c *caps) height(solution int, each []float64) float64 {
	line := c.lines[solution]
	height := line[len(each)]
	for i, price := range each {
		height += float64(price * line[i])
	}
	return height
}

// widen enlarges the boxes whose ends some prices have reached.
func (c *caps) widen(each []float64) {
	const growth = 4
	for i, price := range each {
		if price > (1-tolerance)*c.boxes[i] {
			c.boxes[i] *= growth
		}
	}
}

// tightest returns the solutions with the lowest caps at some prices, a few for each limit.
func (c *caps) tightest(each []float64) (selections [][]bool) {
	heights := make([]float64, len(c.lines))
	for j := range heights {
		heights[j] = c.height(j, each)
	}
	order := model.Indices(len(heights))
	slices.SortStableFunc(order, func(a, b int32) int { return cmp.Compare(heights[a], heights[b]) })
	for _, j := range order[:min(len(order), 4+2*len(each))] {
		selections = append(selections, c.selections[j])
	}
	return selections
}

// highest returns the prices at which the lowest cap is highest, and that height. boxed says that a price is at the end
// of its box.
func (c *caps) highest() (each []float64, height float64, boxed bool) {
	// The variables are each price as a share of its box, and the height above the cheapest cost in some unit.
	k := len(c.limits)
	floor, unit := c.lines[0][k], meanMagnitude(c.whole.Costs)
	var rows [][]float64
	for _, line := range c.lines {
		row := make([]float64, k+2)
		for i, box := range c.boxes {
			row[i] = -line[i] * box / unit
		}
		row[k], row[k+1] = 1, max(0, line[k]-floor)/unit
		rows = append(rows, row)
	}
	for i := range k {
		row := make([]float64, k+2)
		row[i], row[k+1] = 1, 1
		rows = append(rows, row)
	}
	point := maximiseLast(rows)
	for i, share := range point[:k] {
		each = append(each, max(0, share)*c.boxes[i])
		boxed = boxed || share > 1-tolerance
	}
	return each, floor + unit*point[k], boxed
}

const tolerance = 1e-9

// maximiseLast returns a point without negative entries that keeps some inequalities, and whose last entry is greatest.
// Each row has an inequality's coefficients and then its upper end, which is not negative. The rows are overwritten.
// This is the simplex method on a dense tableau, with Bland's rule.
func maximiseLast(rows [][]float64) []float64 {
	const mostPivots = 5000
	n, m := len(rows[0])-1, len(rows)
	objective := make([]float64, n+1)
	objective[n-1] = -1
	rows = append(rows, objective)
	names := model.Indices(n + m) // of the variable in each column, and then in each row
	for range mostPivots {
		column := -1
		for j, gain := range objective[:n] {
			if gain < -tolerance && (column < 0 || names[j] < names[column]) {
				column = j
			}
		}
		if column < 0 {
			break
		}
		leaving, step := -1, math.Inf(1)
		for i, row := range rows[:m] {
			if row[column] > tolerance && row[n]/row[column] < step {
				leaving, step = i, row[n]/row[column]
			}
		}
		if leaving < 0 {
			break
		}
		pivot(rows, leaving, column)
		names[column], names[n+leaving] = names[n+leaving], names[column]
	}
	point := make([]float64, n)
	for i, name := range names[n:] {
		if int(name) < n {
			point[name] = rows[i][n]
		}
	}
	return point
}

// pivot exchanges the variables of a row and a column.
func pivot(rows [][]float64, leaving, column int) {
	lead := rows[leaving]
	divisor := lead[column]
	lead[column] = 1
	for j := range lead {
		lead[j] /= divisor
	}
	for i, row := range rows {
		if factor := row[column]; i != leaving && factor != 0 {
			row[column] = 0
			for j := range row {
				row[j] -= float64(factor * lead[j]) // the conversion forbids fusing, which would vary by processor
			}
		}
	}
}
