package dp

import (
	"resdom/gosrc/internal/budget"
	"resdom/gosrc/internal/parallel"
	"resdom/gosrc/internal/value"
)

// feed is a part of a first operand's table, with an action that is applied to it.
type feed struct {
	action  int32
	set     diagram
	start   int32 // of its values
	partner int32 // the place of the second operand's value
}

// pattern says where an action sends the values on one set among those on another:
// as runs if those are long, and else one by one.
type pattern struct {
	runs []run
	moves
}

type run struct{ from, to, length int32 }

// add appends a run, or lengthens the last one if it goes on from that.
func (p *pattern) add(r run) {
	if n := len(p.runs); n > 0 {
		if last := &p.runs[n-1]; last.from+last.length == r.from && last.to+last.length == r.to {
			last.length += r.length
			return
		}
	}
	p.runs = append(p.runs, r)
}

// block is a range of a result that fits the cache, with all that is added to it.
type block struct {
	start, end int32
	additions  span
}

// addition adds the values of the first operand from start on, times one of the second's.
type addition struct {
	*pattern
	start, partner int32
}

// transferer cuts a join on diagrams into blocks. Their sets recur, so few patterns serve them all.
type transferer struct {
	*Transfer
	longest   int64 // of a block
	patterns  *patterns
	blocks    []block
	additions []addition
	feeds     []feed // a stack
	memory    *budget.Budget
	held      int64 // for the blocks
}

// patterns are kept from one join to the next, since each row of a board needs those of the last.
type patterns struct {
	known map[[3]int32]*pattern // by action, set, and the set that they go to
	bytes int64
}

// trim empties them if they take more than this.
func (p *patterns) trim(most int64, memory *budget.Budget) {
	if p.known == nil || p.bytes > most {
		memory.Release(p.bytes)
		*p = patterns{known: map[[3]int32]*pattern{}}
	}
}

// transferJoin makes node n's table.
func (w *worker) transferJoin(n int32, a, b value.Vector) table {
	const (
		shortest, longest = 64, 2048  // entries in a block
		wanted            = 512       // blocks
		mostKept          = 128 << 20 // bytes of patterns
	)
	t, out := w.transfer, w.transfer.reached[n]
	w.patterns.trim(min(mostKept, w.Memory.Limit()/32), w.Memory)
	c := transferer{
		Transfer: t,
		longest:  min(max(t.size(out)/wanted, shortest), longest),
		patterns: &w.patterns,
		memory:   w.Memory,
	}
	defer func() { w.Memory.Release(c.held) }()
	var moves float64
	for place, act := range t.acting[n] {
		first := t.reached[t.nodes[n].a]
		c.push(feed{action: act, set: first, partner: int32(place)})
		moves += t.survivors(act, first)
	}
	w.spend(moves*t.slowness*MoveWork(w.Kind) + transferOverhead)
	c.cut(out, 0, 0)

	w.plan.layOut(&w.layout, n)
	dst := a.Blank(b, int(t.size(out)), w.layout.merging*float64(b.Len()), w.Memory)
	stride := max(1, blockSize/int(c.longest))
	parallel.For(w.threads, (len(c.blocks)+stride-1)/stride, func(_, i int) {
		w.Memory.Poll()
		for _, k := range c.blocks[i*stride : min(len(c.blocks), (i+1)*stride)] {
			dst.Clear(int(k.start), int(k.end))
			for _, add := range c.additions[k.additions.from:k.additions.to] {
				for _, r := range add.runs {
					value.AddRun(dst, int(k.start+r.to), int(r.length), a, int(add.start+r.from), b, int(add.partner))
				}
				value.AddScaled(dst, int(k.start), add.to, a, int(add.start), add.from, b, int(add.partner))
			}
		}
	})
	// Finishing reads every value, and matters to a count only when its length is about to need another word.
	if spareBits := -dst.CountBits() & 63; w.Kind.BySize || spareBits < 16 || dst.EntryBytes() > a.EntryBytes() {
		dst.Finish()
	}
	return table{values: dst}
}

