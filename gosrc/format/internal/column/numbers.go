// Package column reads the values in one column of a table: as numbers, or to test a condition.
//
// What a cell means may depend on the others, as 1,250 does. So each reader takes the cells in turn, each with a place
// by which the caller knows it, and its Check must pass before any result is used.
package column

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"resdom/gosrc/format/internal/lex"
)

// Fault is a cell that cannot be read.
type Fault struct {
	Place int // or Nowhere
	Cause string
}

// Nowhere is the place of a fault of the whole column.
const Nowhere = -1

// seen is a cell that has been read. Its text is empty if there is none.
type seen struct {
	place int
	text  string
}

func (s *seen) keepFirst(place int, text string) {
	if s.text == "" {
		*s = seen{place: place, text: strings.Clone(text)}
	}
}

// Numbers reads numbers as spreadsheets write them: with a decimal point or comma, and perhaps in groups of digits.
type Numbers struct {
	Name      string
	Separator byte // of the table

	// The first cells that have each decimal mark for sure, and those in which it might group thousands instead.
	point, comma               seen
	perhapsPoint, perhapsComma seen
}

var (
	oneGroup = lex.Pattern(`^[+-]?[1-9]\d{0,2}[.,]\d{3}$`)
	grouped  = lex.Pattern(`^[+-]?[1-9]\d{0,2}(?:(?:,\d{3})+(\.\d+)?|(?:\.\d{3})+(,\d+)?|` +
		`(?:[ '’\x{a0}\x{202f}]\d{3})+([.,]\d+)?)$`)
)

// Text returns a cell's number as a file writes a weight.
func (n *Numbers) Text(place int, text string) (string, *Fault) {
	plain := n.plain(place, text)
	if lex.Natural([]byte(plain)) >= 0 {
		return plain, nil
	}
	if _, ok := lex.ParseFraction(plain); !ok {
		return "", n.fault(place, text)
	}
	return plain, nil
}

// Float returns a cell's number, which may be infinite.
func (n *Numbers) Float(place int, text string) (float64, *Fault) {
	value, ok := parseFloat(n.plain(place, text))
	if !ok {
		return 0, n.fault(place, text)
	}
	return value, nil
}

func parseFloat(text string) (value float64, ok bool) {
	value, err := strconv.ParseFloat(text, 64)
	if err == nil && !math.IsNaN(value) && !strings.ContainsAny(text, "xX_") {
		return value, true
	}
	if !strings.Contains(text, "/") {
		return 0, false
	}
	fraction, ok := lex.ParseFraction(text)
	if ok {
		value, _ = fraction.Float64()
	}
	return value, ok
}

func (n *Numbers) fault(place int, text string) *Fault {
	if text == "" || lex.IsMissing(text) {
		return missing(n.Name, place, text)
	}
	cause := fmt.Sprintf("the column %.40q has %.40q, which is no number; write one such as 3, 0.25 or 1/3, "+
		"without a unit", n.Name, text)
	return &Fault{Place: place, Cause: cause}
}

func missing(name string, place int, text string) *Fault {
	if text == "" {
		return &Fault{Place: place, Cause: fmt.Sprintf("the column %.40q has no value; fill it in", name)}
	}
	return &Fault{Place: place, Cause: fmt.Sprintf("the column %.40q has the missing value %q; fill it in", name, text)}
}

// plain returns a text without groups, and with a point for its decimal mark.
func (n *Numbers) plain(place int, text string) string {
	text = strings.Replace(text, "−", "-", 1)
	mark := strings.IndexAny(text, ".,")
	onlyPoint := strings.Count(text, ".") <= 1 && !strings.ContainsAny(text, ", '’\u00a0\u202f")
	switch {
	case onlyPoint && mark < 0:
	case mark >= 0 && mark == len(text)-len(".000") && oneGroup().MatchString(text):
		byMark(text[mark], &n.perhapsPoint, &n.perhapsComma).keepFirst(place, text)
	case !onlyPoint && grouped().MatchString(text):
		return n.ungrouped(place, text)
	case mark >= 0:
		byMark(text[mark], &n.point, &n.comma).keepFirst(place, text)
	}
	return strings.Replace(text, ",", ".", 1)
}

func byMark(mark byte, point, comma *seen) *seen {
	if mark == '.' {
		return point
	}
	return comma
}

func (n *Numbers) ungrouped(place int, text string) string {
	decimals := strings.Join(grouped().FindStringSubmatch(text)[1:], "")
	whole := strings.TrimSuffix(text, decimals)
	if strings.Contains(whole, ",") || strings.HasPrefix(decimals, ".") {
		n.point.keepFirst(place, text)
	} else if strings.Contains(whole, ".") || decimals != "" {
		n.comma.keepFirst(place, text)
	}
	digits := strings.Map(func(r rune) rune {
		if strings.ContainsRune("-0123456789", r) {
			return r
		}
		return -1
	}, whole)
	return digits + strings.Replace(decimals, ",", ".", 1)
}

// Check returns a fault unless each mark that was read as a decimal one must be that.
func (n *Numbers) Check() *Fault {
	// Spreadsheets separate cells by semicolons where a comma is the decimal mark, and a point groups thousands.
	pointMayGroup := n.comma.text != "" || n.Separator == ';' && n.point.text == ""
	var doubtful seen
	switch {
	case n.point.text != "" && n.comma.text != "":
		cause := fmt.Sprintf("the column %.40q has both %.40s and %.40s; use one decimal mark throughout",
			n.Name, n.point.text, n.comma.text)
		return &Fault{Place: max(n.point.place, n.comma.place), Cause: cause}
	case n.perhapsComma.text != "" && n.comma.text == "":
		doubtful = n.perhapsComma
	case n.perhapsPoint.text != "" && pointMayGroup:
		doubtful = n.perhapsPoint
	default:
		return nil
	}
	thousands := strings.NewReplacer(",", "", ".", "").Replace(doubtful.text)
	cause := fmt.Sprintf("the column %.40q has %s, whose mark may group thousands or start decimals; "+
		"write %s or %[2]s0",
		n.Name, doubtful.text, thousands)
	return &Fault{Place: doubtful.place, Cause: cause}
}
