// Package lightsout clears Lights Out boards and puzzles on graphs, by stating them for package solve.
package lightsout

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"time"

	"resdom/gosrc/instance"
	"resdom/gosrc/internal/parallel"
	"resdom/gosrc/solve"
)

// graphGrace is how long a stopped run waits for a board's graph.
const graphGrace = 50 * time.Millisecond

// Result is the answer to a puzzle. For a board, its slices go row by row.
type Result struct {
	Status  solve.Status
	Presses []uint8 // of each button, verified; nil unless Optimal or Feasible
	Size    int64   // their sum
	Bound   int64   // no solution has fewer presses; meaningful unless Infeasible
	Proof   []uint8 // multipliers that pass Refutes; nil unless Infeasible
	Stats   solve.Stats
}

// rules are those of a board or of a puzzle on a graph.
type rules interface {
	Clears(presses []uint8) bool
	Refutes(multipliers []uint8) bool
}

// Solve clears a board in the fewest presses, or proves that nothing clears it. Limits and errors are as for
// solve.Solve.
func Solve(ctx context.Context, board *instance.Board, options solve.Options) (Result, error) {
	if err := cmp.Or(board.Validate(), checkOptions(board.States, options)); err != nil {
		return Result{}, &solve.InputError{Err: err}
	}
	if err := CheckMemory(len(board.Cells), options); err != nil {
		return Result{}, err
	}
	return play(ctx, board, board.Puzzle, options)
}

// SolveGraph is Solve for a puzzle on any graph.
func SolveGraph(ctx context.Context, puzzle *instance.Puzzle, options solve.Options) (Result, error) {
	if err := cmp.Or(puzzle.Validate(), checkOptions(puzzle.States, options)); err != nil {
		return Result{}, &solve.InputError{Err: err}
	}
	return play(ctx, puzzle, func() (*instance.Puzzle, error) { return puzzle, nil }, options)
}

// play solves the puzzle that build returns, and holds the answer against the rules.
func play(ctx context.Context, game rules, build func() (*instance.Puzzle, error),
	options solve.Options) (Result, error) {
	if options.TimeLimit > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, options.TimeLimit)
		defer cancel()
	}
	var puzzle *instance.Puzzle
	var refusal error
	if !parallel.Await(ctx, graphGrace, func() { puzzle, refusal = build() }) {
		return Result{Status: solve.Unknown, Stats: solve.NewStats()}, nil
	}
	if refusal != nil {
		return Result{}, &solve.InputError{Err: refusal}
	}
	in := puzzle.Instance()
	press := pressOnce
	if puzzle.States > 2 {
		press = pressRepeatedly
	}
	result, err := press(ctx, in, options)
	if err == nil && result.Status == solve.Infeasible && result.Proof == nil {
		result, err = refute(ctx, in, options, result.Stats)
	}
	if err == nil {
		err = verify(game, result)
	}
	if err != nil {
		return Result{}, err
	}
	return result, nil
}

func checkOptions(states int, options solve.Options) error {
	if states == 2 {
		return nil
	}
	if options.Method == solve.Treewidth || options.Method == solve.Search {
		return fmt.Errorf("the method %s takes only boards with 2 states: use auto or linear", options.Method)
	}
	if options.Proof != nil {
		return errors.New("a proof takes only boards with 2 states, since its variables are 0 or 1")
	}
	return nil
}

// CheckMemory returns a *solve.LimitError if a board with this many cells cannot fit.
func CheckMemory(cells int, options solve.Options) error {
	return solve.CheckMemory(cells, 2*cells, options)
}

// pressOnce solves a puzzle with two states, which is a residue instance.
func pressOnce(ctx context.Context, in *instance.Instance, options solve.Options) (Result, error) {
	options.Certify = true
	_, limited := ctx.Deadline()
	automatic := options.Method == "" || options.Method == solve.Auto
	if automatic && !limited && !options.Heuristic {
		options.Method = solve.Linear // which refuses what would take days
	}
	solved, err := solve.Solve(ctx, in, options)
	result := Result{Status: solved.Status, Size: solved.Weight, Bound: solved.Bound, Stats: solved.Stats}
	if solved.Status.Solved() {
		result.Presses = make([]uint8, in.Graph.Order())
		for _, v := range solved.Selected {
			result.Presses[v] = 1
		}
	}
	if solved.Certificate != nil {
		result.Proof = multipliers(solved.Certificate, in.Graph.Order())
	}
	return result, err
}

// pressRepeatedly solves a puzzle with more states, whose solutions are multisets.
func pressRepeatedly(ctx context.Context, in *instance.Instance, options solve.Options) (Result, error) {
	found, err := solve.Lightest(ctx, in, options)
	return Result{
		Status: found.Status, Presses: found.Times, Size: found.Size, Bound: found.Bound, Stats: found.Stats,
	}, err
}

// refute returns the result for a puzzle that nothing clears, which must have its proof.
func refute(ctx context.Context, in *instance.Instance, options solve.Options, stats solve.Stats) (Result, error) {
	options.Proof = nil // which has been written
	certificate, err := solve.Refute(ctx, in, options)
	if certificate != nil {
		return Result{Status: solve.Infeasible, Proof: multipliers(certificate, in.Graph.Order()), Stats: stats}, nil
	}
	if ctx.Err() != nil {
		return Result{Status: solve.Unknown, Stats: stats}, nil
	}
	return Result{Status: solve.Infeasible}, err
}

func multipliers(certificate *instance.Certificate, cells int) []uint8 {
	each := make([]uint8, cells)
	for i, v := range certificate.Vertices {
		each[v] = certificate.Multipliers[i]
	}
	return each
}

// verify holds a result against the rules of the game.
func verify(game rules, result Result) error {
	switch {
	case result.Status == solve.Infeasible && !game.Refutes(result.Proof):
		return errors.New("internal error: the proof that the puzzle has no solution does not hold")
	case result.Presses != nil && !game.Clears(result.Presses):
		return errors.New("internal error: the presses found do not clear the puzzle")
	case result.Status == solve.Optimal && result.Size != result.Bound:
		return errors.New("internal error: the presses found are not as few as the search claimed")
	}
	return nil
}