// survivors returns the keys of a set that an action does not kill. The plan has asked before, so it only reads.
func (t *Transfer) survivors(act int32, d diagram) float64 { return t.image(act, d).moves }

// push adds a feed to the stack, in parts if its action starts by forgetting digits.
func (c *transferer) push(f feed) {
	if a := &c.actions[f.action]; a.reads && a.radix == 0 && f.set != noKeys {
		c.eachPart(f, 0, c.push)
	} else if c.survivors(f.action, f.set) > 0 {
		c.feeds = append(c.feeds, f)
	}
}

// eachPart calls visit on the parts of a feed to which its action gives one first digit.
func (c *transferer) eachPart(f feed, written int, visit func(feed)) {
	a := &c.actions[f.action]
	for digit, out := range a.digits {
		set := c.under(a, f.set, digit)
		if int(out) == written && set != noKeys {
			visit(feed{action: a.below, set: set, start: f.start, partner: f.partner})
		}
		f.start += int32(c.size(set))
	}
}

// cut makes the blocks of a set whose values are from start on. Its feeds are the stack from first on, which it pops.
func (c *transferer) cut(out diagram, start int32, first int) {
	end := len(c.feeds)
	if c.size(out) <= c.longest {
		const bytesEach = 32
		c.memory.Reserve(bytesEach * int64(1+end-first))
		c.held += bytesEach * int64(1+end-first)
		from := len(c.additions)
		for _, f := range c.feeds[first:] {
			c.additions = append(c.additions, addition{pattern: c.pattern(f, out), start: f.start, partner: f.partner})
		}
		additions := newSpan(from, len(c.additions))
		c.blocks = append(c.blocks, block{start: start, end: start + int32(c.size(out)), additions: additions})
	} else {
		for digit, child := range c.forks[out].children {
			for i := first; i < end; i++ {
				c.eachPart(c.feeds[i], digit, c.push)
			}
			c.cut(child, start, end)
			start += int32(c.size(child))
		}
	}
	c.feeds = c.feeds[:first]
}

// pattern returns the pattern by which a feed goes into a set.
func (c *transferer) pattern(f feed, out diagram) *pattern {
	const shortestRun, overhead = 12, 128
	name := [3]int32{f.action, f.set, out}
	if p, known := c.patterns.known[name]; known {
		return p
	}
	p := &pattern{}
	moves := int(c.survivors(f.action, f.set))
	c.trace(p, f.action, f.set, out, 0, 0)
	if moves < shortestRun*len(p.runs) {
		p.from, p.to = make([]int32, 0, moves), make([]int32, 0, moves)
		for _, r := range p.runs {
			for k := range r.length {
				p.from = append(p.from, r.from+k)
				p.to = append(p.to, r.to+k)
			}
		}
		p.runs = nil
	}
	bytes := int64(overhead + 8*len(p.from) + 12*cap(p.runs))
	c.memory.Reserve(bytes)
	c.patterns.known[name], c.patterns.bytes = p, c.patterns.bytes+bytes
	return p
}

// trace adds the runs by which an action sends a set's values into those of another, each from some place on.
func (c *transferer) trace(p *pattern, act int32, set, out diagram, from, to int32) {
	a := &c.actions[act]
	if set == noKeys || out == noKeys {
		return
	}
	if a.identity && set == out {
		p.add(run{from: from, to: to, length: int32(c.size(set))})
		return
	}
	for digit, written := range a.digits {
		part := c.under(a, set, digit)
		if written != dead {
			target, at := out, to
			if a.radix > 0 {
				target = c.forks[out].children[written]
				for _, earlier := range c.forks[out].children[:written] {
					at += int32(c.size(earlier))
				}
			}
			c.trace(p, a.below, part, target, from, at)
		}
		from += int32(c.size(part))
	}
}
