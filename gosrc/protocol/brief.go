package protocol

import (
	"context"
	"errors"
	"sync"
	"time"
)

// briefly is the least that RunBriefly tries for. A job that then starts anew has lost little that anyone would notice.
const briefly = 2 * time.Millisecond

var errNotBrief = errors.New("the job has more than one reply")

// RunBriefly returns the reply to a request that is answered at once, and otherwise nil. It stays on the
// caller's thread, since waking another takes longer than solving a tiny graph. The request must have no side effect.
func RunBriefly(request []byte) []byte {
	ctx, more := briefContext(), false
	reply := Run(ctx, request, nil, func([]byte) ([]byte, error) {
		more = true
		return nil, errNotBrief
	})
	if more || ctx.Err() != nil {
		return nil
	}
	return reply
}

var brief struct {
	sync.Mutex
	ctx   context.Context
	began time.Time
}

// briefContext returns a context that ends soon. Calls in quick succession share one, since setting a timer wakes a
// thread too.
func briefContext() context.Context {
	brief.Lock()
	defer brief.Unlock()
	if time.Since(brief.began) > briefly {
		ctx, cancel := context.WithCancel(context.Background())
		time.AfterFunc(2*briefly, cancel)
		brief.ctx, brief.began = ctx, time.Now()
	}
	return brief.ctx
}
