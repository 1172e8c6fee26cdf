// Package proof writes a problem in the OPB format, and a proof about it for the checker VeriPB 3.
//
// A proof is a list of steps, each of which adds a linear constraint on 0/1 variables. It has three sections:
//
//  1. Presolve tells a Formula of each reduction. The Formula mirrors the checker's constraints, and works out
//     the small steps behind each. It ends by restating every part's rows, which gives a Frame.
//  2. An engine on a part writes through a Scope. It supposes that the cost is below a bound, and refutes that.
//     Rivals write side by side, and only the text behind the best bound is kept.
//  3. Proof.Conclude adds up the parts' bounds, and states a solution.
//
// A nil Formula or Scope means that no proof is wanted. A Formula's reports of reductions then do nothing, and so do a
// Scope's Suppose, Settle, Follow, Part, Inherit and Discard. Its other methods need a guard.
// A failed write unwinds through package budget.
package proof
