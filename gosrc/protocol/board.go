package protocol

import (
	"bytes"
	"context"
	"fmt"

	"resdom/gosrc/format"
	"resdom/gosrc/instance"
	"resdom/gosrc/lightsout"
	"resdom/gosrc/solve"
)

// runLightsOut solves a board or, if there is the part "lamps" with a byte for each vertex, a puzzle on a graph.
func runLightsOut(ctx context.Context, r *request, out *reply) error {
	options, err := r.options()
	if err != nil {
		return badInput(err)
	}
	play := r.playBoard
	if _, onGraph := r.parts["lamps"]; onGraph {
		play = r.playGraph
	}
	result, err := play(ctx, options, out)
	if err != nil {
		return err
	}
	out.fields["status"], out.fields["stats"] = result.Status, result.Stats
	if result.Status == solve.Infeasible {
		out.parts["proof"] = result.Proof
	} else {
		out.fields["bound"] = result.Bound
	}
	if result.Presses != nil {
		out.parts["presses"], out.fields["size"] = result.Presses, result.Size
	}
	return nil
}

func (r *request) playGraph(ctx context.Context, options solve.Options, out *reply) (lightsout.Result, error) {
	g, err := r.graph(out)
	if err != nil {
		return lightsout.Result{}, badInput(err)
	}
	return lightsout.SolveGraph(ctx, &instance.Puzzle{Graph: g, States: r.States, Lamps: r.parts["lamps"]}, options)
}

func (r *request) playBoard(ctx context.Context, options solve.Options, out *reply) (lightsout.Result, error) {
	board, err := r.board()
	if err != nil {
		return lightsout.Result{}, badInput(err)
	}
	if options.Proof != nil {
		options.Proof.Label = func(v int) string {
			return fmt.Sprintf("row %d, column %d", v/board.Width+1, v%board.Width+1)
		}
	}
	out.fields["width"], out.parts["cells"] = board.Width, board.Cells
	return lightsout.Solve(ctx, board, options)
}

// board reads the part "text" if there is one, and otherwise "cells".
func (r *request) board() (*instance.Board, error) {
	text, written := r.parts["text"]
	if !written {
		return &instance.Board{
			Height: r.Height, Width: r.Width, States: r.States, Wrap: r.Wrap, Cells: r.parts["cells"],
		}, nil
	}
	board, err := format.ReadBoard(format.Source{Reader: bytes.NewReader(text), Name: "board"}, r.States)
	if err == nil {
		board.Wrap = r.Wrap
	}
	return board, err
}
