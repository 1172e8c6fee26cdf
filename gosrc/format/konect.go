package format

import (
	"bytes"
	"slices"
	"strconv"

	"resdom/gosrc/graph"
)

var konectWeights = []string{
	"unweighted", "positive", "posweighted", "signed", "multisigned", "weighted", "multiweighted", "dynamic", "multiposweighted",
}

// konectBanner reads a line such as "% sym unweighted". The kind is "" for any other line.
func konectBanner(line []byte) (kind, weights string) {
	rest, found := bytes.CutPrefix(trim(line), []byte("%"))
	fields := splitNumbers(nil, rest, 2)
	if !found || len(fields) == 0 || len(fields) > 2 || !slices.Contains([]string{"sym", "asym", "bip"}, string(fields[0])) {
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
	for _, field := range splitNumbers(nil, bytes.TrimPrefix(line, []byte("%")), 3) {
		sizes = append(sizes, natural(field))
	}
	if len(sizes) < 2 || len(sizes) > 3 || slices.Min(sizes) < 0 {
		return nil
	}
	return append(sizes, sizes[1])[:3]
}

func readKONECT(s *scanner) *GraphFile {
	var kind, weights string
	var sizes []int64
	for _, remark := range s.sampled().remarks {
		if kind == "" {
			kind, weights = konectBanner(remark)
		} else if sizes == nil {
			sizes = konectSizes(remark)
		}
	}
	edges := map[string]edgeKind{"sym": undirectedEdges, "asym": directedEdges}[kind]
	switch {
	case kind == "":
		s.failAt(1, `expected a first line such as "%% sym unweighted", with sym, asym or bip`)
	case weights == "dynamic":
		s.warn(0, "the network is dynamic, and every edge that it ever had is read")
	}
	if sizes == nil && kind != "bip" { // then only the rows name vertices
		return readEdgeRows(s, KONECT).finish(edges)
	}
	most := []int64{graph.MaxEdges, graph.MaxVertices, graph.MaxVertices}
	if sizes != nil {
		most = sizes
		if err := graph.CheckSize(max(sizes[1], sizes[2]), sizes[0]); err != nil {
			s.refuse(0, err)
		}
	}
	file := &GraphFile{Format: KONECT}
	var ends []int32
	var left, right int64
	for fields := s.nextNumbers(nil, 2); len(fields) > 0; fields = s.nextNumbers(fields, 2) {
		if len(fields) == 1 {
			s.fail("an edge has two vertices, but this line has one")
			break
		} else if len(fields) > 2 {
			file.drop(edgeWeights)
		}
		u, v := s.bounded(fields[0], "a vertex", 1, most[1]), s.bounded(fields[1], "a vertex", 1, most[2])
		left, right = max(left, u), max(right, v)
		if kind == "bip" {
			ends = appendEdge(s, ends, int32(u-1), int32(v-1))
		} else {
			ends = file.join(s, ends, int32(u-1), int32(v-1))
		}
	}
	if sizes != nil {
		left, right = sizes[1], sizes[2]
		if int64(len(ends)/2) != sizes[0] && s.err == nil {
			s.fail("the file has %d edges, but its line of sizes declares %d", len(ends)/2, sizes[0])
		}
	}
	if err := graph.CheckSize(left+right, 0); kind == "bip" && err != nil {
		s.refuse(0, err)
	}
	if s.err != nil {
		return nil
	}
	if kind == "bip" {
		for i := 1; i < len(ends); i += 2 {
			ends[i] += int32(left)
		}
		file.Labels = s.sideLabels(int(left), int(right))
	} else {
		file.Labels = s.countingLabels(1, int(max(left, right)))
	}
	s.setGraph(file, len(file.Labels), ends, edges)
	return file
}

// countingLabels returns count integers from first on.
func (s *scanner) countingLabels(first, count int) Labels {
	if !s.reserve(int64(count) * 32) {
		return nil
	}
	labels := make(Labels, count)
	for v := range labels {
		labels[v] = strconv.Itoa(first + v)
	}
	return labels
}
