package params

// The rules of presolve for rows of any kind.
var (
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
)
