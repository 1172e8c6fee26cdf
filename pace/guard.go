package main

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

// The shared flags, in groups that a command may have no use for.
const (
	setFlags     = " sigma rho"
	askingFlags  = " distance length penalty demand minimal zero-injection"
	optionFlags  = askingFlags + " weight cover clients include exclude constraint"
	unplainFlags = " penalty cover clients demand constraint minimal zero-injection"
	problemFlags = " problem" + setFlags + optionFlags
	graphFlags   = " format separator columns directed undirected header no-header vertices where"
	engineFlags  = " method set"
	limitFlags   = " time-limit memory-limit threads"
	noInputFlags = problemFlags + graphFlags + engineFlags + limitFlags + " encoding seed verbose"
)

// unusedFlags holds the shared flags that would change nothing, by the command's path. Each is refused.
var unusedFlags = map[string]string{
	"resdom verify":         engineFlags + " seed",
	"resdom info":           engineFlags + setFlags + askingFlags + " problem seed",
	"resdom td":             engineFlags + problemFlags,
	"resdom lights-out":     problemFlags + graphFlags,
	"resdom distance":       problemFlags + graphFlags + " method",
	"resdom decode":         problemFlags + graphFlags + " method",
	"resdom generate sat":   engineFlags + setFlags + optionFlags + graphFlags + " seed json",
	"resdom generate csp":   engineFlags + optionFlags + graphFlags + " seed",
	"resdom generate plain": engineFlags + unplainFlags + " seed json",
	"resdom problems":       noInputFlags,
	"resdom parameters":     noInputFlags,
}

// idleBeside holds the flags that another one leaves nothing to do.
var idleBeside = map[string]string{
	"check":          "heuristic seed",
	"grid":           "encoding",
	"length":         "td",
	"up-to-symmetry": "length td",
	"predict":        "json",
	"cover": "problem sigma rho distance length zero-injection columns header no-header directed " +
		"undirected td",
}

// needs holds the flags that mean nothing without another.
var needs = [][2]string{{"clients", "cover"}, {"demand", "cover"}, {"length", "distance"}}

// repeatable holds the flags that add a value each time.
const repeatable = " where include exclude constraint zero-injection"

// overridable holds the flags that may be given again with another value, since the last of each only says how to work.
const overridable = limitFlags + engineFlags + " seed"

// guardFlags makes every command refuse a flag that would be ignored or misread, and leave it out of its help.
func (a *app) guardFlags(root *cobra.Command) {
	a.given = map[string]string{}
	a.guardValues(root)
	root.PersistentPreRunE = func(command *cobra.Command, args []string) error {
		if a.version {
			return nil
		}
		if err := checkUsed(command); err != nil {
			return usageError(command, err)
		}
		return a.checkOutputs(args)
	}
	help := root.HelpFunc()
	root.SetHelpFunc(func(command *cobra.Command, args []string) {
		for name := range strings.FieldsSeq(unusedFlags[command.CommandPath()]) {
			root.PersistentFlags().Lookup(name).Hidden = true
		}
		help(command, args)
	})
}

func checkUsed(command *cobra.Command) error {
	given := command.Flags().Changed
	for name := range strings.FieldsSeq(unusedFlags[command.CommandPath()]) {
		if given(name) {
			return fmt.Errorf("--%s does not apply to %q: leave it out", name, command.CommandPath())
		}
	}
	for other, idle := range idleBeside {
		for name := range strings.FieldsSeq(idle) {
			if given(other) && given(name) {
				return fmt.Errorf("--%s does not apply together with --%s: leave it out", name, other)
			}
		}
	}
	for _, pair := range needs {
		if given(pair[0]) && !given(pair[1]) {
			return fmt.Errorf("--%s applies only together with --%s: add that, or leave it out", pair[0], pair[1])
		}
	}
	if command.Name() == "csp" && given("json") && !given("decode") {
		return errors.New("--json applies only with --decode: an instance is written as PACE text")
	}
	return nil
}

func (a *app) guardValues(command *cobra.Command) {
	guard := func(flag *pflag.Flag) {
		_, guarded := flag.Value.(guardedValue)
		if takesValue := flag.NoOptDefVal == ""; takesValue && !guarded {
			flag.Value = guardedValue{Value: flag.Value, name: flag.Name, given: a.given}
		}
	}
	command.PersistentFlags().VisitAll(guard)
	command.Flags().VisitAll(guard)
	for _, child := range command.Commands() {
		a.guardValues(child)
	}
}

// guardedValue is a flag's value that takes no other flag for its text, and lets no text replace another.
type guardedValue struct {
	pflag.Value
	name  string
	given map[string]string
}

func (v guardedValue) Set(text string) error {
	if looksLikeFlag(text) {
		return errors.New("that is a flag, so the value is missing")
	}
	earlier, repeated := v.given[v.name]
	if repeated && earlier != text && !slices.Contains(strings.Fields(overridable+repeatable), v.name) {
		return fmt.Errorf("it is already %q: give it once", earlier)
	}
	v.given[v.name] = text
	return v.Value.Set(text)
}

// looksLikeFlag is true of --name, and of -v, -h and -s with what may follow them.
func looksLikeFlag(text string) bool {
	return len(text) > 1 && text[0] == '-' && strings.ContainsRune("-vhs", rune(text[1]))
}
