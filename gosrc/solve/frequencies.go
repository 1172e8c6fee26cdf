package solve

import (
	"context"
	"math/big"
	"slices"

	"resdom/gosrc/instance"
	"resdom/gosrc/internal/engine"
	"resdom/gosrc/internal/model"
	"resdom/gosrc/internal/params"
	"resdom/gosrc/internal/value"
)

// Frequencies returns, for each vertex, the share of the solutions that Count counts which hold it. It returns nil if
// there is no solution. Errors are as for Sizes.
func Frequencies(ctx context.Context, in *instance.Instance, options Options) ([]*big.Rat, Stats, error) {
	if err := validate(in); err != nil {
		return nil, Stats{}, err
	}
	var shares []*big.Rat
	stats, err := run(ctx, in, options, func(j *job) { shares = j.frequencies(newProblem(forOptima(in))) })
	if err != nil {
		return nil, stats, err
	}
	return shares, stats, nil
}

func (j *job) frequencies(p *problem) []*big.Rat {
	found := j.all(p, value.Exact, false, true)
	first, feasible := value.GoalAt(found.Total(), 0, p.wantedSize())
	if !feasible {
		return nil
	}
	variables := make([]bool, len(p.Costs))
	found.Trace([]value.Goal{first}, func(_ int, v int32) { variables[v] = true })
	example := slices.Clone(p.vertices(variables))
	p.verify(nil, example, p.costOf(first.Term), true)

	// A variable that no solution selects stands for a vertex that all hold, or none.
	inverted := p.Choice(instance.Include) == instance.Exclude
	shares := make([]*big.Rat, len(example))
	for v := range shares {
		shares[v] = big.NewRat(int64(model.Bit(inverted)), 1)
	}
	report := func(v int32, share *big.Rat) {
		if int(v) >= len(shares) {
			return
		}
		if inverted {
			share.Sub(shares[v], share)
		}
		shares[v] = share
	}
	var left []engine.Factor
	for _, factor := range engine.Factors(found, len(p.Costs), first.Term, j.Memory) {
		if !factor.Shares(int64(j.Params.Of(params.FrequenciesTraced)), report) {
			left = append(left, factor)
		}
	}
	for _, factor := range left {
		j.shareByCounts(p, factor, example, shares)
	}
	return shares
}

// costOf returns the instance's cost of the solutions that have a term.
func (p *problem) costOf(term value.Term) int64 {
	return p.Offset + engine.NewPricing(p.Costs, 1).Least + int64(term.Cost)
}

// shareByCounts finds the shares of a factor's vertices by one count for each. example is a solution that counts.
func (j *job) shareByCounts(p *problem, factor engine.Factor, example []bool, shares []*big.Rat) {
	stats := j.Stats.Clone()
	defer func() { j.Stats = stats }()
	in := *p.given
	in.Choices = make([]instance.Choices, len(example))
	copy(in.Choices, p.given.Choices)
	own := make([]bool, len(example))
	for _, v := range factor.Sources {
		if int(v) < len(own) {
			own[v] = true
		}
	}
	// Other factors add the same to every count, and so may be fixed, unless they make up for this one's size.
	for v := 0; v < len(own) && len(factor.Weights) == 1; v++ {
		if !own[v] {
			in.Choices[v] = model.Only(example[v])
		}
	}
	total, least := j.countOptimal(&in)
	for v, choice := range in.Choices {
		if !own[v] {
			continue
		}
		in.Choices[v] |= instance.Include
		with, cost := j.countOptimal(&in)
		in.Choices[v] = choice
		shares[v] = new(big.Rat)
		if cost == least {
			shares[v].SetFrac(with, total)
		}
	}
}

// countOptimal returns the number of an instance's best solutions, and their cost.
func (j *job) countOptimal(in *instance.Instance) (count *big.Int, cost int64) {
	count, p := new(big.Int), newProblem(in)
	j.Memory.Borrow(func() {
		if cell, ok := j.all(p, value.Exact, false, false).Total().Cell(0, p.wantedSize()); ok {
			count, cost = cell.Number(), p.costOf(value.Term{Cost: cell.Cost})
		}
	})
	return count, cost
}
