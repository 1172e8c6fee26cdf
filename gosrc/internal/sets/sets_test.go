package sets_test

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"resdom/gosrc/internal/sets"
)

func TestAQueueGivesItsItemsInOrder(t *testing.T) {
	t.Parallel()
	queue := sets.NewQueue(func(a, b int) bool { return a < b })
	for _, item := range rand.New(rand.NewPCG(1, 1)).Perm(100) {
		queue.Push(item)
	}
	for want := range 100 {
		left, first, got := queue.Len(), queue.First(), queue.Pop()
		if left != 100-want || first != want || got != want {
			t.Fatalf("of %d items, %d is first and %d is popped, want %d", left, first, got, want)
		}
	}
}

func TestBitsSpanWords(t *testing.T) {
	t.Parallel()
	set := make(sets.Bits, 3)
	set.Fill(3)
	set.Add(64)
	set.Add(191)
	set.Drop(1)
	got := slices.Collect(set.All)
	if !slices.Equal(got, []int{0, 2, 64, 191}) || set.Size() != 4 || !set.Has(64) || set.Has(1) {
		t.Errorf("the members are %v, and the size is %d", got, set.Size())
	}
}

func TestRanksGiveEachCombinationInOrder(t *testing.T) {
	t.Parallel()
	items := []int32{2, 3, 5, 7, 11, 13}
	for k := range len(items) + 1 {
		var last []int32
		for rank := range sets.Binomial(len(items), k).Int64() {
			choice := sets.Combination(items, k, big.NewInt(rank))
			if len(choice) != k || !slices.IsSorted(choice) || rank > 0 && slices.Compare(last, choice) >= 0 {
				t.Fatalf("%v has the rank %d among choices of %d, after %v", choice, rank, k, last)
			}
			last = choice
		}
	}
}
