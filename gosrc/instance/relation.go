package instance

import (
	"errors"
	"fmt"
	"slices"
)

// Relation restricts the selection on a scope of vertices to the accepted ones.
type Relation struct {
	Scope    []int32  // distinct, and at least one
	Accepted [][]bool // each has an entry for each vertex of Scope; repeats count once
}

func (r *Relation) validate(n int) error {
	if len(r.Scope) == 0 {
		return errors.New("its scope is empty")
	}
	sorted := slices.Sorted(slices.Values(r.Scope))
	if sorted[0] < 0 || int(sorted[len(sorted)-1]) >= n {
		return fmt.Errorf("its scope is not within the %d vertices", n)
	}
	if len(slices.Compact(sorted)) < len(r.Scope) {
		return errors.New("its scope has a vertex twice")
	}
	for _, accepted := range r.Accepted {
		if len(accepted) != len(r.Scope) {
			return fmt.Errorf("an accepted selection has %d entries for a scope of %d", len(accepted), len(r.Scope))
		}
	}
	return nil
}

// Holds reports whether the relation accepts a selection of the whole graph.
func (r *Relation) Holds(selected []bool) bool {
	return slices.ContainsFunc(r.Accepted, func(accepted []bool) bool {
		for i, v := range r.Scope {
			if accepted[i] != selected[v] {
				return false
			}
		}
		return true
	})
}
