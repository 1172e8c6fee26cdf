package dp

import (
	"math"
	"slices"
	"sort"

	"resdom/gosrc/graph"
	"resdom/gosrc/internal/kernel/automaton"
	"resdom/gosrc/internal/value"
)

// site is a variable with a counter. A pure variable has a rule that accepts
// every count, and a pure constraint has one that never accepts selection.
type site struct {
	rule      int32
	inflow    int32 // the most that its links can add to its counter
	relations int32 // that list its selection
	parity    uint8 // in a model mod 2: the accepted count when unselected, and in bit 1 when selected
}

// link joins two sites. When u is selected it adds toV to v's counter, and
// when v is selected it adds toU to u's. An end whose flip is 1 adds when it is not selected.
type link struct {
	u, v                   int32
	toU, toV, flipU, flipV uint8
}

// other returns the end that is not s.
func (l link) other(s int32) int32 { return l.u ^ l.v ^ s }

// Model is a problem in the form that tables solve. Its first sites are its
// variables, and any others are pure constraints. It is not safe for concurrent use.
type Model struct {
	variables int
	keys      []int32 // of the sites that come from rows; see Ranks
	sites     []site
	links     []link
	start     []int32 // site s has the links incident[start[s]:start[s+1]], by ascending other end
	incident  []int32
	relations []relation
	rules     []*rule
	alphabets alphabets

	modulus  int     // m if every counter accepts one class mod m, and otherwise 0
	negated  bool    // some link flips
	sparse   bool    // the paper's bound holds: a table on k sites has at most m^k states
	harmless [2]bool // giving a site this selection never makes another site's count unacceptable
}

// addRule returns the index of a new rule.
func (m *Model) addRule(unselected, selected *automaton.Counter) int32 {
	m.rules = append(m.rules, m.alphabets.newRule(unselected, selected))
	return int32(len(m.rules) - 1)
}

func (m *Model) rule(s int32) *rule { return m.rules[m.sites[s].rule] }

func (m *Model) linksAt(s int32) []int32 { return m.incident[m.start[s]:m.start[s+1]] }

func (m *Model) degree(s int32) int32 { return m.start[s+1] - m.start[s] }

// ties returns the number of links and relations that a site is in.
func (m *Model) ties(s int32) int32 { return m.degree(s) + m.sites[s].relations }

// isHarmless reports whether giving a site this selection can never break another's condition.
func (m *Model) isHarmless(s int32, selected uint8) bool {
	return m.harmless[selected] && m.sites[s].relations == 0
}

// between returns the link that joins two sites, or none.
func (m *Model) between(s, t int32) int32 {
	if m.degree(t) < m.degree(s) {
		s, t = t, s
	}
	links := m.linksAt(s)
	at := sort.Search(len(links), func(i int) bool { return m.links[links[i]].other(s) >= t })
	if at < len(links) && m.links[links[at]].other(s) == t {
		return links[at]
	}
	return none
}

// index completes a model whose sites and links are all there. A link has u < v, and those of any one
// site must come in the order of their other ends.
func (m *Model) index() {
	m.harmless = [2]bool{!m.negated, !m.negated}
	for _, r := range m.rules {
		for _, c := range r.counters {
			m.harmless[0] = m.harmless[0] && c.Falling()
			m.harmless[1] = m.harmless[1] && c.Rising()
		}
	}
	m.start = make([]int32, len(m.sites)+1)
	for _, l := range m.links {
		m.start[l.u+1]++
		m.start[l.v+1]++
	}
	for s := range m.sites {
		m.start[s+1] += m.start[s]
	}
	next := slices.Clone(m.start)
	m.incident = make([]int32, 2*len(m.links))
	for i, l := range m.links {
		m.incident[next[l.u]], m.incident[next[l.v]] = int32(i), int32(i)
		next[l.u]++
		next[l.v]++
	}
}

// Graph returns the graph to decompose: of sites and links, with a clique on each relation.
func (m *Model) Graph() (*graph.Graph, error) {
	ends := make([]int32, 0, 2*len(m.links))
	for _, l := range m.links {
		ends = append(ends, l.u, l.v)
	}
	for _, r := range m.relations {
		for i, u := range r.sites {
			for _, v := range r.sites[:i] {
				ends = append(ends, u, v)
			}
		}
	}
	return graph.New(len(m.sites), ends)
}

// States estimates the factor by which one more site enlarges a table.
func (m *Model) States(kind value.Kind) float64 {
	const samples = 256
	var logarithms, count float64
	for s := 0; s < len(m.sites); s += 1 + len(m.sites)/samples {
		if site := m.sites[s]; m.degree(int32(s)) > 1 {
			// Its states are most when about half of its links are counted.
			halfway := m.alphabets.find(m.rules[site.rule], site.inflow/2, site.inflow-site.inflow/2)
			logarithms += math.Log(float64(m.alphabets.all[halfway].radix()))
			count++
		}
	}
	states := math.Exp(logarithms / max(1, count))
	if m.prunes(kind) && (m.harmless[0] || m.harmless[1]) {
		states = math.Pow(states, prunedPower)
	}
	if m.sparse {
		states = min(states, float64(m.modulus))
	}
	return max(states, 1.5)
}

// Ease returns how many times cheaper a state is than in most tables. Residue
// problems fill theirs densely with small costs, and mod 2 by vector kernels.
func (m *Model) Ease(kind value.Kind) float64 {
	switch {
	case !m.sparse || kind.BySize || kind.Count != value.Uncounted:
		return 1
	case m.modulus == 2:
		return 12
	}
	return 4
}
