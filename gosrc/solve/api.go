package solve

import (
	"fmt"
	"time"

	"resdom/gosrc/decomp"
	"resdom/gosrc/instance"
	"resdom/gosrc/internal/engine"
	"resdom/gosrc/internal/params"
	"resdom/gosrc/internal/portfolio"
)

// Method restricts the choice of engines. It is a string.
type Method = portfolio.Method

const (
	Auto      = portfolio.Auto      // whichever is estimated to be cheapest
	Treewidth = portfolio.Treewidth // tables on a decomposition of the input graph
	Linear    = portfolio.Linear    // elimination first; for sets that lie in residue classes
	Search    = portfolio.Search    // reductions, branch and bound, and local search
)

// ParseMethod returns the method with this name.
func ParseMethod(name string) (Method, error) {
	switch method := Method(name); method {
	case Auto, Treewidth, Linear, Search:
		return method, nil
	}
	return "", fmt.Errorf("unknown method %.40q: use auto, treewidth, linear or search", name)
}

// Options say how to work. The zero value holds the defaults. The answer does
// not depend on Threads.
type Options struct {
	Method        Method
	Decomposition *decomp.Tree  // if set, the tables run on it, as under Treewidth, or it is refused
	TimeLimit     time.Duration // 0 for none
	MemoryLimit   int64         // bytes; 0 for DefaultMemoryLimit
	Threads       int           // 0 for every core
	Seed          uint64
	Certify       bool              // look for a certificate when there is no solution
	Explain       bool              // look for a Conflict when there is no solution
	Heuristic     bool              // spend more on good solutions, and less on proofs
	Progress      *Progress         // updated during the run if set
	Log           func(line string) // told what was chosen if set
	Params        map[string]string // values for some of Parameters, by name
	Proof         *Proof            // if set, Solve writes a proof of its answer, and other questions are refused

	// Only Solve takes these two.
	Gap   float64 // it may stop, as Feasible, once weight and bound differ by at most this share of the weight
	Start []int32 // unless nil, a solution to begin from; the answer is never worse

	Piece Piece // if set, a search for a code's distance takes only its share

	unhurried bool // the caller waits for a stopped run to end
}

// Proof asks for two files: the problem in the OPB format, and a proof of the answer that VeriPB can check.
// If the run is stopped, it proves the bounds that are reported. After an error, earlier files are as they were.
// A file that is not an earlier proof's is never replaced.
type Proof struct {
	Prefix string             // the files are Prefix.opb and Prefix.pbp
	Label  func(v int) string // if set, a vertex's name for the comments
	Note   string             // if not empty, a comment at the top of the problem
}

// Piece is one of several runs that share a search. Only the least of all their bounds holds, whatever their statuses.
type Piece = engine.Piece

// Parameter describes a number that tunes the solver, or the switch of an engine or a rule.
type Parameter = params.Entry

// Parameters lists what Options.Params can set. The names may change between releases.
func Parameters() []Parameter { return append(portfolio.Switches(), params.Table()...) }

// Status says what is known about an instance.
type Status string

const (
	Optimal    Status = "optimal"    // a solution, proved best; under the objective "any", every solution is
	Feasible   Status = "feasible"   // a solution, but the run was stopped before a proof
	Infeasible Status = "infeasible" // proved to have no solution
	Unknown    Status = "unknown"    // stopped with neither
)

// Solved reports whether a result with this status has a solution.
func (s Status) Solved() bool { return s == Optimal || s == Feasible }

// Result is the answer of Solve.
type Result struct {
	Status   Status
	Selected []int32 // ascending and verified; meaningful if Optimal or Feasible
	Weight   int64   // of Selected, with the penalties of Broken
	Broken   []int32 // the vertices that pay their penalty, ascending
	Bound    int64   // no solution's weight is better; meaningful unless Infeasible
	Stopped  error   // why the run ended early: context.DeadlineExceeded or context.Canceled
	Stats    Stats

	// Certificate is a checked proof of Infeasible. It is set under Options.Certify,
	// when the instance's linear system has no solution.
	Certificate *instance.Certificate

	// Conflict says why there is no solution. It is set under Options.Explain, unless no small one is found.
	Conflict *Conflict
}

// Conflict is some vertices and constraints, ascending, whose conditions cannot all hold even if all others may be
// broken. The choices, an exact size, the relations and connectivity stay in force. For a vertex cover or a clique,
// it is vertices whose choices clash.
type Conflict struct {
	Vertices, Constraints []int32

	// InForce says that side constraints, such as a budget, are to blame. Then Vertices is empty, and Constraints
	// cannot all hold while each vertex keeps its condition and each set is hit.
	InForce bool
}

// Stats describe a run.
type Stats = portfolio.Stats

// NewStats returns the statistics of a run that has done nothing.
func NewStats() Stats { return portfolio.NewStats() }
