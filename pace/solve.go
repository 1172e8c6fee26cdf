package main

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"resdom/gosrc/format"
	"resdom/gosrc/instance"
	"resdom/gosrc/solve"
	"resdom/gosrc/weights"
)

func (a *app) solveCommand() *cobra.Command {
	return a.bindSolve(&cobra.Command{
		Use:   "solve [FILE]",
		Short: "Print a best solution (the default command)",
		Long: `Print a solution as PACE does: its size, then one vertex a line. If none exists,
print "c status infeasible", with a line "c conflict" that names the vertices or the
constraints to blame, and exit 20. Only a proven answer is printed, or one that is proved
to be within --gap. With --heuristic, the time limit, SIGTERM or SIGINT prints the best
solution known. So does --json without it, with the status "feasible" and the exit code 3.

` + proofHelp + "\n\n" + setHelp + "\n\n" + requestHelp,
		Example: `  resdom solve --problem lights-out graph.gr
  resdom solve --sigma "0 mod 3" --rho "1 mod 3" --size 12 graph.gr
  resdom solve --problem all-off --td graph.td --time-limit 60 --json graph.gr
  resdom solve --problem dominating-set --heuristic --time-limit 10 graph.gr
  resdom solve --problem dominating-set --proof answer graph.gr
  resdom solve --problem dominating-set --length km --distance 20 roads.csv
  resdom solve --cover site,client --vertices sites.csv --constraint 'cost<=40' reach.csv`,
	})
}

// bindSolve makes command solve, as both "resdom" and "resdom solve" do.
func (a *app) bindSolve(command *cobra.Command) *cobra.Command {
	set := command.Flags()
	a.addObjectiveFlag(set)
	a.addSizeFlag(set)
	a.addDecompositionFlag(set)
	a.addHeuristicFlag(set)
	a.addSteeringFlags(set)
	a.addProofFlag(set)
	return a.bind(command, 0, 1, func(ctx context.Context, args []string) error {
		return a.eachJob(ctx, args, sideBySide, (*app).solve)
	})
}

func (a *app) solve(ctx context.Context, j job) error {
	// Among thousands of graphs, explanations would take longer than the answers.
	j.options.Certify, j.options.Explain = a.json, a.json || !j.file.Format.HoldsMany()
	j.options.Proof = a.graphProof()
	if j.options.Gap > 0 && j.instance.Objective == instance.Any {
		return errors.New("--gap does not apply together with --objective any: leave it out")
	}
	start, err := a.start(ctx, j)
	if err != nil {
		return err
	}
	j.options.Start = start
	result, err := j.weighted.Solve(ctx, j.options)
	if err != nil {
		return a.engineFailure(ctx, err, "a solution was found")
	}
	a.logStats(result.Stats)
	a.noteProof(result.Status)
	return a.answer(ctx, j, result)
}

// answer prints result if it is proven, or if --heuristic or --gap accepts it.
func (a *app) answer(ctx context.Context, j job, result weights.Result) error {
	switch {
	case result.Status == solve.Unknown:
		return a.stopped(ctx, "before a solution was found"+a.bound(j, result))
	case result.Status == solve.Feasible && !a.options.Heuristic && !withinGap(result, j.options.Gap):
		point := fmt.Sprintf("before a proof; the best solution found has %s %s",
			measure(j), weights.Format(result.Weight))
		return a.unproven(ctx, point+a.bound(j, result), func() any { return a.newSolutionJSON(j, result) })
	}
	var err error
	if a.json {
		err = a.printJSON(a.newSolutionJSON(j, result))
	} else {
		err = a.printSolution(j, result)
	}
	if err == nil && result.Status == solve.Infeasible {
		return errInfeasible
	}
	return err
}

// unproven ends a run that was stopped with a solution, but without --heuristic. JSON says in
// its status that there is no proof, so there the solution is kept.
func (a *app) unproven(ctx context.Context, point string, answer func() any) error {
	if !a.json {
		return a.stopped(ctx, point, "--heuristic to print it")
	}
	if err := a.printJSON(answer()); err != nil {
		return err
	}
	return a.stopped(ctx, point)
}

func (a *app) printSolution(j job, result weights.Result) error {
	// PACE 2019's checker wants the line "s vc" first, so there the remarks follow the solution.
	if j.file.Covering && j.instance.Shape == instance.VertexCover && result.Status != solve.Infeasible {
		err := format.WriteCover(a.stdout, j.instance.Graph.Order(), result.Selected, a.labels)
		a.printRemarks(j, result)
		return err
	}
	a.printRemarks(j, result)
	if result.Status == solve.Infeasible {
		return nil
	}
	return format.WriteSolution(a.stdout, result.Selected, a.labels)
}

