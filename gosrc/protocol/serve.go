package protocol

import (
	"bytes"
	"context"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"math"
	"time"
)

const reportInterval = 100 * time.Millisecond

// Serve runs jobs for a host at the other end of two pipes, one after another.
// Each message travels behind its length, as a uint64. The host sends a request,
// and then one message, which may be empty, for each reply that says "more".
// While it waits it gets reports: headers with "progress" and perhaps "bounds".
// A message that it sends while it waits cancels the job, which still ends with a reply.
// Serve drops its job and returns as soon as in ends or ctx is cancelled.
func Serve(ctx context.Context, in io.Reader, out io.Writer) error {
	ctx, cancel := context.WithCancelCause(ctx)
	defer cancel(nil)
	inbox := make(chan []byte)
	go func() {
		for {
			data, err := readFrame(in)
			if err != nil {
				cancel(err)
				return
			}
			select {
			case inbox <- data:
			case <-ctx.Done():
				return
			}
		}
	}()
	s := server{ctx, inbox, out}
	for {
		if err := s.serveJob(); errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return err
		}
	}
}

type server struct {
	ctx   context.Context
	inbox <-chan []byte
	out   io.Writer
}

func (s server) receive() ([]byte, error) {
	select {
	case data := <-s.inbox:
		return data, nil
	case <-s.ctx.Done():
		return nil, context.Cause(s.ctx)
	}
}

func (s server) serveJob() error {
	request, err := s.receive()
	if err != nil {
		return err
	}
	id := NewID()
	if err := Start(id, request); err != nil {
		return err
	}
	defer Release(id)
	j, _ := find(id)
	for s.ctx.Err() == nil {
		current := j.current.Load()
		select {
		case <-current.ready:
		case <-s.inbox:
			Cancel(id)
			continue
		case <-time.After(reportInterval):
			if err := s.report(id); err != nil {
				return err
			}
			continue
		}
		if err := writeFrame(s.out, current.reply); err != nil || current.next == nil {
			return err
		}
		answer, err := s.receive()
		if err != nil {
			return err
		}
		Advance(id, answer)
	}
	return context.Cause(s.ctx)
}

func (s server) report(id int64) error {
	out := &reply{map[string]any{"progress": Progress(id)}, message{}}
	if best, bound, known := Bounds(id); known {
		out.fields["bounds"] = []float64{best, bound}
	}
	encoded, err := out.encode()
	if err != nil {
		return err
	}
	return writeFrame(s.out, encoded)
}

func writeFrame(out io.Writer, data []byte) error {
	_, err := out.Write(append(binary.LittleEndian.AppendUint64(nil, uint64(len(data))), data...))
	return err
}

// readFrame takes memory as the bytes come, whatever length they claim.
func readFrame(in io.Reader) ([]byte, error) {
	var size uint64
	if err := binary.Read(in, binary.LittleEndian, &size); err != nil {
		return nil, err
	}
	var data bytes.Buffer
	if _, err := io.CopyN(&data, in, int64(min(size, math.MaxInt64))); err != nil {
		return nil, fmt.Errorf("%w: %v", errTruncated, err)
	}
	return data.Bytes(), nil
}
