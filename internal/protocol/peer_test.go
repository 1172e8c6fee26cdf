package protocol

import (
	"bytes"
	"context"
	"reflect"
	"testing"

	"resdom/gosrc/solve"
)

func TestPeerExchange(t *testing.T) {
	const header = `{"operation": "test", "problem": "dominating-set", "rho_sets": [["2"]]}`
	for answer, want := range map[*message]*solve.PeerAnswer{
		{"header": []byte(`{"proved": true}`)}:                               {Proved: true},
		{"header": []byte(`{"proved": true}`), "selected": nil}:              {Proved: true, Selected: make([]bool, 3)},
		{"header": []byte(`{"bound": -2}`), "selected": pack([]int32{1})}:    {Bound: new(int64(-2)), Selected: []bool{false, true, false}},
		{"header": []byte(`{"proved": true}`), "selected": pack([]int32{3})}: nil,
		{"header": []byte(`{"error": "broken"}`)}:                            nil,
		{}: nil,
	} {
		addOperation(t, func(ctx context.Context, r *request, out *reply) error {
			in, _, err := r.instance(out)
			if err != nil {
				return err
			}
			got, err := r.askPeer(ctx, solve.PeerQuestion{Part: in, Hint: []bool{true, false, true}})
			if (err != nil) != (want == nil) || want != nil && !reflect.DeepEqual(got, *want) {
				t.Errorf("%q: got %+v, %v", *answer, got, err)
			}
			return nil
		})
		if err := Start(1, onPath(header, message{"exclude": pack([]int32{0}), "rho_at": pack([]int32{noSet, 0, noSet})})); err != nil {
			t.Fatal(err)
		}
		Wait(1, 60_000)
		question, _ := Result(1)
		for name, data := range (message{
			"predecessors": pack([]int32{1, 0, 2, 1}), "hint": pack([]int32{0, 2}),
			"sigma": {0, 0, 1, 1, 1, 1, 1}, "rho": {0, 1, 0, 0, 1, 0, 1},
		}) {
			if got := read(t, question).parts[name]; !bytes.Equal(got, data) {
				t.Errorf("%s is %v", name, got)
			}
		}
		Advance(1, answer.encode())
		if last := finish(t, 1); last.Error.Kind != "" {
			t.Error(last.Error)
		}
	}
}
