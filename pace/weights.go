package main

import (
	"context"
	"encoding/json"
	"fmt"
	"math/big"
	"strconv"
	"strings"

	"resdom/gosrc/format"
	"resdom/gosrc/instance"
	"resdom/gosrc/weights"
)

// weigh gives a file's instance the weights and penalties that the file has as text.
func (a *app) weigh(ctx context.Context, file *format.GraphFile, in *instance.Instance) (*weights.Instance, error) {
	if file.Fractions == nil && file.PenaltyTexts == nil {
		return weights.Integers(ctx, in, a.options.MemoryLimit)
	}
	if a.options.Heuristic { // which answers even after a stop
		ctx = context.WithoutCancel(ctx)
	}
	numbers := weights.Numbers{Weights: file.Fractions, Penalties: file.PenaltyTexts}
	weighted, err := weights.Exact(ctx, in, numbers, a.options.MemoryLimit)
	if err != nil {
		return nil, a.engineFailure(ctx, fmt.Errorf("%s: %w", displayName(a.path), err), "the weights were read")
	}
	return weighted, nil
}

// weightJSON returns a weight as a JSON number: exact if a decimal can be, and otherwise to 17 digits.
func weightJSON(weight *big.Rat) json.Number {
	text := weights.Format(weight)
	if strings.Contains(text, "/") {
		text = new(big.Float).SetPrec(128).SetRat(weight).Text('g', 17)
	}
	return json.Number(text)
}

// weightOf returns a solution's weight, with its penalties.
func (j job) weightOf(vertices []int32) json.Number {
	if !j.weighted.Weighted() {
		return json.Number(strconv.Itoa(len(vertices)))
	}
	return weightJSON(j.total(vertices))
}

// total is weightOf as a number.
func (j job) total(vertices []int32) *big.Rat {
	var broken []int32
	if j.instance.Penalties != nil {
		selected := make([]bool, j.instance.Graph.Order())
		for _, v := range vertices {
			selected[v] = true
		}
		broken = j.instance.Broken(selected)
	}
	return j.weighted.Total(vertices, broken)
}
