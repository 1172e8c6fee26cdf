package params

var (
	LocalAnneal = toggle("local.anneal", "Local search also anneals, by chains of flips that lead from solution to solution.")
	LocalHot    = number("local.hot", 0.3, 1e-6, 100, "The first temperature of annealing, as a share of a typical cost.")
	LocalCold   = number("local.cold", 0.1, 1e-6, 100, "Its last temperature, if all costs are equal.")

	LNSWork    = number("lns.work", 1e7, 1e3, 1e12, "The most that one region may take at first.")
	LNSLargest = number("lns.largest", 2000, 12, 1e6, "The most variables in a region at first.")
)
