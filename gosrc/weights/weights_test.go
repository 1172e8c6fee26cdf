package weights

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"resdom/gosrc/graph"
	"resdom/gosrc/instance"
	"resdom/gosrc/internal/budget"
	"resdom/gosrc/internal/oracle"
	"resdom/gosrc/solve"
)

func float(value float64) string { return strconv.FormatFloat(value, 'e', -1, 64) }

// family draws numbers. It may be refused only if it is hard.
type family struct {
	name string
	hard bool
	draw func(s oracle.Source) string
}

var families = []family{
	{name: "lognormal", draw: func(s oracle.Source) string { return float(math.Exp(4 * s.NormFloat64())) }},
	{name: "any magnitude", draw: func(s oracle.Source) string {
		return float(math.Ldexp(s.Float64(), s.IntN(600)-300))
	}},
	{name: "equal giants", draw: func(s oracle.Source) string {
		return []string{"1e30", float(s.Float64() / 3)}[s.IntN(2)]
	}},
	{name: "costs on top", draw: func(s oracle.Source) string { return fmt.Sprintf("%d%030d", s.IntN(4), s.IntN(4)) }},
	{name: "reciprocals", draw: func(s oracle.Source) string { return fmt.Sprint("1/", 1000+s.IntN(1000)) }},
	{name: "near 2^62", draw: func(s oracle.Source) string { return fmt.Sprint(s.Int64N(1 << 61)) }},
	{name: "few values", hard: true, draw: func(s oracle.Source) string {
		return float(math.Exp(3 * float64(s.IntN(5))))
	}},
	{name: "near ties", hard: true, draw: func(s oracle.Source) string {
		return float(math.Pow(97, float64(s.IntN(4))) / 7 * (1 + float64(s.IntN(3))*0x1p-52))
	}},
}

func named(name string, g *graph.Graph) *instance.Instance {
	problem := oracle.Must(instance.LookUp(name))
	return &instance.Instance{Graph: g, Sigma: problem.Sigma, Rho: problem.Rho, Shape: problem.Shape}
}

func randomCase(s oracle.Source, f family) (*instance.Instance, Numbers, oracle.Query) {
	uncountable := func(p instance.Problem) bool { return p.Shape == instance.Paired || p.Shape == instance.Power }
	n, problems := 1+s.IntN(11), slices.DeleteFunc(instance.Problems(), uncountable)
	in := named(problems[s.IntN(len(problems))].Name, s.Graph(n, false))
	numbers, signed := Numbers{Floats: true}, s.IntN(3) == 0
	for range n {
		text := f.draw(s)
		if signed && s.IntN(2) == 0 {
			text = "-" + text
		}
		numbers.Weights = append(numbers.Weights, text)
	}
	if in.Shape == instance.AnyShape && s.IntN(3) == 0 {
		in.Penalties, numbers.Penalties = make([]int64, n), make([]string, n)
		for v := range n {
			in.Penalties[v] = instance.NoPenalty
			if s.IntN(3) > 0 {
				in.Penalties[v], numbers.Penalties[v] = 0, f.draw(s)
			}
		}
	}
	if s.IntN(4) == 0 {
		in.Choices = make([]instance.Choices, n)
		in.Choices[s.IntN(n)] = instance.Choices(1 + s.IntN(2))
	}
	query := oracle.Query{Objective: []instance.Objective{instance.Min, instance.Max}[s.IntN(2)]}
	if s.IntN(5) == 0 {
		query.Size = new(s.IntN(n + 1))
	}
	return in, numbers, query
}

// optima returns the best sets and their weight.
func optima(in *instance.Instance, numbers Numbers, query oracle.Query) (sets []uint32, best *big.Rat) {
	weigh(in, numbers, query, func(set uint32, weight *big.Rat) {
		if best == nil || int(sign(query.Objective))*weight.Cmp(best) < 0 {
			sets, best = nil, weight
		}
		if weight.Cmp(best) == 0 {
			sets = append(sets, set)
		}
	})
	return sets, best
}

