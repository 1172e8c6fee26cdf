package cut

import (
	"cmp"
	"math"
	"slices"

	"resdom/gosrc/internal/kernel/propagate"
	"resdom/gosrc/internal/kernel/simplex"
	"resdom/gosrc/internal/model"
	"resdom/gosrc/internal/params"
)

// pseudocost is what branches have added to the program's value, for each unit that they moved a variable.
type pseudocost struct{ total, count float64 }

// learn notes the gain from making a literal hold, whose variable had this value.
func (s *search) learn(l model.Lit, value, gain float64) {
	if l.Positive() {
		value = 1 - value
	}
	for _, p := range []*pseudocost{&s.gains[l.Variable()][model.Bit(l.Positive())], &s.average} {
		p.total += max(0, gain) / max(value, 0.01)
		p.count++
	}
}

// expected returns the likely gains from fixing a variable with this value to 0 and to 1.
func (s *search) expected(v int32, value float64) (gains [2]float64) {
	for x, distance := range [2]float64{value, 1 - value} {
		p := s.gains[v][x]
		if p.count == 0 {
			p = pseudocost{total: s.average.total + 1, count: s.average.count + 1}
		}
		gains[x] = distance * p.total / p.count
	}
	return gains
}

func score(gains [2]float64) float64 { return max(gains[0], 1e-6) * max(gains[1], 1e-6) }

// leverage returns by what factor propagation lengthens the moves from a point, in both branches of a
// fractional variable together. It is large at a hub that excludes its neighbours.
func (s *search) leverage(v int32, x []float64) float64 {
	length, product := len(s.trail.Lits), 1/(x[v]*(1-x[v]))
	for _, selected := range [2]bool{false, true} {
		s.trail.Assign(model.Is(v, selected), propagate.Reason{})
		s.trail.Propagate() // after a conflict, the trial of the branch will tell
		var distance float64
		for _, l := range s.trail.Lits[length:] {
			distance += math.Abs(x[l.Variable()] - float64(model.Bit(l.Positive())))
		}
		product *= distance
		s.trail.Backtrack(length)
	}
	s.task.Spend(2 * s.trail.Work)
	s.trail.Work = 0
	return product
}

// lookahead is the number of candidates in a row that may be no better before the choice of a branch ends.
const lookahead = 4

// choose returns the literal to try first at a point of this value. It tries out the branches of variables that
// have seldom been branched on (reliability branching: Achterberg, Koch and Martin, 2005). If it finds that
// every solution below the limit has a literal, it returns that one as forced. Some variable must be free.
func (s *search) choose(n *node, x []float64, estimate float64) (l model.Lit, forced bool) {
	variables, tuned := s.fractional(x), s.task.Params
	if len(variables) == 0 {
		v := s.suspect(x)
		return model.Is(v, x[v] > 0.5), false
	}
	type candidate struct {
		variable int32
		score    float64
	}
	candidates := make([]candidate, len(variables))
	for i, v := range variables {
		candidates[i] = candidate{variable: v, score: score(s.expected(v, x[v])) * s.leverage(v, x)}
	}
	slices.SortFunc(candidates, func(a, b candidate) int { return cmp.Compare(b.score, a.score) })
	s.task.Spend(float64(100 * len(candidates)))
	s.program.Save()
	best, patience := candidate{variable: variables[0], score: -1}, lookahead
	for i := 0; i < len(candidates) && patience > 0; i++ {
		c, v := candidates[i], candidates[i].variable
		unreliable := min(s.gains[v][0].count, s.gains[v][1].count) < tuned.Of(params.CutReliable)
		if unreliable && !s.slack.prevails {
			var gains [2]float64
			for side := range gains {
				l := model.Is(v, side == 1)
				value, possible := s.try(n, l)
				if !possible {
					s.learn(l, x[v], min(value-estimate, float64(s.goal.limit())-estimate))
					return l.Not(), true
				}
				gains[side] = value - estimate
				s.learn(l, x[v], gains[side])
			}
			c.score = score(gains)
		}
		patience--
		if c.score > best.score {
			best, patience = c, lookahead
		}
	}
	return model.Is(best.variable, x[best.variable] > 0.3), false
}

// try estimates the program's value with a literal. possible is false if no solution below the limit has it.
func (s *search) try(n *node, l model.Lit) (estimate float64, possible bool) {
	defer s.program.Return()
	defer s.undo(len(s.trail.Lits))
	if !s.assume(l) {
		s.proveForced(n, []model.Lit{l.Not()}, nil)
		return s.program.Estimate(), false
	}
	status := s.program.Solve(s.goal.limit(), s.task.Params.Int(params.CutTrialSteps))
	if status == simplex.Optimal || status == simplex.Unfinished {
		return s.program.Estimate(), true
	}
	s.program.Certify(status, &s.local)
	if s.local.Bound() >= s.goal.limit() {
		s.proveForced(n, []model.Lit{l.Not()}, &s.local)
		return s.program.Estimate(), false
	}
	return s.program.Estimate(), true
}

// suspect returns a free variable, if possible of a constraint that a point of zeros and ones breaks.
func (s *search) suspect(x []float64) int32 {
	selected := make([]bool, len(x))
	for v, value := range x {
		selected[v] = value > 0.5
	}
	s.task.Spend(10 * s.model.Extent())
	var variables []int32
	for i := range s.model.Rows {
		if row := &s.model.Rows[i]; !row.Holds(selected) {
			for _, term := range row.Terms {
				variables = append(variables, term.Variable())
			}
		}
	}
	for _, relation := range s.model.Relations {
		if !relation.Holds(selected) {
			variables = append(variables, relation.Scope...)
		}
	}
	variables = append(variables, model.Indices(len(x))...)
	return variables[slices.IndexFunc(variables, s.trail.Free)]
}
