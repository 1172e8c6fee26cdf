// Package linear treats a residue instance as a system of equations mod m.
//
// Elimination decides whether the system has a solution, and gives a
// certificate if it has none. With the condition that every variable is 0 or 1
// it decides most variables, and the rest fall into independent parts. A part
// can be enumerated, handed to a Walsh–Hadamard transform, or rewritten as a
// minimal trellis for the tables.
//
// Everything here may unwind through package budget.
package linear
