// Package pace reads and writes the formats whose lines hold numbers below a header: the graphs of PACE and DIMACS
// with their "c resdom" lines, hitting sets, OR-Library's set covers, tree decompositions, solutions and CNF.
// Lights Out boards are here too, since they have the same comments.
package pace
