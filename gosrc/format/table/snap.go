package table

import (
	"resdom/gosrc/format/graphfile"
	"resdom/gosrc/format/internal/lex"
	"resdom/gosrc/format/internal/scan"
	"resdom/gosrc/graph"
)

var (
	snapDirection = lex.Pattern(`(?i)^#\s*(un)?directed (multi|node)?(graph|network)\b`)
	snapSizes     = lex.Pattern(`^#\s*Nodes:\s*(\d{1,10})[\s,]+Edges:\s*(\d{1,10})\b`)
)

// ReadSNAP reads an edge list whose comments give its direction and its size.
func ReadSNAP(s *Sampler) *graphfile.File {
	kind := scan.Unstated
	var vertices, edges int64
	for _, remark := range s.Sampled().Remarks {
		if match := snapDirection().FindSubmatch(remark); match != nil && kind == scan.Unstated {
			kind = scan.KindOf(len(match[1]) == 0)
		} else if match := snapSizes().FindSubmatch(remark); match != nil {
			vertices, edges = lex.Natural(match[1]), lex.Natural(match[2])
		}
	}
	if err := graph.CheckSize(vertices, 0); err != nil {
		s.Refuse(0, err)
	}
	r := readEdgeRows(s)
	if vertices == 0 {
		r.checkFirstRow()
	}
	r.CheckEdgeCount(int64(len(r.pairs)/2), edges)
	unnamed := vertices - int64(len(r.file.Labels))
	first, numbered := r.numberedWithin(vertices)
	if unnamed > 0 && !numbered {
		r.Doubt(0, "give them the least unused numbers",
			"a comment declares %d vertices, and %d of them are in no row; give each a row", vertices, unnamed)
	}
	r.addIsolated(vertices, first)
	return r.finish(kind)
}
