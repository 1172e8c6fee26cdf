package main

import (
	"context"
	"errors"

	"github.com/spf13/cobra"

	"resdom/gosrc/codes"
	"resdom/gosrc/solve"
)

func (a *app) distanceCommand() *cobra.Command {
	command := &cobra.Command{
		Use:   "distance [FILE]",
		Short: "Find the distance of a binary code",
		Long: `Print a lightest word that is not empty and passes every check: "c weight D", where D is
the distance, then its size, then one column a line. With observables, it must flip one.
With stabilizers, it must be no sum of them. If there is no such word, exit 20.

` + codeHelp + `

Each column weighs 1 unless --weights is given. An error of probability 0 is never used.
Only a proven answer is printed. A run that is stopped gives its bounds on standard error,
or with --heuristic prints the best word known.

` + proofHelp,
		Example: `  resdom distance code.alist
  resdom distance hx.mtx --stabilizers hz.mtx
  resdom distance --time-limit 60 --heuristic circuit.dem`,
	}
	f, set := &codeFlags{modulus: 2}, command.Flags()
	f.add(set)
	parsedFlag(set, &f.stabilizers, "stabilizers", "leave out the sums of the rows of the matrix in `FILE`", parsePath)
	a.addHeuristicFlag(set)
	a.addProofFlag(set)
	return a.bind(command, 0, 1, func(ctx context.Context, args []string) error {
		path := standardInput
		if len(args) > 0 {
			path = args[0]
		} else if a.interactive() {
			return errors.New("no input: name a code or pipe one in, as in 'resdom distance checks.mtx'")
		}
		return a.findDistance(ctx, path, f)
	})
}

func (a *app) findDistance(ctx context.Context, path string, f *codeFlags) error {
	if shareStandardInput(path, f.observables, f.stabilizers, f.weights) {
		return errOneStandardInput
	}
	code, probabilities, err := a.readCode(ctx, path, f)
	if err != nil {
		return err
	}
	if probabilities != nil && code.Observables == nil && code.Stabilizers == nil {
		a.note("warning: %s has no observable, so any errors that no detector sees count", displayName(path))
	}
	options := a.engineOptions()
	options.Proof = a.codeProof()
	result, err := codes.Distance(ctx, code, options)
	if err != nil {
		return a.engineFailure(ctx, err, "a word was found")
	}
	a.logStats(result.Stats)
	a.noteProof(result.Status)
	return a.printDistance(ctx, wordAnswer{Result: result, code: code})
}

func (a *app) printDistance(ctx context.Context, w wordAnswer) error {
	if a.printable(w) {
		text, err := a.appendAnswer(nil, w)
		if err != nil {
			return err
		}
		a.printf("%s", text)
	}
	switch {
	case !a.settled(w):
		return a.unsettled(ctx, w)
	case w.Status == solve.Infeasible:
		return errInfeasible
	}
	return nil
}
