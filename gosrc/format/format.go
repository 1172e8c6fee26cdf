package format

import (
	"io"

	"resdom/gosrc/decomp"
	"resdom/gosrc/format/graphfile"
	"resdom/gosrc/format/nested"
	"resdom/gosrc/format/pace"
	"resdom/gosrc/instance"
	"resdom/gosrc/logic"
)

// What the readers take and return. Package [graphfile] describes each.
type (
	Source      = graphfile.Source
	Dialect     = graphfile.Dialect
	Direction   = graphfile.Direction
	Encoding    = graphfile.Encoding
	Format      = graphfile.Format
	GraphFile   = graphfile.File
	Statement   = graphfile.Statement
	Constraint  = graphfile.Constraint
	Labels      = graphfile.Labels
	Attribute   = graphfile.Attribute
	SyntaxError = graphfile.SyntaxError
	MemoryError = graphfile.MemoryError
)

// The formats that are written as well as read. Package [graphfile] names the others.
const (
	PACE       = graphfile.PACE
	DIMACS     = graphfile.DIMACS
	Graph6     = graphfile.Graph6
	EdgeList   = graphfile.EdgeList
	HittingSet = graphfile.HittingSet
)

// The values of [Direction].
const (
	AsStated   = graphfile.AsStated
	Directed   = graphfile.Directed
	Undirected = graphfile.Undirected
)

// Limits on what a file can say.
const (
	MaxLabelBytes  = graphfile.MaxLabelBytes
	MaxBoardStates = pace.MaxBoardStates
)

// The ways in which a file can leave its problem unstated.
var (
	ErrNoProblem = graphfile.ErrNoProblem
	ErrNoSigma   = graphfile.ErrNoSigma
	ErrNoRho     = graphfile.ErrNoRho
)

// Formats lists every format that can be read.
func Formats() []Format { return graphfile.Formats() }

// ParseFormat returns the format with this name.
func ParseFormat(name string) (Format, error) { return graphfile.ParseFormat(name) }

// ParseEncoding returns the encoding with this name.
func ParseEncoding(name string) (Encoding, error) { return graphfile.ParseEncoding(name) }

// ParseSeparator returns the separator that text is or names.
func ParseSeparator(text string) (byte, error) { return graphfile.ParseSeparator(text) }

// ParseColumns reads "A,B".
func ParseColumns(text string) ([2]string, error) { return graphfile.ParseColumns(text) }

// CheckPenalty returns an error unless a text is a number that is not negative.
func CheckPenalty(text string) error { return graphfile.CheckPenalty(text) }

// WriteGraph writes a PACE .gr file, or DIMACS if that is its format.
func WriteGraph(w io.Writer, file *GraphFile) error { return pace.WriteGraph(w, file) }

// ReadDecomposition reads a PACE .td file for a graph with this many vertices.
func ReadDecomposition(source Source, vertices int) (*decomp.Tree, error) {
	return pace.ReadDecomposition(source, vertices)
}

// WriteDecomposition writes a PACE .td file for a graph with this many vertices.
func WriteDecomposition(w io.Writer, tree *decomp.Tree, vertices int, labels Labels) error {
	return pace.WriteDecomposition(w, tree, vertices, labels)
}

// ReadSolution reads a PACE solution, and returns whether each vertex is selected.
func ReadSolution(source Source, vertices int, labels Labels) ([]bool, error) {
	return pace.ReadSolution(source, vertices, labels)
}

// WriteSolution writes a PACE solution: the size, then one vertex a line.
func WriteSolution(w io.Writer, selected []int32, labels Labels) error {
	return pace.WriteSolution(w, selected, labels)
}

// WriteCover writes a vertex cover of a graph with this many vertices, as PACE 2019 does.
func WriteCover(w io.Writer, vertices int, selected []int32, labels Labels) error {
	return pace.WriteCover(w, vertices, selected, labels)
}

// ReadBoard reads a Lights Out board whose cells have this many states.
func ReadBoard(source Source, states int) (*instance.Board, error) {
	return pace.ReadBoard(source, states)
}

// WriteRows writes digits as lines of this width, each after prefix.
func WriteRows(w io.Writer, prefix string, digits []uint8, width int) error {
	return pace.WriteRows(w, prefix, digits, width)
}

// ReadFormula reads DIMACS CNF.
func ReadFormula(source Source) (*logic.Formula, error) { return pace.ReadFormula(source) }

// ReadProblem reads a constraint problem in JSON.
func ReadProblem(source Source) (*logic.Problem, error) { return nested.ReadProblem(source) }
