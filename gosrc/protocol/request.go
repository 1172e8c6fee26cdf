package protocol

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"runtime"
	"strings"
	"time"

	"resdom/gosrc/graph"
	"resdom/gosrc/instance"
	"resdom/gosrc/solve"
	"resdom/gosrc/weights"
)

// header holds a request's settings. All but Operation may be left out.
type header struct {
	Operation    string            `json:"operation"`
	Directed     bool              `json:"directed"`
	Problem      *string           `json:"problem"`
	Sigma        []string          `json:"sigma"` // the terms of a union; none is the empty set
	Rho          []string          `json:"rho"`
	SigmaSets    [][]string        `json:"sigma_sets"` // see ownsets.go
	RhoSets      [][]string        `json:"rho_sets"`
	Sums         []sumFields       `json:"sums"` // see constraints.go
	Objective    *string           `json:"objective"`
	Distance     int               `json:"distance"`
	FromRadius   bool              `json:"from_radius"` // this and the next two: see radius.go
	Radius       float64           `json:"radius"`
	Vertices     int               `json:"vertices"`
	Minimal      bool              `json:"minimal"`
	UpToSymmetry bool              `json:"up_to_symmetry"`
	Gap          float64           `json:"gap"`
	Method       *string           `json:"method"`
	Nanoseconds  int64             `json:"nanoseconds"`
	MemoryLimit  int64             `json:"memory_limit"`
	Threads      int               `json:"threads"`
	Seed         uint64            `json:"seed"`
	Params       map[string]string `json:"params"`
	Exact        bool              `json:"exact"`        // even floats get no tolerance
	ProofLabels  []string          `json:"proof_labels"` // for comments: see proof.go
	Sharers      int               `json:"sharers"`      // how many jobs share the machine's cores and memory
	Fixed        int               `json:"fixed"`        // the most vertices that a split may fix
	Draws        int               `json:"draws"`
	Variables    int               `json:"variables"` // of a formula
	Path         bool              `json:"path"`      // whether a generator's decomposition is wanted
	Height       int               `json:"height"`    // this and the rest describe a board
	Width        int               `json:"width"`
	States       int               `json:"states"`
	Wrap         bool              `json:"wrap"`

	codeFields // see codes.go
}

// request is a decoded request. Its arrays are int32 unless noted:
//
//	successors, successors_sizes   a row for each vertex; an undirected edge is in both rows
//	weights, shifts, penalties     int64, one for each vertex
//	weight_texts, penalty_texts    bytes: see weights.go
//	hits, sums...                  see constraints.go
//	sigma_at, rho_at               a place for each vertex: see ownsets.go
//	include, exclude, selected     vertices
//	zero_injection                 vertices; none is not the same as no part
//	start                          vertices: a solution for "solve" to begin from
//	bags, bags_sizes, bag_edges    a tree decomposition; the edges are pairs of bags
//	scopes, accepted...            relations: see relations.go
//	clauses, clauses_sizes         a formula
//	text, cells                    bytes: a board or a constraint problem as in a file, or a board's cells row by row
//	proof_prefix                   bytes: see proof.go
type request struct {
	header
	parts    message
	progress *solve.Progress
	send     sender
}

func parseRequest(data []byte) (*request, error) {
	parts, err := decode(data)
	if err != nil {
		return nil, err
	}
	r := &request{parts: parts}
	decoder := json.NewDecoder(bytes.NewReader(parts["header"]))
	decoder.DisallowUnknownFields()
	if err := decoder.Decode(&r.header); err != nil {
		return nil, fmt.Errorf("bad request header: %w", err)
	}
	return r, nil
}

// graph builds the request's graph, and tells the reply how many self-loops are ignored.
func (r *request) graph(out *reply) (*graph.Graph, error) {
	rows, err := unpackRows(r.parts, "successors")
	if err != nil {
		return nil, err
	}
	build, arcs := graph.New, len(r.parts["successors"])/4
	if r.Directed {
		build, arcs = graph.NewDirected, 2*arcs
	}
	ends := make([]int32, 0, arcs)
	for v, row := range rows {
		for _, w := range row {
			if r.Directed || int(w) >= v {
				ends = append(ends, int32(v), w)
			}
		}
	}
	g, err := build(len(rows), ends)
	if err == nil {
		out.fields["self_loops"] = len(g.Loops())
	}
	return g, err
}

// problem returns the named problem, or the one that sigma and rho state.
// A set that the vertices' own stand in for is empty.
func (r *request) problem() (instance.Problem, error) {
	switch {
	case r.Problem != nil && (r.Sigma != nil || r.Rho != nil):
		return instance.Problem{}, errors.New("give a problem's name or sigma and rho, not both")
	case r.Problem != nil:
		return instance.LookUp(*r.Problem)
	case r.Sigma == nil && !r.hasOwn("sigma"), r.Rho == nil && !r.hasOwn("rho"):
		return instance.Problem{}, errors.New(`name a problem, such as "lights-out", or give both sigma and rho`)
	}
	sigma, sigmaErr := parseSet("sigma", r.Sigma)
	rho, rhoErr := parseSet("rho", r.Rho)
	return instance.Problem{Sigma: sigma, Rho: rho, Objective: instance.Min}, cmp.Or(sigmaErr, rhoErr)
}

func parseSet(name string, terms []string) (instance.Set, error) {
	if len(terms) == 0 {
		return instance.Set{}, nil
	}
	set, err := instance.ParseSet(strings.Join(terms, ","))
	if err != nil {
		err = fmt.Errorf("%s: %w", name, err)
	}
	return set, err
}

