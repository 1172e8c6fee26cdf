package graphfile

import (
	"slices"

	"resdom/gosrc/graph"
	"resdom/gosrc/instance"
)

// Statement names a problem, or gives its sets. What is not stated is nil.
type Statement struct {
	Problem    *instance.Problem
	Sigma, Rho *instance.Set
}

// File is what a graph file holds. The slices are as in instance.Instance.
type File struct {
	Graph        *graph.Graph
	Format       Format // as read
	Labels       Labels
	PythonLabels bool // each label is a Python literal
	Dominating   bool // the header is "p ds", not "p tw"
	Covering     bool // the header is "p td", that of PACE 2019's vertex covers
	Statement    Statement
	Shifts       []int64
	Weights      []int64
	Choices      []instance.Choices
	Relations    []instance.Relation

	SigmaAt, RhoAt []*instance.Set
	Distance       int
	Hyperedges     [][]int32

	Minimal       bool
	ZeroInjection []bool

	// A table of sites and clients is a graph whose last vertices are the clients, which are excluded. A site and a
	// client may have the same label.
	Cover   bool
	Clients int

	Network *graph.Network // the edges with their lengths, if a Request names those

	PenaltyTexts []string     // each as CheckPenalty takes it, or "" for none
	Constraints  []Constraint // as written, for package weights to scale

	SelfLoops         int // how many the file lists
	FirstSelfLoopLine int

	ParallelEdges int         // how many repeats were ignored; an edge listed once from each end may count
	Columns       [2]string   // of a table, that held the edges: names, or else numbers from 1
	Attributes    []Attribute // of the vertices, which state nothing about the problem
	Listed        []string    // the columns of a Request's tables, but for their labels
	Dropped       []string    // what else the file holds that was not read, such as "edge weights"

	// Fractions takes the place of Weights unless all are integers that the solver takes as they are.
	// It holds each weight as written, such as "3", "0.25" or "1/3".
	Fractions []string
}

// Attribute is a named value for each vertex: a string, a bool, a json.Number, or nil for none.
type Attribute struct {
	Name   string
	Values []any
}

// Selectable returns how many of the vertices, from the first, an answer speaks of: all but a cover's clients.
func (f *File) Selectable() int { return f.Graph.Order() - f.Clients }

// NoteSelfLoop counts a self-loop that the file lists on this line.
func (f *File) NoteSelfLoop(line int) {
	if f.SelfLoops == 0 {
		f.FirstSelfLoopLine = line
	}
	f.SelfLoops++
}

// Drop notes something that the file holds and the graph does not.
func (f *File) Drop(what string) {
	if !slices.Contains(f.Dropped, what) {
		f.Dropped = append(f.Dropped, what)
	}
}

// What many formats hold and a graph does not, as Dropped names it.
const EdgeWeights, EdgeAttributes = "edge weights", "edge attributes"
