package matrix_test

import (
	"fmt"
	"strings"
	"testing"

	"resdom/gosrc/format"
	"resdom/gosrc/format/internal/formattest"
)

const nested = `error(0.5) D0
repeat 2 {
    repeat[inner] 2 {
        error(0.25) D0 D1
        shift_detectors(0, 1) 1
    }
    error(1) D0 L0
}
detector(1, 2) D1
`

func TestErrorModel(t *testing.T) {
	const forever = "repeat 1000000000000000000 {\n"
	for _, c := range [][2]string{ // the checks, the observables and the probabilities
		{"", " | none | []"},
		{chainModel, chain + " | none | [0.1 0.2 0.3]"},
		{"error(0.1) D0 D1 L0 ^ D1 D2 L0 ^ L1", "1 0 1 | 0 1 | [0.1]"},
		{"error(0.1) D1 D1\nerror(0) D0 D0 D0", "01 00 | none | [0.1 0]"},
		{"error(0.1) D0\nerror(0.1) D0\nerror(1e-3)", "110 | none | [0.1 0.1 0.001]"},
		{"Error[a # (b)]( .5 ) d0 l0# D1", "1 | 1 | [0.5]"},
		{"error(0.1) D0\ndetector D2\nlogical_observable L1", "1 0 0 | 0 0 | [0.1]"},
		{"shift_detectors 1\nerror(0.1) D0\nshift_detectors 9", "0 1 | none | [0.1]"},
		{nested, "1100000 0110000 0011100 0000110 0000011 0000000 | 0001001 | [0.5 0.25 0.25 1 0.25 0.25 1]"},
		{"repeat 2{ error(0.1) D0\n} error(0.2) D0", "111 | none | [0.1 0.1 0.2]"},
		{"repeat 0 {\nerror(0.1) D5 L0\nshift_detectors 1\n}\nerror(0.2) D0", "1 | 0 | [0.2]"},
		{"repeat 2 {\ndetector D0\nshift_detectors 1\n}\nerror(0.1) D0", "0 0 1 | none | [0.1]"},
		{forever + forever + "}\ndetector D0\n}\nerror(0.1) D0", "1 | none | [0.1]"},
		{forever + "shift_detectors 99\nrepeat 0 {\nerror(0.1) D0\n}\n}\nerror(0.1) L0", " | 1 | [0.1]"},
	} {
		file, err := format.ReadErrorModel(formattest.Source(c[0]))
		if err != nil {
			t.Errorf("%q: %v", c[0], err)
			continue
		}
		observables := "none"
		if file.Observables != nil {
			observables = digits(file.Observables)
		}
		if got := fmt.Sprint(digits(&file.Checks), " | ", observables, " | ", file.Probabilities); got != c[1] {
			t.Errorf("%q: got %s, want %s", c[0], got, c[1])
		}
	}
}

func TestErrorModelErrors(t *testing.T) {
	formattest.CheckErrors(t, [][2]string{
		{"error(1.5) D0", `f:1: a probability must be one number from 0 to 1, such as 0.01, not "1.5"`},
		{"error(-0.1) D0", "f:1: a probability must be"},
		{"error(nan) D0", "f:1: a probability must be"},
		{"error(0,1) D0", "f:1: a probability must be"},
		{"error D0", "f:1: an error needs its probability"},
		{"error(0.1 D0", `f:1: the line ends before the ")"`},
		{"error[tag(0.1) D0", `f:1: the line ends before the "]"`},
		{"error(0.1) 3", `f:1: expected a target, such as D3 or L0, not "3"`},
		{"error(0.1) D", "f:1: expected a target"},
		{"error(0.1) D1D2", "f:1: expected a target"},
		{"error(0.1) ^ D0", "f:1: expected a target"},
		{"error(0.1) D0 ^ ^ D1", "f:1: expected a target"},
		{"error(0.1) D0 ^", "f:1: the line ends where a target"},
		{"detector L0", "f:1: expected a detector"},
		{"detector D0 D1", `f:1: unexpected "D1" after the instruction detector`},
		{"logical_observable D0", "f:1: expected an observable"},
		{"shift_detectors -1", "f:1: expected the number of detectors"},
		{"repeat 2\n{\n}", `f:1: expected "{"`},
		{"\nrepeat 2 {\nerror(0.1) D0\n", `f:2: the file ends before the "}"`},
		{"error(0.1) D0\n}", `f:2: this "}" closes no repeat block`},
		{"error(0.1) D0\neror(0.1) D0", `f:2: "eror(0.1)" is no instruction`},
		{"# a circuit\nQUBIT_COORDS(1, 1) 1\n", "f:2: this is a stim circuit"},
		{"REPEAT 3 {\n  X_ERROR(0.1) 0\n}", "f:2: this is a stim circuit"},
		{"DETECTOR(0, 1) rec[-1]", "f:1: this is a stim circuit"},
	}, true, codeError)
}

func FuzzErrorModel(f *testing.F) {
	fuzzCode(f, format.ReadErrorModel, nested, "error[t](0.1) D0 ^ D0 L1 # c\nlogical_observable L2\nrepeat 0 {}")
}

func BenchmarkErrorModel(b *testing.B) {
	var text strings.Builder
	for i := range 30_000 {
		d := i / 20
		fmt.Fprintf(&text, "error(0.00%d0000000000000208) D%d D%d ^ D%d D%d L0\n", 100+i%900, d, d+7, d+120, d+1)
	}
	for b.Loop() {
		if _, err := format.ReadErrorModel(formattest.Unlimited(text.String())); err != nil {
			b.Fatal(err)
		}
	}
}
