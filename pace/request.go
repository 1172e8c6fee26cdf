package main

import (
	"context"
	"errors"
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"

	"github.com/spf13/pflag"

	"resdom/gosrc/format"
	"resdom/gosrc/graph"
	"resdom/gosrc/instance"
	"resdom/gosrc/solve"
)

const requestHelp = `A CONDITION compares a column with a value by <, <=, >, >=, = or !=, as in 'score>=0.8'.
VERTICES are labels and conditions, joined by commas: Boston,Albany or 'open=yes'.
A SUM is bounded as in 'cost<=40', or lies in a set as in 'region=north : 2..'. Its terms
are columns and VERTICES, each perhaps with a factor: 'cost*region=north', '4*A,B,-3*C'.`

func (f *flags) addRequestFlags(set *pflag.FlagSet) {
	r := &f.request
	parsedFlag(set, &f.verticesPath, "vertices",
		"take columns, and isolated vertices, from the table in `FILE`, which has a row for each vertex", parsePath)
	repeatedFlag(set, &r.Where, "where",
		"only a row that meets the `CONDITION` is an edge; may be repeated", format.ParseCondition)
	parsedFlag(set, &r.Length, "length",
		"take the edges' lengths from a `COLUMN`, so that --distance is a radius along them", parseAttribute)
	parsedFlag(set, &r.Cover, "cover",
		"cover clients by sites, from a table's columns `SITE,CLIENT`; for a matrix, say if the sites are its "+
			"rows or columns", format.ParseCover)
	parsedFlag(set, &f.clientsPath, "clients",
		"with --cover, take columns, and further clients, from the table in `FILE`", parsePath)
	parsedFlag(set, &r.Demand, "demand",
		"with --cover, each client needs `K` sites: a number, or a column (default 1)", parseAttribute)
	repeatedFlag(set, &r.Include, "include", "select these `VERTICES`; may be repeated", parseText)
	repeatedFlag(set, &r.Exclude, "exclude", "do not select these `VERTICES`; may be repeated", parseText)
	repeatedFlag(set, &r.Constraints, "constraint",
		"bound a `SUM` over the selected vertices, as in 'cost<=40'; may be repeated", parseText)
	repeatedFlag(set, &r.ZeroInjection, "zero-injection",
		"in power domination, only these `VERTICES` pass observation on; may be repeated", parseText)
	set.BoolVar(&f.minimal, "minimal", false, "only solutions from which no one vertex can be dropped")
}

// repeatedFlag is parsedFlag for a flag that adds a value each time.
func repeatedFlag[T any](set *pflag.FlagSet, target *[]T, name, usage string, parse func(string) (T, error)) {
	set.Func(name, usage, func(text string) error {
		value, err := parse(text)
		*target = append(*target, value)
		return err
	})
}

func parseText(text string) (string, error) {
	if strings.TrimSpace(text) == "" {
		return "", errors.New("the value is empty")
	}
	return text, nil
}

func parseDistance(text string) (float64, error) {
	distance, err := strconv.ParseFloat(text, 64)
	if err != nil || !(distance >= 0) || math.IsInf(distance, 0) {
		return 0, errDistance
	}
	return distance, nil
}

var errDistance = fmt.Errorf("use an integer from 1 to %d, or with --length any number from 0", instance.MaxNumber)

// checkDistance refuses a radius where steps are counted.
func (f *flags) checkDistance() error {
	if f.distance == nil || f.request.Length != "" {
		return nil
	}
	if steps := *f.distance; steps < 1 || steps > instance.MaxNumber || steps != math.Trunc(steps) {
		return fmt.Errorf("--distance %s: %w", f.given["distance"], errDistance)
	}
	return nil
}

// readTables reads the tables that go with the graph at path.
func (a *app) readTables(ctx context.Context, path string) (err error) {
	if shareStandardInput(path, a.verticesPath, a.clientsPath, a.startPath, a.tdPath) {
		return errOneStandardInput
	}
	if a.verticesPath != "" {
		a.request.Vertices, err = read(ctx, a, a.verticesPath, format.ReadTable)
	}
	if a.clientsPath != "" && err == nil {
		a.request.Clients, err = read(ctx, a, a.clientsPath, format.ReadTable)
	}
	return err
}

// applyRadius joins the vertices that lie within --distance of each other, if the file was read with lengths.
func (a *app) applyRadius(ctx context.Context, file *format.GraphFile) error {
	if file.Network == nil {
		return nil
	}
	within, err := graph.WithinRadius(ctx, *file.Network, *a.distance, a.options.MemoryLimit)
	if dense, ok := errors.AsType[*graph.DenseError](err); ok {
		return fmt.Errorf("%v: %w", dense, &solve.LimitError{Width: -1, Need: dense.Need, Limit: dense.Limit})
	}
	if err != nil && ctx.Err() != nil {
		return a.stopped(ctx, "while finding the vertices within the radius")
	}
	file.Graph, file.Network = within, nil
	return err
}

// warnOfSteps says that --distance counts steps, if the file has lengths that the user may have meant.
func (a *app) warnOfSteps(file *format.GraphFile) {
	if file.Format != format.EdgeList || file.Distance <= 1 {
		return
	}
	lengthColumn := regexp.MustCompile(
		`(?i)^columns? (?:.*, )?((?:length|dist|km|mile|met(?:er|re)|minute|time|travel|weight)[^,]*)`)
	for _, dropped := range file.Dropped {
		if match := lengthColumn.FindStringSubmatch(dropped); match != nil {
			a.note("warning: --distance counts edges; for a radius along the column %.40q, name it by --length",
				match[1])
		}
	}
}
