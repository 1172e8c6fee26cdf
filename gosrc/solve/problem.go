package solve

import (
	"fmt"
	"slices"

	"resdom/gosrc/engine"
	"resdom/gosrc/instance"
	"resdom/gosrc/internal/budget"
	"resdom/gosrc/internal/value"
	"resdom/gosrc/model"
)

// problem is a query on an instance, as a model whose cost is to be least.
type problem struct {
	in    *instance.Instance
	size  *int
	costs []int64 // of the vertices; all 0 if every solution is as good
	unit  int64   // the weight that one unit of cost adds; negative when maximising

	rest     model.Part // the vertices that the choices leave free
	base     []bool     // the included vertices
	baseCost int64

	lifted   []bool
	verifier *instance.Verifier // made on first use
}

func validate(in *instance.Instance, query Query) error {
	if err := in.Validate(); err != nil {
		return &InputError{err}
	}
	if query.Objective != "" {
		if _, err := instance.ParseObjective(string(query.Objective)); err != nil {
			return &InputError{err}
		}
	}
	if query.Size != nil && *query.Size < 0 {
		return badInput("the size %d is negative", *query.Size)
	}
	return nil
}

// newProblem prices a query, which compile then completes.
func newProblem(in *instance.Instance, query Query) *problem {
	n := in.Graph.Order()
	p := &problem{in: in, size: query.Size, costs: make([]int64, n), base: make([]bool, n)}
	uniform := true
	for v := range n {
		p.unit, uniform = instance.GCD(p.unit, in.Weight(v)), uniform && in.Weight(v) == in.Weight(0)
	}
	if query.Objective == instance.Max {
		p.unit = -p.unit
	}
	ranked := p.unit != 0 && (query.Objective == instance.Min || query.Objective == instance.Max) && !(uniform && p.size != nil)
	for v := range n {
		if ranked {
			p.costs[v] = in.Weight(v) / p.unit
		}
		p.base[v] = in.Choice(v) == instance.Include
		p.baseCost += p.costs[v] * int64(model.Bit(p.base[v]))
	}
	return p
}

// compile makes the model, and reports whether the choices and the size leave any selection.
func (j *job) compile(p *problem) bool {
	whole := model.Compile(p.in, p.costs, p.size)
	if j.Method == Linear && !related(p.in, whole) {
		sets := fmt.Sprintf("%s and %s", p.in.Sigma, p.in.Rho)
		if !p.in.Uniform() {
			sets = "the vertices' sets"
		}
		budget.Abort(badInput("the method linear needs sigma and rho each to lie in one residue class of a common modulus, and %s do not: use auto", sets))
	}
	j.Stats.ProvedBy = []string{"presolve"}
	if slices.Contains(p.in.Choices, instance.Include|instance.Exclude) {
		return false
	}
	p.rest = whole.Restrict(p.in.Choices)
	j.Witness = func(selected []bool) { p.check(p.lift(selected)) }
	if p.rest.Sized && p.rest.Size() < 0 {
		return false
	}
	j.Stats.ProvedBy, j.Stats.Decided = []string{}, len(p.costs)-p.rest.Variables()
	return true
}

// related reports whether the sets lie in residue classes of one modulus. Shared sets must, whatever the graph.
func related(in *instance.Instance, m *model.Model) bool {
	_, shared := in.Hull()
	return m.Traits().Modulus != 0 && (shared || !in.Uniform() || m.Variables() == 0)
}

// bound returns the weight that no solution is better than, if none of the model's costs less than this.
func (p *problem) bound(cost int64) (weight int64) {
	for v, own := range p.costs {
		if own == 0 && p.unit != 0 && p.in.Weight(v)/p.unit < 0 { // weights that the costs ignore are at their best
			weight += p.in.Weight(v)
		}
	}
	least, most := int64(0), int64(0)
	for _, own := range p.costs {
		least, most = least+min(0, own), most+max(0, own)
	}
	return weight + p.unit*(p.baseCost+max(least-p.baseCost, min(cost, most-p.baseCost)))
}

// lift returns the selection of the vertices that a selection of the model stands for, until the next call.
func (p *problem) lift(selected []bool) []bool {
	if len(selected) == len(p.base) {
		return selected
	}
	p.lifted = append(p.lifted[:0], p.base...)
	p.rest.Lift(selected, p.lifted)
	return p.lifted
}

// all answers for all solutions. Sizes are recorded if bySize is set, or a size is required.
func (j *job) all(p *problem, counting value.Counting, bySize, traced bool) engine.Answer {
	return j.ask(p, counting, bySize, traced, j.All)
}

// ask is all by some way, which may give nil.
func (j *job) ask(p *problem, counting value.Counting, bySize, traced bool, way func(*model.Model, engine.Query) engine.Answer) engine.Answer {
	kind := engine.NewPricing(p.costs, 1).Kind
	kind.Count, kind.BySize, kind.MaxSize = counting, bySize || p.size != nil, len(p.costs)
	if p.size != nil {
		kind.MaxSize = min(kind.MaxSize, *p.size)
	}
	if !j.compile(p) {
		return engine.NoSolution(kind, j.Memory)
	}
	answer := way(p.rest.Model, engine.Query{All: true, Kind: kind, Traced: traced})
	if answer == nil {
		return nil
	}
	return engine.Product([]engine.Answer{engine.Fixed(kind, p.costs, p.in.Choices, j.Memory), engine.Renamed{Answer: answer, Sources: p.rest.Sources}}, j.Memory)
}

// wantedSize returns the size at which a total is to be read.
func (p *problem) wantedSize() int {
	if p.size == nil {
		return 0
	}
	return *p.size
}

// check passes a selection through the instance's own verifier.
func (p *problem) check(selected []bool) {
	if p.verifier == nil {
		p.verifier = p.in.NewVerifier()
	}
	if broken := p.verifier.Check(selected); broken != nil {
		budget.Abort(fmt.Errorf("internal error: in the solution found, vertex %d %s", broken.Vertex+1, broken.Reason))
	}
}

// verify checks a selection, and that it has the size that was asked for and the cost that was claimed. It appends its vertices.
func (p *problem) verify(vertices []int32, selected []bool, claimed int64) (_ []int32, weight int64) {
	p.check(selected)
	first := len(vertices)
	vertices = slices.Grow(vertices, len(selected)+1)[:first+len(selected)+1]
	end := first
	for v, chosen := range selected { // without a branch, since listing spends much of its time here
		vertices[end], end = int32(v), end+int(model.Bit(chosen))
	}
	for _, v := range vertices[first:end] {
		claimed, weight = claimed-p.costs[v], weight+p.in.Weight(int(v))
	}
	if p.size != nil && end-first != *p.size || claimed != 0 {
		budget.Abort(fmt.Errorf("internal error: the solution found has size %d and weight %d, which is not what was claimed", end-first, weight))
	}
	return vertices[:end], weight
}
