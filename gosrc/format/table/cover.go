package table

import (
	"slices"
	"strings"

	"resdom/gosrc/format/graphfile"
	"resdom/gosrc/format/internal/lex"
	"resdom/gosrc/format/internal/scan"
)

// Reach says which sites reach which clients. A site and a client may have the same label.
type Reach struct {
	File           graphfile.File // for how it was read: it has no graph yet
	Sites, Clients graphfile.Labels
	Pairs          []int32 // a site, and then a client
}

// coverReader reads a table of sites and clients. Whoever it names stays, even if no pair of theirs does.
type coverReader struct {
	*headedReader
	sites, clients builder
	reach          Reach
}

// ReadCover reads the table that the source's Cover describes. The result is meaningless if reading fails.
func ReadCover(s *Sampler) *Reach {
	r := coverReader{headedReader: newHeadedReader(s), sites: newBuilder(s), clients: newBuilder(s)}
	r.reach.File.Format = s.Format
	switch {
	case r.Err != nil:
	case s.Source.Cover.IsMatrix():
		r.readMatrix()
	default:
		r.readPairs()
	}
	r.sites.checkSpellings()
	r.clients.checkSpellings()
	r.reach.Sites, r.reach.Clients = r.sites.file.Labels, r.clients.file.Labels
	return &r.reach
}

// member returns the site or the client that a cell names, or -1 if it is empty.
func (r *coverReader) member(side *builder, c cell) int32 {
	if c.missing() {
		r.Doubt(r.Line, "read it as a label", "%q may be a missing value; leave its cell empty if it is one", c.text)
	} else if !c.quoted && lex.IsTotal(string(c.text)) {
		r.Doubt(r.Line, "read it like the others", "%q may head a row or a column of totals; remove it", c.text)
	}
	if !c.filled() {
		return -1
	}
	return side.vertex(c)
}

func (r *coverReader) join(site, client int32) {
	r.reach.Pairs = scan.AppendEdge(r.Scanner, r.reach.Pairs, site, client)
}

func (r *coverReader) readPairs() {
	locate := func(name string) int { return r.locate(r.names, len(r.names), name) }
	for i, name := range r.Source.Cover.Columns {
		if lex.IsDigits([]byte(name)) {
			r.FailAt(r.headerLine, "a table of sites and clients needs a header: give its columns' names, not numbers")
		}
		r.ends[i] = locate(name)
	}
	if r.ends[0] == r.ends[1] {
		r.FailAt(r.headerLine, "the sites and the clients need two columns, but both are column %d", r.ends[0]+1)
	}
	rows := newFilter(r.Sampler, locate)
	for r.next() {
		site := r.member(&r.sites, cellAt(r.cells, r.ends[0]))
		client := r.member(&r.clients, cellAt(r.cells, r.ends[1]))
		switch {
		case client < 0 && site < 0:
			r.Fail("the row names neither a site nor a client")
		case site < 0 || client < 0:
			r.checkLoneMember(rows.columns)
		case rows.keeps(r.cells):
			r.join(site, client)
		}
	}
	r.describe(&r.reach.File, len(r.names), rows.columns)
	rows.finish(&r.reach.File, "rows")
}

// checkLoneMember refuses a row with one name, if its values show that it is about a pair.
func (r *coverReader) checkLoneMember(tested []int) {
	if slices.ContainsFunc(tested, func(column int) bool { return lex.IsNumber(cellAt(r.cells, column).text) }) {
		r.Fail("the row has a value for a site and a client, but names only one of them; fill in the other")
	}
}

// clientWords are the words, beside vertexWords, that speak of what heads a row of a cover.
var clientWords = strings.Fields("client clients customer sites element set")

func (r *coverReader) readMatrix() {
	down, across := &r.clients, &r.sites
	if r.Source.Cover.SiteIsRow {
		down, across = across, down
	}
	if isName := lex.IsWord(r.names[0]); !isName && r.names[0] != "" {
		r.FailAt(r.headerLine, "a matrix of sites and clients needs a first row and a first column with their names")
	}
	for _, name := range r.names[1:] {
		r.name(across, cell{text: []byte(name), quoted: slices.ContainsFunc(r.cells, isQuoted(name))})
	}
	entries := newMatrixFilter(r.Sampler)
	cornerWords := nameWords(r.names[0])
	headsNames := cornerWords == nil || hasWordOf(cornerWords, vertexWords) || hasWordOf(cornerWords, clientWords)
	for r.next() {
		if first := r.cells[0]; !headsNames && !first.quoted && lex.IsNumber(first.text) {
			r.Doubt(r.Line, "read it as the name of its row", "%.40s may be an entry, but the first column must "+
				`name the rows; call that column "id"`, first.text)
		}
		row := r.name(down, r.cells[0])
		for column := range int32(len(r.names) - 1) {
			switch reaches := r.reaches(entries, cellAt(r.cells, int(column)+1)); {
			case reaches && down == &r.sites:
				r.join(row, column)
			case reaches:
				r.join(column, row)
			}
		}
	}
	entries.finish(&r.reach.File, "entries")
}

func isQuoted(name string) func(cell) bool {
	return func(c cell) bool { return c.quoted && string(c.text) == name }
}

// name adds the site or the client that heads a row or a column.
func (r *coverReader) name(side *builder, c cell) int32 {
	next := int32(len(side.file.Labels))
	if !c.filled() {
		r.Fail("a row or a column of the matrix has no name")
	} else if r.member(side, c) != next {
		r.Fail("two rows or two columns of the matrix are named %.40q", c.text)
	}
	return next
}

func (r *coverReader) reaches(entries *filter, entry cell) bool {
	if entries.active() {
		return entries.keeps([]cell{entry})
	}
	value, ok := entryValue(entry)
	if !ok || value != 0 && value != 1 {
		r.Fail("the entry %.40q is neither 0 nor 1; say which entries reach a client, as in --where '%s<=10'",
			entry.text, graphfile.MatrixValue)
	}
	return value == 1
}
