package instance_test

import (
	"slices"
	"strings"
	"testing"

	"resdom/gosrc/instance"
)

func parse(t *testing.T, text string) instance.Set {
	t.Helper()
	set, err := instance.ParseSet(text)
	if err != nil {
		t.Fatal(err)
	}
	return set
}

var goodSets = []struct {
	text, canonical string
	members         []int64 // from -3 to 6
}{
	{"3", "3", []int64{3}},
	{" 4 .. ", "4..", []int64{4, 5, 6}},
	{"..1", "..1", []int64{-3, -2, -1, 0, 1}},
	{"3..,..2", "..0,1..", []int64{-3, -2, -1, 0, 1, 2, 3, 4, 5, 6}},
	{"ALL", "all", []int64{0, 1, 2, 3, 4, 5, 6}},
	{"5,1..2,3,2", "1..3,5", []int64{1, 2, 3, 5}},
	{"5,4..,6", "4..", []int64{4, 5, 6}},
	{"1 mod 2,odd", "odd", []int64{-3, -1, 1, 3, 5}},
	{"1mod3, 0", "0,1 mod 3", []int64{-2, 0, 1, 4}},
	{"254 mod 255,1000000000", "1000000000,254 mod 255", []int64{-1}},
}

var badSets = map[string]string{
	"":                     "a term is empty",
	"1,,2":                 "a term is empty",
	"..":                   "a number is missing",
	"1...3":                "three dots",
	"1 mod":                "a number is missing",
	"-1":                   "not a non-negative integer",
	"1 2":                  "not a non-negative integer",
	"1..2..3":              "not a non-negative integer",
	"3..1":                 "ends before it starts",
	"0 mod 0":              "not between 1 and 255",
	"0 mod 256":            "not between 1 and 255",
	"4 mod 3":              `write "1 mod 3"`,
	"1000000001":           "past the limit",
	"99999999999999999999": "past the limit",
}

func TestParseSet(t *testing.T) {
	t.Parallel()
	for _, c := range goodSets {
		set := parse(t, c.text)
		var members []int64
		for count := int64(-3); count <= 6; count++ {
			if set.Contains(count) {
				members = append(members, count)
			}
		}
		if set.String() != c.canonical || !slices.Equal(members, c.members) {
			t.Errorf("%q is read as %q, with members %v", c.text, set, members)
		}
	}
	for text, want := range badSets {
		if _, err := instance.ParseSet(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", text, err, want)
		}
	}
}

// FuzzParseSet checks that a set is the union of its terms, and survives printing.
func FuzzParseSet(f *testing.F) {
	for _, c := range goodSets {
		f.Add(c.text, int64(3))
	}
	for text := range badSets {
		f.Add(text, int64(-1))
	}
	f.Fuzz(func(t *testing.T, text string, count int64) {
		set, err := instance.ParseSet(text)
		if err != nil {
			if len(err.Error()) > 2000 {
				t.Fatalf("the message has %d bytes", len(err.Error()))
			}
			return
		}
		holdsCount := func(term string) bool { return parse(t, term).Contains(count) }
		inTerm := slices.ContainsFunc(strings.Split(text, ","), holdsCount)
		again := parse(t, set.String())
		if set.Contains(count) != inTerm || again.Contains(count) != inTerm || again.String() != set.String() {
			t.Fatalf("%q, %q and %q disagree at %d", text, set, again, count)
		}
	})
}
