package solve_test

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"resdom/gosrc/graph"
	"resdom/gosrc/instance"
	"resdom/gosrc/internal/oracle"
	"resdom/gosrc/solve"
)

// verified runs VeriPB if it is installed, and fails unless it confirms a result whose weight is to be least.
func verified(t *testing.T, prefix string, result solve.Result, describe string) {
	t.Helper()
	if _, err := exec.LookPath("veripb"); err != nil {
		return
	}
	want := fmt.Sprintf("BOUNDS %d <= obj <= %d", result.Bound, result.Weight)
	if result.Status == solve.Infeasible {
		want = "UNSATISFIABLE"
	} else if result.Status == solve.Unknown {
		want = fmt.Sprintf("BOUNDS %d <= obj <= INF", result.Bound)
	}
	out, err := exec.Command("veripb", prefix+".opb", prefix+".pbp").CombinedOutput()
	if err != nil || !strings.Contains(string(out), "s VERIFIED "+want+"\n") {
		t.Fatalf("%s\nwant %s, got %.600s", describe, want, out)
	}
}

var provers = []string{"cdcl", "cut", "states", "halves", "backtrack"}

// alone leaves one prover on, with values under which small models see forgetting and restarts.
func alone(prover string) map[string]string {
	settings := settings("cdcl.restart=1 cdcl.kept-clauses=10 cdcl.brief=1 cut.restart=0.05")
	for _, name := range provers {
		settings[name] = fmt.Sprint(name == prover)
	}
	return settings
}

// Under the tag audit, a step of presolve that cannot be justified is an error.
func TestEachProverAgainstBruteForce(t *testing.T) {
	t.Parallel()
	prefix, proved := filepath.Join(t.TempDir(), "case"), map[string]int{}
	for seed := range oracle.Seeds(100, 600) {
		s, prover := oracle.NewSource(seed), provers[seed%len(provers)]
		g := s.Graph(6+s.IntN(9), seed%7 == 0)
		in := s.Vary(s.Own(s.Sets(g)))
		if modulus := map[string]int{"halves": 2, "backtrack": 3 + 2*s.IntN(2)}[prover]; modulus != 0 {
			in = s.Residues(s.Spider(2, 2, 1, 5), modulus)
			in.Rho = in.Sigma
			s.Plant(in)
		} else if seed%4 == 0 {
			in = s.Relate(in)
		} else if seed%4 == 1 {
			in = s.Constrain(in)
		}
		options := solve.Options{Proof: &solve.Proof{Prefix: prefix}, Params: alone(prover), Threads: 2}
		result, err := solve.Solve(context.Background(), least.On(in), options)
		describe := fmt.Sprintf("seed %d, by %s: %s", seed, prover, oracle.Describe(in))
		best := oracle.Best(oracle.Solutions(in), instance.Min, nil)
		if err != nil || !isBest(result, best) {
			t.Fatalf("%s\ngot %s, %d, %v", describe, result.Status, result.Weight, err)
		}
		verified(t, prefix, result, describe)
		for _, name := range result.Stats.ProvedBy {
			proved[name]++
		}
	}
	for name := range proved {
		if name != "presolve" && !slices.Contains(provers, name) {
			t.Errorf("%s writes no proof, and is said to have proved something", name)
		}
	}
	for _, name := range provers {
		if proved[name] == 0 {
			t.Errorf("%s has proved nothing", name)
		}
	}
}

func TestProofsOfConstraintsAgainstBruteForce(t *testing.T) {
	t.Parallel()
	prefix := filepath.Join(t.TempDir(), "case")
	names := []string{"vertex-cover", "clique", "dominating-set", "independent-set"}
	for seed := range slowRounds(2000) {
		s := oracle.NewSource(seed)
		g := s.Graph(3+s.IntN(8), false)
		in := named(s, names[s.IntN(len(names))], g)
		if seed%3 == 0 {
			in = s.Vary([]*instance.Instance{s.Sets(g), s.Residues(g, 2+s.IntN(3))}[s.IntN(2)])
		}
		if s.IntN(2) == 0 && !in.Shape.Pairwise() {
			penalise(s, in)
		}
		query := randomObjective(s, instance.Min, instance.Max)
		if s.IntN(6) == 0 {
			query.Size = new(s.IntN(g.Order() + 1))
		}
		in = query.On(s.Constrain(in))
		options := solve.Options{Proof: &solve.Proof{Prefix: prefix}}
		if seed%2 == 0 {
			options.Params = alone(provers[s.IntN(2)])
		}
		result, err := solve.Solve(background, in, options)
		describe := fmt.Sprintf("seed %d: %s", seed, oracle.Describe(in))
		if err != nil || !isBest(result, oracle.Best(oracle.Solutions(in), in.Objective, nil)) {
			t.Fatalf("%s\ngot %s, %d, %v", describe, result.Status, result.Weight, err)
		}
		if in.Objective == instance.Max { // the proof negates the weight
			result.Bound, result.Weight = -result.Bound, -result.Weight
		}
		verified(t, prefix, result, describe)
	}
}

