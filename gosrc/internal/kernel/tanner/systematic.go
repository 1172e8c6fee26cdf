package tanner

import (
	"resdom/gosrc/internal/budget"
	"resdom/gosrc/internal/kernel/gf2"
)

// Systematic is a binary graph's checks, solved for some columns, the pivots. The others are an information set: any
// choice of them extends to one solution.
type Systematic struct {
	Pivots []int32      // the column that each check is solved for, or -1 if it follows from the others
	Free   []int32      // the information set
	Tails  []gf2.Vector // for each of Free, the checks whose pivots change with it
	Origin gf2.Vector   // the checks whose pivots are the solution without a free column
}

// Systematic solves the checks for the earliest columns of an order that it can. It returns nil if they have no
// solution.
func (g *Graph) Systematic(order []int32, memory *budget.Budget, spend func(work float64)) *Systematic {
	checks, words := len(g.Checks), gf2.Words(len(g.Checks))
	room := budget.Zeroed[uint64](memory, words*len(order))
	s := &Systematic{Pivots: make([]int32, checks), Origin: gf2.NewVector(checks, nil)}
	unsolved := gf2.NewVector(checks, nil)
	for check, value := range g.Syndrome {
		s.Pivots[check] = -1
		unsolved.Flip(int32(check))
		if value == 1 {
			s.Origin.Flip(int32(check))
		}
	}
	tails := make([]gf2.Vector, len(order))
	for i, column := range order {
		tails[i] = room[i*words:][:words]
		for _, check := range g.Columns[column] {
			tails[i].Flip(check)
		}
	}
	for i, column := range order {
		check := firstShared(tails[i], unsolved)
		if check < 0 { // no later pivot's check is in its tail
			s.Free, s.Tails = append(s.Free, column), append(s.Tails, tails[i])
			continue
		}
		unsolved.Flip(check)
		s.Pivots[check] = column
		spend(s.substitute(tails[i], check, tails[i+1:]))
	}
	if firstShared(s.Origin, unsolved) >= 0 {
		return nil
	}
	return s
}

func firstShared(a, b gf2.Vector) int32 {
	for i := range a {
		for place := range (gf2.Vector{a[i] & b[i]}).Ones() {
			return int32(64*i) + place
		}
	}
	return -1
}

// substitute rewrites the origin and some tails for a new pivot of a check, and returns its work. The pivot's own tail
// may be among them, and stays as it is.
func (s *Systematic) substitute(pivot gf2.Vector, check int32, tails []gf2.Vector) (work float64) {
	pivot.Flip(check)
	changed := 0
	for _, tail := range tails {
		if tail.Has(check) {
			tail.Add(pivot)
			changed++
		}
	}
	if s.Origin.Has(check) {
		s.Origin.Add(pivot)
	}
	pivot.Flip(check)
	return float64(2*len(tails) + changed*(5+len(pivot)))
}

// Exchange solves a check of a free column's tail for that column, and frees the check's pivot in its place. It
// returns its work.
func (s *Systematic) Exchange(place int, check int32) (work float64) {
	s.Free[place], s.Pivots[check] = s.Pivots[check], s.Free[place]
	return s.substitute(s.Tails[place], check, s.Tails)
}

// SumInto sets tail to the checks whose pivots are in the solution with the free columns at these places.
func (s *Systematic) SumInto(tail gf2.Vector, places []int32) {
	copy(tail, s.Origin)
	for _, place := range places {
		tail.Add(s.Tails[place])
	}
}

// Word returns the solution with the free columns at these places. It uses the room of two slices.
func (s *Systematic) Word(places []int32, word []int32, tail gf2.Vector) []int32 {
	word = word[:0]
	for _, place := range places {
		word = append(word, s.Free[place])
	}
	s.SumInto(tail, places)
	for check := range tail.Ones() {
		word = append(word, s.Pivots[check])
	}
	return word
}
