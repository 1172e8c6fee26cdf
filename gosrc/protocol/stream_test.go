package protocol

import (
	"runtime"
	"slices"
	"testing"
	"time"
)

const endlessDraws = `{"operation": "sample", "problem": "dominating-set", "objective": "any", "draws": 1000000000000}`

func TestBatchesGrowAndReleaseEndsTheJob(t *testing.T) {
	const id = 100
	before := runtime.NumGoroutine()
	if err := Start(id, onPath(endlessDraws, nil)); err != nil {
		t.Fatal(err)
	}
	var batches []int
	for range 30 {
		Wait(id, 60_000)
		reply, err := Result(id)
		if err != nil {
			t.Fatal(err)
		}
		rows, err := unpackRows(read(t, reply).parts, "solutions")
		if err != nil {
			t.Fatal(err)
		}
		batches = append(batches, len(rows))
		Advance(id, nil)
	}
	if batches[0] != 0 || batches[1] != 1 || slices.Max(batches) != batchSolutions {
		t.Errorf("got batches of %v", batches)
	}
	Wait(id, 60_000)
	Release(id)
	for deadline := time.Now().Add(time.Minute); runtime.NumGoroutine() > before; time.Sleep(time.Millisecond) {
		if time.Now().After(deadline) {
			t.Fatal("a goroutine outlives the released job")
		}
	}
}
