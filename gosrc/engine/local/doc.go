// Package local finds good solutions without proof.
//
// One walk serves every model. It keeps its selection cheaper than the best
// solution, repairs a violated constraint at each step, and raises the penalties
// of those that stay violated, after NuMVC (Cai, Su, Luo and Sattar, 2013) and
// RWLS (Gao, Yao, Weise and Li, 2015). Its constraints are a multicover for
// covering models, a vertex cover for conflicts, and otherwise the distances
// to allowed sums and accepted selections.
//
// Two things help on large sparse models, where the walk is seldom right
// everywhere at once. Its differences from the best solution are split into
// independent pieces, and the good ones are kept. And regions of the best
// solution are solved exactly, for as long as that pays.
//
// Conflicts that encode a formula also get a walk over its literals. Under a
// size, the number of selected variables first takes the place of the cost.
package local
