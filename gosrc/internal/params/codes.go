package params

// The switches for codes.
var (
	Projection = toggle("projection",
		"For a distance, presolve drops the checks and columns that the observables can do without.")
	ClusterSymmetry = toggle("cluster.symmetry",
		"The search for a distance starts from one column of each orbit under the code's automorphisms.")
	WeightClass = toggle("weight-class",
		"The searches for light solutions skip the weights that parity, or divisibility by 4, rules out.")
)
