package column

import (
	"fmt"
	"strings"

	"resdom/gosrc/format/graphfile"
	"resdom/gosrc/format/internal/lex"
)

// Test applies a condition to the cells of its column.
//
// A missing value is a fault. But a column of ticks, which holds one value and otherwise nothing, has none missing.
type Test struct {
	graphfile.Condition
	numbers Numbers
	value   float64
	numeric bool // the condition's value is a number

	matched     bool // a cell equals the value
	other, word seen // the first cell that does not, and the first of those that is no number
	blank       *Fault
}

// NewTest returns the test of a condition on a table with this separator.
func NewTest(c graphfile.Condition, separator byte) (*Test, error) {
	t := &Test{Condition: c, numbers: Numbers{Name: c.Column, Separator: separator}}
	t.value, t.numeric = parseFloat(c.Value)
	if !t.numeric && t.orders() {
		return nil, fmt.Errorf("the condition %.80q needs a number after its %s, such as 3 or 0.25", c, c.Operator)
	}
	// A longer one is a name, which a float would confuse with others.
	const floatDigits = 15
	if !t.orders() && lex.IsDigits([]byte(c.Value)) && len(c.Value) > floatDigits {
		t.numeric = false
	}
	return t, nil
}

func (t *Test) orders() bool { return t.Operator != "=" && t.Operator != "!=" }

// Holds reports whether a cell meets the condition.
func (t *Test) Holds(place int, text string) (bool, *Fault) {
	if !t.orders() {
		equal, fault := t.equals(place, text)
		return equal == (t.Operator == "="), fault
	}
	value, fault := t.numbers.Float(place, text)
	if value == t.value {
		return strings.HasSuffix(t.Operator, "="), fault
	}
	wantsLess := strings.HasPrefix(t.Operator, "<")
	return (value < t.value) == wantsLess, fault
}

func (t *Test) equals(place int, text string) (bool, *Fault) {
	equal, isNumber := text == t.Value, false
	if t.numeric && !equal && lex.IsNumber([]byte(text)) {
		value, fault := t.numbers.Float(place, text)
		isNumber = fault == nil
		equal = isNumber && value == t.value
	}
	switch {
	case equal:
		t.matched = true
	case text == "":
		if t.blank == nil {
			t.blank = missing(t.Column, place, text)
		}
	case lex.IsMissing(text):
		return false, missing(t.Column, place, text)
	case !isNumber && lex.Alike(text, t.Value):
		cause := fmt.Sprintf("the column %.40q has %.40q, but the condition has %.40q; spell them alike",
			t.Column, text, t.Value)
		return false, &Fault{Place: place, Cause: cause}
	case isNumber:
		t.other.keepFirst(place, text)
	default:
		t.other.keepFirst(place, text)
		t.word.keepFirst(place, text)
	}
	return equal, nil
}

// Check returns a fault if a value is missing or in doubt, or if the condition's may be misspelt.
func (t *Test) Check() *Fault {
	switch {
	case !t.matched && t.word.text != "":
		cause := fmt.Sprintf("the column %.40q nowhere has the value %.40q; it has values such as %.40q",
			t.Column, t.Value, t.word.text)
		return &Fault{Place: Nowhere, Cause: cause}
	case t.blank != nil && (t.other.text != "" || !t.matched):
		return t.blank
	}
	return t.numbers.Check()
}
