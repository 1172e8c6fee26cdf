package matrix_test

import (
	"testing"

	"resdom/gosrc/format/internal/formattest"
)

func TestAlist(t *testing.T) {
	const gaps = "3 2\n1 2\n1 0 1\n0 2\n" // an empty column and an empty row
	for text, want := range map[string]string{
		chainHead + "1\n2 1\n2\n2 1\n2 3\n": chain,
		gaps + "2\n0\n2\n0 0\n1 3\n":        "000 101",
		gaps + "2\n\n2\n\n1 3\n":            "000 101",
		"2 1\n0 0\n0 0\n0\n":                "00",
		"2 0\n0 0\n0 0\n\n":                 "",
	} {
		if got := digits(&mustRead(t, text, 2).Checks); got != want {
			t.Errorf("%q: got %s, want %s", text, got, want)
		}
	}
}

func TestAlistErrors(t *testing.T) {
	formattest.CheckErrors(t, [][2]string{
		{"3 2\n2 2 2\n", "f:2: an alist has two numbers here: the largest weights"},
		{"3 2\n2 2\n", "f:2: the file ends before the weights of the columns"},
		{"2 3\n2 2\n1 2 1\n", "f:3: an alist of 2 columns has their weights here, but the line has 3 numbers"},
		{"3 2\n1 2\n1 2 1\n", "f:3: a column's weight must be in 0..1, not 2"},
		{chainHead + "1\n1 2\n2\n", "f:7: the file ends before the list of row 1"},
		{chainHead + "1\n0 1\n", "f:6: column 2 has the weight 2, but lists 1 row; they count from 1"},
		{chainHead + "3\n", "f:5: a row must be in 1..2, not 3"},
		{chainHead + "x\n", `f:5: a row must be an integer, not "x"`},
		{chainHead + "1\n2 2\n", "f:6: column 2 lists row 2 twice"},
		{chainHead + "1\n1 2\n2\n1 2\n1 3\n", "f:6: column 2 lists row 2, which does not list it in turn"},
		{"2 1\n1 2\n1 0\n2\n1\n0\n1 2\n", "f:7: row 1 lists column 2, which does not list it in turn"},
		{chainAlist + "1 2\n", "f:10: the file goes on after the list of its last row"},
	}, true, codeError)
}

func FuzzAlist(f *testing.F) { fuzzCode(f, readTernary, chainAlist, "2 1\n1 1\n1 0\n1\n1\n\n1\n") }
