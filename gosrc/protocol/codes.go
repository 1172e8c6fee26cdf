package protocol

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"strings"
	"time"

	"resdom/gosrc/codes"
	"resdom/gosrc/format"
	"resdom/gosrc/instance"
	"resdom/gosrc/solve"
)

// A code travels as the header's "columns" and "modulus", the matrices "checks", "observables" and "stabilizers", and
// the weights and choices of a graph's vertices. A matrix is rows of places, with a byte for each in name+"_values".
//
// The reply to "distance" is like that to "solve", with the part "flipped". The reply to "decode" answers the matrix
// "syndromes": it has the rows "words" and "flips", and the rest of each answer in "results".
//
// "decode_many" first accepts the request. The host answers that with a message of syndromes, gets replies like that
// to "decode" until each has had its result, and answers the last of them with the next syndromes.

// codeFields is the settings of a request about a code.
type codeFields struct {
	Columns   int         `json:"columns"`
	Modulus   int         `json:"modulus"`
	Piece     solve.Piece `json:"piece"`
	Provable  bool        `json:"provable"`   // of the weights of an error model
	FlipsOnly bool        `json:"flips_only"` // no "results" are wanted, and a syndrome without a word is an error
}

// resultFields is a result without its word.
type resultFields struct {
	Status      solve.Status `json:"status"`
	Weight      any          `json:"weight,omitempty"`
	Bound       any          `json:"bound,omitempty"`
	Stats       solve.Stats  `json:"stats"`
	Multipliers [][2]int32   `json:"multipliers,omitempty"` // each a check and its multiplier
}

func describeResult(result *codes.Result) resultFields {
	fields := resultFields{Status: result.Status, Stats: result.Stats}
	if result.Status != solve.Infeasible {
		fields.Bound = exact(result.Bound)
	}
	if result.Status.Solved() {
		fields.Weight = exact(result.Weight)
	}
	for i, check := range result.Multipliers.Places {
		fields.Multipliers = append(fields.Multipliers, [2]int32{check, int32(result.Multipliers.Value(i))})
	}
	return fields
}

// matrix returns nil if there is no such part. The matrix has not been validated.
func (m message) matrix(name string, columns int) (*instance.Matrix, error) {
	if _, found := m[name]; !found {
		return nil, nil
	}
	rows, err := unpackRows(m, name)
	values := m[name+"_values"]
	if err != nil || 4*len(values) != len(m[name]) {
		return nil, cmp.Or(err, fmt.Errorf("the part %q has not one value for each place", name))
	}
	matrix := &instance.Matrix{Columns: columns, Rows: make([]instance.Vector, len(rows))}
	for i, places := range rows {
		matrix.Rows[i], values = instance.Vector{Places: places, Values: values[:len(places)]}, values[len(places):]
	}
	return matrix, nil
}

// putMatrix is the inverse of matrix, for a binary one.
func (m message) putMatrix(name string, matrix *instance.Matrix) {
	rows := make([][]int32, len(matrix.Rows))
	for i, row := range matrix.Rows {
		rows[i] = row.Places
	}
	m.putRows(name, rows)
	m[name+"_values"] = bytes.Repeat([]byte{1}, matrix.Entries())
}

// code returns the request's code, which has not been validated, and its options.
func (r *request) code() (*codes.Code, solve.Options, error) {
	if err := instance.CheckMatrixSize(0, r.Columns, 0); err != nil {
		return nil, solve.Options{}, badInput(err)
	}
	checks, checksErr := r.parts.matrix("checks", r.Columns)
	observables, observablesErr := r.parts.matrix("observables", r.Columns)
	stabilizers, stabilizersErr := r.parts.matrix("stabilizers", r.Columns)
	choices, choicesErr := r.choices(r.Columns)
	integers, weightsErr := unpack[int64](r.parts, "weights")
	options, optionsErr := r.options()
	if checks == nil && checksErr == nil {
		checksErr = errors.New("the code has no part for its checks")
	}
	if err := cmp.Or(checksErr, observablesErr, stabilizersErr, choicesErr, weightsErr, optionsErr); err != nil {
		return nil, options, badInput(err)
	}
	code := &codes.Code{Weights: integers}
	code.Code = instance.Code{
		Checks: *checks, Modulus: r.Modulus, Observables: observables, Stabilizers: stabilizers, Choices: choices,
	}
	code.Numbers.Weights, code.Numbers.Floats = r.words("weight_texts"), true
	options.Piece = r.Piece
	return code, options, nil
}

