package tables

import (
	"errors"
	"math"

	"resdom/gosrc/decomp"
	"resdom/gosrc/internal/budget"
	"resdom/gosrc/internal/engine"
	"resdom/gosrc/internal/kernel/dp"
	"resdom/gosrc/internal/model"
	"resdom/gosrc/internal/value"
)

// plan is the dynamic program on one order of a model's sites.
type plan struct {
	*dp.Plan
	source *model.Model
	sites  *dp.Model
	split  bool
	order  []int32
	width  int
}

// planner keeps the cheapest of the plans that it makes.
type planner struct {
	task   *engine.Task
	source *model.Model
	kind   value.Kind
	best   plan
}

// A further plan is tried only while the best one takes more than this work for each variable.
const (
	worthSplitting = 4e3 // rows apart from their gates, in the same order
	worthSearching = 3e4 // a search for an order
)

// planWork is what planning takes for each unit of a model's extent.
const planWork = 1200.0

// newPlan sets the task's width, and unwinds if the model is far too wide.
func newPlan(t *engine.Task, m *model.Model, kind value.Kind) plan {
	p := &planner{task: t, source: m, kind: kind}
	t.Spend(planWork * m.Extent())
	joint := dp.NewModel(m, false, t.Memory)
	if t.Ranks != nil {
		given := joint.Follow(func(key int32) int32 { return t.Ranks[m.Rows[key/2].Origin] })
		p.offer(joint, false, given, t.RanksWidth)
	}
	if t.Ranks == nil && p.costs(worthSearching) {
		p.search(joint, false)
	}
	if dp.Splits(m) && p.costs(worthSplitting) {
		split := dp.NewModel(m, true, t.Memory)
		if p.best.Plan != nil {
			ranks := joint.Ranks(p.best.order, len(m.Rows))
			p.offer(split, true, split.Follow(func(key int32) int32 { return ranks[key] }), p.best.width)
		}
		if t.Ranks == nil && p.costs(worthSearching) {
			p.search(split, true)
		}
	}
	if p.best.Plan == nil {
		states := math.Pow(joint.States(kind), float64(t.Width))
		budget.Abort(&budget.Exceeded{Need: states * float64(kind.EntryBytes())})
	}
	t.Width = p.best.width
	t.Logf("tables: width %d, about %s at most", t.Width, budget.FormatBytes(p.best.Need(kind)))
	return p.best
}

func (p *planner) work() engine.Work {
	if p.best.Plan == nil || !p.best.Fits() {
		return engine.Unlimited
	}
	return p.best.Work()
}

// costs reports whether the best plan takes more than this for each variable, so that another is worth a try.
func (p *planner) costs(each engine.Work) bool { return p.work() > each*float64(p.source.Variables()) }

// offer plans along an order, and frees whichever of that plan and the best one loses.
func (p *planner) offer(sites *dp.Model, split bool, order []int32, width int) {
	loser := sites.Plan(order, p.task.Memory)
	if p.best.Plan == nil || loser.Fits() && loser.Work() < p.work() {
		winner := plan{Plan: loser, source: p.source, sites: sites, split: split, order: order, width: width}
		loser, p.best = p.best.Plan, winner
	}
	if loser != nil {
		loser.Free(p.task.Memory)
	}
}

// Spend implements decomp.Meter.
func (p *planner) Spend(steps int64) {
	const stepWork = 7
	p.task.Spend(stepWork * engine.Work(steps))
}

// search offers the best order that can be found in a time that is small beside the best way so far.
func (p *planner) search(sites *dp.Model, split bool) {
	t := p.task
	options := decomp.Options{
		States:   sites.States(p.kind),
		Ease:     sites.Ease(p.kind),
		MaxWidth: dp.MaxWidth,
		Seed:     t.Seed,
		Threads:  t.Threads,
		Meter:    p,
	}
	alternative := min(max(t.Allowance, t.Reach), p.work())
	order, err := dp.FindOrder(budget.Must(sites.Graph()), options, alternative, t.Memory)
	if tooWide, ok := errors.AsType[*decomp.TooWideError](err); ok {
		t.Width = tooWide.Width
		return
	}
	p.offer(sites, split, budget.Must(order, err).Vertices, order.Width)
}

// restricted plans a part of the source in the same order.
func (p plan) restricted(part model.Part, memory *budget.Budget) plan {
	ranks := p.sites.Ranks(p.order, len(p.source.Rows))
	p.source = part.Model
	p.sites = dp.NewModel(part.Model, p.split, memory)
	p.order = p.sites.Follow(func(key int32) int32 { return ranks[2*part.Sources[key/2]+key%2] })
	p.Plan = p.sites.Plan(p.order, memory)
	return p
}
