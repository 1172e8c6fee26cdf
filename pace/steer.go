package main

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"
	"strconv"
	"strings"

	"github.com/spf13/pflag"

	"resdom/gosrc/format"
	"resdom/gosrc/weights"
)

func (f *flags) addSteeringFlags(set *pflag.FlagSet) {
	parsedFlag(set, &f.options.Gap, "gap",
		"stop once the weight is within this `SHARE` of its bound, such as 0.01 or 1%", parseGap)
	parsedFlag(set, &f.startPath, "start", "begin from the solution in `FILE`; the answer is never worse", parsePath)
}

func parseGap(text string) (float64, error) {
	number, percent := strings.CutSuffix(text, "%")
	gap, err := strconv.ParseFloat(number, 64)
	if percent {
		gap /= 100
	}
	if err != nil || !(gap >= 0 && gap < 1) {
		return 0, errors.New("use a share from 0 to below 1, such as 0.01, or a percentage, such as 1%")
	}
	return gap, nil
}

// withinGap reports whether a solution's weight is proved to be within a share of its bound.
func withinGap(result weights.Result, gap float64) bool {
	const rounding = 1e-12 // of the solver's own comparison
	distance, _ := new(big.Rat).Sub(result.Weight, result.Bound).Float64()
	weight, _ := result.Weight.Float64()
	return gap > 0 && math.Abs(distance) <= gap*math.Abs(weight)*(1+rounding)
}

// readSelection reads a solution file, and returns whether each of the graph's vertices is selected.
func (a *app) readSelection(ctx context.Context, path string, file *format.GraphFile) ([]bool, error) {
	labels := file.Labels
	if labels != nil {
		labels = labels[:file.Selectable()]
	}
	selected, err := read(ctx, a, path, func(source format.Source) ([]bool, error) {
		return format.ReadSolution(source, file.Selectable(), labels)
	})
	return append(selected, make([]bool, file.Clients)...), err
}

// verticesOf returns a list that is never nil.
func verticesOf(selected []bool) []int32 {
	vertices := []int32{}
	for v, chosen := range selected {
		if chosen {
			vertices = append(vertices, int32(v))
		}
	}
	return vertices
}

// start returns the solution that --start names, or nil without the flag.
func (a *app) start(ctx context.Context, j job) ([]int32, error) {
	if a.startPath == "" {
		return nil, nil
	}
	if a.graphNumber > 1 {
		return nil, fmt.Errorf("%s holds several graphs, but --start gives one solution", displayName(a.path))
	}
	selected, err := a.readSelection(ctx, a.startPath, j.file)
	if err != nil {
		return nil, err
	}
	if violations := j.instance.Violations(selected, 1); len(violations) > 0 {
		reason := a.describe(j.file, violations[0], selected)
		return nil, fmt.Errorf("%s: the start is no solution: %s", displayName(a.startPath), reason)
	}
	return verticesOf(selected), nil
}
