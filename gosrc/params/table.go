package params

// Work is counted in estimated nanoseconds of one thread. A model's extent is its rows plus half
// its terms, which for a graph is the vertices plus the edges.
var (
	Propagate = toggle("propagate", "Presolve fixes the variables that one constraint forces.")
	Eliminate = toggle("eliminate", "Presolve solves the equations of rows that lie in residue classes.")

	CoverLeaf      = toggle("cover.leaf", "A variable in just one pair passes its cost to its partner.")
	CoverSuperset  = toggle("cover.superset", "A covering row goes if one of its subsets implies it.")
	CoverDominance = toggle("cover.dominance", "A variable goes if others, no dearer, are in all its covering rows.")
	CoverPartners  = toggle("cover.partners", "A variable is selected if that is no worse than selecting its partners in pairs.")
	CoverFold      = toggle("cover.fold", "A variable in just two pairs is folded with its partners.")
	CoverPairs     = toggle("cover.pairs", "A part whose rows are all pairs goes on as its complement, a conflict graph.")

	RowsProbe      = toggle("rows.probe", "A literal is fixed if its opposite propagates to a conflict, or if both values of a variable imply it.")
	RowsSubstitute = toggle("rows.substitute", "A variable that always equals another, or its opposite, is replaced by it.")
	RowsDual       = toggle("rows.dual", "A variable takes its cheaper value wherever that can break no row.")
	RowsExchange   = toggle("rows.exchange", "A literal goes if it can be flipped, together with one that it implies, at no loss.")
	RowsStrengthen = toggle("rows.strengthen", "A coefficient is cut down to the sum from which its row sees no difference.")
	RowsImplied    = toggle("rows.implied", "A row stops asking for one of its terms if another row asks for one among fewer.")

	CoverStars    = toggle("cover.stars", "A row that asks for its gate or else all its terms is split into pairs.")
	CoverDiscount = toggle("cover.discount", "A variable's partner in a pair leaves its row, whose demand falls by one.")
	CoverTwins    = toggle("cover.twins", "The rows of adjacent twins with the demand 2 merge into one, which asks for two of the set.")

	RowsProgress     = number("rows.progress", 0.03, 0, 1, "Another round of the rules for any rows follows after this many changes for each free variable.")
	RowsPatience     = number("rows.patience", 2e6, 0, 1e15, "Probing ends its round once it has read this many entries in vain.")
	RowsPatienceEach = number("rows.patience-each", 20, 0, 1e9, "As many more for each term, which is enough for all of a sparse graph.")

	PackingSimplicial = toggle("packing.simplicial", "A vertex whose neighbours are a clique passes its gain on to them.")
	PackingDominance  = toggle("packing.dominance", "A vertex goes if a neighbour with no other neighbours of its own gains as much.")
	PackingTwins      = toggle("packing.twins", "Twins merge, and are taken or folded if they outweigh their neighbours.")
	PackingUnconfined = toggle("packing.unconfined", "A vertex goes if some optimum can be shown to lack it.")
	PackingCrowns     = toggle("packing.crowns", "The vertices that are 1 in an optimum of the linear relaxation are selected.")

	PackingCliques   = toggle("packing.cliques", "Rows that allow at most one variable become cliques of a conflict graph.")
	PackingMatching  = toggle("packing.matching", "An induced matching becomes a conflict graph on the edges.")
	PackingMostLeft  = number("packing.most-left", 0.9, 0, 1, "Short rows stay as they are if a larger share of the variables would be left.")
	PackingMostPairs = number("packing.most-pairs", 1.2e7, 0, 4e8, "Those two rules make no graph with more conflicts.")
	MonotoneSize     = toggle("monotone-size", "A size with equal costs is met by padding a smallest cover, or trimming a largest independent set.")

	PresolveWork     = number("presolve.work", 3e7, 0, 1e15, "The entries that rules which may not pay off can read in any model.")
	PresolveWorkEach = number("presolve.work-each", 40, 0, 1e9, "As many more for each term, which keeps presolve linear.")
	TwinDegree       = number("packing.twin-degree", 4, 0, 1e9, "With equal gains, twins of greater degree seldom fold.")
	ConfiningSize    = number("packing.confining-size", 12, 1, 1e6, "The unconfined test gives up at a set of this size.")
	ConfiningDegree  = number("packing.confining-degree", 128, 1, 1e9, "The unconfined test passes over vertices of greater degree.")

	SmallBid        = number("schedule.small-bid", 2e6, 0, 1e12, "Parts whose best bid is less run side by side, on one thread each.")
	ThreadWork      = number("schedule.thread-work", 5e5, 1, 1e12, "The work that repays starting one more thread.")
	FirstSlice      = number("schedule.first-slice", 1e6, 1e3, 1e12, "The first round of a race is short, since many parts are easy.")
	SliceGrowth     = number("schedule.slice-growth", 1.5, 1, 16, "Each round is longer by this factor, so threads wait less for each other.")
	LongestSlice    = number("schedule.longest-slice", 4e8, 1e3, 1e12, "Engines share what they know at least this often.")
	SliceEach       = number("schedule.slice-each", 50, 0, 1e6, "A round is at least this long for each unit of extent, since sharing takes time too.")
	HeadStart       = number("schedule.head-start", 0.03, 0, 100, "The share of a winning bid's work for which the racers run first.")
	HeadStartFrom   = number("schedule.head-start-from", 2e8, 0, 1e18, "A smaller bid runs at once.")
	HeadStartCap    = number("schedule.head-start-cap", 2e8, 0, 1e18, "The longest head start against a bid that is only an upper bound.")
	Hopeless        = number("schedule.hopeless", 8.64e13, 0, 1e30, "A bid of more, a day by default, is not run for one best solution.")
	HopelessSized   = number("schedule.hopeless-sized", 2e10, 0, 1e30, "The same under a size, where a search is often far quicker than tables.")
	HugeExtent      = number("schedule.huge", 2e5, 0, 1e12, "From this extent a short try of the tables would delay the main run too much.")
	StaleRounds     = number("schedule.stale-rounds", 12, 1, 1e6, "An engine fades over this many rounds without a better solution or bound.")
	StaleShare      = number("schedule.stale-share", 0.12, 0.001, 1, "The share that local search keeps after fading.")
	StaleProofShare = number("schedule.stale-proof-share", 0.5, 0.001, 1, "The same for an exact engine, which may be near its end without a sign of it.")
	ProofShare      = number("schedule.proof-share", 0.02, 0.001, 0.5, "The least share of an exact engine in a heuristic run.")

	TablesTry        = number("tables.try", 3e6, 0, 1e15, "The work of a first try of the tables, on a quickly found decomposition.")
	TablesTryEach    = number("tables.try-each", 4e4, 0, 1e12, "As much more for each unit of extent, before a race.")
	TablesTryDensity = number("tables.try-density", 4, 1, 1e9, "The most extent that counts for each row in that.")
	TablesLongestTry = number("tables.longest-try", 2e9, 0, 1e15, "The most for that, since no better solution is sought meanwhile. A heuristic run gives a fifth.")
	TablesPeekEach   = number("tables.peek-each", 2e4, 0, 1e12, "The same before a full run of the tables.")
	TablesLongShot   = number("tables.long-shot", 20, 1, 1e9, "Before a full run, a try that is unlikely to finish must be this many times shorter.")
	TablesWorthBid   = number("tables.bid-from", 1e4, 0, 1e12, "The work for each variable of the best bid, from which tables are planned too.")
	TablesSplitPlan  = number("tables.split-plan", 4e3, 0, 1e12, "The work for each variable from which rows are also planned apart from their gates.")
	TablesSplitOrder = number("tables.split-order", 3e4, 0, 1e12, "The same for seeking a decomposition of their own.")
	TablesPlanEach   = number("tables.plan-each", 1200, 0, 1e9, "What planning is charged for each unit of extent.")
	TablesMostSearch = number("tables.most-search", 3e10, 0, 1e18, "Past this much work, a try spends no more on its decomposition.")
	TablesMostFixed  = number("tables.most-fixed", 10, 0, 20, "The most variables that are fixed in every way to make tables fit in memory.")
	TablesMostExcess = number("tables.most-excess", 16, 1, 1e6, "Tables that exceed the memory more times than this are not cut into pieces.")
	BoundedFirst     = number("bounded-tables.first", 2e7, 1, 1e15, "The work of the first try under a bound.")
	BoundedFirstEach = number("bounded-tables.first-each", 2e5, 0, 1e12, "As much more for each unit of extent.")
	BoundedGrowth    = number("bounded-tables.growth", 6, 1.1, 1e3, "Each try has this many times the work of the last, so failed ones cost little in all.")
	BoundedSteps     = number("bounded-tables.steps", 600, 0, 1e6, "Subgradient steps before each try.")

	TrellisSetUp     = number("trellis.set-up", 2500, 1, 1e9, "What finding and running a narrow trellis takes for each variable.")
	TrellisMostWork  = number("trellis.most-work", 5e9, 1, 1e15, "The most that is spent on shortening the checks along one order.")
	EnumerationDoubt = number("enumeration.doubt", 1000, 1, 1e12, "How many times worse than random ones real checks are taken to prune.")

	BranchRootSteps = number("branch.root-steps", 1000, 0, 1e6, "Subgradient steps at the root, whose multipliers all nodes start from.")
	BranchNodeSteps = number("branch.node-steps", 14, 0, 1e6, "Subgradient steps at each other node.")
	BranchFullShare = number("branch.full-share", 300, 1, 1e9, "Branching seldom finishes a part of more variables, and gets a smaller share there.")
	BranchTables    = toggle("branch.tables", "Branching hands a subproblem to the tables, for as long as its sibling took.")
	BranchTablesFor = number("branch.tables-from", 3e4, 0, 1e12, "The sibling's work for each row, from which that is tried.")

	CountFirstTry = number("count.first-try", 2e8, 0, 1e15, "A dense graph's solutions are visited for this long before it is decomposed.")
	CountLastTry  = number("count.last-try", 2e9, 0, 1e18, "They are visited for this long before a wide graph is refused.")
	Dense         = number("schedule.dense", 16, 0, 1e9, "The terms for each variable from which a model counts as dense.")

	LocalClauses = toggle("local.clauses", "A conflict graph that encodes a formula also gets a walk over its literals.")
	LocalPenalty = number("local.penalty", 100, 1, 1e9, "A constraint's first penalty. It is large beside the rise of 1, so that the walk starts gently.")
	LocalNoise   = number("local.noise", 200, 1, 1e8, "One repair in this many is random.")

	LocalAnneal = toggle("local.anneal", "Local search also anneals, by chains of flips that lead from solution to solution.")
	LocalHot    = number("local.hot", 0.3, 1e-6, 100, "The first temperature of annealing, as a share of a typical cost.")
	LocalCold   = number("local.cold", 0.1, 1e-6, 100, "Its last temperature, if all costs are equal.")

	LNSWork    = number("lns.work", 1e7, 1e3, 1e12, "The most that one region may take at first.")
	LNSLargest = number("lns.largest", 2000, 12, 1e6, "The most variables in a region at first.")

	AnnealHot  = number("anneal.hot", 0.22, 1e-3, 10, "The temperature at which each cooling starts, as a share of the mean gain.")
	AnnealCold = number("anneal.cold", 0.06, 1e-3, 10, "The one at which it ends.")

	CDCLRestart     = number("cdcl.restart", 100, 1, 1e9, "Conflicts in one unit of the sequence of restarts.")
	CDCLDecay       = number("cdcl.decay", 0.92, 0.5, 0.9999, "The share of its activity that a variable keeps at each conflict.")
	CDCLKeptClauses = number("cdcl.kept-clauses", 4000, 10, 1e9, "Learnt clauses before the first half is forgotten.")
	CDCLBrief       = number("cdcl.brief", 1000, 1, 1e9, "Conflicts that are spent on making a core smaller.")

	MISRuleDegree = number("mis.rule-degree", 8, 2, 1e3, "During the search, only the neighbourhoods of vertices up to this degree are compared.")
	MISRootRounds = number("mis.root-rounds", 300, 1, 1e6, "The most times that the root is covered by cliques anew.")

	PeerFirst  = number("peer.first", 0.25, 1e-6, 1e6, "The seconds of our own work before the peer is asked, and that it is then given.")
	PeerGrowth = number("peer.growth", 4, 1.1, 1e3, "Each question waits, and is given, this many times as long as the last.")
)