// instance returns a valid instance with its weights.
func (r *request) instance(ctx context.Context, out *reply) (*weights.Instance, error) {
	in, err := r.conditions(out)
	if err != nil {
		return nil, badInput(err)
	}
	w, err := r.weigh(ctx, in)
	if err != nil {
		return nil, err
	}
	if err := w.Scaled.Validate(); err != nil {
		return nil, badInput(err)
	}
	return w, nil
}

// conditions returns the instance with only the weights that came as integers. It has not been validated.
func (r *request) conditions(out *reply) (*instance.Instance, error) {
	problem, err := r.problem()
	if err == nil && r.Objective != nil {
		problem.Objective, err = instance.ParseObjective(*r.Objective)
	}
	if err != nil {
		return nil, err
	}
	g, err := r.graph(out)
	if err != nil {
		return nil, err
	}
	if problem.Shape == instance.VertexCover {
		out.fields["self_loops"] = 0 // none is ignored
	}
	integers, weightsErr := unpack[int64](r.parts, "weights")
	shifts, shiftsErr := unpack[int64](r.parts, "shifts")
	penalties, penaltiesErr := unpack[int64](r.parts, "penalties")
	constraints, constraintsErr := r.constraints()
	choices, choicesErr := r.choices(g.Order())
	zeroInjection, zeroErr := r.flags("zero_injection", g.Order())
	relations, relationsErr := r.parts.relations()
	sigmaAt, sigmaErr := r.ownSets("sigma", r.SigmaSets, g.Order(), r.Problem != nil || r.Sigma != nil)
	rhoAt, rhoErr := r.ownSets("rho", r.RhoSets, g.Order(), r.Problem != nil || r.Rho != nil)
	in := &instance.Instance{
		Graph: g, Sigma: problem.Sigma, Rho: problem.Rho, SigmaAt: sigmaAt, RhoAt: rhoAt,
		Shifts: shifts, Weights: integers, Choices: choices, Relations: relations,
		Shape: problem.Shape, Distance: r.Distance, Penalties: penalties, Constraints: constraints,
		Objective: problem.Objective, Minimal: r.Minimal, ZeroInjection: zeroInjection,
	}
	err = cmp.Or(penaltiesErr, constraintsErr, weightsErr, shiftsErr, choicesErr, zeroErr, relationsErr,
		sigmaErr, rhoErr)
	if err != nil {
		return nil, err
	}
	return in, r.checkRadius(in)
}

// question returns all that the solver takes. Errors are as for weights.Exact.
func (r *request) question(ctx context.Context, out *reply) (*weights.Instance, solve.Options, error) {
	w, err := r.instance(ctx, out)
	if err != nil {
		return nil, solve.Options{}, err
	}
	options, err := r.options()
	if err == nil && options.Method == solve.Linear {
		err = r.checkLinear(w.Scaled)
	}
	if err != nil {
		err = badInput(err)
	}
	return w, options, err
}

// checkLinear refuses shared sets that lie in no residue classes, whatever the graph. The solver
// looks only at the rows that it has, and a host tries its arguments on the empty graph.
func (r *request) checkLinear(in *instance.Instance) error {
	if _, related := in.Hull(); related || r.hasOwn("sigma") || r.hasOwn("rho") {
		return nil
	}
	return fmt.Errorf("the method linear needs sigma and rho each to lie in one residue class of a common modulus, "+
		"and %s and %s do not: use auto", in.Sigma, in.Rho)
}

func (r *request) choices(n int) ([]instance.Choices, error) {
	include, includeErr := r.vertices("include", n)
	exclude, excludeErr := r.vertices("exclude", n)
	if err := cmp.Or(includeErr, excludeErr); err != nil || len(include)+len(exclude) == 0 {
		return nil, err
	}
	choices := make([]instance.Choices, n)
	for _, v := range include {
		choices[v] |= instance.Include
	}
	for _, v := range exclude {
		choices[v] |= instance.Exclude
	}
	return choices, nil
}

// vertices reads a part that lists some of n vertices.
func (r *request) vertices(name string, n int) ([]int32, error) {
	vertices, err := unpack[int32](r.parts, name)
	for _, v := range vertices {
		if v < 0 || int(v) >= n {
			return nil, fmt.Errorf("%s names index %d, but the graph has %d vertices", name, v, n)
		}
	}
	return vertices, err
}

// flags reads a part that lists some of n vertices as a flag for each. A missing part gives nil.
func (r *request) flags(name string, n int) ([]bool, error) {
	vertices, err := r.vertices(name, n)
	if vertices == nil {
		return nil, err
	}
	flags := make([]bool, n)
	for _, v := range vertices {
		flags[v] = true
	}
	return flags, nil
}

func (r *request) options() (options solve.Options, err error) {
	options = solve.Options{
		TimeLimit:   time.Duration(r.Nanoseconds),
		MemoryLimit: r.MemoryLimit,
		Threads:     r.Threads,
		Seed:        r.Seed,
		Params:      r.Params,
		Progress:    r.progress,
	}
	if err := CheckParameters(r.Params); err != nil {
		return options, err
	}
	options.Proof, err = r.proof()
	if err != nil {
		return options, err
	}
	if r.Sharers > 1 {
		options.Threads = cmp.Or(r.Threads, max(1, runtime.GOMAXPROCS(0)/r.Sharers))
		options.MemoryLimit = cmp.Or(r.MemoryLimit, max(1, solve.DefaultMemoryLimit()/int64(r.Sharers)))
	}
	if r.Method != nil {
		options.Method, err = solve.ParseMethod(*r.Method)
		if err != nil {
			return options, err
		}
	}
	if _, given := r.parts["bags"]; given {
		options.Decomposition, err = r.decomposition()
	}
	return options, err
}
