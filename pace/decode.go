package main

import (
	"context"
	"errors"
	"fmt"
	"strconv"
	"syscall"

	"github.com/spf13/cobra"

	"resdom/gosrc/codes"
	"resdom/gosrc/format"
	"resdom/gosrc/instance"
	"resdom/gosrc/solve"
)

// decodeFlags are the flags of "resdom decode".
type decodeFlags struct {
	codeFlags
	predict bool
}

func (a *app) decodeCommand() *cobra.Command {
	command := &cobra.Command{
		Use:   "decode FILE [SYNDROMES]",
		Short: "Find a lightest error for each syndrome",
		Long: `For each syndrome, in order, print a lightest set of columns whose sum it is: "c status",
"c weight" and the observables that it flips, then its size, then one column a line.
If there is none, print "c status infeasible" and the checks to blame. The exit code is 20
only if that holds of every syndrome, or with --predict of any.

` + codeHelp + `

SYNDROMES, or standard input, has a syndrome on each line: "0110", "0 1 1 0", or in stim's
format dets, which counts from 0, "shot D1 D2". Unless --weights is given, a matrix's column
weighs 1, and an error of probability p weighs log((1-p)/p), so the lightest set is the
likeliest. The time limit is for the whole run.

` + proofHelp + `
It takes one syndrome.`,
		Example: `  echo 011 | resdom decode checks.mtx
  resdom decode --modulus 3 --json checks.mtx syndromes.txt
  resdom decode --predict circuit.dem shots.01 > predictions.01`,
	}
	f, set := &decodeFlags{codeFlags: codeFlags{modulus: 2}}, command.Flags()
	f.add(set)
	parsedFlag(set, &f.modulus, "modulus", "add the columns mod `M` (default 2)", parseModulus)
	set.BoolVar(&f.predict, "predict", false,
		"print only a line for each syndrome, with a 0 or a 1 for each observable")
	a.addHeuristicFlag(set)
	a.addProofFlag(set)
	return a.bind(command, 1, 2, func(ctx context.Context, args []string) error {
		syndromesPath := standardInput
		if len(args) > 1 {
			syndromesPath = args[1]
		} else if a.interactive() {
			return errors.New("no syndromes: name their file or pipe them in, " +
				"as in 'echo 011 | resdom decode checks.mtx'")
		}
		return a.decode(ctx, args[0], syndromesPath, f)
	})
}

func parseModulus(text string) (int, error) {
	modulus, err := strconv.Atoi(text)
	if err != nil || modulus < 2 || modulus > instance.MaxModulus {
		return 0, fmt.Errorf("use an integer from 2 to %d", instance.MaxModulus)
	}
	return modulus, nil
}

func (a *app) decode(ctx context.Context, path, syndromesPath string, f *decodeFlags) error {
	switch {
	case shareStandardInput(path, syndromesPath, f.observables, f.weights):
		return errOneStandardInput
	case f.modulus != 2 && (f.observables != "" || f.predict):
		return fmt.Errorf("--observables and --predict need the modulus 2, not %d", f.modulus)
	}
	code, probabilities, err := a.readCode(ctx, path, &f.codeFlags)
	if err != nil {
		return err
	}
	if f.predict && code.Observables == nil {
		return fmt.Errorf("%s has no observable for --predict: add --observables FILE", displayName(path))
	}
	if probabilities != nil && f.weights == "" {
		code.WeighByLikelihood(probabilities, a.proof != "")
	}
	syndromes, err := read(ctx, a, syndromesPath, func(source format.Source) ([]instance.Vector, error) {
		return format.ReadSyndromes(source, &code.Code)
	})
	if err != nil {
		return err
	}
	if a.proof != "" && len(syndromes) > 1 {
		return fmt.Errorf("%s holds %d syndromes, but --proof certifies one answer: give each a run of its own",
			displayName(syndromesPath), len(syndromes))
	}
	a.log("syndromes read: %d", len(syndromes))
	d := decoding{app: a, code: code, predict: f.predict}
	return d.run(ctx, syndromes)
}

// decoding prints the answers for a code's syndromes as they come.
type decoding struct {
	*app
	code    *codes.Code
	predict bool

	out      *stream
	text     []byte // of the latest answer
	answered int
	solved   bool // some syndrome has had a word
}

func (d *decoding) run(ctx context.Context, syndromes []instance.Vector) error {
	options := d.engineOptions()
	options.Proof = d.codeProof()
	ctx, d.out = d.openStream(ctx)
	defer d.out.close()
	var ending error
	err := codes.Decode(ctx, d.code, syndromes, options, func(result codes.Result) bool {
		ending = d.answer(ctx, wordAnswer{Result: result, code: d.code})
		return ending == nil
	})
	if ending == nil && err != nil {
		ending = d.engineFailure(ctx, err, "a word was found")
	}
	_, ofTheCode := errors.AsType[*solve.InputError](ending)
	switch {
	case context.Cause(ctx) == syscall.EPIPE:
		return writeFailure(syscall.EPIPE)
	case ending != nil && len(syndromes) > 1 && !ofTheCode:
		return atItem("syndrome", d.answered+1, ending)
	case ending == nil && !d.solved:
		return errInfeasible
	}
	return ending
}

// answer prints the next syndrome's answer, and returns the error that ends the run, if any.
func (d *decoding) answer(ctx context.Context, w wordAnswer) error {
	d.logStats(w.Stats)
	d.noteProof(w.Status)
	if d.predict && w.Status == solve.Infeasible { // to skip its line would shift all later ones
		const message = "no error has this syndrome, so nothing is predicted; leave out --predict to see why"
		return &exitError{code: exitInfeasible, message: message}
	}
	if d.printable(w) {
		if err := d.print(w); err != nil {
			return err
		}
	}
	if !d.settled(w) {
		return d.unsettled(ctx, w)
	}
	d.answered++
	d.solved = d.solved || w.Status.Solved()
	return nil
}

func (d *decoding) print(w wordAnswer) (err error) {
	if d.predict {
		d.text = w.appendPrediction(d.text[:0])
	} else {
		d.text, err = d.appendAnswer(d.text[:0], w)
	}
	if err == nil && !d.out.write(d.text) {
		return errAbandoned // standard output keeps the cause, which is reported in its place
	}
	return err
}
