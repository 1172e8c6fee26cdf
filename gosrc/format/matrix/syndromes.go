package matrix

import (
	"bytes"
	"fmt"
	"slices"

	"resdom/gosrc/format/graphfile"
	"resdom/gosrc/format/internal/lex"
	"resdom/gosrc/format/internal/scan"
	"resdom/gosrc/instance"
)

const syndromeForms = `a syndrome is one line, such as "0110", "0 1 1 0" or "shot D1 D2"`

type syndromeReader struct {
	numberLines
	checks, observables, modulus int
	found                        instance.Vector // on the current line
}

// ReadSyndromes reads one valid syndrome of a code from each line: as a word of digits, which is stim's format 01, as
// numbers, or in stim's format dets. There is at least one.
func ReadSyndromes(source graphfile.Source, code *instance.Code) ([]instance.Vector, error) {
	s := scan.New(source)
	r := syndromeReader{numberLines: numberLines{Scanner: s}, checks: len(code.Checks.Rows), modulus: code.Mod()}
	if code.Observables != nil {
		r.observables = len(code.Observables.Rows)
	}
	var syndromes []instance.Vector
	for r.next(instance.MaxMatrixSide) {
		syndromes = scan.Append(s, syndromes, r.readLine(), bytesPerRow)
	}
	if len(syndromes) == 0 {
		s.FailAt(0, "there is no syndrome: %s", syndromeForms)
	}
	return unlessFailed(s, syndromes)
}

func (r *syndromeReader) readLine() instance.Vector {
	r.found.Places, r.found.Values = r.found.Places[:0], r.found.Values[:0]
	r.dropBrackets()
	const largestDigit = 9
	isOneNumber := r.checks == 1 && r.modulus-1 > largestDigit
	switch {
	case len(r.fields) > 0 && bytes.EqualFold(r.fields[0], []byte("shot")):
		r.readDetectors(r.fields[1:])
	case len(r.fields) == 0 || !lex.IsNumber(r.fields[0]):
		r.Fail("%s, not %.40q", syndromeForms, r.Whole)
	case len(r.fields) == 1 && lex.IsDigits(r.fields[0]) && !isOneNumber:
		r.readDigits(r.fields[0])
	default:
		r.readNumbers()
	}
	r.Reserve(int64(len(r.found.Places)) * (bytesPerPlace + 1))
	syndrome := instance.Vector{Places: slices.Clone(r.found.Places)}
	if r.modulus > 2 && len(r.found.Values) > 0 {
		syndrome.Values = slices.Clone(r.found.Values)
	}
	return syndrome
}

// dropBrackets takes the fields of a list as Python prints it.
func (r *syndromeReader) dropBrackets() {
	list, opens := bytes.CutPrefix(lex.Trim(r.Whole), []byte("["))
	if list, closes := bytes.CutSuffix(list, []byte("]")); opens && closes {
		r.split(list, instance.MaxMatrixSide)
	}
}

func (r *syndromeReader) readDigits(word []byte) {
	r.checkLength(len(word))
	for check := 0; check < len(word) && r.Err == nil; check++ {
		if word[check] != '0' {
			r.add(check, r.residue(word[check:check+1], r.modulus))
		}
	}
}

func (r *syndromeReader) readNumbers() {
	r.checkLength(len(r.fields))
	for check := 0; check < len(r.fields) && r.Err == nil; check++ {
		r.add(check, r.residue(r.fields[check], r.modulus))
	}
}

func (r *syndromeReader) add(check int, value uint8) {
	if value != 0 {
		r.found.Places = append(r.found.Places, int32(check))
		r.found.Values = append(r.found.Values, value)
	}
}

func (r *syndromeReader) checkLength(length int) {
	if length == r.checks {
		return
	}
	hint := ""
	if r.observables > 0 && length == r.checks+r.observables {
		hint = fmt.Sprintf("; if the line holds the %s too, sample without --append_observables",
			counted(r.observables, "observable"))
	} else if length == 1 {
		hint = "; write each syndrome on one line"
	}
	r.Fail("the syndrome has the length %d, but the code has %s%s", length, counted(r.checks, "check"), hint)
}

// readDetectors reads what follows "shot". The observables that a shot has flipped are no part of its syndrome.
func (r *syndromeReader) readDetectors(targets [][]byte) {
	for _, target := range targets {
		kind, number := lower(target[0]), lex.Natural(target[1:])
		switch {
		case number < 0 || kind != 'd' && kind != 'l':
			r.Fail("expected a detector, such as D3, not %.40q", target)
			return
		case kind == 'd' && number >= int64(r.checks):
			r.Fail("there is no detector D%d: the code has %s, and the first is D0", number, counted(r.checks, "check"))
			return
		case kind == 'd':
			r.add(int(number), 1)
		}
	}
	if place, found := sortAndFindRepeat(r.found.Places); found {
		r.Fail("the shot has D%d twice", place)
	}
}
