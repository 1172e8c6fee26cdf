package solve

import (
	"cmp"
	"context"
	"time"
)

// Concluding a proof takes time that grows with the problem and with the text: it states a value for every variable,
// and copies what the engines have written. So a run with a deadline stops its search early by that much.
const (
	bytesCopiedEachSecond = 500 << 20
	concludesFreely       = 150 * time.Millisecond // which may come after the deadline
	reserveCheck          = 20 * time.Millisecond
)

// reserveTime stops the search once the time that is left would just do for the conclusion. stating is how long the
// problem took to write, which is no less than its solution takes. The function that it returns ends the watch.
func (r *prover) reserveTime(stating time.Duration) (end func()) {
	deadline, limited := r.Memory.Context().Deadline()
	if !limited {
		return func() {}
	}
	ended := make(chan struct{})
	go func() {
		for {
			copying := time.Duration(float64(r.files.Waiting()) / bytesCopiedEachSecond * float64(time.Second))
			if reserve := stating + copying - concludesFreely; reserve > 0 && time.Until(deadline) <= reserve {
				r.stop()
				return
			}
			select {
			case <-ended:
				return
			case <-time.After(reserveCheck):
			}
		}
	}()
	return func() { close(ended) }
}

// early is a context whose time can be made to run out before its deadline.
type early struct {
	context.Context
	parent context.Context
}

func (e early) Err() error {
	if e.Context.Err() == nil {
		return nil
	}
	return cmp.Or(e.parent.Err(), context.DeadlineExceeded)
}

func expiring(parent context.Context) (ctx context.Context, expire func()) {
	inner, cancel := context.WithCancel(parent)
	return early{Context: inner, parent: parent}, cancel
}
