package pace_test

import (
	"reflect"
	"strings"
	"testing"

	"resdom/gosrc/format"
)

func readText(text string) (*format.GraphFile, error) {
	return format.ReadGraph(format.Source{Reader: strings.NewReader(text), Name: "g.gr", MemoryLimit: 1 << 24})
}

func TestConstraintsAreKeptAsWritten(t *testing.T) {
	t.Parallel()
	file, err := readText("c resdom constraint 4*1 2 -1/3*7: ..0.5\np tw 7 0\nc resdom constraint 3 1*3 :  1 mod 3\n")
	want := []format.Constraint{
		{Vertices: []int32{0, 1, 6}, Coefficients: []string{"4", "1", "-1/3"}, Allowed: "..0.5"},
		{Vertices: []int32{2, 2}, Allowed: "1 mod 3"},
	}
	if err != nil || !reflect.DeepEqual(file.Constraints, want) {
		t.Fatalf("got %+v, %v", file, err)
	}
}

var badConstraints = map[string]string{
	"1 2 ..3":       "needs a colon",
	"4 * 1 : 1":     `"*" is no term`,
	"1 + 2 : 1":     `"+" is no term`,
	"*1 : 1":        "a coefficient must be a number",
	"1,5*1 : 1":     "a coefficient must be a number",
	"3 : 1":         "a vertex must be in 1..2, not 3",
	"0 : 1":         "a vertex must be in 1..2, not 0",
	"1 :":           "a term is empty",
	"1 : <= 4":      "write ..5 for at most 5",
	"1 : ..four":    "an end of a range must be a number",
	"1 : 0.5..-1/2": "ends before it starts",
	"1 : ..1,000":   "thousands",
}

func TestBadConstraintsNameTheirLine(t *testing.T) {
	t.Parallel()
	for line, want := range badConstraints {
		_, err := readText("p tw 2 0\nc resdom constraint " + line + "\nc end\n")
		if err == nil || !strings.HasPrefix(err.Error(), "g.gr:2: ") || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", line, err, want)
		}
	}
}

// FuzzConstraint checks that a constraint which is read comes back the same once it is written.
func FuzzConstraint(f *testing.F) {
	f.Add("4*1 2 -1e-3*2 : -1..1/2, odd")
	for line := range badConstraints {
		f.Add(line)
	}
	f.Fuzz(func(t *testing.T, line string) {
		file, err := readText("p tw 2 0\nc resdom constraint " + line)
		if err != nil {
			return
		}
		var text strings.Builder
		if err := format.WriteGraph(&text, file); err != nil {
			t.Fatal(err)
		}
		again, err := readText(text.String())
		if err != nil || !reflect.DeepEqual(file.Constraints, again.Constraints) {
			t.Fatalf("%q was written as %q: %v", line, text.String(), err)
		}
	})
}
