package dp

import "resdom/gosrc/internal/kernel/automaton"

// maxCounterSpan bounds the states of one counter.
const maxCounterSpan = 1024

// never returns the counter of a selection that a site is not allowed.
func never() *automaton.Counter { return automaton.New(0, false) }

// rule is what a site must satisfy: one counter for each selection.
type rule struct {
	counters  [2]*automaton.Counter
	span      int             // the larger of the counters' spans
	variable  bool            // both selections can be accepted
	closed    int32           // the alphabet once every link is counted
	alphabets map[int32]int32 // by what is seen and what remains
}

// letter is one state of a site: its selection, and the least count among those
// that no future can tell apart.
type letter struct {
	selected uint8
	count    int16
}

// mostOrdered is the most letters that are compared with each other.
const mostOrdered = 16

// dead is the digit of a state that no future accepts.
const dead = -1

// alphabet is the states that a site can have in a table. A digit is an index
// into letters.
type alphabet struct {
	rule    *rule
	letters []letter
	digits  [2][]int16 // by selection and count, for sums of two letters' counts
	top     [2]int     // the greatest count among the letters of each selection

	// covers[better*radix+worse] says that every future which accepts the worse
	// letter accepts the better one. It is nil if no two letters are so ordered.
	covers []bool
}

// radix is the number of digits. It is never 0, so that keys can be divided by it.
func (a *alphabet) radix() uint64 { return uint64(max(1, len(a.letters))) }

// digit returns the digit for any count, or dead.
func (a *alphabet) digit(selected uint8, count int) int16 {
	return a.digits[selected][a.rule.counters[selected].Normal(count)]
}

// combine returns the digit of a state made of two parts, or dead.
func (a *alphabet) combine(left, right letter) int16 {
	if left.selected != right.selected {
		return dead
	}
	return a.digits[left.selected][left.count+right.count]
}

// newAlphabet returns the states of a site whose count is at most seen, and may
// yet grow by up to remaining.
func newAlphabet(r *rule, seen, remaining int) *alphabet {
	a := &alphabet{rule: r}
	// The first count of each class stands for it. Class 0 has no future, and gets no letter.
	for selected, c := range r.counters {
		classes := c.Classes(remaining)
		digitOfClass := map[int32]int16{}
		for count, class := range classes[:min(seen+1, len(classes))] {
			if _, known := digitOfClass[class]; !known && class != 0 {
				digitOfClass[class] = int16(len(a.letters))
				a.letters = append(a.letters, letter{selected: uint8(selected), count: int16(count)})
				a.top[selected] = count
			}
		}
		a.digits[selected] = make([]int16, 2*c.Span())
		for count := range a.digits[selected] {
			digit, live := digitOfClass[classes[c.Normal(count)]]
			if !live {
				digit = dead
			}
			a.digits[selected][count] = digit
		}
	}
	a.order(remaining)
	return a
}

// order fills covers. remaining may have been cut down to the rule's span, which
// is enough to compare two counts of one counter, or two counters of period 1.
func (a *alphabet) order(remaining int) {
	n, counters := len(a.letters), a.rule.counters
	if n > mostOrdered {
		return
	}
	aperiodic := counters[0].Period == 1 && counters[1].Period == 1
	for i, better := range a.letters {
		for j, worse := range a.letters {
			if i == j || better.selected != worse.selected && !aperiodic {
				continue
			}
			own, other := counters[better.selected], counters[worse.selected]
			if !own.Covers(int(better.count), other, int(worse.count), remaining) {
				continue
			}
			if a.covers == nil {
				a.covers = make([]bool, n*n)
			}
			a.covers[i*n+j] = true
		}
	}
}

// newClosedAlphabet returns the alphabet of a forgotten site: every accepted
// state has digit 0, and so takes no room in a key.
func newClosedAlphabet(r *rule) *alphabet {
	a := newAlphabet(r, r.span, 0)
	a.letters, a.covers = nil, nil
	for _, digits := range a.digits {
		for count, digit := range digits {
			digits[count] = min(digit, 0) // dead stays dead
		}
	}
	return a
}

// alphabets makes each alphabet once. Slots name one by its index, which keeps
// pointers out of a plan's large arrays.
type alphabets struct{ all []*alphabet }

func (s *alphabets) add(a *alphabet) int32 {
	s.all = append(s.all, a)
	return int32(len(s.all) - 1)
}

func (s *alphabets) newRule(unselected, selected *automaton.Counter) *rule {
	r := &rule{counters: [2]*automaton.Counter{unselected, selected}, span: max(unselected.Span(), selected.Span())}
	r.variable = !unselected.AcceptsNothing() && !selected.AcceptsNothing()
	r.closed = s.add(newClosedAlphabet(r))
	r.alphabets = map[int32]int32{}
	return r
}

// find returns the index of newAlphabet(r, seen, remaining).
func (s *alphabets) find(r *rule, seen, remaining int32) int32 {
	// A counter has been through all its states within its span, so greater amounts give the same alphabet.
	seen = min(seen, int32(r.span-1))
	remaining = min(remaining, int32(r.span-1))
	key := remaining*maxCounterSpan + seen
	index, known := r.alphabets[key]
	if !known {
		index = s.add(newAlphabet(r, int(seen), int(remaining)))
		r.alphabets[key] = index
	}
	return index
}
