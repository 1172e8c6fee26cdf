package protocol

import (
	"bytes"
	"context"
	"errors"
	"io"
	"runtime"
	"testing"
	"time"
)

func TestServeRunsJobsInTurnAndLeavesNoGoroutine(t *testing.T) {
	before := runtime.NumGoroutine()
	in, requests := io.Pipe()
	replies, out := io.Pipe()
	served := make(chan error)
	go func() { served <- Serve(context.Background(), in, out) }()
	ask := func(data []byte) answer {
		if err := writeFrame(requests, data); err != nil {
			t.Fatal(err)
		}
		for {
			reply, err := readFrame(replies)
			if err != nil {
				t.Fatal(err)
			}
			if a := read(t, reply); !bytes.Contains(a.parts["header"], []byte(`"progress"`)) {
				return a
			}
		}
	}
	for range 1000 {
		a := ask(onPath(lightsOut, nil))
		if a.Status != "optimal" {
			t.Fatalf("got %+v", a)
		}
	}
	a := ask([]byte("?"))
	if a.Error.Kind != "input" {
		t.Errorf("a bad request got %+v", a)
	}
	ask(onPath(`{"operation": "list", "problem": "dominating-set", "objective": "any"}`, nil))
	a = ask(nil)
	if len(a.parts["solutions"]) == 0 {
		t.Errorf("a stream got %+v", a)
	}
	requests.Close() // in the middle of the stream
	if err := <-served; err != nil {
		t.Error(err)
	}
	for tries := 0; runtime.NumGoroutine() > before; tries++ {
		time.Sleep(10 * time.Millisecond)
		if tries > 1000 {
			t.Fatalf("%d goroutines became %d", before, runtime.NumGoroutine())
		}
	}
}

func TestServeRefusesAFrameThatIsCutShort(t *testing.T) {
	for _, size := range []int{3, 8, 20} {
		err := Serve(context.Background(), bytes.NewReader(bytes.Repeat([]byte{0xff}, size)), io.Discard)
		if !errors.Is(err, errTruncated) && !errors.Is(err, io.ErrUnexpectedEOF) {
			t.Errorf("%d bytes gave %v", size, err)
		}
	}
}
