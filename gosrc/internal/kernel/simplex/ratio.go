package simplex

import (
	"cmp"
	"math"
	"slices"
)

// ratioTest is the room for choosing an entering variable.
type ratioTest struct {
	breakpoints []breakpoint
	groups      []group
}

// breakpoint is the dual step at which a variable's reduced cost changes sign.
type breakpoint struct {
	variable    int32
	size, ratio float64
}

// group is breakpoints that tie within the tolerance: where they start, and the one with the largest pivot.
type group struct{ start, best int }

// enteringVariable passes breakpoints for as long as flipping their variables to the other bound leaves the
// row violated (Fourer, 1994), and prefers large pivots among near ties (Harris, 1973). It returns -1 if
// nothing can mend the row.
func (p *Problem) enteringVariable(violation float64) (entering int32, flips []breakpoint) {
	const groupsBeforeSorting = 6
	points := p.ratios.breakpoints[:0]
	groups := p.ratios.groups[:0]
	sign := math.Copysign(1, violation)
	for _, j := range p.pivotRow.index {
		direction := float64(p.direction[j])
		if size := sign * direction * p.pivotRow.values[j]; size > pivotTolerance {
			points = append(points, breakpoint{variable: j, size: size, ratio: direction * p.reduced[j] / size})
		}
	}
	slope, largest := math.Abs(violation), 0.0
	for start := 0; start < len(points) && slope > primalTolerance; {
		if len(groups) == groupsBeforeSorting {
			slices.SortFunc(points[start:], func(a, b breakpoint) int { return cmp.Compare(a.ratio, b.ratio) })
			p.factor.work += float64(80 * len(points))
		}
		reach, last := math.Inf(1), start
		for ; last < len(points) && (len(groups) < groupsBeforeSorting || points[last].ratio <= reach); last++ {
			if points[last].ratio < reach {
				reach = min(reach, points[last].ratio+dualTolerance/points[last].size)
			}
		}
		end, best := start, start
		for at := start; at < last; at++ {
			if point := points[at]; !(point.ratio > reach) {
				points[at], points[end] = points[end], point
				slope -= point.size * (p.high[point.variable] - p.low[point.variable])
				if point.size > points[best].size {
					best = end
				}
				end++
			}
		}
		p.factor.work += float64(5 * (last - start))
		groups = append(groups, group{start: start, best: best})
		largest = max(largest, points[best].size)
		start = end
	}
	p.ratios = ratioTest{breakpoints: points, groups: groups}
	if slope > primalTolerance {
		return -1, nil
	}
	chosen := len(groups) - 1
	for chosen > 0 && points[groups[chosen].best].size < 0.05*min(1, largest) {
		chosen--
	}
	if chosen < 0 {
		return -1, nil
	}
	return points[groups[chosen].best].variable, points[:groups[chosen].start]
}
