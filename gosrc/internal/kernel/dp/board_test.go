package dp

import (
	"math"
	"testing"

	"resdom/gosrc/graph"
	"resdom/gosrc/internal/oracle"
	"resdom/gosrc/internal/value"
)

// leaper returns the board, numbered row by row, of a piece that moves so many rows down and columns to either side.
func leaper(height, width int, moves ...[2]int) *graph.Graph {
	var ends []int32
	for v := range height * width {
		for _, move := range moves {
			for _, column := range []int{v%width - move[1], v%width + move[1]} {
				if u := (v/width+move[0])*width + column; column >= 0 && column < width && u > v && u < height*width {
					ends = append(ends, int32(v), int32(u))
				}
			}
		}
	}
	return oracle.Must(graph.New(height*width, ends))
}

var knight, king = [][2]int{{1, 2}, {2, 1}}, [][2]int{{0, 1}, {1, 0}, {1, 1}}

func TestPlansByColumnsAgreeWithBruteForce(t *testing.T) {
	t.Parallel()
	for seed := range rounds(1000) {
		s := oracle.NewSource(seed)
		n := s.IntN(11)
		in := s.Vary(s.Sets(s.Graph(n, s.IntN(6) == 0)))
		board := Board{model: translate(in, s.IntN(2) == 0)}
		for range board.model.sites { // any columns give the same answer
			board.columns = append(board.columns, int32(s.IntN(4)))
		}
		o := []Options{smallCosts(n, false), smallCosts(n, true), sizesOnly(n), bare(n)}[s.IntN(4)]
		o.Kind.Count = value.Counting(s.IntN(3))
		transfer := board.Transfer(math.Inf(1), o.Memory, func(float64) {})
		if transfer == nil {
			if n > 0 {
				t.Fatalf("seed %d: no transfer\n%s", seed, oracle.Describe(in))
			}
			continue
		}
		tables := transfer.Run(o)
		if got, want := cells(tables.Total(), 0), bruteTotal(in, o); got != want {
			t.Fatalf("seed %d: got %q, want %q\n%s", seed, got, want, oracle.Describe(in))
		}
		traceBest(t, in, tables)
	}
}

func TestABoardsRowsAreFound(t *testing.T) {
	t.Parallel()
	for _, moves := range [][][2]int{knight, king} {
		for width := 8; width < 14; width++ {
			in := withSets(leaper(30, width, moves...), "all", "1..")
			board := translate(in, false).AsBoard()
			if board == nil || board.columns[width-1] != int32(width-1) || board.columns[width] != 0 {
				t.Errorf("moves %v at width %d: got %v", moves, width, board)
			}
		}
	}
	in := withSets(leaper(8, 8, [2]int{0, 5}, [2]int{1, 1}, [2]int{2, 6}, [2]int{3, 4}), "all", "1..")
	if board := translate(in, false).AsBoard(); board != nil {
		t.Errorf("moves across the whole board: got the columns %v", board.columns)
	}
}

// Under total domination by kings, many selections dominate the same cells of the next row.
func TestAPlanByColumnsMergesSelectionsWithOneEffect(t *testing.T) {
	t.Parallel()
	const side = 9
	in := withSets(leaper(side, side, king...), "1..", "1..")
	o := bare(side * side)
	o.Kind.Count = value.Exact
	run := func(p *Plan) *Tables { return p.Transfer(math.Inf(1), o.Memory, func(float64) {}).Run(o) }
	byColumns := run(translate(in, true).AsBoard().plan(o.Memory))
	usual := run(translate(in, false).Plan(nil, o.Memory))
	if got, want := cells(byColumns.Total(), 0), cells(usual.Total(), 0); got != want {
		t.Errorf("got %q, want %q", got, want)
	}
	if 2*byColumns.States() > usual.States() {
		t.Errorf("%d states by columns, and %d as usual", byColumns.States(), usual.States())
	}
}
