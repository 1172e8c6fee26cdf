package main

import (
	"os"
	"strings"
	"testing"
)

func TestNoFlagIsIgnoredOrSwallowed(t *testing.T) {
	t.Chdir(t.TempDir())
	for args, want := range map[string]string{
		"lights-out --grid 3x3 --penalty 0":         `--penalty does not apply to "resdom lights-out"`,
		"--distance 2 lights-out --grid 3x3":        "--distance does not apply",
		"lights-out --grid 3x3 --encoding utf-8":    "--encoding does not apply together with --grid",
		"td --problem clique":                       "--problem does not apply",
		"td --check g.td --heuristic":               "--heuristic does not apply together with --check",
		"info --penalty 1":                          "--penalty does not apply",
		"verify --method search g.gr -":             "--method does not apply",
		"generate sat --problem all-off --json":     "--json does not apply",
		"generate csp --sigma odd --rho odd -s 1":   "--seed does not apply",
		"generate csp --sigma odd --rho odd --json": "only with --decode",
		"problems --directed":                       "--directed does not apply",
		"--proof --json":                            "that is a flag, so the value is missing",
		"--proof -":                                 "cannot go to standard output",
		"--weight -v":                               "that is a flag",
		"--weight=":                                 "name is empty",
		"generate sat --td-out --json":              "that is a flag",
		"generate sat --td-out -":                   "standard output holds the answer",
		"--sigma 1 --sigma 2":                       `it is already "1"`,
	} {
		check(t, []example{{args, "p ds 1 0\n", exitBadInput, "", want}})
	}
	check(t, []example{{"--threads 1 --threads 2 --size 1 --size 1", "p ds 1 0\n", 0, "c status optimal\n1\n1\n", ""}})
	if entries, _ := os.ReadDir("."); len(entries) > 0 {
		t.Errorf("the folder holds %v", entries)
	}
}

func TestHelpListsNoRefusedFlag(t *testing.T) {
	for path, unused := range unusedFlags {
		help := runText("", append(strings.Fields(path)[1:], "--help")...).stdout
		_, shared, found := strings.Cut(help, "Global Flags:")
		for name := range strings.FieldsSeq(unused) {
			if !found || strings.Contains(shared, " --"+name+" ") {
				t.Errorf("%s lists --%s", path, name)
			}
		}
	}
}

func TestAnOutputReplacesOnlyAnEarlierOne(t *testing.T) {
	const formula, generate = "p cnf 1 1\n1 0\n", "generate sat --problem all-off "
	t.Chdir(t.TempDir())
	theirs := map[string]string{"f.cnf": formula, "mine.td": "s td 0 0 0\n", "cpu.pprof": "mine"}
	for name, text := range theirs {
		if err := os.WriteFile(name, []byte(text), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	for range 2 {
		if got := runText(formula, strings.Fields(generate+"--td-out own.td --profile mem")...); got.code != 0 {
			t.Errorf("got %+v", got)
		}
	}
	check(t, []example{
		{generate + "f.cnf --td-out ./f.cnf", "", exitBadInput, "", "would overwrite the input"},
		{generate + "--td-out mine.td", formula, exitBadInput, "", "mine.td: the file exists"},
		{generate + "--profile cpu", formula, exitBadInput, "", "cpu.pprof: the file exists"},
		{"generate plain --td own.td --td-out own.td", "", exitBadInput, "", "would overwrite the input"},
	})
	for name, want := range theirs {
		if got, _ := os.ReadFile(name); string(got) != want {
			t.Errorf("%s holds %q", name, got)
		}
	}
	if entries, _ := os.ReadDir("."); len(entries) != len(theirs)+2 {
		t.Errorf("the folder holds %v", entries)
	}
}
