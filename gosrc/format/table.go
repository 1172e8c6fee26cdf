package format

import (
	"errors"
	"path/filepath"
	"slices"
	"strings"
)

// readTable reads a file that no flag, mark or name gives a format. It is a matrix, or one of the formats that
// start with counts if those fit it exactly, or else an edge list, whose reader refuses what has a second reading.
func readTable(s *scanner) *GraphFile {
	matrix, square := s.judgeMatrix()
	if matrix {
		return s.read(s.unsure(AdjacencyMatrix))
	}
	var fitting []*GraphFile
	var options []string
	var doubt error
	for _, format := range s.countedFormats() {
		switch file, trial := s.try(format); {
		case trial.err == nil:
			fitting = append(fitting, file)
			options = append(options, s.formatOption(format))
		case trial.doubted && format == CountedEdges:
			doubt = trial.err
		}
	}
	switch {
	case len(fitting) == 1:
		return fitting[0]
	case len(fitting) > 1:
		s.failAt(s.sampled().line, "the file fits several formats; give %s or %s",
			strings.Join(options, ", "), s.formatOption(EdgeList))
	case doubt != nil:
		s.stop(doubt)
	case square:
		s.failAt(s.sampled().line, "the file may be an adjacency matrix, or an edge list; give %s or %s",
			s.formatOption(AdjacencyMatrix), s.formatOption(EdgeList))
	}
	// Bare edges under such a name have lost their header, and perhaps more.
	if extension, _ := extensions(s.source.Name); writtenAs[extension] == PACE || writtenAs[extension] == DIMACS {
		return s.read(s.unsure(PACE))
	}
	return s.read(EdgeList)
}

var orLibraryName = pattern(`^(?i)(scp|rail)[a-z]*\d|\.scp\b`)

// countedFormats returns the formats that the first row may be the header of.
func (s *scanner) countedFormats() []Format {
	t := s.sampled()
	if len(t.rows) == 0 || s.source.Header != nil {
		return nil
	}
	counts := naturals(t.rows[0])
	if len(counts) == 0 || len(counts) > 4 {
		return nil
	}
	var formats []Format
	if t.separator == ' ' || t.separator == '\t' {
		formats = append(formats, METIS)
	}
	if len(counts) == 1 || s.countsRows(counts[len(counts)-1]) {
		formats = append(formats, CountedEdges)
	}
	// A set cover is a stream of numbers, which a few short rows can fit by chance.
	noEdge := func(row []cell) bool { return len(row) == 1 || len(row) > 3 }
	likeCover := slices.ContainsFunc(t.rows, noEdge) || orLibraryName().MatchString(filepath.Base(s.source.Name))
	if len(counts) == 2 && counts[0] > 0 && likeCover {
		formats = append(formats, SetCover, SetCoverColumns)
	}
	return formats
}

// naturals returns the numbers in a row's filled cells, or nil if one is no natural number.
func naturals(row []cell) (numbers []int64) {
	for _, c := range row {
		number := natural(c.text)
		if number >= 0 {
			numbers = append(numbers, number)
		} else if c.filled() {
			return nil
		}
	}
	return numbers
}

// countsRows reports whether this many edges follow the first row, each once or from both ends.
func (s *scanner) countsRows(edges int64) bool {
	rows := int64(-1)
	for _, line := range s.ahead {
		if holdsRow(line) {
			rows++
		}
		if rows > 2*edges {
			return false
		}
	}
	return rows == edges || rows == 2*edges
}

// try reads the file with a copy of the scanner, and so consumes nothing.
func (s *scanner) try(format Format) (*GraphFile, *scanner) {
	s.holdAll()
	trial := *s
	file := trial.read(format)
	if _, exhausted := errors.AsType[*MemoryError](trial.err); exhausted { // so nothing is known of the fit
		s.stop(trial.err)
	}
	return file, &trial
}
