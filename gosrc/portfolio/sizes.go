package portfolio

import (
	"math"
	"slices"

	"resdom/gosrc/engine"
	"resdom/gosrc/engine/local"
	"resdom/gosrc/internal/value"
	"resdom/gosrc/model"
	"resdom/gosrc/params"
)

// sizes finds a witness for each size, or a proof that it has none. It solves for the least and the
// greatest, wanders from each witness to sizes that lack one, and then solves for each size that is left.
func (p *Portfolio) sizes(m *model.Model, q engine.Query) engine.Answer {
	seen, n := make([]bool, m.Variables()+1), m.Variables()
	var ends [2]int
	for end, each := range [2]int64{1, -1} {
		record := engine.Blank
		p.aside(func(helper *Portfolio) {
			helper.best(m.WithCosts(slices.Repeat([]int64{each}, n)), &record, func(engine.Record) bool { return false })
		})
		if record.Best == nil {
			return engine.NoSolution(q.Kind, p.Memory)
		}
		ends[end] = int(each * record.Cost)
		p.wander(m, record.Best, ends[end], seen)
	}
	even := m.EvenSizes()
	var terms []value.Term
	for size := ends[0]; size <= ends[1]; size++ {
		if !seen[size] && !(even && size%2 == 1) {
			p.Logf("sizes: solving for %d", size)
			if witness := p.below(m.WithSize(size), 1); witness != nil {
				p.wander(m, witness, size, seen)
			}
		}
		if seen[size] {
			terms = append(terms, value.Term{Size: size})
		}
	}
	p.Stats.Method = string(Search)
	return engine.Untraced(q.Kind.Sum(1, make([]int32, len(terms)), terms, p.Memory))
}

// wander notes a solution's size, and the new ones that chains lead to from it.
func (p *Portfolio) wander(m *model.Model, selected []bool, size int, seen []bool) {
	p.Witness(selected)
	seen[size] = true
	if !p.Params.On(params.SizesWander) {
		return
	}
	if m.Connected != nil {
		p.grow(m, selected, size, seen)
		return
	}
	t := engine.NewTask(&p.Setting, m, engine.Query{}, engine.Blank, p.Memory)
	defer t.Close()
	local.Wander(t, selected, m.Costs, math.MaxInt, func(_ []int32, growth int) bool {
		if seen[size+growth] {
			return false
		}
		size += growth
		seen[size] = true
		p.Witness(selected)
		return true
	})
}
