package main

import (
	"context"
	"fmt"

	"github.com/spf13/cobra"

	"resdom/gosrc/instance"
	"resdom/gosrc/weights"
)

// shownViolations is how many broken vertices verify names.
const shownViolations = 10

func (a *app) verifyCommand() *cobra.Command {
	command := &cobra.Command{
		Use:   "verify FILE SOLUTION",
		Short: "Check a solution",
		Long: `Check that SOLUTION, in PACE's format, solves the instance in FILE. If not, name the
first vertices and constraints that it breaks, and exit 1. Optimality is not checked.
Either file may be - for standard input.

` + setHelp,
		Example: `  resdom verify --problem lights-out graph.gr answer.sol
  resdom instance.gr | resdom verify instance.gr -`,
	}
	a.addSizeFlag(command.Flags())
	parsedFlag(command.Flags(), &a.objective, "objective",
		"under `min|max`, penalties add to the weight or take from it (default: the problem's)",
		instance.ParseObjective)
	return a.bind(command, 2, 2, a.verify)
}

func (a *app) verify(ctx context.Context, args []string) error {
	path, err := a.graphPath(args, args[1])
	if err != nil {
		return err
	}
	file, err := a.readGraph(ctx, path)
	if err != nil {
		return err
	}
	in, err := a.instance(file)
	if err != nil {
		return err
	}
	selected, err := a.readSelection(ctx, args[1], file)
	if err != nil {
		return err
	}
	weighted, err := a.weigh(ctx, file, in)
	if err != nil {
		return err
	}
	vertices := verticesOf(selected)
	size, broken := len(vertices), in.Broken(selected)
	weight := weighted.Total(vertices, broken)
	var reasons []string
	for i, violation := range in.Violations(selected, shownViolations+1) {
		reason := a.describe(file, violation, selected)
		if i == shownViolations {
			reason = "more vertices break it too"
		}
		reasons = append(reasons, reason)
	}
	summary := fmt.Sprintf("size %d", size)
	if weighted.Weighted() {
		summary += ", weight " + weights.Format(weight)
	}
	facts := map[string]any{"size": size, "weight": weightJSON(weight)}
	if in.Penalties != nil {
		summary += fmt.Sprintf(", %d broken", len(broken))
		facts["broken"] = a.verticesJSON(broken)
	}
	return a.printVerdict(reasons, summary, facts)
}

// printVerdict prints "valid" with the summary, or else the reasons why not and
// returns errNo. Under --json, facts stand in for the summary.
func (a *app) printVerdict(reasons []string, summary string, facts map[string]any) error {
	valid := len(reasons) == 0
	switch {
	case a.json:
		facts["valid"], facts["reasons"] = valid, append([]string{}, reasons...)
		if err := a.printJSON(facts); err != nil {
			return err
		}
	case valid:
		a.printf("valid: %s\n", summary)
	default:
		for _, reason := range reasons {
			a.printf("invalid: %s\n", reason)
		}
	}
	if !valid {
		return errNo
	}
	return nil
}
