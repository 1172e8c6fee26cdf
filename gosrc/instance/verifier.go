package instance

import "slices"

// Verifier checks one selection after another. Of the vertices' conditions, it looks only at those that a change from
// the last solution touches.
type Verifier struct {
	in      *Instance
	last    []bool // nil until a solution has passed
	changed []int32
	stamps  []int // the check in which each vertex was last looked at
	checks  int
}

// NewVerifier returns a verifier for an instance, which must not change afterwards.
func (in *Instance) NewVerifier() *Verifier { return &Verifier{in: in} }

// Check returns a condition that a selection breaks, or nil if it is a solution.
func (c *Verifier) Check(selected []bool) *Violation {
	if c.last != nil && c.in.Classic() && c.changesHold(selected) && c.in.brokenJointly(selected, 1) == nil {
		copy(c.last, selected)
		return nil
	}
	if broken := c.in.Violations(selected, 1); len(broken) > 0 {
		return &broken[0]
	}
	c.last = append(make([]bool, 0, len(selected)), selected...)
	return nil
}

// changesHold reports whether the vertices that differ from the last solution keep their conditions, and so do their
// successors.
func (c *Verifier) changesHold(selected []bool) bool {
	const block = 32
	c.changed = c.changed[:0]
	c.checks++
	for from := 0; from < len(selected); from += block {
		if from+block <= len(selected) && [block]bool(selected[from:]) == [block]bool(c.last[from:]) {
			continue
		}
		for v := from; v < min(from+block, len(selected)); v++ {
			if selected[v] != c.last[v] {
				c.changed = append(c.changed, int32(v))
			}
		}
	}
	if c.stamps == nil {
		c.stamps = make([]int, len(selected))
	}
	breaks := func(v int32) bool {
		fresh := c.stamps[v] != c.checks
		c.stamps[v] = c.checks
		return fresh && c.in.faultAt(int(v), selected[v], c.in.selectedPredecessors(int(v), selected)) != ""
	}
	return !slices.ContainsFunc(c.changed, func(v int32) bool {
		return breaks(v) || slices.ContainsFunc(c.in.Graph.Successors(int(v)), breaks)
	})
}