// weigh visits every solution with its weight, by brute force on the numbers' own values.
func weigh(in *instance.Instance, numbers Numbers, query oracle.Query, visit func(set uint32, weight *big.Rat)) {
	var values []*big.Rat
	texts := slices.Concat(numbers.Weights, numbers.Penalties)
	for _, text := range texts {
		value, _ := new(big.Rat).SetString(cmp.Or(text, "0"))
		if isDecimal(text) && slices.ContainsFunc(texts, isLong) {
			value.SetFloat64(oracle.Must(strconv.ParseFloat(text, 64)))
		}
		values = append(values, value)
	}
	n, direction := in.Graph.Order(), int(sign(query.Objective))
	for _, solution := range oracle.Solutions(in) {
		if query.Size != nil && solution.Size != *query.Size {
			continue
		}
		weight, selected := new(big.Rat), make([]bool, n)
		for v := range selected {
			selected[v] = solution.Set>>v&1 != 0
			if selected[v] {
				weight.Add(weight, values[v])
			}
		}
		for _, v := range in.Broken(selected) {
			weight.Add(weight, new(big.Rat).Mul(values[n+int(v)], big.NewRat(int64(direction), 1)))
		}
		visit(solution.Set, weight)
	}
}

func setOf(vertices []int32) (set uint32) {
	for _, v := range vertices {
		set |= 1 << v
	}
	return set
}

func isTooFine(err error) bool {
	_, refused := errors.AsType[*solve.InputError](err)
	return refused && err.Error() == tooFine
}

// checkSolve returns what is wrong with Solve's answer, if anything.
func checkSolve(w *Instance, query oracle.Query, best *big.Rat) error {
	result, err := w.Solve(context.Background(), solve.Options{})
	if err != nil || best == nil && result.Status == solve.Infeasible {
		return err
	}
	if best == nil || result.Status != solve.Optimal {
		return fmt.Errorf("the status is %s", result.Status)
	}
	allowed := new(big.Rat)
	if w.Tolerant {
		allowed.Quo(allowed.Abs(result.Weight), big.NewRat(1e12, 1))
	}
	gap, direction := new(big.Rat).Sub(result.Weight, result.Bound), int(sign(query.Objective))
	if direction*result.Bound.Cmp(best) > 0 || direction*result.Weight.Cmp(best) < 0 || gap.Abs(gap).Cmp(allowed) > 0 {
		return fmt.Errorf("the weight is %s and the bound %s, but the optimum %s", result.Weight, result.Bound, best)
	}
	return nil
}

// checkOptima does the same for the list, the count and the roles.
func checkOptima(w *Instance, want []uint32) error {
	var listed []uint32
	_, listErr := w.List(context.Background(), solve.Options{}, func(vertices []int32) bool {
		listed = append(listed, setOf(vertices))
		return true
	})
	if listErr != nil {
		return listErr
	}
	count, _, countErr := w.Count(context.Background(), solve.Options{})
	result, rolesErr := w.Roles(context.Background(), solve.Options{})
	if err := errors.Join(countErr, rolesErr); err != nil {
		return err
	}
	slices.Sort(listed)
	if !slices.Equal(listed, want) || count.Int64() != int64(len(want)) {
		return fmt.Errorf("got %d optima, %b, want %b", count, listed, want)
	}
	always, ever := ^uint32(0), uint32(0)
	for _, set := range want {
		always, ever = always&set, ever|set
	}
	for v, role := range result.Roles {
		if role != []solve.Role{solve.Never, solve.Sometimes, solve.Always}[always>>v&1+ever>>v&1] {
			return fmt.Errorf("vertex %d has the role %s in %b", v, role, want)
		}
	}
	return nil
}

func TestEveryQuestionAgreesWithBruteForce(t *testing.T) {
	t.Parallel()
	const rounds = 120
	for _, f := range families {
		wide, refused := 0, 0
		for seed := range rounds {
			in, numbers, query := randomCase(oracle.NewSource(seed), f)
			sets, best := optima(in, numbers, query)
			w := oracle.Must(Exact(t.Context(), query.On(in), numbers, 0))
			strict := *w
			strict.Tolerant = false
			if w.wide != nil {
				wide++
			}
			faults := []error{checkSolve(w, query, best), checkSolve(&strict, query, best), checkOptima(w, sets)}
			for _, err := range faults {
				if isTooFine(err) && f.hard {
					refused++
				} else if err != nil {
					t.Errorf("%s, seed %d: %v\n%s %+v", f.name, seed, err, query.Objective, numbers)
				}
			}
		}
		if wide < rounds/3 || refused > rounds/10 {
			t.Errorf("%s: %d instances are wide, and %d questions were refused", f.name, wide, refused)
		}
	}
}

