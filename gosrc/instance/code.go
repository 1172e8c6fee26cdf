package instance

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"resdom/gosrc/graph"
)

// Code is a parity-check matrix H. A word x is a set of its columns, whose syndrome is Hx: their sum.
type Code struct {
	Checks  Matrix
	Modulus int // 0 stands for 2

	// These two have the columns of Checks, are read mod 2, and may be nil. They say which words with the syndrome 0
	// count towards the distance: those that meet some observable in an odd number of columns, and are no sum of
	// stabilizers.
	Observables, Stabilizers *Matrix

	Choices []Choices // for each column, or nil
}

// Mod returns the modulus.
func (c *Code) Mod() int { return cmp.Or(c.Modulus, 2) }

// Validate returns an error if the code is malformed or past a limit. It counts rows and columns from 0.
func (c *Code) Validate() error {
	if c.Mod() < 2 || c.Mod() > MaxModulus {
		return fmt.Errorf("the modulus must be from 2 to %d, not %d", MaxModulus, c.Modulus)
	}
	if err := c.Checks.Validate(c.Mod()); err != nil {
		return fmt.Errorf("the checks: %w", err)
	}
	if c.Choices != nil && len(c.Choices) != c.Checks.Columns {
		return fmt.Errorf("there are %d choices for %d columns", len(c.Choices), c.Checks.Columns)
	}
	return cmp.Or(c.validateBeside(c.Observables, "observables"), c.validateBeside(c.Stabilizers, "stabilizers"))
}

func (c *Code) validateBeside(m *Matrix, name string) error {
	switch {
	case m == nil:
		return nil
	case c.Mod() != 2:
		return fmt.Errorf("%s need the modulus 2, not %d", name, c.Mod())
	case m.Columns != c.Checks.Columns:
		return fmt.Errorf("the %s have %d columns, but the checks have %d", name, m.Columns, c.Checks.Columns)
	}
	if err := m.Validate(2); err != nil {
		return fmt.Errorf("the %s: %w", name, err)
	}
	return nil
}

// Decoding returns the instance whose solutions are a valid code's words with a valid syndrome. Vertex j is column j,
// and constraint i is check i.
func (c *Code) Decoding(syndrome Vector) *Instance {
	in := c.unconstrained(0)
	classes := make([]Set, c.Mod())
	for residue := range classes {
		classes[residue] = ResidueSet(Class{Residue: residue, Modulus: c.Mod()})
	}
	for i, row := range c.Checks.Rows {
		in.Constraints = append(in.Constraints, row.constraint(&classes[syndrome.At(int32(i))]))
	}
	return in
}

// Codewords returns the instance whose solutions are a valid binary code's words with the syndrome 0 that meet some
// row of each of some matrices oddly. Without a matrix, they are all such words but the empty one. Vertex j is column
// j. A further vertex for each of those rows is selected if the row is met oddly, and should weigh nothing.
func (c *Code) Codewords(observables ...*Matrix) *Instance {
	helpers := 0
	for _, m := range observables {
		helpers += len(m.Rows)
	}
	in, even := c.unconstrained(helpers), ResidueSet(Class{Modulus: 2})
	for _, row := range c.Checks.Rows {
		in.Constraints = append(in.Constraints, row.constraint(&even))
	}
	next := int32(c.Checks.Columns)
	var odd [][]int32
	for _, m := range observables {
		odd = append(odd, consecutive(next, len(m.Rows)))
		for _, row := range m.Rows {
			members := append(slices.Clip(row.Places), next)
			in.Constraints = append(in.Constraints, Constraint{Vertices: members, Allowed: &even})
			next++
		}
	}
	if odd == nil {
		odd = append(odd, consecutive(0, c.Checks.Columns))
	}
	in.Constraints = append(in.Constraints, HitEach(odd)...)
	return in
}

func consecutive(first int32, count int) []int32 {
	numbers := make([]int32, count)
	for i := range numbers {
		numbers[i] = first + int32(i)
	}
	return numbers
}

// unconstrained returns an instance without edges on the columns and some further vertices.
func (c *Code) unconstrained(further int) *Instance {
	g, err := graph.New(c.Checks.Columns+further, nil)
	if err != nil {
		panic(err) // the limits on a matrix are below those on a graph
	}
	everything := Between(0, math.MaxInt64)
	in := &Instance{Graph: g, Sigma: everything, Rho: everything, Objective: Min}
	if c.Choices != nil {
		in.Choices = append(slices.Clip(c.Choices), make([]Choices, further)...)
	}
	return in
}

func (v Vector) constraint(allowed *Set) Constraint {
	c := Constraint{Vertices: v.Places, Allowed: allowed}
	if slices.ContainsFunc(v.Values, func(value uint8) bool { return value != 1 }) {
		for _, value := range v.Values {
			c.Coefficients = append(c.Coefficients, int64(value))
		}
	}
	return c
}

// Refutes reports whether the checks, each times its multiplier, add up to an equation that no word with the syndrome
// can keep: all columns that the choices leave free cancel, and what remains is false.
func (c *Code) Refutes(syndrome, multipliers Vector) bool {
	sums, rest := make([]int, c.Checks.Columns), 0
	for k, i := range multipliers.Places {
		times, row := int(multipliers.Value(k)), c.Checks.Rows[i]
		rest = (rest + times*int(syndrome.At(i))) % c.Mod()
		for place, column := range row.Places {
			sums[column] = (sums[column] + times*int(row.Value(place))) % c.Mod()
		}
	}
	for column, sum := range sums {
		free := c.Choices == nil || c.Choices[column] == Free
		switch {
		case free && sum != 0:
			return false
		case !free && c.Choices[column] == Include:
			rest = (rest + c.Mod() - sum) % c.Mod()
		}
	}
	return rest != 0
}
