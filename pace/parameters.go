package main

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"resdom/gosrc/protocol"
	"resdom/gosrc/solve"
)

func (a *app) parametersCommand() *cobra.Command {
	return a.bind(&cobra.Command{
		Use:   "parameters",
		Short: "List the tuning parameters",
		Long: `List the names that --set takes, each with its default, its range and its reason.
They change how fast an answer comes, and may change from one version to the next.`,
		Example: `  resdom parameters
  resdom --set local=off --set branch.node-steps=20 graph.gr`,
	}, 0, 0, a.parameters)
}

func (a *app) parameters(context.Context, []string) error {
	if a.json {
		return a.printJSON(protocol.Parameters())
	}
	table := tabwriter.NewWriter(a.stdout, 0, 0, 2, ' ', 0)
	fmt.Fprintln(table, "name\tdefault\trange\treason")
	for _, p := range solve.Parameters() {
		value, values := fmt.Sprintf("%g", p.Default), fmt.Sprintf("%g to %g", p.Min, p.Max)
		if p.Switch {
			value, values = "on", "on or off"
			if p.Default == 0 {
				value = "off"
			}
		}
		fmt.Fprintf(table, "%s\t%s\t%s\t%s\n", p.Name, value, values, p.Reason)
	}
	return table.Flush()
}

// setParameter takes one --set. It checks it at once, so that a typing error does not wait
// for a large file to be read.
func (f *flags) setParameter(text string) error {
	name, value, found := strings.Cut(text, "=")
	if !found {
		return errors.New("use NAME=VALUE, such as local=off")
	}
	if f.options.Params == nil {
		f.options.Params = map[string]string{}
	}
	f.options.Params[name] = value
	return protocol.CheckParameters(f.options.Params)
}
