package solve

import (
	"context"
	"errors"
	"math"
	"sync/atomic"
	"time"

	"resdom/gosrc/instance"
	"resdom/gosrc/internal/budget"
	"resdom/gosrc/internal/kernel/linear"
	"resdom/gosrc/internal/parallel"
	"resdom/gosrc/internal/portfolio"
)

// maxBoardWork is the longest search that starts without a time limit, as estimated for one core.
const maxBoardWork = float64(24 * time.Hour)

// boardGrace is how long a stopped run waits for a board's graph.
const boardGrace = 50 * time.Millisecond

// BoardResult is the answer to a Lights Out board. Its slices go row by row.
type BoardResult struct {
	Status  Status
	Presses []uint8 // of each button, verified; nil unless Optimal or Feasible
	Size    int64   // their sum
	Bound   int64   // no solution has fewer presses; meaningful unless Infeasible
	Proof   []uint8 // multipliers that pass Board.Refutes; nil unless Infeasible
	Stats   Stats
}

// LightsOut clears a board in the fewest presses, or proves that nothing clears
// it. Limits and errors are as for Solve.
func LightsOut(ctx context.Context, board *instance.Board, options Options) (BoardResult, error) {
	if err := board.Validate(); err != nil {
		return BoardResult{}, &InputError{err}
	}
	if board.States > 2 && (options.Method == Treewidth || options.Method == Search) {
		return BoardResult{}, badInput("the method %s takes only boards with 2 states: use auto or linear",
			options.Method)
	}
	if board.States > 2 && options.Proof != nil {
		return BoardResult{}, badInput("a proof takes only boards with 2 states, since its variables are 0 or 1")
	}
	if err := CheckBoardMemory(len(board.Cells), options); err != nil {
		return BoardResult{}, err
	}
	if options.TimeLimit > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, options.TimeLimit)
		defer cancel()
	}
	var in *instance.Instance
	var refusal error
	if !parallel.Await(ctx, boardGrace, func() { in, refusal = board.Instance() }) {
		return BoardResult{Status: Unknown, Stats: portfolio.NewStats()}, nil
	}
	if err := refusal; err != nil {
		return BoardResult{}, &InputError{err}
	}
	answer := pressOnce
	if board.States > 2 {
		answer = pressRepeatedly
	}
	result, err := answer(ctx, in, options)
	switch {
	case err != nil:
		return BoardResult{}, err
	case result.Status == Infeasible && !board.Refutes(result.Proof):
		return BoardResult{}, errors.New("internal error: the proof that the board has no solution does not hold")
	case result.Presses != nil && !board.Clears(result.Presses):
		return BoardResult{}, errors.New("internal error: the presses found do not clear the board")
	case result.Status == Optimal && result.Size != result.Bound:
		return BoardResult{}, errors.New("internal error: the presses found are not as few as the search claimed")
	}
	return result, nil
}

// CheckBoardMemory returns a *LimitError if a board with this many cells cannot fit.
func CheckBoardMemory(cells int, options Options) error {
	need, limit := int64(cells)*(bytesPerVertex+2*bytesPerEdge), memoryLimit(max(0, options.MemoryLimit))
	if need > limit {
		return newLimitError(-1, enoughForInput(cells, 2*cells), limit)
	}
	return nil
}

// pressOnce solves a board with two states, which is a residue instance.
func pressOnce(ctx context.Context, in *instance.Instance, options Options) (BoardResult, error) {
	options.Certify = true
	if _, limited := ctx.Deadline(); !limited && options.TimeLimit == 0 && !options.Heuristic && options.Method != Treewidth && options.Method != Search {
		options.Method = Linear // which refuses what would take days, and has the engines that suit a board
	}
	solved, err := Solve(ctx, in, Query{Objective: instance.Min}, options)
	_, tooWide := errors.AsType[*LimitError](err)
	if tooWide && options.Method != Treewidth && options.Proof == nil || solved.Status == Infeasible && solved.Certificate == nil {
		options.Proof = nil // which has been written
		// Comparing solutions needs no tables, and an unsolvable board must have its proof.
		return pressRepeatedly(ctx, in, options)
	}
	result := BoardResult{Status: solved.Status, Size: solved.Weight, Bound: solved.Bound, Stats: solved.Stats}
	switch solved.Status {
	case Optimal, Feasible:
		result.Presses = make([]uint8, in.Graph.Order())
		for _, v := range solved.Selected {
			result.Presses[v] = 1
		}
	case Infeasible:
		result.Proof = make([]uint8, in.Graph.Order())
		for i, v := range solved.Certificate.Vertices {
			result.Proof[v] = solved.Certificate.Multipliers[i]
		}
	}
	return result, err
}

// pressRepeatedly finds the lightest solution of the instance's equations over all residues.
func pressRepeatedly(ctx context.Context, in *instance.Instance, options Options) (BoardResult, error) {
	result := BoardResult{Status: Unknown}
	var sofar atomic.Pointer[BoardResult]
	sofar.Store(new(result))
	stats, err := run(ctx, in, options, func(j *job) {
		j.Stats.Method = string(Linear)
		resources := linear.Resources{Memory: j.Memory, Threads: j.Threads}
		system := equations(in, resources)
		module, solvable := system.Solutions(resources)
		if !solvable {
			result.Proof = system.Refute(resources)
			result.Status = Infeasible
			return
		}
		j.Stats.Nullity = len(module.Orders)
		j.Logf("linear: nullity %d mod %d", j.Stats.Nullity, system.Modulus)
		search := linear.LightestOptions{Resources: resources, MaxSearch: maxBoardWork, Progress: j.Advance}
		if _, limited := j.Memory.Context().Deadline(); limited {
			search.MaxSearch = math.Inf(1)
		}
		sofar.Store(&BoardResult{Status: Feasible, Presses: module.Origin, Size: total(module.Origin)})
		found, err := linear.FindLightest(module, search)
		result = BoardResult{Status: Feasible, Presses: found.Member, Size: found.Sum, Bound: found.Bound}
		j.Stats.Parts, j.Stats.Decided, j.Stats.LargestPart = found.Parts, found.Decided, found.LargestPart
		if found.Parts > 0 {
			j.Stats.Engines["enumeration"] = found.Parts
		}
		j.Stats.FoundBy = []string{"enumeration"}
		if err != nil {
			budget.Abort(err)
		}
		result.Status, j.Stats.ProvedBy = Optimal, []string{"enumeration"}
	})
	if wasLeftBehind(err) {
		last := *sofar.Load()
		last.Stats = stats
		return last, nil
	}
	if tooMany, ok := errors.AsType[*linear.TooManyError](err); ok {
		return result, searchLimitError{tooMany}
	}
	result.Stats = stats
	if stopped(err) {
		err = nil
	}
	return result, err
}

func total(presses []uint8) (sum int64) {
	for _, times := range presses {
		sum += int64(times)
	}
	return sum
}

// searchLimitError is a *LimitError that is about time, and so has no Need or Limit.
type searchLimitError struct{ cause *linear.TooManyError }

func (e searchLimitError) Error() string {
	return "the board can be cleared, but proving the fewest presses would take days: " + e.cause.Error() +
		"; set a time limit to get the best solution found by then"
}

func (searchLimitError) Unwrap() error { return &LimitError{Width: -1} }
