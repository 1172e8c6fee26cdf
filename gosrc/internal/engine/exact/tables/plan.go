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

const (
	// The work for each variable from which rows are also planned apart from their gates.
	splitPlan = 4e3
	// The same for seeking a decomposition of their own.
	splitOrder = 3e4
	// What planning is charged for each unit of extent.
	planEach = 1200.0
)

// newPlan sets the task's width, and unwinds if the model is far too wide.
func newPlan(t *engine.Task, m *model.Model, kind value.Kind) plan {
	p := &planner{task: t, source: m, kind: kind}
	t.Spend(planEach * m.Extent())
	joint := dp.NewModel(m, false, t.Memory)
	if t.Ranks != nil {
		p.offer(joint, false, joint.Follow(func(key int32) int32 { return t.Ranks[m.Rows[key/2].Origin] }), t.RanksWidth)
	}
	if t.Ranks == nil && p.costs(splitOrder) {
		p.search(joint, false)
	}
	if dp.Splits(m) && p.costs(splitPlan) {
		split := dp.NewModel(m, true, t.Memory)
		if p.best.Plan != nil {
			ranks := joint.Ranks(p.best.order, len(m.Rows))
			p.offer(split, true, split.Follow(func(key int32) int32 { return ranks[key] }), p.best.width)
		}
		if t.Ranks == nil && p.costs(splitOrder) {
			p.search(split, true)
		}
	}
	if p.best.Plan == nil {
		budget.Abort(&budget.Exceeded{Need: math.Pow(joint.States(kind), float64(t.Width)) * float64(kind.EntryBytes())})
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

func (p *planner) offer(sites *dp.Model, split bool, order []int32, width int) {
	loser := sites.Plan(order, p.task.Memory)
	if p.best.Plan == nil || loser.Fits() && loser.Work() < p.work() {
		loser, p.best = p.best.Plan, plan{Plan: loser, source: p.source, sites: sites, split: split, order: order, width: width}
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
	options := decomp.Options{States: sites.States(p.kind), Ease: sites.Ease(p.kind), MaxWidth: dp.MaxWidth, Seed: p.task.Seed, Threads: p.task.Threads, Meter: p}
	order, err := dp.FindOrder(budget.Must(sites.Graph()), options, min(max(p.task.Allowance, p.task.Reach), p.work()), p.task.Memory)
	if tooWide, ok := errors.AsType[*decomp.TooWideError](err); ok {
		p.task.Width = tooWide.Width
		return
	}
	p.offer(sites, split, budget.Must(order, err).Vertices, order.Width)
}

// restricted plans a part of the source in the same order.
func (p plan) restricted(part model.Part, memory *budget.Budget) plan {
	ranks := p.sites.Ranks(p.order, len(p.source.Rows))
	p.source, p.sites = part.Model, dp.NewModel(part.Model, p.split, memory)
	p.order = p.sites.Follow(func(key int32) int32 { return ranks[2*part.Sources[key/2]+key%2] })
	p.Plan = p.sites.Plan(p.order, memory)
	return p
}
