package solve

import (
	"fmt"
	"iter"
	"slices"

	"resdom/gosrc/instance"
	"resdom/gosrc/internal/budget"
	"resdom/gosrc/internal/engine"
	"resdom/gosrc/internal/model"
	"resdom/gosrc/internal/reduction"
	"resdom/gosrc/internal/value"
)

// problem is an instance as a model whose cost is to be least.
type problem struct {
	in       *instance.Instance
	given    *instance.Instance // with its constraints as they were stated, for the verifier
	size     int                // of every solution, if it is exact
	exact    bool
	question model.Question // its costs are all 0 if every solution is as good
	unit     int64          // the weight that one unit of cost adds; negative when maximising

	*model.Encoding        // set by compile, as are the next two
	base            []bool // the included variables
	baseCost        int64  // what the instance's cost is above that of the rest

	lifted, read []bool
	verifier     *instance.Verifier // made on first use
}

func validate(in *instance.Instance) error {
	if err := in.Validate(); err != nil {
		return &InputError{err}
	}
	return nil
}

// newProblem prices an instance, which compile then completes.
func newProblem(in *instance.Instance) *problem {
	given := in
	in = in.WithLoopsCovered().Narrowed()
	n := in.Graph.Order()
	size, sizeIndex := in.ExactSize()
	p := &problem{in: in, given: given, size: size, exact: sizeIndex >= 0}
	p.question = model.Question{Costs: make([]int64, n), Penalties: slices.Clone(in.Penalties)}
	uniform := in.Penalties == nil
	for v := range n {
		p.unit = instance.GCD(p.unit, in.Weight(v))
		uniform = uniform && in.Weight(v) == in.Weight(0)
	}
	for _, penalty := range in.Penalties {
		p.unit = instance.GCD(p.unit, max(penalty, 0))
	}
	allWeighTheSame := p.unit == 0 || uniform && p.exact
	ranked := in.Objective != instance.Any && !allWeighTheSame
	for v, penalty := range in.Penalties {
		if penalty > 0 {
			p.question.Penalties[v] = penalty / p.unit * int64(model.Bit(ranked))
		}
	}
	if in.Objective == instance.Max {
		p.unit = -p.unit
	}
	for v := 0; v < n && ranked; v++ {
		p.question.Costs[v] = in.Weight(v) / p.unit
	}
	return p
}

// ranked reports whether some solutions cost more than others.
func (p *problem) ranked() bool {
	return slices.ContainsFunc(p.question.Costs, func(cost int64) bool { return cost != 0 }) ||
		slices.ContainsFunc(p.question.Penalties, func(penalty int64) bool { return penalty > 0 })
}

// compile makes the model, and reports whether the choices and the size leave any selection.
func (j *job) compile(p *problem) bool {
	if !reduction.Stated(p.in) {
		budget.Abort(checkCountable(p.in))
	}
	if j.Method == Linear {
		checkLinear(p.in)
	}
	p.question.Dense = j.CliqueDensity()
	p.question.Tabled = p.question.Tabled || j.Method == Treewidth
	j.Stats.ProvedBy = []string{"presolve"}
	p.Encoding = reduction.Encode(p.in, p.question, j.Memory)
	if p.Rest.Model == nil {
		return false
	}
	p.base, p.baseCost = make([]bool, len(p.Costs)), p.Offset
	for v, choice := range p.Choices {
		p.base[v] = choice == instance.Include
		p.baseCost += p.Costs[v] * int64(model.Bit(p.base[v]))
	}
	if j.Proof != nil {
		j.Proof.Link(p.Encoding, max(p.unit, -p.unit), p.baseCost)
	}
	j.Witness = func(selected []bool) { p.check(p.lift(selected)) }
	j.Stats.ProvedBy, j.Stats.Decided = []string{}, len(p.Costs)-p.Rest.Variables()
	return true
}

// checkLinear unwinds unless the sets lie in residue classes of one modulus. Shared sets must, whatever the graph.
func checkLinear(in *instance.Instance) {
	_, shared := in.Hull()
	n := in.Graph.Order()
	statedInClasses := shared || !in.Uniform() || n == 0
	if in.Shape == instance.AnyShape && statedInClasses && model.InClasses(in) {
		return
	}
	sets := fmt.Sprintf("%s and %s", in.Sigma, in.Rho)
	if !in.Uniform() {
		sets = "the vertices' sets"
	}
	budget.Abort(badInput("the method linear needs sigma and rho each to lie in one residue class of a common "+
		"modulus, and %s do not: use auto", sets))
}

