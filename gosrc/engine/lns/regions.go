package lns

import (
	"math/rand/v2"
	"slices"

	"resdom/gosrc/engine"
	"resdom/gosrc/internal/sets"
	"resdom/gosrc/model"
)

// regions grows connected sets of variables, and cuts them out of a model.
type regions struct {
	model      *model.Model
	restrictor *model.Restrictor
	relations  [][]int32 // of each variable; nil if the model has none
	inside     sets.Marks
	opened     sets.Marks // rows
	work       engine.Work
}

func newRegions(m *model.Model) *regions {
	r := &regions{model: m, restrictor: model.NewRestrictor(m), inside: sets.NewMarks(m.Variables()), opened: sets.NewMarks(len(m.Rows))}
	if len(m.Relations) > 0 {
		r.relations = make([][]int32, m.Variables())
	}
	for i, relation := range m.Relations {
		for _, v := range relation.Scope {
			r.relations[v] = append(r.relations[v], int32(i))
		}
	}
	return r
}

// takeWork returns the work since the last call.
func (r *regions) takeWork() (work engine.Work) {
	work, r.work = r.work, 0
	return work
}

func (r *regions) relationsOf(v int32) []int32 {
	if r.relations == nil {
		return nil
	}
	return r.relations[v]
}

// grow returns up to size variables around a seed, the nearest first. A gate is next to its terms, and the
// members of any other constraint are next to each other. Under a size a second seed gets half of
// the region, so that variables can be traded between distant places.
func (r *regions) grow(seed int32, size int, random *rand.Rand) (region []int32) {
	m := r.model
	r.inside.Reset(nil)
	r.opened.Reset(nil)
	limit := size
	take := func(v int32) {
		r.work += 4
		if len(region) < limit && !r.inside.Has(v) {
			r.inside.Add(v)
			region = append(region, v)
		}
	}
	open := func(row int32) {
		if !r.opened.Has(row) {
			r.opened.Add(row)
			for _, term := range m.Rows[row].Terms {
				take(term.Variable())
			}
		}
	}
	spread := func(from int32) {
		next := len(region)
		for take(from); next < len(region) && len(region) < limit; next++ {
			v := region[next]
			open(v)
			for _, use := range m.Columns().Of(v) {
				if row := &m.Rows[use.Row]; row.Gate != model.NoGate {
					take(row.Gate)
				}
				if !m.Rows[use.Row].Gated() {
					open(use.Row)
				}
			}
			for _, i := range r.relationsOf(v) {
				for _, u := range m.Relations[i].Scope {
					take(u)
				}
			}
		}
	}
	if m.Sized {
		r.opened.Add(int32(len(m.Rows) - 1)) // it says nothing of what is near
		limit = (size + 1) / 2
		spread(seed)
		limit, seed = size, random.Int32N(int32(m.Variables()))
	}
	spread(seed)
	return region
}

// cut sorts a region, and returns what the model asks of it when all else is as selected.
func (r *regions) cut(region []int32, selected []bool) model.Part {
	m := r.model
	slices.Sort(region)
	r.opened.Reset(region)
	rows := slices.Clone(region)
	var relations []int32
	for _, v := range region {
		for _, use := range m.Columns().Of(v) {
			if !r.opened.Has(use.Row) {
				r.opened.Add(use.Row)
				rows = append(rows, use.Row)
			}
		}
		relations = append(relations, r.relationsOf(v)...)
	}
	slices.Sort(rows)
	slices.Sort(relations)
	relations = slices.Compact(relations)
	for _, i := range rows {
		r.work += float64(200 + 12*len(m.Rows[i].Terms))
	}
	for _, i := range relations {
		r.work += float64(50 * len(m.Relations[i].Accepted))
	}
	return r.restrictor.Restrict(region, rows, relations, func(v int32) bool { return selected[v] })
}
