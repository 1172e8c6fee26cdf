package local

// demand is a constraint that its members meet by being on. Each supplies one
// unit, except that the owner supplies its share.
type demand struct {
	penalty      int64 // for each missing unit
	need, supply int32
	suppliers    int32 // the exclusive or of the members that are on, which names a sole one
	owner, share int32
}

func (d *demand) units(v int32) int32 {
	if v == d.owner {
		return d.share
	}
	return 1
}

// saving returns the missing units that flipping a member would make up, at this supply.
func (d *demand) saving(v int32, on bool, supply int32) int64 {
	units := d.units(v)
	if on {
		units = -units
	}
	return int64(max(0, d.need-supply) - max(0, d.need-supply-units))
}

// cover is the rules of a set multicover.
type cover struct {
	*walk
	demands []demand
}

// newCover returns the rules of a covering model that has a solution. A variable
// that costs nothing or less stays selected, and is a member of no demand.
func newCover(w *walk) *cover {
	r := &cover{walk: w}
	for v, cost := range w.costs {
		w.variables[v].inverted = cost <= 0
	}
	for i := range w.model.Rows {
		row := &w.model.Rows[i]
		w.best.spend(float64(30 + 10*len(row.Terms)))
		need := row.Demand(row.Gated() && w.selected(row.Gate))
		share := need - row.Demand(true)
		for _, term := range row.Terms {
			if w.selected(term.Variable()) {
				need--
			}
		}
		if need <= 0 {
			continue
		}
		for _, term := range row.Terms {
			if !w.selected(term.Variable()) {
				w.members.push(term.Variable())
			}
		}
		if share > 0 {
			w.members.push(row.Gate)
		}
		w.members.close()
		r.demands = append(r.demands, demand{need: need, owner: row.Gate, share: max(1, min(share, need))})
	}
	return r.finish()
}

// newVertexCover returns the rules of a conflict model: an end of each edge must be
// on, which is unselected. A variable that gains nothing is never selected.
func newVertexCover(w *walk) *cover {
	r, g := &cover{walk: w}, w.model.Conflicts()
	for v := range int32(len(w.variables)) {
		for _, u := range g.Neighbours(int(v)) {
			if u < v && w.selected(u) && w.selected(v) {
				w.members.push(u, v)
				w.members.close()
				r.demands = append(r.demands, demand{need: 1, share: 1})
			}
		}
		w.best.spend(float64(5 + 20*len(g.Neighbours(int(v)))))
	}
	return r.finish()
}

func (r *cover) finish() *cover {
	r.index()
	for c := range int32(len(r.demands)) {
		r.violated.add(c)
		r.raise(c, r.firstPenalty)
		r.pay()
	}
	return r
}

func (r *cover) flipped(v int32) {
	on := r.variables[v].on
	touches := r.touches.at(v)
	r.effort += 2 * len(touches)
	for _, c := range touches {
		d := &r.demands[c]
		switch {
		case d.need > 1:
			r.resupply(c, v, on)
		case on:
			d.supply++
			if d.supply == 1 {
				r.violated.remove(c)
				r.creditAll(c, -d.penalty)
			} else if d.supply == 2 {
				r.credit(d.suppliers, d.penalty)
			}
		default:
			d.supply--
			if d.supply == 0 {
				r.violated.add(c)
				r.creditAll(c, d.penalty)
			} else if d.supply == 1 {
				r.credit(d.suppliers^v, -d.penalty)
			}
		}
		d.suppliers ^= v
	}
}

// creditAll credits the members of c, none of which is in the queue.
func (r *cover) creditAll(c int32, amount int64) {
	members, variables := r.members.at(c), r.variables
	for _, u := range members {
		variables[u].score += amount
		variables[u].blocked = false
	}
	r.effort += 4 + len(members)
}

// resupply is flipped for a demand of several units.
func (r *cover) resupply(c, v int32, on bool) {
	d := &r.demands[c]
	before := d.supply
	if on {
		d.supply += d.units(v)
	} else {
		d.supply -= d.units(v)
	}
	if min(before, d.supply)-d.share >= d.need {
		return // no single flip broke it before, and none does now
	}
	r.violated.set(c, d.supply < d.need)
	for _, u := range r.members.at(c) {
		on := r.variables[u].on
		if change := d.saving(u, on, d.supply) - d.saving(u, on, before); change != 0 {
			r.credit(u, change*d.penalty)
		}
	}
	r.effort += 2 * len(r.members.at(c))
}

func (r *cover) repair(c int32) int32 {
	best, bestBlocked := candidate{variable: -1}, true
	members := r.members.at(c)
	r.effort += len(members)
	if r.random.IntN(r.noise) == 0 {
		if v := members[r.random.IntN(len(members))]; !r.variables[v].on {
			return v
		}
	}
	for _, v := range members {
		x := &r.variables[v]
		if x.on {
			continue
		}
		next := x.candidate(v)
		freer := bestBlocked && !x.blocked
		if best.variable < 0 || freer || bestBlocked == x.blocked && next.before(best) {
			best, bestBlocked = next, x.blocked
		}
	}
	return best.variable
}

// raise adds to the penalty of a violated demand.
func (r *cover) raise(c int32, by int64) {
	d := &r.demands[c]
	d.penalty += by
	for _, v := range r.members.at(c) {
		if x := &r.variables[v]; d.need == 1 {
			x.score += by
		} else {
			r.credit(v, by*d.saving(v, x.on, d.supply))
		}
	}
	r.effort += 2 + len(r.members.at(c))
}

func (r *cover) shielded(c int32) bool {
	d := &r.demands[c]
	missing := d.need
	for _, v := range r.members.at(c) {
		r.effort++
		if r.variables[v].on && !r.differs(v) {
			missing -= d.units(v)
		}
		if missing <= 0 {
			return true
		}
	}
	return false
}
