package codes_test

import (
	"context"
	"errors"
	"maps"
	"math/bits"
	"slices"
	"strings"
	"testing"

	"resdom/gosrc/codes"
	"resdom/gosrc/instance"
	"resdom/gosrc/internal/oracle"
	"resdom/gosrc/solve"
)

// searches leave each exact engine to itself, and to find its own word.
var searches = []string{
	"",
	"cycles prange zimmermann",
	"cycles prange cluster cdcl cut",
	"cycles prange zimmermann cluster.symmetry cluster.stabilizers cluster.lookup weight-class projection",
	"cycles prange zimmermann cluster projection",
}

// sums returns every sum of a small matrix's rows.
func sums(m *instance.Matrix) map[uint]bool {
	all := map[uint]bool{0: true}
	for i := 0; m != nil && i < len(m.Rows); i++ {
		for _, sum := range slices.Collect(maps.Keys(all)) {
			all[sum^maskOf(m.Rows[i].Places)] = true
		}
	}
	return all
}

func smallCode(s oracle.Source) *codes.Code {
	n := s.IntN(13)
	code := &codes.Code{Code: instance.Code{Checks: *randomMatrix(s, s.IntN(n+2), n, 2+s.IntN(3), 2)}}
	if s.IntN(2) == 0 {
		code.Observables = randomMatrix(s, s.IntN(4), n, 1, 2)
	}
	if s.IntN(3) == 0 {
		code.Stabilizers = matrixOf(n)
		for range 200 {
			mask := s.UintN(1 << n)
			if len(code.Stabilizers.Rows) < 3 && product(&code.Checks, mask, 2).Places == nil {
				code.Stabilizers.Rows = append(code.Stabilizers.Rows, instance.Vector{Places: wordOf(mask)})
			}
		}
	}
	vary(s, code)
	return code
}

func TestDistanceAgainstBruteForce(t *testing.T) {
	t.Parallel()
	provers := map[string]bool{}
	for seed := range oracle.Seeds(1500, 12000) {
		code := smallCode(oracle.NewSource(seed))
		result, err := codes.Distance(background, code, without(searches[seed%len(searches)]))
		if needsCDCL := seed%len(searches) == 2 && err != nil; needsCDCL && strings.Contains(err.Error(), "no engine") {
			continue
		}
		if err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		trivial := sums(code.Stabilizers)
		expect(t, seed, code, result, func(mask uint) bool {
			observed := code.Observables == nil || product(code.Observables, mask, 2).Places != nil
			return !trivial[mask] && observed && product(&code.Checks, mask, 2).Places == nil
		})
		for _, name := range result.Stats.ProvedBy {
			provers[name] = true
		}
	}
	for _, name := range []string{"cycles", "cluster", "zimmermann"} {
		if !provers[name] {
			t.Errorf("%s has proved nothing", name)
		}
	}
}

// randomBicycle has a large group, and light stabilizers.
func randomBicycle(s oracle.Source) *codes.Code {
	l, m := 3+s.IntN(4), 3+s.IntN(3)
	polynomial := func() (terms [][2]int) {
		for _, at := range s.Perm(l * m)[:2+s.IntN(3)] {
			terms = append(terms, [2]int{at / m, at % m})
		}
		return terms
	}
	return bicycle(s, l, m, polynomial(), polynomial())
}

func weightOrNone(result codes.Result) int64 {
	if result.Status == solve.Infeasible {
		return none
	}
	return result.Weight.Num().Int64()
}

// inPieces returns the least weight that some pieces find. Each uses every technique from its first pass on.
func inPieces(t *testing.T, code *codes.Code, off string, count int) int64 {
	least := int64(none)
	for index := range count {
		options := without(off)
		options.Piece = solve.Piece{Index: index, Count: count}
		result, err := codes.Distance(background, code, options)
		if err != nil || result.Status == solve.Feasible {
			t.Fatalf("piece %d: %s, %v", index, result.Status, err)
		}
		least = min(least, weightOrNone(result))
	}
	return least
}

func TestSymmetryAndStabilizersLoseNoOptimum(t *testing.T) {
	t.Parallel()
	for seed := range oracle.Seeds(60, 800) {
		s := oracle.NewSource(seed)
		code := randomBicycle(s)
		if seed%3 == 0 { // the group must then keep these too
			code.Observables = randomMatrix(s, 1+s.IntN(2), code.Checks.Columns, 1, 2)
			code.Stabilizers = nil
		}
		want := weightOrNone(oracle.Must(codes.Distance(background, code, without(searches[2]))))
		if want == none {
			continue
		}
		for _, off := range []string{searches[1], "cycles prange cluster cdcl cut"} {
			if got := inPieces(t, code, off+" cdcl cut", 1+seed%4); got != want {
				t.Fatalf("seed %d without %s: got %d, want %d", seed, off, got, want)
			}
		}
	}
}

func TestTheSearchesAgreeOnLongerCodes(t *testing.T) {
	t.Parallel()
	for seed := range oracle.Seeds(40, 400) {
		s := oracle.NewSource(seed)
		n := 25 + s.IntN(30)
		code := &codes.Code{Code: instance.Code{Checks: *randomMatrix(s, n/2+s.IntN(n/3), n, 2+seed%5, 2)}}
		if seed%2 == 0 {
			code.Observables = randomMatrix(s, 1+s.IntN(70), n, 1, 2)
		}
		for column := 0; seed%3 == 0 && column < n; column++ {
			code.Weights = append(code.Weights, 5+s.Int64N(5))
		}
		var found []int64
		for _, off := range searches[:4] {
			found = append(found, weightOrNone(oracle.Must(codes.Distance(background, code, without(off)))))
		}
		if slices.Min(found) != slices.Max(found) {
			t.Fatalf("seed %d: got %v", seed, found)
		}
	}
}

