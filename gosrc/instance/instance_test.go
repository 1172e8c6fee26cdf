package instance_test

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"resdom/gosrc/graph"
	"resdom/gosrc/instance"
)

func ExampleInstance_Violations() {
	path, _ := graph.New(3, []int32{0, 1, 1, 2})
	problem, _ := instance.LookUp("lights-out")
	in := instance.Instance{Graph: path, Sigma: problem.Sigma, Rho: problem.Rho}
	for _, violation := range in.Violations([]bool{true, false, false}, 10) {
		fmt.Println("vertex", violation.Vertex, violation.Reason)
	}
	// Output: vertex 2 is not selected and has 0 selected neighbours, which is not in rho (odd)
}

func TestNamedProblemsOnAFourCycle(t *testing.T) {
	t.Parallel()
	cycle, _ := graph.New(4, []int32{0, 1, 1, 2, 2, 3, 3, 0})
	solutions := map[string]int{
		"lights-out": 1, "all-off": 4, "dominating-set": 11, "total-dominating-set": 9,
		"independent-dominating-set": 2, "perfect-dominating-set": 5, "perfect-code": 0,
		"independent-set": 7, "induced-matching": 5, "2-packing": 5,
	}
	for name, want := range solutions {
		problem, err := instance.LookUp(name)
		if err != nil {
			t.Fatal(err)
		}
		in, got := instance.Instance{Graph: cycle, Sigma: problem.Sigma, Rho: problem.Rho}, 0
		for bits := range 16 {
			if in.Violations([]bool{bits&1 != 0, bits&2 != 0, bits&4 != 0, bits&8 != 0}, 1) == nil {
				got++
			}
		}
		if got != want {
			t.Errorf("%s has %d solutions, want %d", name, got, want)
		}
	}
}

func TestUnknownNamesListTheKnownOnes(t *testing.T) {
	t.Parallel()
	if _, err := instance.LookUp("lights"); err == nil || !strings.Contains(err.Error(), "perfect-code") {
		t.Errorf("got %v", err)
	}
	if _, err := instance.ParseObjective("least"); err == nil || !strings.Contains(err.Error(), "min, max or any") {
		t.Errorf("got %v", err)
	}
	if got, err := instance.ParseObjective("max"); got != instance.Max || err != nil {
		t.Errorf("got %v, %v", got, err)
	}
}

func TestArcsShiftsChoicesAndWeights(t *testing.T) {
	t.Parallel()
	g, _ := graph.NewDirected(4, []int32{0, 1, 1, 2})
	in := instance.Instance{
		Graph: g, Sigma: parse(t, "0"), Rho: parse(t, "1 mod 3"),
		Shifts:  []int64{0, 0, -2, 0},
		Weights: []int64{5, -7, 1, 1},
		Choices: []instance.Choices{instance.Exclude, instance.Free, instance.Free, instance.Include},
	}
	selected := []bool{true, true, false, false}
	want := []instance.Violation{
		{Vertex: 0, Reason: "is selected but must be excluded"},
		{Vertex: 1, Reason: "is selected and has 1 selected neighbour, which is not in sigma (0)"},
		{Vertex: 2, Reason: "is not selected and has 1 selected neighbour (-1 with its shift), " +
			"which is not in rho (1 mod 3)"},
		{Vertex: 3, Reason: "is not selected but must be included"},
	}
	for limit := 1; limit <= len(want); limit++ {
		if got := in.Violations(selected, limit); !slices.Equal(got, want[:limit]) {
			t.Errorf("limit %d: got %v", limit, got)
		}
	}
	if size, weight := in.Measure(selected); size != 2 || weight != -2 {
		t.Errorf("size %d and weight %d", size, weight)
	}
	in.Choices = nil
	if got := in.Violations([]bool{true, false, false, true}, 4); got != nil {
		t.Errorf("a solution breaks %v", got)
	}
}

func TestResidues(t *testing.T) {
	t.Parallel()
	for pair, want := range map[[2]string]bool{
		{"even", "1 mod 2"}: true, {"even", "1 mod 3"}: false, {"0 mod 1", "0 mod 1"}: false, {"even,1", "odd"}: false,
	} {
		in := instance.Instance{Sigma: parse(t, pair[0]), Rho: parse(t, pair[1])}
		if sigma, rho, ok := in.Residues(); ok != want || ok && (sigma.Residue != 0 || rho.Residue != 1) {
			t.Errorf("%v: got %v, %v, %t", pair, sigma, rho, ok)
		}
	}
}

func TestValidate(t *testing.T) {
	t.Parallel()
	g, _ := graph.New(2, nil)
	const half = instance.MaxTotalWeight / 2
	for i, c := range []struct {
		in    instance.Instance
		valid bool
	}{
		{instance.Instance{}, false},
		{instance.Instance{Graph: g, Shifts: []int64{0}}, false},
		{instance.Instance{Graph: g, Choices: []instance.Choices{}}, false},
		{instance.Instance{Graph: g, Shifts: []int64{instance.MaxNumber, -instance.MaxNumber}}, true},
		{instance.Instance{Graph: g, Shifts: []int64{0, -instance.MaxNumber - 1}}, false},
		{instance.Instance{Graph: g, Weights: []int64{half, -half}}, true},
		{instance.Instance{Graph: g, Weights: []int64{half, -half - 1}}, false},
		{instance.Instance{Graph: g, Weights: []int64{0, math.MinInt64}}, false},
	} {
		if err := c.in.Validate(); (err == nil) != c.valid {
			t.Errorf("case %d: got %v", i, err)
		}
	}
}
