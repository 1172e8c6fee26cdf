package main

import (
	"fmt"
	"os"

	"resdom/gosrc/outfile"
)

// output is a file that a flag asks for.
type output struct {
	flag, path string
	mark       outfile.Mark // nil for a proof's, which the solver checks
}

func (f *flags) outputs() (all []output) {
	if f.proof != "" {
		all = append(all, output{flag: "proof", path: f.proof + ".opb"}, output{flag: "proof", path: f.proof + ".pbp"})
	}
	if f.tdOut != "" {
		all = append(all, output{flag: "td-out", path: f.tdOut, mark: isOwnDecomposition})
	}
	if f.profile != "" {
		all = append(all, output{flag: "profile", path: f.profilePath(), mark: isOwnProfile})
	}
	return all
}

// checkOutputs refuses, before any work, an output that would replace an input under any name,
// the file that takes the answer, or a file that is not resdom's own.
func (a *app) checkOutputs(args []string) error {
	for _, out := range a.outputs() {
		if use := a.useOf(out.path, args); use != "" {
			return fmt.Errorf("--%s would overwrite %s with %s: choose another name", out.flag, use, out.path)
		}
		if out.mark == nil {
			continue
		}
		if err := outfile.Check(out.path, out.mark); err != nil {
			return fmt.Errorf("--%s: %w", out.flag, err)
		}
	}
	return nil
}

// useOf says what else this run does with a regular file, or returns "".
func (a *app) useOf(path string, args []string) string {
	existing, err := os.Stat(path)
	if err != nil || !existing.Mode().IsRegular() {
		return ""
	}
	isSame := func(other os.FileInfo, err error) bool { return err == nil && os.SameFile(existing, other) }
	named := []string{a.tdPath, a.verticesPath, a.clientsPath, a.startPath, a.given["check"], a.given["decode"]}
	named = append(named, a.given["observables"], a.given["stabilizers"], a.given["weights"])
	for _, input := range append(named, args...) {
		if isSame(os.Stat(input)) {
			return "the input"
		}
	}
	if file, ok := a.stdin.(*os.File); ok && isSame(file.Stat()) {
		return "the input"
	}
	if file, ok := a.destination.(*os.File); ok && isSame(file.Stat()) {
		return "the answer"
	}
	return ""
}
