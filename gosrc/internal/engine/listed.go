package engine

import (
	"math/big"
	"slices"

	"resdom/gosrc/internal/budget"
	"resdom/gosrc/internal/model"
	"resdom/gosrc/internal/value"
)

// Listed is an answer that is put together from single solutions. Only the cheapest of them count.
type Listed struct {
	query   Query
	model   *model.Model
	pricing Pricing
	memory  *budget.Budget

	cost   int64             // the least so far
	counts map[int]int64     // of that cost, by the size that is recorded
	kept   map[int][][]int32 // those solutions, if they are to be read off
	bytes  int64             // that were taken for them
	total  value.Vector
}

// NewListed returns an answer without solutions.
func NewListed(m *model.Model, q Query, memory *budget.Budget) *Listed {
	return &Listed{query: q, model: m, pricing: NewPricing(m.Costs, 1), memory: memory, cost: model.Unsolved}
}

// Add takes a solution that costs no more than any before it. It returns false if too many have to be kept.
func (l *Listed) Add(selected []bool) bool {
	const mostBytes = 64 << 20
	if cost := l.model.Cost(selected); cost < l.cost {
		l.cost, l.counts, l.kept = cost, map[int]int64{}, map[int][][]int32{}
	}
	size := l.query.Kind.Project(l.pricing.Term(selected)).Size
	l.counts[size]++
	if !l.query.Traced {
		return true
	}
	variables := slices.DeleteFunc(model.Indices(len(selected)), func(v int32) bool { return !selected[v] })
	bytes := int64(50 + 4*len(variables))
	l.memory.Reserve(bytes)
	l.bytes += bytes
	l.kept[size] = append(l.kept[size], slices.Clone(variables))
	return l.bytes <= mostBytes
}

// Finish is called once, after the last Add. The total is made in some memory.
func (l *Listed) Finish(memory *budget.Budget) Answer {
	kind := l.query.Kind
	totals := []value.Vector{kind.Zeros(1, 0, 0, memory)}
	for size, count := range l.counts {
		term := value.Term{Cost: uint64(l.cost - l.pricing.Least), Size: size}
		totals = append(totals, kind.Many(term, big.NewInt(count), memory))
	}
	l.total = kind.Union(totals, memory)
	return l
}

// Total implements Answer.
func (l *Listed) Total() value.Vector { return l.total }

// Trace implements Answer.
func (l *Listed) Trace(goals []value.Goal, selected func(int, int32)) {
	for i, goal := range goals {
		for _, v := range l.kept[goal.Size][goal.Rank().Int64()] {
			selected(i, v)
		}
	}
}
