package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/spf13/cobra"

	"resdom/gosrc/decomp"
	"resdom/gosrc/format"
	"resdom/gosrc/generate"
	"resdom/gosrc/instance"
	"resdom/gosrc/outfile"
)

// construction is a generated instance, with the weights of its first vertices if those are no plain integers.
type construction struct {
	*generate.Construction
	fractions []string
}

// generator is one of the subcommands of generate.
type generator struct {
	construct       func(ctx context.Context, args []string) (construction, error)
	printAssignment func(values []int) error
}

func (a *app) generateCommand() *cobra.Command {
	parent := &cobra.Command{
		Use:   "generate sat|csp|plain",
		Short: "Write an instance from the paper's lower bounds",
		Long: `Write an instance whose answer and pathwidth are known, by one of the reductions in
the paper's lower bounds. --td-out writes the proof's path decomposition. --decode
maps a solution of the generated instance back, and prints that instead.`,
	}
	parent.AddCommand(
		a.bindGenerator(&cobra.Command{
			Use:   "sat [CNF]",
			Short: "Reduce a DIMACS formula to lights-out or all-off",
			Long: `Write an instance of --problem lights-out or all-off, with a line "c budget K". It has
a solution of at most K vertices exactly when the formula is satisfiable.`,
			Example: `  resdom generate sat --problem all-off formula.cnf --td-out hard.td > hard.gr
  resdom hard.gr | resdom generate sat --problem all-off formula.cnf --decode -`,
		}, generator{construct: a.fromFormula, printAssignment: a.printLiterals}),
		a.bindGenerator(&cobra.Command{
			Use:   "csp [JSON]",
			Short: "Reduce a constraint problem to a graph with relations",
			Long: `Write an instance with relations that has a solution exactly when the constraint problem
does. --sigma and --rho are residue classes whose modulus is its domain. The input is
  {"domain": 3, "variables": 2, "constraints": [{"scope": [0, 1], "accept": [[0, 1], [1, 2]]}]}`,
			Example: `  resdom generate csp --sigma "0 mod 3" --rho "1 mod 3" problem.json > related.gr`,
		}, generator{construct: a.fromProblem, printAssignment: a.printValues}),
	)
	plain := a.bindGenerator(&cobra.Command{
		Use:   "plain [FILE]",
		Short: "Replace an instance's relations by gadgets",
		Long: `Write an equivalent instance without relations, in which the original vertices keep
their numbers. sigma and rho must be a difficult pair: residue classes mod 3 or more,
with 0 not in rho.`,
		Example: `  resdom generate plain related.gr --td related.td --td-out plain.td > plain.gr`,
	}, generator{construct: a.withoutRelations, printAssignment: a.printOriginals})
	a.addDecompositionFlag(plain.Flags())
	parent.AddCommand(plain)
	return a.bind(parent, 0, 1, func(_ context.Context, args []string) error {
		if len(args) > 0 {
			return usageError(parent, fmt.Errorf("unknown generator %q: use sat, csp or plain", args[0]))
		}
		return usageError(parent, errors.New("name a generator: sat, csp or plain"))
	})
}

func (a *app) bindGenerator(command *cobra.Command, g generator) *cobra.Command {
	var solutionPath string
	parsedFlag(command.Flags(), &a.tdOut, "td-out", "write the path decomposition to `FILE`", parseOutputPath)
	parsedFlag(command.Flags(), &solutionPath, "decode", "print what the solution in `FILE` stands for", parsePath)
	return a.bind(command, 0, 1, func(ctx context.Context, args []string) error {
		if _, err := a.graphPath(args, solutionPath); err != nil {
			return err
		}
		c, err := g.construct(ctx, args)
		var labels format.Labels
		if err == nil {
			labels = a.labels.Extend(c.Instance.Graph.Order())
		}
		if err == nil && a.tdOut != "" {
			err = a.writePath(ctx, c.Construction, labels)
		}
		if _, ok := errors.AsType[*generate.TooLargeError](err); ok {
			return &exitError{code: exitStopped, message: err.Error()}
		} else if err != nil && errors.Is(err, ctx.Err()) {
			return a.stopped(ctx, "before the instance was built")
		} else if err != nil {
			return err
		}
		if solutionPath == "" {
			return a.printConstruction(ctx, c, labels)
		}
		selected, err := read(ctx, a, solutionPath, func(source format.Source) ([]bool, error) {
			return format.ReadSolution(source, c.Instance.Graph.Order(), labels)
		})
		if err != nil {
			return err
		}
		values, err := c.Assignment(selected)
		if err != nil {
			return fmt.Errorf("%s: %w", displayName(solutionPath), err)
		}
		return g.printAssignment(values)
	})
}

func inputPath(args []string) string {
	if len(args) == 0 {
		return standardInput
	}
	return args[0]
}

