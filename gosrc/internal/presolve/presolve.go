package presolve

import (
	"slices"

	"resdom/gosrc/graph"
	"resdom/gosrc/instance"
	"resdom/gosrc/internal/audit"
	"resdom/gosrc/internal/budget"
	"resdom/gosrc/internal/engine"
	"resdom/gosrc/internal/kernel/propagate"
	"resdom/gosrc/internal/model"
	"resdom/gosrc/internal/params"
	"resdom/gosrc/internal/proof"
)

// presolver applies rules. Variables keep their numbers until the model is cut into parts.
type presolver struct {
	*Reduction
	task *engine.Task
	log  *proof.Formula // nil unless each reduction must be proved
}

func newPresolver(t *engine.Task) presolver {
	choices := make([]instance.Choices, t.Model.Variables())
	return presolver{Reduction: &Reduction{Choices: choices, Nullity: -1, applied: map[params.Param]int{}}, task: t}
}

// Run presolves a task's model for its query, by elimination too if eliminate is set.
// The parts stay reserved in the task's memory.
func Run(t *engine.Task, eliminate bool) *Reduction {
	m, p := t.Model, newPresolver(t)
	eliminate = eliminate && m.Global() == model.Local && m.Traits().Modulus != 0 && t.Params.On(params.Eliminate)
	if eliminate {
		p.eliminate(m)
	}
	switch {
	case m.Clique != nil:
		return Nothing(m)
	case m.Connected != nil:
		p.reduceConnected(m)
	case p.Infeasible || eliminate && m.Traits().Residue: // elimination has left the parts
	case t.All:
		// Tables multiply components themselves, at less cost for each than a task would.
		p.propagate(m)
		if rest := m.Restrict(p.Choices); !p.Infeasible && len(rest.Rows) > 0 {
			p.Parts = []model.Part{rest}
		}
	case m.Traits().Nonzero:
		p.reduceNonzero(m)
	default:
		p.reduce(m, eliminate)
	}
	if audit.Enabled {
		p.audit(m)
	}
	return p.Reduction
}

// reduce applies the rules that keep only the least cost. After elimination, some variables may be fixed.
func (p presolver) reduce(m *model.Model, eliminated bool) {
	switch {
	case !eliminated && m.Traits().Conflict && p.log == nil && p.restateFormula(m):
	case !eliminated && m.Traits().Conflict:
		gains := make([]int64, m.Variables())
		for v, cost := range m.Costs {
			gains[v] = -cost
		}
		p.reducePacking(m, m.Conflicts(), gains)
	case !eliminated && p.restate(m):
	default:
		p.reduceRows(m)
	}
}

// propagate adds what the constraints force to the choices.
func (p presolver) propagate(m *model.Model) {
	if !p.task.Params.On(params.Propagate) {
		return
	}
	p.task.Memory.Reserve(propagate.Bytes(m))
	defer p.task.Memory.Release(propagate.Bytes(m))
	trail, _ := propagate.New(m)
	for v, choice := range p.Choices {
		if choice != instance.Free {
			trail.Assign(model.Is(int32(v), choice == instance.Include), propagate.Reason{})
		}
	}
	conflict, ok := trail.Propagate()
	p.log.Follow(m, trail, conflict, ok)
	p.Infeasible = !ok
	p.adopt(m, trail.Choices(m.Variables()), params.Propagate)
}

// adopt takes a rule's choices for the variables that are free.
func (p presolver) adopt(m *model.Model, choices []instance.Choices, rule params.Param) {
	fixed := 0
	for v, choice := range choices {
		if choice != instance.Free && p.Choices[v] == instance.Free {
			p.fix(int32(v), choice == instance.Include, m.Costs[v])
			fixed++
		}
	}
	p.applied[rule] += fixed
}

