package cdcl

import (
	"cmp"
	"math"
	"slices"

	"resdom/gosrc/internal/budget"
	"resdom/gosrc/internal/engine"
	"resdom/gosrc/internal/kernel/propagate"
	"resdom/gosrc/internal/model"
	"resdom/gosrc/internal/proof"
)

// clauses propagates by two watched literals (Moskewicz et al., 2001). A clause goes by its
// offset in the arena, where it has a header and then its literals, the watched ones first.
type clauses struct {
	task  *engine.Task
	trail *propagate.Trail
	by    int32
	steps int // not yet spent

	arena      []model.Lit
	watches    [][]watch // by literal: the clauses to visit when it becomes false
	propagated int       // literals of the trail

	learnt     []int32
	capacity   int // for learnt clauses
	reductions int

	proof *proof.Scope       // may be nil
	ids   map[int32]proof.ID // of the learnt clauses there
}

const (
	sizeField = iota
	glueField // the levels it spanned when learnt (Audemard and Simon, 2009), or one of the values below
	usedField // the reduction before which it last took part in a conflict
	headerSize

	permanent = 0
	forgotten = -1
)

type watch struct {
	clause int32
	other  model.Lit // the clause need not be read while this is true
	binary bool
}

func (c *clauses) literals(clause int32) []model.Lit {
	start := int(clause) + headerSize
	return c.arena[start : start+int(c.arena[clause+sizeField])]
}

// clauseBytes includes the watches, and room for the lists to grow.
func clauseBytes(size int) int64 { return 80 + 10*int64(size) }

func (c *clauses) store(literals []model.Lit, glue int) propagate.Reason {
	c.task.Memory.Reserve(clauseBytes(len(literals)))
	if len(c.arena)+headerSize+len(literals) > math.MaxInt32 {
		budget.Abort(&budget.Exceeded{})
	}
	clause := int32(len(c.arena))
	c.arena = append(c.arena, model.Lit(len(literals)), model.Lit(glue), model.Lit(c.reductions))
	c.arena = append(c.arena, literals...)
	c.attach(clause)
	return propagate.Reason{By: c.by, Constraint: clause}
}

func (c *clauses) attach(clause int32) {
	literals := c.literals(clause)
	for i, l := range literals[:2] {
		c.watches[l] = append(c.watches[l], watch{clause: clause, other: literals[1-i], binary: len(literals) == 2})
	}
	if c.arena[clause+glueField] != permanent {
		c.learnt = append(c.learnt, clause)
	}
	c.steps += 6 + len(literals)/4
}

// Propagate implements propagate.Propagator.
func (c *clauses) Propagate() (clause int32, ok bool) {
	trail, values := c.trail, c.trail.Values
	for c.propagated < len(trail.Lits) {
		failed := trail.Lits[c.propagated].Not()
		c.propagated++
		watches, kept := c.watches[failed], 0
		c.steps += len(watches) + 2
	visit:
		for i, w := range watches {
			if values[w.other] != propagate.True && !w.binary {
				literals := c.literals(w.clause)
				w.other = literals[0] ^ literals[1] ^ failed // the other watch
				if values[w.other] != propagate.True {
					for j := 2; j < len(literals); j++ {
						if l := literals[j]; values[l] != propagate.False {
							literals[0], literals[1], literals[j] = w.other, l, failed
							c.watches[l] = append(c.watches[l], w)
							c.steps += 2 + j/4
							continue visit
						}
					}
					c.steps += 1 + len(literals)/4
				}
			}
			watches[kept] = w
			kept++
			switch values[w.other] {
			case propagate.Unset:
				trail.Assign(w.other, propagate.Reason{By: c.by, Constraint: w.clause})
			case propagate.False:
				c.watches[failed] = append(watches[:kept], watches[i+1:]...)
				return w.clause, false
			}
		}
		c.watches[failed] = watches[:kept]
	}
	return 0, true
}

// Explain implements propagate.Propagator. The solver itself reads clauses in place.
func (c *clauses) Explain(clause int32, l model.Lit, into []model.Lit) []model.Lit {
	for _, other := range c.literals(clause) {
		if other != l {
			into = append(into, other)
		}
	}
	return into
}

// Backtrack implements propagate.Propagator.
func (c *clauses) Backtrack(length int) { c.propagated = min(c.propagated, length) }

func (c *clauses) crowded() bool { return len(c.learnt) > c.capacity }

// forget drops the less useful half of the learnt clauses, if there are too many, and all that facts
// satisfy. Clauses move, so it needs level 0, fully propagated, where no reason is read again.
func (c *clauses) forget() {
	const growth = 100 // of the capacity, so that the search ends
	if !c.crowded() {
		return
	}
	slices.SortStableFunc(c.learnt, func(a, b int32) int {
		olderFirst := cmp.Compare(c.arena[a+usedField], c.arena[b+usedField])
		looserFirst := cmp.Compare(c.arena[b+glueField], c.arena[a+glueField])
		return cmp.Or(olderFirst, looserFirst)
	})
	for _, clause := range c.learnt[:len(c.learnt)/2] {
		c.arena[clause+glueField] = forgotten
	}
	c.steps += 30*len(c.learnt) + len(c.watches)
	c.reductions++
	c.capacity += growth
	c.learnt = c.learnt[:0]
	for l := range c.watches {
		c.watches[l] = c.watches[l][:0]
	}
	var dropped []proof.ID
	ids := c.ids
	c.ids = make(map[int32]proof.ID, len(ids))
	end := 0
	holds := func(l model.Lit) bool { return c.trail.Values[l] == propagate.True }
	for next := 0; next < len(c.arena); {
		literals := c.literals(int32(next))
		whole := c.arena[next : next+headerSize+len(literals)]
		id := ids[int32(next)]
		next += len(whole)
		if whole[glueField] == forgotten || slices.ContainsFunc(literals, holds) {
			c.task.Memory.Release(clauseBytes(len(literals)))
			if id != 0 {
				dropped = append(dropped, id)
			}
			continue
		}
		if id != 0 {
			c.ids[int32(end)] = id
		}
		copy(c.arena[end:], whole)
		c.attach(int32(end))
		end += len(whole)
	}
	c.arena = c.arena[:end]
	if dropped != nil {
		c.proof.Log().Delete(dropped...)
	}
}
