package lp

import (
	"cmp"
	"math/rand/v2"
	"slices"

	"resdom/gosrc/internal/model"
	"resdom/gosrc/internal/sets"
)

// If all but two of a row's odd terms are rounded, the row is an edge between two variables. Around a cycle of such
// edges the variables cancel mod 2. So a cycle that is odd and shorter than 1 gives a violated {0, ½} cut (Caprara and
// Fischetti, 1996). Unlike elimination, a search for those stays near its start, and finds short ones.

// arc is such an edge. A node is twice a variable, plus the parity of the way to it.
type arc struct {
	head   int32 // from an even node
	row    int32
	length float32
}

// cycleSearch goes breadth first from one variable, and looks for another that it reaches with both parities.
type cycleSearch struct {
	arcs    [][]arc // by variable, the shortest first
	queue   []int32
	reached sets.Marks
	ways    []way // by node
}

// way is the shortest that is known to a node.
type way struct {
	length    float32
	node, row int32 // before it
}

const (
	// longestCycle leaves a violation that repays a row.
	longestCycle = 0.9
	// arcToll is added to each arc, since a cut from few rows is stronger.
	arcToll = 0.01
	// A search follows mostArcs from each node, so that it gets past a hub, and mostScans in all.
	mostArcs, mostScans = 12, 1000
)

// cycleArcs returns the arcs between the three most fractional variables of each row.
func (p *relaxation) cycleArcs(x []float64, random *rand.Rand) (arcs [][]arc) {
	const ends, leastDistance = 3, 0.02
	arcs = make([][]arc, len(x))
	distance := func(v int32) float64 { return min(x[v], 1-x[v]) }
	var variables []int32
	for i := range p.rows[:p.stated] {
		r := &p.rows[i]
		p.task.Spend(float64(30 + 8*len(r.Terms)))
		total, odd := max(0, r.slack(x)), r.Least&1 == 1
		if total > longestCycle {
			continue
		}
		variables = variables[:0]
		for _, term := range r.Terms {
			if v := term.Variable(); term.Coefficient&1 == 1 {
				odd = odd != ((x[v] > 0.5) == term.Positive())
				total += distance(v)
				if distance(v) > leastDistance {
					variables = append(variables, v)
				}
			}
		}
		slices.SortFunc(variables, func(a, b int32) int { return cmp.Compare(distance(b), distance(a)) })
		for at, v := range variables[:min(ends, len(variables))] {
			for _, u := range variables[:at] {
				length := float32(max(0, total-distance(u)-distance(v)) + arcToll*(1+random.Float64()))
				if length < longestCycle {
					arcs[u] = append(arcs[u], arc{head: 2*v + int32(model.Bit(odd)), row: int32(i), length: length})
					arcs[v] = append(arcs[v], arc{head: 2*u + int32(model.Bit(odd)), row: int32(i), length: length})
				}
			}
		}
	}
	for _, list := range arcs {
		slices.SortFunc(list, func(a, b arc) int { return cmp.Compare(a.length, b.length) })
		p.task.Spend(float64(5 + 70*len(list)))
	}
	return arcs
}

// separateOddCycles proposes the shortest odd cycle near each variable.
func separateOddCycles(p *relaxation, x []float64) {
	random := rand.New(rand.NewPCG(p.task.Seed, uint64(p.edition)))
	arcs := p.cycleArcs(x, random)
	s := cycleSearch{arcs: arcs, reached: sets.NewMarks(2 * len(x)), ways: make([]way, 2*len(x))}
	for v := range int32(len(x)) {
		if len(arcs[v]) < 2 {
			continue
		}
		rows, work := s.shortestCycle(v)
		p.task.Spend(work)
		if len(rows) > 0 {
			p.proposeHalf(rows, x)
		}
	}
}

// shortestCycle returns the rows of a short odd cycle through a variable or near it, if it finds one.
func (s *cycleSearch) shortestCycle(start int32) (rows []int32, work float64) {
	s.queue = append(s.queue[:0], 2*start)
	s.reached.Reset(s.queue)
	s.ways[2*start] = way{node: -1}
	shortest, meeting, scans := float32(longestCycle), int32(-1), 0
	for at := 0; at < len(s.queue) && scans < mostScans; at++ {
		from := s.queue[at]
		before := s.ways[from].length
		scans += 4
		arcs := s.arcs[from>>1]
		for _, a := range arcs[:min(len(arcs), mostArcs)] {
			node, length := a.head^from&1, before+a.length
			scans++
			if length+before >= shortest {
				break
			}
			if !s.reached.Has(node) {
				s.reached.Add(node)
				s.queue = append(s.queue, node)
			} else if s.ways[node].length <= length {
				continue
			}
			s.ways[node] = way{length: length, node: from, row: a.row}
			if s.reached.Has(node^1) && length+s.ways[node^1].length < shortest {
				shortest, meeting = length+s.ways[node^1].length, node
			}
		}
	}
	if meeting >= 0 {
		rows = difference(s.rowsTo(meeting), s.rowsTo(meeting^1), nil)
	}
	return rows, 200 + 5*float64(scans)
}

// rowsTo returns the rows on the way to a node, ascending.
func (s *cycleSearch) rowsTo(node int32) (rows []int32) {
	for w := s.ways[node]; w.node >= 0; w = s.ways[w.node] {
		rows = append(rows, w.row)
	}
	slices.Sort(rows)
	return rows
}
