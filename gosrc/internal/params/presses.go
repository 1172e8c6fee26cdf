package params

// Techniques for Lights Out with more than two states.
var (
	PressesEnumerate = toggle("presses.enumerate",
		"With more than two states, a part of a Lights Out puzzle is solved by comparing all its solutions.")
	PressesDigits = toggle("presses.digits",
		"Such a part with many solutions also goes to the engines, with each number of presses as 0/1 variables.")
	PressesPatience = number("presses.patience", 5e9, 0, 1e18,
		"The most work of one try of the engines on a part that would take days to enumerate, without a time limit.")
)
