package protocol

import (
	"bytes"
	"context"
	"fmt"
	"runtime/debug"
	"runtime/metrics"
	"sync"
	"sync/atomic"
	"time"

	"resdom/gosrc/solve"
)

type job struct {
	cancel   context.CancelFunc
	progress solve.Progress
	current  atomic.Pointer[slot] // the reply that the host is at
}

// slot is the place of one reply.
type slot struct {
	ready, passed chan struct{}
	reply         []byte // this and next are set before ready is closed
	next          *slot  // nil after the last reply
	answer        []byte // the host's, set before passed is closed
}

func newSlot() *slot { return &slot{ready: make(chan struct{}), passed: make(chan struct{})} }

func (s *slot) fill(reply []byte, next *slot) {
	s.reply, s.next = reply, next
	close(s.ready)
}

func (s *slot) filled() bool {
	select {
	case <-s.ready:
		return true
	default:
		return false
	}
}

var jobs sync.Map // int64 to *job

var lastID atomic.Int64

// NewID returns an id that no other call in this process gets. The jobs belong to the
// process, which several hosts may share. It is negative, apart from ids that a host counts up.
func NewID() int64 { return lastID.Add(-1) }

func find(id int64) (*job, bool) {
	value, _ := jobs.Load(id)
	j, found := value.(*job)
	return j, found
}

// Start begins work on a copy of request. The caller brings the id, as from NewID,
// so that it can Release the job even if it is interrupted as Start returns. The
// only error is an id in use: a bad request gets a reply that says so.
func Start(id int64, request []byte) error {
	ctx, cancel := context.WithCancel(context.Background())
	j, vacant := &job{cancel: cancel}, newSlot()
	j.current.Store(vacant)
	_, taken := jobs.LoadOrStore(id, j)
	if taken {
		cancel()
		return fmt.Errorf("job %d exists already", id)
	}
	request = bytes.Clone(request)
	go func() {
		began := time.Now()
		last := Run(ctx, request, &j.progress, func(reply []byte) ([]byte, error) {
			sent := vacant
			vacant = newSlot()
			sent.fill(reply, vacant)
			select {
			case <-sent.passed:
				return sent.answer, nil
			case <-ctx.Done():
				return nil, ctx.Err()
			}
		})
		vacant.fill(last, nil)
		if time.Since(began) > longJob {
			returnMemory()
		}
	}()
	return nil
}

// Wait blocks until the job has a reply or the time is up, and reports whether
// there is nothing left to wait for.
func Wait(id, milliseconds int64) bool {
	j, found := find(id)
	if !found {
		return true
	}
	select {
	case <-j.current.Load().ready:
		return true
	case <-time.After(time.Duration(milliseconds) * time.Millisecond):
		return false
	}
}

// Progress returns the share of the job's estimated work that is done.
func Progress(id int64) float64 {
	if j, found := find(id); found {
		return j.progress.Fraction()
	}
	return 0
}

// Bounds returns, if the job is searching and has a solution, its weight and the proved bound.
func Bounds(id int64) (best, bound float64, known bool) {
	if j, found := find(id); found {
		return j.progress.Bounds()
	}
	return 0, 0, false
}

// Cancel asks the job to stop, without waiting. It still ends with a reply.
func Cancel(id int64) {
	if j, found := find(id); found {
		j.cancel()
	}
}

// Result returns the job's current reply.
func Result(id int64) ([]byte, error) {
	j, found := find(id)
	if !found {
		return nil, fmt.Errorf("there is no job %d", id)
	}
	if s := j.current.Load(); s.filled() {
		return s.reply, nil
	}
	return nil, fmt.Errorf("job %d has no reply yet", id)
}

// Advance drops the current reply if it says "more", and lets the job work on the next.
// If the reply is a question, a copy of answer answers it.
func Advance(id int64, answer []byte) {
	if j, found := find(id); found {
		if s := j.current.Load(); s.filled() && s.next != nil && j.current.CompareAndSwap(s, s.next) {
			s.answer = bytes.Clone(answer)
			close(s.passed)
		}
	}
}

// Release cancels the job, if there is one, and forgets it without waiting.
func Release(id int64) {
	Cancel(id)
	jobs.Delete(id)
}

const (
	longJob   = 50 * time.Millisecond // a shorter job cannot have touched much memory
	largeHeap = 256 << 20
)

// returnMemory gives a large heap back to the host process. An idle Go runtime
// would keep it for minutes.
func returnMemory() {
	heap := []metrics.Sample{
		{Name: "/memory/classes/heap/objects:bytes"},
		{Name: "/memory/classes/heap/free:bytes"},
	}
	metrics.Read(heap)
	if heap[0].Value.Uint64()+heap[1].Value.Uint64() > largeHeap {
		debug.FreeOSMemory()
	}
}
