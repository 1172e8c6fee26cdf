package main

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"path/filepath"

	"github.com/spf13/cobra"

	"resdom/gosrc/decomp"
	"resdom/gosrc/format"
	"resdom/gosrc/solve"
)

func (a *app) tdCommand() *cobra.Command {
	command := &cobra.Command{
		Use:   "td [FILE]",
		Short: "Print a tree decomposition, or check one",
		Long: `Print a tree decomposition of the graph as a PACE .td file. Its width need not be
the least possible. With --heuristic it is improved until --time-limit, SIGTERM or
SIGINT, as in PACE 2017. A run that is stopped prints the best so far.

With --check, validate a decomposition instead. If it is invalid, or either file
is malformed, print the reason and exit 1. With no FILE, "--check NAME.gr" checks
that graph file alone.`,
		Example: `  resdom td graph.gr > graph.td
  resdom td --heuristic --time-limit 60 graph.gr > graph.td
  resdom td --check graph.td graph.gr`,
	}
	command.Flags().BoolVar(&a.options.Heuristic, "heuristic", false, "go on improving until stopped")
	var checked string
	parsedFlag(command.Flags(), &checked, "check", "validate the decomposition in the file `TD`", parsePath)
	return a.bind(command, 0, 1, func(ctx context.Context, args []string) error {
		if len(args) == 0 && filepath.Ext(checked) == ".gr" {
			return a.checkGraph(ctx, checked)
		}
		if checked == "" {
			return a.eachGraph(ctx, args, oneByOne, (*app).decompose)
		}
		path, err := a.graphPath(args, checked)
		if err != nil {
			return err
		}
		return a.checkDecomposition(ctx, path, checked)
	})
}

func (a *app) decompose(ctx context.Context, file *format.GraphFile) error {
	if file.Format.HoldsSets() {
		return fmt.Errorf("%s holds sets, and no graph to decompose", displayName(a.path))
	}
	tree, err := solve.Decompose(ctx, file.Graph, a.engineOptions())
	if err != nil {
		return a.engineFailure(ctx, err, "a decomposition was found")
	}
	a.log("width %d, %d bags", tree.Width(), len(tree.Bags))
	a.separate()
	write := func(out io.Writer) error { return format.WriteDecomposition(out, tree, file.Graph.Order(), a.labels) }
	if a.json {
		write = func(out io.Writer) error { return a.writeTreeJSON(out, tree) }
	}
	if ctx.Err() != nil { // the tree is then small
		return write(a.stdout)
	}
	return a.writeLong(ctx, a.stdout, write)
}

func (a *app) checkGraph(ctx context.Context, path string) error {
	file, err := a.readGraph(ctx, path)
	if err != nil {
		return a.rejectMalformed(err)
	}
	summary := fmt.Sprintf("a graph with %d vertices; no decomposition was given", file.Graph.Order())
	return a.printVerdict(nil, summary, map[string]any{})
}

func (a *app) checkDecomposition(ctx context.Context, graphPath, treePath string) error {
	file, err := a.readGraph(ctx, graphPath)
	if err != nil {
		return a.rejectMalformed(err)
	}
	tree, err := a.readDecomposition(ctx, treePath, file.Graph)
	if err != nil {
		return a.rejectMalformed(err)
	}
	return a.printVerdict(nil, fmt.Sprintf("width %d", tree.Width()), map[string]any{"width": tree.Width()})
}

// rejectMalformed turns a fault in a file's contents into the verdict "invalid".
// Other errors, such as a missing file, say nothing about validity.
func (a *app) rejectMalformed(err error) error {
	if _, malformed := errors.AsType[*format.SyntaxError](err); malformed {
		return a.printVerdict([]string{err.Error()}, "", map[string]any{})
	}
	return err
}

// writeTreeJSON writes one line with the keys width, bags and edges. It goes bag by bag, so that it can be stopped.
func (a *app) writeTreeJSON(out io.Writer, tree *decomp.Tree) error {
	text := fmt.Appendf(nil, `{"width":%d,"bags":[`, tree.Width())
	for i, bag := range tree.Bags {
		if i > 0 {
			text = append(text, ',')
		}
		members, err := json.Marshal(a.verticesJSON(bag))
		if err == nil {
			_, err = out.Write(append(text, members...))
		}
		if err != nil {
			return err
		}
		text = text[:0]
	}
	edges := make([][2]int32, len(tree.Edges))
	for i, edge := range tree.Edges {
		edges[i] = [2]int32{edge[0] + 1, edge[1] + 1}
	}
	list, err := json.Marshal(edges)
	if err == nil {
		_, err = fmt.Fprintf(out, `%s],"edges":%s}`+"\n", text, list)
	}
	return err
}
