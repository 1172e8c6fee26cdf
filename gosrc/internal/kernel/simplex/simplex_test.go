package simplex

import (
	"math"
	"math/rand/v2"
	"testing"
)

// program is a problem beside its own statement.
type program struct {
	*Problem
	costs, lows, highs, leasts []float64
	stated                     [][]Entry
}

func randomProgram(random *rand.Rand, n int) *program {
	p := &program{costs: make([]float64, n), lows: make([]float64, n), highs: make([]float64, n)}
	spread := random.IntN(3) * 4
	for j := range n {
		p.costs[j], p.highs[j] = float64(1+random.IntN(spread+1)-spread/2), 1
	}
	p.Problem = New(p.costs, 1e-8, Meter{Spend: func(float64) {}, Reserve: func(int64) {}})
	return p
}

// addRandomRow adds a row that the point of all halves satisfies.
func (p *program) addRandomRow(random *rand.Rand) {
	var row []Entry
	sum := 0.0
	for _, j := range random.Perm(p.n)[:min(p.n, random.IntN(7))] {
		value := []float64{1, 1, 1, -1, -1, 2, -3}[random.IntN(7)]
		row = append(row, Entry{Index: int32(j), Value: value})
		sum += value / 2
	}
	p.stated = append(p.stated, row)
	p.leasts = append(p.leasts, math.Floor(sum))
	p.AddRow(row, math.Floor(sum))
}

// dualValue returns the lower bound that multipliers give for a multiple of the costs.
func (p *program) dualValue(multiplier func(int) float64, times float64) (value float64) {
	reduced := make([]float64, p.n)
	for i, row := range p.stated {
		y := max(0, multiplier(i))
		value += y * p.leasts[i]
		for _, e := range row {
			reduced[e.Index] -= y * e.Value
		}
	}
	for j, r := range reduced {
		r += times * p.costs[j]
		value += min(r*p.lows[j], r*p.highs[j])
	}
	return value
}

func (p *program) checkOptimal(t *testing.T, seed uint64) {
	cost := 0.0
	for j, x := range p.Values() {
		cost += p.costs[j] * x
		if x < p.lows[j]-1e-6 || x > p.highs[j]+1e-6 {
			t.Fatalf("seed %d: variable %d is %g", seed, j, x)
		}
	}
	for i, row := range p.stated {
		sum := 0.0
		for _, e := range row {
			sum += e.Value * p.Values()[e.Index]
		}
		if sum < p.leasts[i]-1e-6 {
			t.Fatalf("seed %d: row %d is %g, below %g", seed, i, sum, p.leasts[i])
		}
	}
	if dual := p.dualValue(p.Multiplier, 1); !(math.Abs(cost-dual) < 1e-4 && math.Abs(cost-p.Objective()) < 1e-4) {
		t.Fatalf("seed %d: primal %g, dual %g, reported %g", seed, cost, dual, p.Objective())
	}
}

// checkReturn leaves an optimal basis by fixing a variable, and expects it to be optimal on return.
func (p *program) checkReturn(t *testing.T, seed uint64, j int32) {
	var basis Basis
	p.Save(&basis)
	far := 1 - math.Round(p.Values()[j])
	p.SetBounds(j, far, far)
	p.Solve(math.Inf(1), 1000)
	p.SetBounds(j, p.lows[j], p.highs[j])
	p.Return(&basis)
	if status := p.Solve(math.Inf(1), 1000); status != Optimal {
		t.Fatalf("seed %d: status %d on return", seed, status)
	}
	p.checkOptimal(t, seed)
}

func TestEverySolveEndsWithACertificate(t *testing.T) {
	t.Parallel()
	seen := map[Status]int{}
	for seed := range uint64(400) {
		random := rand.New(rand.NewPCG(seed, 0))
		p := randomProgram(random, 1+random.IntN(1+int(seed)/2))
		for range 12 {
			for range random.IntN(2) * random.IntN(p.n) {
				p.addRandomRow(random)
			}
			for range random.IntN(6) {
				j := random.IntN(p.n)
				p.lows[j] = float64(random.IntN(4) / 3)
				p.highs[j] = max(p.lows[j], float64(min(1, random.IntN(4))))
				p.SetBounds(int32(j), p.lows[j], p.highs[j])
			}
			cutoff := math.Inf(1)
			if random.IntN(4) == 0 {
				cutoff = p.Objective() + 0.5
			}
			status := p.Solve(cutoff, 100_000)
			seen[status]++
			switch {
			case status == Optimal:
				p.checkOptimal(t, seed)
			case status == Infeasible && p.dualValue(p.Ray, 0) > 0:
			case status == CutOff && p.dualValue(p.Multiplier, 1) > cutoff-1e-4:
			default:
				t.Fatalf("seed %d: status %d without a certificate", seed, status)
			}
			if status == Optimal && random.IntN(2) == 0 {
				p.checkReturn(t, seed, int32(random.IntN(p.n)))
			}
			if random.IntN(3) == 0 {
				marked := make([]bool, len(p.stated))
				for i := range marked {
					marked[i] = !p.Binding(i) && random.IntN(2) == 0
				}
				p.RemoveRows(marked)
				p.stated = without(p.stated, marked)
				p.leasts = without(p.leasts, marked)
			}
		}
	}
	if min(seen[Optimal], seen[Infeasible], seen[CutOff]) < 100 {
		t.Errorf("the statuses are not all exercised: %v", seen)
	}
}
