package solve

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"resdom/gosrc/instance"
	"resdom/gosrc/internal/budget"
	"resdom/gosrc/internal/engine"
	"resdom/gosrc/internal/params"
	"resdom/gosrc/internal/proof"
	"resdom/gosrc/internal/reduction"
)

// errUnprovable refuses a proof for any question but Solve's.
var errUnprovable = badInput("a proof can certify an optimum or that there is no solution, " +
	"but no count, list or other answer about all solutions")

// openProof refuses what cannot be certified, and otherwise opens the files, if any are wanted.
func openProof(in *instance.Instance, wanted *Proof) (*proof.Proof, error) {
	switch {
	case wanted == nil:
		return nil, nil
	case in.Shape == instance.Connected:
		return nil, badInput("a proof cannot certify connectivity, which has no plain form as linear constraints")
	case indirection(in) != "":
		return nil, badInput("a proof cannot certify %s, since the solver's rows are not the plain statement "+
			"that a checker is given", indirection(in))
	case slices.ContainsFunc(in.Narrowed().Constraints, reduction.TooIrregularToProve):
		return nil, badInput("a proof cannot certify a constraint whose set has gaps among more than 2^25 sums: " +
			"give it one range or one class, or smaller coefficients")
	case wanted.Prefix == "":
		return nil, badInput("a proof needs a prefix for the names of its files")
	}
	files, err := proof.New(wanted.Prefix)
	return files, explainWrite(err)
}

func explainWrite(err error) error {
	if failed, ok := errors.AsType[*proof.WriteError](err); ok {
		return &WriteError{Err: failed.Err}
	}
	return err
}

// prover is a call of Solve that writes a proof.
type prover struct {
	*job
	files   *proof.Proof
	problem proof.Problem
	result  *Result
}

// prove is solve with a proof, which it concludes even if the run is stopped.
func (j *job) prove(p *problem, files *proof.Proof, wanted *Proof, result *Result) {
	r := &prover{
		job: j, files: files, result: result,
		problem: proof.Problem{Instance: p.in, Label: wanted.Label, Note: wanted.Note},
	}
	r.restate(p)
	p.question.Provable = true
	if p.in.Shape == instance.Clique { // its constraints list all pairs that are not joined
		n := float64(p.in.Graph.Order())
		j.Memory.Require(bytesPerEdge * (n*n - 2*float64(p.in.Graph.Size())))
	}
	err := budget.Catch(func() { r.answer(p) })
	if result.Status == Infeasible && (err == nil || budget.Stopped(err)) {
		err = budget.Catch(func() { r.refute(p) })
		if budget.Stopped(err) {
			*result = Result{Status: Unknown, Bound: p.bound(engine.Blank.Bound)}
			r.state(&r.problem)
		}
	}
	if err == nil || budget.Stopped(err) {
		r.conclude(p)
	}
	if err != nil {
		budget.Abort(err)
	}
}

// state writes a problem.
func (r *prover) state(problem *proof.Problem) {
	r.linger(func(memory *budget.Budget) { r.files.State(problem, memory) })
}

// linger goes on with work for a moment after a stop, since the run would otherwise have no proof of its bounds.
func (r *prover) linger(work func(memory *budget.Budget)) {
	err := r.Memory.Linger(r.Params.Duration(params.StopGrace), work)
	if budget.Stopped(err) {
		err = &WriteError{Err: fmt.Errorf("%w; allow it more time", ErrStoppedEarly)}
	}
	if err != nil {
		budget.Abort(err)
	}
}

// restate puts a reduction's sets and constraints in the place of the problem's shape, if it has one.
func (r *prover) restate(p *problem) {
	if !p.in.Shape.Reduced() {
		return
	}
	r.problem.Note = strings.TrimSpace("The conditions are of " + p.in.Shape.ProblemName() + ". " + r.problem.Note)
	r.linger(func(memory *budget.Budget) { r.problem.Instance = reduction.Restate(p.in, memory).Instance })
}

func (r *prover) answer(p *problem) {
	began := time.Now()
	r.state(&r.problem)
	endWatch := r.reserveTime(time.Since(began))
	defer endWatch()
	if p.ranked() {
		r.logged(p)
	} else { // a solution is then its own proof, so any engine may find it
		r.solve(p, r.result)
	}
}

// refute proves anew that there is no solution. The checker says "unsatisfiable" only of a problem without an
// objective.
func (r *prover) refute(p *problem) {
	r.Memory.Poll()
	bare, plain := r.problem, newProblem(p.in.WithObjective(instance.Any))
	bare.Instance = r.problem.WithObjective(instance.Any)
	plain.question.Provable = true
	r.state(&bare)
	r.logged(plain)
	if r.result.Selected != nil {
		budget.Abort(errors.New("internal error: a solution was found after the proof that there is none"))
	}
	if plain.Rest.Model == nil { // the choices or the size leave no selection
		r.files.Link(plain.Encoding, 1, 0)
		r.files.Formula(r.Memory).Infeasible()
	}
}

// logged solves a problem with only the bounds that are written down.
func (r *prover) logged(p *problem) {
	r.Proof, *r.result = r.files, Result{}
	defer func() { r.Proof = nil }()
	r.solve(p, r.result)
}

func (r *prover) conclude(p *problem) {
	sign, result := int64(1), r.result
	switch {
	case result.Status == Infeasible:
	case result.Bound == p.bound(engine.Blank.Bound):
		// This bound needs no step, and may not show in the objective that presolve has left.
		r.files.Restart()
	case !p.ranked() && p.exact:
		r.files.BoundBySize()
	}
	if r.problem.Objective == instance.Max {
		sign = -1
	}
	verdict := proof.Verdict{
		Infeasible: result.Status == Infeasible,
		Bound:      sign * result.Bound,
		Value:      sign * result.Weight,
	}
	if result.Status.Solved() {
		verdict.Selected = make([]bool, r.problem.Graph.Order())
		for _, v := range result.Selected {
			verdict.Selected[v] = true
		}
	}
	r.files.Conclude(verdict, budget.New(context.Background(), r.Memory.Limit()))
}
