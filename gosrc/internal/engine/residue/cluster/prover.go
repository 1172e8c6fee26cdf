package cluster

import (
	"encoding/binary"
	"math"
	"slices"

	"resdom/gosrc/instance"
	"resdom/gosrc/internal/engine"
	"resdom/gosrc/internal/kernel/tanner"
	"resdom/gosrc/internal/model"
	"resdom/gosrc/internal/proof"
)

// Prover is the search with a step for each node, in one pass below the record. It goes without the symmetry, the
// stabilizers and the lookups, which it could not justify.
//
// A node's step is the clause that its columns are not all taken. The clauses of earlier branches bar their columns by
// propagation. An unsatisfied check gives a lemma, that one of its variables must change, and the bound is the sum of
// those lemmas at their prices.
var Prover = engine.Engine{
	Name:         "cluster-proof",
	Purpose:      "For a proof: the cluster search mod 2, with a step for each node.",
	Family:       engine.Search,
	Complete:     true,
	WritesProofs: true,
	Takes:        provable,
	Bid:          engine.Unplanned(prove),
}

// priceBits is the precision of a price in a proof.
const priceBits = 12

func provable(m *model.Model) bool {
	const mostTotal = 1 << (50 - priceBits) // so that floats hold every sum of prices exactly
	var total int64
	for _, cost := range m.Costs {
		total += max(cost, -cost)
	}
	weighted := func(row model.Row) bool { return int(row.Total) != len(row.Terms) }
	binary := m.Traits().Nonzero || m.Traits().Modulus == 2
	return tanner.Takes(m) && binary && total <= mostTotal && !slices.ContainsFunc(m.Rows, weighted)
}

type prover struct {
	*grower
	task        *engine.Task
	scope       *proof.Scope
	unit        int64
	observables [][]int32
	taken       []bool
	lemmas      map[string]proof.ID
	key         []byte
	multiples   []proof.Multiple
	clause      []model.Lit
}

func prove(t *engine.Task) {
	g := tanner.New(t.Model, t.Memory)
	// The proof counts costs in their common unit.
	unit := t.Model.CostUnit()
	for column := range g.Costs {
		g.Costs[column] /= unit
	}
	p := &prover{
		unit: unit, grower: newGrower(newTree(g, engine.Piece{})), task: t, scope: t.Proof,
		observables: g.ObservableRows(), taken: make([]bool, len(g.Columns)), lemmas: map[string]proof.ID{},
	}
	// Under a poor record the tree would be vast, and the other engines soon have a good one.
	const headStart = 2e6
	t.Spend(headStart)
	t.Proof.Suppose()
	p.refute(0, 1)
	t.Prove()
}

// refute leaves the checker able to refute the word by propagation, with the steps that it returns. The node spans a
// share of the tree, after a share that is done.
func (p *prover) refute(done, share float64) (steps []proof.ID) {
	t := p.task
	t.Spend(2 * p.nodeWork)
	if solved := len(p.open) == 0 && (!p.Nonzero || p.Nontrivial(p.word)); solved {
		t.Offer(p.Selection(p.word), p.Base+p.cost*p.unit)
	}
	p.limit = instance.FloorDivide(min(t.Cost-1, p.Base+p.total*p.unit)-p.Base, p.unit)
	if p.cost > p.limit {
		return nil
	}
	first, length := len(p.children), len(p.path)
	if len(p.open) == 0 {
		p.listObserved()
	} else {
		steps = p.listPriced()
	}
	children := slices.DeleteFunc(slices.Clone(p.children[first:]), func(c child) bool { return !c.viable })
	for _, c := range p.children[first:] {
		if !c.viable {
			p.decide(^c.column)
		}
	}
	p.children = p.children[:first]
	for i, c := range children {
		p.decide(c.column)
		p.take(c.column)
		p.taken[c.column] = true
		each := share / float64(len(children))
		below := p.refute(done+float64(i)*each, each)
		steps = append(steps, p.scope.Propagated(proof.Clause(p.notAllTaken()...)))
		p.scope.Log().Delete(below...)
		p.taken[c.column] = false
		p.drop()
	}
	p.retract(length)
	if len(p.word) == 3 {
		t.Foresee(t.Spent * (1 - done - share) / (done + share))
	}
	return steps
}

// listPriced lists the children of a node with unsatisfied checks. It returns the step that rules out those which are
// not viable, or the node itself if it lists none.
func (p *prover) listPriced() (steps []proof.ID) {
	const scale = 1 << priceBits
	slack := (p.limit - p.cost) * scale
	p.multiples = p.multiples[:0]
	for _, check := range p.open {
		price, lemma := p.weightedPrice(check), p.lemma(p.CheckRow(check), p.Checks[check], -1)
		if math.IsInf(price, 1) { // the lemma is broken
			return nil
		}
		times := int64(price * scale)
		p.prices[check] = float64(times)
		p.multiples = append(p.multiples, proof.Multiple{ID: lemma, Times: times})
		slack -= times
		if slack < 0 {
			break
		}
	}
	prunes := slack < 0
	if !prunes {
		for _, column := range p.Checks[p.choose()] {
			if p.hits[column] > 0 {
				viable := p.Costs[column]*scale-int64(p.paid(p.Columns[column])) <= slack
				p.children = append(p.children, child{column: column, viable: viable})
				prunes = prunes || !viable
			}
		}
	}
	if !prunes {
		return nil
	}
	return []proof.ID{p.scope.Combine(p.multiples, priceBits)}
}

// listObserved lists the children of a word that satisfies all checks and is trivial: some observed column must follow.
func (p *prover) listObserved() {
	for observable, columns := range p.observables {
		if row, parity := p.ObservableRow(observable); parity >= 0 {
			p.lemma(row, columns, parity)
		}
	}
	for column := range int32(len(p.Columns)) {
		if p.hits[column] >= 0 && p.Observed(column) {
			p.children = append(p.children, child{column: column, viable: true})
		}
	}
}

// lemma proves that a row is broken if just those of its columns are taken that are now, and if a parity's variable is
// selected, unless that is −1.
func (p *prover) lemma(row int32, columns []int32, parity int32) proof.ID {
	p.key = binary.AppendUvarint(p.key[:0], uint64(row))
	for _, column := range columns {
		if p.taken[column] {
			p.key = binary.AppendUvarint(p.key, uint64(column))
		}
	}
	if id, known := p.lemmas[string(p.key)]; known {
		return id
	}
	p.clause = p.clause[:0]
	for _, column := range columns {
		p.clause = append(p.clause, p.Literal(column, !p.taken[column]))
	}
	if parity >= 0 {
		p.clause = append(p.clause, model.Is(parity, false))
	}
	p.task.Memory.Reserve(int64(64 + len(p.key)))
	id := p.scope.ByRow(int(row), p.clause)
	p.lemmas[string(p.key)] = id
	return id
}

func (p *prover) notAllTaken() []model.Lit {
	p.clause = p.clause[:0]
	for _, column := range p.word {
		p.clause = append(p.clause, p.Literal(column, false))
	}
	return p.clause
}
