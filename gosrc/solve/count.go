package solve

import (
	"cmp"
	"context"
	"math"
	"math/big"
	"slices"

	"resdom/gosrc/instance"
	"resdom/gosrc/internal/value"
)

// Count returns the number of solutions: of optimal ones, if the query has an
// objective. Errors are as for Sizes.
func Count(ctx context.Context, in *instance.Instance, query Query, options Options) (*big.Int, Stats, error) {
	if err := validate(in, query); err != nil {
		return nil, Stats{}, err
	}
	count, p := new(big.Int), newProblem(in, query)
	stats, err := run(ctx, in, options, func(j *job) {
		if cell, ok := j.all(p, value.Exact, false, false).Total().Cell(0, p.wantedSize()); ok {
			count = cell.Number()
		}
	})
	if err != nil {
		return nil, stats, err
	}
	return count, stats, nil
}

// SizeCount is the number of solutions of one size.
type SizeCount struct {
	Size  int
	Count *big.Int
}

// CountBySize divides Count's solutions by size. It leaves out the sizes that have none.
func CountBySize(ctx context.Context, in *instance.Instance, query Query, options Options) ([]SizeCount, Stats, error) {
	if err := validate(in, query); err != nil {
		return nil, Stats{}, err
	}
	counts, p := []SizeCount{}, newProblem(in, query)
	stats, err := run(ctx, in, options, func(j *job) {
		total, least := j.all(p, value.Exact, true, false).Total(), uint64(math.MaxUint64)
		for size, last := total.Sizes(); size <= last; size++ {
			cell, ok := total.Cell(0, size)
			if !ok || cell.Cost > least || query.Size != nil && size != p.wantedSize() {
				continue
			}
			if cell.Cost < least {
				counts, least = counts[:0], cell.Cost
			}
			counts = append(counts, SizeCount{Size: *cmp.Or(query.Size, new(p.Size(size))), Count: cell.Number()})
		}
		slices.SortFunc(counts, func(a, b SizeCount) int { return a.Size - b.Size })
	})
	if err != nil {
		return nil, stats, err
	}
	return counts, stats, nil
}
