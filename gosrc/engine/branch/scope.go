package branch

import (
	"slices"

	"resdom/gosrc/model"
)

// split rearranges a tight scope into independent ones, and returns them from the
// smallest up. It returns nil if there is only one. It works in place, since it runs at every node.
func (s *search) split(scope []int32) (parts [][]int32) {
	const unseen = 1
	for _, item := range scope {
		s.Places[item] = unseen
	}
	queue, columns := s.queue[:0], s.Columns()
	visit := func(item int32) {
		if s.Places[item] == unseen {
			s.Places[item], queue = 0, append(queue, item)
		}
	}
	for _, root := range scope {
		first := len(queue)
		visit(root)
		for next := first; next < len(queue) && len(queue) < len(scope); next++ {
			item := queue[next]
			if s.Binding[item] {
				s.Members(item, visit)
			}
			if !s.Free(item) {
				continue
			}
			for _, use := range columns.Of(item) {
				if s.Binding[use.Row] {
					visit(use.Row)
				}
			}
			if len(s.Relations) > 0 {
				for _, relation := range s.relationsOf[item] {
					visit(relation)
				}
			}
			s.Trail.Work += float64(5 + 5*len(columns.Of(item)))
		}
		if size := len(queue) - first; size > 0 && size < len(scope) {
			parts = append(parts, scope[first:len(queue)])
		}
	}
	s.queue = queue
	if parts != nil {
		copy(scope, queue)
		slices.SortStableFunc(parts, func(a, b []int32) int { return len(a) - len(b) })
	}
	return parts
}

// restrict returns a tight scope's subproblem as a model.
func (s *search) restrict(scope []int32) model.Part {
	var variables, rows, relations []int32
	for _, item := range slices.Sorted(slices.Values(scope)) {
		if s.Free(item) {
			variables = append(variables, item)
		}
		if int(item) >= len(s.Rows) {
			relations = append(relations, item-int32(len(s.Rows)))
		} else if s.Binding[item] {
			rows = append(rows, item)
		}
	}
	part := s.restrictor.Restrict(variables, rows, relations, s.Trail.Selected)
	s.Trail.Work += 100 * part.Extent()
	return part
}
