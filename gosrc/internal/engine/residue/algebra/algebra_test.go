package algebra

import (
	"fmt"
	"math/big"
	"testing"

	"resdom/gosrc/instance"
	"resdom/gosrc/internal/engine"
	"resdom/gosrc/internal/kernel/linear"
	"resdom/gosrc/internal/model"
	"resdom/gosrc/internal/oracle"
	"resdom/gosrc/internal/value"
)

var counting = engine.Query{All: true, Kind: value.Kind{Count: value.Exact}}

// randomParts returns what elimination leaves of a small instance with many solutions.
func randomParts(seed int) []model.Part {
	s := oracle.NewSource(seed)
	modulus := []int{2, 2, 3, 4, 5, 6}[seed%6]
	in := s.Residues(s.Spider(2, 1, 1+s.IntN(2), 2+s.IntN(4)), modulus)
	in.Rho = in.Sigma
	s.Plant(in)
	for range in.Graph.Order() {
		in.Weights = append(in.Weights, s.Int64N(10)-3)
	}
	whole, resources := oracle.Compile(in, nil), linear.Resources{Memory: oracle.Plenty(), Threads: 1}
	analysis := linear.NewSystem(whole, resources).Analyse(resources)
	analysis.Split()
	return analysis.Parts(whole)
}

func bruteCount(m *model.Model) (count int64) {
	for range m.Solutions() {
		count++
	}
	return count
}

func counted(task *engine.Task) int64 {
	if cell, ok := task.Answer.Total().Cell(0, 0); ok {
		return cell.Number().Int64()
	}
	return 0
}

func TestEachEngineAgreesWithBruteForce(t *testing.T) {
	t.Parallel()
	for name, e := range map[string]engine.Engine{
		"hadamard": Hadamard, "trellis": Trellis,
		"enumeration": Enumeration, "sure enumeration": SureEnumeration, "racing enumeration": RacingEnumeration,
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			large := 0
			for seed := range oracle.Seeds(150, 1500) {
				for _, part := range randomParts(seed) {
					best := oracle.Run(t, e, engine.Setting{}, part.Model, engine.Query{}, engine.Unlimited)
					if best == nil {
						continue
					}
					if least := oracle.Least(part.Model); best.Cost != least || !best.Proved() {
						t.Fatalf("seed %d: got %+v, want %d", seed, best.Record, least)
					}
					all := oracle.Run(t, e, engine.Setting{}, part.Model, counting, engine.Unlimited)
					if want := bruteCount(part.Model); counted(all) != want {
						t.Fatalf("seed %d: counted %d, want %d", seed, counted(all), want)
					}
					large += int(model.Bit(part.Variables() >= 4))
				}
			}
			if large < 20 {
				t.Errorf("only %d parts have four variables", large)
			}
		})
	}
}

func TestNullspaceCountsAndRanksEverySolution(t *testing.T) {
	t.Parallel()
	query, several := counting, 0
	query.Traced = true
	for seed := range oracle.Seeds(300, 3000) {
		s := oracle.NewSource(seed)
		in := s.Residues(s.Graph(1+s.IntN(10), seed%2 == 0), 2)
		m := model.Compile(in, make([]int64, in.Graph.Order()))
		task, want := oracle.Run(t, Nullspace, engine.Setting{}, m, query, engine.Unlimited), bruteCount(m)
		if task == nil {
			continue
		}
		if counted(task) != want {
			t.Fatalf("seed %d: counted %d, want %d", seed, counted(task), want)
		}
		seen := map[string]bool{}
		for rank := range want {
			goal, _ := value.GoalAt(task.Answer.Total(), 0, 0)
			selected := make([]bool, m.Variables())
			task.Answer.Trace([]value.Goal{goal.Ranked(big.NewInt(rank))}, func(_ int, v int32) { selected[v] = true })
			if !m.Holds(selected) || seen[fmt.Sprint(selected)] {
				t.Fatalf("seed %d: rank %d has %v, which is no new solution", seed, rank, selected)
			}
			seen[fmt.Sprint(selected)] = true
		}
		several += int(model.Bit(want > 1))
	}
	if several < 50 {
		t.Errorf("only %d models have several solutions", several)
	}
}

func TestNullspaceTakesNoCosts(t *testing.T) {
	t.Parallel()
	in := &instance.Instance{Graph: oracle.Grid(5, 5), Sigma: oracle.Set("even"), Rho: oracle.Set("odd")}
	if Nullspace.Accepts(oracle.Compile(in, nil)) {
		t.Error("it would give any solution as the cheapest")
	}
}
