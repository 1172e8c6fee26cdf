// Package local finds good solutions without proof.
//
// One walk serves every model. It keeps its selection cheaper than the best
// solution, repairs a violated constraint at each step, and raises the penalties
// of those that stay violated, after NuMVC (Cai, Su, Luo and Sattar, 2013) and
// RWLS (Gao, Yao, Weise and Li, 2015). Its constraints are a multicover for
// covering models, a vertex cover for conflicts, and otherwise the distances
// to allowed sums and accepted selections.
//
// On large sparse models the walk is seldom right everywhere at once. So its
// differences from the best solution are split into independent pieces, and the
// good ones are kept. The same is done with the solutions of other engines.
//
// Where one flip forces many others, as at a hub in independent domination, the
// walk seldom gets from one solution to the next. Chains of repairs do. They build
// a first solution, and are the moves of Annealer, an engine of its own.
//
// A first solution is built greedily: by its own rule for covering rows and for conflicts, and
// otherwise by flips that harm no row.
//
// Under a size, the number of selected variables first takes the place of the walk's cost.
// The annealer pays a toll on each variable that steers it to the size.
package local
