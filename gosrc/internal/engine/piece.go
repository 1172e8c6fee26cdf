package engine

import "math/bits"

// Piece is one of several runs that share a search for a distance, perhaps on several machines. The engine cuts its
// search in the same way in each, and takes only what the piece owns. So a piece's bound says nothing alone, but the
// least of all pieces' bounds holds. The zero Piece is the whole search.
type Piece struct {
	Index int `json:"index"`
	Count int `json:"count"`
}

// Owns reports whether the piece is to search what a key names. Just one piece is.
func (p Piece) Owns(key uint64) bool {
	const goldenRatio = 0x9e3779b97f4a7c15 // which spreads any keys evenly
	owner, _ := bits.Mul64(key*goldenRatio, uint64(p.Count))
	return int(owner) == p.Index
}
