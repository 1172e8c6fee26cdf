package lp

import (
	"math"
	"slices"

	"resdom/gosrc/instance"
	"resdom/gosrc/internal/model"
	"resdom/gosrc/internal/proof"
)

// Inequality asks that its terms sum to at least Least. They are by ascending variable, and none outweighs Least.
type Inequality struct {
	Terms []model.Term
	Least int64
	ID    proof.ID // if a proof is wanted
}

// valueOf returns a literal's value at a fractional point.
func valueOf(l model.Lit, x []float64) float64 {
	if l.Positive() {
		return x[l.Variable()]
	}
	return 1 - x[l.Variable()]
}

// slack returns by how much a fractional point exceeds the inequality.
func (q *Inequality) slack(x []float64) float64 {
	sum := -float64(q.Least)
	for _, term := range q.Terms {
		sum += float64(term.Coefficient) * valueOf(term.Lit, x)
	}
	return sum
}

func (q *Inequality) total() (total int64) {
	for _, term := range q.Terms {
		total += int64(term.Coefficient)
	}
	return total
}

// heaviest returns the first term with the greatest coefficient, which is 0 if there is no term.
func (q *Inequality) heaviest() (heaviest model.Term) {
	for _, term := range q.Terms {
		if term.Coefficient > heaviest.Coefficient {
			heaviest = term
		}
	}
	return heaviest
}

// norm returns the Euclidean length of the coefficients.
func (q *Inequality) norm() float64 {
	squares := 0.0
	for _, term := range q.Terms {
		squares += float64(term.Coefficient) * float64(term.Coefficient)
	}
	return math.Sqrt(squares)
}

// expression is a constant plus multiples of variables, in exact integers.
type expression struct {
	constant     int64
	coefficients []int64
	listed       []bool
	variables    []int32
}

func newExpression(variables int) expression {
	return expression{coefficients: make([]int64, variables), listed: make([]bool, variables)}
}

// add adds a multiple of a literal.
func (e *expression) add(l model.Lit, times int64) {
	v := l.Variable()
	if !e.listed[v] {
		e.listed[v] = true
		e.variables = append(e.variables, v)
	}
	if !l.Positive() {
		e.constant += times
		times = -times
	}
	e.coefficients[v] += times
}

// addSlack adds a multiple of the amount by which an inequality is exceeded.
func (e *expression) addSlack(q *Inequality, times int64) {
	e.constant -= times * q.Least
	for _, term := range q.Terms {
		e.add(term.Lit, times*int64(term.Coefficient))
	}
}

// substitute moves the variables that are not free into the constant.
func (e *expression) substitute(choices []instance.Choices) {
	for _, v := range e.variables {
		if choices[v] == instance.Include {
			e.constant += e.coefficients[v]
		}
		if choices[v] != instance.Free {
			e.coefficients[v] = 0
		}
	}
}

func (e *expression) clear() {
	for _, v := range e.variables {
		e.coefficients[v], e.listed[v] = 0, false
	}
	e.constant, e.variables = 0, e.variables[:0]
}

// nonNegative clears the expression, and returns an inequality that holds wherever it was at least 0.
// ok is false if that is everywhere. A term that suffices alone needs no more than Least, and
// dividing by any number may round all up, since the sum is an integer (Chvátal, 1973).
func (e *expression) nonNegative(largestCoefficient int64) (q Inequality, divisor int64, ok bool) {
	defer e.clear()
	least := -e.constant
	for _, v := range e.variables {
		least -= min(0, e.coefficients[v])
	}
	if least <= 0 {
		return q, 0, false
	}
	size := func(v int32) int64 { return min(least, max(e.coefficients[v], -e.coefficients[v])) }
	var largest int64
	terms := 0
	for _, v := range e.variables {
		if a := size(v); a > 0 {
			largest = max(largest, a)
			terms++
			if a < least && divisor != 1 {
				divisor = instance.GCD(divisor, a)
			}
		}
	}
	if divisor == 0 {
		divisor = least
	}
	if largest/divisor >= largestCoefficient {
		divisor = largest/largestCoefficient + 1
	}
	q = Inequality{Terms: make([]model.Term, 0, terms), Least: (least + divisor - 1) / divisor}
	for _, v := range e.variables {
		if a := size(v); a > 0 {
			coefficient := int32((a + divisor - 1) / divisor)
			q.Terms = append(q.Terms, model.Term{Lit: model.Is(v, e.coefficients[v] > 0), Coefficient: coefficient})
		}
	}
	slices.SortFunc(q.Terms, func(a, b model.Term) int { return int(a.Lit - b.Lit) })
	return q, divisor, true
}

// Distribute restricts inequalities to the parts that are left under choices. It drops those that span parts.
func Distribute(
	inequalities []Inequality, choices []instance.Choices, parts []model.Part, scope *proof.Scope,
) [][]Inequality {
	owners := slices.Repeat([]int{-1}, len(choices))
	places := make([]int32, len(choices))
	for i, part := range parts {
		for place, v := range part.Sources[:part.Variables()] {
			owners[v], places[v] = i, int32(place)
		}
	}
	shares := make([][]Inequality, len(parts))
	e := newExpression(len(choices))
	for i := range inequalities {
		e.addSlack(&inequalities[i], 1)
		q, ok := e.proved(scope, known(scope, inequalities[i].ID), choices, math.MaxInt32)
		if !ok || len(q.Terms) == 0 {
			continue
		}
		owner := owners[q.Terms[0].Variable()]
		if owner < 0 || slices.ContainsFunc(q.Terms, func(t model.Term) bool { return owners[t.Variable()] != owner }) {
			continue
		}
		for at, term := range q.Terms {
			q.Terms[at].Lit = model.Is(places[term.Variable()], term.Positive())
		}
		shares[owner] = append(shares[owner], q)
	}
	return shares
}
