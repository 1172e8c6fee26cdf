package protocol

import (
	"context"
	"fmt"
	"math/big"
	"strings"

	"resdom/gosrc/instance"
	"resdom/gosrc/weights"
)

// Weights and penalties that are no 64-bit integers travel in the parts "weight_texts" and "penalty_texts":
// as weights.Numbers with Floats, with spaces between them. The part "penalties" then only says
// which vertices have one.

// weigh gives an instance the request's weights. Errors are as for weights.Exact.
func (r *request) weigh(ctx context.Context, in *instance.Instance) (*weights.Instance, error) {
	n := in.Graph.Order()
	if in.Weights != nil && len(in.Weights) != n || in.Penalties != nil && len(in.Penalties) != n {
		return nil, badInput(fmt.Errorf("weights and penalties need one entry for each of the %d vertices", n))
	}
	numbers := weights.Numbers{Weights: r.words("weight_texts"), Penalties: r.words("penalty_texts"), Floats: true}
	if numbers.Weights == nil && numbers.Penalties == nil {
		return weights.Integers(ctx, in, r.MemoryLimit)
	}
	w, err := weights.Exact(ctx, in, numbers, r.MemoryLimit)
	if err == nil && r.Exact {
		w.Tolerant = false
	}
	return w, err
}

// words returns nil for a part that is missing or empty.
func (r *request) words(name string) []string {
	if len(r.parts[name]) == 0 {
		return nil
	}
	return strings.Split(string(r.parts[name]), " ")
}

// withoutAmounts makes every penalty 0.
func withoutAmounts(penalties []int64) []int64 {
	for v, penalty := range penalties {
		penalties[v] = min(penalty, 0)
	}
	return penalties
}

// exact returns a number for a reply: a 64-bit integer as it is, and any other as "N/D" in hexadecimal,
// which a host can read however long it is.
func exact(value *big.Rat) any {
	if value.IsInt() && value.Num().IsInt64() {
		return value.Num().Int64()
	}
	return fmt.Sprintf("%x/%x", value.Num(), value.Denom())
}
