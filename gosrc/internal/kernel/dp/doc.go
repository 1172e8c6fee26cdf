// Package dp is the dynamic program over a tree decomposition, after
// Greilhuber, Schepper and Wellnitz, "Residue Domination in Bounded-Treewidth
// Graphs" (STACS 2025).
//
// A Model is a set of sites, each a 0/1 variable with a counter, and of links
// along which a selected site adds to another's counter. A Plan turns an
// elimination order into a binary tree. Its leaves are small groups of links,
// and its only operation is the join, which also introduces the sites that
// only one operand has and forgets those whose links have all been counted.
// Running a plan fills one table for each node, and tracing walks back down to
// read solutions off.
//
// A table maps states to values from package value. It is sparse (sorted keys),
// dense (indexed by key), on a Transfer's diagram (indexed by rank), or, mod 2,
// affine (indexed by coordinates in the subspace of reachable states). A join
// is made pair by pair or by the paper's compression and convolution, whichever
// is estimated to be cheaper.
//
// The files, in an order to read them:
//
//	the problem         model, alphabet; translate, relation and checks build one
//	the plan            plan, planner, leaf, joinorder; order, bottleneck
//	a run               run, table, evaluate, forecast
//	a join              join chooses the route
//	  pair by pair      sparse, partners, pairs, keyset; dense, shuffle
//	  the paper's       compress, transform
//	  mod 2             affine, affinejoin
//	  on diagrams       diagram, transfer, transferjoin, board
//	dropping states     prune, bound, ceiling
//	reading solutions   trace, variety
//
// Everything here may unwind through package budget.
package dp
