package format

import (
	"iter"

	"resdom/gosrc/format/nauty"
)

// ReadGraphs yields each graph of a file as soon as it has been read. Only graph6, sparse6
// and digraph6 hold more than one. The memory limit applies to each. An error comes last.
func ReadGraphs(source Source) iter.Seq2[*GraphFile, error] {
	return func(yield func(*GraphFile, error) bool) {
		s := newChooser(source)
		format := s.detect()
		if format.HoldsMany() && s.idleOption(format) == "" && source.Cover == nil {
			s.yieldEach(yield)
			return
		}
		file := s.readRequested(format)
		if s.Err != nil {
			file = nil
		}
		yield(file, s.Err)
	}
}

func (s chooser) yieldEach(yield func(*GraphFile, error) bool) {
	graphs := 0
	for file := nauty.Next(s.Scanner); file != nil; file = nauty.Next(s.Scanner) {
		s.annotate(file)
		if s.Err != nil {
			break
		}
		if !yield(file, nil) {
			return
		}
		graphs++
		s.Release()
		if file.Graph.Directed() {
			s.Source.Warn = nil // once is enough
		}
	}
	if graphs == 0 {
		s.Fail("the file ends before its first graph")
	}
	if s.Err != nil {
		yield(nil, s.Err)
	}
}
