package cdcl

import (
	"slices"

	"resdom/gosrc/internal/audit"
	"resdom/gosrc/internal/engine"
	"resdom/gosrc/internal/kernel/propagate"
	"resdom/gosrc/internal/model"
	"resdom/gosrc/internal/params"
	"resdom/gosrc/internal/proof"
)

// stepCost is the nanoseconds that it takes to visit a watch or a literal.
const stepCost = 10

// longestUnspent is the propagation after which a run of assumptions passes its work on. With connectivity,
// each one may search the whole graph.
const longestUnspent = 1e6

// sat is a conflict-driven clause-learning solver, after MiniSat (Eén and Sörensson, 2003).
// Level 0 holds facts, level 1 all the assumptions, and each later level one decision.
type sat struct {
	clauses
	levels      []int       // where each level after 0 starts in the trail
	level       []int32     // by variable, as of the last conflict
	levelled    int         // literals of the trail whose level is noted
	phase       []model.Lit // each variable's last value, which a decision repeats
	order       activityHeap
	refuted     bool // no solution beats the record
	conflicts   int64
	provedFacts int // literals of level 0

	seen                    []bool      // by variable
	marked                  []model.Lit // those that are seen
	levelStamps             []int64     // the last conflict whose lemma had each level
	lemma, pending, scratch []model.Lit

	restartUnit int64
	decay       float64

	// Under audit, a cheapest solution, extended to the solver's own variables.
	witness     []bool
	witnessCost int64
}

func newSAT(t *engine.Task) *sat {
	s := &sat{
		clauses: clauses{
			task:     t,
			proof:    t.Proof,
			ids:      map[int32]proof.ID{},
			trail:    propagate.NewTrail(0),
			capacity: t.Params.Int(params.CDCLKeptClauses),
		},
		order:       activityHeap{bump: 1},
		restartUnit: int64(t.Params.Int(params.CDCLRestart)),
		decay:       t.Params.Of(params.CDCLDecay),
	}
	s.by = s.trail.Attach(&s.clauses)
	s.witness, s.witnessCost, _ = audit.Optimum(t.Model)
	return s
}

// spend passes the counted work on to the task, which may pause.
func (s *sat) spend() {
	s.task.Spend(stepCost*float64(s.steps+1) + s.trail.Work)
	s.steps, s.trail.Work = 0, 0
}

// newLiteral returns the positive literal of a new variable.
func (s *sat) newLiteral() model.Lit {
	const bytes = 400
	s.task.Memory.Reserve(bytes)
	l := model.Is(s.trail.AddVariable(), true)
	s.watches = append(s.watches, nil, nil)
	s.levelStamps = append(s.levelStamps, 0, 0)
	s.level = append(s.level, 0)
	s.phase = append(s.phase, l.Not())
	s.seen = append(s.seen, false)
	s.order.grow()
	if audit.Enabled && s.witness != nil && len(s.witness) < len(s.level) {
		s.witness = append(s.witness, false)
	}
	s.steps += 20
	return l
}

// add adds for good a clause of distinct variables, which each solution that beats the record satisfies.
func (s *sat) add(clause ...model.Lit) {
	if audit.Enabled {
		s.check(clause)
	}
	s.backtrack(0)
	s.scratch = s.scratch[:0]
	for _, l := range clause {
		switch s.trail.Values[l] {
		case propagate.True:
			return
		case propagate.Unset:
			s.scratch = append(s.scratch, l)
		}
	}
	switch len(s.scratch) {
	case 0:
		s.refuted = true
	case 1:
		s.trail.Assign(s.scratch[0], propagate.Reason{})
	default:
		s.store(s.scratch, permanent)
	}
}

// define adds a clause that ends in a new literal. A solution extends to that by making it true only if it must.
func (s *sat) define(clause ...model.Lit) {
	if audit.Enabled && s.witness != nil && !s.witnessed(clause) {
		s.witness[clause[len(clause)-1].Variable()] = true
	}
	s.add(clause...)
}

