package main

import (
	"context"
	"encoding/json"

	"resdom/gosrc/solve"
)

// frequencies prints each vertex's share of the optimal solutions, exactly.
func (a *app) frequencies(ctx context.Context, j job) error {
	shares, stats, err := j.weighted.Frequencies(ctx, j.options)
	if err != nil {
		return a.engineFailure(ctx, err, "the frequencies were known")
	}
	a.logStats(stats)
	a.separate()
	type row struct {
		Vertex   json.RawMessage `json:"vertex"`
		Fraction string          `json:"fraction"`
		Share    float64         `json:"share"`
	}
	rows := []row{}
	for v, share := range shares[:min(len(shares), j.file.Selectable())] {
		value, _ := share.Float64()
		name := a.appendVertices(nil, []int32{int32(v)}, ' ')
		rows = append(rows, row{Vertex: name, Fraction: share.RatString(), Share: value})
	}
	switch {
	case a.json:
		err = a.printJSON(struct {
			Frequencies []row     `json:"frequencies"`
			Stats       statsJSON `json:"stats"`
		}{rows, newStatsJSON(stats)})
	case shares == nil:
		a.printf("c status %s\n", solve.Infeasible)
	default:
		for _, r := range rows {
			a.printf("%s %s\n", r.Vertex, r.Fraction)
		}
	}
	if err == nil && shares == nil {
		return errInfeasible
	}
	return err
}
