package linear

import (
	"math"
	"slices"

	"resdom/gosrc/graph"
	"resdom/gosrc/internal/budget"
	"resdom/gosrc/internal/kernel/dp"
)

// Graph returns the part's variables, then its equations, each joined to its
// variables. A walk along a decomposition of it is a good order for a trellis.
func (p *SparsePart) Graph() (*graph.Graph, error) {
	ends := make([]int32, 0, 2*countEntries(p.equations))
	for i, e := range p.equations {
		for _, entry := range e.Entries {
			ends = append(ends, entry.Variable, int32(p.variables+i))
		}
	}
	return graph.New(p.variables+len(p.equations), ends)
}

// Model returns the part's own equations as a model, whose sites are the vertices of Graph.
func (p *SparsePart) Model() *dp.Model {
	checks := dp.NewChecks(p.variables)
	for _, e := range p.equations {
		checks.AddCheck(e.Modulus, e.Target)
		for _, entry := range slices.SortedFunc(slices.Values(e.Entries), byVariable) {
			checks.AddTerm(entry.Variable, entry.Coefficient)
		}
	}
	return checks.Model()
}

func byVariable(a, b Entry) int { return int(a.Variable - b.Variable) }

// Trellis returns a plan that takes the variables in this order, or nil if
// finding it would take more than about effort nanoseconds.
//
// A state is the partial sums of the checks that have begun and not ended. The
// checks are first combined until no two begin or end at the same variable. Over
// a field this gives the minimal trellis (Forney's trellis-oriented form), whose
// every state extends to a solution of the linear system.
func (p *SparsePart) Trellis(order []int32, effort float64, memory *budget.Budget) (plan *dp.Plan, width int) {
	const entryWork = 4
	s := spans{arena: arena{memory: memory}, visits: int(math.Min(effort/entryWork, math.MaxInt64/2))}
	defer s.release()
	places := make([]int32, len(order))
	for place, v := range order {
		places[v] = int32(place)
	}
	trellis := dp.NewChecks(len(order))
	active := make([]int, len(order)+1) // as differences
	for _, q := range primePowers(p.modulus) {
		s.ring, s.rows = ringOf(q), s.rows[:0]
		for _, e := range s.modulo(p.equations, q) {
			entries := s.take(len(e.Entries))
			for _, entry := range e.Entries {
				entries = append(entries, Entry{Variable: places[entry.Variable], Coefficient: entry.Coefficient})
			}
			slices.SortFunc(entries, byVariable)
			s.rows = append(s.rows, Equation{Entries: entries, Target: e.Target, Modulus: q})
		}
		if !s.separate(len(order), false) || !s.separate(len(order), true) {
			return nil, 0
		}
		for _, row := range s.rows {
			if len(row.Entries) == 0 { // redundant, since the system has a solution
				continue
			}
			trellis.AddCheck(row.Modulus, row.Target)
			for _, entry := range row.Entries {
				trellis.AddTerm(order[entry.Variable], entry.Coefficient)
			}
			active[end(row, false).Variable]++
			active[end(row, true).Variable]--
		}
	}
	open := 0
	for _, change := range active {
		open += change
		width = max(width, open)
	}
	return trellis.Trellis(order, memory), width
}

// spans shortens equations whose entries are ascending.
type spans struct {
	arena
	ring   *ring
	rows   []Equation
	sum    []Entry
	visits int // entries that may still be visited
}

func end(e Equation, last bool) Entry {
	if last {
		return e.Entries[len(e.Entries)-1]
	}
	return e.Entries[0]
}

// separate makes the rows' first variables distinct, or their last ones. Of two
// rows that clash, the shorter stays and is added to the longer, so the other
// ends stay as they were. It reports whether its visits were enough.
func (s *spans) separate(variables int, last bool) bool {
	holders := slices.Repeat([]int{-1}, variables)
	for i := range s.rows {
		for row := i; len(s.rows[row].Entries) > 0; {
			holder := &holders[end(s.rows[row], last).Variable]
			if *holder < 0 {
				*holder = row
				break
			}
			reach := func(row int) int32 { return end(s.rows[row], true).Variable - end(s.rows[row], false).Variable }
			cancelling := func(row, by int) (uint8, bool) {
				return s.ring.cancelling(end(s.rows[row], last).Coefficient, end(s.rows[by], last).Coefficient)
			}
			if reach(row) < reach(*holder) {
				row, *holder = *holder, row
			}
			factor, ok := cancelling(row, *holder)
			if !ok && last { // no unit to cancel with: both stay
				break
			} else if !ok {
				row, *holder = *holder, row
				factor, _ = cancelling(row, *holder)
			}
			s.add(&s.rows[row], s.rows[*holder], factor)
			if s.visits < 0 {
				return false
			}
		}
	}
	return true
}

// add adds factor times other to e.
func (s *spans) add(e *Equation, other Equation, factor uint8) {
	s.memory.Poll()
	s.visits -= len(e.Entries) + len(other.Entries)
	s.sum = addEntries(s.sum[:0], e.Entries, other.Entries, factor, s.ring)
	if len(s.sum) > cap(e.Entries) {
		e.Entries = s.take(2 * len(s.sum))
	}
	e.Entries = append(e.Entries[:0], s.sum...)
	e.Target = s.ring.addMul(e.Target, factor, other.Target)
}
