package main

import (
	"bufio"
	"context"
	"encoding/json"
	"errors"
	"math/big"
	"os"
	"regexp"
	"strings"
	"syscall"
	"testing"

	"resdom/gosrc/codes"
	"resdom/gosrc/instance"
	"resdom/gosrc/solve"
)

const pattern = "%%MatrixMarket matrix coordinate pattern general\n"

// codeFiles are small enough that each question below has one answer.
var codeFiles = map[string]string{
	"chain.mtx":   pattern + "2 3 4\n1 1\n1 2\n2 2\n2 3\n",
	"chain.alist": "3 2\n2 2\n1 2 1\n2 2\n1\n1 2\n2\n1 2\n2 3\n",
	"twice.mtx":   pattern + "2 1 2\n1 1\n2 1\n",
	"ternary.mtx": "%%MatrixMarket matrix array integer general\n2 2\n1\n0\n2\n1\n",
	// The words of split.mtx are {1, 2}, {3, 4, 5} and their sum.
	"split.mtx": pattern + "3 5 6\n1 1\n1 2\n2 3\n2 4\n3 4\n3 5\n",
	"pair.mtx":  pattern + "1 5 2\n1 1\n1 2\n",
	"ends.mtx":  pattern + "2 5 1\n2 5\n",
	"first.mtx": pattern + "1 3 1\n1 1\n",
	"chain.dem": "error(0.01) D0 L1\nerror(0.25) D0 D1\nerror(0.25) D1\nerror(0) D0\nerror(0) L0\n",
	"w3.txt":    "5\n1/2\n1/4\n",
	"w5.txt":    "1\n2\n2\n0\n0\n",
	"shots.01":  "10\n00\n",
}

func writeCodeFiles(t *testing.T) {
	t.Helper()
	t.Chdir(t.TempDir())
	for name, text := range codeFiles {
		if err := os.WriteFile(name, []byte(text), 0o666); err != nil {
			t.Fatal(err)
		}
	}
}

func optimal(rest string) string { return "c status optimal\nc weight " + rest }

func TestDistance(t *testing.T) {
	writeCodeFiles(t)
	const all = "3\n1\n2\n3\n"
	check(t, []example{
		{"distance chain.mtx", "", 0, optimal("3\n" + all), ""},
		{"distance -v --threads 1", codeFiles["chain.alist"], 0, optimal("3\n" + all), "2 checks on 3 columns"},
		{"distance chain.mtx --weights w3.txt", "", 0, optimal("5.75\n" + all), ""},
		{"distance split.mtx", "", 0, optimal("2\n2\n1\n2\n"), ""},
		{"distance split.mtx --stabilizers pair.mtx", "", 0, optimal("3\n3\n3\n4\n5\n"), ""},
		{"distance split.mtx --observables ends.mtx", "", 0, optimal("3\nc observables 2\n3\n3\n4\n5\n"), ""},
		{"distance chain.dem", "", 0, optimal("3\nc observables 2\n" + all), ""},
		{"distance chain.dem --weights w5.txt", "", 0, optimal("5\nc observables 2\n" + all), ""},
		{"distance chain.dem --observables ends.mtx", "", 20, "c status infeasible\n", ""},
		{"distance", "error(0.1) D0 D0", 0, optimal("1\n1\n1\n"), "warning: <stdin> has no observable"},
		{"distance twice.mtx", "", 20, "c status infeasible\n", ""},
	})
}

func TestDecode(t *testing.T) {
	writeCodeFiles(t)
	check(t, []example{
		{"decode chain.mtx shots.01", "", 0, optimal("1\n1\n1\n") + optimal("0\n0\n"), ""},
		{"decode chain.alist", "1, 1\nshot D1\n", 0, optimal("1\n1\n2\n") + optimal("1\n1\n3\n"), ""},
		{"decode - shots.01 --weights w3.txt", codeFiles["chain.mtx"], 0,
			optimal("0.75\n2\n2\n3\n") + optimal("0\n0\n"), ""},
		{"decode ternary.mtx --modulus 3", "01\n", 0, optimal("2\n2\n1\n2\n"), ""},
	})
	likeliest := regexp.MustCompile(`^c status optimal\nc weight 2\.19722457\d{1,8}\nc observables\n2\n2\n3\n$`)
	if got := runText("10\n", "decode", "chain.dem"); !likeliest.MatchString(got.stdout) {
		t.Errorf("got %+v, want the weight 2 log 3", got)
	}
}

