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

// The most that is spent on shortening the checks along one order.
const trellisMostWork = 5e9

// bidTrellis tries orders of the variables, for as long as a try costs little beside the best way so far.
func bidTrellis(t *engine.Task) (engine.Bid, bool) {
	n, most := t.Model.Variables(), trellisMostWork
	setUp := t.Params.Of(params.TrellisSetUp) * float64(n)
	if t.Allowance <= 2*setUp {
		return engine.Bid{}, false
	}
	part, least := linear.NewSparsePart(t.Model, t.Memory), t.Allowance
	var best *dp.Plan
	offer := func(plan *dp.Plan, width int) {
		if plan != nil && plan.Fits() && (best == nil || plan.Work() < best.Work()) {
			best, plan, t.Width, least = plan, best, width, min(least, plan.Work())
		}
		if plan != nil {
			plan.Free(t.Memory)
		}
	}
	follow := func(order []int32, effort engine.Work) {
		variables := slices.DeleteFunc(slices.Clone(order), func(site int32) bool { return int(site) >= n })
		offer(part.Trellis(variables, min(max(least/32, min(least/4, 2*setUp)), effort), t.Memory))
	}
	g, options := budget.Must(part.Graph()), decomp.Options{Seed: t.Seed, Threads: 1}
	order := budget.Must(dp.FindOrder(g, options, 1, t.Memory))
	follow(order.Vertices, most)
	if least > 5*setUp {
		follow(model.Indices(n), most/10)
	}
	if least > 50*setUp {
		order = budget.Must(dp.FindOrder(g, options, min(least, 10*most), t.Memory))
		follow(order.Vertices, most)
	}
	if least > 20*setUp && order.Width <= dp.MaxWidth { // a bushy part has no narrow path, but may have a narrow tree
		offer(part.Model().Plan(order.Vertices, t.Memory), order.Width)
	}
	if least > 50*setUp && t.Params.On(params.TrellisBasis) { // long checks may leave a code with light words
		light := linear.NewPart(t.Model, t.Memory).Light(min(least/32, most/10), t.Memory)
		if light != nil {
			order = budget.Must(dp.FindOrder(budget.Must(light.Graph()), options, min(least/4, most), t.Memory))
			follow(order.Vertices, most)
		}
		if light != nil && order.Width <= dp.MaxWidth {
			offer(light.Model().Plan(order.Vertices, t.Memory), order.Width)
		}
	}
	if best == nil {
		return engine.Bid{}, false
	}
	return engine.Bid{Work: best.Work(), AtMost: true, Branches: best.Bottlenecks, Run: func() {
		pricing, traced := t.Pricing(), t.Traced || !t.All
		t.Threaded(func(threads int) {
			filled := best.Run(dp.Options{
				Kind: pricing.Kind, Prices: pricing.Prices, Traced: traced, Repeated: traced && pricing.Kind.Count != value.Uncounted,
				Threads: threads, Memory: t.Memory, Progress: t.Progress,
			})
			t.States = filled.States()
			t.Finish(filled)
		})
	}}, true
}
