package graph

import (
	"context"
	"fmt"
	"math"
	"slices"
)

// Network is a graph whose edges have lengths. Of parallel edges, the shortest counts.
type Network struct {
	Order    int
	Ends     []int32   // as for New
	Lengths  []float64 // one for each edge, at least 0; an infinite one is never walked
	Directed bool
}

// DenseError reports that a radius joins more pairs of vertices than fit in the memory limit, or in a graph.
type DenseError struct {
	Need  float64 // bytes, estimated from the vertices done so far
	Limit int64
}

func (e *DenseError) Error() string {
	return "the distance joins more pairs of vertices than fit in memory"
}

const (
	// roundingShare is how far past the radius a sum of fractional lengths may be, so that 0.1 + 0.2 is within 0.3.
	roundingShare = 1e-12

	bytesPerPair  = 32 // its ends in a slice that grows, and its places in the new graph's rows
	bytesPerEdge  = 32 // its two arcs
	bytesPerPlace = 48 // a vertex's rows, distance and entries in the queue
	stepsPerPoll  = 1 << 16
)

// WithinRadius returns the graph that joins u to v if a shortest path from u to v is no longer than the radius. It
// keeps the self-loops. Whole lengths are compared exactly, up to 2^53. With others, a path may be longer by 10^-12 of
// the radius. Errors are the context's, *DenseError, and those about the input.
func WithinRadius(ctx context.Context, network Network, radius float64, memoryLimit int64) (*Graph, error) {
	if err := network.validate(radius); err != nil {
		return nil, err
	}
	n := network.Order
	fixed := bytesPerPlace*int64(n) + bytesPerEdge*int64(len(network.Lengths))
	if fixed > memoryLimit {
		return nil, &DenseError{Need: float64(fixed), Limit: memoryLimit}
	}
	mostPairs := min((memoryLimit-fixed)/bytesPerPair, MaxEdges)
	search := newDijkstra(network, radius)
	var ends []int32
	for _, v := range loopsIn(network.Ends) {
		ends = append(ends, v, v)
	}
	for u := range int32(n) {
		reached, err := search.from(ctx, u)
		if err != nil {
			return nil, err
		}
		for _, v := range reached {
			// An edge is judged from its lower end alone, since rounding may depend on the direction of the sum.
			if v > u || v < u && network.Directed {
				ends = append(ends, u, v)
			}
		}
		if pairs := int64(len(ends) / 2); pairs > mostPairs {
			expected := float64(pairs) * float64(n) / float64(u+1)
			return nil, &DenseError{Need: float64(fixed) + bytesPerPair*expected, Limit: memoryLimit}
		}
	}
	if network.Directed {
		return NewDirected(n, ends)
	}
	return New(n, ends)
}

func (network Network) validate(radius float64) error {
	if err := checkEnds(network.Order, network.Ends); err != nil {
		return err
	}
	if edges := len(network.Ends) / 2; len(network.Lengths) != edges {
		return fmt.Errorf("there are %d lengths for %d edges", len(network.Lengths), edges)
	}
	if !(radius >= 0) || math.IsInf(radius, 0) {
		return fmt.Errorf("the distance must be a finite number, at least 0, and not %v", radius)
	}
	for i, length := range network.Lengths {
		if !(length >= 0) {
			return fmt.Errorf("edge %d has the length %v, but a length is a number, at least 0", i+1, length)
		}
	}
	return nil
}

// reach is a vertex at some length from another: the head of an arc, or the end of a path.
type reach struct {
	length float64
	vertex int32
}

// dijkstra finds the vertices within a radius of one vertex after another.
type dijkstra struct {
	start  []int32 // where each vertex's arcs begin
	arcs   []reach
	radius float64

	distance []float64 // infinite but for the vertices in reached
	reached  []int32
	queue    nearestFirst
	steps    int // since the context was last asked
}

func newDijkstra(network Network, radius float64) *dijkstra {
	fractional := func(length float64) bool { return length != math.Trunc(length) }
	if slices.ContainsFunc(network.Lengths, fractional) {
		radius = min(radius*(1+roundingShare), math.MaxFloat64)
	}
	eachArc := func(do func(tail int32, arc reach)) {
		for i, length := range network.Lengths {
			if length > radius {
				continue
			}
			u, v := network.Ends[2*i], network.Ends[2*i+1]
			do(u, reach{length: length, vertex: v})
			if !network.Directed {
				do(v, reach{length: length, vertex: u})
			}
		}
	}
	// The rows are counted and filled as in buildRows.
	start := make([]int32, network.Order+2)
	eachArc(func(tail int32, _ reach) { start[tail+2]++ })
	for v := 2; v < len(start); v++ {
		start[v] += start[v-1]
	}
	arcs := make([]reach, start[network.Order+1])
	eachArc(func(tail int32, arc reach) {
		arcs[start[tail+1]] = arc
		start[tail+1]++
	})
	distance := slices.Repeat([]float64{math.Inf(1)}, network.Order)
	return &dijkstra{start: start, arcs: arcs, radius: radius, distance: distance, steps: stepsPerPoll}
}

// from returns the vertices within the radius of a source, which is one. The slice is valid until the next call.
func (d *dijkstra) from(ctx context.Context, source int32) ([]int32, error) {
	for _, v := range d.reached {
		d.distance[v] = math.Inf(1)
	}
	d.reached = d.reached[:0]
	d.offer(reach{vertex: source})
	for len(d.queue) > 0 {
		nearest := d.queue.pop()
		if nearest.length > d.distance[nearest.vertex] { // a shorter path has been found since
			continue
		}
		arcs := d.arcs[d.start[nearest.vertex]:d.start[nearest.vertex+1]]
		for _, arc := range arcs {
			d.offer(reach{length: nearest.length + arc.length, vertex: arc.vertex})
		}
		d.steps += 1 + len(arcs)
		if d.steps > stepsPerPoll {
			d.steps = 0
			if err := ctx.Err(); err != nil {
				return nil, err
			}
		}
	}
	return d.reached, nil
}

// offer queues a path if it is within the radius, and the shortest to its end so far.
func (d *dijkstra) offer(path reach) {
	known := d.distance[path.vertex]
	if path.length > d.radius || path.length >= known {
		return
	}
	if math.IsInf(known, 1) {
		d.reached = append(d.reached, path.vertex)
	}
	d.distance[path.vertex] = path.length
	d.queue.push(path)
}

// nearestFirst is a binary heap. container/heap would allocate for each entry.
type nearestFirst []reach

func (q *nearestFirst) push(entry reach) {
	heap := append(*q, entry)
	place := len(heap) - 1
	for place > 0 && heap[(place-1)/2].length > entry.length {
		heap[place] = heap[(place-1)/2]
		place = (place - 1) / 2
	}
	heap[place] = entry
	*q = heap
}

func (q *nearestFirst) pop() reach {
	heap := *q
	size := len(heap) - 1
	first, last := heap[0], heap[size]
	place := 0
	for child := 1; child < size; child = 2*place + 1 {
		if child+1 < size && heap[child+1].length < heap[child].length {
			child++
		}
		if heap[child].length >= last.length {
			break
		}
		heap[place] = heap[child]
		place = child
	}
	heap[place] = last
	*q = heap[:size]
	return first
}
