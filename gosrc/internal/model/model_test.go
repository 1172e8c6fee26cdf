package model_test

import (
	"testing"

	"resdom/gosrc/instance"
	"resdom/gosrc/internal/model"
	"resdom/gosrc/internal/oracle"
)

func TestSetsAgreeWithTheStatedOnes(t *testing.T) {
	t.Parallel()
	for seed := range 5000 {
		s := oracle.NewSource(seed)
		stated, shift, whole := &s.Sets(nil).Sigma, s.Int64N(12)-6, s.Int32N(14)
		by := s.Int32N(whole + 1)
		total := s.Int32N(whole - by + 1)
		set := model.NewSet(stated, shift, whole).Shifted(by, total)
		threshold, period := set.Periodic(total)
		for low := range total + 1 {
			first, last, all := total+1, int32(-1), true
			for high := low; high <= total; high++ {
				member := stated.Contains(shift + int64(by+high))
				if member {
					first, last = min(first, high), high
				}
				all = all && member
				from, to := set.Within(low, high)
				rightEnds := last < 0 && from > to || from == first && to == last
				repeats := int64(high) < threshold+period || set.Contains(high-int32(period)) == member
				if set.Contains(high) != member || set.Covers(low, high) != all || !rightEnds || !repeats {
					t.Fatalf("%s shifted by %d, up to %d: wrong from %d to %d",
						stated, shift+int64(by), total, low, high)
				}
			}
		}
	}
}

func count(m *model.Model) (solutions int) {
	for range m.Solutions() {
		solutions++
	}
	return solutions
}

func TestComponentsShareOutTheSolutions(t *testing.T) {
	t.Parallel()
	for seed := range 3000 {
		s := oracle.NewSource(seed)
		m := s.Model(9)
		choices, want := make([]instance.Choices, m.Variables()), 0
		for v := range choices {
			choices[v] = instance.Choices(s.IntN(2) * s.IntN(3))
		}
		for selected := range m.Solutions() {
			allowed := true
			for v, choice := range choices {
				allowed = allowed && choice.Allows(selected[v])
			}
			want += int(model.Bit(allowed))
		}
		parts, loose, ok := m.Components(choices, oracle.Plenty())
		got := int(model.Bit(ok)) << len(loose)
		for _, part := range parts {
			got *= count(part.Model)
		}
		if whole := count(m.Restrict(choices).Model); got != want || whole != want {
			t.Fatalf("seed %d: %d solutions by components and %d at once, not %d", seed, got, whole, want)
		}
	}
}

func TestASetWithGapsIsEmptyOnARowThatIsTooShortForIt(t *testing.T) {
	t.Parallel()
	stated := oracle.Set("5,11,23")
	for total := range int32(5) {
		if set := model.NewSet(&stated, 0, total); !set.Empty() {
			t.Errorf("up to %d: got %+v", total, set)
		}
	}
}
