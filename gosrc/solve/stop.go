package solve

import (
	"sync"
	"sync/atomic"

	"resdom/gosrc/internal/budget"
)

// Every long loop looks for a stop. But one pass over a huge input, one allocation or one product of long numbers
// can take longer than a stop may. So the work has a goroutine of its own, and a caller that has waited for the
// grace leaves with what the work had put by. The work then ends at its next look, unseen.

// leftBehind is the error of a run whose caller has not waited for its end. Nothing that the work writes may be read
// then.
type leftBehind struct{ error }

func (e leftBehind) Unwrap() error { return e.error }

// caller guards the functions that a run was given, which must not be called once their owner has left.
type caller struct {
	mutex sync.Mutex
	left  bool
}

// tell calls do, unless the caller has left. Calls never overlap.
func (c *caller) tell(do func()) (heard bool) {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	if !c.left {
		do()
	}
	return !c.left
}

// leave waits for any call that is under way.
func (c *caller) leave() {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	c.left = true
}

// guard returns a yield that unwinds once the caller has left.
func (j *job) guard(yield func([]int32) bool) func([]int32) bool {
	return func(vertices []int32) (more bool) {
		if !j.caller.tell(func() { more = yield(vertices) }) {
			budget.Abort(j.Memory.Context().Err())
		}
		return more
	}
}

// standby holds the way to the best answer so far. That runs on the caller's goroutine, beside the work.
type standby[T any] struct{ answer atomic.Pointer[func() T] }

func (s *standby[T]) keep(answer func() T) { s.answer.Store(&answer) }

// take returns the answer that was kept last. There must be one.
func (s *standby[T]) take() (answer T, err error) {
	err = budget.Catch(func() { answer = (*s.answer.Load())() })
	return answer, err
}
