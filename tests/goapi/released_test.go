package goapi

import (
	"context"
	"io"
	"math/big"
	"testing"
	"time"

	"resdom/gosrc/decomp"
	"resdom/gosrc/format"
	"resdom/gosrc/generate"
	"resdom/gosrc/graph"
	"resdom/gosrc/instance"
	"resdom/gosrc/solve"
	"resdom/pybind/job"
)

// Package graph.
var (
	_ func(int64, int64) error                            = graph.CheckSize
	_ func(graph.Iterator) (*graph.Graph, error)          = graph.From
	_                                                     = graph.Graph{}
	_ func(*graph.Graph) int                              = (*graph.Graph).Order
	_ func(*graph.Graph) int                              = (*graph.Graph).Size
	_ func(*graph.Graph) bool                             = (*graph.Graph).Directed
	_ func(*graph.Graph, int) []int32                     = (*graph.Graph).Neighbours
	_ func(*graph.Graph, int) []int32                     = (*graph.Graph).Successors
	_ func(*graph.Graph, int) []int32                     = (*graph.Graph).Predecessors
	_ func(*graph.Graph, int, int) bool                   = (*graph.Graph).HasArc
	_ func(*graph.Graph, int, func(int, int64) bool) bool = (*graph.Graph).Visit
	_                                                     = interface {
		Order() int
		Visit(v int, do func(w int, c int64) bool) bool
	}(*new(graph.Iterator))
	_ func(int, []int32) (*graph.Graph, error) = graph.New
	_ func(int, []int32) (*graph.Graph, error) = graph.NewDirected
)

// Package instance.
var (
	_ int                                                             = instance.Board{}.Height
	_ int                                                             = instance.Board{}.Width
	_ int                                                             = instance.Board{}.States
	_ bool                                                            = instance.Board{}.Wrap
	_ []uint8                                                         = instance.Board{}.Cells
	_ func(*instance.Board) error                                     = (*instance.Board).Validate
	_ func(*instance.Board) (*instance.Instance, error)               = (*instance.Board).Instance
	_ func(*instance.Board, []uint8) bool                             = (*instance.Board).Clears
	_ func(*instance.Board, []uint8) bool                             = (*instance.Board).Refutes
	_ int                                                             = instance.Certificate{}.Modulus
	_ []int32                                                         = instance.Certificate{}.Vertices
	_ []uint8                                                         = instance.Certificate{}.Multipliers
	_ func(int, int) error                                            = instance.CheckBoardSize
	_                                                                 = uint8(*new(instance.Choices))
	_ func(instance.Choices, bool) bool                               = instance.Choices.Allows
	_ int                                                             = instance.Class{}.Residue
	_ int                                                             = instance.Class{}.Modulus
	_ instance.Class                                                  = instance.Classes{}.Sigma
	_ instance.Class                                                  = instance.Classes{}.Rho
	_ func(int64, int64) int64                                        = instance.GCD
	_ *graph.Graph                                                    = instance.Instance{}.Graph
	_ instance.Set                                                    = instance.Instance{}.Sigma
	_ instance.Set                                                    = instance.Instance{}.Rho
	_ []int64                                                         = instance.Instance{}.Shifts
	_ []int64                                                         = instance.Instance{}.Weights
	_ []instance.Choices                                              = instance.Instance{}.Choices
	_ []instance.Relation                                             = instance.Instance{}.Relations
	_ func(*instance.Instance, *instance.Certificate) bool            = (*instance.Instance).Refutes
	_ func(*instance.Instance) bool                                   = (*instance.Instance).Covering
	_ func(*instance.Instance, int, bool) int                         = (*instance.Instance).Demand
	_ func(*instance.Instance) bool                                   = (*instance.Instance).Independent
	_ func(*instance.Instance) (instance.Classes, bool)               = (*instance.Instance).Hull
	_ func(*instance.Instance, instance.Classes) bool                 = (*instance.Instance).Matches
	_ func(*instance.Instance, int) int64                             = (*instance.Instance).Shift
	_ func(*instance.Instance, int) int64                             = (*instance.Instance).Weight
	_ func(*instance.Instance, int) instance.Choices                  = (*instance.Instance).Choice
	_ func(*instance.Instance, bool) instance.Set                     = (*instance.Instance).Allowed
	_ func(*instance.Instance) (instance.Class, instance.Class, bool) = (*instance.Instance).Residues
	_ func(*instance.Instance) error                                  = (*instance.Instance).Validate
	_ func(*instance.Instance, []bool, int) []instance.Violation      = (*instance.Instance).Violations
	_ func(*instance.Instance, []bool) (int, int64)                   = (*instance.Instance).Measure
	_ func(string) (instance.Problem, error)                          = instance.LookUp
	_                                                                 = string(*new(instance.Objective))
	_ func(string) (instance.Objective, error)                        = instance.ParseObjective
	_ func(string) (instance.Set, error)                              = instance.ParseSet
	_ string                                                          = instance.Problem{}.Name
	_ instance.Set                                                    = instance.Problem{}.Sigma
	_ instance.Set                                                    = instance.Problem{}.Rho
	_ instance.Objective                                              = instance.Problem{}.Objective
	_ func() []instance.Problem                                       = instance.Problems
	_ []int32                                                         = instance.Relation{}.Scope
	_ [][]bool                                                        = instance.Relation{}.Accepted
	_ func(instance.Class) instance.Set                               = instance.ResidueSet
	_                                                                 = instance.Set{}
	_ func(instance.Set, int64) bool                                  = instance.Set.Contains
	_ func(instance.Set) (instance.Class, bool)                       = instance.Set.Class
	_ func(instance.Set) string                                       = instance.Set.String
	_ func(instance.Set) (int64, int64)                               = instance.Set.Periodic
	_ int                                                             = instance.Violation{}.Vertex
	_ string                                                          = instance.Violation{}.Reason
)

