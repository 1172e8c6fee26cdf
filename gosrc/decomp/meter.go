package decomp

import "context"

// pollSteps is the effort between two looks at the context: a few milliseconds at most.
const pollSteps = 1 << 15

// meter counts effort in steps, each about one visit to an entry of an array.
// Once its context is done it unwinds the stack to catchInterrupt, which spares
// every inner loop an error path. The zero meter never does.
type meter struct {
	ctx             context.Context
	spent, nextPoll int64
}

type interrupt struct{ cause error }

func (m *meter) spend(steps int) {
	m.spent += int64(steps)
	if m.spent >= m.nextPoll {
		m.poll()
	}
}

func (m *meter) poll() {
	m.nextPoll = m.spent + pollSteps
	if m.ctx != nil && m.ctx.Err() != nil {
		panic(interrupt{cause: m.ctx.Err()})
	}
}

// interruptible calls work, and returns the error of the context that has ended it, if one has.
func interruptible(work func()) (err error) {
	defer catchInterrupt(&err)
	work()
	return nil
}

// catchInterrupt, when deferred, turns a meter's unwinding into an error.
func catchInterrupt(err *error) {
	switch cause := recover().(type) {
	case nil:
	case interrupt:
		*err = cause.cause
	default:
		panic(cause)
	}
}
