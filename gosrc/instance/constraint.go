package instance

import (
	"errors"
	"fmt"
	"slices"
)

// Constraint asks that a sum over the selected vertices lie in a set. A required size, a set to hit, a budget and an
// equation are all constraints.
type Constraint struct {
	Vertices     []int32 // in any order; one that is repeated is added each time
	Coefficients []int64 // for each of Vertices; nil makes them all 1
	Allowed      *Set

	// Demanded is set by Hit and Demand. Such a constraint is a reason for a vertex to be in a minimal solution, where
	// any other only filters those.
	Demanded bool
}

// atLeastOne is shared by all sets to hit, of which there may be millions.
var atLeastOne = new(Between(1, unbounded))

// Hit returns the constraint that a solution hold one of some vertices. It keeps the slice.
func Hit(members []int32) Constraint {
	return Constraint{Vertices: members, Allowed: atLeastOne, Demanded: true}
}

// Demand is Hit for at least some number of the vertices.
func Demand(members []int32, least int64) Constraint {
	return Constraint{Vertices: members, Allowed: new(Between(least, unbounded)), Demanded: true}
}

// HitEach returns Hit for each of some sets.
func HitEach(sets [][]int32) []Constraint {
	constraints := make([]Constraint, len(sets))
	for i, members := range sets {
		constraints[i] = Hit(members)
	}
	return constraints
}

// Size returns the constraint that a solution's size, in a graph of n vertices, lie in a set.
func Size(n int, allowed Set) Constraint {
	all := make([]int32, n)
	for v := range all {
		all[v] = int32(v)
	}
	return Constraint{Vertices: all, Allowed: &allowed}
}

// Coefficient returns what the vertex at a place in Vertices adds to the sum.
func (c *Constraint) Coefficient(place int) int64 {
	if c.Coefficients == nil {
		return 1
	}
	return c.Coefficients[place]
}

// Sum returns the sum under a selection of the whole graph.
func (c *Constraint) Sum(selected []bool) (sum int64) {
	for place, v := range c.Vertices {
		if selected[v] {
			sum += c.Coefficient(place)
		}
	}
	return sum
}

// Holds reports whether a selection of the whole graph keeps the constraint.
func (c *Constraint) Holds(selected []bool) bool { return c.Allowed.Contains(c.Sum(selected)) }

// Complement returns the constraint that the unselected vertices keep exactly if the selected ones keep this one.
func (c *Constraint) Complement() Constraint {
	var total int64
	for place := range c.Vertices {
		total += c.Coefficient(place)
	}
	return Constraint{Vertices: c.Vertices, Coefficients: c.Coefficients, Allowed: new(c.Allowed.subtractedFrom(total))}
}

// IsHit reports whether the constraint asks just for one of its vertices.
func (c *Constraint) IsHit() bool {
	least, upward := c.Allowed.atLeast()
	return upward && least == 1 && c.Coefficients == nil
}

// IsSize reports whether the constraint counts each of n vertices once, as those of Size do.
func (c *Constraint) IsSize(n int) bool {
	if len(c.Vertices) != n {
		return false
	}
	for place, v := range c.Vertices {
		if int(v) != place || c.Coefficient(place) != 1 {
			return false
		}
	}
	return true
}

// ExactSize finds the first constraint that asks for one number of vertices, which engines have quick ways to meet.
// It returns that number and the constraint's index, which is -1 if there is none.
func (in *Instance) ExactSize() (size, index int) {
	for i := range in.Constraints {
		c := &in.Constraints[i]
		low, high, solid := c.Allowed.Interval()
		if solid && low == high && c.IsSize(in.Graph.Order()) {
			return int(low), i
		}
	}
	return 0, -1
}

// With returns a copy of the instance that has further constraints. The two share their other slices.
func (in *Instance) With(constraints ...Constraint) *Instance {
	more := *in
	more.Constraints = append(slices.Clip(in.Constraints), constraints...)
	return &more
}

// WithSize is With for the constraint that exactly this many vertices be selected.
func (in *Instance) WithSize(size int) *Instance {
	return in.With(Size(in.Graph.Order(), Between(int64(size), int64(size))))
}

func (c *Constraint) validate(n int) error {
	switch {
	case c.Allowed == nil:
		return errors.New("it has no allowed set")
	case c.Coefficients != nil && len(c.Coefficients) != len(c.Vertices):
		return fmt.Errorf("it has %d coefficients for %d vertices", len(c.Coefficients), len(c.Vertices))
	case slices.ContainsFunc(c.Vertices, func(v int32) bool { return v < 0 || int(v) >= n }):
		return fmt.Errorf("it is not within the %d vertices", n)
	}
	if _, upward := c.Allowed.atLeast(); c.Demanded && (!upward || c.Coefficients != nil) {
		return errors.New("a demand asks for at least some of its vertices, and has no coefficients")
	}
	room := int64(MaxTotalWeight)
	for _, coefficient := range c.Coefficients {
		if coefficient < -room || coefficient > room {
			return errors.New("its coefficients' magnitudes add up to more than the limit of 2^62")
		}
		room -= max(coefficient, -coefficient)
	}
	return nil
}

// fault completes a sentence about a constraint that a selection breaks.
func (c *Constraint) fault(selected []bool) string {
	if c.IsHit() {
		return "has no selected member"
	}
	return fmt.Sprintf("has the sum %d, which is not in %s", c.Sum(selected), c.Allowed)
}
