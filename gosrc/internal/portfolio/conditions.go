package portfolio

import (
	"math"
	"slices"

	"resdom/gosrc/internal/engine/exact/mis"
	"resdom/gosrc/internal/engine/residue/cluster"
	"resdom/gosrc/internal/model"
	"resdom/gosrc/internal/params"
)

// Conditions on the question and the run.

func always(*situation) bool                { return true }
func seeksOne(s *situation) bool            { return !s.query.All }
func recordsCosts(s *situation) bool        { return s.query.Kind.MaxCost > 0 }
func recordsCostsOrSizes(s *situation) bool { return recordsCosts(s) || s.query.Kind.BySize }
func heuristicRun(s *situation) bool        { return s.heuristic }
func proving(s *situation) bool             { return s.proving }
func methodLinear(s *situation) bool        { return s.method == Linear }
func givenDecomposition(s *situation) bool  { return s.given }

// patient holds unless the caller has another way, and wants only what is known to be quick.
func patient(s *situation) bool { return s.query.Patience == 0 }

// worthSprinting holds unless the run favours solutions, or needs a proof, which the sprinter does not write.
func worthSprinting(s *situation) bool {
	return s.params.On(params.RaceSprint) && !s.heuristic && !s.proving
}

// Conditions on the model.

// hugeExtent is the extent from which a short try of the tables would delay the main run too much.
const hugeExtent = 2e5

func huge(s *situation) bool { return s.Extent() > hugeExtent }

// delaysHeuristicRun holds for all but the small parts of a huge model, when only solutions are wanted.
func delaysHeuristicRun(s *situation) bool {
	const smallShare = 0.01
	return s.heuristic && s.whole > hugeExtent && s.Extent() > smallShare*s.whole
}

// dense holds if the rows are long, and the model is not tiny.
func dense(s *situation) bool { return s.Variables() > 40 && s.density() > 16 }

// smallDenseGraph holds if a search for an independent set often ends before the tables have a plan.
func smallDenseGraph(s *situation) bool {
	return s.Variables() <= 256 && s.density() >= 0.08*s.variables()
}

// independentSets holds if the search for those runs, which leaves nothing to a general one.
func independentSets(s *situation) bool { return s.Traits().Conflict && s.params.Runs(mis.Engine.Name) }

// sharedAmongLanes holds if the search for an independent set can use all threads.
func sharedAmongLanes(s *situation) bool { return dense(s) && mis.Threads(s.Model) }

// largeCover holds for enough variables, in enough rows each, that beliefs do better than local search.
func largeCover(s *situation) bool { return s.Variables() > 500 && s.density() >= 5 }

// denseCover holds if each variable is in six rows, and in 4% of them. With fewer, counting what k variables
// can meet is a weak bound.
func denseCover(s *situation) bool {
	rows := max(len(s.Rows)-s.Variables(), s.Variables()/2)
	return s.density() >= max(6, 0.04*float64(rows))
}

// manyColumns holds for a dense cover whose costs differ, so that reduced costs rule out most variables.
func manyColumns(s *situation) bool {
	const leastShare = 0.01 // of the rows, that a variable is in
	if s.CommonCost() != 0 {
		return false
	}
	asking := len(s.Rows) - s.Variables()
	for v := range s.Variables() {
		asking += int(model.Bit(!s.Rows[v].IsTrivial()))
	}
	return s.density() >= max(4, leastShare*float64(asking))
}

// worthAnnealing holds if some solutions are better than others, and chains of repairs lead from one to the next.
// On conflicts the walk alone does better.
func worthAnnealing(s *situation) bool { return s.HasCosts() && !parity(s) && !s.Traits().Conflict }

// suitsChains holds where the walk's single flips do worst: under a size, under varied
// costs, and where a selected variable limits its neighbours, as in independent domination.
func suitsChains(s *situation) bool {
	limits := func(row model.Row) bool { return row.Gated() && !row.Allowed[1].Contains(row.Total) }
	return s.Sized || variedCosts(s) || slices.ContainsFunc(s.Rows, limits)
}

// variedCosts holds if costs seldom tie. Those that presolve makes by merging equal ones are too small for that.
func variedCosts(s *situation) bool {
	const leastMean = 10
	var total float64
	for _, cost := range s.Costs {
		total += math.Abs(float64(cost))
	}
	return s.CommonCost() == 0 && total > leastMean*s.variables()
}

// longSides holds if a few side rows tie many variables together.
func longSides(s *situation) bool { return s.Variables() > 24 && s.HasSides() }

func tooLargeForSimplex(s *situation) bool { return s.Traits().Terms > 1e6 }

// worthBounding holds where the simplex method is slow, and a few thousand passes over the rows are not. A run that
// favours solutions can spare less.
func worthBounding(s *situation) bool {
	affordable := s.Extent() < 10*hugeExtent && !(s.heuristic && s.Extent() > 1.5*hugeExtent)
	return s.Variables() > 1000 && s.HasCosts() && affordable
}

