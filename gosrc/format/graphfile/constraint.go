package graphfile

import (
	"fmt"
	"math/big"
	"strconv"

	"resdom/gosrc/format/internal/lex"
	"resdom/gosrc/instance"
)

// Constraint asks that a sum over the selected vertices lie in a set. Its numbers are as a file writes weights, such as
// "3", "-0.25" or "1/3". The fields are those of weights.Sum, which makes an instance.Constraint of them.
type Constraint struct {
	Vertices     []int32  `json:"vertices"`
	Coefficients []string `json:"coefficients"` // for each of Vertices; nil makes them all 1
	Allowed      string   `json:"allowed"`
}

// Check returns an error unless a file with this many vertices can hold the constraint.
func (c *Constraint) Check(vertices int) error {
	if c.Coefficients != nil && len(c.Coefficients) != len(c.Vertices) {
		return fmt.Errorf("there are %d coefficients for %d vertices", len(c.Coefficients), len(c.Vertices))
	}
	for _, v := range c.Vertices {
		if v < 0 || int(v) >= vertices {
			return fmt.Errorf("a vertex must be in 1..%d, not %d", vertices, int(v)+1)
		}
	}
	for _, text := range c.Coefficients {
		if _, err := strconv.ParseUint(text, 10, 64); err == nil && len(text) <= lex.MaxFractionBytes {
			continue // as most are, and a fraction takes far longer to parse
		}
		if _, err := parseNumber("a coefficient", text); err != nil {
			return err
		}
	}
	return CheckSums(c.Allowed)
}

// thousands matches a set that may be one bound, such as ..25,500, and a term such as the 000 of 25,000.
var thousands = lex.Pattern(`^\.\. ?-?[1-9]\d{0,2}(,\d{3})+(\.\d+)?$|^-?[1-9]\d{0,2}(,\d{3})+ ?\.\.$|\d,0\d\d\b`)

// CheckCommas returns an error if a set's commas may group the digits of a number, and not separate its terms.
func CheckCommas(set string) error {
	if thousands().MatchString(set) {
		return fmt.Errorf("a comma in the set %.80q may mark thousands, or start another term: "+
			"leave it out, or put a space after it", set)
	}
	return nil
}

// CheckSums returns an error unless a text is a set that a constraint may allow.
func CheckSums(set string) error {
	_, err := instance.ScanSet(set, func(low, high string) error {
		var ends []*big.Rat
		for _, text := range []string{low, high} {
			if text == "" {
				continue
			}
			end, err := parseNumber("an end of a range", text)
			if err != nil {
				return err
			}
			ends = append(ends, end)
		}
		if len(ends) == 2 && ends[1].Cmp(ends[0]) < 0 {
			return fmt.Errorf("the range %.40s..%.40s ends before it starts", low, high)
		}
		return nil
	})
	return err
}

func parseNumber(what, text string) (*big.Rat, error) {
	value, ok := lex.ParseFraction(text)
	if !ok {
		return nil, fmt.Errorf("%s must be a number such as 3, -0.25 or 1/3, of at most %d characters, not %.40q",
			what, lex.MaxFractionBytes, text)
	}
	return value, nil
}
