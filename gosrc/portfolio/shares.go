package portfolio

import (
	"cmp"
	"math"
	"slices"

	"resdom/gosrc/engine"
	"resdom/gosrc/params"
)

// milestone is the bound that a racer had proved by itself, after some of its work.
type milestone struct {
	spent engine.Work
	bound int64
}

// shares returns the share of each of a part's racers in the next round.
//
// Local search fades with the work since its last gain. The exact engines divide their shares anew, in favour
// of those that seem nearest to a proof. In a heuristic run they get little, the less the larger the part,
// and each local search fades while others gain and it does not.
func (p *Portfolio) shares(pt *part) []float64 {
	tuned, shares := p.Params.Of, make([]float64, len(pt.racers))
	distances, nearest := make([]engine.Work, len(shares)), engine.Unlimited
	for i, w := range pt.racers {
		distances[i] = w.distance()
		if distances[i] > 0 && !w.threaded {
			nearest = min(nearest, distances[i])
		}
	}
	var stated, weighed float64
	for i, w := range pt.racers {
		shares[i] = cmp.Or(w.share, 1)
		switch {
		case p.Heuristic && !w.improves:
			shares[i] *= max(tuned(params.ProofShare), min(tuned(params.ProofMostShare), tuned(params.ProofFullExtent)/pt.Extent()))
		case p.Heuristic:
			grace := tuned(params.StaleStart) * pt.Extent()
			stated += shares[i]
			shares[i] *= max(tuned(params.StaleLeast), math.Pow((w.gainedAt+grace)/(pt.racedAtGain+grace+1), tuned(params.StalePower)))
			weighed += shares[i]
		case w.threaded:
			distances[i] = 0
			if w.Forecast > 0 && w.Forecast <= tuned(params.LeadForecast)+tuned(params.LeadPatience)*pt.raced {
				shares[i] *= min(tuned(params.LeadShare), 1+pt.raced/tuned(params.LeadGrowth))
			} else if w.Forecast > 0 {
				shares[i] *= tuned(params.FarShare)
			}
		case w.improves && pt.Best != nil && pt.foundBy != presolveName:
			shares[i] *= max(tuned(params.StaleShare), min(1, (pt.racedAtGain+tuned(params.StaleGrace)*pt.Extent())/(pt.raced+1)))
		case distances[i] > 0 && nearest < engine.Unlimited:
			stated += shares[i]
			shares[i] *= max(tuned(params.FarShare), math.Pow(nearest/distances[i], tuned(params.FarPower)))
			weighed += shares[i]
		}
	}
	for i, w := range pt.racers {
		if weighed > 0 && (p.Heuristic && w.improves || !p.Heuristic && distances[i] > 0) {
			shares[i] *= stated / weighed
		}
	}
	return shares
}

// distance guesses the work that a racer needs to finish. It is 0 if there is no telling.
//
// Besides the racer's own forecast, a bound that climbs is extrapolated: each doubling of the work is taken to add what the last did.
func (w *worker) distance() (distance engine.Work) {
	if w.Forecast > 0 {
		distance = max(w.Forecast-w.Spent, w.Spent/4, 1)
	}
	if !w.climbs && distance <= w.Params.Of(params.NearForecast)*w.part.raced {
		const trust = 100 // such a forecast is seldom far too low, as an extrapolation may be
		return distance / trust
	}
	at := slices.IndexFunc(w.milestones, func(m milestone) bool { return 2*m.spent > w.Spent }) - 1
	if !w.climbs || w.part.Best == nil || at < 0 || w.milestones[at].bound == engine.Blank.Bound {
		return distance
	}
	// A bound that has not moved may be about to, so it is credited with a part of a step.
	const credit, mostDoublings = 0.25, 30
	gain := float64(w.Reached) - float64(w.milestones[at].bound) + credit*w.part.meanCost()
	doublings := min(mostDoublings, (float64(w.part.Cost)-float64(w.Reached))/gain)
	return min(cmp.Or(distance, engine.Unlimited), w.Spent*math.Exp2(doublings))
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
