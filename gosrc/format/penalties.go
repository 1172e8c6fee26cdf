package format

import (
	"fmt"
	"slices"

	"resdom/gosrc/instance"
)

// CheckPenalty returns an error unless a text is a number that is not negative.
func CheckPenalty(text string) error {
	if value, ok := parseFraction(text); !ok || value.Sign() < 0 {
		return fmt.Errorf("a penalty must be a number such as 3, 0.25 or 1/3, and not negative, but is %.40q", text)
	}
	return nil
}

// SetPenalties gives the vertices penalties, each as CheckPenalty takes it or "" for none. That may change the unit of the weights.
func (f *GraphFile) SetPenalties(texts []string) {
	weights := f.Fractions
	if weights == nil {
		weights = slices.Repeat([]string{"1"}, len(texts))
		for v, weight := range f.Weights {
			weights[v] = FormatWeight(weight, nil)
		}
	}
	scaled, unit := inCommonUnit(slices.Concat(weights, texts))
	f.PenaltyTexts, f.Fractions, f.Weights, f.Penalties, f.WeightUnit = texts, weights, nil, nil, unit
	if scaled == nil {
		return
	}
	f.Weights, f.Penalties = scaled[:len(texts)], scaled[len(texts):]
	for v, text := range texts {
		if text == "" {
			f.Penalties[v] = instance.NoPenalty
		}
	}
}

// readPenalty reads "V P".
func (r *graphReader) readPenalty() {
	vertex, text := r.count("a vertex"), string(r.word())
	if err := CheckPenalty(text); err != nil {
		r.fail("%v", err)
	}
	r.endLine("the penalty")
	if r.reserve(int64(len(text)) + 2*bytesPerFraction) {
		r.penaltyTexts = append(r.penaltyTexts, text)
		r.annotate(annotation{kind: penaltyOf, line: r.line, vertex: vertex, value: int64(len(r.penaltyTexts) - 1)})
	}
}

func (r *graphReader) placePenalties() {
	if r.penalties.values == nil || !r.reserve(int64(r.vertices)*bytesPerFraction) {
		return
	}
	texts := make([]string, r.vertices)
	for v, kind := range r.penalties.kinds {
		if kind != 0 {
			texts[v] = r.penaltyTexts[r.penalties.values[v]]
		}
	}
	r.file.SetPenalties(texts)
}
