// Package probsat is a random walk on the formula that a hitting set states (Balint and Schöning, 2012). It mends a
// false clause by flipping one of its variables, the likelier the fewer other clauses that breaks.
package probsat

import (
	"math"
	"math/rand/v2"
	"slices"

	"resdom/gosrc/internal/engine"
	"resdom/gosrc/internal/model"
)

// Engine suits the models that state a model.Formula without an empty clause.
var Engine = engine.Engine{
	Name:    "probsat",
	Purpose: "A random walk seeks an assignment for the formula that a hitting set states.",
	Family:  engine.Heuristic,
	Takes:   takes,
	Bid:     engine.Unplanned(run),
}

func takes(m *model.Model) bool {
	empty := func(clause []model.Lit) bool { return len(clause) == 0 }
	return m.Formula() != nil && !slices.ContainsFunc(m.Formula().Clauses, empty)
}

type clause struct {
	count, xor int32 // of the variables whose literal holds
	place      int32 // among the false ones
}

type walk struct {
	holds   []bool    // by literal
	uses    [][]int32 // the clauses of each literal
	clauses []clause
	breaks  []int32 // by variable: the clauses that hold by it alone
	faults  []int32 // the false clauses
}

// newWalk returns a walk at a random assignment.
func newWalk(f *model.Formula, random *rand.Rand) *walk {
	w := &walk{
		holds:   make([]bool, 2*f.Variables),
		uses:    make([][]int32, 2*f.Variables),
		clauses: make([]clause, len(f.Clauses)),
		breaks:  make([]int32, f.Variables),
		faults:  model.Indices(len(f.Clauses)),
	}
	for c, literals := range f.Clauses {
		w.clauses[c].place = int32(c)
		for _, l := range literals {
			w.uses[l] = append(w.uses[l], int32(c))
		}
	}
	for v := range int32(f.Variables) {
		w.set(model.Is(v, random.IntN(2) == 0))
	}
	return w
}

func run(t *engine.Task) {
	m, f, random := t.Model, t.Model.Formula(), rand.New(rand.NewPCG(t.Seed, 17))
	t.Memory.Reserve(40*int64(len(m.Rows)) + 16*int64(m.Traits().Terms))
	w := newWalk(f, random)
	var odds [32]float64 // of a flip, by the clauses that it breaks
	for broken := range odds {
		odds[broken] = math.Pow(0.9+float64(broken), -2.2)
	}
	for !t.Proved() {
		// A solution has one literal of each variable, and at most one more for each false clause.
		if int64(f.Variables+len(w.faults))*m.Costs[0] < t.Cost {
			selected := f.Solution(m, func(l model.Lit) bool { return w.holds[l] })
			t.Offer(selected, m.Cost(selected))
			t.Spend(20 * m.Extent())
		}
		if len(w.faults) == 0 {
			return
		}
		var chosen model.Lit
		var total float64
		for _, l := range f.Clauses[w.faults[random.IntN(len(w.faults))]] {
			own := odds[min(int(w.breaks[l.Variable()]), len(odds)-1)]
			total += own // one draw in a single pass, by reservoir sampling
			if random.Float64()*total <= own {
				chosen = l
			}
		}
		w.unset(chosen.Not())
		w.set(chosen)
		t.Spend(float64(50 + 6*(len(w.uses[chosen])+len(w.uses[chosen.Not()]))))
	}
}

func (w *walk) set(l model.Lit) {
	w.holds[l] = true
	for _, i := range w.uses[l] {
		c := &w.clauses[i]
		if c.count == 0 {
			last := w.faults[len(w.faults)-1]
			w.faults[c.place], w.clauses[last].place = last, c.place
			w.faults = w.faults[:len(w.faults)-1]
			w.breaks[l.Variable()]++
		} else if c.count == 1 {
			w.breaks[c.xor]--
		}
		c.count++
		c.xor ^= l.Variable()
	}
}

func (w *walk) unset(l model.Lit) {
	w.holds[l] = false
	for _, i := range w.uses[l] {
		c := &w.clauses[i]
		c.count--
		c.xor ^= l.Variable()
		if c.count == 0 {
			c.place = int32(len(w.faults))
			w.faults = append(w.faults, i)
			w.breaks[l.Variable()]--
		} else if c.count == 1 {
			w.breaks[c.xor]++
		}
	}
}
