package query

import (
	"slices"

	"resdom/gosrc/instance"
	"resdom/gosrc/internal/engine"
	"resdom/gosrc/internal/kernel/propagate"
	"resdom/gosrc/internal/model"
	"resdom/gosrc/internal/params"
	"resdom/gosrc/internal/portfolio"
)

// LargestConflict is the most rows in a conflict that is worth reporting.
const LargestConflict = 1000

// explainer shrinks a set of rows that cannot all hold. It drops rows only on a proof that the others cannot either.
type explainer struct {
	*Solver
	whole   *model.Model
	choices []instance.Choices
	left    engine.Work

	refuter *portfolio.Refuter // nil until rows are loaded
	loaded  []int32            // its optional rows
}

// The work that may be spent on finding a conflict.
const (
	conflictWork          = 3e7    // on any model
	conflictWorkPerExtent = 2000.0 // in addition, for each unit of its extent
	questionShare         = 0.25   // of what is left, for each way to answer one question
)

// Conflict finds a few of an infeasible model's rows that cannot all hold under some choices, beside its other
// constraints. suspects, unless empty, are known to be such rows. If it has work enough, none of those that it finds
// can be spared. It keeps the smallest set so far in rows, in case the run is stopped, but never one that is too large
// to report.
func (s *Solver) Conflict(m *model.Model, choices []instance.Choices, suspects []int32, rows *[]int32) {
	e := &explainer{Solver: s, whole: m, choices: choices, left: conflictWork + conflictWorkPerExtent*m.Extent()}
	known := len(suspects) > 0
	if !known {
		suspects, known = e.propagated()
	}
	if !known {
		suspects = model.Indices(len(m.Rows) - int(model.Bit(m.Sized)))
	}
	suspects = slices.DeleteFunc(slices.Clone(suspects), func(row int32) bool { return m.Rows[row].Vacuous() })
	defer e.unload()
	suspects = e.prefix(suspects)
	// The first suspects are needed. Those farthest from them are dropped, in steps that grow while that succeeds.
	for needed, step := 0, len(suspects)/2; ; {
		if len(suspects) <= LargestConflict {
			*rows = slices.Clone(suspects)
		}
		if needed >= len(suspects) || e.left <= 0 {
			return
		}
		step = max(1, min(step, (len(suspects)-needed)/2))
		last := len(suspects) - 1
		switch core, ok := e.conflicts(suspects, len(suspects)-step); {
		case ok:
			kept := slices.DeleteFunc(suspects[needed:], func(row int32) bool { return !core[row] })
			suspects = suspects[:needed+len(kept)]
			step *= 2
		case step > 1:
			step /= 2
		default:
			// The others are not known to conflict without the last. If they hold, so does any subset of them.
			suspects[needed], suspects[last] = suspects[last], suspects[needed]
			needed++
			if needed&(needed-1) == 0 {
				e.sortByDistance(suspects, needed)
			}
		}
	}
}

// prefix returns a short start of the suspects that conflicts, or else all of them. A large model often has many
// conflicts.
func (e *explainer) prefix(suspects []int32) []int32 {
	const growth = 8
	for length := 64; growth*length <= len(suspects) && e.left > 0; length *= growth {
		core, ok := e.conflicts(suspects[:length], length)
		if ok {
			return slices.DeleteFunc(suspects[:length], func(row int32) bool { return !core[row] })
		}
		e.unload()
	}
	return suspects
}

// start returns a trail with the choices made.
func start(m *model.Model, choices []instance.Choices) *propagate.Trail {
	trail, _ := propagate.New(m)
	for v, choice := range choices {
		if choice != instance.Free {
			trail.Assign(model.Is(int32(v), choice == instance.Include), propagate.Reason{})
		}
	}
	return trail
}

// propagated returns the rows behind a conflict that propagation finds, if it finds one.
func (e *explainer) propagated() (rows []int32, found bool) {
	const counts = 1 // the first propagator
	m, trail := e.whole, start(e.whole, e.choices)
	reason, ok := trail.Propagate()
	if ok || m.Connected != nil { // which relies on rows without citing them
		return nil, false
	}
	cited, pending := make([]bool, m.Variables()), []model.Lit{propagate.Conflict}
	for i := 0; i < len(pending); i++ {
		if i > 0 {
			reason = trail.Reasons[pending[i].Variable()]
		}
		if reason.By == 0 {
			continue
		}
		if reason.By == counts && !(m.Sized && int(reason.Constraint) == len(m.Rows)-1) {
			rows = append(rows, reason.Constraint)
		}
		for _, l := range trail.Explain(reason, pending[i], nil) {
			if !cited[l.Variable()] {
				cited[l.Variable()] = true
				pending = append(pending, l.Not())
			}
		}
	}
	slices.Sort(rows)
	return slices.Compact(rows), true
}

