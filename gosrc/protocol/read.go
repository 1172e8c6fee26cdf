package protocol

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"

	"resdom/gosrc/format"
	"resdom/gosrc/graph"
	"resdom/gosrc/instance"
	"resdom/gosrc/solve"
)

// The operations "read" and "read_many" have several replies. The first only accepts
// the request, and the last holds only the error, if any. Each of the others is one of:
//
//   - A "question" with the "feed" of the file's settings. The host answers with the
//     next piece of the file in the part "text", which is empty at the end.
//   - A batch: "graphs", each a graphFields, with the "warnings" since the
//     last batch. The part "edges" holds the ends of each graph's edges in turn. Only the
//     last graph can have relations.

// A batch is sent once it has this many graphs, or vertices and edges.
const (
	batchGraphs = 1024
	batchItems  = 1 << 16
)

// What a networkx graph takes.
const hostBytesPerVertex, hostBytesPerEdge = 500, 250

// graphFields is all of a graph file but its edges and relations.
type graphFields struct {
	Format        format.Format       `json:"format"`
	Vertices      int                 `json:"vertices"`
	Edges         int                 `json:"edges"`
	Directed      bool                `json:"directed,omitempty"`
	Labels        format.Labels       `json:"labels,omitempty"`
	IntegerLabels bool                `json:"integer_labels,omitempty"`
	PythonLabels  bool                `json:"python_labels,omitempty"`
	Attributes    []format.Attribute  `json:"attributes,omitempty"`
	Problem       string              `json:"problem,omitempty"`
	Sigma         string              `json:"sigma,omitempty"`
	Rho           string              `json:"rho,omitempty"`
	SigmaAt       *ownFields          `json:"sigma_at,omitempty"`
	RhoAt         *ownFields          `json:"rho_at,omitempty"`
	Weights       []int64             `json:"weight,omitempty"`
	Fractions     []string            `json:"fractions,omitempty"`
	Shifts        []int64             `json:"shift,omitempty"`
	Distance      int                 `json:"distance,omitempty"`
	Penalties     []string            `json:"penalties,omitempty"`
	Constraints   []format.Constraint `json:"constraints,omitempty"`
	Sets          [][]int32           `json:"sets,omitempty"`
	Include       []int               `json:"include,omitempty"`
	Exclude       []int               `json:"exclude,omitempty"`
	Minimal       bool                `json:"minimal,omitempty"`
	ZeroInjection []bool              `json:"zero_injection,omitzero"`
	Relations     bool                `json:"relations,omitempty"`
}

func runRead(ctx context.Context, r *request, out *reply) error {
	return readGraphs(ctx, r, out, func(source format.Source, found *graphBatch) error {
		var only *format.GraphFile
		for file, err := range format.ReadGraphs(source) {
			if err != nil {
				return err
			}
			if only != nil {
				return fmt.Errorf("%s holds several graphs: resdom.read_many yields them in turn", source.Name)
			}
			only = file
		}
		if only == nil {
			return fmt.Errorf("%s holds no graph", source.Name)
		}
		return found.add(only, source)
	})
}

func runReadMany(ctx context.Context, r *request, out *reply) error {
	return readGraphs(ctx, r, out, func(source format.Source, found *graphBatch) error {
		for file, err := range format.ReadGraphs(source) {
			if err == nil {
				err = found.add(file, source)
			}
			if err != nil {
				return err
			}
		}
		return nil
	})
}

// readGraphs accepts the request, and sends the graphs that read finds, even if it then fails.
func readGraphs(ctx context.Context, r *request, out *reply, read func(format.Source, *graphBatch) error) error {
	settings, dialect, err := r.fileSettings()
	if err != nil {
		return badInput(err)
	}
	err = r.sendMore(out)
	if err != nil {
		return err
	}
	found := &graphBatch{request: r, warnings: []string{}}
	err = read(format.Source{
		Reader: &feed{request: r, number: settings.Feed, waiting: found}, Name: settings.Name, Dialect: dialect,
		MemoryLimit: cmp.Or(r.MemoryLimit, solve.DefaultMemoryLimit()), Keywords: true,
		Warn: func(message string) { found.warnings = append(found.warnings, message) },
	}, found)
	stopped := cmp.Or(found.flush(), ctx.Err())
	memory, tooLarge := errors.AsType[*format.MemoryError](err)
	switch {
	case stopped != nil:
		return stopped
	case tooLarge:
		out.fields["error"] = failure{
			Kind: "memory", Message: err.Error(), Width: -1, Need: float64(memory.Need), Limit: memory.Limit,
		}
	case err != nil:
		return badInput(err)
	}
	return nil
}

