// Package limits keeps a question's limits on time and memory in the packages that build on solve.
package limits

import (
	"cmp"
	"context"
	"errors"

	"resdom/gosrc/internal/budget"
	"resdom/gosrc/solve"
)

// Within runs work that may unwind through package budget, and returns an error as package solve would.
func Within(ctx context.Context, memoryLimit int64, work func(*budget.Budget)) error {
	memory := budget.New(ctx, cmp.Or(memoryLimit, solve.DefaultMemoryLimit()))
	err := budget.Catch(func() { work(memory) })
	if exceeded, ok := errors.AsType[*budget.Exceeded](err); ok {
		return &solve.LimitError{Width: -1, Need: exceeded.Need, Limit: memory.Limit()}
	}
	return err
}

// ShareTime moves the time limit into the context, so that several runs share it.
func ShareTime(ctx context.Context, options *solve.Options) (context.Context, context.CancelFunc) {
	limit := options.TimeLimit
	if limit <= 0 {
		return ctx, func() {}
	}
	options.TimeLimit = 0
	return context.WithTimeout(ctx, limit)
}
