package params

// The switches for codes.
var (
	Projection = toggle("projection",
		"For a distance, presolve drops the checks and columns that the observables can do without.")
	ClusterSymmetry = toggle("cluster.symmetry",
		"The search for a distance starts from one column of each orbit under the code's automorphisms.")
	ClusterStabilizers = toggle("cluster.stabilizers",
		"The search for a distance bars the columns with which adding a light stabilizer would give a word as good.")
	ClusterLookup = toggle("cluster.lookup",
		"The cluster search looks its last columns up by their syndrome.")
	WeightClass = toggle("weight-class",
		"The searches for light solutions skip the weights that parity, or divisibility by 4, rules out.")
)
