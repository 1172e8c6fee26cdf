package main

import (
	"fmt"

	"resdom/gosrc/format"
	"resdom/gosrc/instance"
	"resdom/gosrc/weights"
)

func sumOf(c format.Constraint) weights.Sum {
	return weights.Sum{Vertices: c.Vertices, Coefficients: c.Coefficients, Allowed: c.Allowed}
}

// constrained returns an instance with further constraints, as a file writes them.
func constrained(in *instance.Instance, written []format.Constraint) (*instance.Instance, error) {
	scaled := make([]instance.Constraint, len(written))
	for i, c := range written {
		var err error
		scaled[i], err = sumOf(c).Constraint()
		if err != nil {
			return nil, fmt.Errorf("constraint %d: %w", i+1, err)
		}
	}
	return in.With(scaled...), nil
}
