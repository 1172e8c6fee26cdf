// Package presolve shrinks a model before an engine sees it. Each rule has a switch in package params.
//
// Two rules serve counting too: elimination, for rows that lie in residue classes, and propagation.
// The others run only when one best solution is sought. They go by the kind of row, and each
// kind has an allowance of work that is linear in the model's size.
//
// Rows of any kind come first, unless all are covering rows, all conflicts or all residue classes.
// Their rounds end when one changes little. These rules keep every solution:
//
//   - Probing fixes a literal whose opposite fails, or that both values of a variable imply.
//   - Of two equivalent literals one replaces the other, and their parallel rows merge. This covers
//     leaves and twins. It is not done if it would leave a negated term, or two rows on one gate.
//   - A row stops asking for one of its terms if another asks for one among a subset.
//
// This one keeps only the least cost, as do all the rules further down:
//
//   - Dual fixing gives a variable its cheaper value if that can break no row. Done under each value
//     of a neighbour, it yields more fixings and equivalences, which peel off pendant trees.
//
// Under a size, these rules only fix variables. A variable in a relation is never flipped or replaced.
//
// A large part that elimination leaves gets the rules for equations, in turns with further eliminations:
//
//   - A row of two variables fixes them, or lets one replace the other. Elimination reveals further such pairs.
//   - Twins, which have equal columns, merge into one variable mod 2. Otherwise all but the m − 1 cheapest are fixed.
//   - A row is added to those that it makes shorter.
//   - Mod 2, a variable gets its cheaper value if each of its rows has a variable of its own, and those cost no more.
//   - Mod 2, a variable without cost is solved for.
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
// Demands above 1 are brought down to those rules by three more, which keep every solution:
//
//   - A star, which asks for its gate or else all its terms, is split into pairs.
//   - A variable's partner in a pair leaves its row, whose demand falls by one.
//   - The rows of adjacent twins with the demand 2 merge into one.
//
// While such demands are left, the covering rules take turns with those for any rows, without substitution.
//
// A model that must be connected gets propagation, which selects the cut vertices, and only one more rule:
//
//   - A node is dropped if another, no dearer, has all its neighbours and is in all its rows.
//
// A part whose rows are all conflicts asks for an independent set, and so does the complement of
// one whose rows are all pairs. There a vertex's gain is its negated cost:
//
//   - Rows "at most one" become cliques, and an induced matching gets a vertex for each edge.
//   - A graph that was made from a formula becomes the hitting set of its clauses, and gets the covering rules.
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
