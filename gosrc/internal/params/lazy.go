package params

// LazyRelax is the technique of leaving out rows that could be stated.
var LazyRelax = toggle("lazy.relax",
	"One best solution is first sought with wide constraints rounded, and without asking that it be minimal.")
