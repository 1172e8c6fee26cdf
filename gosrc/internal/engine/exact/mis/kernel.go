package mis

import (
	"slices"

	"resdom/gosrc/internal/engine"
	"resdom/gosrc/internal/sets"
)

// stepCost returns the nanoseconds that it takes to visit an entry of a list, which
// grow as the graph outgrows the caches.
func stepCost(vertices int) float64 { return 6 + float64(min(vertices, 200_000))/5000 }

// kernel is what is left of the graph at a node of the search. Every change to it
// can be undone.
type kernel struct {
	task *engine.Task

	adjacent [][]int32 // may name dead vertices
	alive    []bool
	degree   []int32 // living neighbours
	profit   []int64 // positive while alive
	gained   int64   // by the changes on the trail

	trail    []change
	unfolded [][]int32 // the list that each fold replaced
	dirty    []int32   // vertices that a rule may now apply to
	queued   []bool
	marks    sets.Marks
	steps    int // not yet spent
}

type changeKind uint8

const (
	removed    changeKind = iota
	claimed               // v is in the solution unless a neighbour is
	discounted            // v's profit fell by amount
	folded                // v stands for a and b if selected, and for itself if not
)

type change struct {
	kind    changeKind
	v, a, b int32
	amount  int64
}

func newKernel(t *engine.Task) *kernel {
	g, n := t.Model.Conflicts(), t.Model.Variables()
	k := &kernel{
		task:     t,
		adjacent: make([][]int32, n),
		alive:    make([]bool, n),
		degree:   make([]int32, n),
		profit:   make([]int64, n),
		queued:   make([]bool, n),
		marks:    sets.NewMarks(n),
	}
	for v := range n {
		// Clipped, so that appending copies the list and leaves the graph alone.
		k.adjacent[v] = slices.Clip(g.Neighbours(v))
		k.alive[v] = true
		k.degree[v] = int32(len(k.adjacent[v]))
		k.profit[v] = -t.Model.Costs[v]
		k.touch(int32(v))
	}
	for v := range int32(n) {
		if k.profit[v] <= 0 {
			k.remove(v)
		}
		k.spend()
	}
	return k
}

// spend passes the counted steps on to the task, which may pause.
func (k *kernel) spend() {
	k.task.Spend(stepCost(len(k.alive)) * float64(k.steps+1))
	k.steps = 0
}

// neighbours returns v's list, and counts the work of reading it.
func (k *kernel) neighbours(v int32) []int32 {
	k.steps += len(k.adjacent[v]) + 1
	return k.adjacent[v]
}

// living moves the living vertices to the front, and returns them.
func (k *kernel) living(vertices []int32) []int32 {
	k.steps += len(vertices)
	count := 0
	for i, v := range vertices {
		if k.alive[v] {
			vertices[i], vertices[count] = vertices[count], v
			count++
		}
	}
	return vertices[:count]
}

func (k *kernel) touch(v int32) {
	if !k.queued[v] {
		k.queued[v] = true
		k.dirty = append(k.dirty, v)
	}
}

func (k *kernel) remove(v int32) {
	k.alive[v] = false
	k.trail = append(k.trail, change{kind: removed, v: v})
	for _, u := range k.neighbours(v) {
		if k.alive[u] {
			k.degree[u]--
			k.touch(u)
		}
	}
}

// claim gains v's profit, and removes v.
func (k *kernel) claim(v int32) {
	k.gained += k.profit[v]
	k.trail = append(k.trail, change{kind: claimed, v: v, amount: k.profit[v]})
	k.remove(v)
}

// take selects v.
func (k *kernel) take(v int32) {
	k.claim(v)
	for _, u := range k.neighbours(v) {
		if k.alive[u] {
			k.remove(u)
		}
	}
}

// transfer removes a vertex whose neighbours are a clique. At most one of them can
// displace it, so each is worth that much less.
func (k *kernel) transfer(v int32) {
	k.claim(v)
	for _, u := range k.neighbours(v) {
		switch {
		case !k.alive[u]:
		case k.profit[u] <= k.profit[v]:
			k.remove(u)
		default:
			k.profit[u] -= k.profit[v]
			k.trail = append(k.trail, change{kind: discounted, v: u, amount: k.profit[v]})
		}
	}
}

// fold merges v with its only neighbours, when a best set has either v or both.
func (k *kernel) fold(v, a, b int32) {
	k.remove(a)
	k.remove(b)
	merged := make([]int32, 0, k.degree[a]+k.degree[b])
	k.marks.Reset(nil)
	k.marks.Add(v)
	for _, end := range [...]int32{a, b} {
		for _, u := range k.neighbours(end) {
			if k.alive[u] && !k.marks.Has(u) {
				k.marks.Add(u)
				merged = append(merged, u)
				k.adjacent[u] = append(k.adjacent[u], v)
				k.degree[u]++
			}
		}
	}
	k.task.Memory.Reserve(foldBytes(merged))
	k.trail = append(k.trail, change{kind: folded, v: v, a: a, b: b, amount: k.profit[v]})
	k.unfolded = append(k.unfolded, k.adjacent[v])
	k.adjacent[v], k.degree[v] = merged, int32(len(merged))
	k.gained += k.profit[v]
	k.profit[v] = k.profit[a] + k.profit[b] - k.profit[v]
	k.steps += 30
}

func foldBytes(merged []int32) int64 { return 16 * int64(len(merged)) }

// undo takes back changes until the trail has this length.
func (k *kernel) undo(length int) {
	for _, c := range slices.Backward(k.trail[length:]) {
		switch c.kind {
		case removed:
			k.alive[c.v] = true
			for _, u := range k.neighbours(c.v) {
				if k.alive[u] {
					k.degree[u]++
				}
			}
		case claimed:
			k.gained -= c.amount
		case discounted:
			k.profit[c.v] += c.amount
		case folded:
			for _, u := range k.neighbours(c.v) {
				k.adjacent[u] = k.adjacent[u][:len(k.adjacent[u])-1]
				k.degree[u]--
			}
			k.task.Memory.Release(foldBytes(k.adjacent[c.v]))
			last := len(k.unfolded) - 1
			k.adjacent[c.v], k.unfolded = k.unfolded[last], k.unfolded[:last]
			k.degree[c.v], k.profit[c.v] = 0, c.amount
			k.gained -= c.amount
		}
	}
	k.trail = k.trail[:length]
}

// lift turns an independent set of the kernel into one of the graph as it was when
// the trail had this length. That graph's vertices are the scope.
func (k *kernel) lift(set, scope []int32, length int) []int32 {
	selected := &k.marks
	selected.Reset(set)
	for _, c := range slices.Backward(k.trail[length:]) {
		switch {
		case c.kind == folded && selected.Has(c.v):
			selected.Drop(c.v)
			selected.Add(c.a)
			selected.Add(c.b)
		case c.kind == folded:
			selected.Add(c.v)
		case c.kind == claimed && !slices.ContainsFunc(k.neighbours(c.v), selected.Has):
			selected.Add(c.v)
		}
	}
	k.steps += 2 * len(scope)
	return slices.DeleteFunc(slices.Clone(scope), func(v int32) bool { return !selected.Has(v) })
}
