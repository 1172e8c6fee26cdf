package value_test

import (
	"fmt"
	"math/big"
	"slices"
	"testing"

	"resdom/gosrc/internal/oracle"
	"resdom/gosrc/internal/value"
)

// bag is an entry by its definition: the term of each of its partial solutions.
type bag []value.Term

func (a bag) times(b bag) (product bag) {
	for _, x := range a {
		for _, y := range b {
			product = append(product, x.Plus(y))
		}
	}
	return product
}

// record returns the least cost at a size, and the number of partial solutions that have it.
func (a bag) record(kind value.Kind, size int) (least uint64, count int) {
	for _, term := range a {
		term = kind.Project(term)
		switch {
		case term.Size != size:
		case count == 0 || term.Cost < least:
			least, count = term.Cost, 1
		case term.Cost == least:
			count++
		}
	}
	return least, count
}

// check fails unless a vector records just what its kind should of these bags.
func check(t *testing.T, name string, kind value.Kind, v value.Vector, want []bag) {
	t.Helper()
	for i, entry := range want {
		for size := range kind.MaxSize + 1 {
			least, count := entry.record(kind, size)
			if kind.Count == value.Uncounted {
				count = min(count, 1)
			}
			cell, ok := v.Cell(i, size)
			if ok != (count > 0) || ok && (cell.Cost != least || cell.Number().Int64() != int64(count)) {
				t.Fatalf("%s, %+v: entry %d has %v at size %d, want %d of cost %d", name, kind, i, cell, size, count,
					least)
			}
		}
	}
}

// randomKind returns any kind, and the greatest cost of one factor. Costs take each width.
func randomKind(s oracle.Source) (kind value.Kind, most uint64) {
	most = []uint64{0, 2, 1 << 20, 1 << 40}[s.IntN(4)]
	kind = value.Kind{MaxCost: 2 * most, Count: value.Counting(s.IntN(3))}
	if s.IntN(2) == 0 {
		kind.BySize, kind.MaxSize = true, []int{3, 8, 150}[s.IntN(3)]
	}
	return kind, most
}

func randomVector(s oracle.Source, kind value.Kind, most uint64, n int) (value.Vector, []bag) {
	bags := make([]bag, n)
	var at []int32
	var terms []value.Term
	for range s.IntN(3 * n) {
		i := s.IntN(n)
		term := value.Term{Cost: most * s.Uint64N(3) / 2, Size: s.IntN(1 + kind.MaxSize*2/3)}
		bags[i] = append(bags[i], term)
		at = append(at, int32(i))
		terms = append(terms, term)
	}
	return kind.Sum(n, at, terms, oracle.Plenty()), bags
}

func TestEveryBatchAddsItsProducts(t *testing.T) {
	t.Parallel()
	const n = 16
	for seed := range oracle.Seeds(400, 10_000) {
		s := oracle.NewSource(seed)
		kind, most := randomKind(s)
		a, bagsA := randomVector(s, kind, most, n)
		b, bagsB := randomVector(s, kind, most, n)
		check(t, "Sum", kind, a, bagsA)
		indices := func() (list []int32) {
			for range n {
				list = append(list, s.Int32N(n))
			}
			return list
		}
		to, from, with := indices(), indices(), indices()
		j, length := s.IntN(n), s.IntN(n-2)
		dst := a.Blank(b, n, 4*n, oracle.Plenty())
		dst.Clear(0, n)
		dst.AddProducts(to, a, from, b, with)
		value.AddScaled(dst, 0, to, a, 0, from, b, j)
		value.AddXor(dst, 0, a, 5, from, b, 9, with)
		value.AddRun(dst, 1, length, a, 2, b, j)
		dst.Finish()

		want := make([]bag, n)
		add := func(i int32, x, y bag) { want[i] = append(want[i], x.times(y)...) }
		for k := range int32(n) {
			add(to[k], bagsA[from[k]], bagsB[with[k]])
			add(to[k], bagsA[from[k]], bagsB[j])
			add(k, bagsA[5^from[k]], bagsB[9^with[k]])
		}
		for k := range int32(length) {
			add(1+k, bagsA[2+k], bagsB[j])
		}
		check(t, fmt.Sprint("seed ", seed), kind, dst, want)
		union := kind.Union([]value.Vector{a, b}, oracle.Plenty())
		check(t, "Union", kind, union, []bag{slices.Concat(bagsA[0], bagsB[0])})
	}
}

