package beam

import (
	"math"

	"resdom/gosrc/internal/engine"
	"resdom/gosrc/internal/kernel/tanner"
)

// A check's sum lacks some residue r. Its columns' entries must add up to r mod m, so as numbers from 0 to m−1 they add
// up to at least r, and their opposites to at least m − r. A price for each unit of those two amounts gives a bound, if
// no column costs less than what it supplies.

// prices has those two prices for each check.
type prices [][2]float64

// of returns the price of a residue at a check.
func (p prices) of(check int32, residue, modulus int) float64 {
	if residue == 0 {
		return 0
	}
	return p[check][0]*float64(residue) + p[check][1]*float64(modulus-residue)
}

// findPrices raises the bound by subgradient steps, each of which mixes in the last (the volume algorithm of Barahona
// and Anbil, 2000).
func findPrices(g *tanner.Graph, meanCost float64, t *engine.Task) prices {
	const steps, mixed, patience = 500, 0.05, 12
	best, trial := make(prices, len(g.Checks)), make(prices, len(g.Checks))
	direction, lack := make(prices, len(g.Checks)), make(prices, len(g.Checks))
	bound, length, failures := evaluate(g, best, direction), 0.1*meanCost, 0
	for range steps {
		t.Spend(6 * g.Size())
		norm := 1e-9
		for check := range direction {
			for side, slope := range direction[check] {
				if slope > 0 || best[check][side] > 0 {
					norm += slope * slope
				}
			}
		}
		for check := range trial {
			for side, slope := range direction[check] {
				trial[check][side] = max(0, best[check][side]+length*slope/math.Sqrt(norm))
			}
		}
		value := evaluate(g, trial, lack)
		for check := range direction {
			for side := range direction[check] {
				direction[check][side] += mixed * (lack[check][side] - direction[check][side])
			}
		}
		failures++
		if value > bound {
			best, trial, bound, failures = trial, best, value, 0
			length *= 1.1
		} else if failures%patience == 0 {
			length *= 0.66
		}
	}
	return best
}

// evaluate returns the bound when each column is taken that supplies more than it costs, and sets what is then lacking.
func evaluate(g *tanner.Graph, p, lack prices) (bound float64) {
	for check, residue := range g.Syndrome {
		bound += p.of(int32(check), int(residue), g.Modulus)
		lack[check] = [2]float64{float64(residue), float64((g.Modulus - int(residue)) % g.Modulus)}
	}
	for column, checks := range g.Columns {
		reduced, entries := float64(g.Costs[column]), g.Entries[column]
		for k, check := range checks {
			reduced -= p.of(check, int(entries[k]), g.Modulus)
		}
		if reduced >= 0 {
			continue
		}
		bound += reduced
		for k, check := range checks {
			lack[check][0] -= float64(entries[k])
			lack[check][1] -= float64(g.Modulus - int(entries[k]))
		}
	}
	return bound
}
