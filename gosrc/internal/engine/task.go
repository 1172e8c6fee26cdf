package engine

import (
	"errors"
	"iter"

	"resdom/gosrc/internal/audit"
	"resdom/gosrc/internal/budget"
	"resdom/gosrc/internal/model"
	"resdom/gosrc/internal/proof"
)

// Task is one engine's work on one model.
type Task struct {
	*Setting
	Query
	Model *model.Model

	// Record is improved through Offer, Raise and Prove. While the task is paused in Spend,
	// the portfolio may merge better news into it.
	Record
	Answer Answer // to a query about all solutions, once Finish is called

	// Proof, if set, is where the engine must write its reasons. Each call of Raise claims that they suffice.
	Proof *proof.Scope

	// These three guide the scheduler, and prove nothing.
	Reached    int64   // the best bound that the task has raised itself
	Forecast   Work    // if positive, what the engine expects to have spent when it finishes
	Symmetries float64 // the order of the group whose symmetry it breaks, or 0

	Memory      *budget.Budget
	Threads     int
	Allowance   Work                // the most that may be spent
	Reach       Work                // it may go on past its allowance while its forecast is within this
	Outlook     Work                // if positive, it gives up early on a forecast above this
	Spent       Work                // so far
	Multipliers []float64           // if set, good Lagrange multipliers for the rows
	Progress    func(share float64) // if set, is told of each further share of a bid's work, from any thread

	Width   int   // of the widest decomposition or trellis used, or -1
	States  int64 // in the largest table
	Nullity int   // of a system that the engine has eliminated, or -1
	Wanted  int64 // bytes that the task is paused for
	Sprints bool  // it is paused in Sprint

	parent             *Task // that pays for a subproblem
	turnEnd, nextCheck Work
	pause              func(struct{}) bool // nil unless the task takes turns
	resume             func() (struct{}, bool)
	stop               func()
	closed             bool
}

// ErrOutOfWork unwinds a task that has spent its allowance.
var ErrOutOfWork = errors.New("the engine has had its share of work")

var errClosed = errors.New("the task is closed")

// NewTask returns a task with one thread, no limit on work, and a budget of its own that draws on memory. It must be
// closed.
func NewTask(setting *Setting, m *model.Model, query Query, record Record, memory *budget.Budget) *Task {
	return &Task{
		Setting:   setting,
		Query:     query,
		Model:     m,
		Record:    record,
		Reached:   Blank.Bound,
		Memory:    memory.Child(),
		Threads:   1,
		Allowance: Unlimited,
		Width:     -1,
		Nullity:   -1,
	}
}

// Offer keeps a copy of a solution if it is the best so far.
func (t *Task) Offer(selected []bool, cost int64) {
	if cost >= t.Cost {
		return
	}
	if audit.Enabled {
		audit.Assert(t.Model.Holds(selected) && t.Model.Cost(selected) == cost,
			"an offer of cost %d is no such solution", cost)
	}
	t.Best = append([]bool{}, selected...)
	t.Cost = cost
}

// Raise notes that no solution which beats the record costs less than bound.
func (t *Task) Raise(bound int64) {
	bound = min(bound, t.Cost)
	if audit.Enabled && bound > t.Bound && t.Piece.Count == 0 {
		_, optimum, known := audit.Optimum(t.Model)
		audit.Assert(!known || bound <= optimum, "the bound %d is above the optimum, %d", bound, optimum)
	}
	if t.Proof != nil {
		t.Proof.Claim(bound)
	}
	t.Bound, t.Reached = max(t.Bound, bound), max(t.Reached, bound)
}

// Prove notes that no solution beats the record.
func (t *Task) Prove() { t.Raise(t.Cost) }

// Foresee sets the forecast, from the work that seems to be left.
func (t *Task) Foresee(left Work) {
	t.Forecast = t.Spent + left
	if t.parent != nil && t.Reach > 0 {
		t.parent.Foresee(left)
	}
}

// Done reports whether the query is answered.
func (t *Task) Done() bool { return t.Answer != nil || !t.All && t.Proved() }

// Spend is told of the work since the last call. It may pause, and may unwind.
func (t *Task) Spend(work Work) {
	t.Spent += work
	if t.Spent > t.nextCheck {
		t.check(work)
	}
}

func (t *Task) check(work Work) {
	const betweenPolls = 200_000
	t.Memory.Poll()
	if t.Proof != nil {
		t.Spent += t.Proof.Work()
	}
	if t.outOfWork() {
		budget.Abort(ErrOutOfWork)
	}
	if t.parent != nil { // nextCheck stays 0, so that all work is passed on
		t.parent.Spend(work)
		return
	}
	for t.pause != nil && t.Spent > t.turnEnd {
		t.wait()
	}
	t.nextCheck = min(t.Spent+betweenPolls, t.Allowance)
	if t.pause != nil {
		t.nextCheck = min(t.nextCheck, t.turnEnd)
	}
}

// giveUpShare is the share of its allowance that a task spends even if its forecast is beyond its outlook.
const giveUpShare = 0.25