// likeBoard holds if the rows are as short as a king's or a knight's, so that a transfer may cross the model.
func likeBoard(s *situation) bool {
	return !parity(s) && !huge(s) && s.density() <= s.params.Of(params.TransferDensity)
}

// denseForCounting holds if the counter's sieve is likely to beat the tables.
func denseForCounting(s *situation) bool {
	small := s.Variables() <= 128
	return s.variables() > s.params.Of(params.CountFrom) && s.density() > s.params.Of(params.CountDense) &&
		(small || dense(s))
}

// Conditions on residue classes.

func eliminated(s *situation) bool { return s.Eliminated }

// parity holds if every row asks for an even or an odd sum, where no one flip mends anything.
func parity(s *situation) bool { return s.Traits().Residue && s.Traits().Modulus == 2 }

// enumerable holds unless the equations mod 2 are solved, which suits the transform better.
func enumerable(s *situation) bool { return !parity(s) || !s.Systematic }

// pastTheTransform holds if there are too many solutions to price them all at once.
func pastTheTransform(s *situation) bool {
	return parity(s) && s.dimension() >= s.params.Int(params.InfoSetsFrom)
}

// denseChecks holds if each variable depends on many of the free ones, as on a board. No trellis is then narrow.
func denseChecks(s *situation) bool {
	const leastShare = 0.2
	var terms float64
	for i := range s.Checks {
		terms += float64(len(s.Checks[i].Terms))
	}
	return terms >= leastShare*float64(s.dimension()*len(s.Checks))
}

// fewSparseEquations holds if there are many more variables than equations, so that a solution is a few of them, and
// each is in only a few equations.
func fewSparseEquations(s *situation) bool {
	const mostEquations, mostDensity = 500, 10
	return len(s.Checks) <= mostEquations && s.dimension() > 2*len(s.Checks) && s.density() <= mostDensity
}

// fewFreeVariables holds if a proof can go through all solutions of the equations.
func fewFreeVariables(s *situation) bool { return s.dimension() <= s.params.Int(params.ProofDimension) }

// Conditions on codes.

// sparseCode holds if growing a solution from its checks is likely to beat going through information sets.
func sparseCode(s *situation) bool {
	const longestCheck = 12
	var lengths []int
	for i := range s.Rows {
		if !s.Rows[i].IsTrivial() {
			lengths = append(lengths, len(s.Rows[i].Terms))
		}
	}
	slices.Sort(lengths) // the observables are long, so a short one of the rows speaks for the checks
	return len(lengths) == 0 || lengths[len(lengths)/3] <= max(longestCheck, s.Variables()/8) || !fewColumns(s)
}

// fewColumns holds if information sets can be gone through to some depth.
func fewColumns(s *situation) bool { return s.Variables() <= 2048 }

// suitsInformationSets holds for a dense code, and for a sparse one that is so short that its checks tell little.
func suitsInformationSets(s *situation) bool { return !sparseCode(s) || s.Variables() <= 160 }

// pastInformationSets holds for a dense part whose solutions no machine word can name.
func pastInformationSets(s *situation) bool { return s.dimension() > 64 && !sparseCode(s) }

// lightSyndrome holds if the cheapest selection breaks so few equations that a solution may be near it.
func lightSyndrome(s *situation) bool {
	const mostShare, fewEnough = 0.25, 4
	if !s.Traits().Residue || !s.HasCosts() {
		return false
	}
	cheapest := make([]bool, s.Variables())
	for v, cost := range s.Costs {
		cheapest[v] = cost < 0
	}
	var equations, broken float64
	for i := range s.Rows {
		equations += float64(model.Bit(!s.Rows[i].IsTrivial()))
		broken += float64(model.Bit(!s.Rows[i].Holds(cheapest)))
	}
	return broken <= fewEnough+mostShare*equations
}

func nonzero(s *situation) bool { return s.Traits().Nonzero }

// fewEqualColumns holds if a solution seems to be a few columns that cost the same. Under other costs, the linear
// program's proofs are shorter than those of the cluster search.
func fewEqualColumns(s *situation) bool { return nonzero(s) || s.CommonCost() != 0 && lightSyndrome(s) }

// Each engine cuts its search in a way of its own, so all pieces of a run use the same one.
func pieceOfSparseCode(s *situation) bool { return s.piece && sparseCode(s) && s.runs(&cluster.Engine) }
func pieceOfDenseCode(s *situation) bool  { return s.piece && !pieceOfSparseCode(s) }

// grownByClusters holds if the search for those runs, which leaves nothing to a general one but a proof.
func grownByClusters(s *situation) bool { return s.runs(&cluster.Engine) && !s.proving && !s.piece }
