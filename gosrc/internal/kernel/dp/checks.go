package dp

import (
	"resdom/gosrc/internal/budget"
	"resdom/gosrc/internal/kernel/automaton"
)

// Checks builds a model of linear checks on 0/1 variables. Its sites are the
// variables, and then the checks.
type Checks struct {
	model *Model
	rules map[[2]uint8]int32 // by modulus and target
}

// NewChecks starts a model without checks.
func NewChecks(variables int) *Checks {
	m := &Model{variables: variables, sites: make([]site, variables, 2*variables), modulus: 2}
	always := automaton.New(0, true)
	m.addRule(always, always) // the rule of every variable
	return &Checks{model: m, rules: map[[2]uint8]int32{}}
}

// AddCheck starts a check that its terms add up to target mod modulus.
func (t *Checks) AddCheck(modulus, target uint8) {
	m, key := t.model, [2]uint8{modulus, target}
	if _, known := t.rules[key]; !known {
		accepts := make([]bool, modulus)
		accepts[target] = true
		t.rules[key] = m.addRule(automaton.New(0, accepts...), never())
	}
	m.sites = append(m.sites, site{rule: t.rules[key], parity: target & 1})
	if modulus != 2 {
		m.modulus = 0
	}
}

// AddTerm adds a variable to the last check.
func (t *Checks) AddTerm(variable int32, coefficient uint8) {
	check := len(t.model.sites) - 1
	t.model.links = append(t.model.links, link{u: variable, v: int32(check), toV: coefficient})
	t.model.sites[check].inflow += int32(coefficient)
}

// Model returns the finished model. Each check's variables must have come in ascending order.
func (t *Checks) Model() *Model {
	t.model.index()
	return t.model
}

// Trellis returns a plan that takes the variables in this order, along a path. A pass over a
// table takes several at once: two cost no more pairs than two passes would.
func (t *Checks) Trellis(order []int32, memory *budget.Budget) *Plan {
	const fewStates = 32
	t.model.index()
	p := t.model.newPlanner(memory)
	table := int32(none)
	var links, roots []int32
	for len(order) > 0 && p.fits {
		p.account()
		step := 2
		if table == none || p.nodes[table].states <= fewStates {
			step = maxLeafVariables
		}
		step = min(step, len(order))
		links = links[:0]
		for _, v := range order[:step] {
			links = append(links, t.model.linksAt(v)...)
			if t.model.degree(v) == 0 {
				roots = append(roots, p.addLoneLeaf(v))
			}
		}
		order = order[step:]
		table = p.joinLinks(table, links)
	}
	if table != none {
		roots = append(roots, table)
	}
	if p.fits {
		p.finish(roots)
	}
	return p.Plan
}
