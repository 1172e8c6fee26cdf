package params

// The engine "cut", and the linear program under it.
var (
	CutSubset   = toggle("cut.subset", "Cuts from a row without some of its lighter terms, such as the clauses of k-domination.")
	CutClique   = toggle("cut.clique", "Cuts from cliques of literals that exclude each other.")
	CutZeroHalf = toggle("cut.zero-half", "Cuts from halving a sum of rows, and rounding.")
	CutGomory   = toggle("cut.gomory", "Cuts from rounding a row of the simplex tableau.")
	CutDive     = toggle("cut.dive", "Solutions are sought by rounding one variable at a time, and solving the linear program again.")
	CutNear     = toggle("cut.near", "Solutions are sought among the variables on which the linear program and the best solution differ.")

	CutMostTerms      = number("cut.most-terms", 1e6, 0, 1e9, "A model with more terms is left to the Lagrangian bound.")
	CutShareFrom      = number("cut.share-from", 150, 1, 1e12, "Above this many variables its share of a race grows with them, since searches without the linear program seldom finish.")
	CutMostShare      = number("cut.most-share", 4, 1, 100, "Its share grows to at most this.")
	CutLongest        = number("cut.longest", 100, 2, 1e9, "Cuts with more terms slow every pivot too much.")
	CutParallel       = number("cut.parallel", 0.7, 0, 0.999, "The greatest cosine between two cuts of one round.")
	CutSeparationEach = number("cut.separation-each", 3000, 0, 1e12, "The work for each row that a separator may spend in a round.")
	CutAge            = number("cut.age", 2, 1, 1e6, "A cut that is idle for this many rounds goes to the pool.")
	CutPool           = number("cut.pool", 5000, 0, 1e8, "The pool keeps this many cuts, the latest.")
	CutStall          = number("cut.stall", 2, 0, 1e6, "Branching starts after this many rounds of cuts that gain little.")
	CutProgress       = number("cut.progress", 0.05, 1e-6, 1, "A round gains little if it closes less than this share of the gap.")
	CutRestart        = number("cut.restart", 0.2, 0.01, 1, "Once this share of the variables is fixed for good, the rest is solved anew, in parts.")
	CutReliable       = number("cut.reliable", 1, 0, 1e6, "A variable's branches are tried until each has been seen this often.")
	CutLookahead      = number("cut.lookahead", 4, 1, 1e6, "The choice of a branch ends after this many trials that find no better one.")
	CutTrialSteps     = number("cut.trial-steps", 25, 1, 1e9, "The most pivots in the trial of a branch.")
	CutEarlyRounds    = number("cut.early-rounds", 4, 0, 1e6, "Once a solution is known, better ones are sought only after this many rounds of cuts.")
	CutEarlyWork      = number("cut.early-work", 2e8, 0, 1e18, "Slow rounds are not waited for beyond this much work.")
	CutHeuristicShare = number("cut.heuristic-share", 0.25, 0, 10, "The work on finding solutions, beside that on the bound.")
)
