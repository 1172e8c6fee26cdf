package matrix

import (
	"math"

	"resdom/gosrc/instance"
)

// block is a detector error model, or the body of a repeat block.
type block struct {
	steps []step
	times int // that it is repeated
	line  int // on which it opens

	// What one pass through it flattens to.
	errors, entries int
	shift           int // of the detectors' numbers
	detectors       int // one more than the highest number
}

// step is an error, or a repeat block that holds some.
type step struct {
	shift       int // of the detectors' numbers, since the start of the enclosing block
	body        *block
	probability float64
	first, end  int // the error's targets
}

const (
	bytesPerBlock = 80
	bytesPerStep  = 40
)

// huge is where sizes stop growing. It is far past every limit, and leaves room to add.
const huge = math.MaxInt / 4

func sum(a, b int) int { return min(min(a, huge)+min(b, huge), huge) }

func product(a, b int) int {
	if b > 0 && a > huge/b {
		return huge
	}
	return a * b
}

func (b *block) noteDetector(number int) { b.detectors = max(b.detectors, sum(b.shift, number+1)) }

// addSizes accounts for all passes through a block at the end of this one.
func (b *block) addSizes(body *block) {
	if body.times > 0 && body.detectors > 0 {
		lastShift := product(body.times-1, body.shift)
		b.noteDetector(sum(lastShift, body.detectors-1))
	}
	b.errors = sum(b.errors, product(body.times, body.errors))
	b.entries = sum(b.entries, product(body.times, body.entries))
	b.shift = sum(b.shift, product(body.times, body.shift))
}

// eachError visits the errors of a block's passes in order, each with the shift of its detectors.
func (r *modelReader) eachError(b *block, shift int, visit func(e *step, shift int)) {
	for pass := 0; pass < b.times && r.Err == nil; pass++ {
		for i := 0; i < len(b.steps) && r.Poll(); i++ {
			if s := &b.steps[i]; s.body != nil {
				r.eachError(s.body, sum(shift, s.shift), visit)
			} else {
				visit(s, sum(shift, s.shift))
			}
		}
		shift = sum(shift, b.shift)
	}
}

// flatten returns the code of a model that is within the limits, or nil after a failure.
func (r *modelReader) flatten(whole *block) *File {
	rows := whole.detectors + r.observables // the observables come last
	if !r.Reserve(int64(rows)*bytesPerRow + int64(whole.entries)*bytesPerPlace + int64(whole.errors)*8) {
		return nil
	}
	rowOf := func(target int32, shift int) int {
		if target < 0 {
			return whole.detectors + int(^target)
		}
		return shift + int(target)
	}
	next := make([]int, rows+1) // for each row, where its next place goes
	r.eachError(whole, 0, func(e *step, shift int) {
		for _, target := range r.targets[e.first:e.end] {
			next[rowOf(target, shift)+1]++
		}
	})
	places, vectors := make([]int32, whole.entries), make([]instance.Vector, rows)
	for row := 0; row < rows && r.Poll(); row++ {
		next[row+1] += next[row]
		vectors[row].Places = places[next[row]:next[row+1]:next[row+1]]
	}
	file := &File{Format: ErrorModel, Probabilities: make([]float64, 0, whole.errors)}
	r.eachError(whole, 0, func(e *step, shift int) {
		for _, target := range r.targets[e.first:e.end] {
			row := rowOf(target, shift)
			places[next[row]] = int32(len(file.Probabilities))
			next[row]++
		}
		file.Probabilities = append(file.Probabilities, e.probability)
	})
	file.Modulus = 2
	file.Checks = instance.Matrix{Columns: whole.errors, Rows: vectors[:whole.detectors:whole.detectors]}
	if r.observables > 0 {
		file.Observables = &instance.Matrix{Columns: whole.errors, Rows: vectors[whole.detectors:]}
	}
	return file
}
