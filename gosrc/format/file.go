package format

import (
	"cmp"
	"errors"
	"math/big"

	"resdom/gosrc/graph"
	"resdom/gosrc/instance"
)

// Statement names a problem, or gives its sets. What is not stated is nil.
type Statement struct {
	Problem    *instance.Problem
	Sigma, Rho *instance.Set
}

// GraphFile is what a graph file holds. The slices are as in instance.Instance.
type GraphFile struct {
	Graph        *graph.Graph
	Format       Format // as read
	Labels       Labels
	PythonLabels bool // each label is a Python literal
	Dominating   bool // the header is "p ds", not "p tw"
	Statement    Statement
	Shifts       []int64
	Weights      []int64
	Choices      []instance.Choices
	Relations    []instance.Relation

	SelfLoops         int // how many were ignored
	FirstSelfLoopLine int

	ParallelEdges int         // how many repeats were ignored; an edge listed once from each end may count
	Columns       [2]string   // of a table, that held the edges: names, or else numbers from 1
	Attributes    []Attribute // of the vertices, which state nothing about the problem
	Dropped       []string    // what else the file holds that was not read, such as "edge weights"

	// Fractions is nil if Weights holds the file's own numbers. Otherwise it holds each weight as
	// written, such as "3", "0.25" or "1/3", and Weights holds them as multiples of WeightUnit, or
	// is nil if those are too large. A writer takes Fractions in place of Weights.
	Fractions  []string
	WeightUnit *big.Rat
}

// Attribute is a named value for each vertex: a string, a bool, a json.Number, or nil for none.
type Attribute struct {
	Name   string
	Values []any
}

func (f *GraphFile) noteSelfLoop(line int) {
	if f.SelfLoops == 0 {
		f.FirstSelfLoopLine = line
	}
	f.SelfLoops++
}

// The ways in which a problem can be left unstated.
var (
	ErrNoProblem = errors.New("no problem is named")
	ErrNoSigma   = errors.New("rho is given without sigma")
	ErrNoRho     = errors.New("sigma is given without rho")
)

// Instance returns the file's instance and its default objective. A problem in
// override replaces the file's whole statement, and a set replaces that set.
// A named problem keeps its objective unless both of its sets are replaced.
func (f *GraphFile) Instance(override Statement) (*instance.Instance, instance.Objective, error) {
	stated := override
	if override.Problem == nil {
		stated = Statement{f.Statement.Problem, cmp.Or(override.Sigma, f.Statement.Sigma), cmp.Or(override.Rho, f.Statement.Rho)}
	}
	if stated == (Statement{}) {
		if !f.Dominating {
			return nil, "", ErrNoProblem
		}
		problem, err := instance.LookUp("dominating-set")
		if err != nil {
			return nil, "", err
		}
		stated.Problem = &problem
	}
	objective := instance.Min
	if problem := stated.Problem; problem != nil && (stated.Sigma == nil || stated.Rho == nil) {
		stated.Sigma, stated.Rho = cmp.Or(stated.Sigma, &problem.Sigma), cmp.Or(stated.Rho, &problem.Rho)
		objective = problem.Objective
	}
	switch {
	case stated.Sigma == nil:
		return nil, "", ErrNoSigma
	case stated.Rho == nil:
		return nil, "", ErrNoRho
	case f.Fractions != nil && f.Weights == nil:
		return nil, "", errWeightsTooFine
	}
	return &instance.Instance{
		Graph: f.Graph, Sigma: *stated.Sigma, Rho: *stated.Rho,
		Shifts: f.Shifts, Weights: f.Weights, Choices: f.Choices, Relations: f.Relations,
	}, objective, nil
}
