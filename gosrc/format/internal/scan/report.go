package scan

import (
	"errors"
	"fmt"
	"io/fs"

	"resdom/gosrc/format/graphfile"
)

// FormatOption spells the setting that names a format.
func (s *Scanner) FormatOption(format graphfile.Format) string {
	return s.Option("format", string(format))
}

// Unsure returns format, and has its errors say how to read the file as an edge list.
func (s *Scanner) Unsure(format graphfile.Format) graphfile.Format {
	s.Advice = "if this is an edge list, give " + s.FormatOption(graphfile.EdgeList)
	return format
}

// Doubt refuses something that the format's definition reads one way, and its author may have meant another.
// A user who names the format has chosen the definition, whose effect completes "give --format F to ...".
func (s *Scanner) Doubt(line int, effect, cause string, args ...any) {
	if s.Literal || s.Err != nil {
		return
	}
	s.Advice, s.Doubted = "", true
	s.FailAt(line, "%s, or give %s to %s", fmt.Sprintf(cause, args...), s.FormatOption(s.Format), effect)
}

// DoubtDynamic refuses a graph that changes with time.
func (s *Scanner) DoubtDynamic(line int) {
	s.Doubt(line, "read all that it ever had", "the graph changes with time; export one moment of it")
}

// DirectionOption spells the setting that makes a graph directed, or undirected.
func (s *Scanner) DirectionOption(direction graphfile.Direction) string {
	switch {
	case s.Source.Keywords && direction == graphfile.Directed:
		return "directed=True"
	case s.Source.Keywords:
		return "directed=False"
	case direction == graphfile.Directed:
		return "--directed"
	}
	return "--undirected"
}

// Stop ends the text, and keeps err unless there is an earlier error.
func (s *Scanner) Stop(err error) {
	if s.Err == nil {
		s.Err = err
	}
	s.Text, s.Unread, s.Rest = nil, nil, nil
}

func (s *Scanner) failToRead(err error) {
	if withPath, ok := errors.AsType[*fs.PathError](err); ok {
		err = withPath.Err
	}
	if _, named := errors.AsType[*graphfile.MemoryError](err); !named {
		err = fmt.Errorf("%s: %w", s.Source.Name, err)
	}
	s.Stop(err)
}

// Warn tells the user of something unexpected, unless reading has failed.
func (s *Scanner) Warn(line int, format string, args ...any) {
	if s.Err == nil && s.Source.Warn != nil {
		s.Source.Warn(graphfile.Place(s.Source.Name, line) + ": " + fmt.Sprintf(format, args...))
	}
}

// Fail reports that the current line is malformed.
func (s *Scanner) Fail(format string, args ...any) { s.FailAt(s.Line, format, args...) }

// FailAt reports that a line is malformed, or the whole file for line 0.
func (s *Scanner) FailAt(line int, format string, args ...any) {
	s.Stop(&graphfile.SyntaxError{File: s.Source.Name, Line: line, Cause: fmt.Sprintf(format, args...)})
}

// Refuse reports a line that may be well formed, but that resdom cannot take.
func (s *Scanner) Refuse(line int, err error) {
	s.Stop(fmt.Errorf("%s: %w", graphfile.Place(s.Source.Name, line), err))
}

// Option spells a setting as the user would give it.
func (s *Scanner) Option(name, value string) string {
	if s.Source.Keywords {
		return fmt.Sprintf("%s=%q", name, value)
	}
	return "--" + name + " " + value
}

// HeaderOption spells the setting that says whether the first row names the columns.
func (s *Scanner) HeaderOption(header bool) string {
	switch {
	case s.Source.Keywords && header:
		return "header=True"
	case s.Source.Keywords:
		return "header=False"
	case header:
		return "--header"
	}
	return "--no-header"
}

// Poll reports whether to go on. A long loop that reads nothing calls it, so that it can be stopped.
func (s *Scanner) Poll() bool {
	const interval = 1 << 12
	s.polls++
	if s.polls%interval == 0 && s.Source.Stopped != nil {
		if err := s.Source.Stopped(); err != nil {
			s.Refuse(0, err)
		}
	}
	return s.Err == nil
}
