package table

import (
	"path/filepath"
	"slices"

	"resdom/gosrc/format/graphfile"
	"resdom/gosrc/format/internal/lex"
)

// CommentMark knows the formats that introduce themselves in the comments above the first row.
func (s *Sampler) CommentMark() graphfile.Format {
	t := s.Sampled()
	for _, remark := range t.Remarks {
		if IsMarketBanner(remark) {
			return graphfile.MatrixMarket
		}
		if kind, _ := konectBanner(remark); kind != "" && !s.Source.HasColumns() && !s.Source.HasHeader() {
			return s.Unsure(graphfile.KONECT)
		}
	}
	switch {
	case t.fromNetworkx() && !s.Source.HasColumns():
		return s.Unsure(graphfile.AdjacencyList)
	case slices.ContainsFunc(t.Remarks, snapSizes().Match):
		return s.Unsure(graphfile.SNAP)
	}
	return ""
}

// RowMark knows the formats that have a mark in each row.
func (s *Sampler) RowMark() graphfile.Format {
	t := s.Sampled()
	switch {
	case s.Source.HasColumns() || s.Source.Header != nil:
	case t.hasArrows():
		return graphfile.EdgeList
	case t.hasColons() && !hasUsualNames(cellTexts(t.rows[0])):
		return s.Unsure(graphfile.AdjacencyList)
	case s.hasSIFRelations():
		return s.Unsure(graphfile.SIF)
	case t.lacksPACEHeader():
		return s.Unsure(graphfile.PACE)
	}
	if slices.ContainsFunc(t.Remarks, snapDirection().Match) {
		return s.Unsure(graphfile.SNAP)
	}
	if len(t.rows) > 0 && hasUsualNames(cellTexts(t.rows[0])) && s.Source.Header == nil {
		return graphfile.EdgeList
	}
	return ""
}

// lacksPACEHeader reports whether the file starts as PACE's and DIMACS's do, and its other rows are numbers.
func (t *sample) lacksPACEHeader() bool {
	for i, line := range t.Lines {
		first, rest := lex.CutWord(lex.Trim(line))
		second, _ := lex.CutWord(rest)
		opens := lex.IsAmong(string(first), []string{"c", "p"}) && (i == 0 || first[0]|0x20 == 'c')
		isEdge := lex.IsDigits(first) && i > 0 || string(first) == "e" && lex.IsDigits(second)
		if !opens && !isEdge {
			return false
		}
	}
	return true
}

var orLibraryName = lex.Pattern(`^(?i)(scp|rail)[a-z]*\d|\.scp\b`)

// CountedFormats returns the formats that the first row may be the header of.
func (s *Sampler) CountedFormats() []graphfile.Format {
	t := s.Sampled()
	if len(t.rows) == 0 || s.Source.Header != nil {
		return nil
	}
	counts := naturals(t.rows[0])
	if len(counts) == 0 || len(counts) > 4 {
		return nil
	}
	var formats []graphfile.Format
	if t.separator == ' ' || t.separator == '\t' {
		formats = append(formats, graphfile.METIS)
	}
	if len(counts) == 1 || s.countsRows(counts[len(counts)-1]) {
		formats = append(formats, graphfile.CountedEdges)
	}
	// A set cover is a stream of numbers, which a few short rows can fit by chance.
	noEdge := func(row []cell) bool { return len(row) == 1 || len(row) > 3 }
	likeCover := slices.ContainsFunc(t.rows, noEdge) || orLibraryName().MatchString(filepath.Base(s.Source.Name))
	if len(counts) == 2 && counts[0] > 0 && likeCover {
		formats = append(formats, graphfile.SetCover, graphfile.SetCoverColumns)
	}
	return formats
}

// countsRows reports whether this many edges follow the first row, each once or from both ends.
func (s *Sampler) countsRows(edges int64) bool {
	rows := int64(-1)
	for _, line := range s.Ahead {
		if holdsRow(line) {
			rows++
		}
		if rows > 2*edges {
			return false
		}
	}
	return rows == edges || rows == 2*edges
}
