package format

import "iter"

// ReadGraphs yields each graph of a file as soon as it has been read. Only graph6, sparse6
// and digraph6 hold more than one. The memory limit applies to each. An error comes last.
func ReadGraphs(source Source) iter.Seq2[*GraphFile, error] {
	return func(yield func(*GraphFile, error) bool) {
		s := newScanner(source)
		format := s.detect()
		if format.HoldsMany() && s.idleOption(format) == "" {
			s.yieldEach(yield)
			return
		}
		file := s.read(format)
		s.weighByAttribute(file)
		if s.err != nil {
			file = nil
		}
		yield(file, s.err)
	}
}

func (s *scanner) yieldEach(yield func(*GraphFile, error) bool) {
	graphs := 0
	for file := nextNauty(s); file != nil; file = nextNauty(s) {
		s.weighByAttribute(file)
		if s.err != nil {
			break
		}
		if !yield(file, nil) {
			return
		}
		graphs++
		s.reserved = int64(len(s.buffer))
		if file.Graph.Directed() {
			s.source.Warn = nil // once is enough
		}
	}
	if graphs == 0 {
		s.fail("the file ends before its first graph")
	}
	if s.err != nil {
		yield(nil, s.err)
	}
}
