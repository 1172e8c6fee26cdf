package codes_test

import (
	"math/big"
	"slices"
	"testing"

	"resdom/gosrc/codes"
	"resdom/gosrc/instance"
	"resdom/gosrc/internal/oracle"
	"resdom/gosrc/solve"
)

func decodeAll(t *testing.T, code *codes.Code, syndromes []instance.Vector,
	options solve.Options) (all []codes.Result) {
	t.Helper()
	err := codes.Decode(background, code, syndromes, options, func(result codes.Result) bool {
		all = append(all, result)
		return true
	})
	if err != nil || len(all) != len(syndromes) {
		t.Fatalf("got %d results for %d syndromes, and %v", len(all), len(syndromes), err)
	}
	return all
}

func TestDecodingAgainstBruteForce(t *testing.T) {
	t.Parallel()
	provers, certificates := map[string]bool{}, 0
	for seed := range oracle.Seeds(400, 4000) {
		s := oracle.NewSource(seed)
		n, modulus := s.IntN(12), []int{2, 2, 2, 3, 4, 6, 7, 255}[seed%8]
		code := &codes.Code{}
		code.Checks, code.Modulus = *randomMatrix(s, s.IntN(n+2), n, 2+s.IntN(3), modulus), modulus
		if modulus == 2 {
			code.Observables = randomMatrix(s, 2, n, 1, 2)
		}
		vary(s, code)
		noise := randomMatrix(s, 1, len(code.Checks.Rows), 1, modulus).Rows[0]
		syndromes := []instance.Vector{noise, product(&code.Checks, s.UintN(1<<n), modulus), {}}
		for i, result := range decodeAll(t, code, syndromes, without([]string{"", "", "parity-lp"}[seed%3])) {
			expect(t, seed, code, result, func(mask uint) bool {
				return product(&code.Checks, mask, modulus).Equal(syndromes[i])
			})
			certified := result.Multipliers.Places != nil
			if certified && !code.Refutes(syndromes[i], result.Multipliers) {
				t.Fatalf("seed %d: the certificate is false", seed)
			}
			if modulus == 2 && certified != (result.Status == solve.Infeasible) {
				t.Fatalf("seed %d: %s with the multipliers %v", seed, result.Status, result.Multipliers)
			}
			certificates += len(result.Multipliers.Places)
			for _, name := range result.Stats.ProvedBy {
				provers[name] = true
			}
		}
	}
	if !provers["parity-lp"] || !provers["cluster"] || certificates == 0 {
		t.Errorf("the provers are %v, with %d multipliers", provers, certificates)
	}
}

// shots returns the syndromes of random words with this many columns.
func shots(s oracle.Source, code *codes.Code, count, errors int) (syndromes []instance.Vector) {
	columns := code.Checks.Transpose()
	for range count {
		var word []int32
		for _, column := range s.Perm(code.Checks.Columns)[:errors] {
			word = append(word, int32(column))
		}
		syndromes = append(syndromes, columns.SumOfRows(word, code.Mod()))
	}
	return syndromes
}

// With so much noise, the linear program needs sums of checks and branches.
func TestTheDecoderAgreesWithTheOtherEngines(t *testing.T) {
	t.Parallel()
	for seed := range oracle.Seeds(30, 250) {
		s := oracle.NewSource(seed)
		checks, modulus := 12+s.IntN(10), []int{2, 2, 2, 3}[seed%4]
		code := &codes.Code{}
		code.Checks, code.Modulus = *randomMatrix(s, checks, 2*checks+s.IntN(checks), 3+seed%3, modulus), modulus
		vary(s, code)
		syndromes := shots(s, code, 4, 3+s.IntN(8))
		want := decodeAll(t, code, syndromes, without("parity-lp cluster zimmermann"))
		for i, result := range decodeAll(t, code, syndromes, solve.Options{}) {
			if result.Status != want[i].Status || result.Status.Solved() && result.Weight.Cmp(want[i].Weight) != 0 {
				t.Fatalf("seed %d: got %s %v, want %s %v", seed, result.Status, result.Weight, want[i].Status,
					want[i].Weight)
			}
		}
	}
}

func TestLikelihoodsAreOptimalWithinTheirTolerance(t *testing.T) {
	t.Parallel()
	for seed := range oracle.Seeds(20, 150) {
		s := oracle.NewSource(seed)
		code := &codes.Code{Code: instance.Code{Checks: *randomMatrix(s, 14, 40, 3, 2)}}
		var probabilities []float64
		for range code.Checks.Columns {
			probabilities = append(probabilities, []float64{0.01, 0.01, 0.5, 0.7, 1e-30, s.Float64() / 9}[s.IntN(6)])
		}
		probabilities[0], probabilities[1] = 0, 1
		code.WeighByLikelihood(probabilities, false)
		syndromes := shots(s, code, 3, 5)
		want := decodeAll(t, code, syndromes, without("parity-lp"))
		for i, result := range decodeAll(t, code, syndromes, solve.Options{}) {
			if result.Status != want[i].Status {
				t.Fatalf("seed %d: got %s, want %s", seed, result.Status, want[i].Status)
			}
			if !result.Status.Solved() {
				continue
			}
			gap, _ := new(big.Rat).Sub(result.Weight, want[i].Weight).Float64()
			keepsChoices := !slices.Contains(result.Word, 0) && slices.Contains(result.Word, 1)
			if max(gap, -gap) > 1e-9 || result.Bound.Cmp(want[i].Weight) > 0 || !keepsChoices {
				t.Fatalf("seed %d: got %v of %v, want %v", seed, result.Word, result.Weight, want[i].Weight)
			}
		}
	}
}

// Equal weights make ties, which the order of the syndromes and the threads must not break differently.
func TestAWordDependsOnlyOnItsSyndrome(t *testing.T) {
	t.Parallel()
	code := gross(12)
	syndromes := shots(oracle.NewSource(1), code, 100, 6)
	alone := decodeAll(t, code, syndromes, solve.Options{Threads: 1})
	slices.Reverse(syndromes)
	for i, result := range decodeAll(t, code, syndromes, solve.Options{Threads: 4}) {
		if want := alone[len(alone)-1-i].Word; !slices.Equal(result.Word, want) || len(want) > 6 {
			t.Fatalf("got %v, and alone %v", result.Word, want)
		}
	}
}

func TestDenseDecodingPastSixtyFourDimensions(t *testing.T) {
	t.Parallel()
	code := reedMuller(7, 2) // [128,99,8]
	syndromes := shots(oracle.NewSource(2), code, 3, 3)
	for _, result := range decodeAll(t, code, syndromes, without("parity-lp cluster cdcl cut branch trellis tables")) {
		if len(result.Word) != 3 || !slices.Contains(result.Stats.ProvedBy, "zimmermann") {
			t.Errorf("got %v, proved by %v", result.Word, result.Stats.ProvedBy)
		}
	}
}
