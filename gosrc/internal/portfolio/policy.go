package portfolio

import (
	"slices"

	"resdom/gosrc/internal/engine"
	"resdom/gosrc/internal/engine/certified/backtrack"
	"resdom/gosrc/internal/engine/certified/halves"
	"resdom/gosrc/internal/engine/certified/states"
	"resdom/gosrc/internal/engine/exact/bitcover"
	"resdom/gosrc/internal/engine/exact/branch"
	"resdom/gosrc/internal/engine/exact/cdcl"
	"resdom/gosrc/internal/engine/exact/clique"
	"resdom/gosrc/internal/engine/exact/core"
	"resdom/gosrc/internal/engine/exact/count"
	"resdom/gosrc/internal/engine/exact/cut"
	"resdom/gosrc/internal/engine/exact/direct"
	"resdom/gosrc/internal/engine/exact/frontier"
	"resdom/gosrc/internal/engine/exact/mis"
	"resdom/gosrc/internal/engine/exact/relax"
	"resdom/gosrc/internal/engine/exact/tables"
	"resdom/gosrc/internal/engine/heuristic/backbone"
	"resdom/gosrc/internal/engine/heuristic/beliefs"
	"resdom/gosrc/internal/engine/heuristic/local"
	"resdom/gosrc/internal/engine/heuristic/plateau"
	"resdom/gosrc/internal/engine/heuristic/probsat"
	"resdom/gosrc/internal/engine/heuristic/sites"
	"resdom/gosrc/internal/engine/residue/algebra"
	"resdom/gosrc/internal/engine/residue/beam"
	"resdom/gosrc/internal/engine/residue/cluster"
	"resdom/gosrc/internal/engine/residue/codewords"
	"resdom/gosrc/internal/engine/residue/cycles"
	"resdom/gosrc/internal/engine/residue/decoder"
	"resdom/gosrc/internal/engine/residue/infosets"
	"resdom/gosrc/internal/engine/residue/prange"
	"resdom/gosrc/internal/engine/residue/zimmermann"
	"resdom/gosrc/internal/params"
)

// Each kind of question has a schedule. step.go says what its words mean, conditions.go when a step applies,
// and amounts.go how much it gets. A step is also skipped if its engine does not take the model.

// shortcuts run on the whole model, before presolve.
var shortcuts = []step{
	open(direct.Engine).when(seeksOne),
	open(algebra.Nullspace).unless(recordsCostsOrSizes),
	open(decoder.Engine).when(seeksOne).when(lightSyndrome).unless(methodLinear).within(firstDecoding),
	open(cluster.Engine).when(seeksOne).when(lightSyndrome).unless(methodLinear).within(firstGrowth),
}

// optimise seeks one best solution of any rows.
var optimise = []step{
	open(sites.Greedy),
	open(local.Greedy),
	open(mis.Engine).when(smallDenseGraph).within(fixed(2e7)),
	open(tables.Engine).unless(delaysHeuristicRun).within(partOfFirstTry).stretchingTo(firstTry),
	race(codewords.Engine),
	race(local.Engine).unless(parity).sharing(walkShare),
	race(local.Annealer).when(worthAnnealing).sharing(annealShare),
	race(local.Clauses).sharing(fixed(2)),
	race(plateau.Engine).when(dense).sharing(fixed(4)),
	race(probsat.Engine).sharing(fixed(4)),
	race(beliefs.Engine).when(largeCover),
	race(sites.Engine),
	race(local.Invariant).unless(huge).sharing(fixed(0.5)),
	race(tables.Bounded).sharing(tablesShare).retrying().sprintingWhen(worthSprinting),
	race(tables.RacingTransfer).when(likeBoard).unless(heuristicRun).within(fixed(2e10)),
	race(cdcl.Engine),
	race(cdcl.Formula).sharing(fixed(4)),
	race(cut.Engine).unless(tooLargeForSimplex).sharing(cutShare),
	race(relax.Engine).when(worthBounding).unless(proving).narrowing(),
	race(mis.Engine).sharing(misShare).leadingWhen(sharedAmongLanes),
	race(bitcover.Engine).when(denseCover).leadingWhen(always),
	race(core.Engine).when(manyColumns).leadingWhen(always),
	race(branch.Engine).unless(independentSets).sharing(branchShare),
}

