package main

import (
	"context"
	"encoding/json"
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"resdom/gosrc/solve"
)

func (a *app) rolesCommand() *cobra.Command {
	command := &cobra.Command{
		Use:   "roles [FILE]",
		Short: "Say which vertices are in all, some or none of the optimal solutions",
		Long: `Print a line "vertex role" for each vertex. The role is always, sometimes or never in an
optimal solution. With --objective any, every solution counts. If no solution exists,
print "c status infeasible" and exit 20. If the time limit or a signal comes first, the
vertices that are not yet settled have the role unknown, and the exit code is 3 if all have.

` + setHelp,
		Example: `  resdom roles --problem dominating-set proteins.sif
  resdom roles --problem dominating-set --frequencies proteins.sif`,
	}
	a.addObjectiveFlag(command.Flags())
	a.addSizeFlag(command.Flags())
	a.addDecompositionFlag(command.Flags())
	a.refuseProof(command.Flags(), "roles")
	shares := command.Flags().Bool("frequencies", false,
		"in place of a role, print the share of the solutions that hold the vertex, as a fraction")
	return a.bind(command, 0, 1, func(ctx context.Context, args []string) error {
		if *shares {
			return a.eachJob(ctx, args, sideBySide, (*app).frequencies)
		}
		return a.eachJob(ctx, args, sideBySide, (*app).roles)
	})
}

func (a *app) roles(ctx context.Context, j job) error {
	result, err := j.weighted.Roles(ctx, j.options)
	result.Roles = result.Roles[:min(len(result.Roles), j.file.Selectable())]
	isKnown := func(role solve.Role) bool { return role != solve.Undecided }
	if err == nil && result.Stopped != nil && !slices.ContainsFunc(result.Roles, isKnown) {
		err = result.Stopped
	}
	if err != nil {
		return a.engineFailure(ctx, err, "any role was known")
	}
	a.logStats(result.Stats)
	a.separate()
	complete := !slices.Contains(result.Roles, solve.Undecided)
	if a.json {
		err = a.printRolesJSON(result, complete)
	} else {
		a.printRoles(result, complete)
	}
	if err == nil && result.Status == solve.Infeasible {
		return errInfeasible
	}
	return err
}

func (a *app) printRoles(result solve.RolesResult, complete bool) {
	if result.Status == solve.Infeasible {
		a.printf("c status %s\n", solve.Infeasible)
	} else if !complete {
		a.printf("c stopped before every role was known\n")
	}
	var name []byte
	for v, role := range result.Roles {
		name = a.appendVertices(name[:0], []int32{int32(v)}, ' ')
		a.printf("%s %s\n", name, role)
	}
}

// printRolesJSON lists the vertices of each role.
func (a *app) printRolesJSON(result solve.RolesResult, complete bool) error {
	members := map[solve.Role][]int32{solve.Always: nil, solve.Sometimes: nil, solve.Never: nil, solve.Undecided: nil}
	for v, role := range result.Roles {
		members[role] = append(members[role], int32(v))
	}
	roles := map[solve.Role]json.RawMessage{}
	for role, vertices := range members {
		roles[role] = fmt.Appendf(nil, "[%s]", a.appendVertices(nil, vertices, ','))
	}
	return a.printJSON(struct {
		Status   solve.Status                   `json:"status"`
		Complete bool                           `json:"complete"`
		Roles    map[solve.Role]json.RawMessage `json:"roles"`
		Stats    statsJSON                      `json:"stats"`
	}{result.Status, complete, roles, newStatsJSON(result.Stats)})
}