// The model's rows for a penalty propagate where the problem's do not: an isolated vertex that no set suits must pay.
func TestProofOfPenaltiesThatAreDue(t *testing.T) {
	t.Parallel()
	in := &instance.Instance{
		Graph: oracle.Must(graph.New(5, []int32{0, 1, 1, 2})),
		Sigma: oracle.Set("1"), Rho: oracle.Set("2"), Penalties: []int64{2, 3, 2, 4, 5},
	}
	prefix := filepath.Join(t.TempDir(), "case")
	options := solve.Options{Proof: &solve.Proof{Prefix: prefix}, Params: map[string]string{"propagate": "off"}}
	result, err := solve.Solve(context.Background(), least.On(in), options)
	if err != nil || result.Weight != 13 {
		t.Fatalf("got %d, %v; want 13", result.Weight, err)
	}
	verified(t, prefix, result, "penalties")
}

// Presolve restates an induced matching on the edges, whose plain bound is weaker than that on the vertices.
func TestProofOfARunThatStopsAfterPresolve(t *testing.T) {
	t.Parallel()
	in := &instance.Instance{Graph: oracle.Grid(8, 8), Sigma: oracle.Set("1"), Rho: oracle.Set("all")}
	in.Weights = slices.Repeat([]int64{-1}, 64)
	prefix := filepath.Join(t.TempDir(), "case")
	ctx, stop := context.WithCancel(context.Background())
	defer stop()
	options := solve.Options{Proof: &solve.Proof{Prefix: prefix}, Log: func(string) { stop() }, Params: patient}
	result, err := solve.Solve(ctx, least.On(in), options)
	if err != nil || result.Stopped == nil || result.Bound != -64 {
		t.Fatalf("got the bound %d, stopped by %v, and %v", result.Bound, result.Stopped, err)
	}
	verified(t, prefix, result, "a stopped run")
}

// An even number of a star's leaves is one equation, whose halves have far more ways than fit in memory.
func TestProofWhereHalvesDoNotFit(t *testing.T) {
	t.Parallel()
	in := &instance.Instance{Graph: star(45), Sigma: oracle.Set("even"), Rho: oracle.Set("even")}
	in.Weights = slices.Repeat([]int64{-1}, 46)
	prefix := filepath.Join(t.TempDir(), "case")
	options := solve.Options{
		Proof: &solve.Proof{Prefix: prefix}, Params: settings("proof.dimension=62"), MemoryLimit: 64 << 20,
	}
	result, err := solve.Solve(context.Background(), least.On(in), options)
	byHalves := slices.Contains(result.Stats.ProvedBy, "halves")
	if err != nil || result.Status != solve.Optimal || result.Weight != -44 || byHalves {
		t.Fatalf("got %s %d by %v, and %v", result.Status, result.Weight, result.Stats.ProvedBy, err)
	}
	verified(t, prefix, result, "a star")
}

func TestNoProofOfACount(t *testing.T) {
	t.Parallel()
	folder := t.TempDir()
	in := &instance.Instance{Graph: oracle.Grid(2, 2), Sigma: oracle.Set("all"), Rho: oracle.Set("1..")}
	options := solve.Options{Proof: &solve.Proof{Prefix: filepath.Join(folder, "case")}}
	_, _, err := solve.Sizes(context.Background(), in, options)
	if _, refused := errors.AsType[*solve.InputError](err); !refused || len(oracle.Must(os.ReadDir(folder))) > 0 {
		t.Fatalf("got %v, and the files %v", err, oracle.Must(os.ReadDir(folder)))
	}
}

func TestProofsBySymmetryAgainstPlainRuns(t *testing.T) {
	t.Parallel()
	prefix, witnessed := filepath.Join(t.TempDir(), "case"), 0
	names := []string{
		"dominating-set", "independent-set", "independent-dominating-set", "vertex-cover", "induced-matching",
	}
	options := solve.Options{Proof: &solve.Proof{Prefix: prefix}, Params: alone("cut")}
	maps.Copy(options.Params, settings("cut.orbital-share=1e6 cut.stall=0 cut.restart=0.6"))
	permutes := regexp.MustCompile(`(?m)^red .* : x\d+ ~?x\d+ x`)
	for seed := range oracle.Seeds(20, 150) {
		s := oracle.NewSource(seed)
		name := names[seed%len(names)]
		in := s.Symmetric(name, 20+s.IntN(30), seed%3 == 0 && name != "vertex-cover")
		describe := fmt.Sprintf("seed %d: %s", seed, oracle.Describe(in))
		want := oracle.Must(solve.Solve(background, in, solve.Options{Params: settings("cut=off")}))
		got, err := solve.Solve(background, in, options)
		if err != nil || got.Status != want.Status || got.Weight != want.Weight {
			t.Fatalf("%s\ngot %s, %d, %v; want %d", describe, got.Status, got.Weight, err, want.Weight)
		}
		if in.Objective == instance.Max { // the proof negates the weight
			got.Bound, got.Weight = -got.Bound, -got.Weight
		}
		verified(t, prefix, got, describe)
		if permutes.Match(oracle.Must(os.ReadFile(prefix + ".pbp"))) {
			witnessed++
		}
	}
	if witnessed == 0 {
		t.Error("no proof has used symmetry")
	}
}
