package infosets

import (
	"fmt"
	"testing"

	"resdom/gosrc/instance"
	"resdom/gosrc/internal/engine"
	"resdom/gosrc/internal/kernel/linear"
	"resdom/gosrc/internal/model"
	"resdom/gosrc/internal/oracle"
	"resdom/gosrc/internal/params"
)

// parts returns what elimination leaves of an instance, and the weight of the vertices that it selects.
func parts(in *instance.Instance) (left []model.Part, decided int64) {
	whole, resources := oracle.Compile(in, nil), linear.Resources{Memory: oracle.Plenty(), Threads: 1}
	analysis := linear.NewSystem(whole, resources).Analyse(resources)
	analysis.Split()
	for v, choice := range analysis.Choices {
		if choice == instance.Include {
			decided += whole.Costs[v]
		}
	}
	return analysis.Parts(whole), decided
}

// Short lists and any slack reach the dismissal of patterns, overlapping groups and spare bits.
func TestAgreesWithBruteForce(t *testing.T) {
	t.Parallel()
	proofs := 0
	for seed := range oracle.Seeds(300, 3000) {
		s := oracle.NewSource(seed)
		in := s.Residues(s.Spider(2+s.IntN(2), 1, 2+s.IntN(2), 2+s.IntN(3)), 2)
		if seed%4 == 0 {
			in = &instance.Instance{Graph: oracle.Grid(4, 4), Sigma: oracle.Set("even"), Rho: oracle.Set("odd")}
		} else {
			in.Rho = in.Sigma
		}
		s.Plant(in)
		for range in.Graph.Order() {
			in.Weights = append(in.Weights, 3*(s.Int64N(7)-2))
		}
		setting := engine.Setting{Params: oracle.Must(params.Parse(map[string]string{
			params.InfoSetsSlack.Name():       fmt.Sprint(s.IntN(4)),
			params.InfoSetsFirstList.Name():   "1",
			params.InfoSetsLongestList.Name(): []string{"4", "1e6"}[s.IntN(2)],
		}, params.Table()))}
		left, _ := parts(in)
		for _, part := range left {
			task := oracle.Run(t, Engine, setting, part.Model, engine.Query{}, engine.Unlimited)
			if least := oracle.Least(part.Model); task.Bound > least { // it may give up, but never overstate
				t.Fatalf("seed %d: got %+v, want %d", seed, task.Record, least)
			}
			proofs += int(model.Bit(task.Proved() && part.Variables() >= 8))
		}
	}
	if proofs < 100 {
		t.Errorf("only %d parts of eight variables were proved", proofs)
	}
}

func TestProvesTheFewestPressesOfABoard(t *testing.T) {
	t.Parallel()
	for side, want := range map[int]int64{19: 141, 39: 561} { // OEIS A075464
		in := &instance.Instance{Graph: oracle.Grid(side, side), Sigma: oracle.Set("even"), Rho: oracle.Set("odd")}
		left, presses := parts(in)
		for _, part := range left {
			task := oracle.Run(t, Engine, engine.Setting{}, part.Model, engine.Query{}, 1e10)
			if !task.Proved() {
				t.Fatalf("side %d: got %d, with the bound %d", side, task.Cost, task.Bound)
			}
			presses += task.Cost
		}
		if presses != want {
			t.Errorf("side %d: got %d, want %d", side, presses, want)
		}
	}
}
