package protocol

import (
	"fmt"
	"sync"

	"resdom/gosrc/solve"
)

// proof returns what the part "proof_prefix" asks for, or nil without one. That part holds a path's bytes,
// and should be absolute, since a worker need not share its host's directory.
func (r *request) proof() (*solve.Proof, error) {
	prefix, wanted := r.parts["proof_prefix"]
	if !wanted {
		return nil, nil
	}
	proof := &solve.Proof{Prefix: string(prefix)}
	if r.ProofLabels == nil {
		return proof, nil
	}
	if n := len(r.parts["successors_sizes"]) / 4; len(r.ProofLabels) != n {
		return nil, fmt.Errorf("the proof has %d labels for %d vertices", len(r.ProofLabels), n)
	}
	proof.Label = func(v int) string { return r.ProofLabels[v] }
	return proof, nil
}

var proofsInProgress sync.Map // from a prefix to a channel that is closed when its job ends

// holdProofFiles waits until no other job writes to r's prefix. A job that its host has
// abandoned still finishes its proof, and must not replace that of the host's next try.
func (r *request) holdProofFiles() (release func()) {
	prefix, wanted := r.parts["proof_prefix"]
	if !wanted {
		return func() {}
	}
	ended := make(chan struct{})
	for {
		other, busy := proofsInProgress.LoadOrStore(string(prefix), ended)
		if !busy {
			break
		}
		<-other.(chan struct{})
	}
	return func() {
		proofsInProgress.Delete(string(prefix))
		close(ended)
	}
}
