package presolve

import (
	"cmp"
	"encoding/binary"
	"slices"

	"resdom/gosrc/instance"
	"resdom/gosrc/internal/kernel/tanner"
	"resdom/gosrc/internal/model"
	"resdom/gosrc/internal/params"
)

// A circuit's errors are X errors, Z errors, and sums of one of each, and an observable sees only one kind. Projection
// finds that from the matrix alone. It seeks some checks, the kept ones, such that whatever a column does to them and
// to the observables, some column that is no dearer does just that. Any solution then stays one, and costs no more, if
// each column gives way to that one. So all other columns are dropped.

// reduceNonzero leaves a model with the trait Nonzero as one part, since the other rules would hide its form.
func (p presolver) reduceNonzero(m *model.Model) {
	if tanner.Takes(m) && p.task.Params.On(params.Projection) {
		p.task.Memory.Borrow(func() { p.project(tanner.New(m, p.task.Memory)) })
	}
	p.Parts = []model.Part{m.Restrict(p.Choices)}
}

type projection struct {
	*tanner.Graph
	kept    []bool // for each check
	classes map[string]*class
	classOf []*class // of each column, or nil if it does nothing to the kept checks and the observables
	key     []byte
}

// class is the columns that do the same to the kept checks and the observables.
type class struct {
	columns []int32 // with some that have left it
	queued  bool
}

func (p presolver) project(g *tanner.Graph) {
	if g.Flips == nil {
		return
	}
	const columnBytes, entryBytes = 100, 100
	p.task.Memory.Reserve(columnBytes*int64(len(g.Columns)) + entryBytes*int64(g.Size()))
	s := &projection{
		Graph: g, kept: make([]bool, len(g.Checks)),
		classes: map[string]*class{}, classOf: make([]*class, len(g.Columns)),
	}
	if !s.close(p.newEffort(int(g.Size()))) {
		return
	}
	choices := slices.Clone(p.Choices)
	for column := range int32(len(g.Columns)) {
		choices[g.Variable(column)] = instance.Exclude
	}
	for _, c := range s.classes {
		if best := s.best(c); best >= 0 {
			choices[g.Variable(best)] = instance.Free
		}
	}
	p.adopt(p.task.Model, choices, params.Projection)
}

// close keeps more checks, until each class's best column has no others. It reports whether it got there.
func (s *projection) close(work *effort) bool {
	changed := slices.DeleteFunc(model.Indices(len(s.Columns)), func(column int32) bool { return !s.Observed(column) })
	for len(changed) > 0 && !work.exhausted() {
		slices.Sort(changed)
		var queue []*class
		for _, column := range slices.Compact(changed) {
			left := s.classOf[column] // which may lose its best column
			for _, c := range [2]*class{left, s.classify(column)} {
				if c != nil && !c.queued {
					c.queued, queue = true, append(queue, c)
				}
			}
			work.spend(20 + 2*len(s.Columns[column]))
		}
		var wanted []int32
		for _, c := range queue {
			c.queued = false
			if best := s.best(c); best >= 0 {
				wanted = append(wanted, s.Columns[best]...)
			}
			work.spend(len(c.columns))
		}
		changed = s.keep(wanted, changed[:0])
	}
	return len(changed) == 0
}

// keep appends the columns of those checks that were not kept before.
func (s *projection) keep(checks, changed []int32) []int32 {
	for _, check := range checks {
		if s.kept[check] {
			continue
		}
		s.kept[check] = true
		changed = append(changed, s.Checks[check]...)
	}
	return changed
}

// classify moves a column to the class that it now belongs to.
func (s *projection) classify(column int32) *class {
	s.key = s.key[:0]
	for _, check := range s.Columns[column] {
		if s.kept[check] {
			s.key = binary.LittleEndian.AppendUint32(s.key, uint32(check))
		}
	}
	for _, observable := range s.Flips[column] {
		s.key = binary.LittleEndian.AppendUint32(s.key, ^uint32(observable))
	}
	c := s.classes[string(s.key)]
	if c == nil {
		c = &class{}
		s.classes[string(s.key)] = c
	}
	c.columns = append(c.columns, column)
	s.classOf[column] = c
	return c
}

// best returns a class's cheapest column, and of those one with the fewest other checks, or -1 if it is empty.
func (s *projection) best(c *class) int32 {
	c.columns = slices.DeleteFunc(c.columns, func(column int32) bool { return s.classOf[column] != c })
	if len(c.columns) == 0 {
		return -1
	}
	return slices.MinFunc(c.columns, func(a, b int32) int {
		return cmp.Or(cmp.Compare(s.Costs[a], s.Costs[b]), len(s.Columns[a])-len(s.Columns[b]))
	})
}
