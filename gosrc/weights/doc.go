// Package weights answers questions about an instance whose weights and penalties are any rational
// numbers, by asking package solve about integers that add up to at most instance.MaxTotalWeight.
//
// Most weights are small multiples of one unit, and pass straight through. The others are wide:
//
//   - scale.go closes gaps between their magnitudes, which keeps the order of all sums. What still
//     does not fit, it rounds in the direction that keeps a bound true.
//   - refine.go measures each solution with the weights as given. While that leaves a gap, it fixes
//     the vertices that the rounding cannot have swayed, and scales the others more finely.
//   - ties.go looks for integers with the same optimal solutions where fixing gets no further.
//
// So every weight, bound, count, list and role is exact. Only Solve's status has a tolerance.
//
// A Sum is a constraint with such numbers. It becomes one with integers, once and for all.
package weights
