package main

import (
	"context"
	"fmt"

	"github.com/spf13/pflag"

	"resdom/gosrc/codes"
	"resdom/gosrc/format"
	"resdom/gosrc/instance"
)

const codeHelp = `FILE is a parity-check matrix, as Matrix Market or as an alist, or a detector error model
of stim, in which each error is a column and each detector a check. Answers count columns,
checks and observables from 1, so stim's D0 is check 1, and its L0 is observable 1.`

// codeFlags are the flags that complete a code. A path is empty unless given.
type codeFlags struct {
	modulus                           int
	observables, stabilizers, weights string
}

func (f *codeFlags) add(set *pflag.FlagSet) {
	parsedFlag(set, &f.observables, "observables",
		"take the observables from the rows of the matrix in `FILE` (default: an error model's own)", parsePath)
	parsedFlag(set, &f.weights, "weights", "take the columns' weights from `FILE`, one number a line", parsePath)
}

// readCode reads the code at path, and the files that the flags add to it. The code's impossible errors are excluded.
// The probabilities are nil unless it is an error model.
func (a *app) readCode(ctx context.Context, path string, f *codeFlags) (*codes.Code, []float64, error) {
	file, err := a.readCodeFile(ctx, path, f.modulus)
	if err != nil {
		return nil, nil, err
	}
	code, columns := &codes.Code{Code: file.Code}, file.Checks.Columns
	a.log("read %d checks on %d columns, as %s", len(code.Checks.Rows), columns, file.Format)
	if file.Format == format.ErrorModel {
		code.ExcludeImpossible(file.Probabilities)
	}
	if f.observables != "" {
		code.Observables, err = a.readRows(ctx, f.observables, "observables", columns)
	}
	if f.stabilizers != "" && err == nil {
		code.Stabilizers, err = a.readRows(ctx, f.stabilizers, "stabilizers", columns)
	}
	if f.weights != "" && err == nil {
		code.Numbers.Weights, err = read(ctx, a, f.weights, func(source format.Source) ([]string, error) {
			return format.ReadColumnWeights(source, columns)
		})
	}
	return code, file.Probabilities, err
}

func (a *app) readCodeFile(ctx context.Context, path string, modulus int) (*format.CodeFile, error) {
	return read(ctx, a, path, func(source format.Source) (*format.CodeFile, error) {
		return format.ReadCode(source, modulus)
	})
}

// readRows reads the binary matrix that a flag names, which must have the code's columns.
func (a *app) readRows(ctx context.Context, path, flag string, columns int) (*instance.Matrix, error) {
	file, err := a.readCodeFile(ctx, path, 2)
	switch {
	case err != nil:
		return nil, err
	case file.Format == format.ErrorModel:
		return nil, fmt.Errorf("%s: --%s takes Matrix Market or an alist, not a detector error model",
			displayName(path), flag)
	case file.Checks.Columns != columns:
		return nil, fmt.Errorf("%s: the %s have %d columns, but the checks have %d",
			displayName(path), flag, file.Checks.Columns, columns)
	}
	return &file.Checks, nil
}
