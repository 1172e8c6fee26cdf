package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

const (
	towns = "../examples/towns.csv"
	pets  = "ant,cat\ncat,dog\nsea lion,\n"
)

func TestLabelledAnswers(t *testing.T) {
	const dominate = "--problem dominating-set "
	check(t, []example{
		{dominate, pets, 0, "c status optimal\n2\n\"cat\"\nsea lion\n", ""},
		{dominate + "list --size 2", pets, 0, "\"cat\" \"sea lion\"\n", ""},
		{
			dominate + "sample --size 2 --json",
			pets,
			0,
			`{"size":2,"weight":2,"vertices":["cat","sea lion"]}` + "\n",
			"",
		},
		{dominate + "list --size 1 --json", "30 10\n10 20\n", 0, `{"size":1,"weight":1,"vertices":["10"]}` + "\n", ""},
		{
			dominate + "verify " + towns + " -",
			"c status optimal\n2\nNantucket\n\"New York\"\n",
			0,
			"valid: size 2\n",
			"",
		},
		{dominate + "verify " + towns + " -", "1\nParis\n", 2, "", `<stdin>:2: no vertex has the label "Paris"`},
		{dominate + "--header", "who,whom\na,b\nb,d\n", 0, "c status optimal\n1\nb\n", ""},
		{dominate + "--header --no-header", pets, 2, "", "not both"},
		{dominate + "--format pace", pets, 2, "", "<stdin>:1: expected the header"},
		{dominate + "--encoding utf-8", "a,\xe9\n", 2, "", "not text in the encoding"},
	})
	const unsolvable = "p tw 2 1\n1 2\nc resdom shift 1 1\nc resdom label 2 b\n"
	for args, want := range map[string]string{
		"--problem lights-out --json": `"certificate":{"modulus":2,"vertices":["1","b"]`,
		"td --json":                   `["1","b"]`,
		"td":                          "c resdom label 2 b\n",
	} {
		if got := runText(unsolvable, strings.Fields(args)...); !strings.Contains(got.stdout, want) {
			t.Errorf("%s: got %+v, want %s", args, got, want)
		}
	}
}

func TestLabelledOutputIsInput(t *testing.T) {
	path := filepath.Join(t.TempDir(), "pets")
	if err := os.WriteFile(path, []byte(pets), 0o666); err != nil {
		t.Fatal(err)
	}
	for _, c := range []struct {
		stdin, want string
		args        []string
	}{
		{runText(pets, "td").stdout, "valid: width 1", []string{"td", "--check", "-", path}},
		{"s td 1 3 4\nb 1 1 2 3\n", `"sea lion"`, []string{"td", "--check", "-", path}},
		{
			"2\ncat\nc a comment\nsea lion\n",
			"valid: size 2",
			[]string{"verify", "--problem", "dominating-set", path, "-"},
		},
	} {
		if got := runText(c.stdin, c.args...); !strings.Contains(got.stdout, c.want) {
			t.Errorf("%v: got %+v, want %s", c.args, got, c.want)
		}
	}
}

func TestMisspeltProblems(t *testing.T) {
	for typed, meant := range map[string]string{
		"ligths-out": "lights-out", "dominating": "dominating-set", "indepedent-set": "independent-set",
		"total-domination": "total-dominating-set", "minimum-dominating-set": "dominating-set", "packing": "2-packing",
	} {
		check(t, []example{{"--problem " + typed, "", 2, "", `did you mean "` + meant + `"?`}})
	}
	check(t, []example{{"--problem chess", "", 2, "", `"chess": the names are`}})
}

func TestOwnSets(t *testing.T) {
	const needy = path3 + "c resdom rho-at 1 0\n"
	check(t, []example{
		{"--problem dominating-set", needy, 0, "c status optimal\n1\n3\n", ""},
		{"count --sigma all --rho all", needy, 0, "6\n", ""},
		{"--sigma all", needy, 2, "", "vertex 2 has no rho-at line, and there is no shared rho: add --rho SET"},
		{"generate plain --sigma 0mod3 --rho 1mod3", needy, 2, "", "all vertices to share sigma and rho"},
	})
}