// optimiseResidues seeks one best solution of a part that elimination has left. The
// engines that know nothing of equations seldom finish such a part, and get small shares.
var optimiseResidues = []step{
	open(infosets.Engine).when(pastTheTransform).when(denseChecks).within(firstInformationSets),
	bidEarly(algebra.Hadamard).within(patience),
	bidEarly(algebra.Enumeration).when(enumerable).when(methodLinear).within(patience),
	bidEarly(algebra.SureEnumeration).when(enumerable).unless(methodLinear).within(patience),
	bid(algebra.Trellis).within(patience),
	bid(tables.Engine).above(worthPlanning).within(patience),
	race(algebra.RacingEnumeration).when(enumerable).unless(methodLinear).within(fixed(2e10)),
	race(infosets.Engine).when(pastTheTransform).sharing(infoSetsShare).leadingWhen(denseChecks),
	race(zimmermann.Engine).when(pastInformationSets).leadingWhen(always),
	race(decoder.Engine).when(lightSyndrome),
	race(beam.Engine).when(fewSparseEquations).unless(parity).sharing(fixed(beamShare)),
	race(cluster.Engine).when(lightSyndrome),
	race(codewords.Engine).sharing(codewordsShare),
	race(local.Engine).unless(parity).sharing(walkShare),
	race(local.Annealer).when(worthAnnealing).sharing(annealShare),
	race(tables.Bounded).sharing(fixed(outsiderShare)).retrying().sprintingWhen(worthSprinting),
	race(cdcl.Engine).sharing(fixed(outsiderShare)),
	race(cut.Engine).unless(tooLargeForSimplex).sharing(residueCutShare),
	race(branch.Engine).sharing(branchShare),
}

// optimiseSides seeks one best solution of a model with a few long rows, which tables cannot hold.
var optimiseSides = []step{
	open(local.Greedy),
	race(local.Engine).sharing(fixed(0.3)),
	race(cdcl.Engine).sharing(fixed(0.2)),
	race(cut.Engine).unless(tooLargeForSimplex).sharing(fixed(4)),
	race(branch.Engine).sharing(fixed(0.1)),
}

// optimiseConnected seeks one best solution that induces a connected graph.
var optimiseConnected = []step{
	open(backbone.Greedy),
	race(backbone.Engine).sharing(fixed(2)),
	race(frontier.Narrow),
	race(cdcl.Engine),
	race(cut.Engine).unless(tooLargeForSimplex).sharing(cutShare),
}

// optimiseNonzero seeks a code's distance.
var optimiseNonzero = []step{
	open(cycles.Engine),
	open(prange.Engine).within(firstCodeword),
	race(prange.Engine).keepingPace(),
	race(cluster.Engine).unless(pieceOfDenseCode).sharing(clusterShare).leadingWhen(always),
	race(zimmermann.Engine).when(suitsInformationSets).unless(pieceOfSparseCode).
		sharing(zimmermannShare).leadingWhen(always),
	race(cdcl.Engine).unless(grownByClusters),
	race(cut.Engine).unless(grownByClusters).unless(tooLargeForSimplex),
}

// certify follows a schedule for one solution, if a proof is wanted.
var certify = []step{
	open(halves.Engine).when(fewFreeVariables).within(fixed(firstProofTry)),
	open(backtrack.Engine).when(fewFreeVariables).unless(parity).within(fixed(firstProofTry)),
	open(cdcl.Engine).unless(eliminated).within(fixed(firstProofTry)),
	race(states.Engine).unless(nonzero),
	race(cluster.Prover).when(fewEqualColumns).sharing(fixed(3)),
	race(halves.Engine).when(fewFreeVariables),
	race(backtrack.Engine).when(fewFreeVariables).unless(parity),
}

