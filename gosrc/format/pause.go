package format

import (
	"bytes"
	"io"
	"time"
)

// pauses reports whether the source, of which taken bytes are in view, has nothing more for
// now. A program that sends one graph and waits for its answer does that; a file does not.
func (s *scanner) pauses(taken int) bool {
	const patience = 250 * time.Millisecond
	if s.text == nil || len(s.unread) > taken {
		return false
	}
	next := &earlyRead{text: s.text, done: make(chan struct{})}
	go next.start()
	s.text = next
	select {
	case <-next.done:
		return false
	case <-time.After(patience):
		return true
	}
}

// earlyRead is a reader whose first read is under way.
type earlyRead struct {
	text  io.Reader
	done  chan struct{}
	first bytes.Reader
	err   error
}

func (r *earlyRead) start() {
	buffer, n := make([]byte, 512), 0
	for n == 0 && r.err == nil {
		n, r.err = r.text.Read(buffer)
	}
	r.first.Reset(buffer[:n])
	close(r.done)
}

func (r *earlyRead) Read(p []byte) (int, error) {
	<-r.done
	switch {
	case r.first.Len() > 0:
		return r.first.Read(p)
	case r.err != nil:
		return 0, r.err
	}
	return r.text.Read(p)
}
