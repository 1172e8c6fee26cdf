package dp

// Bottlenecks returns up to k variables whose fixing would shrink the large tables most.
func (p *Plan) Bottlenecks(k int) []int32 {
	if p.root == none || !p.fits {
		return nil
	}
	nodes := p.postOrder(p.root, nil)
	weights := make([]float64, len(nodes))
	for i, n := range nodes {
		weights[i] = float64(p.nodes[n].states)
	}
	var chosen []int32
	taken := make([]bool, p.model.variables)
	fixable := func(s int32) bool { return int(s) < len(taken) && !taken[s] && p.model.rule(s).variable }
	for len(chosen) < k {
		scores := make([]float64, p.model.variables)
		worst := int32(none)
		for i, n := range nodes {
			for _, s := range p.slotsOf(n) {
				if !fixable(s.site) {
					continue
				}
				// Squares favour the few largest tables, which set the memory.
				scores[s.site] += weights[i] * weights[i]
				if worst == none || scores[s.site] > scores[worst] {
					worst = s.site
				}
			}
		}
		if worst == none {
			break
		}
		chosen = append(chosen, worst)
		taken[worst] = true
		for i, n := range nodes {
			if positionOf(p.slotsOf(n), worst) >= 0 {
				weights[i] /= 2
			}
		}
	}
	return chosen
}
