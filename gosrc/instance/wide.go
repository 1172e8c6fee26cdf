package instance

import "slices"

// Range returns the least and the greatest sum that a valid constraint's coefficients can make.
func (c *Constraint) Range() (least, most int64) {
	if c.Coefficients == nil {
		return 0, int64(len(c.Vertices))
	}
	for _, coefficient := range c.Coefficients {
		least += min(0, coefficient)
		most += max(0, coefficient)
	}
	return least, most
}

// Wide reports whether a valid constraint's magnitudes add up to more than MaxNumber, which is all that a row holds.
func (c Constraint) Wide() bool {
	least, most := c.Range()
	return most-least > MaxNumber
}

// Narrowed returns a valid instance with the same solutions, in which each wide constraint has coefficients that are
// as small as division makes them. Some may still be wide.
func (in *Instance) Narrowed() *Instance {
	if !slices.ContainsFunc(in.Constraints, Constraint.Wide) {
		return in
	}
	narrow := *in
	narrow.Constraints = slices.Clone(in.Constraints)
	for i, c := range in.Constraints {
		if c.Wide() {
			narrow.Constraints[i] = c.narrowed()
		}
	}
	return &narrow
}

func (c Constraint) narrowed() Constraint {
	least, most := c.Range()
	c.Coefficients = slices.Clone(c.Coefficients)
	if class, ok := c.Allowed.Class(); ok {
		for place := range c.Coefficients {
			c.Coefficients[place] %= int64(class.Modulus)
		}
		return c
	}
	var divisor int64
	for _, coefficient := range c.Coefficients {
		divisor = GCD(divisor, coefficient)
	}
	for place := range c.Coefficients {
		c.Coefficients[place] /= divisor
	}
	c.Allowed = new(c.Allowed.divided(divisor, least, most))
	return c
}

// divided returns the numbers whose multiples are in the set, as far as those lie from least to most.
func (s Set) divided(divisor, least, most int64) (quotients Set) {
	for _, i := range s.intervals {
		low, high := -FloorDivide(-max(i.low, least), divisor), FloorDivide(min(i.high, most), divisor)
		if low <= high {
			quotients.intervals = append(quotients.intervals, interval{low: low, high: high})
		}
	}
	for _, class := range s.classes {
		m := int64(class.Modulus)
		period := m / GCD(m, divisor)
		for residue := range period {
			solved := Class{Residue: int(residue), Modulus: int(period)}
			if class.contains(residue*(divisor%m)) && !slices.Contains(quotients.classes, solved) {
				quotients.classes = append(quotients.classes, solved)
			}
		}
	}
	quotients.normalise()
	return quotients
}

// Sets returns the numbers that are in the class, and those that are not.
func (c Class) Sets() (in, out Set) {
	for residue := range c.Modulus {
		if residue != c.Residue {
			out.classes = append(out.classes, Class{Residue: residue, Modulus: c.Modulus})
		}
	}
	return ResidueSet(c), out
}

// FloorDivide divides by a positive number, and rounds down.
func FloorDivide(number, divisor int64) int64 {
	if number%divisor < 0 {
		return number/divisor - 1
	}
	return number / divisor
}
