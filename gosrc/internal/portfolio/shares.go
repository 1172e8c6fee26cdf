package portfolio

import (
	"cmp"
	"math"
	"slices"

	"resdom/gosrc/internal/engine"
	"resdom/gosrc/internal/params"
)

// farShare is the least that an exact engine keeps of its share, since guesses of its distance are often wrong.
const farShare = 0.2

// shares returns the share of each of a part's racers in the next round.
func (p *Portfolio) shares(pt *part) []float64 {
	shares := make([]float64, len(pt.racers))
	for i, w := range pt.racers {
		shares[i] = cmp.Or(w.share, 1)
	}
	if p.Heuristic {
		favourSolutions(pt, shares)
	} else {
		p.favourProofs(pt, shares)
		keepPace(pt, shares)
		favourSymmetry(pt, shares)
	}
	p.narrowGap(pt, shares)
	return shares
}

// favourSolutions gives the exact engines little, the less the larger the
// part. Each local search fades while the others gain and it does not.
func favourSolutions(pt *part, shares []float64) {
	const (
		leastExact, mostExact = 0.02, 0.5
		fullExtent            = 2e4 // between those, an exact engine's share is this over the extent
		graceEach             = 500 // work for each unit of extent before a search counts as stale
		leastStale            = 0.05
	)
	factors, grace := make([]float64, len(shares)), graceEach*pt.Extent()
	for i, w := range pt.racers {
		if w.Family == engine.Heuristic {
			recency := (w.gainedAt + grace) / (pt.racedAtGain + grace + 1)
			factors[i] = max(leastStale, recency*recency)
		} else {
			shares[i] *= max(leastExact, min(mostExact, fullExtent/pt.Extent()))
		}
	}
	redistribute(shares, factors)
}

// favourProofs lets local search fade with the work since the last gain. The
// exact engines divide their shares anew, in favour of those that seem nearest to a proof.
func (p *Portfolio) favourProofs(pt *part, shares []float64) {
	const (
		leastStale = 0.12
		graceEach  = 5e3 // work for each unit of extent before local search fades
		mostEach   = 50  // extent that counts for each variable, since very dense models have small solutions
		farPower   = 0.3 // an engine that seems k times as far as the nearest loses k to this power
	)
	grace := graceEach * min(pt.Extent(), mostEach*float64(pt.Variables()))
	distances, nearest := make([]engine.Work, len(shares)), engine.Unlimited
	for i, w := range pt.racers {
		switch {
		case w.leads:
			shares[i] *= p.leadFactor(w)
		case w.Family == engine.Heuristic && pt.Best != nil && pt.foundBy != PresolveName:
			shares[i] *= max(leastStale, min(1, (pt.racedAtGain+grace)/(pt.raced+1)))
		default:
			distances[i] = w.distance()
		}
		if distances[i] > 0 {
			nearest = min(nearest, distances[i])
		}
	}
	factors := make([]float64, len(shares))
	for i, distance := range distances {
		if distance > 0 && nearest < engine.Unlimited {
			factors[i] = max(farShare, math.Pow(nearest/distance, farPower))
		}
	}
	redistribute(shares, factors)
}

// favourSymmetry gives an engine that breaks symmetry a thread. Such a tree is lopsided, so its forecasts say little.
// Only a leader whose end is surely in sight keeps the race.
func favourSymmetry(pt *part, shares []float64) {
	const (
		leastOrder       = 20      // a grid's eight symmetries do not change which engine is best
		inSight, trusted = 4, 1.15 // times the race so far; times what the leader has spent
	)
	nearItsEnd := func(w *worker) bool {
		return w.leads && w.Symmetries == 0 && w.Forecast > trusted*w.Spent && w.Forecast < inSight*pt.raced
	}
	breaker := slices.IndexFunc(pt.racers, func(w *worker) bool { return w.Symmetries >= leastOrder && !w.leads })
	if breaker < 0 || slices.ContainsFunc(pt.racers, nearItsEnd) {
		return
	}
	giveThread(shares, breaker)
}

// giveThread gives a racer one thread, and all others together about one more.
func giveThread(shares []float64, racer int) {
	const oneThread = 1.9 // a share of 2 would run alone
	others := total(shares) - shares[racer]
	for i := range shares {
		shares[i] *= oneThread / max(others, oneThread)
	}
	shares[racer] = oneThread
}

