package simd

import "math/bits"

const (
	// MostInduced is the most vertices that Induce takes.
	MostInduced = 128
	// RowSlack is the words that a matrix for Induce must have room for after its last row.
	RowSlack = 16
)

// Induce copies the subgraph on some distinct vertices out of an adjacency matrix with this many words in a row. Bit k
// of dst[i] says whether vertices[i] has the neighbour vertices[k]. among holds the same vertices, and places an entry
// for every vertex.
func Induce(dst *[MostInduced][2]uint64, matrix []uint64, vertices []int32, among []uint64, places [][2]uint64) {
	words := len(among)
	if active.induce != nil && words <= RowSlack && len(vertices) > 0 {
		var picks [2][MostInduced]uint16 // which 16 bits of a row hold each vertex, and which of those
		for k, v := range vertices {
			picks[0][k], picks[1][k] = uint16(v>>4), 1<<(v&15)
			_ = matrix[int(v)*words:][:RowSlack]
		}
		active.induce(address(dst[:]), address(matrix), address(vertices), address(picks[:]), len(vertices), 8*words)
		return
	}
	for k, v := range vertices {
		places[v] = [2]uint64{}
		places[v][k>>6] = 1 << (k & 63)
	}
	for i, v := range vertices {
		var low, high uint64
		for w, word := range matrix[int(v)*words:][:words] {
			for word &= among[w]; word != 0; word &= word - 1 {
				place := &places[w<<6+bits.TrailingZeros64(word)]
				low, high = low|place[0], high|place[1]
			}
		}
		dst[i] = [2]uint64{low, high}
	}
}
