package matrix

import (
	"bytes"
	"fmt"
	"slices"
	"strconv"

	"resdom/gosrc/format/internal/lex"
	"resdom/gosrc/format/internal/scan"
)

// maxRepeatDepth bounds the recursion that flattens a model.
const maxRepeatDepth = 100

// modelReader reads a detector error model as it is written, and measures what it will flatten to.
type modelReader struct {
	*scan.Scanner
	open        []*block // the whole model, then each repeat block that has not been closed
	targets     []int32  // of all errors: a detector as its number, and observable k as ^k
	observables int
}

func readErrorModel(s *scan.Scanner) *File {
	r := modelReader{Scanner: s, open: []*block{{times: 1}}}
	for r.NextLine() {
		r.Rest = lex.Trim(r.Rest)
		for !r.atEnd() { // a brace does not end its line
			r.readInstruction()
		}
	}
	if len(r.open) > 1 {
		r.FailAt(r.innermost().line, `the file ends before the "}" of this repeat block`)
	}
	return r.flatten(r.open[0])
}

func (r *modelReader) innermost() *block { return r.open[len(r.open)-1] }

// atEnd skips spaces, and reports whether at most a comment is left of the line.
func (r *modelReader) atEnd() bool { return r.Err != nil || !r.More() || r.Rest[0] == '#' }

// take consumes a byte if the line goes on with it.
func (r *modelReader) take(b byte) bool {
	if len(r.Rest) == 0 || r.Rest[0] != b {
		return false
	}
	r.Rest = r.Rest[1:]
	return true
}

func (r *modelReader) readInstruction() {
	if r.take('}') {
		r.closeBlock()
		return
	}
	name, rest := cutName(r.Rest)
	kind := instructionNamed(name)
	if kind == unknown {
		r.failInstruction(name)
		return
	}
	r.Rest = rest
	r.enclosed('[', ']') // a tag
	r.More()
	arguments := r.enclosed('(', ')') // the coordinates of detectors play no part
	b := r.innermost()
	switch kind {
	case errorMechanism:
		r.readError(r.probability(arguments))
	case detector:
		b.noteDetector(r.numberAfter("d", "a detector, such as D3"))
	case logicalObservable:
		r.noteObservable(r.numberAfter("l", "an observable, such as L0"))
	case shiftDetectors:
		b.shift = sum(b.shift, r.numberAfter("", "the number of detectors to shift by"))
	case repeat:
		r.openBlock(r.numberAfter("", "the number of repetitions"))
		return
	}
	if !r.atEnd() {
		r.EndLine("the instruction " + instructionNames[kind])
	}
	r.checkFlattened(r.Line)
}

func (r *modelReader) failInstruction(name []byte) {
	if isGate(name) {
		r.Fail("%s", circuitGiven)
		return
	}
	r.Fail("%.40q is no instruction of a detector error model: "+
		"expected error, detector, logical_observable, shift_detectors or repeat", r.Word())
}

// enclosed consumes and returns what stands between two brackets, if the line goes on with the first.
func (r *modelReader) enclosed(opening, closing byte) []byte {
	if !r.take(opening) {
		return nil
	}
	inside, rest, closed := bytes.Cut(r.Rest, []byte{closing})
	r.Rest = rest
	if !closed {
		r.Fail(`the line ends before the "%c" that closes its "%c"`, closing, opening)
	}
	return inside
}

func (r *modelReader) probability(text []byte) float64 {
	text = bytes.TrimSpace(text)
	p, err := strconv.ParseFloat(string(text), 64)
	if len(text) == 0 {
		r.Fail("an error needs its probability, as in error(0.01)")
	} else if err != nil || !(p >= 0 && p <= 1) {
		r.Fail("a probability must be one number from 0 to 1, such as 0.01, not %.40q", text)
	}
	return p
}

