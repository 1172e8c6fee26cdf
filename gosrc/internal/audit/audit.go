// Package audit checks invariants in builds with the tag "audit", which the tests use.
//
// As with HiGHS's debug solution, each deduction is held against a known optimum,
// so that a wrong one is caught where it is made, even if the answer would survive it.
package audit

import (
	"fmt"

	"resdom/gosrc/internal/model"
)

// mostVariables is the largest model whose optimum is found by brute force.
const mostVariables = 12

// Assert panics unless an invariant holds. Callers put it under "if audit.Enabled".
func Assert(holds bool, format string, args ...any) {
	if !holds {
		panic("audit: " + fmt.Sprintf(format, args...))
	}
}

// Optimum returns a cheapest solution, or nil and model.Unsolved if there is none.
// known is false if the model is too large, or auditing is off.
func Optimum(m *model.Model) (best []bool, cost int64, known bool) {
	if !Enabled || m.Variables() > mostVariables {
		return nil, 0, false
	}
	cost = model.Unsolved
	for selected := range m.Solutions() {
		if m.Cost(selected) < cost {
			best = append([]bool{}, selected...)
			cost = m.Cost(selected)
		}
	}
	return best, cost, true
}