// narrowGap gives a narrowing racer a thread while the gap is wide, and its bound rises briskly. A heuristic run
// gives it a quarter of the round instead.
func (p *Portfolio) narrowGap(pt *part, shares []float64) {
	const (
		delay, delayEach = 3e8, 2000 // work of the race before it starts; and for each unit of extent
		graceEach        = 1e4       // its own work for each unit of extent before it is judged
		wideUnits, wide  = 20, 0.05  // in mean costs; as a share of the cost
		brisk            = 0.05      // the share of the gap that its last doubling of work has closed
	)
	at := slices.IndexFunc(pt.racers, func(w *worker) bool { return w.narrows })
	if at < 0 || len(pt.racers) == 1 {
		return
	}
	w, gap := pt.racers[at], float64(pt.Cost)-float64(pt.Bound)
	isWide := gap > max(wideUnits*pt.meanCost(), wide*math.Abs(float64(pt.Cost)))
	gain, known := w.lastGain()
	isBrisk := !known || w.Spent < graceEach*pt.Extent() || gain > brisk*gap
	shares[at] = 0
	switch {
	case pt.Best == nil || !isWide || pt.raced < delay+delayEach*pt.Extent():
	case isBrisk && p.Heuristic:
		shares[at] = total(shares) / 3
	case isBrisk:
		giveThread(shares, at)
	case !p.Heuristic:
		shares[at] = farShare
	}
}

func total(shares []float64) (sum float64) {
	for _, share := range shares {
		sum += share
	}
	return sum
}

// keepPace raises the shares of the racers that keep pace, if the one with the largest seems far from its end.
func keepPace(pt *part, shares []float64) {
	const pace, far = 0.05, 10
	for i, w := range pt.racers {
		if !w.keepsPace {
			continue
		}
		leader := slices.Index(shares, slices.Max(shares))
		if pt.racers[leader].Forecast > far*pt.raced {
			shares[i] = max(shares[i], pace*shares[leader])
		}
	}
}

// leadFactor lets a search that can use all threads take over a race, for as long as it seems within reach.
func (p *Portfolio) leadFactor(w *worker) float64 {
	const (
		reach, patience = 1e11, 30 // the work of the race so far counts this many times towards the reach
		mostShare       = 100
		farAhead        = 3 // a search gives way to another such that seems this many times nearer its end
	)
	outruns := func(rival *worker) bool {
		return rival.leads && rival.Forecast > 0 && farAhead*rival.Forecast < w.Forecast
	}
	follows := func(rival *worker) bool { return rival.Complete && !rival.leads }
	switch raced := w.part.raced; {
	case w.Forecast == 0:
		return 1
	case slices.ContainsFunc(w.part.racers, outruns):
		return farShare
	case w.Forecast <= reach+patience*raced || !slices.ContainsFunc(w.part.racers, follows):
		return min(mostShare, 1+raced/p.Params.Of(params.LeadGrowth))
	}
	return farShare
}

// redistribute multiplies the shares that have a positive factor by it, and keeps their sum.
func redistribute(shares, factors []float64) {
	var before, after float64
	for i, factor := range factors {
		if factor > 0 {
			before += shares[i]
			shares[i] *= factor
			after += shares[i]
		}
	}
	for i, factor := range factors {
		if factor > 0 {
			shares[i] *= before / after
		}
	}
}

// milestone is the bound that a racer had proved by itself, after some of its work.
type milestone struct {
	spent engine.Work
	bound int64
}

// distance guesses the work that a racer needs to finish. It is 0 if there is no telling.
func (w *worker) distance() (distance engine.Work) {
	// A forecast within a few times the race so far is seldom far too low, as an extrapolation may be.
	const near, trust = 4, 100
	if w.Forecast > 0 {
		distance = max(w.Forecast-w.Spent, w.Spent/4, 1)
	}
	switch {
	case w.Climbs:
		return w.extrapolate(distance)
	case distance <= near*w.part.raced:
		return distance / trust
	}
	return distance
}

// extrapolate lowers a distance to the work at which the racer's own bound
// would meet the best cost, if each doubling of its work added what the last did.
func (w *worker) extrapolate(distance engine.Work) engine.Work {
	gain, known := w.lastGain()
	if w.part.Best == nil || !known {
		return distance
	}
	// A bound that has not moved may be about to, so it is credited with a part of a step.
	const credit, mostDoublings = 0.25, 30
	gain += credit * w.part.meanCost()
	doublings := min(mostDoublings, (float64(w.part.Cost)-float64(w.Reached))/gain)
	return min(cmp.Or(distance, engine.Unlimited), w.Spent*math.Exp2(doublings))
}

// lastGain returns what the last doubling of the racer's work has added to its own bound, if it had one by then.
func (w *worker) lastGain() (gain float64, known bool) {
	halfway := slices.IndexFunc(w.milestones, func(m milestone) bool { return 2*m.spent > w.Spent }) - 1
	if halfway < 0 || w.milestones[halfway].bound == engine.Blank.Bound {
		return 0, false
	}
	return float64(w.Reached) - float64(w.milestones[halfway].bound), true
}

// meanCost returns the mean magnitude of the part's costs, and at least 1.
func (pt *part) meanCost() float64 {
	if pt.mean == 0 {
		for _, cost := range pt.Costs {
			pt.mean += math.Abs(float64(cost)) / float64(len(pt.Costs))
		}
		pt.mean = max(1, pt.mean)
	}
	return pt.mean
}
