package protocol

import (
	"context"

	"resdom/gosrc/solve"
)

// runSplit replies with up to Fixed "vertices" to fix, and with the "objective"
// by which the pieces' answers are to be combined. A limit only cuts the choice short.
func runSplit(ctx context.Context, r *request, out *reply) error {
	w, options, err := r.question(ctx, out)
	if err != nil {
		return err
	}
	vertices, err := solve.Split(ctx, w.Scaled, r.Fixed, options)
	if err != nil {
		if kind := classify(err).Kind; kind != "time" && kind != "memory" {
			return err
		}
	}
	out.fields["objective"], out.parts["vertices"] = w.Scaled.Objective, pack(vertices)
	return nil
}
