package lp

import (
	"math"
	"slices"
	"testing"

	"resdom/gosrc/instance"
	"resdom/gosrc/internal/engine"
	"resdom/gosrc/internal/kernel/simplex"
	"resdom/gosrc/internal/model"
	"resdom/gosrc/internal/oracle"
)

// randomProgram returns the program of a small model, and the model's solutions.
func randomProgram(source oracle.Source) (p *Program, solutions [][]bool) {
	m := source.Model(11)
	if source.IntN(4) == 0 {
		costs := make([]int64, m.Variables())
		for v := range costs {
			costs[v] = (instance.MaxTotalWeight/int64(len(costs)) - source.Int64N(9)) * (source.Int64N(3) - 1)
		}
		m = &model.Model{Costs: costs, Rows: m.Rows, Relations: m.Relations, Sized: m.Sized}
	}
	return programOf(m)
}

func connectedProgram(source oracle.Source) (*Program, [][]bool) {
	n := 4 + source.IntN(7)
	in := &instance.Instance{
		Graph: source.Graph(n, false),
		Sigma: oracle.Set("all"),
		Rho:   oracle.Set("1.."),
		Shape: instance.Connected,
	}
	return programOf(model.Whole(in, model.Question{Costs: slices.Repeat([]int64{1}, n)}, oracle.Plenty()))
}

func programOf(m *model.Model) (p *Program, solutions [][]bool) {
	for selected := range m.Solutions() {
		solutions = append(solutions, slices.Clone(selected))
	}
	task := engine.NewTask(&engine.Setting{}, m, engine.Query{}, engine.Blank, oracle.Plenty())
	return NewProgram(task, m, nil, nil), solutions
}

// fixSome fixes a few variables, settles some of those, and returns the solutions that agree with each.
func fixSome(source oracle.Source, p *Program, solutions [][]bool) (fixed, settled [][]bool) {
	fixed, settled = slices.Clone(solutions), slices.Clone(solutions)
	for v := range int32(len(p.costs)) {
		if source.IntN(8) > 0 {
			continue
		}
		l := model.Is(v, source.IntN(2) == 0)
		p.Fix(l)
		fixed = slices.DeleteFunc(fixed, l.Not().In)
		if source.IntN(2) == 0 {
			p.Settle(model.Is(v, p.choices[v] == instance.Include))
			settled = slices.DeleteFunc(settled, l.Not().In)
		}
	}
	return fixed, settled
}

func checkHolds(t *testing.T, seed int, q Inequality, solutions [][]bool) {
	t.Helper()
	for _, selected := range solutions {
		sum := int64(0)
		for _, term := range q.Terms {
			sum += int64(term.Coefficient) * int64(model.Bit(term.In(selected)))
		}
		if sum < q.Least {
			t.Fatalf("seed %d: %v cuts off %v", seed, q, selected)
		}
	}
}

func TestRowsAndCertificatesHoldForEverySolution(t *testing.T) {
	t.Parallel()
	empty, forced := 0, 0
	for seed := range 4000 {
		source := oracle.NewSource(seed)
		p, solutions := randomProgram(source)
		for _, r := range p.rows {
			checkHolds(t, seed, r.Inequality, solutions)
		}
		solutions, _ = fixSome(source, p, solutions)
		var c Certificate
		p.Certify(p.Solve(model.Unsolved, source.IntN(30)), &c)
		empty += int(model.Bit(c.Bound() == model.Unsolved))
		for _, selected := range solutions[:min(50, len(solutions))] {
			cost := p.model.Cost(selected)
			if c.Bound() > cost {
				t.Fatalf("seed %d: the bound %d is above a cost, %d", seed, c.Bound(), cost)
			}
			for _, l := range c.Forced(cost+1, nil) {
				forced++
				if !l.In(selected) {
					t.Fatalf("seed %d: %v lacks the forced literal %d", seed, selected, l)
				}
			}
		}
	}
	if empty < 100 || forced < 100 {
		t.Errorf("only %d proofs of infeasibility and %d forced literals", empty, forced)
	}
}

func TestSeparatorsKeepEverySolution(t *testing.T) {
	t.Parallel()
	found := make([]int, len(separators))
	for seed := range 7000 {
		source, draw := oracle.NewSource(seed), randomProgram
		if seed >= 6000 {
			draw = connectedProgram
		}
		p, solutions := draw(source)
		_, solutions = fixSome(source, p, solutions)
		for round := 0; round < 4 && p.Solve(model.Unsolved, 1000) == simplex.Optimal; round++ {
			// A cut must hold whatever the point, and a random one is violated more often.
			x := slices.Clone(p.Values())
			for v := 0; v < len(x) && round%2 == 1; v++ {
				x[v] = float64(source.IntN(5)) / 4
			}
			for i, s := range separators {
				before := len(p.pool.proposed)
				s.separate(p.relaxation, x)
				for _, c := range p.pool.proposed[before:] {
					checkHolds(t, seed, c.Inequality, solutions)
					found[i]++
				}
			}
			p.admit()
			p.Age(1)
		}
	}
	for i, s := range separators {
		if found[i] < 100 {
			t.Errorf("%s found only %d cuts", s.Name(), found[i])
		}
	}
}

func TestDistributedCutsHoldInTheirParts(t *testing.T) {
	t.Parallel()
	checked := 0
	for seed := range 4000 {
		source := oracle.NewSource(seed)
		p, solutions := randomProgram(source)
		solutions, _ = fixSome(source, p, solutions)
		if len(solutions) == 0 {
			continue
		}
		var rows []Inequality
		for _, r := range p.rows {
			rows = append(rows, r.Inequality)
		}
		parts, _, _ := p.model.Components(p.choices, oracle.Plenty())
		for i, share := range Distribute(rows, p.choices, parts, nil) {
			for selected := range parts[i].Solutions() {
				for _, q := range share {
					checkHolds(t, seed, q, [][]bool{selected})
					checked++
				}
			}
		}
	}
	if checked < 1000 {
		t.Errorf("only %d checks", checked)
	}
}

func TestABookmarkBringsBackItsCutsAndItsOptimum(t *testing.T) {
	t.Parallel()
	withCuts := 0
	for seed := range 3000 {
		source := oracle.NewSource(seed)
		p, solutions := randomProgram(source)
		solved := func() bool { return p.Solve(model.Unsolved, 1000) == simplex.Optimal }
		if !solved() || p.Separate() == 0 || !solved() || len(solutions) == 0 {
			continue
		}
		withCuts++
		mark := p.Bookmark()
		cuts := len(p.Cuts())
		estimate := p.Estimate()
		v := source.Int32N(int32(len(p.costs)))
		p.Fix(model.Is(v, !solutions[0][v]))
		if p.Solve(model.Unsolved, 1000) == simplex.Optimal {
			p.Separate()
			p.Solve(model.Unsolved, 1000)
			p.Age(1)
		}
		p.Release(v)
		p.Resume(mark)
		tolerance := 1e-3 * float64(1+max(slices.Max(p.costs), -slices.Min(p.costs)))
		if !solved() {
			t.Fatalf("seed %d: no optimum after resuming", seed)
		}
		if len(p.Cuts()) != cuts || math.Abs(p.Estimate()-estimate) > tolerance {
			t.Fatalf("seed %d: %d cuts and %g, want %d and %g", seed, len(p.Cuts()), p.Estimate(), cuts, estimate)
		}
	}
	if withCuts < 100 {
		t.Errorf("only %d programs had cuts", withCuts)
	}
}
