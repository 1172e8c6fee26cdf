// Package presolve shrinks a model before an engine sees it. Each rule has a switch in package params.
//
// Two rules keep every solution, and so serve counting too: elimination, for rows that lie in
// residue classes, and propagation. The others keep the least cost. They go by the kind of row,
// and share an allowance of work that is linear in the model's size.
//
// Covering rows get the rules of hitting set. A variable that is also in another kind of
// constraint is frozen: it is never dropped or folded, and stands in for no other.
//
//   - A variable of cost at most 0 is selected, and one in no row is not.
//   - A row selects the variables that it cannot do without.
//   - A row that a subset of it implies is dropped.
//   - A variable is dropped if enough others, no dearer, are in all its rows,
//     or if it costs as much as one other variable from each.
//   - A variable whose only row is a pair passes its cost to its partner.
//     One that is in just two pairs is folded with its partners.
//   - A variable is selected if that is no worse than selecting all its partners in
//     pairs (van Rooij and Bodlaender's counting rule, with weights).
//
// A part whose rows are all conflicts asks for an independent set, and so does the complement of
// one whose rows are all pairs. There a vertex's gain is its negated cost:
//
//   - Rows "at most one" become cliques, and an induced matching gets a vertex for each edge.
//   - A vertex without gain is dropped.
//   - A vertex, with its twins, is selected if it gains as much as its neighbours.
//     If only all of them together gain more, it is folded with them.
//   - Twins merge, unless that would spoil uniform gains.
//   - A vertex whose neighbours are a clique passes its gain on to them.
//   - A dominated vertex is dropped, as is an unconfined one (Xiao and Nagamochi).
//   - The integral vertices of an optimum of the linear relaxation are fixed (Nemhauser
//     and Trotter), for an optimum with the most of them (Iwata, Oka and Yoshida).
//     This removes crowns and solves bipartite graphs.
package presolve
