package portfolio

import (
	"cmp"
	"slices"
)

// grant shares out the free memory for one round. Those who wait for some are served first. For
// an engine that is sure to finish, those that only speculate give up theirs, and then
// its rivals that take more than it would. So the most frugal one is the last to go.
func (p *Portfolio) grant(racers []*worker) {
	extra, promised := make([]int64, len(racers)), int64(0)
	fits := func(w *worker) bool { return w.Wanted <= p.Memory.Available()-promised }
	for _, complete := range [2]bool{true, false} {
		for i, w := range racers {
			if w.Complete != complete || w.Wanted == 0 || w.ended {
				continue
			}
			for complete && !fits(w) && evict(racers, w) {
			}
			if fits(w) {
				extra[i] = w.Wanted
				promised += w.Wanted
			}
		}
	}
	each := (p.Memory.Available() - promised) / int64(len(racers))
	for i, w := range racers {
		w.Memory.Grant(extra[i] + each)
	}
}

// evict closes the racer that holds the most memory among those that must give way to another, and reports whether
// there was one.
func evict(racers []*worker, needy *worker) bool {
	spare := slices.ContainsFunc(racers, func(w *worker) bool { return !w.Complete && w.Memory.Held() > 0 })
	held := func(w *worker) int64 {
		greedierRival := w.part == needy.part && w.Memory.Held() > needy.Memory.Held()+needy.Wanted
		if w.Complete && (spare || !greedierRival) {
			return 0
		}
		return w.Memory.Held()
	}
	w := slices.MaxFunc(racers, func(a, b *worker) int { return cmp.Compare(held(a), held(b)) })
	if held(w) <= 0 {
		return false
	}
	w.Close()
	w.ended = true
	return true
}
