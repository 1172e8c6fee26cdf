package protocol

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"

	"resdom/gosrc/format"
	"resdom/gosrc/instance"
	"resdom/gosrc/outfile"
	"resdom/gosrc/solve"
)

// fileSettings is the JSON in the part "file". During "read", the file itself
// is the part "text" in the host's answers.
type fileSettings struct {
	Name         string        `json:"name"`
	Format       *string       `json:"format"`
	Encoding     *string       `json:"encoding"`
	Separator    *string       `json:"separator"`
	Header       *bool         `json:"header"`
	Columns      [2]string     `json:"columns"`
	Directed     *bool         `json:"directed"`
	Weight       string        `json:"weight"`
	Feed         int64         `json:"feed"`   // the host's name for the file to read
	Labels       format.Labels `json:"labels"` // this and the rest are for "write"
	Fractions    []string      `json:"fractions"`
	Penalties    []string      `json:"penalties"`
	PythonLabels bool          `json:"python_labels"`
}

func (r *request) fileSettings() (settings fileSettings, dialect format.Dialect, err error) {
	err = json.Unmarshal(r.parts["file"], &settings)
	dialect.Header, dialect.Columns, dialect.Weight = settings.Header, settings.Columns, settings.Weight
	if settings.Directed != nil {
		dialect.Direction = format.Undirected
		if *settings.Directed {
			dialect.Direction = format.Directed
		}
	}
	if err == nil && settings.Format != nil {
		dialect.Format, err = format.ParseFormat(*settings.Format)
	}
	if err == nil && settings.Encoding != nil {
		dialect.Encoding, err = format.ParseEncoding(*settings.Encoding)
	}
	if err == nil && settings.Separator != nil {
		dialect.Separator, err = format.ParseSeparator(*settings.Separator)
	}
	return settings, dialect, err
}

// runFormatOf replies with the format that "write" would choose.
func runFormatOf(_ context.Context, r *request, out *reply) error {
	settings, dialect, err := r.fileSettings()
	if err == nil {
		out.fields["format"], _, err = chooseFormat(settings.Name, dialect.Format)
	}
	if err != nil {
		return badInput(err)
	}
	return nil
}

// chooseFormat returns the format to write, and which files it may replace. A name that stands
// for no format gets PACE, but may belong to one that is unknown here.
func chooseFormat(name string, given format.Format) (format.Format, outfile.Mark, error) {
	if given != "" && !given.Writable() {
		return "", nil, fmt.Errorf("the format %q can only be read: write pace, dimacs, graph6 or edges", given)
	}
	if given != "" {
		return given, nil, nil
	}
	named, err := format.FormatToWrite(name)
	if named != "" || err != nil {
		return named, nil, err
	}
	return format.PACE, func(file *io.SectionReader) bool {
		old, err := format.ReadGraph(format.Source{Reader: file, MemoryLimit: solve.DefaultMemoryLimit()})
		return err == nil && old.Format == format.PACE
	}, nil
}

