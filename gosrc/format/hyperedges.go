package format

import (
	"path/filepath"
	"slices"
	"strings"

	"resdom/gosrc/graph"
	"resdom/gosrc/instance"
)

const bytesPerHyperedge, bytesPerMember = 24, 8

// readHyperedge reads a line of a PACE hitting set file.
func (r *graphReader) readHyperedge() {
	if len(r.file.Hyperedges) == r.edges {
		r.fail("more sets than the %d that the header on line %d declares", r.edges, r.headerLine)
	}
	var members []int32
	for r.more() && r.reserve(bytesPerMember) {
		members = append(members, r.index("an element", r.vertices))
	}
	r.file.Hyperedges = appendWithin(r.scanner, r.file.Hyperedges, members, bytesPerHyperedge)
}

// coverReader reads a set cover instance of OR-Library (Beasley, 1990): the numbers of rows and of columns, and then more
// numbers, however they are broken into lines. A column is a vertex, and a row the hyperedge of the columns that cover it.
type coverReader struct {
	*scanner
	file          GraphFile
	rows, columns int
}

func (r *coverReader) seek(what string) {
	if !r.more() && !r.nextLine() {
		r.fail("the file ends where %s should be", what)
	}
}

func (r *coverReader) next(what string, low, high int64) int64 {
	r.seek(what)
	return r.integer(what, low, high)
}

func (r *coverReader) readHeader() {
	rows, columns := r.next("the number of rows", 0, graph.MaxVertices), r.next("the number of columns", 0, graph.MaxVertices)
	r.rows, r.columns = int(rows), int(columns)
}

func (r *coverReader) readCost() {
	r.file.Weights = appendWithin(r.scanner, r.file.Weights, r.next("a column's cost", 0, instance.MaxNumber), 8)
}

func (r *coverReader) finish(last string) *GraphFile {
	if r.more() || r.nextLine() {
		r.fail("unexpected %.40q after the last %s", r.word(), last)
	}
	if r.err == nil {
		r.setGraph(&r.file, r.columns, nil, undirectedEdges)
	}
	if !slices.ContainsFunc(r.file.Weights, func(cost int64) bool { return cost != 1 }) {
		r.file.Weights = nil
	}
	return new(r.file)
}

// readCoverRows reads all costs, and then for each row the number of its columns and those.
func readCoverRows(s *scanner) *GraphFile {
	r := coverReader{scanner: s, file: GraphFile{Format: SetCover}}
	r.readHeader()
	for i := 0; i < r.columns && r.err == nil; i++ {
		r.readCost()
	}
	for i := 0; i < r.rows && r.err == nil; i++ {
		var members []int32
		for left := r.next("the number of a row's columns", 0, int64(r.columns)); left > 0 && r.reserve(bytesPerMember); left-- {
			members = append(members, int32(r.next("a column", 1, int64(r.columns))-1))
		}
		r.file.Hyperedges = appendWithin(s, r.file.Hyperedges, members, bytesPerHyperedge)
	}
	return r.finish("row")
}

// readCoverColumns reads for each column its cost, the number of its rows and those.
func readCoverColumns(s *scanner) *GraphFile {
	r := coverReader{scanner: s, file: GraphFile{Format: SetCoverColumns}}
	r.readHeader()
	var pairs [][2]int32
	for column := 0; column < r.columns && r.err == nil; column++ {
		r.readCost()
		for left := r.next("the number of a column's rows", 0, int64(r.rows)); left > 0 && r.reserve(bytesPerMember); left-- {
			pairs = appendWithin(s, pairs, [2]int32{int32(r.next("a row", 1, int64(r.rows)) - 1), int32(column)}, bytesPerMember)
		}
	}
	if r.reserve(int64(r.rows) * bytesPerHyperedge) {
		r.file.Hyperedges = make([][]int32, r.rows)
		for _, pair := range pairs {
			r.file.Hyperedges[pair[0]] = append(r.file.Hyperedges[pair[0]], pair[1])
		}
	}
	return r.finish("column")
}

// recogniseCover returns the layout of OR-Library that the file fits to its last number, or "". Rows of two or
// three numbers may be edges, so those count only if the file is named as OR-Library's are.
func (s *scanner) recogniseCover() Format {
	t := s.sampled()
	base := strings.ToLower(filepath.Base(s.source.Name))
	named := strings.HasPrefix(base, "scp") || strings.HasPrefix(base, "rail") || strings.Contains(base, ".scp")
	if len(t.rows) < 2 || t.separator != ' ' || len(t.rows[0]) != 2 || t.remarks != nil ||
		slices.ContainsFunc(t.rows, func(row []cell) bool { return slices.ContainsFunc(row, func(c cell) bool { return !isDigits(c.text) }) }) ||
		!named && !slices.ContainsFunc(t.rows, func(row []cell) bool { return len(row) == 1 || len(row) > 3 }) {
		return ""
	}
	fits := func(read func(*scanner) *GraphFile) bool {
		file := s.try(read)
		return file != nil && len(file.Hyperedges) > 0 && !slices.ContainsFunc(file.Hyperedges, func(members []int32) bool {
			return len(slices.Compact(slices.Sorted(slices.Values(members)))) < len(members)
		})
	}
	aLineEach := !slices.ContainsFunc(t.rows[1:], func(row []cell) bool { return len(row) < 2 || natural(row[1].text) != int64(len(row)-2) })
	switch byRows, byColumns := fits(readCoverRows), aLineEach && fits(readCoverColumns); {
	case byRows && byColumns:
		s.failBetween(SetCover, SetCoverColumns)
	case byRows:
		return SetCover
	case byColumns:
		return SetCoverColumns
	case aLineEach && len(t.rows) > 8: // it is damaged, which the reader then says
		return s.unsure(SetCoverColumns)
	case len(t.rows[1]) > 3 && len(t.rows) > 8 && (named && s.namedFormat() == "" || startsLikeCosts(t.rows[1])):
		return s.unsure(SetCover)
	}
	return ""
}

// startsLikeCosts reports whether a row starts with four equal numbers above 0, as sorted costs do and no list of neighbours.
func startsLikeCosts(row []cell) bool {
	return natural(row[0].text) > 0 && !slices.ContainsFunc(row[1:4], func(c cell) bool { return string(c.text) != string(row[0].text) })
}