func TestDecodeGivesTheObservables(t *testing.T) {
	writeCodeFiles(t)
	check(t, []example{
		{"decode chain.dem --weights w5.txt", "10\n", 0, optimal("1\nc observables 2\n1\n1\n"), ""},
		{"decode chain.dem shots.01 --weights w5.txt --predict", "", 0, "01\n00\n", ""},
		{"decode chain.mtx shots.01 --observables first.mtx --predict", "", 0, "1\n0\n", ""},
	})
}

func TestDecodeWithoutAWord(t *testing.T) {
	writeCodeFiles(t)
	const none = "c status infeasible\nc conflict checks 1 2\n"
	check(t, []example{
		{"decode twice.mtx", "10\n01\n", 20, none + none, ""},
		{"decode twice.mtx", "10\n11\n", 0, none + optimal("1\n1\n1\n"), ""},
	})
}

func TestPredictionsEndAtASyndromeWithoutAWord(t *testing.T) {
	writeCodeFiles(t)
	check(t, []example{
		{"decode split.mtx --observables ends.mtx --predict", "000\n", 0, "00\n", ""},
		{"decode - shots.01 --predict", "error(0.1) D0 D1 L0", 20, "", "syndrome 1: no error has this syndrome"},
	})
}

func TestWordsInJSON(t *testing.T) {
	writeCodeFiles(t)
	for args, want := range map[string][]string{
		"distance chain.dem": {
			`{"status":"optimal","size":3,"weight":3,"bound":3,"columns":[1,2,3],"observables":[2],"certificate":null,`,
		},
		"distance twice.mtx": {
			`{"status":"infeasible","size":null,"weight":null,"bound":null,"columns":null,"observables":null,`,
		},
		"decode chain.mtx shots.01": {
			`{"status":"optimal","size":1,"weight":1,"bound":1,"columns":[1],"observables":null,`,
			`{"status":"optimal","size":0,"weight":0,"bound":0,"columns":[],"observables":null,`,
		},
	} {
		got := runText("", strings.Fields(args+" --json")...)
		lines := strings.Split(strings.TrimSpace(got.stdout), "\n")
		if len(lines) != len(want) {
			t.Fatalf("%s: got %+v", args, got)
		}
		for i, line := range lines {
			if !strings.HasPrefix(line, want[i]) || !json.Valid([]byte(line)) {
				t.Errorf("%s: got %s", args, line)
			}
		}
	}
}

func TestCertificateOfASyndrome(t *testing.T) {
	multipliers := instance.Vector{Places: []int32{0, 4}, Values: []uint8{1, 2}}
	w := wordAnswer{
		Result: codes.Result{Status: solve.Infeasible, Multipliers: multipliers},
		code:   &codes.Code{Code: instance.Code{Modulus: 3}},
	}
	if got := string(w.appendPlain(nil)); got != "c status infeasible\nc conflict checks 1 5\nc multipliers 1 2\n" {
		t.Errorf("got %q", got)
	}
	got, err := json.Marshal(w.asJSON())
	if !strings.Contains(string(got), `"certificate":{"modulus":3,"checks":[1,5],"multipliers":[1,2]}`) {
		t.Errorf("got %s, %v", got, err)
	}
}

func TestAStoppedDistancePrintsNoUnprovenWord(t *testing.T) {
	ctx, cancel := context.WithCancelCause(t.Context())
	cancel(errors.New("SIGINT"))
	found := codes.Result{Status: solve.Feasible, Word: []int32{6}, Weight: big.NewRat(9, 1), Bound: big.NewRat(7, 1)}
	const bounds = "by SIGINT before a proof; the best word found has weight 9; no word has weight below 7; try"
	heuristic := flags{options: solve.Options{Heuristic: true}}
	for _, c := range []struct {
		flags  flags
		result codes.Result
		want   outcome // the start of the output, and a part of the message
	}{
		{flags{}, found, outcome{exitStopped, "", bounds + " letting it run longer, or --heuristic"}},
		{flags{json: true}, found, outcome{exitStopped, `{"status":"feasible","size":1,"weight":9,"bound":7,`, bounds}},
		{heuristic, found, outcome{0, "c status feasible\nc weight 9\nc bound 7\n1\n7\n", ""}},
		{heuristic, codes.Result{Status: solve.Unknown}, outcome{exitStopped, "", "before a word was found; try"}},
	} {
		var stdout, stderr strings.Builder
		a := &app{flags: c.flags, stdout: bufio.NewWriter(&stdout), stderr: &stderr}
		code := a.report(a.printDistance(ctx, wordAnswer{Result: c.result, code: &codes.Code{}}))
		a.stdout.Flush()
		got := outcome{code, stdout.String(), stderr.String()}
		outputFits := strings.HasPrefix(got.stdout, c.want.stdout) && (c.want.stdout != "" || got.stdout == "")
		if got.code != c.want.code || !outputFits || !strings.Contains(got.stderr, c.want.stderr) {
			t.Errorf("got %+v, want %+v", got, c.want)
		}
	}
}

