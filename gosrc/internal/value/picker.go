package value

import (
	"slices"
	"sort"
)

// Picker matches a stream of single partial solutions with many goals at once.
type Picker struct {
	lists   map[Term]*waitingList
	Waiting int // goals not yet met
}

// waitingList is the goals with one term, by ascending rank. A listing asks for them in that order, where a sorted
// slice is three times as quick as a heap.
type waitingList struct {
	passed uint64 // partial solutions with that term, so far
	goals  []rankedGoal
}

type rankedGoal struct {
	rank uint64
	id   int
}

// Want adds a goal, whose rank must be below CountCap.
func (p *Picker) Want(id int, g Goal) {
	if p.lists == nil {
		p.lists = map[Term]*waitingList{}
	}
	if p.lists[g.Term] == nil {
		p.lists[g.Term] = &waitingList{}
	}
	list := p.lists[g.Term]
	at := sort.Search(len(list.goals), func(i int) bool { return list.goals[i].rank >= g.rank })
	list.goals = slices.Insert(list.goals, at, rankedGoal{rank: g.rank, id: id})
	p.Waiting++
}

// Offer takes the next partial solution's projected term, and calls met for each goal that it meets.
func (p *Picker) Offer(term Term, met func(id int)) {
	if list := p.lists[term]; list != nil {
		for ; len(list.goals) > 0 && list.goals[0].rank == list.passed; list.goals = list.goals[1:] {
			p.Waiting--
			met(list.goals[0].id)
		}
		list.passed++
	}
}
