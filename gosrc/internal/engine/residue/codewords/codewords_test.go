package codewords

import (
	"math/rand/v2"
	"slices"
	"testing"

	"resdom/gosrc/graph"
	"resdom/gosrc/instance"
	"resdom/gosrc/internal/engine"
	"resdom/gosrc/internal/kernel/linear"
	"resdom/gosrc/internal/oracle"
)

func TestSmallModelsReachTheOptimum(t *testing.T) {
	t.Parallel()
	suited, seeds := 0, oracle.Seeds(900, 3000)
	for seed := range seeds {
		m := oracle.NewSource(seed).Model(12)
		task := oracle.Run(t, Engine, engine.Setting{Seed: 1}, m, engine.Query{}, 2e5)
		if task == nil {
			continue
		}
		suited++
		least := oracle.Least(m)
		unrefuted := task.Best == nil && m.Traits().Modulus == 2 && !task.Proved()
		if task.Cost != least || task.Bound > least || unrefuted {
			t.Fatalf("seed %d: got %+v, want %d", seed, task.Record, least)
		}
	}
	if suited < seeds/15 {
		t.Errorf("only %d models suit", suited)
	}
}

// All the words of this code are heavy, so no temperature that suits a sparse one makes a move.
func TestFindsTheFewestPressesAmongTensOfThousandsOfSolutions(t *testing.T) {
	t.Parallel()
	const fewest = 141 // OEIS A075464
	in := &instance.Instance{Graph: oracle.Grid(19, 19), Sigma: oracle.Set("even"), Rho: oracle.Set("odd")}
	m := oracle.Compile(in, nil)
	for seed := range uint64(3) {
		if task := oracle.Run(t, Engine, engine.Setting{Seed: seed}, m, engine.Query{}, 1e8); task.Cost != fewest {
			t.Errorf("seed %d: got %d", seed, task.Cost)
		}
	}
}

// The 512 closed neighbourhoods are the lightest words of this code, and a basis holds few of them at a time.
func TestThePoolFindsFewerPressesOnAHypercube(t *testing.T) {
	t.Parallel()
	const n = 512
	var ends []int32
	for v := range int32(n) {
		for bit := int32(1); bit < n; bit *= 2 {
			ends = append(ends, v, v^bit)
		}
	}
	g := oracle.Must(graph.New(n, ends))
	in := &instance.Instance{Graph: g, Sigma: oracle.Set("even"), Rho: oracle.Set("odd")}
	oracle.NewSource(1).Plant(in)
	task := oracle.Run(t, Engine, engine.Setting{Seed: 1}, oracle.Compile(in, nil), engine.Query{}, 1e9)
	if task.Cost > 73 {
		t.Errorf("got %d presses", task.Cost) // the basis alone gets over 80
	}
}

func TestThePoolKeepsLightWordsOfTheCode(t *testing.T) {
	t.Parallel()
	const n, capacity, heaviest = 12, 20, 9
	for seed := range uint64(200) {
		random, modulus := rand.New(rand.NewPCG(seed, 1)), 2+int(seed%5)
		task := engine.NewTask(&engine.Setting{}, nil, engine.Query{}, engine.Blank, oracle.Plenty())
		p := newPool(task, n, uint8(modulus), capacity, heaviest)
		// The code has the vectors whose even places sum to 0, and whose odd ones do.
		for range 100 {
			var cells [n]int
			for v := 2; v < n; v++ {
				cells[v] = random.IntN(modulus) * random.IntN(2)
				cells[v%2] = (cells[v%2] + modulus - cells[v]) % modulus
			}
			var word []linear.Entry
			for v, x := range cells {
				if x != 0 {
					word = append(word, linear.Entry{Variable: int32(v), Coefficient: uint8(x)})
				}
			}
			p.add(word)
		}
		lightest := n
		for _, word := range slices.DeleteFunc(p.words, func(word []linear.Entry) bool { return word == nil }) {
			var sums [2]int
			for _, entry := range word {
				sums[entry.Variable%2] += int(entry.Coefficient)
			}
			if sums[0]%modulus != 0 || sums[1]%modulus != 0 || len(word) > heaviest || len(p.words) > capacity {
				t.Fatalf("seed %d: %v is among %d words", seed, word, len(p.words))
			}
			lightest = min(lightest, len(word))
		}
		if lightest != 2 {
			t.Fatalf("seed %d: the lightest word has %d entries", seed, lightest)
		}
	}
}