func (a *app) printRemarks(j job, result weights.Result) {
	a.printf("c status %s\n", result.Status)
	if result.Conflict != nil {
		a.printConflict(j.file, result.Conflict)
	}
	if result.Status == solve.Infeasible {
		return
	}
	if len(result.Broken) > 0 {
		a.printf("c broken %s\n", a.appendVertices(nil, result.Broken, ' '))
	}
	if j.weighted.Weighted() {
		a.printf("c weight %s\n", weights.Format(result.Weight))
	}
	if result.Status == solve.Feasible && j.instance.Objective != instance.Any {
		a.printf("c bound %s\n", weights.Format(result.Bound))
	}
}

// hyperedgeNoun returns what a file's format calls a hyperedge.
func hyperedgeNoun(file *format.GraphFile) string {
	if file.Format == format.HittingSet {
		return "set"
	}
	return "row"
}

// measure names what the objective adds up.
func measure(j job) string {
	if j.weighted.Weighted() {
		return "weight"
	}
	return "size"
}

// bound is a clause on what is proved about the optimum, if there is an objective.
func (a *app) bound(j job, result weights.Result) string {
	switch j.instance.Objective {
	case instance.Min:
		return fmt.Sprintf("; no solution has %s below %s", measure(j), weights.Format(result.Bound))
	case instance.Max:
		return fmt.Sprintf("; no solution has %s above %s", measure(j), weights.Format(result.Bound))
	}
	return ""
}

// solutionJSON has null for what does not apply.
type solutionJSON struct {
	Status      solve.Status     `json:"status"`
	Size        *int             `json:"size"`
	Weight      *json.Number     `json:"weight"`
	Bound       *json.Number     `json:"bound"`
	Vertices    any              `json:"vertices"`
	Certificate *certificateJSON `json:"certificate"`
	Conflict    *conflictJSON    `json:"conflict,omitempty"`
	Broken      any              `json:"broken,omitempty"` // if there are penalties
	Stats       statsJSON        `json:"stats"`
}

type conflictJSON struct {
	Vertices any `json:"vertices"`
	blame
}

type certificateJSON struct {
	Modulus     int     `json:"modulus"`
	Vertices    any     `json:"vertices"`
	Multipliers []int16 `json:"multipliers"`
}

func (a *app) newSolutionJSON(j job, result weights.Result) solutionJSON {
	answer := solutionJSON{Status: result.Status, Stats: newStatsJSON(result.Stats)}
	if c := result.Certificate; c != nil {
		answer.Certificate = &certificateJSON{
			Modulus:     c.Modulus,
			Vertices:    a.verticesJSON(c.Vertices),
			Multipliers: widen(c.Multipliers),
		}
	}
	if c := result.Conflict; c != nil {
		answer.Conflict = &conflictJSON{Vertices: a.verticesJSON(c.Vertices), blame: newBlame(j.file, c.Constraints)}
	}
	if result.Status == solve.Infeasible {
		return answer
	}
	if j.instance.Penalties != nil {
		answer.Broken = a.verticesJSON(result.Broken)
	}
	answer.Size, answer.Weight = new(len(result.Selected)), new(weightJSON(result.Weight))
	answer.Vertices = a.verticesJSON(result.Selected)
	if j.instance.Objective != instance.Any {
		answer.Bound = new(weightJSON(result.Bound))
	}
	return answer
}

// widen returns bytes as numbers, which JSON would otherwise write in base 64.
func widen(values []uint8) []int16 {
	numbers := make([]int16, len(values))
	for i, value := range values {
		numbers[i] = int16(value)
	}
	return numbers
}

// verticesJSON returns a list of the vertices' labels, or of their numbers if they have none.
func (a *app) verticesJSON(vertices []int32) any {
	if a.labels == nil {
		return countFromOne(vertices)
	}
	labels := make([]string, len(vertices))
	for i, v := range vertices {
		labels[i] = a.labels[v]
	}
	return labels
}

// countFromOne returns a copy of indices as files number them. It is never nil.
func countFromOne(indices []int32) []int32 {
	numbers := make([]int32, len(indices))
	for i, index := range indices {
		numbers[i] = index + 1
	}
	return numbers
}
