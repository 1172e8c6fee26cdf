package solve_test

import (
	"math/big"
	"testing"

	"resdom/gosrc/instance"
	"resdom/gosrc/internal/oracle"
	"resdom/gosrc/solve"
)

func TestPiecesShareOutTheSolutions(t *testing.T) {
	t.Parallel()
	for seed := range rounds(100) {
		s := oracle.NewSource(seed)
		n := 6 + s.IntN(20)
		in := s.Vary(s.Sets(randomGraph(s, n, n+s.IntN(n))))
		vertices := oracle.Must(solve.Split(background, in, 3, solve.Options{}))
		sum := new(big.Int)
		for selection := range 1 << len(vertices) {
			piece := *in
			piece.Choices = make([]instance.Choices, n)
			copy(piece.Choices, in.Choices)
			for i, v := range vertices {
				piece.Choices[v] = [2]instance.Choices{instance.Exclude, instance.Include}[selection>>i&1]
			}
			sum.Add(sum, countOf(t, &piece))
		}
		if want := countOf(t, in); len(vertices) > 3 || sum.Cmp(want) != 0 {
			t.Fatalf("seed %d: fixing %v gives %v solutions, want %v\n%s", seed, vertices, sum, want,
				oracle.Describe(in))
		}
	}
}

func countOf(t *testing.T, in *instance.Instance) *big.Int {
	count, _, err := solve.Count(background, oracle.Query{}.On(in), solve.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return count
}
