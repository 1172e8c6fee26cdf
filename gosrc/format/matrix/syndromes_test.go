package matrix_test

import (
	"testing"

	"resdom/gosrc/format"
	"resdom/gosrc/format/internal/formattest"
	"resdom/gosrc/instance"
)

// shaped returns a code with one observable.
func shaped(checks, modulus int) *instance.Code {
	return &instance.Code{
		Checks:      instance.Matrix{Rows: make([]instance.Vector, checks)},
		Observables: &instance.Matrix{Rows: make([]instance.Vector, 1)},
		Modulus:     modulus,
	}
}

func TestSyndromes(t *testing.T) {
	for _, c := range []struct {
		text            string
		checks, modulus int
		want            string
	}{
		{"011\n000\n100", 3, 2, "011 000 100"},
		{"\ufeff# shots\r\n011\r\n\r\n\ufeff100 # joined\r\n\r\n", 3, 2, "011 100"},
		{"0 1 1\n1,0,0\n0; 1; 0\n[1, 1, 0]\n[0 0 1]\n0.0e+00\t1.0e+00\t1.0", 3, 2, "011 100 010 110 001 011"},
		{"shot D2 D1\nshot\nSHOT L0 d0", 3, 2, "011 000 100"},
		{"021\n2 0 0\nshot D1\n000", 3, 3, "021 200 010 000"},
		{"1\n0", 1, 2, "1 0"},
		{"12\n3", 1, 13, "12 3"},
	} {
		got, err := format.ReadSyndromes(formattest.Source(c.text), shaped(c.checks, c.modulus))
		if rows := digits(&instance.Matrix{Columns: c.checks, Rows: got}); err != nil || rows != c.want {
			t.Errorf("%q: got %s, %v", c.text, rows, err)
		}
	}
}

func TestSyndromeErrors(t *testing.T) {
	formattest.CheckErrors(t, [][2]string{
		{"\n", "f: there is no syndrome"},
		{"011\n01\n", "f:2: the syndrome has the length 2, but the code has 3 checks"},
		{"0 1 1 0", "f:1: the syndrome has the length 4, but the code has 3 checks; if the line holds the 1 obs"},
		{"0\n1\n1\n", "f:1: the syndrome has the length 1, but the code has 3 checks; write each syndrome on one"},
		{"012", "f:1: with the modulus 2 an entry must be in 0..1, not 2"},
		{"0 1 x", `f:1: an entry must be a whole number, not "x"`},
		{"D0 D1", `f:1: a syndrome is one line, such as`},
		{"0,1,1\n#DIV/0!,0,0", "f:2: the line starts with a spreadsheet's error"},
		{"[]", `f:1: a syndrome is one line, such as`},
		{"shot D3", "f:1: there is no detector D3: the code has 3 checks, and the first is D0"},
		{"shot M0", `f:1: expected a detector, such as D3, not "M0"`},
		{"shot D", "f:1: expected a detector"},
		{"shot D1 D0 D1", "f:1: the shot has D1 twice"},
	}, true, func(source format.Source) error {
		_, err := format.ReadSyndromes(source, shaped(3, 2))
		return err
	})
}

func FuzzSyndromes(f *testing.F) {
	f.Add("021\n[1, 0, 2.0]\nshot D2 L0 D0\n")
	f.Fuzz(func(t *testing.T, text string) {
		syndromes, err := format.ReadSyndromes(formattest.Source(text), shaped(3, 3))
		if (err == nil) != (len(syndromes) > 0) {
			t.Errorf("got %d syndromes, and %v", len(syndromes), err)
		}
		if err := (&instance.Matrix{Columns: 3, Rows: syndromes}).Validate(3); err != nil {
			t.Error(err)
		}
	})
}
