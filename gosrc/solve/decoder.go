package solve

import (
	"context"
	"slices"
	"time"

	"resdom/gosrc/instance"
	"resdom/gosrc/internal/budget"
	"resdom/gosrc/internal/kernel/paritylp"
	"resdom/gosrc/internal/kernel/tanner"
)

// DecoderBits is the most bits in a Decoder's weights.
const DecoderBits = paritylp.CostBits

// Decoder runs the engine for light solutions on one syndrome after another, without stating each as an instance.
type Decoder struct {
	graph     *tanner.Graph
	cheapest  []int32 // of all words
	syndrome  []int32 // of that one
	tolerance float64
	sparse    bool
	memory    *budget.Budget
	workers   []*paritylp.Decoder
}

// NewDecoder prepares a valid code, given its transposed checks and the columns' weights. Unless those are exact, its
// bounds may fall short of the optimum by 10^-12 of it. It returns nil if the engine is switched off or does not suit.
// Errors are as for Sizes.
func NewDecoder(ctx context.Context, code *instance.Code, columns *instance.Matrix, weights []int64, exact bool,
	options Options) (*Decoder, error) {
	wantsProof := options.Proof != nil
	options.Proof = nil
	setting, err := options.setting(new(caller))
	impossible := slices.Contains(code.Choices, instance.Include|instance.Exclude)
	if err != nil || code.Mod() != 2 || wantsProof || impossible || !setting.Params.Runs(paritylp.Name) {
		return nil, err
	}
	d := &Decoder{
		memory:  budget.New(ctx, memoryLimit(options.MemoryLimit)),
		workers: make([]*paritylp.Decoder, options.ThreadCount()),
	}
	if !exact && slices.ContainsFunc(weights, func(w int64) bool { return max(w, -w) >= 1<<paritylp.ExactBits }) {
		d.tolerance = 0x1p-41
	}
	err = budget.Catch(func() { d.graph, d.cheapest = tanner.OfCode(code, columns, weights, d.memory) })
	if err != nil {
		return nil, nil // Solve says what is in the way
	}
	const sparseColumn = 10
	d.sparse = code.Checks.Entries() <= sparseColumn*code.Checks.Columns
	d.syndrome = columns.SumOfRows(d.cheapest, 2).Places
	return d, nil
}

// Decode gives a syndrome a try, which ends at a deadline unless that is zero. If that finishes, it returns a word that
// has not been verified, and a bound. Calls may run side by side if their threads differ, from 0 to below ThreadCount.
func (d *Decoder) Decode(thread int, syndrome instance.Vector,
	deadline time.Time) (word []int32, bound int64, ok bool) {
	const betweenPolls = 2e5
	defects := differences(syndrome.Places, d.syndrome)
	left, unpolled := d.patience(float64(len(defects))), betweenPolls
	spend := func(work float64) bool {
		left -= work
		unpolled += work
		if unpolled < betweenPolls {
			return left > 0
		}
		unpolled = 0
		d.memory.Poll()
		return left > 0 && (deadline.IsZero() || time.Now().Before(deadline))
	}
	var answer paritylp.Answer
	err := budget.Catch(func() {
		if d.workers[thread] == nil {
			d.workers[thread] = paritylp.New(d.graph, d.memory)
		}
		answer = d.workers[thread].Solve(paritylp.Query{Defects: defects, Tolerance: d.tolerance, Spend: spend})
	})
	if err != nil {
		d.workers[thread] = nil // it was left in the middle of a step
	}
	return differences(answer.Word, d.cheapest), d.graph.Base + answer.Bound, answer.Finished
}

// patience returns the work for a syndrome with this many unsatisfied checks. With few, the cluster search is as quick
// as a long try. With many, the other engines are far slower, unless the columns are dense.
func (d *Decoder) patience(defects float64) float64 {
	if d.sparse {
		return 2e7 + 1e5*defects*defects*defects
	}
	return 1e7 + 1e6*defects
}

// differences returns the numbers that are in just one of two ascending lists.
func differences(a, b []int32) []int32 {
	if len(b) == 0 {
		return a
	}
	both := instance.Matrix{Rows: []instance.Vector{{Places: a}, {Places: b}}}
	return both.SumOfRows([]int32{0, 1}, 2).Places
}

// DecoderStats returns the statistics of a syndrome that a Decoder has settled.
func DecoderStats(seconds float64) Stats {
	names := []string{paritylp.Name}
	stats := NewStats()
	stats.Method, stats.Seconds, stats.FoundBy, stats.ProvedBy = string(Search), seconds, names, names
	stats.Parts, stats.Engines[paritylp.Name], stats.Spent[paritylp.Name] = 1, 1, seconds
	return stats
}
