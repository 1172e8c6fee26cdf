package portfolio

import (
	"errors"
	"fmt"
	"slices"
	"testing"

	"resdom/gosrc/graph"
	"resdom/gosrc/instance"
	"resdom/gosrc/internal/budget"
	"resdom/gosrc/internal/engine"
	"resdom/gosrc/internal/model"
	"resdom/gosrc/internal/oracle"
	"resdom/gosrc/internal/params"
	"resdom/gosrc/internal/value"
)

func newRun(method Method, threads int, settings map[string]string) *Portfolio {
	values := oracle.Must(params.Parse(settings, append(Switches(), params.Table()...)))
	return New(Options{
		Setting: engine.Setting{Params: values, Logf: func(string, ...any) {}},
		Method:  method, Threads: threads, Memory: oracle.Plenty(), Advance: func(float64) {},
	})
}

func optimum(p *Portfolio, m *model.Model) (record engine.Record, err error) {
	record = engine.Blank
	err = budget.Catch(func() { p.Optimise(m, &record, Watch{}) })
	return record, err
}

// wideModel returns a named problem on a random graph that presolve does not finish.
func wideModel(seed int, name string) *model.Model {
	const n = 60
	s, ends := oracle.NewSource(seed), make([]int32, 8*n)
	for i := range ends {
		ends[i] = s.Int32N(n)
	}
	return oracle.Compile(oracle.Must(instance.New(oracle.Must(graph.New(n, ends)), name)), nil)
}

func TestEachEngineHasASwitchOfItsOwnAndAPurpose(t *testing.T) {
	t.Parallel()
	switches := map[string]int{}
	for _, entry := range append(Switches(), params.Table()...) {
		switches[entry.Name]++
	}
	// Variants of an engine share its name, and so must agree on what the switch is for.
	purposes := map[string]string{}
	for _, st := range slices.Concat(schedules...) {
		e := st.engine
		if e.Name == "" || e.Name == PresolveName || e.Purpose == "" || e.Bid == nil {
			t.Errorf("the engine %q lacks a name, a purpose or a bid", e.Name)
		}
		if switches[e.Name] != 1 {
			t.Errorf("%d parameters are named %s", switches[e.Name], e.Name)
		}
		if purpose, known := purposes[e.Name]; known && purpose != e.Purpose {
			t.Errorf("two engines are named %s: %q and %q", e.Name, purpose, e.Purpose)
		}
		purposes[e.Name] = e.Purpose
		if newRun(Auto, 1, map[string]string{e.Name: "off"}).Params.Runs(e.Name) {
			t.Errorf("%s cannot be switched off", e.Name)
		}
	}
}

func TestEachMethodKeepsItsFamilies(t *testing.T) {
	t.Parallel()
	const search, tables, algebra = engine.Search, engine.Tables, engine.Algebra
	const heuristic, trivial = engine.Heuristic, engine.Trivial
	all := []engine.Family{search, tables, algebra, heuristic, trivial}
	connected := &model.Model{Connected: &model.Connectivity{}}
	for i, c := range []struct {
		method Method
		model  *model.Model
		role   role
		want   []engine.Family
	}{
		{Auto, &model.Model{Eliminated: true}, racer, all},
		{Treewidth, &model.Model{}, racer, []engine.Family{tables}},
		{Search, &model.Model{}, racer, []engine.Family{search, heuristic, trivial}},
		{Search, connected, racer, []engine.Family{search, tables, heuristic, trivial}},
		{Linear, &model.Model{}, racer, all},
		{Linear, &model.Model{Eliminated: true}, bidder, all},
		{Linear, &model.Model{Eliminated: true}, racer, []engine.Family{algebra, heuristic, trivial}},
	} {
		kept := slices.DeleteFunc(slices.Clone(all), func(family engine.Family) bool {
			st := step{engine: &engine.Engine{Family: family}, role: c.role}
			return !c.method.allows(&st, &situation{Model: c.model, method: c.method})
		})
		if !slices.Equal(kept, c.want) {
			t.Errorf("case %d: %s keeps %v, want %v", i, c.method, kept, c.want)
		}
	}
}

var anyModelMethods = []Method{Auto, Treewidth, Search}

func TestOptimiseAgreesWithBruteForce(t *testing.T) {
	t.Parallel()
	for seed := range oracle.Seeds(600, 6000) {
		m, method := oracle.NewSource(seed).Model(11), anyModelMethods[seed%3]
		got, err := optimum(newRun(method, 1, nil), m)
		if want := oracle.Least(m); err != nil || got.Cost != want || got.Bound != want {
			t.Fatalf("seed %d, %s: got %+v, %v; want %d", seed, method, got, err, want)
		}
		if got.Cost != model.Unsolved && (!m.Holds(got.Best) || m.Cost(got.Best) != got.Cost) {
			t.Fatalf("seed %d, %s: %v is no solution of cost %d", seed, method, got.Best, got.Cost)
		}
	}
}

func TestAnswerCountsWhatBruteForceDoes(t *testing.T) {
	t.Parallel()
	for seed := range oracle.Seeds(600, 6000) {
		m, method := oracle.NewSource(seed).Model(11).WithoutSize(), anyModelMethods[seed%3]
		if seed%2 == 0 {
			m = m.WithCosts(make([]int64, m.Variables()))
		}
		kind := engine.NewPricing(m.Costs, 1).Kind
		kind.Count = value.Exact
		var got int64
		err := budget.Catch(func() {
			answer := newRun(method, 1, nil).Answer(m, engine.Query{All: true, Kind: kind})
			if cell, ok := answer.Total().Cell(0, 0); ok {
				got = cell.Number().Int64()
			}
		})
		if want := len(oracle.Selections(m, true)); err != nil || got != int64(want) {
			t.Fatalf("seed %d, %s: got %d, %v; want %d", seed, method, got, err, want)
		}
	}
}

func TestThreadsChangeNoAnswer(t *testing.T) {
	t.Parallel()
	names := []string{"dominating-set", "total-dominating-set", "independent-dominating-set"}
	// Every round is then worth all threads, and there are many rounds.
	eager := map[string]string{"schedule.thread-work": "1", "schedule.first-slice": "1000"}
	for seed := range oracle.Seeds(6, 60) {
		m := wideModel(seed, names[seed%len(names)])
		outcome := func(threads int) string {
			p := newRun([]Method{Auto, Search}[seed%2], threads, eager)
			return fmt.Sprint(oracle.Must(optimum(p, m)), p.Stats.FoundBy, p.Stats.ProvedBy)
		}
		if one, four := outcome(1), outcome(4); one != four {
			t.Errorf("seed %d: got %s on one thread, and %s on four", seed, one, four)
		}
	}
}

func TestARunWithoutEnginesIsRefused(t *testing.T) {
	t.Parallel()
	off := map[string]string{}
	for _, entry := range Switches() {
		off[entry.Name] = "off"
	}
	m := wideModel(1, "dominating-set")
	for _, method := range anyModelMethods {
		if got, err := optimum(newRun(method, 1, off), m); !errors.Is(err, ErrNoEngine) || got.Proved() {
			t.Errorf("%s: Optimise gave %+v, %v", method, got, err)
		}
		count := engine.Query{All: true, Kind: value.Kind{Count: value.Exact}}
		free := m.WithCosts(make([]int64, m.Variables()))
		if err := budget.Catch(func() { newRun(method, 1, off).Answer(free, count) }); !errors.Is(err, ErrNoEngine) {
			t.Errorf("%s: Answer gave %v", method, err)
		}
	}
}
