package proof

import (
	"slices"

	"resdom/gosrc/internal/budget"
	"resdom/gosrc/internal/kernel/propagate"
	"resdom/gosrc/internal/model"
)

// stored is a normalised constraint that the checker has.
type stored struct {
	Constraint
	id      ID
	slack   int64 // what the literals that are not false weigh, less Least
	met     int64 // what those that are fixed true weigh
	deleted bool
	pinned  bool       // it is cited even once it is met
	parents [2]*stored // of a sum that is written only if it is used
	stamp   int
}

type occurrence struct {
	*stored
	times int64
}

// database mirrors the checker's constraints, and propagates them as the checker would.
// Between steps, the trail holds the fixed literals, each with a constraint that says just that.
type database struct {
	log    *Log
	memory *budget.Budget

	occurrences [][]occurrence    // by literal
	values      []propagate.Truth // by literal
	reasons     []*stored         // by variable; nil for a decision
	positions   []int32           // by variable
	trail       []model.Lit
	fixed       int // literals of the trail
	queue       []*stored
	refutation  ID // if the constraints contradict each other

	deletions []ID // not yet written
	stamp     int
}

const storedBytes, termBytes = 120, 48

// grow makes room for the log's variables.
func (d *database) grow() {
	const variableBytes = 80
	more := int(d.log.variables) - len(d.reasons)
	d.memory.Reserve(variableBytes * int64(more))
	d.occurrences = append(d.occurrences, make([][]occurrence, 2*more)...)
	d.values = append(d.values, make([]propagate.Truth, 2*more)...)
	d.reasons = append(d.reasons, make([]*stored, more)...)
	d.positions = append(d.positions, make([]int32, more)...)
}

// attach takes in a normalised constraint, and queues it.
func (d *database) attach(c Constraint, id ID) *stored {
	d.memory.Poll()
	s := &stored{Constraint: c, id: id, slack: -c.Least}
	for _, term := range c.Terms {
		if d.values[term.Lit] != propagate.False {
			s.slack += term.Times
		}
		d.occurrences[term.Lit] = append(d.occurrences[term.Lit], occurrence{stored: s, times: term.Times})
	}
	d.queue = append(d.queue, s)
	return s
}

// detach undoes the last attach.
func (d *database) detach(s *stored) {
	for _, term := range s.Terms {
		d.occurrences[term.Lit] = d.occurrences[term.Lit][:len(d.occurrences[term.Lit])-1]
	}
}

// keep takes in a normalised constraint for good. One that the fixed literals meet is deleted instead, and gives nil.
func (d *database) keep(c Constraint, id ID) *stored {
	var met int64
	for _, term := range c.Terms {
		met += term.Times * int64(model.Bit(d.values[term.Lit] == propagate.True))
	}
	if met >= c.Least {
		d.deletions = append(d.deletions, id)
		return nil
	}
	d.memory.Reserve(storedBytes + termBytes*int64(len(c.Terms)))
	s := d.attach(c, id)
	s.met = met
	return s
}

func (d *database) remove(s *stored) {
	d.memory.Release(storedBytes + termBytes*int64(len(s.Terms)))
	s.deleted = true
	d.deletions = append(d.deletions, s.id)
}

// containing returns the constraints with a literal. It must not be called within a step.
func (d *database) containing(l model.Lit) []occurrence {
	d.occurrences[l] = slices.DeleteFunc(d.occurrences[l], func(o occurrence) bool { return o.deleted })
	return d.occurrences[l]
}

func (d *database) assign(l model.Lit, reason *stored) {
	d.values[l], d.values[l.Not()] = propagate.True, propagate.False
	d.reasons[l.Variable()] = reason
	d.positions[l.Variable()] = int32(len(d.trail))
	d.trail = append(d.trail, l)
	for _, o := range d.occurrences[l.Not()] {
		o.slack -= o.times
		if !o.deleted && o.slack < o.Terms[0].Times { // it can no longer do without its heaviest term
			d.queue = append(d.queue, o.stored)
		}
	}
}

func (d *database) backtrack(length int) {
	for _, l := range d.trail[length:] {
		d.values[l], d.values[l.Not()] = propagate.Unset, propagate.Unset
		for _, o := range d.occurrences[l.Not()] {
			o.slack += o.times
		}
	}
	d.trail, d.queue = d.trail[:length], d.queue[:0]
}

// propagate returns a constraint that cannot hold, or nil.
func (d *database) propagate() *stored {
	defer func() { d.queue = d.queue[:0] }()
	for i := 0; i < len(d.queue); i++ {
		d.memory.Poll()
		s := d.queue[i]
		if s.deleted {
			continue
		}
		if s.slack < 0 {
			return s
		}
		for at := 0; at < len(s.Terms) && s.Terms[at].Times > s.slack; at++ {
			if l := s.Terms[at].Lit; d.values[l] == propagate.Unset {
				d.assign(l, s)
			}
		}
	}
	return nil
}

// hints returns the constraints that made one fail, or propagate at a position of the trail, in their order and with
// it last.
func (d *database) hints(last *stored, position int) []ID {
	type cause struct {
		*stored
		position int32
	}
	d.stamp++
	causes := []cause{{stored: last, position: int32(position)}}
	var seen []int32
	for i := 0; i < len(causes); i++ {
		d.memory.Poll()
		for _, term := range causes[i].Terms {
			v := term.Variable()
			at := d.positions[v]
			earlier := 0 <= at && at < causes[i].position
			if earlier && d.values[term.Lit] == propagate.False && d.reasons[v] != nil {
				causes = append(causes, cause{stored: d.reasons[v], position: at})
				seen = append(seen, v)
				d.positions[v] = ^at // a negative position marks it as seen
			}
		}
	}
	for _, v := range seen {
		d.positions[v] = ^d.positions[v]
	}
	slices.SortFunc(causes, func(a, b cause) int { return int(a.position - b.position) })
	ids := make([]ID, 0, len(causes))
	for _, c := range causes {
		if c.stamp == d.stamp { // the checker goes through the hints again if it must
			continue
		}
		if c.id == 0 && c.parents[0] != nil {
			c.id = d.log.Add(once(c.parents[0].id, c.parents[1].id)...)
		}
		c.stamp = d.stamp
		ids = append(ids, c.id)
	}
	return ids
}

// settle fixes all that the constraints force, and deletes those that are then met.
func (d *database) settle() {
	d.memory.Poll()
	conflict := d.propagate()
	fresh := d.trail[d.fixed:]
	for i, l := range fresh {
		d.memory.PollAt(i)
		unit := &stored{Constraint: Clause(l)}
		reason := d.reasons[l.Variable()]
		if isUnit := len(reason.Terms) == 1 && reason.Least == 1 && reason.Terms[0].Times == 1; isUnit {
			unit.id = reason.id
			reason.deleted = true // which only takes it out of the lists
		} else {
			unit.id = d.log.Hinted(unit.Constraint, d.hints(reason, d.fixed+i)...)
		}
		d.reasons[l.Variable()] = unit
	}
	d.fixed = len(d.trail)
	if conflict != nil {
		d.refutation = d.log.Hinted(contradiction, d.hints(conflict, d.fixed)...)
		return
	}
	for i, l := range fresh {
		d.memory.PollAt(i)
		for _, o := range d.containing(l) {
			o.met += o.times
			if o.met >= o.Least && !o.pinned {
				d.remove(o.stored)
			}
		}
	}
}

// unit returns the constraint that fixes a variable, or 0.
func (d *database) unit(v int32) ID {
	if d.values[2*v] == propagate.Unset {
		return 0
	}
	return d.reasons[v].id
}
