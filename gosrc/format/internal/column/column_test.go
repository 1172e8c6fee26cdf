package column

import (
	"strings"
	"testing"

	"resdom/gosrc/format/graphfile"
)

// In these tests, bars separate the cells of a column, and a fault is "!" and a part of its cause.
func outcome(results []string, faults ...*Fault) string {
	for _, fault := range faults {
		if fault != nil {
			return "!" + fault.Cause
		}
	}
	return strings.Join(results, "|")
}

func agrees(got, want string) bool {
	cause, isFault := strings.CutPrefix(want, "!")
	return got == want || isFault && strings.Contains(got, cause)
}

func TestNumbers(t *testing.T) {
	t.Parallel()
	for _, c := range []struct {
		separator   byte
		cells, want string
	}{
		{',', "3|-0.25|1e3|1/3|1.250", "3|-0.25|1e3|1/3|1.250"},
		{',', "1,250.50|1,250,000|1 250|1'250.5|−2", "1250.50|1250000|1250|1250.5|-2"},
		{';', "1.250,50|0,125|1,250|2.000.000", "1250.50|0.125|1.250|2000000"},
		{';', "1.250|0.5", "1.250|0.5"},
		{';', "1.250|900", "!may group thousands"},
		{'\t', "1.250|0,5", "!may group thousands"},
		{',', "1,250|1,250.50", "!may group thousands"},
		{';', "0.5|0,5", "!one decimal mark"},
		{',', "1|80%", "!no number"},
		{',', "1,2,3", "!no number"},
		{',', "NA", "!missing value"},
	} {
		numbers := Numbers{Separator: c.separator}
		var texts []string
		var faults []*Fault
		for place, cell := range strings.Split(c.cells, "|") {
			text, fault := numbers.Text(place, cell)
			texts, faults = append(texts, text), append(faults, fault)
		}
		if got := outcome(texts, append(faults, numbers.Check())...); !agrees(got, c.want) {
			t.Errorf("%q: got %q, want %q", c.cells, got, c.want)
		}
	}
}

func TestConditions(t *testing.T) {
	t.Parallel()
	for _, c := range []struct{ condition, cells, want string }{
		{"x<2", "1|2|3|inf", "1"},
		{"x <= 2", "1|2.0|3", "1|2.0"},
		{"x>1/2", "0.5|0.6", "0.6"},
		{"x>=2", "1|2|3", "2|3"},
		{"x==1", "1.0|0|A", "1.0"},
		{"x=1", "0|0", ""},
		{"x=1", "TRUE|FALSE", "!nowhere has"},
		{"x!=a", "a|b", "b"},
		{"x=yes", "yes||yes", "yes|yes"},
		{"x=yes", "yes||no", "!has no value"},
		{"x=yes", "yes|Yes.", "!spell them alike"},
		{"x=NA", "NA|EU", "NA"},
		{"x=9007199254740993", "9007199254740992|9007199254740993", "9007199254740993"},
	} {
		condition, _ := graphfile.ParseCondition(c.condition)
		test, err := NewTest(condition, ',')
		if err != nil {
			t.Fatal(err)
		}
		var kept []string
		var faults []*Fault
		for place, cell := range strings.Split(c.cells, "|") {
			holds, fault := test.Holds(place, cell)
			faults = append(faults, fault)
			if holds {
				kept = append(kept, cell)
			}
		}
		if got := outcome(kept, append(faults, test.Check())...); !agrees(got, c.want) {
			t.Errorf("%s on %q: got %q, want %q", c.condition, c.cells, got, c.want)
		}
	}
}
