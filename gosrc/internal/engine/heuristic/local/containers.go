package local

// lists is a sequence of lists, stored end to end.
type lists struct {
	ends  []uint32 // starts with 0
	items []int32
}

func newLists() lists { return lists{ends: []uint32{0}} }

func (l *lists) count() int { return len(l.ends) - 1 }

func (l *lists) at(i int32) []int32 { return l.items[l.ends[i]:l.ends[i+1]] }

// push adds items to the list that the next close will finish.
func (l *lists) push(items ...int32) { l.items = append(l.items, items...) }

func (l *lists) close() { l.ends = append(l.ends, uint32(len(l.items))) }

// transpose returns, for each item below n, the lists that hold it.
func (l *lists) transpose(n int, spend func(work float64)) lists {
	ends := make([]uint32, n+2)
	for _, item := range l.items {
		ends[item+2]++
	}
	for i := 2; i < len(ends); i++ {
		ends[i] += ends[i-1]
	}
	items := make([]int32, len(l.items))
	for i := range int32(l.count()) {
		for _, item := range l.at(i) {
			items[ends[item+1]] = i
			ends[item+1]++
		}
		spend(float64(10 * len(l.at(i))))
	}
	return lists{ends: ends[:n+1], items: items}
}

// subset is a set of small numbers, in no order.
type subset struct {
	items []int32
	place []int32 // one more than the index in items, or 0
}

func (s *subset) has(item int32) bool { return s.place[item] != 0 }

func (s *subset) add(item int32) {
	s.items = append(s.items, item)
	s.place[item] = int32(len(s.items))
}

func (s *subset) remove(item int32) {
	last := s.items[len(s.items)-1]
	s.items[s.place[item]-1], s.place[last] = last, s.place[item]
	s.items = s.items[:len(s.items)-1]
	s.place[item] = 0
}

func (s *subset) set(item int32, present bool) {
	if present && !s.has(item) {
		s.add(item)
	} else if !present && s.has(item) {
		s.remove(item)
	}
}

// candidate is a variable with the merit of flipping it.
type candidate struct {
	merit    float64
	flipped  int64
	variable int32
}

// before prefers more merit, and then the variable that has rested longer.
func (a candidate) before(b candidate) bool {
	return a.merit > b.merit || a.merit == b.merit && a.flipped < b.flipped
}

// queue is a binary heap with the best candidate first. It is the walk's inner loop, which
// the calls through container/heap's interface would slow down.
type queue []candidate

func (q *queue) push(c candidate, variables []variable) {
	*q = append(*q, c)
	q.raise(len(*q)-1, c, variables)
}

// raise puts c at index i or above it.
func (q queue) raise(i int, c candidate, variables []variable) {
	for ; i > 0 && c.before(q[(i-1)/2]); i = (i - 1) / 2 {
		q.put(i, q[(i-1)/2], variables)
	}
	q.put(i, c, variables)
}

func (q queue) put(i int, c candidate, variables []variable) {
	q[i], variables[c.variable].place = c, int32(i+1)
}

// lower puts c at index i or below it.
func (q queue) lower(i int, c candidate, variables []variable) {
	for child := 2*i + 1; child < len(q); child = 2*i + 1 {
		if child+1 < len(q) && q[child+1].before(q[child]) {
			child++
		}
		if !q[child].before(c) {
			break
		}
		q.put(i, q[child], variables)
		i = child
	}
	q.put(i, c, variables)
}

func (q *queue) remove(v int32, variables []variable) {
	i, last := int(variables[v].place-1), (*q)[len(*q)-1]
	*q = (*q)[:len(*q)-1]
	variables[v].place = 0
	if i < len(*q) && last.before((*q)[i]) {
		q.raise(i, last, variables)
	} else if i < len(*q) {
		q.lower(i, last, variables)
	}
}
