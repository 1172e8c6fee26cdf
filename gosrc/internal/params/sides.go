package params

// Techniques for the few long rows beside a model's structure, such as a budget.
var (
	SidesRelax = toggle("sides.relax",
		"A model is first solved without its side constraints, which is enough if they do not bind.")
	SidesPrice = toggle("sides.price",
		"Side constraints get prices, and a knapsack chooses among the solutions that are nearly best at those.")
	CliqueRoots = toggle("clique.roots",
		"A best clique of a sparse graph under side constraints is sought in one small neighbourhood at a time.")
	SidesPatience = number("sides.patience", 1e8, 0, 1e18,
		"The work of a first race on a small model whose side constraints suit the linear program.")
)
