package format

import "resdom/gosrc/graph"

var (
	snapDirection = pattern(`(?i)^#\s*(un)?directed (multi|node)?(graph|network)\b`)
	snapSizes     = pattern(`^#\s*Nodes:\s*(\d{1,10})[\s,]+Edges:\s*(\d{1,10})\b`)
)

// readSNAP reads an edge list whose comments give its direction and its size.
func readSNAP(s *scanner) *GraphFile {
	kind := unstatedEdges
	var vertices, edges int64
	for _, remark := range s.sampled().remarks {
		if match := snapDirection().FindSubmatch(remark); match != nil && kind == unstatedEdges {
			kind = kindOf(len(match[1]) == 0)
		} else if match := snapSizes().FindSubmatch(remark); match != nil {
			vertices, edges = natural(match[1]), natural(match[2])
		}
	}
	if err := graph.CheckSize(vertices, 0); err != nil {
		s.refuse(0, err)
	}
	r := readEdgeRows(s)
	if vertices == 0 {
		r.checkFirstRow()
	}
	r.checkEdgeCount(int64(len(r.pairs)/2), edges)
	unnamed := vertices - int64(len(r.file.Labels))
	first, numbered := r.numberedWithin(vertices)
	if unnamed > 0 && !numbered {
		r.doubt(0, "give them the least unused numbers",
			"a comment declares %d vertices, and %d of them are in no row; give each a row", vertices, unnamed)
	}
	r.addIsolated(vertices, first)
	return r.finish(kind)
}

// checkEdgeCount refuses a file that lists fewer edges than it declares.
func (s *scanner) checkEdgeCount(listed, declared int64) {
	switch {
	case listed >= declared:
	case 2*listed == declared:
		s.doubt(s.line, "count each edge twice",
			"the file lists half of the %d edges that it declares, and may be cut short; correct the number", declared)
	default:
		s.fail("the file ends after %d of the %d edges that it declares", listed, declared)
	}
}