func (a *app) fromFormula(ctx context.Context, args []string) (construction, error) {
	if a.statement.Problem == nil {
		return construction{}, errors.New("generate sat needs --problem lights-out or --problem all-off")
	}
	formula, err := read(ctx, a, inputPath(args), format.ReadFormula)
	if err != nil {
		return construction{}, err
	}
	c, err := generate.SAT(ctx, formula, a.statement.Problem.Name, a.options.MemoryLimit)
	return construction{Construction: c}, err
}

func (a *app) fromProblem(ctx context.Context, args []string) (construction, error) {
	sigma, rho := a.statement.Sigma, a.statement.Rho
	if named := a.statement.Problem; named != nil {
		sigma, rho = &named.Sigma, &named.Rho
	}
	if sigma == nil || rho == nil {
		return construction{}, errors.New(
			`generate csp needs --sigma and --rho, such as --sigma "0 mod 3" --rho "1 mod 3"`)
	}
	problem, err := read(ctx, a, inputPath(args), format.ReadProblem)
	if err != nil {
		return construction{}, err
	}
	c, err := generate.CSP(ctx, problem, *sigma, *rho, a.options.MemoryLimit)
	return construction{Construction: c}, err
}

func (a *app) withoutRelations(ctx context.Context, args []string) (construction, error) {
	path, err := a.graphPath(args, a.tdPath)
	if err != nil {
		return construction{}, err
	}
	file, err := a.readGraph(ctx, path)
	if err != nil {
		return construction{}, err
	}
	if len(file.Constraints) > 0 {
		return construction{}, fmt.Errorf("%s: a bare graph cannot hold a constraint; "+
			"remove it, or state it as a relation", displayName(path))
	}
	j, err := a.newJob(ctx, file)
	if err != nil {
		return construction{}, err
	}
	c, err := generate.Plain(ctx, j.instance, j.options.Decomposition, a.options.MemoryLimit)
	return construction{Construction: c, fractions: file.Fractions}, err
}

// decompositionSignature is the last line of what --td-out writes. No file without it is ever replaced.
const decompositionSignature = "c written by resdom generate\n"

func isOwnDecomposition(file *io.SectionReader) bool {
	tail := make([]byte, len(decompositionSignature))
	_, _ = file.ReadAt(tail, file.Size()-int64(len(tail))) // a shorter file leaves it blank
	return string(tail) == decompositionSignature
}

func (a *app) writePath(ctx context.Context, c *generate.Construction, labels format.Labels) error {
	var tree *decomp.Tree
	var refusal error
	if !unlessStopped(ctx, func() { tree, refusal = c.Decomposition(a.options.MemoryLimit) }) {
		return ctx.Err()
	}
	if refusal != nil {
		return refusal
	}
	err := outfile.Write(a.tdOut, isOwnDecomposition, func(w io.Writer) error {
		out := stoppableWriter{ctx: ctx, out: w}
		if err := format.WriteDecomposition(out, tree, c.Instance.Graph.Order(), labels); err != nil {
			return err
		}
		_, err := io.WriteString(w, decompositionSignature)
		return err
	})
	if err != nil {
		return fmt.Errorf("--td-out: %w", err)
	}
	a.log("wrote a path decomposition of width %d", tree.Width())
	return nil
}

func (a *app) printConstruction(ctx context.Context, c construction, labels format.Labels) error {
	in := &c.Instance
	if c.Budget != generate.NoBudget {
		a.printf("c budget %d\n", c.Budget)
	}
	file := graphFile(in)
	file.Labels = labels
	if c.fractions != nil {
		file.Fractions = slices.Concat(c.fractions, slices.Repeat([]string{"0"}, in.Graph.Order()-len(c.fractions)))
	}
	return a.writeLong(ctx, a.stdout, func(out io.Writer) error { return format.WriteGraph(out, file) })
}

func graphFile(in *instance.Instance) *format.GraphFile {
	return &format.GraphFile{
		Graph: in.Graph, Statement: format.Statement{Sigma: &in.Sigma, Rho: &in.Rho},
		Shifts: in.Shifts, Weights: in.Weights, Choices: in.Choices, Relations: in.Relations,
	}
}

// printLiterals prints an assignment as SAT solvers do.
func (a *app) printLiterals(values []int) error {
	a.printf("v")
	for i, value := range values {
		a.printf(" %d", (2*value-1)*(i+1))
	}
	a.printf(" 0\n")
	return nil
}

// printValues prints an assignment as a JSON array, which is not null even if it is empty.
func (a *app) printValues(values []int) error { return a.printJSON(append([]int{}, values...)) }

// printOriginals prints the selected vertices of the original instance as a solution.
func (a *app) printOriginals(values []int) error {
	var selected []int32
	for v, value := range values {
		if value == 1 {
			selected = append(selected, int32(v))
		}
	}
	return format.WriteSolution(a.stdout, selected, a.labels)
}
