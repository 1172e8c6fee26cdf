package protocol

import (
	"bytes"
	"cmp"
	"context"
	"fmt"

	"resdom/gosrc/format"
	"resdom/gosrc/instance"
	"resdom/gosrc/lightsout"
	"resdom/gosrc/solve"
)

func runLightsOut(ctx context.Context, r *request, out *reply) error {
	board, boardErr := r.board()
	options, optionsErr := r.options()
	if err := cmp.Or(boardErr, optionsErr); err != nil {
		return badInput(err)
	}
	if options.Proof != nil {
		options.Proof.Label = func(v int) string {
			return fmt.Sprintf("row %d, column %d", v/board.Width+1, v%board.Width+1)
		}
	}
	result, err := lightsout.Solve(ctx, board, options)
	if err != nil {
		return err
	}
	out.fields["status"], out.fields["stats"], out.fields["width"] = result.Status, result.Stats, board.Width
	out.parts["cells"] = board.Cells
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
