package main

import (
	"context"
	"fmt"
	"strings"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"resdom/gosrc/instance"
)

func (a *app) problemsCommand() *cobra.Command {
	return a.bind(&cobra.Command{
		Use:     "problems",
		Short:   "List the named problems",
		Long:    "List the names that --problem takes, each with its sets and its default objective.",
		Example: "  resdom problems",
	}, 0, 0, a.problems)
}

func (a *app) problems(context.Context, []string) error {
	type row struct {
		Name      string             `json:"name"`
		Sigma     string             `json:"sigma"`
		Rho       string             `json:"rho"`
		Objective instance.Objective `json:"objective"`
		Also      string             `json:"also,omitempty"`
	}
	var rows []row
	for _, problem := range instance.Problems() {
		rows = append(rows, row{
			Name:      problem.Name,
			Sigma:     problem.Sigma.String(),
			Rho:       problem.Rho.String(),
			Objective: problem.Objective,
			Also:      problem.Also,
		})
	}
	if a.json {
		return a.printJSON(rows)
	}
	table := tabwriter.NewWriter(a.stdout, 0, 0, 2, ' ', 0)
	fmt.Fprintln(table, "name\tsigma\trho\tobjective")
	for _, r := range rows {
		line := strings.Join([]string{r.Name, r.Sigma, r.Rho, string(r.Objective), r.Also}, "\t")
		fmt.Fprintln(table, strings.TrimSuffix(line, "\t")) // so that no line ends in padding
	}
	return table.Flush()
}
