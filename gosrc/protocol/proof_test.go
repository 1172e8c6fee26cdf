package protocol

import (
	"context"
	"io/fs"
	"syscall"
	"testing"

	"resdom/gosrc/solve"
)

func TestProofReachesTheOptions(t *testing.T) {
	var proof *solve.Proof
	addOperation(t, func(_ context.Context, r *request, _ *reply) error {
		options, err := r.options()
		proof = options.Proof
		return err
	})
	ask := func(labels string) answer {
		header := `{"operation": "test", "proof_labels": ` + labels + `}`
		return read(t, Run(t.Context(), onPath(header, message{"proof_prefix": []byte("/\xff")}), nil, nil))
	}
	if got := ask(`["a", "b", "c"]`); proof == nil || proof.Prefix != "/\xff" || proof.Label(2) != "c" {
		t.Errorf("got %+v and %+v", got, proof)
	}
	if got := ask(`["a"]`); got.Error.Message != "the proof has 1 labels for 3 vertices" {
		t.Errorf("got %+v", got)
	}
}

func TestWriteErrorKeepsItsNumber(t *testing.T) {
	got := classify(&solve.WriteError{Err: &fs.PathError{Op: "write", Path: "p.pbp", Err: syscall.ENOSPC}})
	if got.Kind != "write" || got.Errno != int(syscall.ENOSPC) {
		t.Errorf("got %+v", got)
	}
}

func TestAbandonedProofEndsBeforeTheNextBegins(t *testing.T) {
	began, proceed := make(chan struct{}, 2), make(chan struct{})
	addOperation(t, func(context.Context, *request, *reply) error {
		began <- struct{}{}
		<-proceed
		return nil
	})
	request := onPath(`{"operation": "test"}`, message{"proof_prefix": []byte("/p")})
	start := func() int64 {
		id := NewID()
		if err := Start(id, request); err != nil {
			t.Fatal(err)
		}
		return id
	}
	abandoned := start()
	<-began
	Release(abandoned)
	next := start()
	if Wait(next, 50) || len(began) > 0 {
		t.Error("two jobs had one prefix at once")
	}
	close(proceed)
	if got := finish(t, next); got.Error.Kind != "" {
		t.Errorf("got %+v", got)
	}
}
