package instance

import (
	"fmt"

	"resdom/gosrc/graph"
)

// Violation is one broken condition.
type Violation struct {
	Vertex     int    // -1 for a constraint
	Constraint int    // its index, if Vertex is -1
	Reason     string // completes a sentence that starts with the vertex's name, or the constraint's
}

// String names the vertex or the constraint by its number from 1.
func (v Violation) String() string {
	if v.Vertex < 0 {
		return fmt.Sprintf("constraint %d %s", v.Constraint+1, v.Reason)
	}
	return fmt.Sprintf("vertex %d %s", v.Vertex+1, v.Reason)
}

// Violations returns up to limit conditions that a selection breaks: the vertices' in order, and then the relations,
// the constraints and the shape. If those all hold, it returns the vertices that a minimal solution would lack.
// selected has one entry for each vertex. None means that it is a solution.
func (in *Instance) Violations(selected []bool, limit int) []Violation {
	var found []Violation
	count := in.counter(selected)
	for v := 0; v < in.Graph.Order() && len(found) < limit; v++ {
		if reason := in.faultAt(v, selected[v], count(v)); reason != "" {
			found = append(found, Violation{Vertex: v, Reason: reason})
		}
	}
	found = append(found, in.brokenJointly(selected, limit-len(found))...)
	found = append(found, in.misshapen(selected, limit-len(found))...)
	if in.Minimal && len(found) == 0 {
		return in.spare(selected, count, limit)
	}
	return found
}

// brokenJointly returns up to limit relations and constraints that a selection breaks.
func (in *Instance) brokenJointly(selected []bool, limit int) (found []Violation) {
	for i := 0; i < len(in.Relations) && len(found) < limit; i++ {
		if r := &in.Relations[i]; !r.Holds(selected) {
			reason := fmt.Sprintf("is in relation %d, which does not accept the selection on its scope", i+1)
			found = append(found, Violation{Vertex: int(r.Scope[0]), Reason: reason})
		}
	}
	for i := 0; i < len(in.Constraints) && len(found) < limit; i++ {
		if c := &in.Constraints[i]; !c.Holds(selected) {
			found = append(found, Violation{Vertex: -1, Constraint: i, Reason: c.fault(selected)})
		}
	}
	return found
}

// counter returns the function that gives a vertex's count under a selection, without its shift.
func (in *Instance) counter(selected []bool) func(v int) int64 {
	if in.Distance <= 1 || in.Shape.Pairwise() { // which allows every count
		return func(v int) int64 { return in.selectedPredecessors(v, selected) }
	}
	counts, walker := make([]int32, len(selected)), graph.NewWalker(in.Graph)
	for v, chosen := range selected {
		if chosen {
			for _, u := range walker.Within(v, in.Distance) {
				counts[u]++
			}
		}
	}
	return func(v int) int64 { return int64(counts[v]) }
}

func (in *Instance) selectedPredecessors(v int, selected []bool) (count int64) {
	for _, u := range in.Graph.Predecessors(v) {
		if selected[u] {
			count++
		}
	}
	return count
}

func (in *Instance) faultAt(v int, selected bool, count int64) string {
	if !in.Choice(v).Allows(selected) {
		if selected {
			return "is selected but must be excluded"
		}
		return "is not selected but must be included"
	}
	allowed := in.AllowedAt(v, selected)
	if allowed.Contains(count+in.Shift(v)) || in.Penalty(v) != NoPenalty {
		return ""
	}
	state, name := "is not selected", "rho"
	if selected {
		state, name = "is selected", "sigma"
	}
	tally := fmt.Sprintf("%d selected neighbours", count)
	if count == 1 {
		tally = "1 selected neighbour"
	}
	if in.Distance > 1 {
		tally += fmt.Sprintf(" within %d steps", in.Distance)
	}
	if shift := in.Shift(v); shift != 0 {
		tally += fmt.Sprintf(" (%d with its shift)", count+shift)
	}
	return fmt.Sprintf("%s and has %s, which is not in %s (%s)", state, tally, name, allowed)
}

// Measure returns the number of selected vertices and their total weight.
func (in *Instance) Measure(selected []bool) (size int, weight int64) {
	for v, chosen := range selected {
		if chosen {
			size++
			weight += in.Weight(v)
		}
	}
	return size, weight
}
