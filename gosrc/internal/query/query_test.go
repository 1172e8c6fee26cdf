package query_test

import (
	"fmt"
	"slices"
	"testing"

	"resdom/gosrc/instance"
	"resdom/gosrc/internal/budget"
	"resdom/gosrc/internal/engine"
	"resdom/gosrc/internal/model"
	"resdom/gosrc/internal/oracle"
	"resdom/gosrc/internal/portfolio"
	"resdom/gosrc/internal/query"
	"resdom/gosrc/internal/value"
)

// eachModel checks small models of every kind, by each method that takes them all.
func eachModel(t *testing.T, check func(s *query.Solver, m *model.Model) error) {
	t.Parallel()
	for seed := range oracle.Seeds(450, 6000) {
		m := oracle.NewSource(seed).Model(10)
		if m.Sized && m.Size() < 0 { // which Encode never passes on
			continue
		}
		method := []portfolio.Method{portfolio.Auto, portfolio.Search, portfolio.Treewidth}[seed%3]
		s := &query.Solver{
			Portfolio: portfolio.New(portfolio.Options{
				Setting: engine.Setting{Logf: func(string, ...any) {}},
				Method:  method, Threads: 1, Memory: oracle.Plenty(), Advance: func(float64) {},
			}),
			Narrow: func(float64, int64, int64) {},
			Witness: func(selected []bool) {
				if !m.Holds(selected) {
					t.Errorf("seed %d, %s: the witness %v is no solution", seed, method, selected)
				}
			},
		}
		var wrong error
		if err := budget.Catch(func() { wrong = check(s, m) }); err != nil || wrong != nil {
			t.Fatalf("seed %d, %s: %v, %v", seed, method, wrong, err)
		}
	}
}

func TestBestAgreesWithBruteForce(t *testing.T) {
	eachModel(t, func(s *query.Solver, m *model.Model) error {
		record := engine.Blank
		s.Best(m, &record)
		want := oracle.Least(m)
		if record.Cost != want || !record.Proved() || want != model.Unsolved && !m.Holds(record.Best) {
			return fmt.Errorf("got %+v, want %d", record, want)
		}
		return nil
	})
}

func TestSizesAgreeWithBruteForce(t *testing.T) {
	eachModel(t, func(s *query.Solver, m *model.Model) error {
		n := m.Variables()
		if m.Sized {
			return nil
		}
		m = m.WithCosts(make([]int64, n))
		want := make([]bool, n+1)
		counter := m.WithCosts(slices.Repeat([]int64{1}, n))
		for selected := range m.Solutions() {
			want[counter.Cost(selected)] = true
		}
		total := s.All(m, engine.Query{All: true, Kind: value.Kind{BySize: true, MaxSize: n}}).Total()
		for size := range want {
			if _, got := total.Cell(0, size); got != want[size] {
				return fmt.Errorf("the size %d is said to occur: %v", size, got)
			}
		}
		return nil
	})
}

func TestRolesAgreeWithBruteForce(t *testing.T) {
	eachModel(t, func(s *query.Solver, m *model.Model) error {
		optima := oracle.Selections(m, true)
		if len(optima) == 0 {
			return nil
		}
		best, roles := optima[len(optima)/2], query.NewRoles(m.Variables())
		s.Roles(m, best, roles)
		for v := range best {
			varies := slices.ContainsFunc(optima, func(other []bool) bool { return other[v] != best[v] })
			want := model.Only(best[v])
			if varies {
				want = instance.Free
			}
			if roles.Varied[v] != varies || roles.Fixed[v] != want {
				return fmt.Errorf("variable %d is wrong in %+v", v, roles)
			}
		}
		return nil
	})
}

func TestListGivesEachOptimumOnce(t *testing.T) {
	eachModel(t, func(s *query.Solver, m *model.Model) error {
		optima := oracle.Selections(m, true)
		if len(optima) == 0 {
			return nil
		}
		var got, want []string
		s.List(m, optima[0], func(selected []bool) bool {
			got = append(got, fmt.Sprint(selected))
			return true
		})
		for _, selected := range optima {
			want = append(want, fmt.Sprint(selected))
		}
		slices.Sort(got)
		slices.Sort(want)
		if !slices.Equal(got, want) {
			return fmt.Errorf("got %v, want %v", got, want)
		}
		return nil
	})
}

func TestAConflictCannotHoldAndHasNoRowToSpare(t *testing.T) {
	explained := 0
	eachModel(t, func(s *query.Solver, m *model.Model) error {
		holds := func(rows []int32) bool { return oracle.Least(m.WithOnly(rows)) != model.Unsolved }
		if oracle.Least(m) != model.Unsolved || !holds(nil) {
			return nil
		}
		m = m.WithCosts(make([]int64, m.Variables()))
		var rows []int32
		s.Conflict(m, nil, nil, &rows)
		if holds(rows) {
			return fmt.Errorf("the rows %v can hold", rows)
		}
		for i := range rows {
			if !holds(slices.Delete(slices.Clone(rows), i, i+1)) {
				return fmt.Errorf("the rows %v can spare %d", rows, rows[i])
			}
		}
		explained++
		return nil
	})
	if explained < 20 {
		t.Errorf("only %d models had a conflict", explained)
	}
}
