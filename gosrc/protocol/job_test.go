package protocol

import (
	"context"
	"encoding/json"
	"errors"
	"math"
	"slices"
	"strings"
	"sync"
	"testing"

	"resdom/gosrc/solve"
)

// onPath returns a request on the path 0-1-2, with extra parts laid over it.
func onPath(header string, extra message) []byte {
	parts := message{"header": []byte(header)}
	parts.putRows("successors", [][]int32{{1}, {0, 2}, {1}})
	for name, data := range extra {
		parts[name] = data
	}
	return parts.encode()
}

const lightsOut = `{"operation": "solve", "problem": "lights-out"}`

type answer struct {
	Status string
	Error  failure
	parts  message
}

func read(t *testing.T, reply []byte) answer {
	t.Helper()
	parts, err := decode(reply)
	a := answer{parts: parts}
	if err := errors.Join(err, json.Unmarshal(parts["header"], &a)); err != nil {
		t.Errorf("bad reply %q: %v", reply, err)
	}
	return a
}

func addOperation(t *testing.T, do func(context.Context, *request, *reply) error) []byte {
	operations["test"] = do
	t.Cleanup(func() { delete(operations, "test") })
	return onPath(`{"operation": "test"}`, nil)
}

func finish(t *testing.T, id int64) answer {
	t.Helper()
	defer Release(id)
	Wait(id, 60_000)
	reply, err := Result(id)
	if err != nil {
		t.Error(err)
	}
	return read(t, reply)
}

func TestJobsRunSideBySide(t *testing.T) {
	var group sync.WaitGroup
	for id := range int64(16) {
		group.Go(func() {
			request := onPath(lightsOut, nil)
			if err := Start(id, request); err != nil {
				t.Error(err)
			}
			clear(request) // the job has its own copy
			a := finish(t, id)
			selected, _ := unpack[int32](a.parts, "selected")
			if a.Status != "optimal" || !slices.Equal(selected, []int32{1}) {
				t.Errorf("got %+v with %v, want the middle vertex", a, selected)
			}
		})
	}
	group.Wait()
}

func TestCancelAndRelease(t *testing.T) {
	stopped := make(chan struct{}, 2)
	request := addOperation(t, func(ctx context.Context, _ *request, _ *reply) error {
		<-ctx.Done()
		stopped <- struct{}{}
		return ctx.Err()
	})
	if err := errors.Join(Start(1, request), Start(2, request)); err != nil {
		t.Fatal(err)
	}
	if Start(1, request) == nil {
		t.Error("an id was used twice")
	}
	if _, err := Result(1); err == nil || Wait(1, 1) || Progress(1) != 0 {
		t.Error("a running job looks finished")
	}
	Cancel(1)
	if kind := finish(t, 1).Error.Kind; kind != "cancelled" {
		t.Errorf("a cancelled job failed as %q", kind)
	}
	Release(2)
	<-stopped
	<-stopped
	if _, err := Result(2); err == nil || !Wait(2, 60_000) {
		t.Error("a released job is still known")
	}
}

func TestPanicBecomesAFault(t *testing.T) {
	request := addOperation(t, func(context.Context, *request, *reply) error { panic("boom") })
	if err := Start(1, request); err != nil {
		t.Fatal(err)
	}
	if got := finish(t, 1).Error; got.Kind != "fault" || !strings.Contains(got.Message, "boom") {
		t.Errorf("got %+v", got)
	}
}

func TestAnInfiniteNeedIsStillALimit(t *testing.T) {
	got := read(t, errorReply(&solve.LimitError{Width: 5000, Need: math.Inf(1), Limit: 7})).Error
	if got.Kind != "memory" || got.Width != 5000 || got.Need != math.MaxFloat64 || got.Limit != 7 {
		t.Errorf("got %+v", got)
	}
}

func TestBadRequests(t *testing.T) {
	whole := onPath(lightsOut, nil)
	for want, request := range map[string][]byte{
		"truncated":         whole[:len(whole)-1],
		"follow":            append(slices.Clone(whole), 0),
		"unknown operation": onPath(`{"operation": "fly"}`, nil),
		"unknown field":     onPath(`{"operation": "solve", "colour": 1}`, nil),
		"shorter":           onPath(lightsOut, message{"successors_sizes": pack([]int32{1, 9, 1})}),
		"longer":            onPath(lightsOut, message{"successors_sizes": pack([]int32{1, 1, 1})}),
		"8-byte":            onPath(lightsOut, message{"weights": pack([]int32{1, 1, 1})}),
		"one entry":         onPath(lightsOut, message{"shifts": make([]byte, 8)}),
		"index 3":           onPath(lightsOut, message{"include": pack([]int32{3})}),
		"2 sets for 3":      onPath(lightsOut, message{"rho_at": pack([]int32{-1, -1})}),
		"names set 0":       onPath(lightsOut, message{"rho_at": pack([]int32{-1, 0, -1})}),
		"one end":           onPath(lightsOut, message{"bags": nil, "bag_edges": pack([]int32{0})}),
		"vertex \x002\x00":  onPath(lightsOut, message{"bags": pack([]int32{0, 1}), "bags_sizes": pack([]int32{2})}),
	} {
		got := read(t, Run(t.Context(), request, nil, nil)).Error
		if got.Kind != "input" || !strings.Contains(got.Message, want) {
			t.Errorf("got %+v, want an input error with %q", got, want)
		}
	}
}

func FuzzRun(f *testing.F) {
	f.Add(onPath(lightsOut, message{"weights": make([]byte, 24), "exclude": pack([]int32{0})}))
	f.Add(onPath(`{"operation": "verify", "directed": true, "sigma": [], "rho": ["odd"], "sums": [{"allowed": "1"}]}`,
		message{"selected": pack([]int32{1}), "sums": pack([]int32{0, 1}), "sums_sizes": pack([]int32{2}),
			"hits": pack([]int32{0}), "hits_sizes": pack([]int32{1})}))
	f.Add(onPath(`{"operation": "sizes", "problem": "all-off"}`,
		message{"bags": pack([]int32{0, 1, 2}), "bags_sizes": pack([]int32{3})}))
	f.Add(onPath(`{"operation": "decompose", "seed": 1}`, nil))
	f.Fuzz(func(t *testing.T, request []byte) {
		refuse := func([]byte) ([]byte, error) { return nil, context.Canceled }
		if got := read(t, Run(t.Context(), request, nil, refuse)).Error; got.Kind == "fault" {
			t.Error(got.Message)
		}
	})
}

func TestOnlyABriefJobIsAnsweredOnTheSpot(t *testing.T) {
	var got []byte
	for try := 0; got == nil && try < 1000; try++ { // a busy machine may take too long
		got = RunBriefly(onPath(lightsOut, nil))
	}
	if a := read(t, got); a.Status != "optimal" || !slices.Equal(a.parts["selected"], pack([]int32{1})) {
		t.Errorf("got %+v", a)
	}
	for name, do := range map[string]func(context.Context, *request, *reply) error{
		"is stopped": func(ctx context.Context, _ *request, _ *reply) error { <-ctx.Done(); return nil },
		"has more":   func(_ context.Context, r *request, out *reply) error { return r.sendMore(out) },
	} {
		if reply := RunBriefly(addOperation(t, do)); reply != nil {
			t.Errorf("a job that %s gave %q", name, reply)
		}
	}
}
