package format

import (
	"slices"
	"strconv"

	"resdom/gosrc/graph"
)

var (
	snapDirection = pattern(`(?i)^#\s*(un)?directed (multi|node)?(graph|network)\b`)
	snapSizes     = pattern(`^#\s*Nodes:\s*(\d{1,10})[\s,]+Edges:\s*(\d{1,10})\b`)
)

func (t *sample) isSNAP() bool {
	return slices.ContainsFunc(t.remarks, func(remark []byte) bool { return snapDirection().Match(remark) || snapSizes().Match(remark) })
}

func (t *sample) remarkedSizes() bool { return slices.ContainsFunc(t.remarks, snapSizes().Match) }

// readSNAP reads an edge list whose comments give its direction and its size.
func readSNAP(s *scanner) *GraphFile {
	kind, vertices, edges := unstatedEdges, int64(0), int64(0)
	for _, remark := range s.sampled().remarks {
		if match := snapDirection().FindSubmatch(remark); match != nil && kind == unstatedEdges {
			kind = directedEdges
			if len(match[1]) > 0 {
				kind = undirectedEdges
			}
		} else if match := snapSizes().FindSubmatch(remark); match != nil {
			vertices, edges = natural(match[1]), natural(match[2])
		}
	}
	r := readEdgeRows(s, SNAP)
	if rows := int64(len(r.pairs) / 2); rows < edges && 2*rows != edges && r.err == nil {
		r.fail("the file ends after %d of the %d edges that its comment declares", rows, edges)
	}
	if vertices > int64(len(r.file.Labels)) && r.err == nil {
		r.addIsolated(vertices)
	}
	return r.finish(kind)
}

// addIsolated adds the vertices that a file counts and does not name. They take the least unused numbers.
func (b *builder) addIsolated(vertices int64) {
	unnamed := vertices - int64(len(b.file.Labels))
	if err := graph.CheckSize(vertices, 0); err != nil {
		b.refuse(0, err)
	}
	number := 1
	if b.has("0") {
		number = 0
	}
	if slices.ContainsFunc(b.file.Labels, func(label string) bool {
		value := natural([]byte(label))
		return value < 0 || value >= vertices+int64(number)
	}) {
		b.warn(0, "a comment declares %d vertices, and %d of them are in no row; they are read as isolated, under the least unused numbers", vertices, unnamed)
	}
	for ; int64(len(b.file.Labels)) < vertices && b.err == nil; number++ {
		b.vertex(cell{text: strconv.AppendInt(nil, int64(number), 10)})
	}
}