func (s *sat) witnessed(clause []model.Lit) bool {
	return slices.ContainsFunc(clause, func(l model.Lit) bool { return l.In(s.witness) })
}

// check holds a clause against the witness. Once the record is as good, a clause may rule that out.
func (s *sat) check(clause []model.Lit) {
	if s.witness != nil && s.witnessCost < s.task.Cost {
		audit.Assert(s.witnessed(clause), "the clause %v rules out the optimum %v", slices.Clone(clause), s.witness)
	}
}

func (s *sat) backtrack(level int) {
	if len(s.levels) <= level {
		return
	}
	start := s.levels[level]
	for _, l := range s.trail.Lits[start:] {
		s.phase[l.Variable()] = l
		s.order.insert(l.Variable())
	}
	s.steps += len(s.trail.Lits) - start
	s.trail.Backtrack(start)
	s.levels, s.levelled = s.levels[:level], min(s.levelled, start)
}

type outcome uint8

const (
	undecided outcome = iota
	satisfied
	contradicted
)

// effort limits one call of solve.
type effort struct {
	conflicts int64
	decisions int // in a row without a conflict
}

// solve looks for a solution with the assumptions true. If there is none, it returns a core: some
// of them that cannot all be true. The core is empty only if the solver is refuted.
func (s *sat) solve(assumptions []model.Lit, limit effort) (outcome, []model.Lit) {
	s.backtrack(0)
	start, decisions := s.conflicts, 0
	// Restarts follow Luby's sequence, by Knuth's reluctant doubling.
	u, v := int64(1), int64(1)
	restart := start + s.restartUnit
	for !s.refuted {
		s.spend()
		conflict, ok := s.trail.Propagate()
		if len(s.levels) == 0 {
			s.proveFacts()
		}
		switch {
		case !ok && len(s.levels) == 0:
			s.explain(conflict, propagate.Conflict)
			s.refuted = true
		case !ok && len(s.levels) == 1:
			return contradicted, s.proved(s.core(conflict))
		case !ok:
			s.learn(conflict)
			decisions = 0
		case len(s.levels) == 0:
			s.forget()
			core, ok := s.assume(assumptions)
			if !ok {
				return contradicted, s.proved(core)
			}
		case s.conflicts-start >= limit.conflicts || decisions >= limit.decisions || s.task.Proved():
			return undecided, nil
		case s.conflicts >= restart:
			if u&-u == v {
				u++
				v = 1
			} else {
				v *= 2
			}
			restart = s.conflicts + v*s.restartUnit
			s.backtrack(1)
			if s.crowded() {
				s.backtrack(0) // where clauses can be forgotten
			}
		case len(s.trail.Lits) == len(s.level):
			return satisfied, nil
		default:
			s.decide()
			decisions++
		}
	}
	return contradicted, nil
}

// assume opens level 1, and returns a core if propagation finds one.
func (s *sat) assume(assumptions []model.Lit) (core []model.Lit, ok bool) {
	s.levels = append(s.levels, len(s.trail.Lits))
	for _, l := range assumptions {
		switch s.trail.Values[l] {
		case propagate.False:
			return append(s.assumptionsBehind([]model.Lit{l}), l), false
		case propagate.Unset:
			s.trail.Assign(l, propagate.Reason{})
			conflict, ok := s.trail.Propagate()
			if !ok {
				return s.core(conflict), false
			}
			if s.trail.Work > longestUnspent {
				s.spend()
			}
		}
	}
	return nil, true
}

// decide opens a level with the most active variable that is free.
func (s *sat) decide() {
	for {
		s.steps += 12
		v := s.order.pop()
		if s.trail.Free(v) {
			s.levels = append(s.levels, len(s.trail.Lits))
			s.trail.Assign(s.phase[v], propagate.Reason{})
			return
		}
	}
}
