package params

// The rules of presolve.
var (
	Propagate = toggle("propagate",
		"Presolve fixes the variables that one constraint forces.")

	Eliminate = toggle("eliminate",
		"Presolve solves the equations of rows that lie in residue classes.")

	CoverLeaf = toggle("cover.leaf",
		"A variable in just one pair passes its cost to its partner.")
	CoverSuperset = toggle("cover.superset",
		"A covering row goes if one of its subsets implies it.")
	CoverDominance = toggle("cover.dominance",
		"A variable goes if others, no dearer, are in all its covering rows.")
	CoverPartners = toggle("cover.partners",
		"A variable is selected if that is no worse than selecting its partners in pairs.")
	CoverFold = toggle("cover.fold",
		"A variable in just two pairs is folded with its partners.")
	CoverPairs = toggle("cover.pairs",
		"A part whose rows are all pairs goes on as its complement, a conflict graph.")
	CoverStars = toggle("cover.stars",
		"A row that asks for its gate or else all its terms is split into pairs.")
	CoverDiscount = toggle("cover.discount",
		"A variable's partner in a pair leaves its row, whose demand falls by one.")
	CoverTwins = toggle("cover.twins",
		"The rows of adjacent twins with the demand 2 merge into one, which asks for two of the set.")

	RowsProbe = toggle("rows.probe",
		"A literal is fixed if its opposite propagates to a conflict, or if both values of a variable imply it.")
	RowsSubstitute = toggle("rows.substitute",
		"A variable that always equals another, or its opposite, is replaced by it.")
	RowsDual = toggle("rows.dual",
		"A variable takes its cheaper value wherever that can break no row.")
	RowsImplied = toggle("rows.implied",
		"A row stops asking for one of its terms if another row asks for one among fewer.")

	PackingSimplicial = toggle("packing.simplicial",
		"A vertex whose neighbours are a clique passes its gain on to them.")
	PackingDominance = toggle("packing.dominance",
		"A vertex goes if a neighbour with no other neighbours of its own gains as much.")
	PackingTwins = toggle("packing.twins",
		"Twins merge, and are taken or folded if they outweigh their neighbours.")
	PackingUnconfined = toggle("packing.unconfined",
		"A vertex goes if some optimum can be shown to lack it.")
	PackingCrowns = toggle("packing.crowns",
		"The vertices that are 1 in an optimum of the linear relaxation are selected.")
	PackingCliques = toggle("packing.cliques",
		"Rows that allow at most one variable become cliques of a conflict graph.")
	PackingMatching = toggle("packing.matching",
		"An induced matching becomes a conflict graph on the edges.")
	PackingFormula = toggle("packing.formula",
		"A graph that was made from a formula becomes the hitting set of its clauses.")

	MonotoneSize = toggle("monotone-size",
		"A size with equal costs is met by padding a smallest cover, or trimming a largest independent set.")

	EquationsPairs = toggle("equations.pairs",
		"An equation of two variables fixes them, or lets one replace the other.")
	EquationsTwins = toggle("equations.twins",
		"Of variables with equal columns, few are left: one mod 2.")
	EquationsDominance = toggle("equations.dominance",
		"Mod 2, a variable gets its cheaper value if variables that are in one equation each can make up for it.")
	EquationsFree = toggle("equations.free",
		"Mod 2, a variable without cost is solved for.")
	EquationsShorten = toggle("equations.shorten",
		"An equation is added to those that it makes shorter.")

	ConnectedDominance = toggle("connected.dominance",
		"Under connectivity, a node goes if another, no dearer, has all its neighbours and rows.")
)

// Techniques within an engine or a query.
var (
	InfoSetsGroups = toggle("information-sets.groups",
		"Sums of equations reveal groups of variables with a low rank.")

	TrellisBasis = toggle("trellis.basis",
		"A part is also decomposed by a sparse basis of its code.")

	RaceSprint = toggle("race.sprint",
		"Tables that seem about to win a race go on alone, on all threads.")

	CountTwins = toggle("count.twins",
		"The counter branches on how many of some twins are selected, and not on which.")
	CountSieve = toggle("count.sieve",
		"The counter leaves small dense components to inclusion and exclusion.")

	SizesWander = toggle("sizes.wander",
		"Chains of flips lead from a witness for one size to those for others.")

	RolesExchange = toggle("roles.exchange",
		"Chains of flips lead from one optimal solution to others, which spares solves.")

	CutSubset = toggle("cut.subset",
		"Cuts from a row without some of its lighter terms, such as the clauses of k-domination.")
	CutClique = toggle("cut.clique",
		"Cuts from cliques of literals that exclude each other.")
	CutResidue = toggle("cut.residue",
		"Cuts from one equation mod m.")
	CutResidueSums = toggle("cut.residue-sums",
		"Cuts from sums of equations mod m that leave few fractional variables.")
	CutSeparators = toggle("cut.separators",
		"Under connectivity, cuts that ask for a node of a separator.")
	CutLeaves = toggle("cut.leaves",
		"Under connectivity, the cut that counts the edges of a spanning tree.")
	CutZeroHalf = toggle("cut.zero-half",
		"Cuts from halving a sum of rows, and rounding.")
	CutSlack = toggle("cut.slack",
		"Branch and cut leaves the variables of a single row, such as penalties, to the last.")
	CutDive = toggle("cut.dive",
		"Solutions are sought by rounding one variable at a time, and solving the linear program again.")
	CutResume = toggle("cut.resume",
		"An open node keeps the cuts and the basis of its parent.")

	RelaxProducts = toggle("relax.products",
		"Where a selected vertex allows few selected neighbours, the rough bound has a variable for each edge.")
	RelaxOddCycles = toggle("relax.odd-cycles",
		"The rough bound has cuts from short odd cycles of rows.")
	RelaxHubs = toggle("relax.hubs",
		"Once cuts gain little, the rough bound branches on hubs.")
)