// feed reads a file that the host has open.
type feed struct {
	request *request
	number  int64
	waiting *graphBatch // sent before each question, since a pipe may be slow to answer
	piece   []byte
	err     error
}

func (f *feed) Read(p []byte) (int, error) {
	if len(f.piece) == 0 && f.err == nil {
		f.piece, f.err = f.next()
	}
	n := copy(p, f.piece)
	f.piece = f.piece[n:]
	return n, f.err
}

func (f *feed) next() ([]byte, error) {
	err := f.waiting.flush()
	if err != nil {
		return nil, err
	}
	encoded, err := f.request.exchange(&reply{map[string]any{"question": true, "feed": f.number}, message{}})
	if err != nil {
		return nil, err
	}
	answer, err := decode(encoded)
	if err == nil && len(answer["text"]) == 0 {
		err = io.EOF
	}
	return answer["text"], err
}

// graphBatch gathers graphs into replies.
type graphBatch struct {
	request   *request
	graphs    []graphFields
	ends      []int32
	relations []instance.Relation
	warnings  []string
	items     int
}

func (b *graphBatch) add(file *format.GraphFile, source format.Source) error {
	g := file.Graph
	need := hostBytesPerVertex*int64(g.Order()) + hostBytesPerEdge*int64(g.Size())
	for _, members := range file.Hyperedges {
		need += hostBytesPerVertex + hostBytesPerEdge*int64(len(members))
	}
	if need > source.MemoryLimit {
		return &format.MemoryError{File: source.Name, Need: need, Limit: source.MemoryLimit}
	}
	fields, start := fieldsOf(file), len(b.ends)
	b.ends = appendEnds(b.ends, g)
	fields.Edges = (len(b.ends) - start) / 2
	b.graphs = append(b.graphs, fields)
	b.relations = file.Relations
	b.items += fields.Vertices + fields.Edges
	if len(b.graphs) >= batchGraphs || b.items >= batchItems || fields.Relations {
		return b.flush()
	}
	return nil
}

func (b *graphBatch) flush() error {
	if len(b.graphs) == 0 {
		return nil
	}
	out := &reply{map[string]any{"graphs": b.graphs, "warnings": b.warnings}, message{"edges": pack(b.ends)}}
	out.parts.putRelations(b.relations)
	*b = graphBatch{request: b.request, warnings: []string{}}
	return b.request.sendMore(out)
}

// appendEnds appends the two ends of each edge or arc.
func appendEnds(ends []int32, g *graph.Graph) []int32 {
	for u := range g.Order() {
		if g.HasLoop(u) {
			ends = append(ends, int32(u), int32(u))
		}
		for _, v := range g.Successors(u) {
			if g.Directed() || u < int(v) {
				ends = append(ends, int32(u), v)
			}
		}
	}
	return ends
}

func fieldsOf(file *format.GraphFile) graphFields {
	fields := graphFields{
		Format: file.Format, Vertices: file.Graph.Order(), Directed: file.Graph.Directed(),
		Labels: file.Labels, PythonLabels: file.PythonLabels,
		IntegerLabels: file.Labels != nil && file.Labels.Integers(),
		Attributes:    file.Attributes, Weights: file.Weights, Fractions: file.Fractions, Shifts: file.Shifts,
		Distance: file.Distance, Penalties: file.PenaltyTexts, Sets: file.Hyperedges, Constraints: file.Constraints,
		Relations: len(file.Relations) > 0, SigmaAt: newOwnFields(file.SigmaAt), RhoAt: newOwnFields(file.RhoAt),
		Minimal: file.Minimal, ZeroInjection: file.ZeroInjection,
	}
	for v, choice := range file.Choices {
		if choice&instance.Include != 0 {
			fields.Include = append(fields.Include, v)
		}
		if choice&instance.Exclude != 0 {
			fields.Exclude = append(fields.Exclude, v)
		}
	}
	stated := file.Statement
	if stated.Problem != nil {
		fields.Problem = stated.Problem.Name
	} else if implied := file.Implied(); implied != nil && stated == (format.Statement{}) {
		fields.Problem = implied.Name
	}
	if stated.Sigma != nil {
		fields.Sigma = stated.Sigma.String()
	}
	if stated.Rho != nil {
		fields.Rho = stated.Rho.String()
	}
	return fields
}
