package simplex

// pricing finds the row whose violation is greatest beside its weight (dual steepest edge: Forrest and
// Goldfarb, 1992). It keeps the best score of each block of rows, so a sparse step rereads few of them.
type pricing struct {
	scores []float32
	best   []float32 // by block; no score there is greater
	rowOf  []int32   // of each basic variable
}

const blockRows = 64

// violation returns how far a variable lies above its bounds, or if negative below them.
func (p *Problem) violation(j int32) float64 {
	switch x := p.x[j]; {
	case x < p.low[j]-primalTolerance:
		return x - p.low[j]
	case x > p.high[j]+primalTolerance:
		return x - p.high[j]
	}
	return 0
}

// rate brings a row's score up to date.
func (p *Problem) rate(row int32) {
	j, score := p.basic[row], float32(0)
	if violation := p.violation(j); violation != 0 {
		score = float32(violation * violation / p.weight[j])
		if best := &p.pricing.best[row/blockRows]; score > *best {
			*best = score
		}
	}
	p.pricing.scores[row] = score
}

// leavingRow returns the row with the best score, or -1 if none is violated.
func (p *Problem) leavingRow() int32 {
	scores, best := p.pricing.scores, p.pricing.best
	row, top := -1, float32(0)
	for block, bound := range best {
		if bound <= top {
			continue
		}
		first, most := block*blockRows, float32(0)
		for i, score := range scores[first:min(first+blockRows, len(scores))] {
			if score > most {
				most = score
				if score > top {
					row, top = first+i, score
				}
			}
		}
		best[block] = most
		p.factor.work += blockRows
	}
	p.factor.work += float64(len(best))
	return int32(row)
}
