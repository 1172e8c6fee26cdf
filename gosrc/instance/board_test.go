package instance

import (
	"testing"

	"resdom/gosrc/graph"
)

func TestBoardVerifiers(t *testing.T) {
	t.Parallel()
	strip := &Board{Height: 1, Width: 3, States: 4, Cells: []uint8{1, 1, 0}}
	pair := &Board{Height: 1, Width: 2, States: 4, Wrap: true, Cells: []uint8{2, 0}}
	split := &Board{Height: 1, Width: 3, States: 3, Cells: []uint8{1, Hole, 2}}
	arc, _ := graph.NewDirected(2, []int32{0, 1})
	oneWay := &Puzzle{Graph: arc, States: 3, Lamps: []uint8{1, 0}}
	for name, c := range map[string]struct{ got, want bool }{
		"a solution":                      {strip.Clears([]uint8{3, 0, 0}), true},
		"too few presses":                 {strip.Clears([]uint8{1, 0, 0}), false},
		"a button past the states":        {strip.Clears([]uint8{7, 0, 0}), false},
		"presses of another shape":        {strip.Clears([]uint8{3, 0}), false},
		"a proof":                         {pair.Refutes([]uint8{1, 3}), true},
		"a sum that a press changes":      {pair.Refutes([]uint8{1, 0}), false},
		"a sum that is 0 on the board":    {pair.Refutes([]uint8{2, 2}), false},
		"presses beside a hole":           {split.Clears([]uint8{2, 0, 1}), true},
		"a press in a hole":               {split.Clears([]uint8{2, 1, 1}), false},
		"a proof in a hole":               {split.Refutes([]uint8{0, 1, 0}), false},
		"presses along an arc":            {oneWay.Clears([]uint8{2, 1}), true},
		"presses against an arc":          {oneWay.Clears([]uint8{2, 0}), false},
		"a sum that an arc's end changes": {oneWay.Refutes([]uint8{1, 2}), false},
		"no proof":                        {pair.Refutes(nil), false},
	} {
		if c.got != c.want {
			t.Errorf("%s: got %v", name, c.got)
		}
	}
}

func TestInvalidBoards(t *testing.T) {
	t.Parallel()
	for _, board := range []Board{
		{States: 2},
		{Height: 1 << 32, Width: 1 << 32, States: 2},
		{Height: 1, Width: 1, States: 1, Cells: []uint8{0}},
		{Height: 1, Width: 1, States: 256, Cells: []uint8{0}},
		{Height: 1, Width: 2, States: 2, Cells: []uint8{0}},
		{Height: 1, Width: 1, States: 3, Cells: []uint8{3}},
	} {
		if board.Validate() == nil {
			t.Errorf("%+v was accepted", board)
		}
	}
}
