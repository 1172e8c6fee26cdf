package lp

import (
	"cmp"
	"slices"

	"resdom/gosrc/internal/params"
	"resdom/gosrc/internal/proof"
)

// separator finds inequalities that every solution satisfies and a point does not, and proposes them.
type separator struct {
	params.Param // its name and its switch
	separate     func(p *relaxation, x []float64)
}

var separators = []separator{
	{Param: params.CutSubset, separate: separateSubsets},
	{Param: params.CutClique, separate: separateCliques},
	{Param: params.CutResidue, separate: separateResidues},
	{Param: params.CutResidueSums, separate: separateResidueSums},
	{Param: params.CutSeparators, separate: separateConnectivity},
	{Param: params.CutLeaves, separate: separateLeaves},
	{Param: params.CutZeroHalf, separate: separateZeroHalf},
}

const (
	leastViolation     = 1e-3
	largestCoefficient = 1000 // of a cut; larger ones make bases that are hard to factorise
)

// pool holds the cuts that the solver does not have.
type pool struct {
	proposed []candidate
	retired  []Inequality // the latest last
}

// candidate is a violated cut. Its efficacy is its distance from the point.
type candidate struct {
	Inequality
	efficacy float64
	prove    func() proof.ID // if it has yet to be proved
}

const (
	// longestCut is the most terms in a cut. Longer ones slow every pivot too much.
	longestCut = 40
	// longestLazyCut takes its place for residues and connectivity, which the rows alone hardly state.
	longestLazyCut = 200
)

// propose clears the program's expression, which no solution makes negative, and notes it if it is a useful cut.
func (p *relaxation) propose(x []float64, why reason) {
	p.proposeUpTo(longestCut, x, why)
}

// proposeUpTo is propose for cuts of up to this many terms.
func (p *relaxation) proposeUpTo(longest int, x []float64, why reason) {
	p.task.Spend(float64(150 + 50*len(p.expression.variables)))
	q, prove, ok := p.expression.tighten(p.proof, why, p.settled, largestCoefficient)
	if ok && len(q.Terms) <= longest {
		p.consider(q, prove, x)
	}
}

// consider notes a cut and returns true, if a point violates it.
func (p *relaxation) consider(q Inequality, prove func() proof.ID, x []float64) bool {
	violation := -q.slack(x)
	if violation < leastViolation {
		return false
	}
	efficacy := violation / max(1, q.norm())
	if efficacy < leastViolation {
		return false
	}
	p.task.Memory.Reserve(q.bytes())
	p.pool.proposed = append(p.pool.proposed, candidate{Inequality: q, efficacy: efficacy, prove: prove})
	return true
}

// Separate adds cuts that the last solve's point violates, and returns their number. That solve must have
// been optimal.
func (p *Program) Separate() (added int) {
	p.gatherCuts(separators)
	return p.admit()
}

// gatherCuts proposes the retired cuts that the point violates, and those of some separators.
func (p *relaxation) gatherCuts(separators []separator) {
	x := p.Values()
	p.pool.retired = slices.DeleteFunc(p.pool.retired, func(q Inequality) bool {
		p.task.Spend(float64(10 + 3*len(q.Terms)))
		violated := p.consider(q, nil, x)
		if violated {
			p.task.Memory.Release(q.bytes())
		}
		return violated
	})
	for _, s := range separators {
		if p.task.Params.On(s.Param) {
			s.separate(p, x)
		}
	}
}

// Lazy reports whether the rows leave out much of what the constraints say, so that Enforce is needed at every point.
func (p *Program) Lazy() bool {
	residues := p.task.Params.On(params.CutResidue) && p.congruences() != nil
	connected := p.task.Params.On(params.CutSeparators) && p.model.Connected != nil
	return residues || connected
}

// Enforce is Separate with only the cuts from single equations and from separators, which are quick to find.
func (p *Program) Enforce() (added int) {
	separateResidues(p.relaxation, p.Values())
	separateConnectivity(p.relaxation, p.Values())
	return p.admit()
}

// mostParallel is the greatest cosine between two cuts of one round.
const mostParallel = 0.7

// admit adds the proposed cuts by falling efficacy, but none that is nearly parallel to an earlier one.
func (p *Program) admit() (added int) {
	type use struct {
		cut   int32
		value float32
	}
	proposed := p.pool.proposed
	slices.SortStableFunc(proposed, func(a, b candidate) int { return cmp.Compare(b.efficacy, a.efficacy) })
	uses := make([][]use, len(p.costs))
	cosines := make([]float32, len(proposed))
	var met []int32
	for _, c := range proposed {
		p.task.Memory.Release(c.bytes())
		norm := float32(c.norm())
		met = met[:0]
		for _, term := range c.Terms {
			for _, u := range uses[term.Variable()] {
				cosines[u.cut] += u.value * float32(term.Signed()) / norm
				met = append(met, u.cut)
			}
		}
		distinct := true
		for _, other := range met {
			distinct = distinct && cosines[other] <= mostParallel
			cosines[other] = 0
		}
		p.task.Spend(float64(300 + 30*len(c.Terms) + 5*len(met)))
		if distinct {
			for _, term := range c.Terms {
				u := use{cut: int32(added), value: float32(term.Signed()) / norm}
				uses[term.Variable()] = append(uses[term.Variable()], u)
			}
			if c.prove != nil {
				c.ID = c.prove()
			}
			p.addRow(c.Inequality, true)
			added++
		}
	}
	p.pool.proposed = nil
	return added
}

// poolSize is the number of retired cuts that the pool keeps, the latest.
const poolSize = 5000

// Age retires the cuts that this many calls in a row have found idle. A solve must follow before the point is used.
func (p *relaxation) Age(oldest int) {
	marked, kept := make([]bool, len(p.rows)), p.rows[:0]
	for i, r := range p.rows {
		r.age++
		if p.solver.Binding(i) {
			r.age = 0
		}
		marked[i] = r.cut && r.age >= oldest
		if marked[i] {
			p.pool.retired = append(p.pool.retired, r.Inequality)
		} else {
			kept = append(kept, r)
		}
	}
	p.task.Spend(float64(15 * len(marked)))
	if len(kept) < len(marked) {
		p.edition++
		p.solver.RemoveRows(marked)
	}
	p.rows = kept
	excess := max(0, len(p.pool.retired)-poolSize)
	for _, q := range p.pool.retired[:excess] {
		p.task.Memory.Release(q.bytes())
	}
	p.pool.retired = slices.Delete(p.pool.retired, 0, excess)
}

// Cuts returns the cuts that the solver has.
func (p *Program) Cuts() (cuts []Inequality) {
	for _, r := range p.rows {
		if r.cut {
			cuts = append(cuts, r.Inequality)
		}
	}
	return cuts
}
