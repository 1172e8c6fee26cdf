package table

import (
	"bytes"
	"slices"
	"strings"

	"resdom/gosrc/format/graphfile"
	"resdom/gosrc/format/internal/lex"
	"resdom/gosrc/format/internal/scan"
)

// sifRelations are the kinds of interaction that Cytoscape and Pathway Commons name.
var sifRelations = strings.Fields(`pp pd pr rc cr gl pm mp interacts interacts-with interacts_with in-complex-with
	activates inhibits controls-state-change-of controls-expression-of controls-phosphorylation-of
	controls-transport-of catalysis-precedes neighbor-of`)

// sifSeparator is the tab if any row has one between its names, and else the space.
func (s *Sampler) sifSeparator() byte {
	switch {
	case s.Source.Separator != 0:
		return s.Source.Separator
	case slices.ContainsFunc(s.Sampled().Lines, hasInnerTab):
		return '\t'
	}
	return ' '
}

func hasInnerTab(line []byte) bool { return bytes.IndexByte(lex.Trim(line), '\t') >= 0 }

// hasSIFRelations reports whether each row is a node alone, or has one of sifRelations before
// its targets. Rows that all have several targets may instead have one, and then attributes.
func (s *Sampler) hasSIFRelations() bool {
	separator, oneTarget := s.sifSeparator(), false
	for _, line := range s.Sampled().Lines {
		row, _ := splitRow(nil, line, separator)
		row = dropEmpty(row)
		if len(row) == 2 || len(row) > 2 && !lex.IsAmong(string(row[1].text), sifRelations) {
			return false
		}
		oneTarget = oneTarget || len(row) == 3 && !lex.IsNumber(row[2].text)
	}
	return oneTarget
}

// ReadSIF reads Cytoscape's rows of a source, a relation and its targets.
func ReadSIF(s *Sampler) *graphfile.File {
	b, separator := newBuilder(s), s.sifSeparator()
	for first := true; b.nextRow(separator); first = false {
		row := dropEmpty(b.cells)
		tabsAmongSpaces := separator == ' ' && s.Source.Separator == 0 && hasInnerTab(b.Whole)
		_, rest := lex.CutWord(row[0].text)
		second, targets := lex.CutWord(rest)
		spacesAmongTabs := len(row) == 1 && len(targets) > 0 && lex.IsAmong(string(second), sifRelations)
		switch {
		case first && s.Source.HasHeader():
			continue
		case len(row) == 2:
			b.Fail("a row of SIF is a node alone, or a source, a relation and its targets, but this one has two cells")
		case tabsAmongSpaces || spacesAmongTabs:
			b.Fail("some rows have tabs between their cells, and others spaces; use one of them, or give %s",
				s.Option("separator", "space"))
		case len(row) > 2:
			b.file.Drop("kinds of interaction")
		}
		u := b.vertex(row[0])
		for _, target := range row[min(2, len(row)):] {
			b.join(u, b.neighbour(target))
		}
	}
	return b.finish(scan.Unstated)
}
