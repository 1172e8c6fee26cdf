package params

// A number is here only if a test turns it to force a rare route on a small model, or a long computation has
// needed another value. Any other is a constant beside its use.
//
// Work is counted in estimated nanoseconds of one thread. A model's extent is its rows plus half its terms,
// which for a graph is the vertices plus the edges.
var (
	EquationsFrom = number("equations.from", 64, 0, 1e9,
		"A residue part of no greater dimension is left as the graph states it, "+
			"for the engines that use its structure.")

	ThreadWork = number("schedule.thread-work", 5e5, 1, 1e12,
		"The work that repays starting one more thread.")
	FirstSlice = number("schedule.first-slice", 1e6, 1e3, 1e12,
		"The work in the first round of a race, which is short since many parts are easy.")
	FirstSolutionFrom = number("schedule.first-solution", 1e5, 0, 1e12,
		"From this extent a greedy solution for a stopped run is built ahead of time, and not after the stop.")
	StopGrace = number("schedule.grace", 0.15, 0, 1e6,
		"The seconds that a stopped run has to finish its answer, before the last one that it had put by is given.")
	LeadGrowth = number("schedule.lead-growth", 3e7, 1, 1e18,
		"The share of a search that leads a race grows by 1 each time that the race has done this much work.")

	TablesTry = number("tables.try", 3e6, 0, 1e15,
		"The work of a first try of the tables, on a quickly found decomposition.")
	TablesPeekEach = number("tables.peek-each", 2e4, 0, 1e12,
		"What a try of the tables before their full run gets beyond tables.try, for each unit of extent.")

	BoundedFirstEach = number("bounded-tables.first-each", 6e4, 0, 1e12,
		"The work for each unit of extent in the first try of the tables under a bound.")

	InfoSetsFrom = number("information-sets.from", 26, 0, 64,
		"A part mod 2 of less dimension is left to the transform.")
	InfoSetsSlack = number("information-sets.slack", 6, 0, 16,
		"The bits by which an information set's two groups may overlap, or fall short of determining a solution.")
	InfoSetsFirstList = number("information-sets.first-list", 5000, 1, 1e9,
		"The patterns in the first list of an information set's group.")
	InfoSetsLongestList = number("information-sets.longest-list", 6e7, 1, 2e9,
		"The most patterns in the list of an information set's group.")

	TrellisSetUp = number("trellis.set-up", 2500, 1, 1e9,
		"What finding and running a narrow trellis takes for each variable.")

	TransferFrom = number("transfer.from", 5e7, 0, 1e18,
		"A transfer is planned only if the tables seem to need more work than this.")
	TransferEarly = number("transfer.early", 5e9, 1, 1e18,
		"A transfer that needs less work is sought before the counter's first turn.")
	TransferDensity = number("transfer.density", 12, 0, 1e9,
		"No transfer is sought for a model with more terms for each variable.")
	TransferDoubt = number("transfer.doubt", 4, 0, 1e9,
		"A transfer's order is planned unless it seems to need this many times more work than another way.")
	TransferEdgeShare = number("transfer.edge-share", 0.8, 0.01, 1,
		"In the guess of a transfer's work, the share of the states that each edge within a table leaves.")
	TransferOrders = number("transfer.orders", 2, 1, 7,
		"The most orders along which a transfer is planned.")
	TransferPlanEach = number("transfer.plan-each", 2e5, 0, 1e12,
		"The work for each vertex on a transfer's diagrams, after which they are taken to be too large.")
	TransferPlanShare = number("transfer.plan-share", 0.005, 0, 1,
		"A transfer's diagrams may also take this share of the work of another way.")
	TransferPlanMost = number("transfer.plan-most", 4e8, 0, 1e15,
		"The most work that transfer.plan-share adds for a transfer's diagrams.")

	BranchRootSteps = number("branch.root-steps", 1000, 0, 1e6,
		"Subgradient steps at the root of branch and bound, whose multipliers all nodes start from.")
	BranchNodeSteps = number("branch.node-steps", 14, 0, 1e6,
		"Subgradient steps at each node of branch and bound below the root.")

	CountFrom = number("count.from", 16, 0, 1e9,
		"The counter never goes before the tables on a model with no more variables.")
	CountDense = number("count.dense", 7, 0, 1e9,
		"The counter goes before the tables on a small model with more terms for each variable.")
	CountCacheBytes = number("count.cache-bytes", 2e9, 0, 1e15,
		"The most bytes in one of the counter's caches.")
	CountGuideWidth = number("count.guide-width", 0.3, 0, 1,
		"A decomposition guides the counter's branching if its width is at most this share of the variables.")
	CountSieveAlways = number("count.sieve-always", 32, 0, 256,
		"The counter's sieve takes any component that has no more variables and clauses.")

	AllPatience = number("all.patience", 3e7, 0, 1e18,
		"Optimal solutions and sizes go straight to the tables if those bid less work, "+
			"or little more on a large model.")
	OptimumRounds = number("all.optimum-rounds", 9, 0, 1e6,
		"Where presolve decides little, optimal solutions are counted under the best cost that this many rounds of a "+
			"race find.")

	SizesPatience = number("sizes.patience", 5e9, 0, 1e18,
		"Sizes that may have gaps go straight to the tables if those bid less work, "+
			"since a search must prove each gap.")

	RolesTablesFrom = number("roles.tables-from", 4, 0, 1e9,
		"After this many solves, tables try to settle all of a part's roles at once.")
	RolesTablesEach = number("roles.tables-each", 4e3, 0, 1e12,
		"The work of the tables on roles, for each solve so far and each unit of extent.")
	RolesSteps = number("roles.steps", 1000, 0, 1e6,
		"Subgradient steps for the bound that fixes variables in all optimal solutions.")
	RolesFrom = number("roles.from", 0.5, 0, 2,
		"Before optimal solutions are counted, roles are settled if presolve decides this share of the variables.")

	ListPatience = number("list.patience", 1e6, 0, 1e15,
		"Listing asks the whole portfolio once it has searched this much work in vain.")
	ListPatienceEach = number("list.patience-each", 3e3, 0, 1e12,
		"What list.patience grows by for each variable of the subproblem.")
	ListRanksPatience = number("list.ranks-patience", 3e9, 0, 1e18,
		"Under a size or residue classes, solutions are listed from the tables unless those bid more.")

	CliqueDense = number("clique.dense", 0.25, 0, 2,
		"A graph with this share of all pairs is complemented, for the engines that find independent sets.")

	FrontierRace = number("frontier.race", 14, 0, 1000,
		"The tables for connected sets leave a race for one solution if their frontier would have more nodes.")

	ProofDimension = number("proof.dimension", 24, 0, 62,
		"For a proof, the solutions of equations with up to this many free variables are tried one by one.")

	CDCLRestart = number("cdcl.restart", 100, 1, 1e9,
		"Conflicts in one unit of clause learning's sequence of restarts.")
	CDCLDecay = number("cdcl.decay", 0.92, 0.5, 0.9999,
		"The share of its activity that a variable keeps at each conflict of clause learning.")
	CDCLKeptClauses = number("cdcl.kept-clauses", 4000, 10, 1e9,
		"Learnt clauses before the first half is forgotten.")
	CDCLBrief = number("cdcl.brief", 1000, 1, 1e9,
		"Conflicts that clause learning spends on making a core smaller.")

	CutStall = number("cut.stall", 2, 0, 1e6,
		"Branch and cut starts to branch after this many rounds of cuts that gain little.")
	CutRestart = number("cut.restart", 0.2, 0.01, 1,
		"Once branch and cut has fixed this share of the variables, it solves the rest anew, in parts.")
	CutReliable = number("cut.reliable", 1, 0, 1e6,
		"Branch and cut tries a variable's branches until it has seen each this often.")
	CutTrialSteps = number("cut.trial-steps", 25, 1, 1e9,
		"The most pivots in which branch and cut tries a branch.")
)
