// Package peer asks another exact solver, with growing effort. Its solutions are verified, and its
// bounds are checked against all that is known, but a proof of its own is taken on trust.
package peer

import (
	"context"
	"errors"
	"sync"

	"resdom/gosrc/engine"
	"resdom/gosrc/instance"
	"resdom/gosrc/model"
	"resdom/gosrc/params"
)

// Solver answers one question at a time. It is not asked again after an error or an answer that fails a check.
type Solver func(ctx context.Context, question Question) (Answer, error)

// Question asks for a solution of least total weight.
type Question struct {
	Part    *instance.Instance
	Hint    []bool  // the best solution known, or nil
	Effort  float64 // about the seconds to spend
	Threads int
	Seed    uint64
}

// Answer is what a peer found.
type Answer struct {
	Selected []bool // nil if it found no solution
	Proved   bool   // Selected is optimal or, if nil, there is no solution
	Bound    *int64 // if set, no solution weighs less
}

// Name is the engine's name, in the statistics and as a switch.
const Name = "peer"

// New returns the engine that asks a solver, which may be nil, during one run.
func New(solver Solver, threads int) engine.Engine {
	var asking sync.Mutex
	trusted := true
	run := func(t *engine.Task) {
		var part *instance.Instance
		for effort := t.Params.Of(params.PeerFirst); !t.Proved(); effort *= t.Params.Of(params.PeerGrowth) {
			t.Spend(effort * 1e9)
			if part == nil {
				part = Instance(t.Model)
			}
			stop := func() bool {
				asking.Lock()
				defer asking.Unlock()
				if !trusted || part == nil {
					return true
				}
				if err := ask(t, solver, Question{Part: part, Effort: effort, Threads: threads, Seed: t.Seed}); err != nil {
					t.Logf("peer: %v", err)
					trusted = false
				}
				return !trusted
			}()
			if stop {
				return
			}
		}
	}
	return engine.Engine{
		Name: Name, Purpose: "Asks another solver, if one is installed.",
		Bid: engine.Search(false, func(*model.Model) bool { return solver != nil }, run),
	}
}

func ask(t *engine.Task, solver Solver, question Question) error {
	part := question.Part
	if t.Best != nil {
		question.Hint = make([]bool, part.Graph.Order())
		copy(question.Hint, t.Best)
	}
	answer, err := solver(t.Memory.Context(), question)
	if err != nil {
		return err
	}
	claim := engine.Blank
	if answer.Selected != nil {
		if len(answer.Selected) != part.Graph.Order() || len(part.Violations(answer.Selected, 1)) > 0 {
			return errors.New("its solution does not hold")
		}
		claim.Best = answer.Selected[:t.Model.Variables()]
		claim.Cost = t.Model.Cost(claim.Best)
	}
	if answer.Proved {
		claim.Bound = claim.Cost
	} else if answer.Bound != nil {
		claim.Bound = *answer.Bound
	}
	if claim.Bound > min(claim.Cost, t.Cost) {
		return errors.New("its bound is above a known solution")
	}
	t.Merge(claim)
	return nil
}
