package dp

import "math"

// forecaster guesses a run's total work as it goes. Pruning leaves tables far smaller than planned, so the
// rest of the plan is taken to shrink by the same power as the largest table so far.
type forecaster struct {
	nodes       []int32 // of the whole run
	done        []bool
	planned     float64 // the most states that a finished table might have had
	spent, told float64 // so far, and at the last forecast
}

// foresee notes that a node is finished, and at times gives a new forecast.
func (t *Tables) foresee(n int32) {
	const nodeWork = 30
	f := &t.forecaster
	if f.done == nil {
		f.done = make([]bool, len(t.plan.nodes))
		f.nodes = t.plan.postOrder(t.plan.root, nil)
	}
	f.done[n] = true
	f.planned = max(f.planned, float64(t.plan.nodes[n].states))
	// A forecast reads the whole plan, so they come ever more rarely.
	if f.spent < 1.2*f.told+20*nodeWork*float64(len(f.nodes)) {
		return
	}
	power := min(1, math.Log(2+float64(t.States()))/math.Log(2+f.planned))
	var behind, whole, atMost float64
	for _, n := range f.nodes {
		work := joinOverhead * math.Pow(1+float64(t.plan.nodes[n].work)/joinOverhead, power)
		whole += work
		if f.done[n] {
			behind += work
		} else {
			atMost += float64(t.plan.nodes[n].work)
		}
	}
	f.told = f.spent
	const caution = 3 // the widest tables come last, and hold surprises
	t.Foresee(min(atMost*t.Kind.Heft(), caution*f.spent*(whole-behind)/behind))
}
