package format

import (
	"bytes"
	"slices"
	"strings"
)

// sifRelations are the kinds of interaction that Cytoscape and Pathway Commons name.
var sifRelations = strings.Fields(`pp pd pr rc cr gl pm mp interacts interacts-with interacts_with in-complex-with activates inhibits
	controls-state-change-of controls-expression-of controls-phosphorylation-of controls-transport-of catalysis-precedes neighbor-of`)

// sifSeparator is the tab if any row has one between its names, and else the space.
func (s *scanner) sifSeparator() byte {
	t := s.sampled()
	switch {
	case s.source.Separator != 0:
		return s.source.Separator
	case slices.ContainsFunc(t.lines, func(line []byte) bool { return bytes.IndexByte(trim(line), '\t') >= 0 }):
		return '\t'
	}
	return ' '
}

// recogniseSIF judges whether each row is a node alone, or a source, a relation and its targets.
func (s *scanner) recogniseSIF() verdict {
	nodes, relations := map[string]bool{}, map[string]int{}
	var rows [][]cell
	separator := s.sifSeparator()
	uniform, known, words := true, true, true
	for _, line := range s.sampled().lines {
		row, _ := splitRow(nil, line, separator)
		row = dropEmpty(row)
		if len(row) > 1 {
			rows = append(rows, row)
			relations[string(row[1].text)]++
			uniform = uniform && len(row) == len(rows[0])
			known = known && slices.Contains(sifRelations, strings.ToLower(string(row[1].text)))
			words = words && !isNumber(row[1].text)
		}
		for i, c := range row {
			if i != 1 {
				nodes[string(c.text)] = true
			}
		}
	}
	if !slices.ContainsFunc(rows, func(row []cell) bool { return len(row) > 2 }) {
		return unlike
	}
	sources, targets := measure(rows, 0), measure(rows, 2)
	for relation := range relations {
		words = words && !nodes[relation]
	}
	weighted := targets.words == 0 && (sources.words > 0 || targets.decimals > 0)
	further := uniform && len(rows[0]) > 3 || slices.ContainsFunc(rows, func(row []cell) bool { return len(row) > 3 && isFractional(row[3].text) })
	switch {
	case !words || weighted && !known:
		if s.namedFormat() == SIF && measure(rows, 1).shared(sources) == 0 && !weighted {
			return like
		}
		return unlike
	case further && (known || sources.shared(targets) > 0):
		return doubtful
	case known || s.namedFormat() == SIF || sources.shared(targets) > 0 && 2*len(relations) <= len(rows) && firstRowRecurs(rows, relations):
		return like
	}
	return unlike
}

// firstRowRecurs reports whether the first row is surely no header.
func firstRowRecurs(rows [][]cell, relations map[string]int) bool {
	return relations[string(rows[0][1].text)] > 1 || slices.ContainsFunc(rows[1:], func(row []cell) bool {
		return slices.ContainsFunc(row, func(c cell) bool { return bytes.Equal(c.text, rows[0][0].text) })
	})
}

func readSIF(s *scanner) *GraphFile {
	b, separator := newBuilder(s, SIF), s.sifSeparator()
	for header := s.source.Header != nil && *s.source.Header; b.nextRow(separator); header = false {
		row := dropEmpty(b.cells)
		switch {
		case header:
			continue
		case len(row) == 2:
			b.fail("a row of SIF is a node alone, or a source, a relation and its targets, but this one has two cells")
		case len(row) == 1 && separator == '\t' && len(bytes.Fields(row[0].text)) > 2 && slices.Contains(sifRelations, string(bytes.Fields(row[0].text)[1])),
			separator == ' ' && s.source.Separator == 0 && bytes.IndexByte(trim(b.whole), '\t') >= 0:
			b.fail("some rows have tabs between their cells, and others spaces; use one of them, or give %s", s.source.option("separator", "space"))
		case len(row) > 2:
			b.file.drop("kinds of interaction")
		}
		u := b.vertex(row[0])
		for _, target := range row[min(2, len(row)):] {
			b.join(u, b.vertex(target))
		}
	}
	return b.finish(unstatedEdges)
}
