package protocol

import (
	"context"
	"encoding/binary"
	"encoding/json"
	"errors"
	"fmt"
	"time"

	"resdom/gosrc/instance"
	"resdom/gosrc/solve"
)

// askPeer is a solve.Peer that lives in the host. The question is a reply with
// the key "question", and these arrays:
//
//	predecessors, predecessors_sizes   a row for each vertex
//	weights                            int64, one for each vertex
//	sigma, rho                         bytes: for each vertex in turn, and each number of its predecessors
//	                                   from none to all, 1 if that many may be selected when it is (sigma) or is not (rho)
//	scopes, accepted...                relations: see relations.go
//	hint                               the vertices of a solution, if one is known
//
// The host must answer within "seconds", if that is given. Its answer has "proved",
// and may have "bound" and the array "selected"; or it has only "error".
func (r *request) askPeer(ctx context.Context, question solve.PeerQuestion) (solve.PeerAnswer, error) {
	if err := ctx.Err(); err != nil {
		return solve.PeerAnswer{}, err
	}
	out := &reply{map[string]any{"question": true, "effort": question.Effort, "seed": question.Seed}, message{}}
	out.parts.putPart(question.Part)
	if question.Hint != nil {
		var hint []int32
		for v, selected := range question.Hint {
			if selected {
				hint = append(hint, int32(v))
			}
		}
		out.parts["hint"] = pack(hint)
	}
	if deadline, limited := ctx.Deadline(); limited {
		out.fields["seconds"] = time.Until(deadline).Seconds()
	}
	answer, err := r.exchange(out)
	if err != nil {
		return solve.PeerAnswer{}, err
	}
	return parseAnswer(answer, question.Part.Graph.Order())
}

// putPart writes an instance with its sets, shifts and choices folded into the
// counts that each vertex allows, so that the host need not interpret them.
func (m message) putPart(in *instance.Instance) {
	rows := make([][]int32, in.Graph.Order())
	var weights []byte
	for v := range rows {
		rows[v] = in.Graph.Predecessors(v)
		weights = binary.LittleEndian.AppendUint64(weights, uint64(in.Weight(v)))
	}
	for name, selected := range map[string]bool{"sigma": true, "rho": false} {
		var allowed []byte
		for v, row := range rows {
			for count := range int64(len(row) + 1) {
				allowed = append(allowed, bit(in.Choice(v).Allows(selected) && in.AllowedAt(v, selected).Contains(count+in.Shift(v))))
			}
		}
		m[name] = allowed
	}
	m["weights"] = weights
	m.putRows("predecessors", rows)
	m.putRelations(in.Relations)
}

func parseAnswer(data []byte, n int) (solve.PeerAnswer, error) {
	var fields struct {
		Proved bool
		Bound  *int64
		Error  *string
	}
	parts, err := decode(data)
	if err == nil {
		err = json.Unmarshal(parts["header"], &fields)
	}
	if err != nil {
		return solve.PeerAnswer{}, fmt.Errorf("bad answer: %w", err)
	}
	if fields.Error != nil {
		return solve.PeerAnswer{}, errors.New(*fields.Error)
	}
	vertices, err := (&request{parts: parts}).vertices("selected", n)
	if err != nil {
		return solve.PeerAnswer{}, err
	}
	answer := solve.PeerAnswer{Proved: fields.Proved, Bound: fields.Bound}
	if vertices != nil {
		answer.Selected = make([]bool, n)
		for _, v := range vertices {
			answer.Selected[v] = true
		}
	}
	return answer, nil
}
