package linear

import (
	"cmp"
	"errors"
	"math"
	"slices"

	"resdom/gosrc/instance"
	"resdom/gosrc/internal/budget"
	"resdom/gosrc/internal/model"
)

// Entry is one term of an equation. Its coefficient is not 0.
type Entry struct {
	Variable    int32
	Coefficient uint8
}

// Equation says that its terms add up to Target mod Modulus. No variable is in it twice.
type Equation struct {
	Entries         []Entry
	Target, Modulus uint8
}

// index returns the place of a variable's entry, or -1.
func (e *Equation) index(v int32) int {
	return slices.IndexFunc(e.Entries, func(entry Entry) bool { return entry.Variable == v })
}

// System is equations with one modulus, from 2 to 255, on the variables 0..Variables-1.
type System struct {
	Modulus   int
	Variables int
	Equations []Equation
}

// Resources are what a computation may use.
type Resources struct {
	Memory  *budget.Budget
	Threads int
	MaxWork float64 // if positive, a dense elimination of more estimated nanoseconds unwinds with ErrTooMuchWork
}

// ErrTooMuchWork reports an elimination past Resources.MaxWork.
var ErrTooMuchWork = errors.New("the elimination would take too long")

// NewSystem returns an equation for each row but the size, of a model that has a Traits.Modulus.
// If a row's sum must be s when its gate x is selected and r when not, then sum + (r − s)·x ≡ r.
// For a graph that is (A + (r − s)·I) x ≡ r − shift.
func NewSystem(m *model.Model, resources Resources) *System {
	modulus := m.Traits().Modulus
	rows := equations(m.WithoutSize().Rows, modulus, resources.Memory)
	return &System{Modulus: modulus, Variables: m.Variables(), Equations: rows}
}

// CodeSystem returns an equation for each of a valid code's checks.
func CodeSystem(code *instance.Code, syndrome instance.Vector) *System {
	s := &System{Modulus: code.Mod(), Variables: code.Checks.Columns}
	for i, row := range code.Checks.Rows {
		e := Equation{Target: syndrome.At(int32(i)), Modulus: uint8(s.Modulus)}
		for k, column := range row.Places {
			e.Entries = append(e.Entries, Entry{Variable: column, Coefficient: row.Value(k)})
		}
		s.Equations = append(s.Equations, e)
	}
	return s
}

// Parities returns the equations mod 2 of some rows, as NewSystem does.
func Parities(rows []model.Row, memory *budget.Budget) []Equation { return equations(rows, 2, memory) }

// Congruences returns the equations of the rows whose two sets repeat with one period,
// the same as for the first such row.
func Congruences(m *model.Model, memory *budget.Budget) []Equation {
	var rows []model.Row
	for _, row := range m.Rows {
		step := row.Allowed[0].Step
		periodic := 2 <= step && step <= math.MaxUint8 && row.Allowed[1].Step == step
		if periodic && len(row.Terms) > 0 && (rows == nil || rows[0].Allowed[0].Step == step) {
			rows = append(rows, row)
		}
	}
	if rows == nil {
		return nil
	}
	return equations(rows, 0, memory)
}

// equations restates rows. With the modulus 0, each has its sets' own.
func equations(rows []model.Row, modulus int, memory *budget.Budget) []Equation {
	terms := len(rows)
	for i := range rows {
		terms += len(rows[i].Terms)
	}
	memory.Reserve(int64(len(rows))*equationBytes + int64(terms)*entryBytes)
	all, entries := make([]Equation, len(rows)), make([]Entry, 0, terms)
	for i := range rows {
		memory.PollAt(i)
		row, first := &rows[i], len(entries)
		m := cmp.Or(modulus, int(row.Allowed[0].Step))
		r, target := ringOf(uint8(m)), uint8(row.Allowed[0].Residue(m))
		if own := r.addMul(target, r.neg(1), uint8(row.Allowed[1].Residue(m))); own != 0 {
			entries = append(entries, Entry{Variable: row.Gate, Coefficient: own})
		}
		for _, term := range row.Terms {
			c := uint8(term.Coefficient)
			if int(term.Coefficient) >= m {
				c = uint8(int(term.Coefficient) % m)
			}
			if !term.Positive() { // c·(1 − x)
				c = r.neg(c)
				target = r.addMul(target, c, 1)
			}
			if c != 0 {
				entries = append(entries, Entry{Variable: term.Variable(), Coefficient: c})
			}
		}
		all[i] = Equation{Entries: entries[first:len(entries):len(entries)], Target: target, Modulus: uint8(m)}
	}
	return all
}

// Sizes in memory.
const (
	entryBytes    = 8
	equationBytes = 32
)