func TestScalesKeepOrderAndBounds(t *testing.T) {
	t.Parallel()
	memory := budget.New(t.Context(), math.MaxInt64)
	for seed := range 800 {
		s := oracle.NewSource(seed)
		in, numbers, _ := randomCase(s, families[seed%len(families)])
		exact, _ := numbers.values(in, memory)
		values, _ := inCommonUnit(exact[:min(len(exact), 7)], memory)
		roundUp := make([]bool, len(values))
		for i := range roundUp {
			roundUp[i] = s.IntN(2) == 0
		}
		scale := newScale(values, roundUp, memory)
		if err := (&instance.Instance{Weights: scale.values}).CheckTotalWeight(); err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		var points []int64
		for set := range 1 << len(values) {
			given, scaled := new(big.Int), int64(0)
			for i := range values {
				if set>>i&1 != 0 {
					given, scaled = given.Add(given, &values[i]), scaled+scale.values[i]
				}
			}
			least, most := scale.atLeast(scaled), scale.atMost(scaled)
			if least.Cmp(given) > 0 || most.Cmp(given) < 0 || scale.exact() && least.Cmp(most) != 0 {
				t.Fatalf("seed %d: %d is taken for %d to %d", seed, given, least, most)
			}
			points = append(points, scaled-1, scaled, scaled+1)
		}
		slices.Sort(points)
		for i := 1; i < len(points); i++ {
			order := scale.atLeast(points[i-1]).Cmp(scale.atLeast(points[i]))
			if order > 0 {
				t.Fatalf("seed %d: the bound falls from %d to %d", seed, points[i-1], points[i])
			}
		}
	}
}

// pairs returns a dominating set instance on disjoint edges, in which both ends of edge i weigh weight(i).
func pairs(edges int, weight func(i int) float64) *Instance {
	var ends []int32
	numbers := Numbers{Floats: true}
	for v := range 2 * edges {
		ends, numbers.Weights = append(ends, int32(v)), append(numbers.Weights, float(weight(v/2)))
	}
	in := named("dominating-set", oracle.Must(graph.New(2*edges, ends)))
	return oracle.Must(Exact(context.Background(), in, numbers, 0))
}

func TestManyTiesAreCounted(t *testing.T) {
	t.Parallel()
	w := pairs(1000, func(i int) float64 { return math.Sqrt(float64(2 + i)) })
	count, _, err := w.Count(t.Context(), solve.Options{})
	if err != nil || count.Cmp(new(big.Int).Lsh(one, 1000)) != 0 {
		t.Errorf("got %v, %v", count, err)
	}
}

func TestSumsThatTieWithOneWeightAreCounted(t *testing.T) {
	t.Parallel()
	var ends []int32
	numbers, want := Numbers{Floats: true}, big.NewInt(1)
	for path := range int32(1200) { // of three vertices, whose ends weigh what the middle does, but for rounding
		a, b := math.Log(float64(2+path%3)), math.Log(float64(2+path%4))
		ends = append(ends, 3*path, 3*path+1, 3*path+1, 3*path+2)
		numbers.Weights = append(numbers.Weights, float(a), float(a+b), float(b))
		exact := new(big.Rat).Add(new(big.Rat).SetFloat64(a), new(big.Rat).SetFloat64(b))
		if _, ties := exact.Float64(); ties {
			want.Lsh(want, 1)
		}
	}
	w := oracle.Must(Exact(t.Context(), named("dominating-set", oracle.Must(graph.New(3600, ends))), numbers, 0))
	count, _, err := w.Count(t.Context(), solve.Options{})
	if err != nil || count.Cmp(want) != 0 {
		t.Errorf("got %v, %v, want %v", count, err, want)
	}
}

func TestTiesAtEveryMagnitudeAreRefusedUnlessTolerated(t *testing.T) {
	t.Parallel()
	w := pairs(300, func(i int) float64 { return math.Pow(1.7, float64(i)) })
	if _, _, err := w.Count(t.Context(), solve.Options{}); !isTooFine(err) {
		t.Errorf("got %v", err)
	}
	if result, err := w.Solve(t.Context(), solve.Options{}); err != nil || result.Status != solve.Optimal {
		t.Errorf("got %s, %v", result.Status, err)
	}
}

