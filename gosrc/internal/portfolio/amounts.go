package portfolio

import (
	"cmp"

	"resdom/gosrc/internal/engine"
	"resdom/gosrc/internal/engine/heuristic/local"
	"resdom/gosrc/internal/engine/residue/beam"
	"resdom/gosrc/internal/params"
)

func fixed(value float64) amount { return func(*situation) float64 { return value } }

func parameter(p params.Param) amount { return func(s *situation) float64 { return s.params.Of(p) } }

// Amounts of work, in estimated nanoseconds.

// firstProofTry settles the many tiny parts of a proof without a race.
const firstProofTry = 5e5

// statedPatience is the query's own limit, if it has one.
func statedPatience(s *situation) float64 { return s.query.Patience }

// patience is the highest bid that is taken.
func patience(s *situation) float64 { return cmp.Or(s.query.Patience, engine.Hopeless) }

// firstTry is the most for the tables before a race, during which no better solution is sought.
func firstTry(s *situation) float64 {
	const (
		fillEach, planEach = 4e4, 1200 // for each unit of extent
		longest            = 2e9
		longestHeuristic   = 4e8
	)
	// Tables that are quick have few terms in a row, so a dense model gets no longer a try than a sparse one.
	sparseExtent := min(s.Extent(), 4*float64(len(s.Rows)))
	work := s.params.Of(params.TablesTry) + fillEach*sparseExtent + planEach*s.Extent()
	if s.heuristic {
		return min(work, longestHeuristic)
	}
	return min(work, longest)
}

// partOfFirstTry is what tables get that bid more than firstTry, since their bid may be far too high.
func partOfFirstTry(s *situation) float64 { return 0.3 * firstTry(s) }

// peek is a try on a quickly found decomposition. Where few states are ever
// reached, a long search for a better one would take far longer than the run.
func peek(s *situation) float64 {
	return min(s.params.Of(params.TablesTry)+s.params.Of(params.TablesPeekEach)*s.Extent(), patience(s))
}

// worthPlanning is the bid above which planning the tables may repay its time.
func worthPlanning(s *situation) float64 { return 1e4 * (100 + s.variables()) }

// earlyTransfer is the most for a transfer that is sought before the counter's first turn.
func earlyTransfer(s *situation) float64 { return min(s.params.Of(params.TransferEarly), patience(s)) }

// firstInformationSets is about what planning a trellis takes, which a Lights Out board can spare.
func firstInformationSets(s *situation) float64 { return 2e4 * s.variables() }

// firstCodeword is enough to find a small code's lightest word, so that the exact searches know where to stop.
func firstCodeword(s *situation) float64 { return min(1e6, 2e5+100*s.Extent()) }

// firstDecoding is about what elimination takes, which a light solution can spare.
func firstDecoding(s *situation) float64 { return 2e5 + 300*s.Extent() }

// firstGrowth is far longer if there are many variables for each equation, as in a circuit's errors. The few equations
// then tempt the tables, which take seconds over so many columns.
func firstGrowth(s *situation) float64 {
	const manyEach, long = 8, 2e8
	if equations := len(s.Rows) - s.Variables(); equations > 0 && s.Variables() > manyEach*equations {
		return long
	}
	return firstDecoding(s)
}

// Shares of a round, in which a racer has 1 by default.

// outsiderShare is that of an engine which knows nothing of equations, on a part that has only those.
const outsiderShare = 0.2

// beamShare is large, since its last gain may come long after the one before, when its share has faded.
const beamShare = 6

// codewordsShare is small where the beam search runs. Few solutions of the equations are then of zeros and ones.
func codewordsShare(s *situation) float64 {
	if fewSparseEquations(s) && !parity(s) && s.runs(&beam.Engine) {
		return outsiderShare
	}
	return 1
}

// localShare is that of the walk and the annealer together.
func localShare(s *situation) float64 {
	if s.Eliminated {
		return outsiderShare
	}
	return 1
}

// annealShare is the most of that where chains do better than single flips.
func annealShare(s *situation) float64 {
	switch {
	case s.Traits().Covering: // the walk is at its best there
		return 0.1 * localShare(s)
	case suitsChains(s):
		return 0.8 * localShare(s)
	}
	return 0.3 * localShare(s)
}

// walkShare is what the annealer leaves, if it runs.
func walkShare(s *situation) float64 {
	if worthAnnealing(s) && s.runs(&local.Annealer) {
		return localShare(s) - annealShare(s)
	}
	return localShare(s)
}

// tablesShare is larger on a model as thin as a road map or a power grid, which is often narrow.
func tablesShare(s *situation) float64 {
	if s.density() <= 3.2 {
		return 2.5
	}
	return 1
}

// cutShare grows with the variables, since searches without the linear program seldom finish large
// models. It is small where every row is a clause, since the other engines are strong there.
func cutShare(s *situation) float64 {
	if s.Traits().Conflict || s.Traits().Covering && s.Clausal() {
		return 0.7
	}
	return max(1, min(2, s.variables()/150))
}

// misShare is large where most pairs conflict. Solutions are then small, and nothing else comes near its search.
func misShare(s *situation) float64 {
	if s.density() > s.variables()/2 {
		return 8
	}
	return 1
}

// residueCutShare is large, since the linear program with its cuts is far ahead of the other
// searches. That is not so on a dense part, which presolve leaves as its solved equations.
func residueCutShare(s *situation) float64 {
	if s.Systematic && s.dimension() <= s.params.Int(params.EquationsFrom) {
		return outsiderShare
	}
	return 2
}

// branchShare falls above 300 variables, where branching seldom finishes.
func branchShare(s *situation) float64 {
	share := max(0.1, min(1, 300/s.variables()))
	if s.Eliminated {
		return outsiderShare * share
	}
	return share
}

// A search that is likely to win starts with enough of a round to get all threads.
const likelyShare, unlikelyShare = 4, 0.3

func infoSetsShare(s *situation) float64 {
	if denseChecks(s) {
		return likelyShare
	}
	return 1
}

func clusterShare(s *situation) float64 {
	if sparseCode(s) {
		return likelyShare
	}
	return unlikelyShare
}

func zimmermannShare(s *situation) float64 { return likelyShare + unlikelyShare - clusterShare(s) }
