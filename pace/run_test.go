package main

import (
	"context"
	"encoding/json"
	"errors"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"testing"
)

// ring.gr is a six-cycle whose Lights Out solutions are {1,4}, {2,5}, {3,6} and
// every vertex, with weights 6, 4, 2 and 12.
const (
	ring     = "../examples/ring.gr"
	ringTree = "../examples/ring.td"
	path3    = "p tw 3 2\n1 2\n2 3\n"
)

type outcome struct {
	code           int
	stdout, stderr string
}

// runWith runs the command in this process. That tunes the collector for all of it, so its callers are not parallel.
func runWith(ctx context.Context, stdin io.Reader, args ...string) outcome {
	var stdout, stderr strings.Builder
	code := run(ctx, args, stdin, &stdout, &stderr)
	return outcome{code, stdout.String(), stderr.String()}
}

func runText(stdin string, args ...string) outcome {
	return runWith(context.Background(), strings.NewReader(stdin), args...)
}

// example expects exactly this code and standard output, and a standard error
// that holds stderr, or is empty if that is.
type example struct {
	args, stdin    string
	code           int
	stdout, stderr string
}

func check(t *testing.T, examples []example) {
	t.Helper()
	for _, e := range examples {
		got := runText(e.stdin, strings.Fields(e.args)...)
		stderrFits := strings.Contains(got.stderr, e.stderr) && (e.stderr != "" || got.stderr == "")
		if got.code != e.code || got.stdout != e.stdout || !stderrFits {
			t.Errorf("resdom %s < %q: got %+v, want %+v", e.args, e.stdin, got, outcome{e.code, e.stdout, e.stderr})
		}
	}
}

func TestSolve(t *testing.T) {
	const (
		best   = "c status optimal\nc weight 2\n2\n3\n6\n"
		middle = "c status optimal\n1\n2\n"
		none   = "c status infeasible\n"
	)
	const all = "c status optimal\nc weight 12\n6\n1\n2\n3\n4\n5\n6\n"
	check(t, []example{
		{ring, "", 0, best, ""},
		{"--heuristic --threads 2 solve " + ring + " --seed 7 --method treewidth --time-limit 1e30", "", 0, best, ""},
		{"--td " + ringTree + " " + ring, "", 0, best, ""},
		{"--verbose " + ring, "", 0, best, "read 6 vertices and 6 edges"},
		{"--objective max " + ring, "", 0, all, ""},
		{"--size 6 " + ring, "", 0, all, ""},
		{"--size 3 " + ring, "", 20, none + "c conflict 2 5\n", ""},
		{"--problem lights-out", path3, 0, middle, ""},
		{"--problem lights-out -", path3 + "c resdom problem all-off", 0, middle, ""},
		{"--sigma even", path3 + "c resdom sigma odd\nc resdom rho odd", 0, middle, ""},
		{"--problem lights-out", path3 + "c resdom include 2\nc resdom exclude 2", 20, none + "c conflict 2\n", ""},
		{"--problem lights-out", "p tw 0 0", 0, "c status optimal\n0\n", ""},
		{
			"--problem lights-out",
			"p tw 3 4\n1 2\n2 2\n2 3\n3 3",
			0,
			middle,
			"<stdin>:3: ignoring this self-loop and 1 more",
		},
		{"sizes " + ring, "", 0, "2\n6\n", ""},
		{"--problem lights-out sizes", path3 + "c resdom exclude 2", 20, none, ""},
	})
}