// Package decomp.
var (
	_                                                                           = decomp.Fault{}
	_ func(*decomp.Fault) string                                                = (*decomp.Fault).Error
	_ func(*decomp.Fault, func(int) string) string                              = (*decomp.Fault).Describe
	_ func(context.Context, *graph.Graph, decomp.Options, bool) decomp.Order    = decomp.Narrow
	_ float64                                                                   = decomp.Options{}.States
	_ int                                                                       = decomp.Options{}.MaxWidth
	_ uint64                                                                    = decomp.Options{}.Seed
	_ int                                                                       = decomp.Options{}.Threads
	_ float64                                                                   = decomp.Options{}.Ease
	_ float64                                                                   = decomp.Options{}.Rival
	_ int64                                                                     = decomp.Options{}.MemoryLimit
	_ []int32                                                                   = decomp.Order{}.Vertices
	_ int                                                                       = decomp.Order{}.Width
	_ float64                                                                   = decomp.Order{}.Work
	_ func(decomp.Order, *graph.Graph) *decomp.Tree                             = decomp.Order.Tree
	_ func(decomp.Order, context.Context, *graph.Graph) ([]int32, error)        = decomp.Order.Walk
	_ func(context.Context, *graph.Graph, decomp.Options) (decomp.Order, error) = decomp.Search
	_ int                                                                       = decomp.TooWideError{}.Width
	_ func(*decomp.TooWideError) string                                         = (*decomp.TooWideError).Error
	_ [][]int32                                                                 = decomp.Tree{}.Bags
	_ [][2]int32                                                                = decomp.Tree{}.Edges
	_ func(*decomp.Tree, *graph.Graph) decomp.Order                             = (*decomp.Tree).Order
	_ func(*decomp.Tree) int                                                    = (*decomp.Tree).Width
	_ func(*decomp.Tree, *graph.Graph) error                                    = (*decomp.Tree).Validate
)

