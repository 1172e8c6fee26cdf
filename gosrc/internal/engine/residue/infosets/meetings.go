package infosets

import (
	"math"
	"math/bits"
	"slices"

	"resdom/gosrc/internal/engine"
	"resdom/gosrc/internal/parallel"
)

// meeting is each pair of some labels of one side, which are held in the cache, and some of the other.
type meeting struct {
	side         int
	held, others []uint32
	base         record // of the origin
	origin       uint64 // the word of the spare bits

	below    int    // the weight outside the set to beat, which meet lowers
	lightest uint64 // the word that has that weight, if found is set
	found    bool
}

// advance sees every solution with the least weight on a set that may be unseen.
func (s *search) advance(set *set) {
	weight := set.unseen()
	if pairs, _ := set.pairsAt(weight); pairs > 0 && set.sums[0].records == nil {
		s.task.Memory.Reserve(2 * 8 * 4 * 256 * int64(1+set.packedWords()))
		set.sums = [2]summer{s.newSummer(set, 0), s.newSummer(set, 1)}
	}
	// A batch's meetings all start from the same record, so the threads do not change the outcome.
	const batchWork = 4e6
	var batch []meeting
	var work engine.Work
	s.eachMeeting(set, weight, func(m meeting) {
		batch = append(batch, m)
		work += s.meetingWork(set, m)
		if work > batchWork {
			s.hold(set, batch, weight, work)
			batch, work = batch[:0], 0
		}
	})
	s.hold(set, batch, weight, work)
	set.next = weight + 1
}

// eachMeeting divides the pairs of patterns with a weight.
func (s *search) eachMeeting(set *set, weight int, visit func(meeting)) {
	const cacheWords, mostOthers = 1 << 11, 1 << 8
	a, b := set.groups[0], set.groups[1]
	for spare := range uint64(1) << len(set.words[2]) {
		origin := combine(set.words[2], spare)
		base := make(record, 1+set.packedWords())
		s.pack(set, base[1:], origin, false)
		s.task.Spend(float64(3*len(set.rest)*len(set.planes) + len(a.lists)))
		for first := max(a.least, weight-b.total); first <= min(a.total, weight-b.least); first++ {
			var lists [2][]uint32
			lists[0], _ = a.at(first)
			lists[1], _ = b.at(weight - first)
			few := 0
			if len(lists[1]) < len(lists[0]) {
				few = 1
			}
			for held := range slices.Chunk(lists[few], 1+cacheWords/len(base)) {
				for others := range slices.Chunk(lists[1-few], mostOthers) {
					visit(meeting{side: few, held: held, others: others, base: base, origin: origin})
				}
			}
		}
	}
}

func (s *search) meetingWork(set *set, m meeting) engine.Work {
	pairs := float64(len(m.held)*len(m.others)) * math.Ldexp(s.pairWork(set), -len(set.words[2]))
	return pairs + float64((len(m.held)+len(m.others))*(5+2*len(m.base)))
}

// hold runs some meetings side by side, and sees what each has found.
func (s *search) hold(set *set, batch []meeting, weight int, work engine.Work) {
	const workPerThread = 1e5
	below := s.record() - weight
	parallel.For(min(s.task.Threads, 1+int(work/workPerThread)), len(batch), func(_, i int) {
		batch[i].below = below
		set.meet(&batch[i])
	})
	for _, m := range batch {
		if m.found {
			s.see(m.lightest)
		}
	}
	s.task.Spend(work)
}

// meet weighs a meeting's pairs.
func (set *set) meet(m *meeting) {
	length := len(m.base)
	records, one := make([]uint64, len(m.held)*length), make(record, length)
	for k, label := range m.held {
		set.sums[m.side].sum(one, label)
		xor(records[k*length:][:length], one, m.base)
	}
	for _, other := range m.others {
		set.sums[1-m.side].sum(one, other)
		for k := 0; k < len(m.held); k++ {
			skipped, distance := firstNear(records[k*length:], one, set.planes, m.below)
			k += skipped
			if k < len(m.held) {
				own, theirs := combine(set.words[m.side], uint64(m.held[k])),
					combine(set.words[1-m.side], uint64(other))
				m.below, m.lightest, m.found = distance, m.origin^own^theirs, true
			}
		}
	}
}

// firstNear returns the place of the first record that agrees with one, and differs from it by less than a weight.
// If none does, that is their number.
func firstNear(records []uint64, one record, planes []int, below int) (k, distance int) {
	for length := len(one); len(records) >= length; records, k = records[length:], k+1 {
		if records[0] != one[0] {
			continue
		}
		distance = 0
		at := 1
		for digit, end := range planes {
			differing := 0
			for ; at <= end; at++ {
				differing += bits.OnesCount64(records[at] ^ one[at])
			}
			distance += differing << digit
		}
		if distance < below {
			break
		}
	}
	return k, distance
}
