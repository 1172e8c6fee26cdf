package codewords

import (
	"math"
	"math/bits"

	"resdom/gosrc/internal/kernel/anneal"
	"resdom/gosrc/internal/kernel/linear"
)

var schedule = anneal.Schedule{Sweeps: 50, Growth: 1.3}

// moves add a word to a walk, or take it away. A sweep proposes each word once, of the pool and then of the basis.
type moves struct {
	*walk
	pool    *pool
	resting *word // is left out of the next sweep, which would take its move back

	// These describe the sweep at hand.
	pooled                int     // words of the pool
	light                 float64 // a word of the basis that is k times as heavy is proposed in one sweep of k
	poolMoved, basisMoved bool
}

// BeginCooling returns temperatures in mean costs, as the prices are.
func (m *moves) BeginCooling() (hot, cold float64) { return 1.3, 0.35 }

func (m *moves) BeginSweep() int {
	lightest := math.MaxInt
	for i := range m.words {
		lightest = min(lightest, len(m.words[i].entries))
	}
	m.light = max(lightWord, 2*float64(lightest))
	m.pooled = len(m.pool.words)
	m.poolMoved, m.basisMoved = false, false
	return m.pooled + len(m.words)
}

func (m *moves) Try(move int, bath *anneal.Bath) float64 {
	if move < m.pooled {
		return float64(m.tryPooled(m.pool.words[move], bath))
	}
	const visitWork = 6
	return float64(visitWork + m.tryBasic(&m.words[move-m.pooled], bath))
}

// weighWork is what one call of rise takes.
func weighWork(word []linear.Entry) int { return 20 + 3*len(word) }

// tryPooled proposes a word of the pool, and returns the work. The basis stays as it is.
func (m *moves) tryPooled(word []linear.Entry, bath *anneal.Bath) (work int) {
	if word == nil {
		return 0
	}
	falls := m.modulus > 2 && m.random.IntN(2) == 0
	if !bath.Accepts(m.rise(word, falls)) {
		return weighWork(word)
	}
	m.clock++
	for _, entry := range word {
		m.set(entry.Variable, m.after(entry, falls))
	}
	m.offer()
	m.poolMoved = true
	return weighWork(word) + 8*len(word)
}

// tryBasic proposes a word of the basis, and returns the work. The pool is shown each word that has changed.
func (m *moves) tryBasic(word *word, bath *anneal.Bath) (work int) {
	weight := float64(len(word.entries))
	if word == m.resting || weight > m.light && m.random.Float64()*weight > m.light {
		return 0
	}
	changed := word.stale
	entries, falls := m.entries(word), m.direction(word)
	if changed {
		m.pool.add(entries)
	}
	if bath.Accepts(m.rise(entries, falls)) {
		m.move(word, falls)
		m.offer()
		m.basisMoved = true
	}
	return weighWork(entries)
}

func (m *moves) EndSweep() {
	m.resting = nil
	if !m.basisMoved {
		thaws := 1 << bits.TrailingZeros32(m.random.Uint32()|1<<10) // k times as many, k times as seldom
		for range min(len(m.words), thaws) {
			m.thaw()
		}
	}
	if m.modulus > 2 {
		m.adjustPenalties()
	}
}

// thaw is for a sweep in which the basis made no move, as where all its words are heavy. It gives a word another
// variable of its own. If the pool is stuck too, it moves at any price where that variable has a dear value, and at
// times where not.
func (m *moves) thaw() {
	const movesOneIn = 16
	word := &m.words[m.random.IntN(len(m.words))]
	entries := m.entries(word)
	entry := entries[m.random.IntN(len(entries))]
	value := m.values[entry.Variable]
	if m.mayOwn(entry, value) {
		m.exchange(word, entry.Variable)
	}
	if m.poolMoved {
		return
	}
	if m.price(entry.Variable, value) > 0 || m.random.IntN(movesOneIn) == 0 {
		m.move(word, m.direction(word))
		m.offer()
		m.resting = word
	}
}
