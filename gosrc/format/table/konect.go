package table

import (
	"bytes"
	"slices"

	"resdom/gosrc/format/graphfile"
	"resdom/gosrc/format/internal/lex"
	"resdom/gosrc/format/internal/scan"
	"resdom/gosrc/graph"
)

var konectWeights = []string{
	"unweighted", "positive", "posweighted", "signed", "multisigned", "weighted", "multiweighted", "dynamic",
	"multiposweighted",
}

// konectBanner reads a line such as "% sym unweighted". The kind is "" for any other line.
func konectBanner(line []byte) (kind, weights string) {
	rest, found := bytes.CutPrefix(lex.Trim(line), []byte("%"))
	fields := lex.SplitNumbers(nil, rest, 2)
	if !found || len(fields) == 0 || len(fields) > 2 ||
		!slices.Contains([]string{"sym", "asym", "bip"}, string(fields[0])) {
		return "", ""
	}
	if len(fields) == 2 {
		weights = string(fields[1])
		if !slices.Contains(konectWeights, weights) {
			return "", ""
		}
	}
	return string(fields[0]), weights
}

// konectSizes reads a line "% EDGES LEFT RIGHT", or returns nil.
func konectSizes(line []byte) (sizes []int64) {
	for _, field := range lex.SplitNumbers(nil, bytes.TrimPrefix(line, []byte("%")), 3) {
		sizes = append(sizes, lex.Natural(field))
	}
	if len(sizes) < 2 || len(sizes) > 3 || slices.Min(sizes) < 0 {
		return nil
	}
	return append(sizes, sizes[1])[:3]
}

// ReadKONECT reads an edge list below a banner such as "% sym unweighted", and perhaps a line of sizes.
func ReadKONECT(s *Sampler) *graphfile.File {
	var kind, weights string
	var sizes []int64
	for _, remark := range s.Sampled().Remarks {
		if kind == "" {
			kind, weights = konectBanner(remark)
		} else if sizes == nil {
			sizes = konectSizes(remark)
		}
	}
	edges := map[string]scan.EdgeKind{"sym": scan.Edges, "asym": scan.Arcs}[kind]
	switch {
	case kind == "":
		s.FailAt(1, `expected a first line such as "%% sym unweighted", with sym, asym or bip`)
	case weights == "dynamic":
		s.DoubtDynamic(0)
	}
	// The format says that the first two cells of each row are an edge.
	s.Literal, s.Source.Header = true, new(false)
	r := readEdgeRows(s)
	if sizes != nil {
		r.checkKONECTSizes(sizes)
	}
	if kind == "bip" {
		return r.finishSides(sizes)
	}
	if sizes != nil {
		r.addIsolated(max(sizes[1], sizes[2]), 1)
	}
	return r.finish(edges)
}

func (r *edgeReader) checkKONECTSizes(sizes []int64) {
	if err := graph.CheckSize(max(sizes[1], sizes[2]), sizes[0]); err != nil {
		r.Refuse(0, err)
	}
	if rows := int64(len(r.pairs) / 2); rows != sizes[0] {
		r.Fail("the file has %d edges, but its line of sizes declares %d", rows, sizes[0])
	}
	for i := 0; i < len(r.pairs) && r.Err == nil; i++ {
		r.bounded([]byte(r.file.Labels[r.pairs[i]]), "a vertex", 1, sizes[1+i%2])
	}
}

// finishSides builds a bipartite graph whose sides each count from 1.
func (r *edgeReader) finishSides(sizes []int64) *graphfile.File {
	var sides [2]int32
	for i := 0; i < len(r.pairs) && r.Err == nil; i++ {
		r.pairs[i] = int32(r.bounded([]byte(r.file.Labels[r.pairs[i]]), "a vertex", 1, graph.MaxVertices)) - 1
		sides[i%2] = max(sides[i%2], r.pairs[i]+1)
	}
	if sizes != nil {
		sides = [2]int32{int32(sizes[1]), int32(sizes[2])}
	}
	if err := graph.CheckSize(int64(sides[0]+sides[1]), 0); err != nil {
		r.Refuse(0, err)
	}
	for i := 1; i < len(r.pairs); i += 2 {
		r.pairs[i] += sides[0]
	}
	file := &graphfile.File{Format: graphfile.KONECT, Dropped: r.file.Dropped}
	file.Labels = r.sideLabels(int(sides[0]), int(sides[1]))
	r.SetGraph(file, len(file.Labels), r.pairs, scan.Unstated)
	return file
}
