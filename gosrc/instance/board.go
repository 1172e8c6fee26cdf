package instance

import (
	"errors"
	"fmt"
	"slices"

	"resdom/gosrc/graph"
)

// MaxStates is the most states that a board's cells can have.
const MaxStates = 255

// Hole stands in Board.Cells for a place with no lamp and no button. It is no state.
const Hole = MaxStates

// Board is a Lights Out puzzle. A press adds 1 mod States to its cell and to
// each distinct neighbour, and the goal is to make every cell 0. Cells, presses
// and proofs are listed row by row, and the last two are 0 at a hole.
type Board struct {
	Height, Width int
	States        int
	Wrap          bool // opposite edges meet
	Cells         []uint8
}

// CheckBoardSize returns an error if no board can have this shape.
func CheckBoardSize(height, width int) error {
	switch {
	case height < 1 || width < 1:
		return errors.New("a board needs at least one row and one column")
	case height > graph.MaxVertices/width:
		return fmt.Errorf("a board of %d by %d is past the limit of %d cells", height, width, graph.MaxVertices)
	}
	return nil
}

// Validate returns an error if the board is malformed or past a limit.
func (b *Board) Validate() error {
	if err := CheckBoardSize(b.Height, b.Width); err != nil {
		return err
	}
	if err := checkStates(b.States); err != nil {
		return err
	}
	if len(b.Cells) != b.Height*b.Width {
		return fmt.Errorf("a board of %d by %d cannot have %d cells", b.Height, b.Width, len(b.Cells))
	}
	for _, cell := range b.Cells {
		if cell != Hole && int(cell) >= b.States {
			return fmt.Errorf("a cell is %d, but the states are 0 to %d", cell, b.States-1)
		}
	}
	return nil
}

// Puzzle returns the same puzzle on a graph, with a vertex for each place. A hole's is dark and has no neighbours, so
// no solution presses it. The board must be valid.
func (b *Board) Puzzle() (*Puzzle, error) {
	n := len(b.Cells)
	ends, lamps := make([]int32, 0, 4*n), make([]uint8, n)
	join := func(v, w int) {
		if b.Cells[w] != Hole {
			ends = append(ends, int32(v), int32(w))
		}
	}
	for v, cell := range b.Cells {
		if cell == Hole {
			continue
		}
		lamps[v] = cell
		if (v+1)%b.Width != 0 {
			join(v, v+1)
		} else if b.Wrap {
			join(v, v+1-b.Width)
		}
		if b.Wrap || v+b.Width < n {
			join(v, (v+b.Width)%n)
		}
	}
	g, err := graph.New(n, ends)
	if err != nil {
		return nil, err
	}
	return &Puzzle{Graph: g, States: b.States, Lamps: lamps}, nil
}

// Clears reports whether pressing each button this often, and fewer than States
// times, makes every cell 0. Like Refutes, it plays by the rules and does not use Puzzle.
func (b *Board) Clears(presses []uint8) bool {
	if len(presses) != len(b.Cells) {
		return false
	}
	for v, cell := range b.Cells {
		if cell == Hole {
			if presses[v] != 0 {
				return false
			}
		} else if int(presses[v]) >= b.States || (int(cell)+b.around(presses, v))%b.States != 0 {
			return false
		}
	}
	return true
}

// Refutes reports whether the sum of the cells, each times its multiplier, is
// not 0 mod States and is changed by no press. Then nothing clears the board.
func (b *Board) Refutes(multipliers []uint8) bool {
	if len(multipliers) != len(b.Cells) {
		return false
	}
	sum := 0
	for v, cell := range b.Cells {
		if cell == Hole {
			continue
		}
		if b.around(multipliers, v)%b.States != 0 {
			return false
		}
		sum += int(cell) * int(multipliers[v])
	}
	return sum%b.States != 0
}

// around adds up the values of cell v and of its distinct neighbours, but for holes.
func (b *Board) around(values []uint8, v int) int {
	row, column := v/b.Width, v%b.Width
	sum, seen := 0, make([]int, 0, 5)
	for _, step := range [...][2]int{{0, 0}, {-1, 0}, {1, 0}, {0, -1}, {0, 1}} {
		r, c := row+step[0], column+step[1]
		if r < 0 || r >= b.Height || c < 0 || c >= b.Width {
			if !b.Wrap {
				continue
			}
			r, c = (r+b.Height)%b.Height, (c+b.Width)%b.Width
		}
		if u := r*b.Width + c; b.Cells[u] != Hole && !slices.Contains(seen, u) {
			seen = append(seen, u)
			sum += int(values[u])
		}
	}
	return sum
}
