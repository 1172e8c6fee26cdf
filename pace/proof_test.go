package main

import (
	"os"
	"testing"
)

func TestProofRefusals(t *testing.T) {
	t.Chdir(t.TempDir())
	for _, name := range []string{"graph.opb", "tree.pbp"} {
		if err := os.WriteFile(name, []byte(path3), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	for args, want := range map[string]string{
		"count --proof p":                    "cannot certify a count: the checker",
		"--proof p count --by-size":          "cannot certify a count",
		"sizes --proof p":                    "cannot certify a list of sizes",
		"list --proof p":                     "cannot certify a list of solutions",
		"sample --proof p":                   "cannot certify a sample",
		"roles --proof p":                    "cannot certify roles",
		"--proof=":                           "the prefix is empty",
		"lights-out --proof=":                "the prefix is empty",
		"--proof ./":                         "that is a folder",
		"--proof ./graph graph.opb":          "would overwrite the input with ./graph.opb",
		"--proof tree --td tree.pbp":         "would overwrite the input with tree.pbp",
		"lights-out --proof graph graph.opb": "would overwrite the input",
		"--proof p --problem all-off":        "<stdin> holds several graphs",
	} {
		check(t, []example{{args, ">>graph6<<Bw\nBw\n", exitBadInput, "", want}})
	}
	if entries, _ := os.ReadDir("."); len(entries) != 2 {
		t.Errorf("the folder holds %v", entries)
	}
}
