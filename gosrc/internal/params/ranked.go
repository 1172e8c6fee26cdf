package params

// Techniques for ranking solutions, and for questions about all of them.
var (
	RankedFixFrom = number("ranked.fix-from", 40, 0, 1e9,
		"From this many vertices on, a ranking first fixes those that no nearly optimal solution can change. "+
			"So does a list or a count under a side constraint.")
	FrequenciesTraced = number("frequencies.traced", 1e6, 0, 1e15,
		"Where an engine has no pass for frequencies, up to this many solutions are read off. "+
			"Beyond that, each vertex takes a count.")
	CountListing = toggle("count.listing",
		"A list of the solutions takes turns with the counters, and wins where solutions are few and hard to find.")
	CountListingFrom = number("count.listing-from", 5e7, 0, 1e18,
		"The work that each counter gets before that list has its first turn.")
	SidesDrop = toggle("sides.drop",
		"A question about all solutions drops the side constraints that none of those it counts can break.")
)