// cancellingWriter ends a context with the first answer.
type cancellingWriter struct{ cancel context.CancelCauseFunc }

func (w cancellingWriter) Write(text []byte) (int, error) {
	w.cancel(errors.New("SIGTERM"))
	return len(text), nil
}

func TestDecodingEndsWithASignalOrItsOutput(t *testing.T) {
	writeCodeFiles(t)
	args, syndromes := []string{"decode", "chain.mtx"}, strings.Repeat("10\n", 100_000)
	ctx, cancel := context.WithCancelCause(t.Context())
	var stderr strings.Builder
	code := run(ctx, args, strings.NewReader(syndromes), cancellingWriter{cancel}, &stderr)
	if got := stderr.String(); code != exitStopped || !strings.HasPrefix(got, "resdom: syndrome ") {
		t.Errorf("after a signal: got %d, %q", code, got)
	}
	stderr.Reset()
	code = run(t.Context(), args, strings.NewReader(syndromes), failingWriter{syscall.EPIPE}, &stderr)
	if code != exitClosedPipe || stderr.Len() > 0 {
		t.Errorf("on a closed pipe: got %d, %q", code, stderr.String())
	}
}

func TestCodeCommandsWriteProofs(t *testing.T) {
	writeCodeFiles(t)
	for _, command := range []string{"distance", "decode"} {
		got := runText("10\n", command, "chain.mtx", "--proof", command)
		proof, err := os.ReadFile(command + ".pbp")
		if got.code != 0 || !strings.Contains(string(proof), "conclusion BOUNDS") {
			t.Errorf("%s: got %+v, %v", command, got, err)
		}
	}
}

func TestCodeUsage(t *testing.T) {
	writeCodeFiles(t)
	if err := os.WriteFile("w.opb", []byte(codeFiles["w3.txt"]), 0o666); err != nil {
		t.Fatal(err)
	}
	for args, want := range map[string]string{
		"distance --problem clique":                    `--problem does not apply to "resdom distance"`,
		"distance --weight 2":                          "--weight does not apply",
		"distance --modulus 3":                         "unknown flag: --modulus",
		"distance chain.mtx --method treewidth":        "--method does not apply",
		"distance --weights -":                         "only one input",
		"distance ternary.mtx":                         "ternary.mtx:5: with the modulus 2",
		"distance chain.mtx --weights w5.txt":          "w5.txt: the file has 5 weights, but the code has 3 columns",
		"distance chain.mtx --stabilizers pair.mtx":    "pair.mtx: the stabilizers have 5 columns, but the checks",
		"distance chain.mtx --stabilizers first.mtx":   "count from",
		"distance split.mtx --observables chain.dem":   "not a detector error model",
		"distance chain.mtx --weights w.opb --proof w": "would overwrite the input",
		"decode":                      "an argument is missing",
		"decode -":                    "only one input",
		"decode chain.mtx --directed": "--directed does not apply",
		"decode chain.mtx --stabilizers first.mtx":      "unknown flag: --stabilizers",
		"decode chain.mtx --modulus 1":                  "from 2 to 255",
		"decode chain.dem --modulus 3":                  "has the modulus 2, not 3",
		"decode chain.mtx --modulus 3 --observables no": "need the modulus 2",
		"decode chain.mtx --predict":                    "chain.mtx has no observable for --predict",
		"decode chain.dem --predict --json":             "--json does not apply together with --predict",
		"decode chain.mtx shots.01 --proof p":           "shots.01 holds 2 syndromes, but --proof certifies one",
		"decode chain.mtx":                              "<stdin>:2: the syndrome has the length 4, but the code has 2",
		"decode chain.dem":                              "sample without --append_observables",
	} {
		check(t, []example{{args, "01\n0110\n", exitBadInput, "", want}})
	}
}