// withSums has two codes side by side, of which the first is observed, and sums of a column from each. Some of the
// first's own columns are missing, so that only a sum does what they did.
func withSums(s oracle.Source) *codes.Code {
	const checks, own = 4, 6
	first, second := randomMatrix(s, checks+1, own, 3, 2).Transpose(), randomMatrix(s, checks, own, 2, 2).Transpose()
	columns := &instance.Matrix{Columns: 2*checks + 1}
	for range 13 {
		var column []int32
		if s.IntN(3) > 0 {
			column = slices.Clone(first.Rows[s.IntN(own)].Places)
		}
		for _, check := range second.Rows[s.IntN(own)].Places {
			if len(columns.Rows)%2 == 0 {
				column = append(column, checks+1+check)
			}
		}
		columns.Rows = append(columns.Rows, instance.Vector{Places: column})
	}
	rows := columns.Transpose()
	observables := &instance.Matrix{Columns: rows.Columns, Rows: rows.Rows[:1]}
	rows.Rows = rows.Rows[1:]
	return &codes.Code{Code: instance.Code{Checks: *rows, Observables: observables}}
}

func TestProjectionAgainstBruteForce(t *testing.T) {
	t.Parallel()
	dropped := 0
	for seed := range oracle.Seeds(300, 3000) {
		s := oracle.NewSource(seed)
		code := withSums(s)
		vary(s, code)
		result := oracle.Must(codes.Distance(background, code, solve.Options{}))
		expect(t, seed, code, result, func(mask uint) bool {
			return product(code.Observables, mask, 2).Places != nil && product(&code.Checks, mask, 2).Places == nil
		})
		dropped += result.Stats.Rules["projection"]
	}
	if dropped == 0 {
		t.Error("no column was dropped")
	}
}

// reedMuller returns the code whose checks are the polynomials up to some degree, of distance 2^(degree+1).
func reedMuller(variables, degree int) *codes.Code {
	var rows [][]int32
	for monomial := range int32(1) << variables {
		var row []int32
		for point := range int32(1) << variables {
			if point&monomial == monomial {
				row = append(row, point)
			}
		}
		if bits.OnesCount32(uint32(monomial)) <= degree {
			rows = append(rows, row)
		}
	}
	return &codes.Code{Code: instance.Code{Checks: *matrixOf(1<<variables, rows...)}}
}

func TestKnownDistancesAtAnyThreadCount(t *testing.T) {
	t.Parallel()
	for _, c := range []struct {
		name, off string
		code      *codes.Code
		distance  int
	}{
		{"[[72,12,6]]", "", gross(6), 6},
		{"[[144,12,12]]", "", gross(12), 12},
		{"[[144,12,12]] with no first word", "prange zimmermann cluster.symmetry", gross(12), 12},
		{"[64,22,16]", searches[2], reedMuller(6, 3), 16},
		{"[128,29,32]", "", reedMuller(7, 4), 32},
		{"[128,120,4]", searches[2], reedMuller(7, 1), 4},
	} {
		var words [][]int32
		for _, threads := range []int{1, 4} {
			options := without(c.off)
			options.Threads = threads
			result := oracle.Must(codes.Distance(background, c.code, options))
			if result.Status != solve.Optimal || len(result.Word) != c.distance {
				t.Errorf("%s: got %s with %d columns", c.name, result.Status, len(result.Word))
			}
			words = append(words, result.Word)
		}
		if !slices.Equal(words[0], words[1]) {
			t.Errorf("%s: the threads change the word: %v", c.name, words)
		}
	}
}

func TestAStoppedDistanceHasATrueBound(t *testing.T) {
	stopped, stop := context.WithCancel(background)
	stop()
	code := gross(12)
	code.Weights = slices.Repeat([]int64{1, 1, 1, -2}, 36)
	result, err := codes.Distance(stopped, code, solve.Options{})
	if err != nil || result.Status != solve.Unknown || result.Bound.Num().Int64() != -72 {
		t.Errorf("got %s with the bound %v, and %v", result.Status, result.Bound, err)
	}
}

func TestBadCodes(t *testing.T) {
	checks := *matrixOf(3, []int32{0, 1}, []int32{1, 2})
	large := instance.Vector{Places: []int32{0}, Values: []uint8{2}}
	for message, code := range map[string]codes.Code{
		"stabilizer 0 fails check 1": {Code: instance.Code{Checks: checks, Stabilizers: matrixOf(3, []int32{0, 1})}},
		"have 4 columns":             {Code: instance.Code{Checks: checks, Observables: matrixOf(4)}},
		"its length is 2":            {Code: instance.Code{Checks: *matrixOf(2, []int32{2})}},
		"repeated":                   {Code: instance.Code{Checks: *matrixOf(2, []int32{1, 1})}},
		"is 2, which is not": {Code: instance.Code{Checks: instance.Matrix{Columns: 1,
			Rows: []instance.Vector{large}}}},
		"needs the modulus 2": {Code: instance.Code{Checks: checks, Modulus: 3}},
		"past the limit":      {Code: instance.Code{Checks: instance.Matrix{Columns: 1 << 30}}},
		"one weight for each": {Code: instance.Code{Checks: checks}, Weights: []int64{1}},
	} {
		_, err := codes.Distance(background, &code, solve.Options{})
		if _, bad := errors.AsType[*solve.InputError](err); !bad || !strings.Contains(err.Error(), message) {
			t.Errorf("want %q, got %v", message, err)
		}
	}
}
