package codewords

import (
	"slices"

	"resdom/gosrc/internal/engine"
	"resdom/gosrc/internal/kernel/linear"
)

// pool keeps light words beside the basis, since a code may have far more of them than fit in one. None gets lighter
// by adding another or taking it away, as in the sieve of Micciancio and Voulgaris (2010) for lattices.
type pool struct {
	task     *engine.Task
	modulus  uint8
	capacity int
	heaviest int // that is still taken

	words    [][]linear.Entry // nil where one has gone
	uses     [][]use          // by variable
	overlaps []overlap        // by word; zero between calls of compare, except at met
	met      []int32
	cells    []uint8 // scratch, by variable
}

type use struct {
	word        int32
	coefficient uint8
}

// overlap counts the variables that two words share, and those that cancel in their sum and in their difference.
type overlap struct{ shared, inSum, inDifference int }

// saving returns how much lighter a word gets by adding another of this weight, or by taking it away.
func (o overlap) saving(weight int) int { return max(o.inSum, o.inDifference) - (weight - o.shared) }

func newPool(t *engine.Task, variables int, modulus uint8, capacity, heaviest int) *pool {
	t.Memory.Reserve(25 * int64(variables))
	return &pool{
		task: t, modulus: modulus, capacity: capacity, heaviest: heaviest,
		uses: make([][]use, variables), cells: make([]uint8, variables),
	}
}

// add makes a copy of a word as light as the others can, and keeps what is left.
// It does the same anew for those that it lightens.
func (p *pool) add(word []linear.Entry) {
	if len(word) > p.heaviest || p.capacity == 0 {
		return
	}
	for waiting := [][]linear.Entry{slices.Clone(word)}; len(waiting) > 0; waiting = waiting[1:] {
		word = p.reduce(waiting[0])
		if len(word) == 0 || len(word) > p.heaviest {
			continue
		}
		for _, other := range p.met {
			if p.overlaps[other].saving(len(word)) > 0 {
				waiting = append(waiting, p.remove(int(other)))
			}
		}
		p.task.Memory.Reserve(pooledBytes(word))
		p.insert(word)
		if len(p.words) > p.capacity {
			p.thin()
		}
	}
}

// reduce overwrites a word with a lighter one for as long as it can, and leaves the last one compared.
func (p *pool) reduce(word []linear.Entry) []linear.Entry {
	for {
		p.compare(word)
		best, most := int32(0), 0
		for _, other := range p.met {
			if saving := p.overlaps[other].saving(len(p.words[other])); saving > most {
				best, most = other, saving
			}
		}
		if most == 0 {
			return word
		}
		word = p.combine(word, p.words[best], p.overlaps[best].inDifference > p.overlaps[best].inSum)
	}
}

// compare finds a word's overlaps with all that it meets.
func (p *pool) compare(word []linear.Entry) {
	for _, other := range p.met {
		p.overlaps[other] = overlap{}
	}
	p.met = p.met[:0]
	work := 60
	for _, entry := range word {
		work += 10 + 6*len(p.uses[entry.Variable])
		for _, u := range p.uses[entry.Variable] {
			if p.words[u.word] == nil {
				continue
			}
			o := &p.overlaps[u.word]
			if o.shared == 0 {
				p.met = append(p.met, u.word)
			}
			o.shared++
			if u.coefficient == p.modulus-entry.Coefficient {
				o.inSum++
			}
			if u.coefficient == entry.Coefficient {
				o.inDifference++
			}
		}
	}
	p.task.Spend(float64(work))
}

// combine overwrites a word with its sum with another, or their difference.
func (p *pool) combine(word, other []linear.Entry, falls bool) []linear.Entry {
	for _, entry := range word {
		p.cells[entry.Variable] = entry.Coefficient
	}
	for _, entry := range other {
		if p.cells[entry.Variable] == 0 {
			word = append(word, entry)
		}
		p.cells[entry.Variable] = shifted(p.cells[entry.Variable], entry.Coefficient, p.modulus, falls)
	}
	for i, entry := range word {
		word[i].Coefficient, p.cells[entry.Variable] = p.cells[entry.Variable], 0
	}
	return slices.DeleteFunc(word, func(entry linear.Entry) bool { return entry.Coefficient == 0 })
}

func (p *pool) insert(word []linear.Entry) {
	index := int32(len(p.words))
	for _, entry := range word {
		p.uses[entry.Variable] = append(p.uses[entry.Variable], use{word: index, coefficient: entry.Coefficient})
	}
	p.words = append(p.words, word)
	p.overlaps = append(p.overlaps, overlap{})
}

func (p *pool) remove(i int) (word []linear.Entry) {
	word, p.words[i] = p.words[i], nil
	p.task.Memory.Release(pooledBytes(word))
	return word
}

// thin frees a quarter of the places. If it must drop words for that, it takes none as heavy again.
func (p *pool) thin() {
	kept := slices.DeleteFunc(slices.Clone(p.words), func(word []linear.Entry) bool { return word == nil })
	slices.SortStableFunc(kept, func(a, b []linear.Entry) int { return len(a) - len(b) })
	room := min(len(kept), p.capacity*3/4)
	for _, word := range kept[room:] {
		p.heaviest = min(p.heaviest, len(word)-1)
		p.task.Memory.Release(pooledBytes(word))
	}
	p.words, p.overlaps, p.met = p.words[:0], p.overlaps[:0], p.met[:0]
	for v := range p.uses {
		p.uses[v] = p.uses[v][:0]
	}
	for _, word := range kept[:room] {
		p.insert(word)
		p.task.Spend(float64(100 + 5*len(word)))
	}
}

// pooledBytes includes the word's uses, and room for their lists to grow.
func pooledBytes(word []linear.Entry) int64 { return 100 + 40*int64(len(word)) }