func (t *Task) outOfWork() bool {
	if t.Spent > t.Allowance {
		return t.Forecast == 0 || max(t.Forecast, t.Spent) > t.Reach
	}
	return t.Outlook > 0 && t.Forecast > t.Outlook && t.Spent > t.Allowance*giveUpShare
}

func (t *Task) wait() {
	if !t.pause(struct{}{}) {
		budget.Abort(errClosed)
	}
}

// Start prepares to call run in turns. Whenever its memory falls short, it ends its turn and sets Wanted.
func (t *Task) Start(run func()) {
	t.Memory.Short = func(bytes int64) {
		t.Wanted = bytes
		t.wait()
		t.Wanted = 0
	}
	t.resume, t.stop = iter.Pull(func(pause func(struct{}) bool) {
		t.pause = pause
		err := budget.Catch(run)
		t.pause, t.Memory.Short = nil, nil
		if err != nil && !t.closed { // deferred calls may spend, and so unwind anew with a stop
			budget.Abort(err)
		}
	})
}

// TakesTurns reports whether the task is being run in turns.
func (t *Task) TakesTurns() bool { return t.pause != nil }

// Turn goes on for about this much work, and reports whether there is more to do.
func (t *Task) Turn(work Work) (more bool) {
	t.turnEnd += work
	_, more = t.resume()
	return more
}

// Sprint calls run, which seems about to finish the task, and can use threads. If the task takes turns, it first pauses
// with Sprints set. Unless the portfolio clears that, the next turn is all of run, with all threads and free memory.
func (t *Task) Sprint(run func()) {
	if t.TakesTurns() {
		t.Sprints = true
		t.wait()
	}
	if !t.Sprints {
		run()
		return
	}
	pause, short := t.pause, t.Memory.Short
	t.pause, t.Memory.Short = nil, nil
	run()
	t.pause, t.Memory.Short = pause, short
	t.Sprints, t.turnEnd, t.nextCheck = false, t.Spent, 0
	if !t.Done() {
		t.wait()
	}
}

// Close ends the task wherever it is, runs its deferred calls, and gives back its memory.
func (t *Task) Close() {
	t.closed = true
	if t.stop != nil {
		t.stop()
	}
	t.Memory.Settle()
	t.Memory.Close()
}

// Subproblem asks for a cheapest solution among those that cost less than Below.
type Subproblem struct {
	Model       *model.Model
	Below       int64
	Multipliers []float64 // may be nil
	Reach       Work      // as for a Task; if positive, the forecast for the subproblem is also that for the task
}

// Solve gives a subproblem to the portfolio's choice of engine, and spends at most this much work
// on it. If done is set, selected is nil only if there is no such solution.
func (t *Task) Solve(sub Subproblem, work Work) (selected []bool, done bool, spent Work) {
	if t.Subsolver == nil {
		return nil, false, 0
	}
	before := t.Spent
	inner := t.inner(sub.Model, Below(sub.Below), work)
	inner.Multipliers, inner.Reach = sub.Multipliers, sub.Reach
	if t.Sprints {
		inner.Threads = t.Threads
	}
	t.Memory.Borrow(func() {
		err := inner.Try(func() {
			if bid, suits := t.Subsolver.Bid(inner); suits {
				inner.Foresee(bid.Work)
				bid.Run()
			}
		})
		done = err == nil && inner.Done()
	})
	if done {
		t.Width = max(t.Width, inner.Width)
		t.States = max(t.States, inner.States)
		selected = inner.Best
	}
	return selected, done, t.Spent - before
}

// Aside gives a heuristic at most this much work on another model, and returns what it has found.
func (t *Task) Aside(m *model.Model, work Work, run func(*Task)) Record {
	inner := t.inner(m, Blank, work)
	inner.Seed += uint64(t.Spent)
	t.Memory.Borrow(func() { _ = inner.Try(func() { run(inner) }) })
	return inner.Record
}

// inner returns a task whose work this one pays for.
func (t *Task) inner(m *model.Model, record Record, work Work) *Task {
	return &Task{
		Setting: &Setting{Params: t.Params, Seed: t.Seed, Logf: func(string, ...any) {}},
		Model:   m, Record: record, Memory: t.Memory, Threads: 1, Allowance: work, parent: t,
	}
}

// Try calls run, and returns its error if it ran out of memory or of work. Any other unwinds further.
func (t *Task) Try(run func()) error {
	err := t.Memory.Attempt(run)
	if err != nil && err != ErrOutOfWork && !budget.Outgrew(err) {
		budget.Abort(err)
	}
	return err
}

// Threaded calls run with the task's threads. If they do not fit in memory it calls it again with
// one, which needs the least. So whether a task fits does not depend on its threads.
func (t *Task) Threaded(run func(threads int)) {
	if t.Threads > 1 {
		spent := t.Spent
		err := t.Try(func() { run(t.Threads) })
		if err == nil {
			return
		}
		exceeded, short := errors.AsType[*budget.Exceeded](err)
		if !short || exceeded.Need > float64(t.Threads)*float64(t.Memory.Limit()) {
			budget.Abort(err)
		}
		t.Spent, t.nextCheck = spent, 0
	}
	run(1)
}