// reduceRows applies the rules for any rows, the covering rules, and then the packing rules to the parts that suit
// them.
func (p presolver) reduceRows(m *model.Model) {
	p.propagate(m)
	if !p.Infeasible && suitsGeneral(m) {
		m = p.reduceGeneral(m)
	}
	if !p.Infeasible && demands(m, 1) {
		m = p.reduceDemands(m)
	}
	if p.Infeasible {
		return
	}
	var ends []int32
	var gains []int64
	for _, part := range p.divide(m, p.Choices) {
		pairs := p.task.Params.On(params.CoverPairs) && allPairs(part.Model)
		if !pairs && !part.Traits().Conflict {
			p.Parts = append(p.Parts, part)
			continue
		}
		if gains == nil {
			gains = make([]int64, m.Variables())
		}
		for i, cost := range part.Costs {
			v := part.Sources[i]
			gains[v] = -cost
			if pairs { // from here on, v stands for its own complement
				gains[v] = cost
				p.Offset += cost
				p.unless(v, v)
				p.log.Complement(v)
			}
			p.Choices[v] = instance.Exclude // unless the packing rules take it
		}
		ends = appendEdges(ends, part)
		p.applied[params.CoverPairs] += int(model.Bit(pairs))
	}
	if gains != nil {
		p.reducePacking(m, budget.Must(graph.New(m.Variables(), ends)), gains)
	}
}

// demands reports whether some covering row asks for this many variables, or for more.
func demands(m *model.Model, least int32) bool {
	return slices.ContainsFunc(m.Rows, func(r model.Row) bool { return r.Demand(false) >= least && r.Covering() })
}

// reduceDemands returns the model after the covering rules. Those say little of demands
// above 1, so while there are any, they take turns with the rules for any rows.
func (p presolver) reduceDemands(m *model.Model) *model.Model {
	work := p.newEffort(len(m.Rows) + m.Traits().Terms)
	for again := true; ; {
		var thawed bool
		m, thawed = p.reduceCover(m)
		if thawed && !p.Infeasible {
			p.propagate(m)
		}
		if !again || p.Infeasible {
			return m
		}
		if m.Sized || work.exhausted() || !demands(m, 2) {
			return m
		}
		before := p.free()
		m = p.reduceGeneral(m)
		fixed := before - p.free()
		if p.Infeasible || fixed == 0 {
			return m
		}
		again = float64(fixed) > leastProgress*float64(before)
	}
}

// divide returns the components that are left under choices, and gives each loose variable its cheaper selection.
func (p presolver) divide(m *model.Model, choices []instance.Choices) []model.Part {
	parts, loose, ok := m.Components(choices, p.task.Memory)
	p.Infeasible = p.Infeasible || !ok
	for _, v := range loose {
		p.fix(v, m.Costs[v] < 0, m.Costs[v])
	}
	return parts
}

// allPairs reports whether each constraint is "one of these two", or several such on one gate.
func allPairs(m *model.Model) bool {
	return m.Traits().Covering && !slices.ContainsFunc(m.Rows, func(r model.Row) bool {
		star := r.Demand(true) == 0 && r.Demand(false) == r.Total
		pair := r.Demand(false) == 1 && r.Demand(true) == 1 && len(r.Terms) == 2
		return !star && !pair
	})
}

// appendEdges appends the edges of a part made of conflicts or of pairs.
func appendEdges(ends []int32, part model.Part) []int32 {
	for i := range part.Rows {
		row := &part.Rows[i]
		for _, term := range row.Terms {
			if row.Gated() {
				ends = append(ends, part.Sources[i])
			}
			ends = append(ends, part.Sources[term.Variable()])
		}
	}
	return ends
}

// effort counts the list entries that some rules read, against the allowance of those that may not pay off.
type effort struct {
	task  *engine.Task
	limit engine.Work
}

// Rules that may not pay off can read baseEffort entries, and effortEach more for each entry of the model. That keeps
// presolve linear.
const baseEffort, effortEach = 3e7, 40.0

func (p presolver) newEffort(entries int) *effort {
	t := p.task
	return &effort{task: t, limit: t.Spent + baseEffort + effortEach*float64(entries)}
}

func (e *effort) spend(entries int) { e.task.Spend(engine.Work(entries)) }
func (e *effort) exhausted() bool   { return e.task.Spent > e.limit }

// workingBytes is an upper estimate of what the covering or the packing rules take.
func workingBytes(m *model.Model) int64 { return 320*int64(len(m.Rows)) + 48*int64(m.Traits().Terms) }
