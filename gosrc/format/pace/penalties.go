package pace

import (
	"resdom/gosrc/format/graphfile"
	"resdom/gosrc/format/internal/scan"
)

// readPenalty reads "V P".
func (r *graphReader) readPenalty() {
	vertex, text := r.Count("a vertex"), string(r.Word())
	if err := graphfile.CheckPenalty(text); err != nil {
		r.Fail("%v", err)
	}
	r.EndLine("the penalty")
	if r.Reserve(int64(len(text)) + 2*scan.BytesPerFraction) {
		r.penaltyTexts = append(r.penaltyTexts, text)
		r.annotate(annotation{kind: penaltyOf, line: r.Line, vertex: vertex, value: int64(len(r.penaltyTexts) - 1)})
	}
}

func (r *graphReader) placePenalties() {
	if r.penalties.values == nil || !r.Reserve(int64(r.vertices)*scan.BytesPerFraction) {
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
