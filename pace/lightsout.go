package main

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"resdom/gosrc/format"
	"resdom/gosrc/instance"
	"resdom/gosrc/lightsout"
	"resdom/gosrc/solve"
)

// boardFlags are the flags of "resdom lights-out".
type boardFlags struct {
	grid   [2]int // height and width; zero unless given
	wrap   bool
	states int
}

func (a *app) lightsOutCommand() *cobra.Command {
	command := &cobra.Command{
		Use:   "lights-out [BOARD]",
		Short: "Clear a Lights Out board in the fewest presses",
		Long: `Print "c presses N", then how often to press each button, as rows of digits.

A board is rows of cells: #, x or 1 is lit, and ., - or 0 is dark. A press toggles
a cell and its four neighbours. With K states a cell is a digit, a press adds 1
mod K, and the goal is all 0. A hole, with no lamp and no button, is _.

If nothing clears the board, print the cells that prove it and exit 20.

` + proofHelp + `
It takes boards with 2 states.`,
		Example: `  resdom lights-out board.txt
  resdom lights-out --grid 5x5
  resdom lights-out --grid 6x9 --wrap --states 3`,
	}
	f, set := &boardFlags{states: 2}, command.Flags()
	parsedFlag(set, &f.grid, "grid", "solve the all-lit board of `HxW` cells, in place of BOARD", parseGrid)
	parsedFlag(set, &f.states, "states", "give each cell `K` states, from 2 to 10 (default 2)", parseStates)
	set.BoolVar(&f.wrap, "wrap", false, "join opposite edges, making a torus")
	a.addHeuristicFlag(set)
	a.addProofFlag(set)
	return a.bind(command, 0, 1, func(ctx context.Context, args []string) error {
		board, err := a.readBoard(ctx, f, args)
		if err != nil {
			return err
		}
		board.Wrap = f.wrap
		return a.lightsOut(ctx, board)
	})
}

func parseGrid(text string) ([2]int, error) {
	rows, columns, _ := strings.Cut(strings.NewReplacer("X", "x", "×", "x", " ", "").Replace(text), "x")
	height, heightErr := strconv.Atoi(rows)
	width, widthErr := strconv.Atoi(columns)
	if err := errors.Join(heightErr, widthErr); errors.Is(err, strconv.ErrSyntax) {
		return [2]int{}, errors.New("use the height and the width, such as 5x7")
	} else if err != nil {
		return [2]int{}, errors.New("the size is absurdly large")
	}
	return [2]int{height, width}, instance.CheckBoardSize(height, width)
}

func parseStates(text string) (int, error) {
	states, err := strconv.Atoi(text)
	if err != nil || states < 2 || states > format.MaxBoardStates {
		return 0, fmt.Errorf("use an integer from 2 to %d", format.MaxBoardStates)
	}
	return states, nil
}

func (a *app) readBoard(ctx context.Context, f *boardFlags, args []string) (*instance.Board, error) {
	height, width := f.grid[0], f.grid[1]
	path := standardInput
	switch {
	case height > 0 && len(args) > 0:
		return nil, errors.New("give either a board or --grid, not both")
	case height > 0:
		if err := lightsout.CheckMemory(height*width, a.options); err != nil {
			return nil, err
		}
		allLit := bytes.Repeat([]byte{1}, height*width)
		return &instance.Board{Height: height, Width: width, States: f.states, Cells: allLit}, nil
	case len(args) > 0:
		path = args[0]
	case a.interactive():
		return nil, errors.New("no input: name a board, pipe one in, or give its size, " +
			"as in 'resdom lights-out --grid 5x5'")
	}
	return read(ctx, a, path, func(source format.Source) (*instance.Board, error) {
		return format.ReadBoard(source, f.states)
	})
}

func (a *app) lightsOut(ctx context.Context, board *instance.Board) error {
	a.log("the board has %d by %d cells with %d states", board.Height, board.Width, board.States)
	options := a.engineOptions()
	options.Proof = a.boardProof(board)
	result, err := lightsout.Solve(ctx, board, options)
	if err != nil {
		return a.engineFailure(ctx, err, "a solution was found")
	}
	a.logStats(result.Stats)
	a.noteProof(result.Status)
	switch {
	case result.Status == solve.Unknown:
		return a.stopped(ctx, "before a solution was found")
	case result.Status == solve.Feasible && !a.options.Heuristic:
		const point = "before a proof; the best solution found has %d presses; no solution has fewer than %d"
		answer := func() any { return newBoardJSON(board, result) }
		return a.unproven(ctx, fmt.Sprintf(point, result.Size, result.Bound), answer)
	case a.json:
		err = a.printJSON(newBoardJSON(board, result))
	default:
		err = a.printPresses(board, result)
	}
	if err == nil && result.Status == solve.Infeasible {
		return errInfeasible
	}
	return err
}

func (a *app) printPresses(board *instance.Board, result lightsout.Result) error {
	a.printf("c status %s\n", result.Status)
	switch result.Status {
	case solve.Infeasible:
		if board.States == 2 {
			a.printf("c an odd number of the cells marked 1 are lit, and every press toggles an even number of them\n")
		} else {
			a.printf("c the sum of the cells times these digits is not 0 mod %d, and no press changes it\n",
				board.States)
		}
		return format.WriteRows(a.stdout, "c proof ", withHoles(result.Proof, board), board.Width)
	case solve.Feasible:
		a.printf("c bound %d\n", result.Bound)
	}
	a.printf("c presses %d\n", result.Size)
	return format.WriteRows(a.stdout, "", withHoles(result.Presses, board), board.Width)
}

// withHoles returns a copy of a digit for each cell, in which the board's holes are marked.
func withHoles(digits []uint8, board *instance.Board) []uint8 {
	marked := slices.Clone(digits)
	for v, cell := range board.Cells {
		if cell == instance.Hole {
			marked[v] = instance.Hole
		}
	}
	return marked
}

// boardJSON has null for what does not apply.
type boardJSON struct {
	Status  solve.Status `json:"status"`
	Size    *int64       `json:"size"`
	Bound   *int64       `json:"bound"`
	Presses [][]int16    `json:"presses"`
	Proof   [][]int16    `json:"proof"`
	Stats   statsJSON    `json:"stats"`
}

func newBoardJSON(board *instance.Board, result lightsout.Result) boardJSON {
	rows := func(cells []uint8) [][]int16 { return slices.Collect(slices.Chunk(widen(cells), board.Width)) }
	answer := boardJSON{
		Status:  result.Status,
		Presses: rows(result.Presses),
		Proof:   rows(result.Proof),
		Stats:   newStatsJSON(result.Stats),
	}
	if result.Status != solve.Infeasible {
		answer.Size, answer.Bound = &result.Size, &result.Bound
	}
	return answer
}
