package solve

import (
	"context"
	"math"
	"math/big"
	"slices"

	"resdom/gosrc/instance"
	"resdom/gosrc/internal/value"
)

// Count returns the number of solutions: of the best ones, unless the objective is instance.Any.
// Errors are as for Sizes.
func Count(ctx context.Context, in *instance.Instance, options Options) (*big.Int, Stats, error) {
	if err := validate(in); err != nil {
		return nil, Stats{}, err
	}
	count, p := new(big.Int), newProblem(forOptima(in))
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
func CountBySize(ctx context.Context, in *instance.Instance, options Options) ([]SizeCount, Stats, error) {
	if err := validate(in); err != nil {
		return nil, Stats{}, err
	}
	counts, p := []SizeCount{}, newProblem(forOptima(in))
	stats, err := run(ctx, in, options, func(j *job) {
		least := uint64(math.MaxUint64)
		for size, cell := range p.cells(j.all(p, value.Exact, true, false).Total()) {
			if cell.Cost < least {
				counts, least = counts[:0], cell.Cost
			}
			if cell.Cost == least {
				counts = append(counts, SizeCount{Size: size, Count: cell.Number()})
			}
		}
		slices.SortFunc(counts, func(a, b SizeCount) int { return a.Size - b.Size })
	})
	if err != nil {
		return nil, stats, err
	}
	return counts, stats, nil
}
