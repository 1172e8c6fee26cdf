package codes

import (
	"context"
	"errors"
	"slices"
	"time"

	"resdom/gosrc/instance"
	"resdom/gosrc/internal/budget"
	"resdom/gosrc/internal/parallel"
	"resdom/gosrc/solve"
	"resdom/gosrc/weights"
)

// Decode is Decoder.Decode, for a decoder that is needed only once.
func Decode(ctx context.Context, code *Code, syndromes []instance.Vector, options solve.Options,
	yield func(Result) bool) error {
	d, err := NewDecoder(ctx, code, options)
	if err != nil {
		return err
	}
	return d.Decode(syndromes, yield)
}

// Decode yields the lightest word for each syndrome, in order, until yield returns false. The time limit is for one
// syndrome. A proof takes only one. Errors are as for solve.Solve. If the context ends, the syndrome at hand is yielded
// as it stands, and the error is the context's unless that was the last.
func (d *Decoder) Decode(syndromes []instance.Vector, yield func(Result) bool) error {
	err := d.validateSyndromes(syndromes)
	if err != nil {
		return err
	}
	// Batches grow while they are quick, so that the first results come soon and no thread waits long for another.
	const briefly, largest = 20 * time.Millisecond, 4096
	for size := d.options.ThreadCount(); len(syndromes) > 0; {
		began, batch := time.Now(), syndromes[:min(size, len(syndromes))]
		results := d.tryAll(batch)
		if time.Since(began) < briefly {
			size = min(2*size, largest)
		}
		for i, result := range results {
			syndromes = syndromes[1:]
			if result.Status != solve.Optimal {
				result, err = d.solve(batch[i], result.Stats.Seconds)
			}
			if err != nil || !yield(result) {
				return err
			}
			if len(syndromes) > 0 && d.ctx.Err() != nil {
				return d.ctx.Err()
			}
		}
	}
	return nil
}

func (d *Decoder) validateSyndromes(syndromes []instance.Vector) error {
	if d.options.Proof != nil && len(syndromes) != 1 {
		return badInput("a proof is of one syndrome, not of %d", len(syndromes))
	}
	for i, syndrome := range syndromes {
		if err := syndrome.Validate(len(d.Checks.Rows), d.Mod()); err != nil {
			return badInput("syndrome %d: %w", i, err)
		}
	}
	return nil
}

// Decoder is a code prepared for decoding. It uses all threads, and is not safe for concurrent use.
type Decoder struct {
	*Code
	ctx      context.Context
	options  solve.Options
	columns  *instance.Matrix // the checks, transposed
	flips    *instance.Matrix // likewise the observables, or nil
	included []int32
	weighed  *weights.Instance
	rounded  *weights.Rounded
	decoder  *solve.Decoder // may be nil
}

// NewDecoder prepares a code, which must not change afterwards. The context and the options hold for every call.
func NewDecoder(ctx context.Context, code *Code, options solve.Options) (*Decoder, error) {
	err := code.validate(options)
	if err != nil {
		return nil, err
	}
	d := &Decoder{Code: code, ctx: ctx, options: code.labelled(options, decodingNote), columns: code.Checks.Transpose()}
	if code.Observables != nil {
		d.flips = code.Observables.Transpose()
	}
	for column, choice := range code.Choices {
		if !choice.Allows(false) {
			d.included = append(d.included, int32(column))
		}
	}
	d.weighed, err = code.weigh(context.WithoutCancel(ctx), code.Decoding(instance.Vector{}), options.MemoryLimit)
	if err != nil {
		return nil, err
	}
	d.rounded = d.weighed.Round(solve.DecoderBits)
	d.decoder, err = solve.NewDecoder(ctx, &code.Code, d.columns, d.rounded.Values, !d.weighed.Tolerant, options)
	return d, err
}

const decodingNote = "The constraints are a code's checks, with the syndrome on their right sides."

// tryAll gives each syndrome to the prepared decoder. A result that is not Optimal has only its seconds.
func (d *Decoder) tryAll(syndromes []instance.Vector) []Result {
	results := make([]Result, len(syndromes))
	if d.decoder != nil {
		parallel.For(d.options.ThreadCount(), len(syndromes), func(thread, i int) {
			results[i] = d.try(thread, syndromes[i])
		})
	}
	return results
}

func (d *Decoder) try(thread int, syndrome instance.Vector) (result Result) {
	began, deadline := time.Now(), time.Time{}
	if d.options.TimeLimit > 0 { // the other half is for the engines that have a solution when they are stopped
		deadline = began.Add(d.options.TimeLimit / 2)
	}
	word, bound, finished := d.decoder.Decode(thread, syndrome, deadline)
	optimal := false
	if finished {
		result.Weight, result.Bound, optimal = d.rounded.Judge(word, bound)
	}
	if optimal && d.explains(word, syndrome) {
		result.Status, result.Word, result.Flipped = solve.Optimal, word, d.flipped(word)
	}
	result.Stats = solve.DecoderStats(time.Since(began).Seconds())
	return result
}

// explains is the verifier for the prepared decoder's words. It shares no code with that.
func (d *Decoder) explains(word []int32, syndrome instance.Vector) bool {
	excluded := func(column int32) bool { return d.Choices != nil && !d.Choices[column].Allows(true) }
	missing := func(column int32) bool {
		_, found := slices.BinarySearch(word, column)
		return !found
	}
	return !slices.ContainsFunc(word, excluded) && !slices.ContainsFunc(d.included, missing) &&
		d.columns.SumOfRows(word, d.Mod()).Equal(syndrome)
}

func (d *Decoder) flipped(word []int32) []int32 {
	if d.flips == nil {
		return nil
	}
	return d.flips.SumOfRows(word, 2).Places
}

// solve states a syndrome as an instance, for all engines. Some seconds of its time are gone.
func (d *Decoder) solve(syndrome instance.Vector, spent float64) (Result, error) {
	options, weighed, in := d.options, *d.weighed, d.Decoding(syndrome)
	if options.TimeLimit > 0 {
		options.TimeLimit = max(1, options.TimeLimit-time.Duration(spent*float64(time.Second)))
	}
	in.Weights, weighed.Scaled = weighed.Scaled.Weights, in
	found, err := weighed.Solve(d.ctx, options)
	if err != nil {
		return Result{}, err
	}
	result := d.newResult(found)
	result.Flipped = d.flipped(result.Word)
	result.Stats.Seconds += spent
	if result.Status != solve.Infeasible {
		return result, nil
	}
	result.Multipliers, err = solve.RefuteSyndrome(d.ctx, &d.Code.Code, syndrome, options)
	if _, tooLarge := errors.AsType[*solve.LimitError](err); tooLarge || budget.Stopped(err) {
		err = nil // the verdict stands without a certificate
	}
	return result, err
}