func TestBadUsageAndInput(t *testing.T) {
	for args, want := range map[string]string{
		"":                                   "<stdin>: no problem is named: add --problem",
		"--sigma odd":                        "add --rho",
		"--rho odd":                          "add --sigma",
		"--problem all-off --rho odd":        "not both",
		"--problem chess":                    "unknown problem",
		"--sigma 1..x":                       "bad set",
		"--objective best":                   "unknown objective",
		"--method guess":                     "unknown method",
		"--size -1":                          "--size",
		"--threads many":                     "--threads",
		"--seed -1":                          "--seed",
		"--time-limit NaN":                   "positive number of seconds",
		"--memory-limit 0":                   "positive size",
		"--profile disk":                     "cpu or mem",
		"--colour":                           "unknown flag",
		"sizes --size 2":                     "unknown flag: --size",
		"sizse":                              `did you mean "sizes"`,
		"optimise " + ring:                   "neither a file nor a command",
		"missing.gr":                         `cannot open "missing.gr"`,
		"../examples":                        "../examples: ",
		ring + " " + ring:                    "unexpected argument",
		"verify " + ring:                     "an argument is missing",
		"verify - -":                         "only one input",
		"--td -":                             "only one input",
		"td --check=":                        "the file name is empty",
		"td --check missing.td":              `cannot open "missing.td"`,
		"td " + ringTree:                     "ring.td:1: this looks like a tree decomposition",
		"verify " + ring + " -":              "<stdin>:1: the solution's size must be an integer",
		"--problem all-off --td " + ringTree: "ring.td:2: the decomposition is of a graph with 6 vertices",
	} {
		check(t, []example{{args, path3, 2, "", want}})
	}
	check(t, []example{{ring + " --td -", "s td 1 1 6\nb 1 1", 2, "", "<stdin>: vertex 2 is in no bag"}})
}

func TestVerify(t *testing.T) {
	const verify = "verify " + ring + " -"
	check(t, []example{
		{verify, "2\n4\n1\n", 0, "valid: size 2, weight 6\n", ""},
		{verify + " --size 6", "2\n4\n1\n", 1, "invalid: the size is 2, but --size asks for 6\n", ""},
		{verify + " --problem independent-set", "0\n", 0, "valid: size 0, weight 0\n", ""},
		{verify + " --problem dominating-set", "2\n1\n3\n", 1,
			"invalid: vertex 5 is not selected and has 0 selected neighbours, which is not in rho (1..)\n", ""},
		{"--json " + verify, "2\n4\n1\n", 0, `{"reasons":[],"size":2,"valid":true,"weight":6}` + "\n", ""},
	})
	got := runText("p ds 100 0", "verify", "-", "../examples/ring.sol")
	if got.code != 1 || strings.Count(got.stdout, "\n") != shownViolations+1 ||
		!strings.HasSuffix(got.stdout, "break it too\n") {
		t.Errorf("got %+v", got)
	}
}

func TestCheckDecomposition(t *testing.T) {
	check(t, []example{
		{"td --check " + ringTree + " " + ring, "", 0, "valid: width 2\n", ""},
		{"td --check " + ring, "", 0, "valid: a graph with 6 vertices; no decomposition was given\n", ""},
		{"--json --check " + ringTree + " td " + ring, "", 0, `{"reasons":[],"valid":true,"width":2}` + "\n", ""},
		{"td --check - " + ring, "s td 1 1 6\nb 1 1", 1, "invalid: <stdin>: vertex 2 is in no bag\n", ""},
		{"td --check - " + ring, "s td 1 1 6\nb 1 7", 1, "invalid: <stdin>:2: a vertex must be in 1..6, not 7\n", ""},
		{"td --check " + ringTree, "p tw 6 1\n1 7", 1, "invalid: <stdin>:2: a vertex must be in 1..6, not 7\n", ""},
		{"td --check " + ringTree, "p tw 60000000 0", 2, "", "past the limit"},
	})
}

func TestComputedDecompositionIsValid(t *testing.T) {
	made := runText("", "td", ring)
	check(t, []example{
		{"td --check - " + ring, made.stdout, 0, "valid: width 2\n", ""},
		{"td --json", "p tw 1 0", 0, `{"width":0,"bags":[[1]],"edges":[]}` + "\n", ""},
	})
}