func runDistance(ctx context.Context, r *request, out *reply) error {
	code, options, err := r.code()
	if err != nil {
		return err
	}
	result, err := codes.Distance(ctx, code, options)
	if err != nil {
		return err
	}
	fields := describeResult(&result)
	out.fields["status"], out.fields["stats"] = fields.Status, fields.Stats
	if fields.Bound != nil {
		out.fields["bound"] = fields.Bound
	}
	if result.Status.Solved() {
		out.fields["weight"] = fields.Weight
		out.parts["selected"], out.parts["flipped"] = pack(result.Word), pack(result.Flipped)
	}
	return nil
}

// decoded is results that have not been sent.
type decoded struct {
	flipsOnly    bool
	results      []resultFields
	words, flips [][]int32
}

var errNoWord = errors.New("a syndrome has no correction, or none was found within the time limit")

func (d *decoded) add(result *codes.Result) error {
	if d.flipsOnly && !result.Status.Solved() {
		return badInput(errNoWord)
	}
	d.flips = append(d.flips, result.Flipped)
	if !d.flipsOnly {
		d.results, d.words = append(d.results, describeResult(result)), append(d.words, result.Word)
	}
	return nil
}

func (d *decoded) moveTo(out *reply) {
	out.fields["results"] = d.results
	out.parts.putRows("words", d.words)
	out.parts.putRows("flips", d.flips)
	*d = decoded{flipsOnly: d.flipsOnly}
}

func (r *request) decoder(ctx context.Context) (*codes.Decoder, error) {
	code, options, err := r.code()
	if err != nil {
		return nil, err
	}
	return codes.NewDecoder(ctx, code, options)
}

// decodeAll passes the result for each of a message's syndromes to keep, until that fails.
func decodeAll(decoder *codes.Decoder, m message, keep func(*codes.Result) error) (failure error) {
	syndromes, err := m.matrix("syndromes", 0)
	if err != nil || syndromes == nil {
		return badInput(cmp.Or(err, errors.New("there is no part for the syndromes")))
	}
	err = decoder.Decode(syndromes.Rows, func(result codes.Result) bool {
		failure = keep(&result)
		return failure == nil
	})
	return cmp.Or(err, failure)
}

func runDecode(ctx context.Context, r *request, out *reply) error {
	decoder, err := r.decoder(ctx)
	if err != nil {
		return err
	}
	found := decoded{flipsOnly: r.FlipsOnly}
	err = decodeAll(decoder, r.parts, found.add)
	found.moveTo(out)
	return err
}

func runDecodeMany(ctx context.Context, r *request, out *reply) error {
	decoder, err := r.decoder(ctx)
	for found := (decoded{flipsOnly: r.FlipsOnly}); err == nil; found.moveTo(out) {
		var syndromes message
		syndromes, err = r.ask(out)
		if err != nil {
			break
		}
		sent := time.Now()
		err = decodeAll(decoder, syndromes, func(result *codes.Result) error {
			// The reply with a message's last result is the one that asks for more, so this sends only earlier ones.
			if len(found.flips) >= batchSolutions || len(found.flips) > 0 && time.Since(sent) > batchPatience {
				found.moveTo(out)
				if err := r.sendMore(out); err != nil {
					return err
				}
				sent = time.Now()
			}
			return found.add(result)
		})
	}
	return err
}

// ask sends a reply that is not the last, and returns the message that the host answers with.
func (r *request) ask(out *reply) (message, error) {
	answer, err := r.exchange(out)
	if err != nil {
		return nil, err
	}
	return decode(answer)
}

// runReadErrorModel replies with the code of the part "text", under the weights and choices for decoding.
func runReadErrorModel(ctx context.Context, r *request, out *reply) error {
	file, err := format.ReadErrorModel(format.Source{
		Reader: bytes.NewReader(r.parts["text"]), Name: "the error model", Stopped: ctx.Err,
		MemoryLimit: cmp.Or(r.MemoryLimit, solve.DefaultMemoryLimit()),
	})
	if err != nil {
		return readingFailure(ctx, err)
	}
	code := codes.Code{Code: file.Code}
	code.WeighByLikelihood(file.Probabilities, r.Provable)
	chosen := map[instance.Choices][]int32{}
	for column, choice := range code.Choices {
		chosen[choice] = append(chosen[choice], int32(column))
	}
	out.fields["columns"] = code.Checks.Columns
	out.parts["weight_texts"] = []byte(strings.Join(code.Numbers.Weights, " "))
	out.parts["include"], out.parts["exclude"] = pack(chosen[instance.Include]), pack(chosen[instance.Exclude])
	out.parts.putMatrix("checks", &code.Checks)
	if code.Observables != nil {
		out.parts.putMatrix("observables", code.Observables)
	}
	return nil
}
