package solve_test

import (
	"slices"
	"testing"

	"resdom/gosrc/graph"
	"resdom/gosrc/instance"
	"resdom/gosrc/internal/oracle"
	"resdom/gosrc/solve"
)

// steeredQuestion returns a small instance with any mixture of shapes, penalties, constraints, choices and a size.
func steeredQuestion(s oracle.Source, most int) *instance.Instance {
	in, query := anyQuestion(s, most)
	n := in.Graph.Order()
	if s.IntN(4) == 0 {
		names := []string{"vertex-cover", "clique", "connected-dominating-set"}
		in = problem(names[s.IntN(len(names))], s.Graph(n, false))
	}
	if in.Weights == nil && s.IntN(2) == 0 {
		scale := []int64{3, 100, instance.MaxTotalWeight / 64}[s.IntN(3)]
		for low := s.Int64N(2) * -scale / 2; len(in.Weights) < n; {
			in.Weights = append(in.Weights, low+s.Int64N(scale))
		}
	}
	if in.Shape != instance.VertexCover && in.Shape != instance.Clique && s.IntN(3) == 0 {
		for range n {
			in.Penalties = append(in.Penalties, s.Int64N(6)-1)
		}
	}
	in = query.On(in)
	if s.IntN(3) == 0 {
		s.Constrain(in)
	}
	return in
}

func maskOf(vertices []int32) (set uint32) {
	for _, v := range vertices {
		set |= 1 << v
	}
	return set
}

func rankedSets(t *testing.T, in *instance.Instance, options solve.Options) (sets []uint32) {
	t.Helper()
	_, err := solve.Ranked(background, in, options, func(vertices []int32) bool {
		sets = append(sets, maskOf(vertices))
		return true
	})
	if err != nil {
		t.Fatalf("%+v: %v\n%s", options, err, oracle.Describe(in))
	}
	return sets
}

// checkRanked fails unless some sets are all solutions, each once, from the best to the worst.
func checkRanked(t *testing.T, in *instance.Instance, sets []uint32) {
	t.Helper()
	costs := map[uint32]int64{}
	for _, s := range oracle.Solutions(in) {
		byObjective := map[instance.Objective]int64{instance.Min: s.Fine + s.Weight, instance.Max: s.Fine - s.Weight}
		costs[s.Set] = byObjective[in.Objective]
	}
	var order []int64
	for _, set := range sets {
		cost, left := costs[set]
		if !left {
			t.Fatalf("%b is no solution, or comes twice\n%s", set, oracle.Describe(in))
		}
		order = append(order, cost)
		delete(costs, set)
	}
	if len(costs) > 0 || !slices.IsSorted(order) {
		t.Fatalf("%d are missing, and the costs are %v\n%s", len(costs), order, oracle.Describe(in))
	}
}

func TestRankedAgreesWithBruteForce(t *testing.T) {
	t.Parallel()
	ways := []solve.Options{
		{},
		{Params: settings("ranked.fix-from=0")},
		{Params: settings("ranked.fix-from=0 list.patience=0 list.patience-each=0")},
		{Method: solve.Search, Params: settings("clique.dense=2")},
		{Params: settings("count=0 ranked.fix-from=0")},
	}
	for seed := range oracle.Seeds(400, 8000) {
		in := steeredQuestion(oracle.NewSource(seed), 9)
		options := ways[seed%len(ways)]
		if options.Params["count"] == "0" && in.Constraints != nil { // whose sums may need too many states
			options.Params = nil
		}
		checkRanked(t, in, rankedSets(t, in, options))
	}
}

func TestRankedOrderDoesNotDependOnThreads(t *testing.T) {
	t.Parallel()
	in := least.On(problem("dominating-set", oracle.Grid(3, 4)))
	in.Penalties = slices.Repeat([]int64{2}, 12)
	sets := rankedSets(t, in, solve.Options{Threads: 1})
	checkRanked(t, in, sets)
	if !slices.Equal(sets, rankedSets(t, in, solve.Options{Threads: 4})) {
		t.Error("four threads give another order")
	}
}

// Fixing vertices is sound only if it leaves the same weights as a plain search does.
func TestRankedFixingKeepsTheNextBest(t *testing.T) {
	t.Parallel()
	s := oracle.NewSource(1)
	in := least.On(problem("dominating-set", randomGraph(s, 90, 130)))
	for range in.Graph.Order() {
		in.Weights = append(in.Weights, 1+s.Int64N(1000))
	}
	var weights [2][]int64
	for i, setting := range [2]string{"ranked.fix-from=0", "ranked.fix-from=1000"} {
		_, err := solve.Ranked(background, in, solve.Options{Params: settings(setting)}, func(vertices []int32) bool {
			var weight int64
			for _, v := range vertices {
				weight += in.Weights[v]
			}
			weights[i] = append(weights[i], weight)
			return len(weights[i]) < 100
		})
		if err != nil {
			t.Fatal(err)
		}
	}
	if len(weights[0]) != 100 || !slices.Equal(weights[0], weights[1]) {
		t.Errorf("the weights are %v with fixing, and %v without", weights[0], weights[1])
	}
}

// More than a hundred plans pass from the solves with clauses to the general ranking.
func TestPlansUnderABudgetAreRankedInFull(t *testing.T) {
	t.Parallel()
	const sites, clients = 8, 10
	for seed := range oracle.Seeds(3, 30) {
		s := oracle.NewSource(seed)
		var ends []int32
		for range 25 {
			ends = append(ends, s.Int32N(sites), sites+s.Int32N(clients))
		}
		in := problem("dominating-set", oracle.Must(graph.NewDirected(sites+clients, ends)))
		budget := instance.Constraint{Allowed: new(instance.Between(0, 25))}
		for v := range int32(sites + clients) {
			choice, penalty := instance.Exclude, 1+s.Int64N(9)
			if v < sites {
				choice, penalty = instance.Free, 0
				budget.Vertices, budget.Coefficients = append(budget.Vertices, v),
					append(budget.Coefficients, 1+s.Int64N(9))
			}
			in.Choices, in.Penalties = append(in.Choices, choice), append(in.Penalties, penalty)
		}
		in = in.With(budget)
		weights := map[uint32]int64{}
		for _, solution := range oracle.Solutions(in) {
			weights[solution.Set] = solution.Weight + solution.Fine
		}
		last := int64(0)
		_, err := solve.Ranked(background, in, solve.Options{}, func(vertices []int32) bool {
			weight, unseen := weights[asSet(vertices)]
			if !unseen || weight < last {
				t.Errorf("seed %d: %v comes twice, too late, or is no plan", seed, vertices)
			}
			delete(weights, asSet(vertices))
			last = weight
			return true
		})
		if err != nil || len(weights) > 0 {
			t.Errorf("seed %d: %d plans are missing, %v", seed, len(weights), err)
		}
	}
}
