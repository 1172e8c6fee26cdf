package codes

import (
	"context"

	"resdom/gosrc/instance"
	"resdom/gosrc/solve"
)

// Decode yields the lightest word for each syndrome, in order, until yield returns false. The time limit is for one
// syndrome. A proof takes only one. Errors are as for solve.Solve, and the context's if it ends before the last result.
func Decode(ctx context.Context, code *Code, syndromes []instance.Vector, options solve.Options,
	yield func(Result) bool) error {
	if err := code.validate(options); err != nil {
		return err
	}
	for _, syndrome := range syndromes {
		w, err := code.weigh(ctx, code.Decoding(syndrome), options.MemoryLimit)
		if err != nil {
			return err
		}
		found, err := w.Solve(ctx, code.labelled(options, ""))
		if err != nil || !yield(code.newResult(found)) {
			return err
		}
	}
	return nil
}