func TestJSON(t *testing.T) {
	for args, want := range map[string]string{
		ring: `{"status":"optimal","size":2,"weight":2,"bound":2,"vertices":[3,6],` +
			`"certificate":null,"stats":{"method":`,
		"--size 3 " + ring: `{"status":"infeasible","size":null,"weight":null,"bound":null,"vertices":null,` +
			`"certificate":null,"conflict":{"vertices":[2,5],"sets":[]},"stats":`,
		"sizes " + ring: `{"sizes":[2,6],"stats":`,
		"problems":      `[{"name":"lights-out","sigma":"even","rho":"odd","objective":"min"},`,
	} {
		got := runText("", strings.Fields("--json "+args)...)
		if !strings.HasPrefix(got.stdout, want) || !json.Valid([]byte(got.stdout)) {
			t.Errorf("%s: got %+v", args, got)
		}
	}
}

func TestHelpAndVersion(t *testing.T) {
	commands := []string{"", "solve", "sizes", "verify", "td", "lights-out", "distance", "decode", "problems"}
	for _, command := range commands {
		check(t, []example{{command + " --version", "", 0, "resdom " + version + "\n", ""}})
		got := runText("", strings.Fields(command+" --help")...)
		if got.code != 0 || !strings.Contains(got.stdout, "Examples:") {
			t.Errorf("%s: got %+v", command, got)
		}
	}
}

func TestStopsWhileReading(t *testing.T) {
	silent, writer := io.Pipe()
	defer writer.Close()
	signalled, cancel := context.WithCancelCause(t.Context())
	cancel(errors.New("SIGTERM"))
	for _, c := range []struct {
		got  outcome
		want string
	}{
		{
			runWith(t.Context(), silent, "--time-limit", "0.01"),
			"the time limit of 0.01 s while reading <stdin>; try a longer",
		},
		{runWith(signalled, silent, "--heuristic"), "stopped by SIGTERM while reading"},
		{runText("p ds 40000000 0", "--memory-limit", "1M"), "past the memory limit of 1 MiB; try a larger"},
		{runText("p ds 40000000 0", "--memory-limit", "20K"), "past the memory limit of 20 KiB; try a larger"},
	} {
		got, want := c.got, c.want
		if got.code != exitStopped || got.stdout != "" || !strings.Contains(got.stderr, want) {
			t.Errorf("got %+v, want %q", got, want)
		}
	}
}

type failingWriter struct{ err error }

func (w failingWriter) Write([]byte) (int, error) { return 0, w.err }

func TestWriteErrors(t *testing.T) {
	for cause, want := range map[error]outcome{
		syscall.EPIPE:           {exitClosedPipe, "", ""},
		errors.New("disk full"): {exitBadInput, "", "resdom: cannot write the answer: disk full\n"},
	} {
		var stderr strings.Builder
		code := run(t.Context(), []string{"problems"}, nil, failingWriter{cause}, &stderr)
		if got := (outcome{code, "", stderr.String()}); got != want {
			t.Errorf("got %+v, want %+v", got, want)
		}
	}
}

func TestProfile(t *testing.T) {
	t.Chdir(t.TempDir())
	for _, kind := range []string{"cpu", "mem"} {
		got := runText("", "problems", "--profile", kind)
		if info, err := os.Stat(kind + ".pprof"); got.code != 0 || err != nil || info.Size() == 0 {
			t.Errorf("%s: got %+v, %v", kind, got, err)
		}
	}
	if written, _ := filepath.Glob("*"); !slices.Equal(written, []string{"cpu.pprof", "mem.pprof"}) {
		t.Errorf("wrote %v", written)
	}
}

func TestParseBytes(t *testing.T) {
	t.Parallel()
	for text, want := range map[string]int64{
		"4G": 4 << 30, "1.5gb": 3 << 29, "512MiB": 512 << 20, "2 k": 2048, "1000": 1000, "1e30T": 1 << 60,
		"": 0, "G": 0, "-1G": 0, "4X": 0, "4I": 0, "NaN": 0,
	} {
		if got, err := parseBytes(text); got != want || (err == nil) != (want > 0) {
			t.Errorf("%q: got %d, %v", text, got, err)
		}
	}
}