// countAll answers a question about all solutions of any rows.
var countAll = []step{
	open(count.Engine).when(patient).when(denseForCounting).unless(recordsCosts).within(fixed(2e8)),
	open(tables.Engine).unless(huge).within(peek),
	bidEarly(tables.Transfer).when(likeBoard).above(parameter(params.TransferFrom)).within(earlyTransfer),
	bid(tables.Engine).above(worthPlanning).within(patience),
	bid(tables.Transfer).when(patient).when(likeBoard).above(earlyTransfer).within(patience),
	race(tables.Bounded).when(patient).sharing(tablesShare).retrying().sprintingWhen(worthSprinting),
	race(count.Engine).when(patient),
	race(count.Polynomial).when(patient).when(denseForCounting),
}

// countResidues does so for a part that elimination has left.
var countResidues = []step{
	bidEarly(algebra.Hadamard).within(patience),
	bidEarly(algebra.Enumeration).when(enumerable).within(patience),
	bid(algebra.Trellis).within(patience),
	bid(tables.Engine).above(worthPlanning).within(patience),
	race(count.Engine).when(patient),
}

// countConnected does so under connectivity.
var countConnected = []step{race(frontier.Engine).within(statedPatience)}

// cliques answers any question about the cliques of a sparse graph.
var cliques = []step{bid(clique.Engine)}

// treewidth answers any question by the paper's tables alone. With no race to fall back on, they run whatever
// they bid, since that is only an upper bound.
var treewidth = []step{
	open(tables.Engine).unless(huge).unless(givenDecomposition).within(peek),
	bid(tables.Engine).above(worthPlanning).within(statedPatience),
	race(frontier.Engine).within(statedPatience),
	race(states.Engine).when(proving),
}

var schedules = [][]step{
	shortcuts, optimise, optimiseResidues, optimiseSides, optimiseConnected, optimiseNonzero, certify, countAll,
	countResidues, countConnected, cliques, treewidth,
}

// schedulesFor returns the schedules for a part, which run as one.
func schedulesFor(s *situation) [][]step {
	switch {
	case s.method == Treewidth:
		return [][]step{treewidth}
	case s.Clique != nil:
		return [][]step{cliques}
	case s.query.All && s.Connected != nil:
		return [][]step{countConnected}
	case s.query.All && s.Eliminated:
		return [][]step{countResidues}
	case s.query.All:
		return [][]step{countAll}
	case s.Connected != nil:
		return [][]step{optimiseConnected}
	}
	main := optimise
	if s.Eliminated {
		main = optimiseResidues
	} else if s.Traits().Nonzero {
		main = optimiseNonzero
	} else if longSides(s) {
		main = optimiseSides
	}
	if s.proving {
		return [][]step{main, certify}
	}
	return [][]step{main}
}

// Method restricts the choice of engines.
type Method string

// The methods. Package solve describes them.
const (
	Auto      Method = "auto"
	Treewidth Method = "treewidth"
	Linear    Method = "linear"
	Search    Method = "search"
)

// allows reports whether a method keeps a step.
func (method Method) allows(st *step, s *situation) bool {
	switch family := st.engine.Family; method {
	case Treewidth:
		return family == engine.Tables
	case Linear: // it refuses a part that would take days, where Auto would search
		searches := st.role == racer && (family == engine.Search || family == engine.Tables)
		return !s.Eliminated || !searches || s.proving && st.engine.WritesProofs
	case Search: // no search can count under a global constraint, so the tables that know one stay
		return family != engine.Algebra && (family != engine.Tables || s.Connected != nil)
	}
	return true
}

// Switches describes the switch of each engine.
func Switches() (switches []params.Entry) {
	for _, st := range slices.Concat(schedules...) {
		if !slices.ContainsFunc(switches, func(known params.Entry) bool { return known.Name == st.engine.Name }) {
			switches = append(switches, params.Switch(st.engine.Name, st.engine.Purpose))
		}
	}
	return switches
}
