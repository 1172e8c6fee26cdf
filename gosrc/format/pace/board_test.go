package pace_test

import (
	"errors"
	"reflect"
	"strings"
	"testing"

	"resdom/gosrc/format/graphfile"
	"resdom/gosrc/format/internal/formattest"
	"resdom/gosrc/format/pace"
	"resdom/gosrc/instance"
)

func TestReadBoard(t *testing.T) {
	t.Parallel()
	want := &instance.Board{Height: 2, Width: 3, States: 2, Cells: []uint8{1, 0, 1, 0, 1, 0}}
	for _, text := range []string{"#.#\n.#.\n", "\ufeffc two rows\r\n x - X \r\n\r\n0\t1\u00a00", "101\r-#.\r"} {
		if got, err := pace.ReadBoard(formattest.Source(text), 2); err != nil || !reflect.DeepEqual(got, want) {
			t.Errorf("%q: got %v, %v", text, got, err)
		}
	}
}

func TestMalformedBoards(t *testing.T) {
	t.Parallel()
	formattest.CheckErrors(t, [][2]string{
		{"", "f: there is no board"},
		{"c only\n", "f:1: there is no board"},
		{"012\n01\n", "f:2: the row ends after column 2, but the row on line 1 goes on to column 3"},
		{"\n01\n012\n", "f:3: the row goes on to column 3, but the row on line 2 ends after column 2"},
		{"01\n0 3\n", "f:2: column 2 holds 3, but with 3 states a cell is at most 2"},
		{"0■0\n", `f:1: column 2 holds "■", which is not a cell`},
	}, true, func(from graphfile.Source) error {
		_, err := pace.ReadBoard(from, 3)
		return err
	})
}

func TestBoardPastTheMemoryLimit(t *testing.T) {
	t.Parallel()
	from := formattest.Source(strings.Repeat("##########\n", 1000))
	from.MemoryLimit = 5000
	_, err := pace.ReadBoard(from, 2)
	if !formattest.OutOfMemory(err) {
		t.Errorf("got %v", err)
	}
}

func FuzzReadBoard(f *testing.F) {
	f.Add("c a board\n#.x\n0 _ 2\n", uint8(3))
	f.Fuzz(func(t *testing.T, text string, states uint8) {
		board, err := pace.ReadBoard(formattest.Source(text), int(states))
		if err != nil {
			return
		}
		var copied strings.Builder
		if err := errors.Join(board.Validate(), pace.WriteRows(&copied, "", board.Cells, board.Width)); err != nil {
			t.Fatal(err)
		}
		again, err := pace.ReadBoard(formattest.Source(copied.String()), int(states))
		if err != nil || !reflect.DeepEqual(again, board) {
			t.Fatalf("%v became %v, %v", board, again, err)
		}
	})
}