// Package solve.
var (
	_ solve.Status                                                                                                        = solve.BoardResult{}.Status
	_ []uint8                                                                                                             = solve.BoardResult{}.Presses
	_ int64                                                                                                               = solve.BoardResult{}.Size
	_ int64                                                                                                               = solve.BoardResult{}.Bound
	_ []uint8                                                                                                             = solve.BoardResult{}.Proof
	_ solve.Stats                                                                                                         = solve.BoardResult{}.Stats
	_ func(int, solve.Options) error                                                                                      = solve.CheckBoardMemory
	_ func(context.Context, *instance.Instance, solve.Query, solve.Options) (*big.Int, solve.Stats, error)                = solve.Count
	_ func(context.Context, *instance.Instance, solve.Query, solve.Options) ([]solve.SizeCount, solve.Stats, error)       = solve.CountBySize
	_ func(context.Context, *graph.Graph, solve.Options) (*decomp.Tree, error)                                            = solve.Decompose
	_ func() int64                                                                                                        = solve.DefaultMemoryLimit
	_ error                                                                                                               = solve.InputError{}.Err
	_ func(*solve.InputError) string                                                                                      = (*solve.InputError).Error
	_ func(*solve.InputError) error                                                                                       = (*solve.InputError).Unwrap
	_ func(context.Context, *instance.Board, solve.Options) (solve.BoardResult, error)                                    = solve.LightsOut
	_ int                                                                                                                 = solve.LimitError{}.Width
	_ float64                                                                                                             = solve.LimitError{}.Need
	_ int64                                                                                                               = solve.LimitError{}.Limit
	_ func(*solve.LimitError) string                                                                                      = (*solve.LimitError).Error
	_ func(context.Context, *instance.Instance, solve.Query, solve.Options, func([]int32) bool) (solve.Stats, error)      = solve.List
	_                                                                                                                     = string(*new(solve.Method))
	_ solve.Method                                                                                                        = solve.Options{}.Method
	_ *decomp.Tree                                                                                                        = solve.Options{}.Decomposition
	_ time.Duration                                                                                                       = solve.Options{}.TimeLimit
	_ int64                                                                                                               = solve.Options{}.MemoryLimit
	_ int                                                                                                                 = solve.Options{}.Threads
	_ uint64                                                                                                              = solve.Options{}.Seed
	_ bool                                                                                                                = solve.Options{}.Certify
	_ bool                                                                                                                = solve.Options{}.Heuristic
	_ solve.Peer                                                                                                          = solve.Options{}.Peer
	_ *solve.Progress                                                                                                     = solve.Options{}.Progress
	_ func(string)                                                                                                        = solve.Options{}.Log
	_ func(string) (solve.Method, error)                                                                                  = solve.ParseMethod
	_                                                                                                                     = (func(context.Context, solve.PeerQuestion) (solve.PeerAnswer, error))(*new(solve.Peer))
	_ []bool                                                                                                              = solve.PeerAnswer{}.Selected
	_ bool                                                                                                                = solve.PeerAnswer{}.Proved
	_ *int64                                                                                                              = solve.PeerAnswer{}.Bound
	_ *instance.Instance                                                                                                  = solve.PeerQuestion{}.Part
	_ []bool                                                                                                              = solve.PeerQuestion{}.Hint
	_ float64                                                                                                             = solve.PeerQuestion{}.Effort
	_ int                                                                                                                 = solve.PeerQuestion{}.Threads
	_ uint64                                                                                                              = solve.PeerQuestion{}.Seed
	_                                                                                                                     = solve.Progress{}
	_ func(*solve.Progress) float64                                                                                       = (*solve.Progress).Fraction
	_ func(*solve.Progress) (int64, int64, bool)                                                                          = (*solve.Progress).Bounds
	_ instance.Objective                                                                                                  = solve.Query{}.Objective
	_ *int                                                                                                                = solve.Query{}.Size
	_ solve.Status                                                                                                        = solve.Result{}.Status
	_ []int32                                                                                                             = solve.Result{}.Selected
	_ int64                                                                                                               = solve.Result{}.Weight
	_ int64                                                                                                               = solve.Result{}.Bound
	_ error                                                                                                               = solve.Result{}.Stopped
	_ solve.Stats                                                                                                         = solve.Result{}.Stats
	_ *instance.Certificate                                                                                               = solve.Result{}.Certificate
	_ func(context.Context, *instance.Instance, solve.Query, int, solve.Options, func([]int32) bool) (solve.Stats, error) = solve.Sample
	_ int                                                                                                                 = solve.SizeCount{}.Size
	_ *big.Int                                                                                                            = solve.SizeCount{}.Count
	_ func(context.Context, *instance.Instance, solve.Options) ([]int, solve.Stats, error)                                = solve.Sizes
	_ func(context.Context, *instance.Instance, solve.Query, solve.Options) (solve.Result, error)                         = solve.Solve
	_ func(context.Context, *instance.Instance, int, solve.Options) ([]int32, error)                                      = solve.Split
	_ string                                                                                                              = solve.Stats{}.Method
	_ int                                                                                                                 = solve.Stats{}.Width
	_ int64                                                                                                               = solve.Stats{}.States
	_ float64                                                                                                             = solve.Stats{}.Seconds
	_ int                                                                                                                 = solve.Stats{}.Nullity
	_ int                                                                                                                 = solve.Stats{}.Decided
	_ int                                                                                                                 = solve.Stats{}.Parts
	_ int                                                                                                                 = solve.Stats{}.LargestPart
	_ map[string]int                                                                                                      = solve.Stats{}.Engines
	_                                                                                                                     = string(*new(solve.Status))
)

