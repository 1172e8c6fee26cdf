package lightsout

import (
	"bytes"
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"resdom/gosrc/instance"
	"resdom/gosrc/solve"
)

// touched lists the cells that pressing v changes.
func touched(b *instance.Board, v int) (cells []int) {
	distance := func(x, y, side int) int {
		d := max(x-y, y-x)
		if b.Wrap {
			return min(d, side-d)
		}
		return d
	}
	for u := range b.Cells {
		if distance(u/b.Width, v/b.Width, b.Height)+distance(u%b.Width, v%b.Width, b.Width) <= 1 {
			cells = append(cells, u)
		}
	}
	return cells
}

// fewestPresses tries each count of each button in turn, and backs up when a
// cell that no later button changes is not 0. It returns MaxInt32 if nothing clears the board.
func fewestPresses(b *instance.Board) int64 {
	cells, last, reach := slices.Clone(b.Cells), make([]int, len(b.Cells)), make([][]int, len(b.Cells))
	for v := range cells {
		reach[v] = touched(b, v)
		last[v] = slices.Max(reach[v])
	}
	var from func(v int) int64
	from = func(v int) int64 {
		if v == len(cells) {
			return 0
		}
		best := int64(math.MaxInt32)
		for count := range int64(b.States) {
			if !slices.ContainsFunc(reach[v], func(u int) bool { return last[u] == v && cells[u] != 0 }) {
				best = min(best, count+from(v+1))
			}
			press(b, cells, reach[v])
		}
		return best
	}
	return from(0)
}

func press(b *instance.Board, cells []uint8, reach []int) {
	for _, u := range reach {
		cells[u] = uint8((int(cells[u]) + 1) % b.States)
	}
}

// scrambled returns a board that can be cleared.
func scrambled(random *rand.Rand, height, width, states int, wrap bool) *instance.Board {
	b := &instance.Board{Height: height, Width: width, States: states, Wrap: wrap, Cells: make([]uint8, height*width)}
	for v := range b.Cells {
		reach := touched(b, v)
		for range random.IntN(states) {
			press(b, b.Cells, reach)
		}
	}
	return b
}

func TestLightsOutAgainstBruteForce(t *testing.T) {
	t.Parallel()
	random := rand.New(rand.NewPCG(1, 2))
	seen := map[solve.Status]int{}
	for _, states := range []int{2, 3, 4, 6, 8, 9, 12, 35} {
		for range 150 {
			height, width, wrap := 1+random.IntN(9), 1+random.IntN(9), random.IntN(2) == 0
			free := min(width, height*width)
			if wrap {
				free = min(2*width, height*width)
			}
			if math.Pow(float64(states), float64(free)) > 1500 {
				continue
			}
			b := scrambled(random, height, width, states, wrap)
			if random.IntN(3) == 0 {
				b.Cells[random.IntN(len(b.Cells))] = uint8(random.IntN(states))
			}
			got, err := Solve(t.Context(), b, solve.Options{})
			want, size := solve.Optimal, fewestPresses(b)
			if size == math.MaxInt32 {
				want, size = solve.Infeasible, 0
			}
			if err != nil || got.Status != want || got.Size != size {
				t.Fatalf("%+v: got %+v, %v; want %s, %d", b, got, err, want, size)
			}
			seen[want]++
		}
	}
	if seen[solve.Optimal] < 100 || seen[solve.Infeasible] < 20 {
		t.Errorf("too few cases: %v", seen)
	}
}

// These have enough solutions to be searched in several blocks.
func TestLightsOutOnManyThreads(t *testing.T) {
	t.Parallel()
	random := rand.New(rand.NewPCG(3, 4))
	for _, b := range []*instance.Board{scrambled(random, 4, 4, 22, false), scrambled(random, 5, 5, 6, true)} {
		alone, err := Solve(t.Context(), b, solve.Options{Threads: 1})
		shared, sharedErr := Solve(t.Context(), b, solve.Options{Threads: 4})
		agree := alone.Status == solve.Optimal && bytes.Equal(alone.Presses, shared.Presses)
		if err != nil || sharedErr != nil || !agree {
			t.Errorf("%+v: got %+v, %v and %+v, %v", b, alone, err, shared, sharedErr)
		}
	}
}

func TestLightsOutWithTooManySolutions(t *testing.T) {
	t.Parallel()
	b := scrambled(rand.New(rand.NewPCG(5, 6)), 30, 30, 6, true)
	_, err := Solve(t.Context(), b, solve.Options{Params: map[string]string{"presses.patience": "1e7"}})
	if _, ok := errors.AsType[*solve.LimitError](err); !ok {
		t.Errorf("without a time limit: got %v", err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	got, err := Solve(ctx, b, solve.Options{
		TimeLimit: time.Hour,
		Log:       func(string) { cancel() }, // once the equations are solved
		Params:    map[string]string{"schedule.grace": "600"},
	})
	// A press reaches five cells, and a cell needs 2.5 presses on average.
	realBound := 2*30*30/5 <= got.Bound && got.Bound < got.Size
	if err != nil || got.Status != solve.Feasible || !b.Clears(got.Presses) || !realBound {
		t.Errorf("stopped: got %+v, %v", got, err)
	}
}
