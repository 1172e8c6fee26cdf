package presolve

import (
	"encoding/binary"
	"math/bits"
	"slices"

	"resdom/gosrc/instance"
	"resdom/gosrc/internal/model"
	"resdom/gosrc/internal/proof"
	"resdom/gosrc/internal/sets"
)

// elimination is Gauss–Jordan elimination on the congruences of a proof's problem. Unlike package linear, it
// keeps the multipliers behind each equation, which the proof needs. Its variables are the vertices.
type elimination struct {
	presolver
	modulus  int64
	rows     []*equation
	columns  [][]int32 // by vertex: the rows that have had it
	counts   []int32   // by vertex: the open rows that have it
	shortest *sets.Queue[waitingRow]
	costs    []int64 // of the model's variables
}

// equation is a congruence that may still change. It is replaced once another has used it.
type equation struct {
	*proof.Congruence
	shared bool
	pivot  int32             // or -1; its coefficient is 1
	pair   *proof.Congruence // if set, it makes the pivot equal to another vertex, or its opposite
}

type waitingRow struct{ row, length int32 }

func (a waitingRow) before(b waitingRow) bool {
	return a.length < b.length || a.length == b.length && a.row < b.row
}

func (e *equation) coefficient(v int32) int64 {
	at, found := slices.BinarySearchFunc(e.Terms, v, func(t proof.Term, v int32) int { return int(t.Variable() - v) })
	if !found {
		return 0
	}
	return e.Terms[at].Times
}

// combine makes an equation a multiple of itself plus a multiple of another, which may be nil.
func (s *elimination) combine(e *equation, own int64, other *proof.Congruence, times int64) {
	m := s.modulus
	a, b := e.Terms, []proof.Term(nil) // what is left to merge
	next := proof.Congruence{Modulus: m, Target: own * e.Target % m, Summands: e.Summands}
	if e.shared || own != 1 {
		next.Summands = []proof.Summand{{Congruence: e.Congruence, Times: own}}
	}
	if other != nil {
		b = other.Terms
		next.Target = (next.Target + times*other.Target) % m
		next.Summands = append(next.Summands, proof.Summand{Congruence: other, Times: times})
	}
	next.Terms = make([]proof.Term, 0, len(a)+len(b))
	s.task.Spend(float64(100 + 4*cap(next.Terms)))
	for len(a)+len(b) > 0 {
		var term proof.Term
		first := len(b) == 0 || len(a) > 0 && a[0].Lit <= b[0].Lit
		second := len(a) == 0 || len(b) > 0 && b[0].Lit <= a[0].Lit
		if first {
			term = proof.Term{Lit: a[0].Lit, Times: own * a[0].Times}
			a = a[1:]
		}
		if second {
			term = proof.Term{Lit: b[0].Lit, Times: term.Times + times*b[0].Times}
			b = b[1:]
		}
		term.Times %= m
		if term.Times != 0 {
			next.Terms = append(next.Terms, term)
		}
	}
	const termBytes, summandBytes = 32, 32
	if e.shared {
		s.task.Memory.Reserve(200 + termBytes*int64(len(e.Terms)))
	}
	s.task.Memory.Reserve(summandBytes + termBytes*int64(max(0, len(next.Terms)-len(e.Terms))))
	e.Congruence, e.shared = &next, false
}

// scale multiplies an equation by a number.
func (s *elimination) scale(e *equation, factor int64) {
	if e.shared {
		s.combine(e, factor, nil, 0)
		return
	}
	summands := e.Summands
	s.combine(e, factor, nil, 0)
	for i := range summands {
		summands[i].Times = summands[i].Times * factor % s.modulus
	}
	e.Summands = summands
}

// reduce takes the fixed vertices out of some congruences, and solves them for as many others as it can.
func (s *elimination) reduce(congruences []*proof.Congruence) {
	s.rows = nil
	s.shortest = sets.NewQueue(waitingRow.before)
	clear(s.columns)
	clear(s.counts)
	for i, c := range congruences {
		s.task.Memory.PollAt(i)
		e := &equation{Congruence: c, shared: true, pivot: -1}
		for _, term := range c.Terms {
			if fixed := s.log.Fixed(term.Variable(), s.modulus); fixed != nil {
				s.combine(e, 1, fixed, s.modulus-term.Times)
			}
		}
		s.rows = append(s.rows, e)
		s.enter(int32(i), nil)
	}
	var pivots []*equation
	for s.shortest.Len() > 0 {
		next := s.shortest.Pop()
		// An entry is out of date if its row has changed since, and a later one then stands for the row.
		if e := s.rows[next.row]; e.pivot < 0 && len(e.Terms) == int(next.length) && s.choosePivot(e) {
			pivots = append(pivots, e)
			s.clearColumn(e)
		}
	}
	// Back substitution: each pivot leaves the equations of the earlier ones.
	solved := make([]*equation, len(s.columns))
	for _, e := range slices.Backward(pivots) {
		for _, term := range e.Terms {
			if other := solved[term.Variable()]; other != nil {
				s.combine(e, 1, other.Congruence, s.modulus-term.Times)
			}
		}
		solved[e.pivot], e.shared = e, true
	}
}