// Package format.
var (
	_ format.Format                                                                             = format.Dialect{}.Format
	_ format.Encoding                                                                           = format.Dialect{}.Encoding
	_ *bool                                                                                     = format.Dialect{}.Header
	_ byte                                                                                      = format.Dialect{}.Separator
	_                                                                                           = format.Encoding{}
	_ error                                                                                     = format.ErrNoProblem
	_ error                                                                                     = format.ErrNoRho
	_ error                                                                                     = format.ErrNoSigma
	_                                                                                           = string(*new(format.Format))
	_ func(string) format.Format                                                                = format.FormatOf
	_ *graph.Graph                                                                              = format.GraphFile{}.Graph
	_ format.Format                                                                             = format.GraphFile{}.Format
	_ format.Labels                                                                             = format.GraphFile{}.Labels
	_ bool                                                                                      = format.GraphFile{}.PythonLabels
	_ bool                                                                                      = format.GraphFile{}.Dominating
	_ format.Statement                                                                          = format.GraphFile{}.Statement
	_ []int64                                                                                   = format.GraphFile{}.Shifts
	_ []int64                                                                                   = format.GraphFile{}.Weights
	_ []instance.Choices                                                                        = format.GraphFile{}.Choices
	_ []instance.Relation                                                                       = format.GraphFile{}.Relations
	_ int                                                                                       = format.GraphFile{}.SelfLoops
	_ int                                                                                       = format.GraphFile{}.FirstSelfLoopLine
	_ func(*format.GraphFile, format.Statement) (*instance.Instance, instance.Objective, error) = (*format.GraphFile).Instance
	_                                                                                           = []string(*new(format.Labels))
	_ func(format.Labels, int) string                                                           = format.Labels.Text
	_ func(format.Labels, int) string                                                           = format.Labels.Name
	_ func(format.Labels) bool                                                                  = format.Labels.Integers
	_ func(format.Labels, int) format.Labels                                                    = format.Labels.Extend
	_ string                                                                                    = format.MemoryError{}.File
	_ int64                                                                                     = format.MemoryError{}.Need
	_ int64                                                                                     = format.MemoryError{}.Limit
	_ func(*format.MemoryError) string                                                          = (*format.MemoryError).Error
	_ func(string) (format.Encoding, error)                                                     = format.ParseEncoding
	_ func(string) (format.Format, error)                                                       = format.ParseFormat
	_ func(string) (byte, error)                                                                = format.ParseSeparator
	_ func(format.Source, int) (*instance.Board, error)                                         = format.ReadBoard
	_ func(format.Source, int) (*decomp.Tree, error)                                            = format.ReadDecomposition
	_ func(format.Source) (*generate.Formula, error)                                            = format.ReadFormula
	_ func(format.Source) (*format.GraphFile, error)                                            = format.ReadGraph
	_ func(format.Source) (*generate.Problem, error)                                            = format.ReadProblem
	_ func(format.Source, int, format.Labels) ([]bool, error)                                   = format.ReadSolution
	_ io.Reader                                                                                 = format.Source{}.Reader
	_ string                                                                                    = format.Source{}.Name
	_ int64                                                                                     = format.Source{}.MemoryLimit
	_ format.Dialect                                                                            = format.Source{}.Dialect
	_ func(string)                                                                              = format.Source{}.Warn
	_ bool                                                                                      = format.Source{}.Keywords
	_ *instance.Problem                                                                         = format.Statement{}.Problem
	_ *instance.Set                                                                             = format.Statement{}.Sigma
	_ *instance.Set                                                                             = format.Statement{}.Rho
	_ string                                                                                    = format.SyntaxError{}.File
	_ int                                                                                       = format.SyntaxError{}.Line
	_ string                                                                                    = format.SyntaxError{}.Cause
	_ func(*format.SyntaxError) string                                                          = (*format.SyntaxError).Error
	_ func(io.Writer, *decomp.Tree, int, format.Labels) error                                   = format.WriteDecomposition
	_ func(io.Writer, string, *format.GraphFile) error                                          = format.WriteFile
	_ func(io.Writer, *format.GraphFile) error                                                  = format.WriteGraph
	_ func(io.Writer, string, []uint8, int) error                                               = format.WriteRows
	_ func(io.Writer, []int32, format.Labels) error                                             = format.WriteSolution
)