// members returns the variables of a row.
func (e *explainer) members(i int32) (variables []int32) {
	row := &e.whole.Rows[i]
	for _, term := range row.Terms {
		variables = append(variables, term.Variable())
	}
	if row.Gate != model.NoGate {
		variables = append(variables, row.Gate)
	}
	return variables
}

// sortByDistance orders the rows after the first few by a breadth-first search from those.
func (e *explainer) sortByDistance(rows []int32, first int) {
	if len(rows) < first+8 {
		return
	}
	waiting, users := map[int32]bool{}, map[int32][]int32{}
	for _, row := range rows[first:] {
		waiting[row] = true
		for _, v := range e.members(row) {
			users[v] = append(users[v], row)
			e.left -= 100
		}
	}
	order := slices.Clone(rows[:first])
	for i := 0; i < len(order); i++ {
		for _, v := range e.members(order[i]) {
			for _, row := range users[v] {
				if waiting[row] {
					waiting[row] = false
					order = append(order, row)
				}
			}
			delete(users, v)
		}
	}
	unreached := slices.DeleteFunc(slices.Clone(rows), func(row int32) bool { return !waiting[row] })
	copy(rows, append(order, unreached...))
}

// subset returns the model with only some of its rows, and the whole's number for each row that asks anything.
func (e *explainer) subset(rows []int32) model.Part {
	whole, rows := e.whole, slices.Sorted(slices.Values(rows))
	e.left -= float64(whole.Variables())
	if whole.Connected != nil {
		return model.Part{Model: whole.WithOnly(rows).Restrict(e.choices).Model}
	}
	variables := model.Indices(whole.Variables())
	if len(whole.Relations) == 0 && !whole.Sized {
		asked := make([]bool, len(variables))
		for _, row := range rows {
			for _, v := range e.members(row) {
				asked[v] = true
			}
		}
		variables = slices.DeleteFunc(variables, func(v int32) bool { return !asked[v] })
	}
	if whole.Sized {
		rows = append(rows, int32(len(whole.Rows)-1))
	}
	variables = slices.DeleteFunc(variables, func(v int32) bool {
		return e.choices != nil && e.choices[v] != instance.Free
	})
	included := func(v int32) bool { return e.choices[v] == instance.Include }
	return model.NewRestrictor(whole).Restrict(variables, rows, model.Indices(len(whole.Relations)), included)
}

// load gives clause learning some rows, each of which it can then do without, unless the model is connected.
func (e *explainer) load(rows []int32) {
	e.unload()
	part, optional := e.subset(rows), []int32(nil)
	for i, source := range part.Sources[:max(0, len(part.Sources)-int(model.Bit(part.Sized)))] {
		if !part.Rows[i].IsTrivial() {
			optional = append(optional, int32(i))
			e.loaded = append(e.loaded, source)
		}
	}
	e.refuter = e.NewRefuter(part.Model, optional)
	e.left -= 100*part.Extent() + e.refuter.Task.Spent
}

func (e *explainer) unload() {
	if e.refuter != nil {
		e.refuter.Task.Close()
	}
	e.refuter, e.loaded = nil, nil
}

// conflicts reports whether the first few suspects are proved not to hold together, and which of them suffice for that.
// Clause learning goes first, and a race, which costs far more, only if that cannot tell.
func (e *explainer) conflicts(suspects []int32, few int) (core map[int32]bool, ok bool) {
	const rounds, racers = 6, 4
	rows := suspects[:few]
	core = make(map[int32]bool, few)
	for _, row := range rows {
		core[row] = true
	}
	e.Memory.Poll()
	e.left -= 1000 + 30*float64(len(suspects))
	if e.whole.Connected != nil {
		e.load(rows)
	} else if e.refuter == nil || len(e.loaded) > 2*len(suspects) {
		e.load(suspects)
	}
	before := e.refuter.Task.Spent
	enforced := func(place int) bool { return core[e.loaded[place]] }
	places, refuted, decided := e.refuter.Refute(enforced, max(1, e.left*questionShare))
	e.left -= e.refuter.Task.Spent - before
	if refuted && e.whole.Connected == nil {
		clear(core)
		for _, place := range places {
			core[e.loaded[place]] = true
		}
	}
	if decided {
		return core, refuted
	}
	m := e.subset(rows).Model
	record, played := engine.Blank, 0.0
	e.left -= 1e5 + 1000*m.Extent()
	reserve := e.left * (1 - questionShare)
	e.aside(func(helper *Solver) {
		helper.Method, helper.Threads = portfolio.Search, 1
		helper.optimise(m, &record, portfolio.Watch{Enough: func(engine.Record) bool {
			played++
			e.left -= racers * played * e.Params.Of(params.FirstSlice)
			return played > rounds || e.left <= reserve
		}})
	})
	if record.Best == nil && !record.Proved() { // the questions that follow are about as hard
		e.left *= questionShare
	}
	return core, record.Proved() && record.Best == nil
}
