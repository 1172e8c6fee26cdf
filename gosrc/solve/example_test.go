package solve_test

import (
	"context"
	"fmt"

	"resdom/gosrc/graph"
	"resdom/gosrc/instance"
	"resdom/gosrc/solve"
)

func ExampleSolve() {
	path, _ := graph.New(5, []int32{0, 1, 1, 2, 2, 3, 3, 4})
	for _, name := range []string{"vertex-cover", "independent-set"} {
		in, _ := instance.New(path, name)
		result, _ := solve.Solve(context.Background(), in, solve.Options{})
		fmt.Println(name, result.Status, result.Selected)
	}
	// Output:
	// vertex-cover optimal [1 3]
	// independent-set optimal [0 2 4]
}

func ExampleSolve_ownSets() {
	star, _ := graph.New(4, []int32{0, 1, 0, 2, 0, 3})
	sigma, _ := instance.ParseSet("0 mod 3")
	rho, _ := instance.ParseSet("1 mod 3")
	in := &instance.Instance{Graph: star, Sigma: sigma, Rho: rho}
	result, _ := solve.Solve(context.Background(), in, solve.Options{})
	fmt.Println(result.Status, result.Selected)
	// Output: optimal [0]
}

func ExampleCount() {
	square, _ := graph.New(4, []int32{0, 1, 1, 2, 2, 3, 3, 0})
	in, _ := instance.New(square, "dominating-set")
	smallest, _, _ := solve.Count(context.Background(), in, solve.Options{})
	all, _, _ := solve.Count(context.Background(), in.WithObjective(instance.Any), solve.Options{})
	triples, _, _ := solve.Count(context.Background(), in.WithSize(3), solve.Options{})
	fmt.Println(smallest, all, triples)
	// Output: 6 11 4
}

func ExampleList() {
	path, _ := graph.New(3, []int32{0, 1, 1, 2})
	in, _ := instance.New(path, "independent-dominating-set")
	_, _ = solve.List(context.Background(), in.WithSize(2), solve.Options{}, func(vertices []int32) bool {
		fmt.Println(vertices)
		return true
	})
	// Output: [0 2]
}
