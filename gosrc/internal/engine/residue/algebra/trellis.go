package algebra

import (
	"slices"

	"resdom/gosrc/decomp"
	"resdom/gosrc/internal/budget"
	"resdom/gosrc/internal/engine"
	"resdom/gosrc/internal/kernel/dp"
	"resdom/gosrc/internal/kernel/linear"
	"resdom/gosrc/internal/model"
	"resdom/gosrc/internal/params"
	"resdom/gosrc/internal/value"
)

// mostShortening is the most work on shortening the checks along one order.
const mostShortening = 5e9

// planner keeps the cheapest of the plans that it tries.
type planner struct {
	task  *engine.Task
	setUp engine.Work // of a narrow trellis
	least engine.Work // of the best plan, or of the best other way
	best  *dp.Plan
}

// bidTrellis tries orders of the variables, for as long as a try costs little beside the best way so far.
func bidTrellis(t *engine.Task) (engine.Bid, bool) {
	n := t.Model.Variables()
	p := &planner{task: t, setUp: t.Params.Of(params.TrellisSetUp) * float64(n), least: t.Allowance}
	if !p.affords(2) {
		return engine.Bid{}, false
	}
	part := linear.NewSparsePart(t.Model, t.Memory)
	g, options := budget.Must(part.Graph()), decomp.Options{Seed: t.Seed, Threads: 1}
	order := budget.Must(dp.FindOrder(g, options, 1, t.Memory))
	p.follow(part, order.Vertices, mostShortening)
	if p.affords(5) {
		p.follow(part, model.Indices(n), mostShortening/10)
	}
	if p.affords(50) {
		order = budget.Must(dp.FindOrder(g, options, min(p.least, 10*mostShortening), t.Memory))
		p.follow(part, order.Vertices, mostShortening)
	}
	if p.affords(20) && order.Width <= dp.MaxWidth { // a bushy part has no narrow path, but may have a narrow tree
		p.offer(part.Model().Plan(order.Vertices, t.Memory), order.Width)
	}
	if p.affords(50) && t.Params.On(params.TrellisBasis) {
		p.tryLightBasis(part, options)
	}
	if p.best == nil {
		return engine.Bid{}, false
	}
	best := p.best
	run := func() { fill(t, best) }
	return engine.Bid{Work: best.Work(), AtMost: true, Branches: best.Bottlenecks, Run: run}, true
}

// affords reports whether the best way so far takes longer than this many set-ups.
func (p *planner) affords(setUps float64) bool { return p.least > setUps*p.setUp }

// tryLightBasis decomposes the part by a sparse basis of its code, since long checks may leave light words.
func (p *planner) tryLightBasis(part *linear.SparsePart, options decomp.Options) {
	t := p.task
	light := linear.NewPart(t.Model, t.Memory).Light(min(p.least/32, mostShortening/10), t.Memory)
	if light == nil {
		return
	}
	order := budget.Must(dp.FindOrder(budget.Must(light.Graph()), options, min(p.least/4, mostShortening), t.Memory))
	p.follow(part, order.Vertices, mostShortening)
	if order.Width <= dp.MaxWidth {
		p.offer(light.Model().Plan(order.Vertices, t.Memory), order.Width)
	}
}

// follow tries the trellis along an order of the variables and equations, for at most this much work.
func (p *planner) follow(part *linear.SparsePart, order []int32, most engine.Work) {
	isEquation := func(site int32) bool { return int(site) >= p.task.Model.Variables() }
	variables := slices.DeleteFunc(slices.Clone(order), isEquation)
	worthwhile := max(p.least/32, min(p.least/4, 2*p.setUp))
	p.offer(part.Trellis(variables, min(worthwhile, most), p.task.Memory))
}

// offer keeps the cheaper of the best plan and another, which may be nil, and frees the dearer.
func (p *planner) offer(plan *dp.Plan, width int) {
	if plan != nil && plan.Fits() && (p.best == nil || plan.Work() < p.best.Work()) {
		p.task.Width = width
		p.least = min(p.least, plan.Work())
		p.best, plan = plan, p.best
	}
	if plan != nil {
		plan.Free(p.task.Memory)
	}
}

// fill runs a plan.
func fill(t *engine.Task, plan *dp.Plan) {
	pricing, traced := t.Pricing(), t.Traced || !t.All
	t.Threaded(func(threads int) {
		filled := plan.Run(dp.Options{
			Kind: pricing.Kind, Prices: pricing.Prices,
			Traced: traced, Repeated: traced && pricing.Kind.Count != value.Uncounted,
			Threads: threads, Memory: t.Memory, Progress: t.Progress,
		})
		t.States = filled.States()
		t.Finish(filled)
	})
}
