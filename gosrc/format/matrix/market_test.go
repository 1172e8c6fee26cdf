package matrix_test

import (
	"testing"

	"resdom/gosrc/format/internal/formattest"
)

const banner = "%%MatrixMarket matrix "

func TestMarket(t *testing.T) {
	for _, c := range []struct {
		text    string
		modulus int
		want    string
	}{
		{"coordinate pattern general\n2 3 4\n2 3\n1 2\n2 2\n1 1\n", 2, chain},
		{"coordinate real general\n%\n1 3 3\n1 1 1.000000000000000e+00\n1 2 0.0\n1 3 1E0\n", 2, "101"},
		{"coordinate unsigned-integer general\n1 3 2\n1 3 4\n1 1 2\n", 5, "204"},
		{"coordinate integer general\n% Field: GF(3)\n% a code\n\n1 2 1\n% its row\n1 2 2\n", 3, "02"},
		{"coordinate integer symmetric\n3 3 3\n1 1 1\n3 1 2\n2 3 1\n", 3, "102 001 210"},
		{"coordinate real general\n%\n2 3 0\n", 2, "000 000"},
		{"coordinate real general\n0 3 0\n", 2, ""},
		{"array integer general\n2 3\n1\n0\n1\n1\n0\n1\n", 2, chain},
		{"array real symmetric\n3 3\n1\n2\n3\n4\n0\n6\n", 7, "123 240 306"},
		{"array integer general\n0 3\n", 2, ""},
	} {
		if got := digits(&mustRead(t, banner+c.text, c.modulus).Checks); got != c.want {
			t.Errorf("%q: got %s, want %s", c.text, got, c.want)
		}
	}
}

func TestMarketErrors(t *testing.T) {
	const symmetric = banner + "coordinate pattern symmetric\n"
	formattest.CheckErrors(t, [][2]string{
		{banner + "coordinate\n", "f:1: expected a banner"},
		{banner + "sparse real general\n", `f:1: the banner has "sparse"`},
		{banner + "array bits general\n", `f:1: the banner has "bits"`},
		{banner + "array real skew-symmetric\n", `f:1: the banner has "skew-symmetric"`},
		{banner + "coordinate complex general\n", "f:1: the matrix is complex"},
		{banner + "array pattern general\n", "f:1: an array has values"},
		{banner + "array real general\n1 1 1\n", "f:2: expected the size of the array"},
		{banner + "array real general\n1 2\n1 0\n", "f:3: by the banner an entry has 1 number, but"},
		{coordinate, "f:1: expected the size of the matrix"},
		{coordinate + "% Field: GF(5)\n1 1 0\n", "f:2: the matrix is over GF(5), but the modulus is 2"},
		{coordinate + "% Field: GF(2^2) PrimitiveP(x): x^2+x+1\n", "f:2: the matrix is over a field that is not"},
		{coordinate + "% Field: GF(4)\n", "f:2: the matrix is over a field that is not"},
		{coordinate + "-1 1 0\n", "f:2: the number of rows must be"},
		{coordinate + "1 1 1\n1 1 2\n", "f:3: with the modulus 2 an entry must be in 0..1, not 2"},
		{coordinate + "1 1 1\n1 1 -1\n", "f:3: with the modulus 2 an entry must be in 0..1, not -1"},
		{coordinate + "1 1 1\n1 1 0.5\n", `f:3: an entry must be a whole number, not "0.5"`},
		{coordinate + "1 1 1\n1 1 nan\n", "f:3: an entry must be a whole number"},
		{coordinate + "1 1 1\n0 1 1\n", "f:3: a row must be in 1..1, not 0"},
		{coordinate + "1 1 1\n1 2 1\n", "f:3: a column must be in 1..1, not 2"},
		{coordinate + "1 1 1\n1 1\n", "f:3: by the banner an entry has 3 numbers"},
		{coordinate + "1 2 2\n1 1 1\n", "f:3: the file ends after 1 of the 2 entries"},
		{coordinate + "1 2 1\n1 1 1\n1 2 1\n", "f:4: more entries than the 1"},
		{coordinate + "1 2 3\n1 2 0\n1 1 1\n1 2 1\n", "f:5: row 1, column 2 has an entry already, on line 3"},
		{symmetric + "2 2 2\n1 2\n2 1\n", "f:4: row 1, column 2 has an entry already, on line 3; in a symmetric"},
		{symmetric + "2 3 0\n", "f:2: a symmetric matrix is square"},
	}, true, codeError)
}

func FuzzMarket(f *testing.F) {
	fuzzCode(f, readTernary, chainMtx, banner+"array real symmetric\n% Field: GF(3)\n2 2\n1\n2.0\n0\n",
		banner+"coordinate pattern symmetric\n2 2 2\n1 1\n2 1\n")
}