// bound returns the weight that no solution is better than, if none of the model's costs less than this.
func (p *problem) bound(cost int64) (weight int64) {
	least, most := int64(0), int64(0)
	for v, own := range p.question.Costs {
		if own == 0 && p.unit != 0 && p.in.Weight(v)/p.unit < 0 { // weights that the costs ignore are at their best
			weight += p.in.Weight(v)
		}
		least += min(0, own)
		most += max(0, own)
	}
	for _, penalty := range p.question.Penalties {
		most += max(0, penalty)
	}
	// Every selection costs from least to most, and a bound within those cannot overflow.
	cost = max(least-p.baseCost, min(cost, most-p.baseCost))
	return weight + p.unit*(p.baseCost+cost)
}

// lift returns the selection of the vertices that a selection of the rest stands for, until the next call.
func (p *problem) lift(selected []bool) []bool {
	if len(selected) < len(p.base) {
		p.lifted = append(p.lifted[:0], p.base...)
		p.Rest.Lift(selected, p.lifted)
		selected = p.lifted
	}
	return p.vertices(selected)
}

// vertices is lift for a selection of all variables.
func (p *problem) vertices(selected []bool) []bool {
	if p.read == nil && p.in.Shape == instance.VertexCover {
		p.read = make([]bool, len(selected))
	}
	return p.Vertices(selected, p.read)
}

// all answers for all solutions. Sizes are recorded if bySize is set and no size is required.
func (j *job) all(p *problem, counting value.Counting, bySize, traced bool) engine.Answer {
	return j.ask(p, counting, bySize, traced, j.All)
}

// ask is all by some way, which may give nil.
func (j *job) ask(p *problem, counting value.Counting, bySize, traced bool,
	way func(*model.Model, engine.Query) engine.Answer) engine.Answer {
	if err := checkCountable(p.in); err != nil && counting == value.Exact {
		budget.Abort(err)
	}
	p.question.BySize = bySize && !p.exact
	p.question.Tabled = p.Encoding == nil // a list has its first solution in the model as it is
	feasible := j.compile(p)
	kind := engine.NewPricing(p.Costs, 1).Kind
	kind.Count = counting
	kind.BySize = p.question.BySize || p.Sized
	kind.MaxSize = len(p.Costs)
	if p.Sized {
		kind.MaxSize = min(kind.MaxSize, p.wantedSize())
	}
	if !feasible {
		return engine.NoSolution(kind, j.Memory)
	}
	answer := way(p.Rest.Model, engine.Query{All: true, Kind: kind, Traced: traced})
	if answer == nil {
		return nil
	}
	fixed := engine.Fixed(kind, p.Costs, p.Choices, j.Memory)
	rest := engine.Renamed{Answer: answer, Sources: p.Rest.Sources}
	return engine.Product([]engine.Answer{fixed, rest}, j.Memory)
}

// wantedSize returns the size at which a total is to be read.
func (p *problem) wantedSize() int {
	switch {
	case !p.Sized:
		return 0
	case p.in.Shape == instance.VertexCover:
		return max(0, p.Size(p.size))
	}
	return max(0, p.size)
}

// cells yields the cells of a total that records sizes, each with its number of vertices.
func (p *problem) cells(total value.Vector) iter.Seq2[int, value.Cell] {
	return func(yield func(int, value.Cell) bool) {
		if p.exact {
			if cell, ok := total.Cell(0, p.wantedSize()); ok {
				yield(p.size, cell)
			}
			return
		}
		for size, last := total.Sizes(); size <= last; size++ {
			if cell, ok := total.Cell(0, size); ok && !yield(p.Size(size), cell) {
				return
			}
		}
	}
}

// check passes a selection of the vertices through the instance's own verifier.
func (p *problem) check(selected []bool) {
	if p.verifier == nil {
		p.verifier = p.given.NewVerifier()
	}
	if broken := p.verifier.Check(selected); broken != nil {
		budget.Abort(fmt.Errorf("internal error: in the solution found, %v", broken))
	}
}

// verify checks a selection of the vertices, and that it has the cost that was claimed.
// It appends its vertices. Unless it is said to be optimal, the claim may include penalties that are not due.
func (p *problem) verify(vertices []int32, selected []bool, claimed int64,
	optimal bool) (_ []int32, weight int64, broken []int32) {
	p.check(selected)
	first := len(vertices)
	vertices = slices.Grow(vertices, len(selected)+1)[:first+len(selected)+1]
	end := first
	for v, chosen := range selected { // without a branch, since listing spends much of its time here
		vertices[end] = int32(v)
		end += int(model.Bit(chosen))
	}
	for _, v := range vertices[first:end] {
		claimed -= p.question.Costs[v]
		weight += p.in.Weight(int(v))
	}
	broken = p.in.Broken(selected)
	for _, v := range broken {
		claimed -= p.question.Penalties[v]
	}
	mayOverstate := !optimal && p.in.Penalties != nil
	if claimed < 0 || claimed > 0 && !mayOverstate {
		budget.Abort(fmt.Errorf("internal error: the solution found has weight %d, which is not what was claimed",
			weight))
	}
	return vertices[:end], weight + p.in.Fine(broken), broken
}
