package oracle

import (
	"cmp"

	"resdom/gosrc/instance"
)

// Query is one of several things that a test asks of an instance. The zero Query takes any solution.
type Query struct {
	Objective instance.Objective
	Size      *int // if set, only solutions with exactly this many vertices
}

// On returns a copy of an instance with the query's objective and size.
func (q Query) On(in *instance.Instance) *instance.Instance {
	asked := in.WithObjective(cmp.Or(q.Objective, instance.Any))
	if q.Size != nil {
		return asked.WithSize(*q.Size)
	}
	return asked
}