// randomCount returns a positive number of up to three words. Half are all ones, and so carry as far as they can.
func randomCount(s oracle.Source) *big.Int {
	count := new(big.Int).Lsh(big.NewInt(1), 1+s.UintN(190))
	return count.Sub(count, big.NewInt(1+s.Int64N(2)*s.Int64N(1<<min(62, count.BitLen()-2))))
}

func TestLongCountsAreExactOrCapped(t *testing.T) {
	t.Parallel()
	for seed := range oracle.Seeds(1000, 50_000) {
		s, memory := oracle.NewSource(seed), oracle.Plenty()
		kind := value.Kind{MaxCost: s.Uint64N(2), Count: []value.Counting{value.Exact, value.Capped}[s.IntN(2)]}
		x, y, z := randomCount(s), randomCount(s), randomCount(s)
		many := func(count *big.Int) value.Vector { return kind.Many(value.Term{}, count, memory) }
		got := kind.Union([]value.Vector{value.Product(many(x), many(y), memory), many(z)}, memory)
		want := new(big.Int).Mul(x, y)
		want.Add(want, z)
		if limit := big.NewInt(value.CountCap); kind.Count == value.Capped && want.Cmp(limit) > 0 {
			want = limit
		}
		if cell, _ := got.Cell(0, 0); cell.Number().Cmp(want) != 0 {
			t.Fatalf("seed %d: %v·%v + %v gave %v", seed, x, y, z, cell.Number())
		}
	}
}

func TestRanksNameEachPairOfAProductOnce(t *testing.T) {
	t.Parallel()
	for seed := range oracle.Seeds(500, 10_000) {
		s := oracle.NewSource(seed)
		kind, most := randomKind(s)
		kind.Count = value.Exact
		a, bagsA := randomVector(s, kind, most, 3)
		b, bagsB := randomVector(s, kind, most, 3)
		product := value.Product(a, b, oracle.Plenty())
		for size := range kind.MaxSize + 1 {
			first, _ := value.GoalAt(product, 0, size)
			_, count := bagsA[0].times(bagsB[0]).record(kind, size)
			pairs := map[[2]value.Goal]bool{}
			for rank := range count + 1 {
				goal := first.Ranked(big.NewInt(int64(rank)))
				left, right, met := goal.Divide(a, 0, b, 0)
				if met != (rank < count) || met && !(picks(kind, bagsA[0], left) && picks(kind, bagsB[0], right)) {
					t.Fatalf("seed %d: rank %d of %d gave %v, %v and %v", seed, rank, count, left, right, met)
				}
				if met {
					pairs[[2]value.Goal{left, right}] = true
				}
			}
			if len(pairs) != count {
				t.Fatalf("seed %d: %d ranks named %d pairs", seed, count, len(pairs))
			}
		}
	}
}

// picks reports whether a goal names a partial solution of a bag, and a Picker finds the same one.
func picks(kind value.Kind, entry bag, goal value.Goal) bool {
	var picker value.Picker
	picker.Want(0, goal)
	for _, term := range entry {
		picked := false
		picker.Offer(kind.Project(term), func(int) { picked = true })
		if taken := goal.Takes(kind.Project(term)); taken || picked {
			return taken && picked && picker.Waiting == 0
		}
	}
	return false
}

func TestAHugeRankIsDividedExactly(t *testing.T) {
	t.Parallel()
	kind := value.Kind{Count: value.Exact}
	for seed := range 300 {
		s := oracle.NewSource(seed)
		x, y := randomCount(s), randomCount(s)
		a, b := kind.Many(value.Term{}, x, oracle.Plenty()), kind.Many(value.Term{}, y, oracle.Plenty())
		count := new(big.Int).Mul(x, y)
		last := value.Goal{}.Ranked(new(big.Int).Sub(count, big.NewInt(1)))
		left, right, met := last.Divide(a, 0, b, 0)
		isLast := func(goal value.Goal, count *big.Int) bool {
			return new(big.Int).Sub(count, goal.Rank()).Cmp(big.NewInt(1)) == 0
		}
		if !met || !isLast(left, x) || !isLast(right, y) {
			t.Fatalf("seed %d: the last of %v·%v gave %v and %v", seed, x, y, left.Rank(), right.Rank())
		}
		beyond := value.Goal{}.Ranked(count)
		if _, _, met := beyond.Divide(a, 0, b, 0); met || beyond.Rank().Sign() != 0 {
			t.Fatalf("seed %d: a rank past the end was met, or became %v", seed, beyond.Rank())
		}
	}
}
