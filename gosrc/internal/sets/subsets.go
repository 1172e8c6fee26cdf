package sets

import "math/big"

// Binomial returns the number of ways to choose k of n items.
func Binomial(n, k int) *big.Int { return new(big.Int).Binomial(int64(n), int64(k)) }

// Combination returns the choice of k items that has this rank in lexicographic order, from 0. It overwrites the rank.
func Combination(items []int32, k int, rank *big.Int) (choice []int32) {
	for i := 0; len(choice) < k; i++ {
		with := Binomial(len(items)-i-1, k-len(choice)-1) // the choices that go on with item i
		if rank.Cmp(with) < 0 {
			choice = append(choice, items[i])
		} else {
			rank.Sub(rank, with)
		}
	}
	return choice
}
