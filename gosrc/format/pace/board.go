package pace

import (
	"fmt"
	"io"
	"slices"
	"unicode/utf8"

	"resdom/gosrc/format/graphfile"
	"resdom/gosrc/format/internal/scan"
	"resdom/gosrc/instance"
)

// MaxBoardStates is the most states that a board can have as text, where a cell is one digit.
const MaxBoardStates = 10

// holeMark is a board's place with no lamp and no button.
const holeMark = '_'

// ReadBoard reads rows of cells with this many states. The board does not wrap.
func ReadBoard(source graphfile.Source, states int) (*instance.Board, error) {
	if states < 2 || states > MaxBoardStates {
		return nil, fmt.Errorf("a board written as text has 2 to %d states, not %d", MaxBoardStates, states)
	}
	s := scan.New(source)
	board := &instance.Board{States: states}
	firstLine := 0
	for s.NextLine() {
		if s.AtComment() {
			continue
		}
		width := 0
		for s.More() {
			width++
			board.Cells = scan.Append(s, board.Cells, readCell(s, width, states), 1)
		}
		board.Height++
		if board.Height == 1 {
			board.Width, firstLine = width, s.Line
		}
		if width < board.Width {
			s.Fail("the row ends after column %d, but the row on line %d goes on to column %d",
				width, firstLine, board.Width)
		} else if width > board.Width {
			s.Fail("the row goes on to column %d, but the row on line %d ends after column %d",
				width, firstLine, board.Width)
		} else if err := instance.CheckBoardSize(board.Height, width); err != nil {
			s.Refuse(s.Line, err)
		}
	}
	if board.Height == 0 {
		s.Fail("there is no board: expected rows of cells, such as #.# or 101")
	}
	if s.Err != nil {
		return nil, s.Err
	}
	return board, nil
}

// readCell takes the line's next character, which is the state of the cell in this column.
func readCell(s *scan.Scanner, column, states int) uint8 {
	symbol, size := utf8.DecodeRune(s.Rest)
	text := s.Rest[:size]
	s.Rest = s.Rest[size:]
	switch {
	case symbol == '#' || symbol == 'x' || symbol == 'X':
		return 1
	case symbol == '.' || symbol == '-':
		return 0
	case symbol == holeMark:
		return instance.Hole
	case symbol < '0' || symbol > '9':
		expected := "#, x or 1 for lit, and ., - or 0 for dark"
		if states > 2 {
			expected = fmt.Sprintf("a digit from 0 to %d", states-1)
		}
		s.Fail("column %d holds %q, which is not a cell: use %s", column, text, expected)
	case int(symbol-'0') >= states:
		s.Fail("column %d holds %s, but with %d states a cell is at most %d", column, text, states, states-1)
	}
	return uint8(symbol - '0')
}

// WriteRows writes digits and holes as lines of this width, each after prefix.
func WriteRows(w io.Writer, prefix string, digits []uint8, width int) error {
	p := newPrinter(w)
	for row := range slices.Chunk(digits, width) {
		p.WriteString(prefix)
		for _, digit := range row {
			if digit == instance.Hole {
				p.WriteByte(holeMark)
			} else {
				p.WriteByte('0' + digit)
			}
		}
		p.WriteByte('\n')
	}
	return p.Flush()
}
