package format

import (
	"bytes"
	"fmt"

	"resdom/gosrc/format/graphfile"
	"resdom/gosrc/format/internal/annotate"
	"resdom/gosrc/format/table"
)

// What a user may state beside a graph file. Package [graphfile] describes each.
type (
	Request   = graphfile.Request
	Condition = graphfile.Condition
	Cover     = graphfile.Cover
	Table     = graphfile.Table
)

// ParseCondition reads a condition such as "score>=0.8".
func ParseCondition(text string) (Condition, error) { return graphfile.ParseCondition(text) }

// ParseCover reads "SITE,CLIENT", "rows" or "columns".
func ParseCover(text string) (*Cover, error) { return graphfile.ParseCover(text) }

// CheckCommas returns an error if a set's commas may group the digits of a number, and not separate its terms.
func CheckCommas(set string) error { return graphfile.CheckCommas(set) }

// ReadTable reads a table that has a header, such as one with a row for each vertex. Of the source's dialect, which is
// the graph's, it takes the encoding, and the separator if the table has that.
func ReadTable(source Source) (*Table, error) {
	s := newChooser(source)
	if separator := s.Source.Separator; separator == ' ' || !bytes.Contains(s.Head(), []byte{separator}) {
		s.Source.Separator = 0
	}
	t := table.ReadTable(s.Sampler)
	if s.Err != nil {
		return nil, s.Err
	}
	return t, nil
}

// readRequested reads a graph in a format that detect gave, and applies the request. The result is meaningless if s.Err
// is set.
func (s chooser) readRequested(format Format) *GraphFile {
	if s.Source.Cover == nil {
		file := s.read(format)
		s.annotate(file)
		return file
	}
	if format != graphfile.EdgeList {
		s.Refuse(0, fmt.Errorf("sites and clients come from a table, and not from the format %s", format))
	}
	s.Format = format
	reach := table.ReadCover(s.Sampler)
	if s.Err == nil {
		annotate.Cover(s.Scanner, &reach.File, reach.Sites, reach.Clients, reach.Pairs)
	}
	return new(reach.File)
}

func (s chooser) annotate(file *GraphFile) {
	if s.Err == nil && !annotate.Graph(s.Scanner, file) {
		s.weighByAttribute(file)
	}
}
