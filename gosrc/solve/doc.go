// Package solve answers questions about an instance. instance.New makes one from a graph and a problem's name.
//
// Each call checks its request, compiles the instance to a model, has that solved within the limits, lifts what is
// found back to the instance, and verifies every solution before returning it. No function here panics, changes its
// arguments, or takes more than its memory limit for tables.
package solve
