package params

// Techniques for ranking solutions, and for questions about all of them.
var (
	RankedFixFrom = number("ranked.fix-from", 40, 0, 1e9,
		"From this many vertices on, a ranking first fixes those that no nearly optimal solution can change.")
	FrequenciesTraced = number("frequencies.traced", 1e6, 0, 1e15,
		"Where an engine has no pass for frequencies, up to this many solutions are read off. "+
			"Beyond that, each vertex takes a count.")
)
