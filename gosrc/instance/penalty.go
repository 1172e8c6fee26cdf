package instance

// NoPenalty is the penalty of a vertex that must keep its condition.
const NoPenalty = -1

// Penalty returns what v pays for a count that is not allowed, or NoPenalty.
func (in *Instance) Penalty(v int) int64 {
	if in.Penalties == nil {
		return NoPenalty
	}
	return in.Penalties[v]
}

// Broken returns the vertices that pay their penalty under a selection, ascending.
func (in *Instance) Broken(selected []bool) (broken []int32) {
	if in.Penalties == nil {
		return nil
	}
	count := in.counter(selected)
	for v, penalty := range in.Penalties {
		if penalty != NoPenalty && !in.AllowedAt(v, selected[v]).Contains(count(v)+in.Shift(v)) {
			broken = append(broken, int32(v))
		}
	}
	return broken
}

// Fine returns what the penalties of some vertices add to a solution's weight: their sum, negated under Max.
func (in *Instance) Fine(broken []int32) (fine int64) {
	for _, v := range broken {
		fine += in.Penalties[v]
	}
	if in.Objective == Max {
		return -fine
	}
	return fine
}
