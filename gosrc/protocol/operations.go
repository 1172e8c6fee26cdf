package protocol

import (
	"context"

	"resdom/gosrc/instance"
	"resdom/gosrc/solve"
)

// operations holds all that a request can ask for. Each fills in the reply.
var operations = map[string]func(context.Context, *request, *reply) error{
	"solve":               runSolve,
	"sizes":               runSizes,
	"roles":               runRoles,
	"count":               runCount,
	"count_by_size":       runCountBySize,
	"list":                runList,
	"ranked":              runRanked,
	"frequencies":         runFrequencies,
	"sample":              runSample,
	"split":               runSplit,
	"verify":              runVerify,
	"violations":          runViolations,
	"within_radius":       runWithinRadius,
	"decompose":           runDecompose,
	"lights_out":          runLightsOut,
	"distance":            runDistance,
	"decode":              runDecode,
	"decode_many":         runDecodeMany,
	"read_error_model":    runReadErrorModel,
	"read":                runRead,
	"read_many":           runReadMany,
	"write":               runWrite,
	"read_decomposition":  runReadDecomposition,
	"write_decomposition": runWriteDecomposition,
	"format_of":           runFormatOf,
	"parameters":          runParameters,
	"easy":                runEasy,
	"generate_sat":        generating(fromFormula),
	"generate_csp":        generating(fromProblem),
	"generate_plain":      generating(withoutRelations),
}

func badInput(err error) error { return &solve.InputError{Err: err} }

func runSolve(ctx context.Context, r *request, out *reply) error {
	w, options, err := r.question(ctx, out)
	if err != nil {
		return err
	}
	options.Certify, options.Explain, options.Gap = true, true, r.Gap
	options.Start, err = r.vertices("start", w.Scaled.Graph.Order())
	if err != nil {
		return badInput(err)
	}
	result, err := w.Solve(ctx, options)
	if err != nil {
		return err
	}
	out.fields["status"], out.fields["stats"] = result.Status, result.Stats
	if result.Status != solve.Infeasible && w.Scaled.Objective != instance.Any {
		out.fields["bound"] = exact(result.Bound)
	}
	if result.Status.Solved() {
		out.parts["selected"], out.fields["weight"] = pack(result.Selected), exact(result.Weight)
	}
	if _, found := out.parts["selected"]; found && w.Scaled.Penalties != nil {
		out.fields["objective"], out.parts["broken"] = w.Scaled.Objective, pack(result.Broken)
	}
	if result.Conflict != nil {
		r.putConflict(result.Conflict, out)
	}
	if c := result.Certificate; c != nil {
		out.fields["modulus"] = c.Modulus
		out.parts["certificate"] = pack(c.Vertices)
		out.parts["multipliers"] = c.Multipliers
	}
	return nil
}

func runSizes(ctx context.Context, r *request, out *reply) error {
	w, options, err := r.question(ctx, out)
	if err != nil {
		return err
	}
	sizes, _, err := solve.Sizes(ctx, w.Scaled, options)
	narrow := make([]int32, len(sizes))
	for i, size := range sizes {
		narrow[i] = int32(size)
	}
	out.parts["sizes"] = pack(narrow)
	return err
}

// runRoles replies with the vertices of each role that is known, in a part of its name.
func runRoles(ctx context.Context, r *request, out *reply) error {
	w, options, err := r.question(ctx, out)
	if err != nil {
		return err
	}
	result, err := w.Roles(ctx, options)
	if err != nil {
		return err
	}
	members := map[solve.Role][]int32{}
	for v, role := range result.Roles {
		members[role] = append(members[role], int32(v))
	}
	out.fields["status"] = result.Status
	for _, role := range []solve.Role{solve.Always, solve.Sometimes, solve.Never} {
		out.parts[string(role)] = pack(members[role])
	}
	return nil
}

// runVerify replies with whether the selection "holds". If not, the first fault is a "broken_vertex" with its
// "reason", or a "broken_sum", unless it is a set to hit.
func runVerify(_ context.Context, r *request, out *reply) error {
	in, selected, err := r.selection(out)
	if err != nil {
		return badInput(err)
	}
	violations := in.Violations(selected, 1)
	out.fields["holds"] = len(violations) == 0
	for _, violation := range violations {
		if violation.Vertex >= 0 {
			out.fields["broken_vertex"], out.fields["reason"] = violation.Vertex, violation.Reason
		} else if place := r.sumAt(violation.Constraint); place >= 0 {
			out.fields["broken_sum"] = place
		}
	}
	return nil
}

// runViolations replies with the vertices that break their conditions, whether or not they have a penalty, as
// "broken", and with the names of the "broken_sums".
func runViolations(_ context.Context, r *request, out *reply) error {
	in, selected, err := r.selection(out)
	if err != nil {
		return badInput(err)
	}
	in.Relations, in.Penalties = nil, nil
	broken, sums := []int32{}, []string{}
	for _, violation := range in.Violations(selected, len(selected)+len(in.Constraints)) {
		if violation.Vertex >= 0 {
			broken = append(broken, int32(violation.Vertex))
		} else if place := r.sumAt(violation.Constraint); place >= 0 {
			sums = append(sums, r.Sums[place].Name)
		}
	}
	out.parts["broken"], out.fields["broken_sums"] = pack(broken), sums
	return nil
}

// selection returns a valid instance without weights, and the part "selected" as a flag for each vertex.
func (r *request) selection(out *reply) (*instance.Instance, []bool, error) {
	in, err := r.conditions(out)
	if err == nil {
		in.Weights = nil // which play no part, and may not fit
		in.Penalties = withoutAmounts(in.Penalties)
		err = in.Validate()
	}
	if err != nil {
		return nil, nil, err
	}
	vertices, err := r.vertices("selected", in.Graph.Order())
	selected := make([]bool, in.Graph.Order())
	for _, v := range vertices {
		selected[v] = true
	}
	return in, selected, err
}
