package solve_test

import (
	"errors"
	"slices"
	"testing"

	"resdom/gosrc/instance"
	"resdom/gosrc/internal/oracle"
	"resdom/gosrc/solve"
)

// checkRoles compares the roles with brute force, and returns them.
func checkRoles(t *testing.T, in *instance.Instance, query oracle.Query, options solve.Options) (want []solve.Role) {
	t.Helper()
	best := oracle.Best(oracle.Solutions(in), query.Objective, query.Size)
	for v := 0; v < in.Graph.Order() && len(best) > 0; v++ {
		with := 0
		for _, solution := range best {
			with += int(solution.Set >> v & 1)
		}
		want = append(want, map[int]solve.Role{0: solve.Never, len(best): solve.Always}[with])
		if want[v] == "" {
			want[v] = solve.Sometimes
		}
	}
	got, err := solve.Roles(background, query.On(in), options)
	if err != nil || !slices.Equal(got.Roles, want) || (got.Status == solve.Infeasible) != (len(best) == 0) {
		t.Fatalf("%+v, %+v: got %v, %v; want %v\n%s", query, options, got.Roles, err, want, oracle.Describe(in))
	}
	return want
}

func TestRolesAgreeWithBruteForce(t *testing.T) {
	t.Parallel()
	seen := map[solve.Role]int{}
	for seed := range rounds(1500) {
		s := oracle.NewSource(seed)
		in, query := anyQuestion(s, 11)
		if seed%7 == 0 { // too heavy to be scaled
			in.Weights = nil
			for range in.Graph.Order() {
				in.Weights = append(in.Weights, instance.MaxTotalWeight/int64(in.Graph.Order())-s.Int64N(2))
			}
		}
		options := solve.Options{Method: []solve.Method{solve.Auto, solve.Search, solve.Treewidth}[seed%3]}
		if seed%2 == 0 {
			options.Params = map[string]string{"roles.exchange": "0"}
		}
		for _, role := range checkRoles(t, in, query, options) {
			seen[role]++
		}
	}
	if min(seen[solve.Always], seen[solve.Sometimes], seen[solve.Never]) < 50 {
		t.Errorf("not all roles are exercised: %v", seen)
	}
}

func TestStoppedRolesAreUnknown(t *testing.T) {
	t.Parallel()
	in := problem("dominating-set", randomGraph(oracle.NewSource(1), 800, 4000))
	want := slices.Repeat([]solve.Role{solve.Undecided}, 800)
	for name, stop := range stops {
		ctx, options := stop.prepare(t)
		got, err := solve.Roles(ctx, least.On(in), options)
		if err != nil || !errors.Is(got.Stopped, stop.reason) || !slices.Equal(got.Roles, want) {
			t.Errorf("%s: got %v, %v and the roles %v", name, got.Stopped, err, got.Roles)
		}
	}
}
