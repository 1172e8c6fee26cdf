package table

import "bytes"

// batchRows is how many rows are split before their turn.
const batchRows = 64

// rowBatch holds the next rows of an edge list. In a large graph most of the time goes
// into waiting for each label's place in memory, and a batch waits for all of them at once.
type rowBatch struct {
	line   int    // of the first row
	cells  []cell // of all rows
	bounds []int  // row i is cells[bounds[i]:bounds[i+1]]
	labels [][]byte
	spare  []cell
}

// row returns the cells of a line, if the batch has it.
func (b *rowBatch) row(line int) (cells []cell, found bool) {
	if i := line - b.line; i >= 0 && i+1 < len(b.bounds) {
		return b.cells[b.bounds[i]:b.bounds[i+1]], true
	}
	return nil, false
}

// fillBatch splits the next lines that are whole in the buffer, and brings their labels' places into the cache.
func (r *edgeReader) fillBatch() {
	b := &r.batch
	b.line, b.cells, b.bounds, b.labels = r.Line+1, b.cells[:0], append(b.bounds[:0], 0), b.labels[:0]
	for text := r.Unread; len(b.bounds) <= batchRows && len(b.cells) < MaxColumns; {
		end := bytes.IndexByte(text, '\n')
		if end < 0 {
			break
		}
		var closed bool
		b.spare, closed = r.layout.split(b.spare[:0], text[:end])
		if !closed {
			break
		}
		b.cells, text = append(b.cells, b.spare...), text[end+1:]
		b.bounds = append(b.bounds, len(b.cells))
		b.labels = append(b.labels, cellAt(b.spare, r.ends[0]).text, cellAt(b.spare, r.ends[1]).text)
	}
	r.index.warm(r.file.Labels, b.labels)
}
