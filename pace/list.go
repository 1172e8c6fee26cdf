package main

import (
	"context"
	"encoding/binary"
	"encoding/json"
	"fmt"
	"math"
	"math/bits"
	"strconv"
	"syscall"

	"github.com/spf13/cobra"

	"resdom/gosrc/solve"
	"resdom/gosrc/weights"
)

const linesHelp = `Each solution is a line of vertices, and the empty solution is an empty line. All
solutions qualify, even for a named problem, unless --objective asks for the optimal
ones. If none exists, print "c status infeasible" and exit 20. If the time limit, the
memory limit or a signal cuts the output short, exit 3.

` + setHelp

// source calls yield with solutions until it returns false.
type source func(ctx context.Context, j job, yield func(vertices []int32) bool) (solve.Stats, error)

func (a *app) listCommand() *cobra.Command {
	command := &cobra.Command{
		Use:   "list [FILE]",
		Short: "Print every solution, one a line",
		Long: `Print every solution once, as it is found. With --ranked they come from the best to the
worst, and if there are weights, a line "c weight W" comes before each new one.

` + linesHelp,
		Example: `  resdom list --problem perfect-code graph.gr
  resdom list --problem dominating-set --objective min --limit 10 graph.gr
  resdom list --problem dominating-set --ranked --limit 5 graph.gr`,
	}
	a.refuseProof(command.Flags(), "a list of solutions")
	command.Flags().BoolVar(&a.ranked, "ranked", false, "list all solutions, from the best to the worst")
	a.addSymmetryFlag(command.Flags())
	limit := math.MaxInt
	parsedFlag(command.Flags(), &limit, "limit", "stop after `N` solutions (default: all)", upTo(math.MaxInt))
	list := func(ctx context.Context, j job, yield func([]int32) bool) (solve.Stats, error) {
		if a.ranked {
			return a.questions(j).Ranked(ctx, j.options, yield)
		}
		return a.questions(j).List(ctx, j.options, yield)
	}
	return a.bindLines(command, &limit, list)
}

func (a *app) sampleCommand() *cobra.Command {
	command := &cobra.Command{
		Use:   "sample [FILE]",
		Short: "Print solutions drawn uniformly at random",
		Long:  "Print independent, exactly uniform draws, which may repeat. --seed fixes them.\n\n" + linesHelp,
		Example: `  resdom sample --problem independent-set --seed 7 graph.gr
  resdom sample --problem dominating-set --objective min --limit 100 graph.gr`,
	}
	a.refuseProof(command.Flags(), "a sample")
	limit := 1
	parsedFlag(command.Flags(), &limit, "limit", "draw `N` solutions (default 1)", upTo(math.MaxInt))
	sample := func(ctx context.Context, j job, yield func([]int32) bool) (solve.Stats, error) {
		return j.weighted.Sample(ctx, max(limit, 1), j.options, yield)
	}
	return a.bindLines(command, &limit, sample)
}

// bindLines makes command print up to *limit solutions for each graph.
func (a *app) bindLines(command *cobra.Command, limit *int, solutions source) *cobra.Command {
	a.addFilterFlags(command.Flags())
	return a.bind(command, 0, 1, func(ctx context.Context, args []string) error {
		answer := func(a *app, ctx context.Context, j job) error { return a.printLines(ctx, j, *limit, solutions) }
		if !a.ranked {
			answer = filtered(answer)
		}
		return a.eachJob(ctx, args, oneByOne, answer)
	})
}

// printLines looks for one solution even under a limit of 0, so that the exit code says whether there are any.
func (a *app) printLines(ctx context.Context, j job, limit int, solutions source) error {
	a.separate()
	writable, out := a.openStream(ctx)
	var line []byte
	found := 0
	showsWeights, lastWeight := a.ranked && !a.json && j.weighted.Weighted(), ""
	stats, err := solutions(writable, j, func(vertices []int32) bool {
		found++
		if limit == 0 {
			return false
		}
		if found == 2 && a.labels == nil {
			a.numerals = numerals(j.instance.Graph.Order())
		}
		line = line[:0]
		if showsWeights {
			if weight := weights.Format(j.total(vertices)); weight != lastWeight {
				line, lastWeight = fmt.Appendf(line, "c weight %s\n", weight), weight
			}
		}
		line = a.appendSolution(line, j, vertices)
		return out.write(line) && found < limit
	})
	out.close()
	a.numerals = nil
	switch {
	case err != nil && context.Cause(writable) == syscall.EPIPE:
		return writeFailure(syscall.EPIPE)
	case err != nil:
		return a.engineFailure(ctx, err, fmt.Sprintf("solution %d was found", found+1))
	}
	a.logStats(stats)
	if found > 0 {
		return nil
	}
	if !a.json {
		a.printf("c status %s\n", solve.Infeasible)
	}
	return errInfeasible
}

// appendSolution appends a solution's line, as text or as JSON.
func (a *app) appendSolution(line []byte, j job, vertices []int32) []byte {
	if !a.json {
		return append(a.appendVertices(line, vertices, ' '), '\n')
	}
	line = append(line, '{')
	if a.graphNumber > 1 {
		line = fmt.Appendf(line, `"graph":%d,`, a.graphNumber)
	}
	line = fmt.Appendf(line, `"size":%d,"weight":%s,"vertices":[`, len(vertices), j.weightOf(vertices))
	return append(a.appendVertices(line, vertices, ','), "]}\n"...)
}

func (a *app) appendVertices(line []byte, vertices []int32, separator byte) []byte {
	for i, v := range vertices {
		if i > 0 {
			line = append(line, separator)
		}
		switch {
		case int(v) < len(a.numerals):
			// All eight bytes are stored at once, and those past the last digit are cut off.
			word := a.numerals[v]
			end := len(line) + (bits.Len64(word)+7)/8
			line = binary.LittleEndian.AppendUint64(line, word)[:end]
		case a.labels == nil:
			line = strconv.AppendInt(line, int64(v)+1, 10)
		case a.json:
			text, _ := json.Marshal(a.labels[v]) // a string cannot fail
			line = append(line, text...)
		default:
			line = append(line, a.labels.Name(int(v))...)
		}
	}
	return line
}

// numerals returns the numbers from 1 to n, as far as their digits fit a word each. Formatting
// them anew for each solution would take most of a listing's time.
func numerals(n int) []uint64 {
	words := make([]uint64, min(n, 99_999_999))
	for v := range words {
		var digits [8]byte
		strconv.AppendInt(digits[:0], int64(v)+1, 10)
		words[v] = binary.LittleEndian.Uint64(digits[:])
	}
	return words
}
