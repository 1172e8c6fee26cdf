package instance

import "fmt"

// Violation is one broken condition.
type Violation struct {
	Vertex int
	Reason string // completes a sentence that starts with the vertex's name
}

// Violations returns up to limit conditions that a selection breaks, in vertex
// order and then by relation. selected has one entry for each vertex. None means it is a solution.
func (in *Instance) Violations(selected []bool, limit int) []Violation {
	var found []Violation
	for v := 0; v < in.Graph.Order() && len(found) < limit; v++ {
		if reason := in.faultAt(v, selected); reason != "" {
			found = append(found, Violation{v, reason})
		}
	}
	for i := 0; i < len(in.Relations) && len(found) < limit; i++ {
		if r := &in.Relations[i]; !r.Holds(selected) {
			found = append(found, Violation{int(r.Scope[0]), fmt.Sprintf("is in relation %d, which does not accept the selection on its scope", i+1)})
		}
	}
	return found
}

func (in *Instance) faultAt(v int, selected []bool) string {
	if !in.Choice(v).Allows(selected[v]) {
		if selected[v] {
			return "is selected but must be excluded"
		}
		return "is not selected but must be included"
	}
	var count int64
	for _, u := range in.Graph.Predecessors(v) {
		if selected[u] {
			count++
		}
	}
	allowed := in.AllowedAt(v, selected[v])
	if allowed.Contains(count + in.Shift(v)) {
		return ""
	}
	state, name := "is not selected", "rho"
	if selected[v] {
		state, name = "is selected", "sigma"
	}
	tally := fmt.Sprintf("%d selected neighbours", count)
	if count == 1 {
		tally = "1 selected neighbour"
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
