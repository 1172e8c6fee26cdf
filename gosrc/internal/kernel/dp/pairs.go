package dp

// pairs are products waiting to be added to a table: the value a[from[k]]·b[with[k]]
// belongs to the state keys[k].
type pairs struct {
	keys       []uint64
	from, with []int32
	n          int
}

// field is a run of a's digits that a join either leaves alone, or a single shared one.
type field struct {
	radix     uint64
	digit     uint64
	strideOut uint64 // 0 if shared
	letters   []letter
	coder
	bit uint64
}

// pairer makes the pairs of a sparse join. It reads a's keys in order, so only
// the digits that change from one to the next are decoded.
type pairer struct {
	partners  *partners
	low       uint64 // the keys of a's first, unshared digits, which keep their place in the result
	fields    []field
	base      uint64 // the current key with its low digits 0
	rest      uint64 // what its unshared fields add to the result's key
	selection uint64
	kept      uint64 // the bits of selection whose sites the result keeps
	codes     []int32
}

// reset puts the pairer at key 0.
func (p *pairer) reset(l *layout, partners *partners) {
	// Unshared digits that stay side by side in the result make one field.
	*p = pairer{partners: partners, low: 1, fields: p.fields[:0], codes: append(p.codes[:0], partners.chunks...)}
	shared := 0
	for i := range l.axes[:l.slotsA] {
		x, last := &l.axes[i], len(p.fields)-1
		switch {
		case x.shared():
			f := field{radix: x.a.radix(), letters: x.a.letters, coder: partners.coders[shared], bit: 1 << shared}
			p.fields = append(p.fields, f)
			shared++
			p.selection |= f.bit * uint64(f.letters[0].selected)
			p.codes[f.chunk] += f.code(0)
			if x.strideOut != 0 {
				p.kept |= f.bit
			}
		case last < 0:
			p.low *= x.a.radix()
		case p.fields[last].letters == nil && p.fields[last].strideOut*p.fields[last].radix == x.strideOut:
			p.fields[last].radix *= x.a.radix()
		default:
			p.fields = append(p.fields, field{radix: x.a.radix(), strideOut: x.strideOut})
		}
	}
}

// code returns what a digit of a shared field adds to its chunk's code.
func (f *field) code(digit uint64) int32 {
	l := f.letters[digit]
	return (int32(l.count) + int32(l.selected)*f.selected) * f.unit
}

// advance moves on to a key that is not smaller than the last.
func (p *pairer) advance(key uint64) {
	carry := key - p.base
	if p.low > 1 {
		carry /= p.low
	}
	p.base += carry * p.low
	for i := 0; carry != 0; i++ {
		f := &p.fields[i]
		digit := f.digit + carry
		carry = 0
		if digit >= f.radix {
			digit, carry = digit%f.radix, digit/f.radix
		}
		if f.letters == nil {
			p.rest += (digit - f.digit) * f.strideOut
		} else {
			p.selection = p.selection&^f.bit | f.bit*uint64(f.letters[digit].selected)
			p.codes[f.chunk] += f.code(digit) - f.code(f.digit)
		}
		f.digit = digit
	}
}

// count returns the number of pairs that these keys are in, dead or not.
func (p *pairer) count(keys []uint64) (pairs float64) {
	for _, key := range keys {
		p.advance(key)
		first, last := p.partners.matching(p.selection)
		pairs += float64(last - first)
	}
	return pairs
}

// lane picks a share of a join's pairs. Pairs in different lanes never have the same key.
type lane struct{ index, count uint64 }

// takes reports whether the lane has the pairs with these unshared digits of a, and this selection in the result.
// Both can be read off the result's key, which is why lanes never meet.
func (l lane) takes(rest, selection uint64) bool {
	return (mix(rest^mix(selection))>>32)%l.count == l.index
}

// generate adds to out the pairs of a's entries from..to-1, calling flush to empty it when it is full.
func (p *pairer) generate(a *entries, from, to int, lane lane, out *pairs, flush func()) {
	partners, chunks := p.partners, len(p.codes)
	selection, first, last := ^uint64(0), int32(0), int32(0)
	for from < to {
		p.advance(a.keys[from])
		end := from + 1
		for limit := min(to, from+len(out.keys)); end < limit && a.keys[end]-p.base < p.low; {
			end++
		}
		block := a.keys[from:end] // they differ only in their low digits, so each partner moves them alike
		if p.selection != selection {
			selection = p.selection
			first, last = partners.matching(selection)
		}
		if lane.count > 1 && !lane.takes(p.rest, selection&p.kept) {
			from = end
			continue
		}
		for j := first; j < last; j++ {
			key, flags := p.rest+partners.rests[j]-p.base, uint64(0)
			for c, code := range partners.codes[int(j)*chunks:][:chunks] {
				sum := partners.sums[p.codes[c]+code]
				key, flags = key+sum, flags|sum
			}
			if flags&deadKey != 0 {
				continue
			}
			if out.n+len(block) > len(out.keys) {
				flush()
			}
			keys := out.keys[out.n:][:len(block)]
			sources := out.from[out.n:][:len(block)]
			with := out.with[out.n:][:len(block)]
			place := partners.places[j]
			for k, old := range block {
				keys[k] = old + key
				sources[k] = a.place(from + k)
				with[k] = place
			}
			out.n += len(block)
		}
		from = end
	}
}

// mix is a hash whose high bits are good.
func mix(x uint64) uint64 { return (x ^ x>>29) * 0x9e3779b97f4a7c15 }
