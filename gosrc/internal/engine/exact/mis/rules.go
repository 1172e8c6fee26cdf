package mis

// ruleDegree is the greatest degree of a vertex at which the rules are tried.
const ruleDegree = 8

// reduce applies the rules until no changed vertex is left.
func (k *kernel) reduce() {
	for len(k.dirty) > 0 {
		last := len(k.dirty) - 1
		v := k.dirty[last]
		k.dirty, k.queued[v] = k.dirty[:last], false
		if k.alive[v] && k.degree[v] <= ruleDegree {
			k.simplify(v)
			k.spend()
		}
	}
}

// simplify applies one rule at v, if any holds (Lamm et al., 2019).
func (k *kernel) simplify(v int32) {
	around := make([]int32, 0, 16)
	var total, most int64
	for _, u := range k.neighbours(v) {
		if k.alive[u] {
			around = append(around, u)
			total += k.profit[u]
			most = max(most, k.profit[u])
		}
	}
	if k.profit[v] >= total { // v can stand in for all its neighbours
		k.take(v)
		return
	}
	k.marks.Reset(around)
	clique := true
	for _, u := range around {
		if len(around) > 1 && !k.seesMarked(u, len(around)-1) {
			clique = false
		} else if k.profit[u] <= k.profit[v] {
			k.remove(u) // v can stand in for u
			return
		}
	}
	if clique {
		k.transfer(v)
	} else if len(around) == 2 && k.profit[v] >= most {
		k.fold(v, around[0], around[1])
	}
}

// seesMarked reports whether exactly this many of u's neighbours are marked.
func (k *kernel) seesMarked(u int32, count int) bool {
	if int(k.degree[u]) < count {
		return false
	}
	for _, w := range k.neighbours(u) {
		if k.marks.Has(w) {
			count--
		}
	}
	return count == 0
}