// runWrite stores the request's graph and problem.
func runWrite(ctx context.Context, r *request, out *reply) error {
	settings, dialect, settingsErr := r.fileSettings()
	chosen, replaceable, formatErr := chooseFormat(settings.Name, dialect.Format)
	stated, statementErr := r.statement()
	// A file need not state a problem, but an instance must.
	if r.Problem == nil && !r.hasOwn("sigma") {
		r.Sigma = []string{}
	}
	if r.Problem == nil && !r.hasOwn("rho") {
		r.Rho = []string{}
	}
	if r.Problem != nil {
		r.Sigma, r.Rho = nil, nil
	}
	in, instanceErr := r.conditions(out)
	constraints, constraintsErr := r.writtenSums()
	if err := cmp.Or(settingsErr, formatErr, statementErr, instanceErr, constraintsErr); err != nil {
		return badInput(err)
	}
	if err := in.Validate(); err != nil {
		return badInput(err)
	}
	delete(out.fields, "self_loops") // which are written
	if err := cmp.Or(checkWritable("sigma", in.SigmaAt), checkWritable("rho", in.RhoAt)); err != nil {
		return badInput(err)
	}
	file := &format.GraphFile{
		Graph: in.Graph, Format: chosen, Statement: stated,
		Labels: settings.Labels, PythonLabels: settings.PythonLabels,
		Dominating: stated.Problem != nil && stated.Problem.Name == "dominating-set",
		Shifts:     in.Shifts, Weights: in.Weights, Fractions: settings.Fractions,
		Choices: in.Choices, Relations: in.Relations,
		SigmaAt: in.SigmaAt, RhoAt: in.RhoAt, Distance: in.Distance, PenaltyTexts: settings.Penalties,
		Covering: in.Shape == instance.VertexCover, Constraints: constraints,
		Minimal: in.Minimal, ZeroInjection: in.ZeroInjection,
	}
	if file.PenaltyTexts != nil && len(file.PenaltyTexts) != in.Graph.Order() {
		return badInput(fmt.Errorf("there are %d penalties for %d vertices", len(file.PenaltyTexts), in.Graph.Order()))
	}
	if file.Fractions != nil && len(file.Fractions) != in.Graph.Order() {
		return badInput(fmt.Errorf("there are %d weights for %d vertices", len(file.Fractions), in.Graph.Order()))
	}
	for _, label := range file.Labels {
		if len(label) > format.MaxLabelBytes {
			return badInput(fmt.Errorf("the label %.40q is longer than the limit of %d bytes",
				label, format.MaxLabelBytes))
		}
	}
	var text bytes.Buffer
	if err := format.WriteFile(&text, settings.Name, file); err != nil {
		return badInput(err)
	}
	err := r.store(ctx, &text, replaceable, out)
	if errors.Is(err, outfile.ErrForeign) {
		return badInput(fmt.Errorf("%s holds something other than PACE text, which would be lost: "+
			`choose a name that ends in .gr, or pass format="pace" to replace it`, settings.Name))
	}
	return err
}

// store writes a text to the file at the part "path", which should be absolute. Without one, or if that
// is a stream, which only the host may have open, it replies with the "text".
func (r *request) store(ctx context.Context, text *bytes.Buffer, replaceable outfile.Mark, out *reply) error {
	path, named := r.parts["path"]
	if !named || outfile.IsStream(string(path)) {
		out.parts["text"] = text.Bytes()
		return nil
	}
	err := outfile.Write(string(path), replaceable, func(w io.Writer) error {
		_, err := text.WriteTo(w)
		return cmp.Or(err, ctx.Err())
	})
	if err == nil || errors.Is(err, outfile.ErrForeign) {
		return err
	}
	return &solve.WriteError{Err: err}
}

// readingFailure returns a reader's error as one of the kinds that the host knows.
func readingFailure(ctx context.Context, err error) error {
	if memory, tooLarge := errors.AsType[*format.MemoryError](err); tooLarge {
		return &solve.LimitError{Width: -1, Need: float64(memory.Need), Limit: memory.Limit}
	}
	return cmp.Or(ctx.Err(), badInput(err))
}

// statement returns as much of a problem as the request states.
func (r *request) statement() (stated format.Statement, err error) {
	if r.Problem != nil {
		problem, err := r.problem()
		return format.Statement{Problem: &problem}, err
	}
	optional := func(name string, terms []string) *instance.Set {
		if terms == nil {
			return nil
		}
		set, setErr := parseSet(name, terms)
		if setErr == nil && len(terms) == 0 {
			setErr = fmt.Errorf("%s is empty, which a file cannot say", name)
		}
		err = cmp.Or(err, setErr)
		return &set
	}
	stated.Sigma, stated.Rho = optional("sigma", r.Sigma), optional("rho", r.Rho)
	return stated, err
}
