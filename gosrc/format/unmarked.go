package format

import (
	"errors"
	"strings"

	"resdom/gosrc/format/graphfile"
	"resdom/gosrc/format/internal/archive"
	"resdom/gosrc/format/internal/scan"
)

// readTable reads a file that no flag, mark or name gives a format. It is a matrix, or one of the formats that
// start with counts if those fit it exactly, or else an edge list, whose reader refuses what has a second reading.
func (s chooser) readTable() *GraphFile {
	matrix, square := s.JudgeMatrix()
	if matrix {
		return s.read(s.Unsure(graphfile.AdjacencyMatrix))
	}
	var fitting []*GraphFile
	var options []string
	var doubt error
	for _, format := range s.CountedFormats() {
		switch file, trial := s.try(format); {
		case trial.Err == nil:
			fitting = append(fitting, file)
			options = append(options, s.FormatOption(format))
		case trial.Doubted && format == graphfile.CountedEdges:
			doubt = trial.Err
		}
	}
	switch {
	case len(fitting) == 1:
		return fitting[0]
	case len(fitting) > 1:
		s.FailAt(s.Sampled().Line, "the file fits several formats; give %s or %s",
			strings.Join(options, ", "), s.FormatOption(graphfile.EdgeList))
	case doubt != nil:
		s.Stop(doubt)
	case square:
		s.FailAt(s.Sampled().Line, "the file may be an adjacency matrix, or an edge list; give %s or %s",
			s.FormatOption(graphfile.AdjacencyMatrix), s.FormatOption(graphfile.EdgeList))
	}
	// Bare edges under such a name have lost their header, and perhaps more.
	extension, _ := archive.Extensions(s.Source.Name)
	if named := writtenAs[extension]; named == graphfile.PACE || named == graphfile.DIMACS {
		return s.read(s.Unsure(graphfile.PACE))
	}
	return s.read(graphfile.EdgeList)
}

// try reads the file with a copy of the scanner, and so consumes nothing.
func (s chooser) try(format Format) (*GraphFile, *scan.Scanner) {
	trial := chooser{s.Fork()}
	file := trial.read(format)
	if _, exhausted := errors.AsType[*MemoryError](trial.Err); exhausted { // so nothing is known of the fit
		s.Stop(trial.Err)
	}
	return file, trial.Scanner
}
