package presolve

import (
	"cmp"
	"slices"

	"resdom/gosrc/internal/kernel/linear"
	"resdom/gosrc/internal/model"
	"resdom/gosrc/internal/params"
)

// equations is a part's system while rules change it. Variables have the part's numbers.
type equations struct {
	presolver
	*effort
	part    model.Part
	modulus int32
	rows    []linear.Equation // by ascending variable
	uses    [][]int32         // the rows of each variable
	costs   []int64
	gone    []bool

	changedRows, changedVariables worklist
	removed, shortened            int
	room                          []linear.Entry
}

func (p presolver) newEquations(part model.Part) *equations {
	n := part.Variables()
	s := &equations{
		presolver: p,
		effort:    p.newEffort(len(part.Rows) + part.Traits().Terms),
		part:      part,
		modulus:   int32(part.Traits().Modulus),
		rows:      linear.NewSparsePart(part.Model, p.task.Memory).Equations(),
		uses:      make([][]int32, n),
		costs:     slices.Clone(part.Costs),
		gone:      make([]bool, n),
	}
	s.rows = append(s.rows, linear.NewPart(part.Model, p.task.Memory).Pairs()...)
	for i := range s.rows {
		entries := s.rows[i].Entries
		slices.SortFunc(entries, func(a, b linear.Entry) int { return cmp.Compare(a.Variable, b.Variable) })
		for _, entry := range entries {
			s.uses[entry.Variable] = append(s.uses[entry.Variable], int32(i))
		}
	}
	s.changedRows = newWorklist(len(s.rows))
	s.changedVariables = newWorklist(n)
	for row := range int32(len(s.rows)) {
		s.changedRows.push(row)
	}
	return s
}

func (s *equations) on(rule params.Param) bool { return s.presolver.task.Params.On(rule) }

// coefficient returns a variable's in a row, or 0.
func (s *equations) coefficient(row, v int32) int32 {
	entries := s.rows[row].Entries
	at, found := slices.BinarySearchFunc(entries, v, func(e linear.Entry, v int32) int {
		return cmp.Compare(e.Variable, v)
	})
	if !found {
		return 0
	}
	return int32(entries[at].Coefficient)
}

// add adds a multiple of an equation to a row.
func (s *equations) add(row int32, other linear.Equation, times int32) {
	s.spend(20 + len(s.rows[row].Entries) + 10*len(other.Entries))
	own, sum := s.rows[row].Entries, s.room[:0]
	for _, entry := range other.Entries {
		v, old := entry.Variable, int32(0)
		for ; len(own) > 0 && own[0].Variable < v; own = own[1:] {
			sum = append(sum, own[0])
		}
		if len(own) > 0 && own[0].Variable == v {
			old, own = int32(own[0].Coefficient), own[1:]
		}
		now := (old + times*int32(entry.Coefficient)) % s.modulus
		if now != 0 {
			sum = append(sum, linear.Entry{Variable: v, Coefficient: uint8(now)})
		}
		if old == 0 && now != 0 {
			s.uses[v] = append(s.uses[v], row)
		} else if old != 0 && now == 0 {
			at := slices.Index(s.uses[v], row)
			s.uses[v] = slices.Delete(s.uses[v], at, at+1)
		}
		s.changedVariables.push(v)
	}
	s.room = append(sum, own...)
	e := &s.rows[row]
	e.Entries = append(e.Entries[:0], s.room...)
	e.Target = uint8((int32(e.Target) + times*int32(other.Target)) % s.modulus)
	s.changedRows.push(row)
}

// remove takes a variable out of every row, by an equation in which its coefficient is 1. That must not share a row's
// entries.
func (s *equations) remove(v int32, by linear.Equation, rule params.Param) {
	for len(s.uses[v]) > 0 {
		row := s.uses[v][0]
		s.add(row, by, s.modulus-s.coefficient(row, v))
	}
	s.gone[v] = true
	s.removed++
	s.applied[rule]++
}

// constant returns the equation that gives a variable a selection.
func constant(v int32, selected bool) linear.Equation {
	return linear.Equation{Entries: []linear.Entry{{Variable: v, Coefficient: 1}}, Target: model.Bit(selected)}
}

func (s *equations) settle(v int32, selected bool, rule params.Param) {
	s.fix(s.part.Sources[v], selected, s.costs[v])
	s.remove(v, constant(v, selected), rule)
}

// drain applies the rules that look at one row or one variable.
func (s *equations) drain() {
	for !s.Infeasible {
		switch {
		case s.changedRows.size > 0:
			s.examineRow(s.changedRows.pop())
		case s.changedVariables.size > 0:
			s.examineVariable(s.changedVariables.pop())
		default:
			return
		}
	}
}
