package graphfile

import (
	"fmt"
	"math/big"
	"regexp"
	"sync"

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
		if _, err := parseNumber("a coefficient", text); err != nil {
			return err
		}
	}
	return CheckSums(c.Allowed)
}

// thousands matches a number such as 25,000, which as a set would be 25 or 0.
var thousands = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`\b\d{1,3},0\d\d\b|\.\.\s*\d{1,3},\d{3}\b`)
})

// CheckSums returns an error unless a text is a set that a constraint may allow.
func CheckSums(set string) error {
	if grouped := thousands().FindString(set); grouped != "" {
		return fmt.Errorf("%.40q may be one number, with a comma between its thousands, or two terms: "+
			"leave the comma out, or put a space after it", grouped)
	}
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
