package main

import (
	"errors"
	"fmt"
	"path/filepath"

	"github.com/spf13/pflag"

	"resdom/gosrc/instance"
	"resdom/gosrc/solve"
)

const proofHelp = `--proof PREFIX writes the problem to PREFIX.opb, where comments say which variable is which,
and a proof of the answer to PREFIX.pbp. "veripb PREFIX.opb PREFIX.pbp" checks it. A run that
is stopped first finishes a proof of the bounds that it has, unless a second signal comes.`

func (f *flags) addProofFlag(set *pflag.FlagSet) {
	parsedFlag(set, &f.proof, "proof",
		"write the problem to `PREFIX`.opb, and a proof for VeriPB to PREFIX.pbp", parsePrefix)
}

// refuseProof makes a command explain --proof, which it cannot honour for this subject.
func (f *flags) refuseProof(set *pflag.FlagSet, subject string) {
	set.Func("proof", "", func(string) error {
		f.uncertified = subject
		return nil
	})
	set.Lookup("proof").Hidden = true
}

func proofRefusal(subject string) error {
	return fmt.Errorf(`--proof cannot certify %s: the checker certifies only bounds on an optimum, `+
		`or whether a solution exists, as "resdom solve" finds them`, subject)
}

func parsePrefix(prefix string) (string, error) {
	switch _, name := filepath.Split(prefix); {
	case prefix == "":
		return "", errors.New("the prefix is empty")
	case prefix == standardInput:
		return "", errors.New("a proof is two files, and cannot go to standard output")
	case name == "" || name == "." || name == "..":
		return "", fmt.Errorf("that is a folder: add the start of the files' names, as in %s",
			filepath.Join(prefix, "proof"))
	}
	return prefix, nil
}

// graphProof returns what --proof asks for on the adopted graph, or nil.
func (a *app) graphProof() *solve.Proof {
	if a.proof == "" {
		return nil
	}
	proof := &solve.Proof{Prefix: a.proof}
	if a.labels != nil {
		proof.Label = a.labels.Name
	}
	return proof
}

// checkOnlyGraph returns an error unless the graph that was read last is the file's last.
func checkOnlyGraph(graphs graphStream, path string) error {
	file, err := graphs.next(nil)
	if file != nil {
		return fmt.Errorf("%s holds several graphs, but --proof certifies one answer: give each graph a run of its own",
			displayName(path))
	}
	return err
}

// boardProof returns what --proof asks for on a board, or nil.
func (a *app) boardProof(board *instance.Board) *solve.Proof {
	if a.proof == "" {
		return nil
	}
	return &solve.Proof{Prefix: a.proof, Label: func(v int) string {
		return fmt.Sprintf("row %d, column %d", v/board.Width+1, v%board.Width+1)
	}}
}

// codeProof returns what --proof asks for on a code, or nil. Package codes names the variables.
func (a *app) codeProof() *solve.Proof {
	if a.proof == "" {
		return nil
	}
	return &solve.Proof{Prefix: a.proof}
}

// noteProof says that a stopped run has a proof too, which an exit code of 3 would not suggest.
func (a *app) noteProof(status solve.Status) {
	if a.proof != "" && (status == solve.Feasible || status == solve.Unknown) {
		a.note("the run was stopped, so %s.pbp proves only the bounds that it reached", a.proof)
	}
}
