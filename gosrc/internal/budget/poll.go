package budget

import (
	"context"
	"slices"
	"time"
)

// pollStride is the rounds of a light loop between two polls.
const pollStride = 256

// PollAt is Poll for a loop with light rounds. It looks in only some of them.
func (b *Budget) PollAt(round int) {
	if round%pollStride == pollStride-1 {
		b.Poll()
	}
}

// polling returns a comparison that polls now and then.
func polling[T any](b *Budget, compare func(x, y T) int) func(x, y T) int {
	calls := 0
	return func(x, y T) int {
		calls++
		b.PollAt(calls)
		return compare(x, y)
	}
}

// Sort is slices.SortFunc for a slice that may be long. It unwinds if the budget's context ends.
func Sort[T any](b *Budget, s []T, compare func(x, y T) int) { slices.SortFunc(s, polling(b, compare)) }

// SortStable is Sort that keeps the order of equal elements.
func SortStable[T any](b *Budget, s []T, compare func(x, y T) int) {
	slices.SortStableFunc(s, polling(b, compare))
}

// Linger calls work with a budget of the memory that is left, which ends only a grace after this one does.
// It is for what a stopped run needs for its answer. It returns the error that Catch would.
func (b *Budget) Linger(grace time.Duration, work func(*Budget)) error {
	ctx, giveUp := context.WithCancel(context.Background())
	defer giveUp()
	forget := context.AfterFunc(b.ctx, func() { time.AfterFunc(grace, giveUp) })
	defer forget()
	return Catch(func() { work(New(ctx, b.Available())) })
}
