package format

import (
	"fmt"

	"resdom/gosrc/instance"
)

// CheckPenalty returns an error unless a text is a number that is not negative.
func CheckPenalty(text string) error {
	if value, ok := parseFraction(text); !ok || value.Sign() < 0 {
		return fmt.Errorf("a penalty must be a number such as 3, 0.25 or 1/3, and not negative, but is %.40q", text)
	}
	return nil
}

// penalised returns a penalty of 0 for each vertex that has one, or nil if the file gives none.
func (f *GraphFile) penalised() []int64 {
	if f.PenaltyTexts == nil {
		return nil
	}
	penalties := make([]int64, len(f.PenaltyTexts))
	for v, text := range f.PenaltyTexts {
		if text == "" {
			penalties[v] = instance.NoPenalty
		}
	}
	return penalties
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
	r.file.PenaltyTexts = texts
}
