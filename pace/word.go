package main

import (
	"context"
	"encoding/json"
	"fmt"
	"math/big"
	"strconv"

	"resdom/gosrc/codes"
	"resdom/gosrc/solve"
	"resdom/gosrc/weights"
)

// wordAnswer is a result of "distance" or "decode", with what is needed to print it.
type wordAnswer struct {
	codes.Result
	code *codes.Code
}

// settled reports whether the answer is proved, or is one that --heuristic accepts.
func (a *app) settled(w wordAnswer) bool {
	return w.Status != solve.Unknown && (w.Status != solve.Feasible || a.options.Heuristic)
}

// printable reports whether the answer goes to standard output. JSON says in its status that a word has no proof.
func (a *app) printable(w wordAnswer) bool { return a.settled(w) || a.json && w.Status.Solved() }

// unsettled returns the error that ends a run whose answer is not settled. It gives the bounds that there are.
func (a *app) unsettled(ctx context.Context, w wordAnswer) error {
	point := "before a word was found"
	if w.Status.Solved() {
		point = "before a proof; the best word found has weight " + w.spell(w.Weight)
	}
	if w.Bound != nil {
		point += "; no word has weight below " + w.spell(w.Bound)
	}
	if w.Status.Solved() && !a.json {
		return a.stopped(ctx, point, "--heuristic to print it")
	}
	return a.stopped(ctx, point)
}

// spell writes a weight exactly, unless it is a sum of logarithms, whose further digits mean nothing.
func (w wordAnswer) spell(weight *big.Rat) string {
	if !w.code.Numbers.Floats {
		return weights.Format(weight)
	}
	rounded, _ := weight.Float64()
	return strconv.FormatFloat(rounded, 'g', -1, 64)
}

// appendAnswer appends a printable answer in the form that the flags ask for.
func (a *app) appendAnswer(text []byte, w wordAnswer) ([]byte, error) {
	if !a.json {
		return w.appendPlain(text), nil
	}
	line, err := json.Marshal(w.asJSON())
	return append(append(text, line...), '\n'), err
}

func (w wordAnswer) appendPlain(text []byte) []byte {
	text = fmt.Appendf(text, "c status %s\n", w.Status)
	if !w.Status.Solved() {
		return w.appendCertificate(text)
	}
	text = fmt.Appendf(text, "c weight %s\n", w.spell(w.Weight))
	if w.Status == solve.Feasible && w.Bound != nil {
		text = fmt.Appendf(text, "c bound %s\n", w.spell(w.Bound))
	}
	if w.code.Observables != nil {
		text = appendRemark(text, "observables", countFromOne(w.Flipped))
	}
	text = fmt.Appendln(text, len(w.Word))
	for _, column := range w.Word {
		text = append(strconv.AppendInt(text, int64(column)+1, 10), '\n')
	}
	return text
}

func (w wordAnswer) appendCertificate(text []byte) []byte {
	certificate := w.certificate()
	if certificate == nil {
		return text
	}
	text = appendRemark(text, "conflict checks", certificate.Checks)
	if certificate.Modulus > 2 {
		text = appendRemark(text, "multipliers", certificate.Multipliers)
	}
	return text
}

// appendRemark appends a line "c TITLE" with some numbers.
func appendRemark(text []byte, title string, numbers []int32) []byte {
	text = append(append(text, "c "...), title...)
	for _, number := range numbers {
		text = strconv.AppendInt(append(text, ' '), int64(number), 10)
	}
	return append(text, '\n')
}

// appendPrediction appends a line with a digit for each observable, which is stim's format 01.
func (w wordAnswer) appendPrediction(text []byte) []byte {
	first := len(text)
	for range w.code.Observables.Rows {
		text = append(text, '0')
	}
	for _, observable := range w.Flipped {
		text[first+int(observable)] = '1'
	}
	return append(text, '\n')
}

// wordJSON has null for what does not apply.
type wordJSON struct {
	Status      solve.Status    `json:"status"`
	Size        *int            `json:"size"`
	Weight      *json.Number    `json:"weight"`
	Bound       *json.Number    `json:"bound"`
	Columns     []int32         `json:"columns"`
	Observables []int32         `json:"observables"`
	Certificate *refutationJSON `json:"certificate"`
	Stats       statsJSON       `json:"stats"`
}

// refutationJSON is the checks whose sum, each times its multiplier, no word with the syndrome can keep.
type refutationJSON struct {
	Modulus     int     `json:"modulus"`
	Checks      []int32 `json:"checks"`
	Multipliers []int32 `json:"multipliers"`
}

// certificate returns nil if the result has none.
func (w wordAnswer) certificate() *refutationJSON {
	if len(w.Multipliers.Places) == 0 {
		return nil
	}
	certificate := &refutationJSON{Modulus: w.code.Mod(), Checks: countFromOne(w.Multipliers.Places)}
	for i := range w.Multipliers.Places {
		certificate.Multipliers = append(certificate.Multipliers, int32(w.Multipliers.Value(i)))
	}
	return certificate
}

func (w wordAnswer) asJSON() wordJSON {
	answer := wordJSON{Status: w.Status, Certificate: w.certificate(), Stats: newStatsJSON(w.Stats)}
	if !w.Status.Solved() {
		return answer
	}
	answer.Size, answer.Columns = new(len(w.Word)), countFromOne(w.Word)
	answer.Weight, answer.Bound = w.number(w.Weight), w.number(w.Bound)
	if w.code.Observables != nil {
		answer.Observables = countFromOne(w.Flipped)
	}
	return answer
}

// number is spell for JSON. It keeps nil.
func (w wordAnswer) number(weight *big.Rat) *json.Number {
	switch {
	case weight == nil:
		return nil
	case w.code.Numbers.Floats:
		return new(json.Number(w.spell(weight)))
	}
	return new(weightJSON(weight))
}
