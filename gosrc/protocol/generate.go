package protocol

import (
	"bytes"
	"cmp"
	"context"
	"errors"

	"resdom/gosrc/decomp"
	"resdom/gosrc/format"
	"resdom/gosrc/generate"
	"resdom/gosrc/solve"
)

func runEasy(_ context.Context, r *request, out *reply) error {
	problem, err := r.problem()
	if err == nil {
		out.fields["reason"], err = generate.Easy(problem.Sigma, problem.Rho)
	}
	if err != nil {
		return badInput(err)
	}
	return nil
}

// constructor makes the construction that a request asks for, within a limit on memory.
type constructor func(context.Context, *request, *reply, int64) (*generate.Construction, error)

// generating returns the operation that replies with a construction.
func generating(construct constructor) func(context.Context, *request, *reply) error {
	// A networkx graph takes about ten times what the construction does.
	const hostFactor = 12
	return func(ctx context.Context, r *request, out *reply) error {
		limit := cmp.Or(r.MemoryLimit, solve.DefaultMemoryLimit()) / hostFactor
		c, err := construct(ctx, r, out, limit)
		if err == nil && r.Path {
			var tree *decomp.Tree
			tree, err = c.Decomposition(limit)
			if err == nil {
				out.putTree(tree)
			}
		}
		_, tooLarge := errors.AsType[*generate.TooLargeError](err)
		stopped := err != nil && errors.Is(err, ctx.Err())
		if tooLarge || stopped {
			return err
		} else if err != nil {
			return badInput(err)
		}
		in := &c.Instance
		var ends []int32
		for u := range in.Graph.Order() {
			for _, v := range in.Graph.Neighbours(u) {
				if u < int(v) {
					ends = append(ends, int32(u), v)
				}
			}
		}
		out.fields["vertices"] = in.Graph.Order()
		out.fields["sigma"] = in.Sigma.String()
		out.fields["rho"] = in.Rho.String()
		out.parts["edges"] = pack(ends)
		if c.Budget != generate.NoBudget {
			out.fields["budget"] = c.Budget
		}
		out.parts.putRows("readouts", c.Readouts)
		out.parts.putRelations(in.Relations)
		return nil
	}
}

func fromFormula(ctx context.Context, r *request, _ *reply, limit int64) (*generate.Construction, error) {
	clauses, clausesErr := unpackRows(r.parts, "clauses")
	problem, problemErr := r.problem()
	if err := cmp.Or(clausesErr, problemErr); err != nil {
		return nil, err
	}
	return generate.SAT(ctx, &generate.Formula{Variables: r.Variables, Clauses: clauses}, problem.Name, limit)
}

func fromProblem(ctx context.Context, r *request, _ *reply, limit int64) (*generate.Construction, error) {
	source, sourceErr := format.ReadProblem(format.Source{Reader: bytes.NewReader(r.parts["text"]), Name: "problem"})
	problem, problemErr := r.problem()
	if err := cmp.Or(problemErr, sourceErr); err != nil {
		return nil, err
	}
	return generate.CSP(ctx, source, problem.Sigma, problem.Rho, limit)
}

func withoutRelations(ctx context.Context, r *request, out *reply, limit int64) (*generate.Construction, error) {
	w, options, err := r.question(ctx, out)
	if err != nil {
		return nil, err
	}
	return generate.Plain(ctx, w.Scaled, options.Decomposition, limit)
}