func TestAStoppedRunHasATrueBound(t *testing.T) {
	t.Parallel()
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	w := pairs(1000, func(i int) float64 { return math.Sqrt(float64(2 + i)) })
	for objective, want := range map[instance.Objective]int{instance.Min: 0, instance.Max: 1} {
		w.Scaled.Objective = objective
		result, err := w.Solve(ctx, solve.Options{})
		if err != nil || result.Status != solve.Unknown || result.Bound.Sign() != want {
			t.Errorf("got %s with the bound %v, %v", result.Status, result.Bound, err)
		}
		if result, err := w.Roles(ctx, solve.Options{}); err != nil || result.Roles[0] != solve.Undecided {
			t.Errorf("got %s, %v", result.Status, err)
		}
	}
}

func isolated(numbers Numbers) (*Instance, error) {
	in := named("dominating-set", oracle.Must(graph.New(len(numbers.Weights), nil)))
	if numbers.Penalties != nil {
		in.Penalties = make([]int64, len(numbers.Penalties))
	}
	return Exact(context.Background(), in, numbers, 0)
}

func TestNumbersShareTheirLargestUnit(t *testing.T) {
	t.Parallel()
	for texts, want := range map[string]string{
		"1/10 3/10 0.2":  "[1 3 2] of 0.1",
		"1/3 -.5 010/08": "[4 -6 15] of 1/12",
		"2e3 4000 0":     "[1 2 0] of 2000",
		"-.0 5. +1.50E1": "[0 1 3] of 5",
		"0.0 0":          "[0 0] of 1",
		"-0xe/0x3 010":   "[-7 15] of 2/3",
		"4611686018427387904 4611686018427387904": "[1 1] of 4611686018427387904",
	} {
		w := oracle.Must(isolated(Numbers{Weights: strings.Fields(texts)}))
		if got := fmt.Sprint(w.Scaled.Weights, " of ", Format(w.unit)); got != want {
			t.Errorf("%s: got %s, want %s", texts, got, want)
		}
	}
	for _, text := range []string{"", "1/0", "nan", "e", ".", "1/-2", "1e99999"} {
		if _, err := isolated(Numbers{Weights: []string{text}}); err == nil {
			t.Errorf("%q was taken", text)
		}
	}
}

func TestShortFloatsAreDecimals(t *testing.T) {
	t.Parallel()
	for other, short := range map[string]bool{
		"0.3": true, "1e+300": true, "123456789012345.0": true, "0.30000000000000004": false, "5e-324": false,
	} {
		w := oracle.Must(isolated(Numbers{Weights: []string{"0.1", other}, Floats: true}))
		if got := w.Weight(0).Cmp(big.NewRat(1, 10)) == 0; got != short {
			t.Errorf("beside %s, 0.1 is %s", other, w.Weight(0))
		}
	}
}

func TestAProofKeepsTheGivenNumbers(t *testing.T) {
	t.Parallel()
	const huge = "100000000000000000000"
	for texts, want := range map[string]string{
		"4 -6 10 0":                 "[4 -6] [10 0] ",
		"1.5 3 4.5 0":               "[3 6] [9 0] The objective is the weight times 2.",
		huge + " 0 0 0":             "[1 0] [0 0] The objective is the weight times 1/" + huge + ".",
		"1 0 4611686018427387903 0": "[1 0] [4611686018427387903 0] ", // a penalty counts once towards the limit
	} {
		fields := strings.Fields(texts)
		given := oracle.Must(isolated(Numbers{Weights: fields[:2], Penalties: fields[2:]}))
		w, proof, err := given.provable(solve.Proof{})
		if err != nil {
			t.Fatalf("%s: %v", texts, err)
		}
		if got := fmt.Sprint(w.Scaled.Weights, w.Scaled.Penalties, " ", proof.Note); got != want {
			t.Errorf("%s: got %s", texts, got)
		}
	}
}

func FuzzDecimals(f *testing.F) {
	f.Add("-2.50e-3")
	f.Add("+.5")
	syntax := regexp.MustCompile(`^[+-]?(\d+\.\d*|\.\d+)([eE][+-]?\d{1,3})?$`)
	f.Fuzz(func(t *testing.T, text string) {
		w, err := isolated(Numbers{Weights: []string{text}})
		if !syntax.MatchString(text) || len(text) > 400 {
			return
		}
		if want, _ := new(big.Rat).SetString(text); err != nil || w.Weight(0).Cmp(want) != 0 {
			t.Fatalf("%s is misread: %v", text, err)
		}
	})
}
