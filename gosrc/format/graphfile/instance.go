package graphfile

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"resdom/gosrc/format/internal/lex"
	"resdom/gosrc/instance"
	"resdom/gosrc/internal/budget"
)

// The ways in which a problem can be left unstated. Each also matches, by errors.Is, the
// error for a vertex that lacks a set where others have their own.
var (
	ErrNoProblem = errors.New("no problem is named")
	ErrNoSigma   = errors.New("rho is given without sigma")
	ErrNoRho     = errors.New("sigma is given without rho")
)

// Instance returns the file's instance, with its default objective. A problem in
// override replaces the file's whole statement, and a set replaces that set.
// A named problem keeps its objective unless both of its sets are replaced. The vertices' own
// sets always stand, and a shared set that no vertex needs may be missing.
//
// It refuses a file with Fractions, PenaltyTexts or Constraints, whose values need package weights: see Conditions.
func (f *File) Instance(override Statement) (*instance.Instance, error) {
	if f.Fractions != nil || f.PenaltyTexts != nil || f.Constraints != nil {
		return nil, errors.New("the file has penalties, constraints, or weights that are fractions or very large: " +
			"call Conditions, and give the file's Fractions, PenaltyTexts and Constraints to package weights")
	}
	return f.Conditions(override)
}

// Conditions is Instance for any file, but leaves out Constraints and the values in Fractions and PenaltyTexts, which
// are for package weights to add. Without them, every vertex of a file with Fractions weighs 1, and every penalty is 0.
func (f *File) Conditions(override Statement) (*instance.Instance, error) {
	stated := override
	if override.Problem == nil {
		stated = Statement{
			Problem: f.Statement.Problem,
			Sigma:   cmp.Or(override.Sigma, f.Statement.Sigma),
			Rho:     cmp.Or(override.Rho, f.Statement.Rho),
		}
	}
	if f.Format.HoldsSets() {
		ownSets := f.SigmaAt != nil || f.RhoAt != nil
		altersCounts := f.Shifts != nil || f.Distance > 1
		if stated != (Statement{}) || ownSets || altersCounts || f.PenaltyTexts != nil {
			return nil, errors.New("the file holds sets to hit or rows to cover, and no graph, " +
				"so it takes no problem, sigma, rho, shift, distance or penalty")
		}
		all := budget.Must(instance.ParseSet("all"))
		stated.Sigma, stated.Rho = &all, &all
	}
	if stated == (Statement{}) {
		stated.Problem = f.Implied()
	}
	objective, shape := instance.Min, instance.AnyShape
	if problem := stated.Problem; problem != nil && (stated.Sigma == nil || stated.Rho == nil) {
		stated.Sigma, stated.Rho = cmp.Or(stated.Sigma, &problem.Sigma), cmp.Or(stated.Rho, &problem.Rho)
		objective, shape = problem.Objective, problem.Shape
	}
	if err := f.checkSets(stated); err != nil {
		return nil, err
	}
	return &instance.Instance{
		Graph: f.Graph, Sigma: *cmp.Or(stated.Sigma, &instance.Set{}), Rho: *cmp.Or(stated.Rho, &instance.Set{}),
		SigmaAt: f.SigmaAt, RhoAt: f.RhoAt,
		Shifts: f.Shifts, Weights: f.Weights, Choices: f.Choices, Relations: f.Relations,
		Shape: shape, Distance: f.Distance, Penalties: f.penalised(), Constraints: instance.HitEach(f.Hyperedges),
		Objective: objective, Minimal: f.Minimal, ZeroInjection: f.ZeroInjection,
	}, nil
}

// Implied returns the problem that the header stands for where none is named, or nil.
func (f *File) Implied() *instance.Problem {
	switch {
	case f.Dominating:
		return new(budget.Must(instance.LookUp("dominating-set")))
	case f.Covering:
		return new(budget.Must(instance.LookUp("vertex-cover")))
	}
	return nil
}

// checkSets returns an error unless every vertex has both sets, shared or its own.
func (f *File) checkSets(shared Statement) error {
	noSigma := shared.Sigma == nil && (f.SigmaAt == nil || slices.Contains(f.SigmaAt, nil))
	noRho := shared.Rho == nil && (f.RhoAt == nil || slices.Contains(f.RhoAt, nil))
	var err error
	switch {
	case noSigma && noRho:
		err = ErrNoProblem
	case noSigma:
		err = ErrNoSigma
	case noRho:
		err = ErrNoRho
	}
	switch {
	case noSigma && f.SigmaAt != nil:
		return &missingSet{unstated: err, name: "sigma", vertex: slices.Index(f.SigmaAt, nil)}
	case noRho && f.RhoAt != nil:
		return &missingSet{unstated: err, name: "rho", vertex: slices.Index(f.RhoAt, nil)}
	}
	return err
}

// missingSet reports a vertex with neither a set of its own nor a shared one.
type missingSet struct {
	unstated error
	name     string
	vertex   int
}

func (e *missingSet) Unwrap() error { return e.unstated }
func (e *missingSet) Error() string {
	return fmt.Sprintf("vertex %d has no %s-at line, and there is no shared %[2]s", e.vertex+1, e.name)
}

// CheckPenalty returns an error unless a text is a number that is not negative.
func CheckPenalty(text string) error {
	if value, ok := lex.ParseFraction(text); !ok || value.Sign() < 0 {
		return fmt.Errorf("a penalty must be a number such as 3, 0.25 or 1/3, and not negative, but is %.40q", text)
	}
	return nil
}

// penalised returns a penalty of 0 for each vertex that has one, or nil if the file gives none.
func (f *File) penalised() []int64 {
	if f.PenaltyTexts == nil {
		return nil
	}
	penalties := make([]int64, len(f.PenaltyTexts))
	for v, text := range f.PenaltyTexts {
		if text == "" {
			penalties[v] = instance.NoPenalty
		}
	}
	return penalties
}