// numberAfter consumes a word that is a prefix, in either letter case, and then digits. It is what.
func (r *modelReader) numberAfter(prefix, what string) int {
	if r.atEnd() {
		r.Fail("the line ends where %s should be", what)
		return 0
	}
	text, end, number := r.Rest, len(prefix), 0
	for ; end < len(text) && text[end]-'0' <= 9; end++ {
		number = min(number, huge/10)*10 + int(text[end]-'0')
	}
	hasPrefix := prefix == "" || lower(text[0]) == prefix[0]
	endsWord := end >= len(text) || lex.SpaceAt(text[end:]) > 0 || text[end] == '#' || text[end] == '{'
	switch {
	case hasPrefix && end > len(prefix) && endsWord:
		r.Rest = text[end:]
		return min(number, huge)
	case bytes.HasPrefix(text, []byte("rec[")):
		r.Fail("%s", circuitGiven)
	default:
		r.Fail("expected %s, not %.40q", what, r.Word())
	}
	return 0
}

func (r *modelReader) noteObservable(number int) { r.observables = max(r.observables, number+1) }

// readError adds a column: the sum of the targets. A separator only suggests how to decompose it.
func (r *modelReader) readError(probability float64) {
	const what = "a target, such as D3 or L0"
	b, first := r.innermost(), len(r.targets)
	for !r.atEnd() {
		if len(r.targets) > first {
			r.take('^')
		}
		// A number that an int32 cannot hold is past the limit on rows, and so is never used.
		if r.More() && lower(r.Rest[0]) == 'l' {
			number := r.numberAfter("l", what)
			r.noteObservable(number)
			r.targets = scan.Append(r.Scanner, r.targets, ^int32(number), bytesPerPlace)
		} else {
			number := r.numberAfter("d", what)
			b.noteDetector(number)
			r.targets = scan.Append(r.Scanner, r.targets, int32(number), bytesPerPlace)
		}
	}
	r.targets = r.targets[:first+cancelPairs(r.targets[first:])]
	added := step{shift: b.shift, probability: probability, first: first, end: len(r.targets)}
	b.steps = scan.Append(r.Scanner, b.steps, added, bytesPerStep)
	b.errors = sum(b.errors, 1)
	b.entries = sum(b.entries, added.end-added.first)
}

// cancelPairs moves the targets that are there an odd number of times to the front, and returns how many they are.
func cancelPairs(targets []int32) (kept int) {
	slices.Sort(targets)
	for _, target := range targets {
		if kept > 0 && targets[kept-1] == target {
			kept--
		} else {
			targets[kept] = target
			kept++
		}
	}
	return kept
}

func (r *modelReader) openBlock(times int) {
	if r.atEnd() || !r.take('{') {
		r.Fail(`expected "{" after the number of repetitions, on the same line`)
	} else if len(r.open) > maxRepeatDepth {
		r.Refuse(r.Line, fmt.Errorf("repeat blocks are nested past the limit of %d levels", maxRepeatDepth))
	}
	if r.Reserve(bytesPerBlock) {
		r.open = append(r.open, &block{times: times, line: r.Line})
	}
}

func (r *modelReader) closeBlock() {
	if len(r.open) == 1 {
		r.Fail(`this "}" closes no repeat block`)
		return
	}
	body := r.innermost()
	r.open = r.open[:len(r.open)-1]
	b := r.innermost()
	if body.times > 0 && body.errors > 0 { // any other block takes no time to flatten, however often it repeats
		b.steps = scan.Append(r.Scanner, b.steps, step{shift: b.shift, body: body}, bytesPerStep)
	}
	b.addSizes(body)
	r.checkFlattened(body.line)
}

// checkFlattened refuses the model, at a line, once its finished part would flatten to too large a matrix.
func (r *modelReader) checkFlattened(line int) {
	whole := r.open[0]
	checkSize(r.Scanner, line, max(whole.detectors, r.observables), whole.errors, whole.entries)
}