// enter notes an open row, which had these terms.
func (s *elimination) enter(row int32, before []proof.Term) {
	e := s.rows[row]
	for _, term := range e.Terms {
		for len(before) > 0 && before[0].Lit < term.Lit {
			s.counts[before[0].Variable()]--
			before = before[1:]
		}
		if v := term.Variable(); len(before) > 0 && before[0].Lit == term.Lit {
			before = before[1:]
		} else {
			s.counts[v]++
			s.columns[v] = append(s.columns[v], row)
		}
	}
	for _, term := range before {
		s.counts[term.Variable()]--
	}
	s.shortest.Push(waitingRow{row: row, length: int32(len(e.Terms))})
}

// choosePivot takes the rarest variable whose coefficient has an inverse, and reports whether there is one.
func (s *elimination) choosePivot(e *equation) bool {
	for _, term := range e.Terms {
		v := term.Variable()
		invertible := instance.GCD(term.Times, s.modulus) == 1
		if invertible && (e.pivot < 0 || s.counts[v] < s.counts[e.pivot]) {
			e.pivot = v
		}
	}
	if e.pivot < 0 {
		return false
	}
	inverse := int64(1)
	for coefficient := e.coefficient(e.pivot); inverse*coefficient%s.modulus != 1; {
		inverse++
	}
	if inverse != 1 {
		s.scale(e, inverse)
	}
	return true
}

// clearColumn takes an equation's pivot out of the open rows.
func (s *elimination) clearColumn(e *equation) {
	for _, term := range e.Terms {
		s.counts[term.Variable()]--
	}
	for _, row := range s.columns[e.pivot] {
		if other := s.rows[row]; other.pivot < 0 && other.coefficient(e.pivot) != 0 {
			before := other.Terms
			s.combine(other, 1, e.Congruence, s.modulus-other.coefficient(e.pivot))
			e.shared = true
			s.enter(row, before)
		}
	}
}

// longestForcing is the most variables of an equation whose values are all tried.
const longestForcing = 6

// force proves what each short equation says of its variables, and reports whether any has fixed one.
func (s *elimination) force() (fixed bool) {
	for _, e := range s.rows {
		divisor := s.modulus
		for _, term := range e.Terms {
			divisor = instance.GCD(divisor, term.Times)
		}
		if e.Target%divisor != 0 && len(e.Terms) > 0 { // a multiple of it has no variables
			s.scale(e, s.modulus/divisor)
		}
		if len(e.Terms) > longestForcing {
			continue
		}
		var seen [2]uint // the variables that some solution leaves out, and those that some selects
		solvable := false
		for values := range uint(1) << len(e.Terms) {
			var sum int64
			for rest := values; rest != 0; rest &= rest - 1 {
				sum += e.Terms[bits.TrailingZeros(rest)].Times
			}
			if sum%s.modulus == e.Target {
				seen[0] |= ^values
				seen[1] |= values
				solvable = true
			}
		}
		if !solvable {
			s.log.Force(e.Congruence)
			return false
		}
		for i, term := range e.Terms {
			if (seen[0]&seen[1])>>i&1 == 0 {
				s.log.Force(e.Congruence, model.Is(term.Variable(), seen[1]>>i&1 == 1))
				fixed = true
			}
		}
	}
	return fixed
}

// open returns the equations that still have variables.
func (s *elimination) open() []*equation {
	free := func(t proof.Term) bool { return s.log.Fixed(t.Variable(), s.modulus) == nil }
	return slices.DeleteFunc(slices.Clone(s.rows), func(e *equation) bool {
		return !slices.ContainsFunc(e.Terms, free)
	})
}

// findPairs notes the pivots that follow a free variable, or an earlier pivot whose equation has the same free part.
func (s *elimination) findPairs(open []*equation) {
	earlier := map[string]*equation{}
	var key []byte
	for _, e := range open {
		if e.pivot < 0 {
			continue
		}
		key = key[:0]
		for _, term := range e.Terms {
			if term.Variable() != e.pivot {
				key = append(binary.AppendUvarint(key, uint64(term.Lit)), byte(term.Times))
			}
		}
		pair := &equation{Congruence: e.Congruence, shared: true}
		if len(e.Terms) > 2 {
			twin := earlier[string(key)]
			if twin == nil {
				earlier[string(key)] = e
				continue
			}
			s.combine(pair, 1, twin.Congruence, s.modulus-1)
		}
		a, b := pair.Terms[0].Times, pair.Terms[1].Times
		equal := pair.Target == 0 && a+b == s.modulus // a·(x − y) ≡ 0
		opposite := pair.Target == a && a == b        // a·(x + y) ≡ a
		if equal || opposite {
			e.pair = pair.Congruence
		}
	}
}
