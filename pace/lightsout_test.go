package main

import (
	"strings"
	"testing"
)

func TestLightsOut(t *testing.T) {
	const parity = "c an odd number of the cells marked 1 are lit, and every press toggles an even number of them\n"
	check(t, []example{
		{
			"lights-out ../examples/board.txt",
			"",
			0,
			"c status optimal\nc presses 3\n10000\n00000\n00100\n00000\n00001\n",
			"",
		},
		{"lights-out --grid 3x3", "", 0, "c status optimal\nc presses 5\n101\n010\n101\n", ""},
		{"lights-out --grid 1X3 --states 10 -v", "", 0, "c status optimal\nc presses 9\n090\n", "nullity 0"},
		{"lights-out --wrap", "##.#", 0, "c status optimal\nc presses 1\n1000\n", ""},
		{"lights-out --states 3", "1_2\n1__\n", 0, "c status optimal\nc presses 3\n2_1\n0__\n", ""},
		{"lights-out", "#._#", 20, "c status infeasible\n" + parity + "c proof 11_0\n", ""},
		{"lights-out -", "#.", 20, "c status infeasible\n" + parity + "c proof 11\n", ""},
		{"lights-out --method treewidth", "#.", 20, "c status infeasible\n" + parity + "c proof 11\n", ""},
		{"lights-out --grid 7000x7000 --memory-limit 1G", "", 3, "", "the memory limit is 1 GiB"},
		{"lights-out --grid 30x30 --wrap --states 6 --set presses.patience=1e7", "", 3, "", "would take days"},
	})
}

func TestLightsOutUsage(t *testing.T) {
	for args, want := range map[string]string{
		"":                              "<stdin>:2: column 2 holds 2, but with 2 states",
		"--grid 5":                      "such as 5x7",
		"--grid 0x5":                    "at least one row",
		"--grid 4294967296x4294967296":  "past the limit",
		"--grid 99999999999999999999x1": "absurdly large",
		"--grid 2x2 board.txt":          "not both",
		"--states 11":                   "from 2 to 10",
		"--problem all-off":             "--problem does not apply",
		"--states 3 --method search":    "only boards with 2 states",
		"--states 3 --method treewidth": "only boards with 2 states",
	} {
		check(t, []example{{"lights-out " + args, "01\n02\n", 2, "", want}})
	}
}

func TestLinearAlgebraInJSON(t *testing.T) {
	const edge = "p tw 2 1\n1 2\nc resdom problem lights-out\n"
	for _, c := range []struct{ args, stdin, want string }{
		{"lights-out", "##.", `{"status":"optimal","size":1,"bound":1,"presses":[[1,0,0]],"proof":null,"stats":{`},
		{
			"lights-out",
			"#\n.",
			`{"status":"infeasible","size":null,"bound":null,"presses":null,"proof":[[1],[1]],"stats":{`,
		},
		{
			"--method linear",
			edge + "c resdom shift 1 1",
			`"certificate":{"modulus":2,"vertices":[1,2],"multipliers":[1,1]}`,
		},
		{"--method linear", edge, `"nullity":1`},
		{"--method treewidth", edge, `"nullity":null`},
	} {
		if got := runText(c.stdin, strings.Fields("--json "+c.args)...); !strings.Contains(got.stdout, c.want) {
			t.Errorf("%s: got %+v, want %s", c.args, got, c.want)
		}
	}
}
