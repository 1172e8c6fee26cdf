package main

import (
	"cmp"
	"context"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"resdom/gosrc/instance"
	"resdom/gosrc/orbits"
)

func (a *app) countCommand() *cobra.Command {
	command := &cobra.Command{
		Use:   "count [FILE]",
		Short: "Print the exact number of solutions",
		Long: `Print the exact number of solutions, which may be 0. All of them count, even for a
named problem, unless --objective asks for the optimal ones.

` + setHelp,
		Example: `  resdom count --problem perfect-code graph.gr
  resdom count --problem dominating-set --objective min graph.gr   # the minimum dominating sets
  resdom count --problem dominating-set --by-size graph.gr         # the domination polynomial`,
	}
	a.addFilterFlags(command.Flags())
	a.refuseProof(command.Flags(), "a count")
	a.addSymmetryFlag(command.Flags())
	bySize := command.Flags().Bool("by-size", false, `print a line "size count" for each size that has solutions`)
	return a.bind(command, 0, 1, func(ctx context.Context, args []string) error {
		if *bySize {
			return a.eachJob(ctx, args, sideBySide, filtered((*app).countBySize))
		}
		return a.eachJob(ctx, args, sideBySide, filtered((*app).count))
	})
}

func (a *app) addSymmetryFlag(flags *pflag.FlagSet) {
	flags.BoolVar(&a.upToSymmetry, "up-to-symmetry", false,
		"take one solution of each orbit under the automorphisms of the graph that keep all its data")
}

func (a *app) questions(j job) orbits.Questions { return orbits.Of(j.weighted, a.upToSymmetry) }

// filtered returns answer without the problem's own objective.
func filtered(answer jobAction) jobAction {
	return func(a *app, ctx context.Context, j job) error {
		j.weighted.Scaled.Objective = cmp.Or(a.objective, instance.Any)
		j.instance = j.instance.WithObjective(j.weighted.Scaled.Objective)
		return answer(a, ctx, j)
	}
}

func (a *app) count(ctx context.Context, j job) error {
	count, stats, err := a.questions(j).Count(ctx, j.options)
	if err != nil {
		return a.engineFailure(ctx, err, "the count was known")
	}
	a.logStats(stats)
	if a.json {
		return a.printJSON(struct {
			Count string    `json:"count"` // many readers round a JSON number past 2^53
			Stats statsJSON `json:"stats"`
		}{count.String(), newStatsJSON(stats)})
	}
	a.printf("%d\n", count)
	return nil
}

func (a *app) countBySize(ctx context.Context, j job) error {
	counts, stats, err := a.questions(j).CountBySize(ctx, j.options)
	if err != nil {
		return a.engineFailure(ctx, err, "the counts were known")
	}
	a.logStats(stats)
	a.separate()
	if !a.json {
		for _, c := range counts {
			a.printf("%d %d\n", c.Size, c.Count)
		}
		return nil
	}
	type row struct {
		Size  int    `json:"size"`
		Count string `json:"count"`
	}
	rows := make([]row, len(counts))
	for i, c := range counts {
		rows[i] = row{Size: c.Size, Count: c.Count.String()}
	}
	return a.printJSON(struct {
		Counts []row     `json:"counts"`
		Stats  statsJSON `json:"stats"`
	}{rows, newStatsJSON(stats)})
}