// Package generate.
var (
	_ func(context.Context, *generate.Problem, instance.Set, instance.Set, int64) (*generate.Construction, error) = generate.CSP
	_ []int32                                                                                                     = generate.Constraint{}.Scope
	_ [][]int32                                                                                                   = generate.Constraint{}.Accept
	_ instance.Instance                                                                                           = generate.Construction{}.Instance
	_ int                                                                                                         = generate.Construction{}.Budget
	_ [][]int32                                                                                                   = generate.Construction{}.Readouts
	_ func(*generate.Construction, []bool) ([]int, error)                                                         = (*generate.Construction).Assignment
	_ func(*generate.Construction, int64) (*decomp.Tree, error)                                                   = (*generate.Construction).Decomposition
	_ func(instance.Set, instance.Set) (string, error)                                                            = generate.Easy
	_ int                                                                                                         = generate.Formula{}.Variables
	_ [][]int32                                                                                                   = generate.Formula{}.Clauses
	_ func(context.Context, *instance.Instance, *decomp.Tree, int64) (*generate.Construction, error)              = generate.Plain
	_ int                                                                                                         = generate.Problem{}.Domain
	_ int                                                                                                         = generate.Problem{}.Variables
	_ []generate.Constraint                                                                                       = generate.Problem{}.Constraints
	_ func(*generate.Problem) error                                                                               = (*generate.Problem).Validate
	_ func(context.Context, *generate.Formula, string, int64) (*generate.Construction, error)                     = generate.SAT
	_                                                                                                             = generate.TooLargeError{}
	_ func(*generate.TooLargeError) string                                                                        = (*generate.TooLargeError).Error
)

// Package job.
var (
	_ func(int64, []byte)                                                                 = job.Advance
	_ func(int64) (int64, int64, bool)                                                    = job.Bounds
	_ func(int64)                                                                         = job.Cancel
	_ func(int64) float64                                                                 = job.Progress
	_ func(int64)                                                                         = job.Release
	_ func(int64) ([]byte, error)                                                         = job.Result
	_ func(context.Context, []byte, *solve.Progress, func([]byte) ([]byte, error)) []byte = job.Run
	_ func(context.Context, io.Reader, io.Writer) error                                   = job.Serve
	_ func(int64, []byte) error                                                           = job.Start
	_ func(int64, int64) bool                                                             = job.Wait
)

func TestConstantsKeepTheirValues(t *testing.T) {
	for name, kept := range map[string]bool{
		"graph.MaxEdges":          graph.MaxEdges == 500000000,
		"graph.MaxVertices":       graph.MaxVertices == 50000000,
		"instance.Any":            instance.Any == instance.Objective("any"),
		"instance.Exclude":        instance.Exclude == instance.Choices(2),
		"instance.Free":           instance.Free == instance.Choices(0),
		"instance.Include":        instance.Include == instance.Choices(1),
		"instance.Max":            instance.Max == instance.Objective("max"),
		"instance.MaxModulus":     instance.MaxModulus == 255,
		"instance.MaxNumber":      instance.MaxNumber == 1000000000,
		"instance.MaxStates":      instance.MaxStates == 255,
		"instance.MaxTotalWeight": instance.MaxTotalWeight == 4611686018427387904,
		"instance.Min":            instance.Min == instance.Objective("min"),
		"solve.Auto":              solve.Auto == solve.Method("auto"),
		"solve.Feasible":          solve.Feasible == solve.Status("feasible"),
		"solve.Infeasible":        solve.Infeasible == solve.Status("infeasible"),
		"solve.Linear":            solve.Linear == solve.Method("linear"),
		"solve.Optimal":           solve.Optimal == solve.Status("optimal"),
		"solve.Search":            solve.Search == solve.Method("search"),
		"solve.Treewidth":         solve.Treewidth == solve.Method("treewidth"),
		"solve.Unknown":           solve.Unknown == solve.Status("unknown"),
		"format.DIMACS":           format.DIMACS == format.Format("dimacs"),
		"format.EdgeList":         format.EdgeList == format.Format("edges"),
		"format.Graph6":           format.Graph6 == format.Format("graph6"),
		"format.MaxBoardStates":   format.MaxBoardStates == 10,
		"format.MaxLabelBytes":    format.MaxLabelBytes == 4096,
		"format.MaxLineBytes":     format.MaxLineBytes == 67108864,
		"format.PACE":             format.PACE == format.Format("pace"),
		"generate.NoBudget":       generate.NoBudget == -1,
	} {
		if !kept {
			t.Errorf("%s has changed", name)
		}
	}
}
