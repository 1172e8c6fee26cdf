package params

// The techniques for symmetry.
var (
	CutOrbital = toggle("cut.orbital",
		"Branch and cut takes one variable of an orbit under the model's automorphisms, or none of that orbit.")
	CutOrbitalShare = number("cut.orbital-share", 0.1, 0, 1e9,
		"Branch and cut looks for symmetry with this share of the work that it has done.")
	BitcoverOrbital = toggle("bitcover.orbital",
		"The search on bit sets for a cover branches on one variable of each orbit.")
	CDCLLeaders = toggle("cdcl.leaders",
		"Clause learning asks for a solution that no symmetry makes greater, read as a binary number.")
	MISOrbital = toggle("mis.orbital",
		"The search on bit sets for an independent set branches on one vertex of each orbit.")
)
