package pace

import (
	"cmp"
	"fmt"
	"io"

	"resdom/gosrc/format/graphfile"
	"resdom/gosrc/format/internal/lex"
	"resdom/gosrc/instance"
)

// printer writes the lines of this family.
type printer struct{ lex.Printer }

func newPrinter(w io.Writer) printer { return printer{lex.NewPrinter(w)} }

// WriteGraph writes a PACE .gr file, or DIMACS if that is its format.
func WriteGraph(w io.Writer, file *graphfile.File) error {
	g := file.Graph
	for _, text := range file.Fractions {
		if _, ok := lex.ParseFraction(text); !ok {
			return fmt.Errorf("the weight %.40q is not a number of at most %d characters", text, lex.MaxFractionBytes)
		}
	}
	for _, text := range file.PenaltyTexts {
		if err := graphfile.CheckPenalty(cmp.Or(text, "0")); err != nil {
			return err
		}
	}
	for i := range file.Constraints {
		if err := file.Constraints[i].Check(g.Order()); err != nil {
			return fmt.Errorf("constraint %d: %w", i+1, err)
		}
	}
	p := newPrinter(w)
	header, weight, edge := "p tw ", "c resdom weight ", ""
	if file.Format == graphfile.DIMACS {
		header, weight, edge = "p edge ", "n ", "e "
	} else if file.Dominating {
		header = "p ds "
	} else if file.Covering {
		header = "p td "
	} else if file.Format.HoldsSets() {
		header = "p hs "
	}
	p.Line(header, int64(g.Order()), int64(g.Size()+len(g.Loops())+len(file.Hyperedges)))
	if file.Distance > 1 {
		p.Line("c resdom distance ", int64(file.Distance))
	}
	if g.Directed() {
		p.Line("c resdom directed")
	}
	p.statement(file.Statement)
	if file.Minimal {
		p.Line("c resdom minimal")
	}
	p.zeroInjection(file.ZeroInjection)
	p.ownSets("c resdom sigma-at ", file.SigmaAt)
	p.ownSets("c resdom rho-at ", file.RhoAt)
	if file.PythonLabels {
		p.Line("c resdom labels python")
	}
	p.labels(file.Labels)
	p.column("c resdom shift ", file.Shifts, 0)
	if file.Fractions == nil {
		p.column(weight, file.Weights, 1)
	}
	for v, text := range file.Fractions {
		fmt.Fprintf(p, "%s%d %s\n", weight, v+1, text)
	}
	for v, text := range file.PenaltyTexts {
		if text != "" {
			fmt.Fprintf(p, "c resdom penalty %d %s\n", v+1, text)
		}
	}
	for v, choice := range file.Choices {
		if choice&instance.Include != 0 {
			p.Line("c resdom include ", int64(v)+1)
		}
		if choice&instance.Exclude != 0 {
			p.Line("c resdom exclude ", int64(v)+1)
		}
	}
	for _, constraint := range file.Constraints {
		p.constraint(constraint)
	}
	for _, relation := range file.Relations {
		p.relation(relation)
	}
	for i, members := range file.Hyperedges {
		if len(members) == 0 {
			return fmt.Errorf("set %d is empty, which a file cannot say", i+1)
		}
		numbers := make([]int64, len(members))
		for at, v := range members {
			numbers[at] = int64(v) + 1
		}
		p.Line("", numbers...)
	}
	for u := range g.Order() {
		if g.HasLoop(u) {
			p.Line(edge, int64(u)+1, int64(u)+1)
		}
		for _, v := range g.Successors(u) {
			if u < int(v) || g.Directed() {
				p.Line(edge, int64(u)+1, int64(v)+1)
			}
		}
	}
	return p.Flush()
}

func (p printer) statement(stated graphfile.Statement) {
	if stated.Problem != nil {
		p.Line("c resdom problem " + stated.Problem.Name)
	}
	if stated.Sigma != nil {
		p.Line("c resdom sigma " + stated.Sigma.String())
	}
	if stated.Rho != nil {
		p.Line("c resdom rho " + stated.Rho.String())
	}
}

func (p printer) zeroInjection(passes []bool) {
	if passes == nil {
		return
	}
	p.WriteString("c resdom zero-injection")
	for v, passing := range passes {
		if passing {
			fmt.Fprintf(p, " %d", v+1)
		}
	}
	p.WriteByte('\n')
}

func (p printer) column(prefix string, values []int64, fallback int64) {
	for v, value := range values {
		if value != fallback {
			p.Line(prefix, int64(v)+1, value)
		}
	}
}
