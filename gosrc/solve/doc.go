// Package solve is resdom's facade. Each call checks its request, compiles the instance to a
// model, has package portfolio solve that within the limits, lifts what it finds back to the
// instance, and verifies every solution before returning it.
//
// No function here panics, changes its arguments, or takes more than its
// memory limit for tables.
package solve
