package generate

import (
	"fmt"

	"resdom/gosrc/instance"
)

// pair is σ = s and ρ = r mod m, with s and r their least members.
type pair struct{ s, r, m int }

func newPair(sigma, rho instance.Set) (pair, error) {
	s, r, ok := (&instance.Instance{Sigma: sigma, Rho: rho}).Residues()
	if !ok {
		return pair{}, fmt.Errorf("sigma and rho must be residue classes of one modulus, "+
			"such as \"0 mod 3\" and \"1 mod 3\", and %s and %s are not", sigma, rho)
	}
	return pair{s: s.Residue, r: r.Residue, m: r.Modulus}, nil
}

// Easy returns why a pair of residue classes can be decided in polynomial time,
// or "" if the pair is difficult.
func Easy(sigma, rho instance.Set) (reason string, err error) {
	p, err := newPair(sigma, rho)
	switch {
	case err != nil:
		return "", err
	case p.r == 0:
		return "0 is in rho, so the empty set is always a solution", nil
	case p.m == 2:
		return "it is a parity problem, which Gaussian elimination decides", nil
	}
	return "", nil
}

func (p pair) providerSize() size {
	cliques, members := float64(max(p.r, 1)), float64(p.s+1)
	return size{edges: cliques * members * float64(p.r)}.plus(cliqueSize(members), 2*cliques)
}

// provider adds a gadget in a step of its own, and returns its portal, which may
// be selected or not as long as it gets no other selected neighbour. The gadget
// has two halves of cliques on s + 1 vertices, joined r-regularly: either half is a solution.
func (b *builder) provider(p pair) int32 {
	b.step()
	var halves [2][]int32
	for i := range halves {
		for range max(p.r, 1) {
			halves[i] = append(halves[i], b.clique(p.s+1)...)
		}
	}
	for i, v := range halves[0] {
		for k := range p.r {
			b.join(v, halves[1][(i+k)%len(halves[1])])
		}
	}
	return halves[0][0]
}

// oneModSize is oneMod's size for a scope of three.
func (p pair) oneModSize() size {
	own, clique := size{vertices: 1, edges: 3}, cliqueSize(float64(p.s+1))
	switch {
	case p.r >= 2:
		return own.plus(clique, float64(p.r-1)).plus(size{edges: 1}, float64(p.r-1))
	case p.s >= 2:
		return own.plus(clique, 1).plus(size{vertices: 2, edges: 3}, 1)
	}
	return own.plus(size{vertices: 1, edges: 1}, float64(4+p.s))
}

// oneMod adds, in a step of its own, the gadget that a difficult pair has for
// "the number selected in the scope is 1 mod m". That is "exactly one" for up to
// three vertices. The scope's only new neighbour is a watcher that the rest of
// the gadget keeps unselected, and one short of ρ.
func (b *builder) oneMod(p pair, scope []int32) {
	b.step()
	watcher := b.vertex()
	b.join(watcher, scope...)
	switch {
	case p.r >= 2: // cliques that must be selected whole, and have no room for the watcher
		for range p.r - 1 {
			b.join(watcher, b.clique(p.s + 1)[0])
		}
	case p.s >= 2: // a leaf forces a clique, which satisfies a guard
		clique, guard := b.clique(p.s+1), b.vertex()
		b.join(guard, watcher, clique[0])
		b.join(clique[1], b.vertex())
	case p.s == 1: // leaves force an adjacent pair, which satisfies a guard
		centre, partner, guard := b.vertex(), b.vertex(), b.vertex()
		b.join(centre, partner, guard, b.vertex())
		b.join(partner, b.vertex())
		b.join(guard, watcher)
	default: // the centre of a star must be selected, and satisfies a guard among its leaves
		leaves := b.vertices(3)
		b.join(b.vertex(), leaves...)
		b.join(leaves[0], watcher)
	}
}

func (p pair) exactlyOneSize(arity int) size {
	link := size{}.plus(p.providerSize(), 2).plus(p.oneModSize(), 2)
	return p.oneModSize().plus(link, float64(max(0, arity-3)))
}

// exactlyOne realises "exactly one" of any arity by a chain. Each link stands in
// for two vertices of the scope by one that is selected when either is.
func (b *builder) exactlyOne(p pair, scope []int32) {
	if len(scope) <= 3 {
		b.oneMod(p, scope)
		return
	}
	either := scope[0]
	for _, v := range scope[1 : len(scope)-2] {
		neither := b.provider(p)
		b.oneMod(p, []int32{either, v, neither})
		either = b.provider(p)
		b.oneMod(p, []int32{neither, either})
	}
	b.oneMod(p, []int32{either, scope[len(scope)-2], scope[len(scope)-1]})
}
