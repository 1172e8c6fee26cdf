package simplex

import (
	"bytes"
	"encoding/json"
	"math"
	"math/rand/v2"
	"os/exec"
	"testing"
)

// solveByHiGHS reads programs as JSON, and prints the least cost of each, or null if it has no solution.
const solveByHiGHS = `
import json, sys
from scipy.optimize import linprog
results = [linprog(p["Costs"], p["Rows"], p["Mosts"], bounds=p["Bounds"], method="highs") for p in json.load(sys.stdin)]
assert all(r.status in (0, 2) for r in results)
print(json.dumps([r.fun if r.status == 0 else None for r in results]))
`

// statement is a program in the form that SciPy takes.
type statement struct {
	Costs, Mosts []float64
	Rows         [][]float64
	Bounds       [][2]float64
}

func (p *program) statement() statement {
	s := statement{Costs: p.costs}
	for i, row := range p.stated {
		negated := make([]float64, p.n)
		for _, e := range row {
			negated[e.Index] = -e.Value
		}
		s.Rows = append(s.Rows, negated)
		s.Mosts = append(s.Mosts, -p.leasts[i])
	}
	for j := range p.n {
		s.Bounds = append(s.Bounds, [2]float64{p.lows[j], p.highs[j]})
	}
	return s
}

func TestAgreesWithHiGHS(t *testing.T) {
	t.Parallel()
	if exec.Command("python3", "-c", "import scipy.optimize").Run() != nil {
		t.Skip("python3 has no SciPy")
	}
	var statements []statement
	var costs []float64 // infinite without a solution
	for seed := range uint64(100) {
		random := rand.New(rand.NewPCG(seed, 7))
		p := randomProgram(random, 2+random.IntN(80))
		for range 3 { // the later solves start from the last basis
			for range 1 + random.IntN(p.n) {
				p.addRandomRow(random)
			}
			cost := math.Inf(1)
			if p.Solve(math.Inf(1), 100_000) == Optimal {
				cost = p.Objective()
			}
			statements = append(statements, p.statement())
			costs = append(costs, cost)
			j, value := random.Int32N(int32(p.n)), float64(random.IntN(2))
			p.lows[j], p.highs[j] = value, value
			p.SetBounds(j, value, value)
		}
	}
	input, _ := json.Marshal(statements)
	highs := exec.Command("python3", "-c", solveByHiGHS)
	highs.Stdin = bytes.NewReader(input)
	output, err := highs.Output()
	var wanted []*float64
	if err != nil || json.Unmarshal(output, &wanted) != nil || len(wanted) != len(costs) {
		t.Fatalf("HiGHS printed %.200q: %v", output, err)
	}
	infeasible := 0
	for i, want := range wanted {
		if want == nil {
			infeasible++
		}
		if (want == nil) != math.IsInf(costs[i], 1) || want != nil && math.Abs(costs[i]-*want) > 1e-4 {
			t.Errorf("program %d costs %g, and HiGHS disagrees", i, costs[i])
		}
	}
	if infeasible == 0 || 2*infeasible > len(costs) {
		t.Errorf("%d of %d programs have no solution, which is no fair sample", infeasible, len(costs))
	}
}
