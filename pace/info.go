package main

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/spf13/cobra"

	"resdom/gosrc/format"
)

func (a *app) infoCommand() *cobra.Command {
	return a.bind(&cobra.Command{
		Use:   "info [FILE]",
		Short: "Say how a graph file is read",
		Long: `Say how the file is read: its format, the columns that hold the edges, the direction,
the numbers of vertices and edges, the weights, the constraints, and what is dropped.
Nothing is solved.`,
		Example: `  resdom info network.graphml
  resdom info --columns from_bus,to_bus --json lines.csv`,
	}, 0, 1, func(ctx context.Context, args []string) error {
		return a.eachGraph(ctx, args, sideBySide, (*app).info)
	})
}

// fileInfo has null for columns that do not apply, and no key for what only some instances have.
type fileInfo struct {
	Format        format.Format `json:"format"`
	Columns       []string      `json:"columns"`
	Directed      bool          `json:"directed"`
	Vertices      int           `json:"vertices"`
	Edges         int           `json:"edges"`
	Isolated      int           `json:"isolated"`
	Labels        bool          `json:"labels"`
	Weights       bool          `json:"weights"`
	Clients       *int          `json:"clients,omitempty"`   // of a cover, whose vertices are its sites
	Unreached     *int          `json:"unreached,omitempty"` // the clients that no site reaches
	Included      int           `json:"included,omitempty"`
	Excluded      int           `json:"excluded,omitempty"`
	Constraints   int           `json:"constraints,omitempty"`
	Attributes    []string      `json:"attributes"`
	SelfLoops     int           `json:"self_loops"`
	ParallelEdges int           `json:"parallel_edges"`
	Dropped       []string      `json:"dropped"`
}

func newFileInfo(file *format.GraphFile) fileInfo {
	g := file.Graph
	info := fileInfo{
		Format: file.Format, Directed: g.Directed(), Vertices: file.Selectable(), Edges: g.Size(),
		Labels: file.Labels != nil, Weights: file.Weights != nil || file.Fractions != nil,
		SelfLoops: file.SelfLoops, ParallelEdges: file.ParallelEdges,
		Constraints: len(file.Constraints),
		Attributes:  append([]string{}, file.Listed...), Dropped: append([]string{}, file.Dropped...),
	}
	if file.Format.HoldsSets() {
		distinct := map[string]bool{}
		for _, members := range file.Hyperedges {
			distinct[fmt.Sprint(slices.Compact(slices.Sorted(slices.Values(members))))] = true
		}
		info.Edges, info.ParallelEdges = len(distinct), len(file.Hyperedges)-len(distinct)
	}
	if file.Columns != [2]string{} {
		info.Columns = file.Columns[:]
	}
	for _, attribute := range file.Attributes {
		info.Attributes = append(info.Attributes, attribute.Name)
	}
	inSet := make([]bool, g.Order())
	for _, v := range slices.Concat(file.Hyperedges...) {
		inSet[v] = true
	}
	unreached := 0
	for v := range g.Order() {
		switch alone := len(g.Neighbours(v)) == 0 && !inSet[v]; {
		case alone && v < file.Selectable():
			info.Isolated++
		case alone:
			unreached++
		}
	}
	if file.Cover {
		info.Clients, info.Unreached = &file.Clients, &unreached
	}
	for _, choice := range file.Choices[:min(len(file.Choices), file.Selectable())] {
		if !choice.Allows(false) {
			info.Included++
		}
		if !choice.Allows(true) {
			info.Excluded++
		}
	}
	return info
}

func (a *app) info(_ context.Context, file *format.GraphFile) error {
	info := newFileInfo(file)
	if a.json {
		return a.printJSON(info)
	}
	a.separate()
	row := func(name string, value any) { a.printf("%-11s %v\n", name, value) }
	row("format", info.Format)
	if info.Columns != nil {
		row("columns", listNames(info.Columns))
	}
	row("directed", yesOrNo(info.Directed))
	row("vertices", info.Vertices)
	row("edges", info.Edges)
	row("isolated", info.Isolated)
	if info.Clients != nil {
		row("clients", *info.Clients)
		row("unreached", *info.Unreached)
	}
	row("labels", yesOrNo(info.Labels))
	row("weights", yesOrNo(info.Weights))
	rowIfAny := func(name string, count int) {
		if count > 0 {
			row(name, count)
		}
	}
	rowIfAny("included", info.Included)
	rowIfAny("excluded", info.Excluded)
	rowIfAny("constraints", info.Constraints)
	if len(info.Attributes) > 0 {
		row("attributes", listNames(info.Attributes))
	}
	var dropped []string
	if info.SelfLoops > 0 {
		dropped = append(dropped, counted(info.SelfLoops, "self-loop")+" (but not for a vertex cover)")
	}
	if info.ParallelEdges > 0 {
		dropped = append(dropped, counted(info.ParallelEdges, "repeated edge"))
	}
	for _, what := range info.Dropped {
		dropped = append(dropped, printable(what))
	}
	if dropped == nil {
		dropped = []string{"nothing"}
	}
	row("dropped", strings.Join(dropped, "; "))
	return nil
}

func yesOrNo(yes bool) string {
	if yes {
		return "yes"
	}
	return "no"
}

func counted(count int, noun string) string {
	if count == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", count, noun)
}

func listNames(names []string) string { return printable(strings.Join(names, ", ")) }

// printable replaces what would break a line, or steer a terminal, in text from a file.
func printable(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return unicode.ReplacementChar
		}
		return r
	}, text)
}
