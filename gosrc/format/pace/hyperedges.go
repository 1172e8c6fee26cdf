package pace

import (
	"slices"

	"resdom/gosrc/format/graphfile"
	"resdom/gosrc/format/internal/scan"
	"resdom/gosrc/graph"
	"resdom/gosrc/instance"
)

const bytesPerHyperedge, bytesPerMember = 24, 8

// readHyperedge reads a line of a PACE hitting set file.
func (r *graphReader) readHyperedge() {
	if r.Source.Direction == graphfile.Directed {
		r.Refuse(0, scan.ErrDirectedSets)
	}
	if len(r.file.Hyperedges) == r.edges {
		r.Fail("more sets than the %d that the header on line %d declares", r.edges, r.headerLine)
	}
	var members []int32
	for r.More() && r.Reserve(bytesPerMember) {
		members = append(members, r.Index("an element", r.vertices))
	}
	r.file.Hyperedges = scan.Append(r.Scanner, r.file.Hyperedges, members, bytesPerHyperedge)
}

// coverReader reads a set cover instance of OR-Library (Beasley, 1990): the numbers of rows and of columns,
// and then more numbers, however they are broken into lines. A column is a vertex, and a row the hyperedge
// of the columns that cover it.
type coverReader struct {
	*scan.Scanner
	file          graphfile.File
	rows, columns int
}

func (r *coverReader) seek(what string) {
	if !r.More() && !r.NextLine() {
		r.Fail("the file ends where %s should be", what)
	}
}

func (r *coverReader) next(what string, low, high int64) int64 {
	r.seek(what)
	return r.Integer(what, low, high)
}

func (r *coverReader) readHeader() {
	r.rows = int(r.next("the number of rows", 0, graph.MaxVertices))
	r.columns = int(r.next("the number of columns", 0, graph.MaxVertices))
}

func (r *coverReader) readCost() {
	r.file.Weights = scan.Append(r.Scanner, r.file.Weights, r.next("a column's cost", 0, instance.MaxNumber), 8)
}

func (r *coverReader) finish(last string) *graphfile.File {
	if r.More() || r.NextLine() {
		r.Fail("unexpected %.40q after the last %s", r.Word(), last)
	}
	for i, members := range r.file.Hyperedges {
		if len(slices.Compact(slices.Sorted(slices.Values(members)))) < len(members) {
			r.Doubt(0, "count it once", "row %d has a column twice; correct it", i+1)
		}
	}
	if r.Err == nil {
		r.SetGraph(&r.file, r.columns, nil, scan.Edges)
	}
	if !slices.ContainsFunc(r.file.Weights, func(cost int64) bool { return cost != 1 }) {
		r.file.Weights = nil
	}
	return new(r.file)
}

// ReadCoverRows reads all costs, and then for each row the number of its columns and those.
func ReadCoverRows(s *scan.Scanner) *graphfile.File {
	r := coverReader{Scanner: s, file: graphfile.File{Format: graphfile.SetCover}}
	r.readHeader()
	for i := 0; i < r.columns && r.Err == nil; i++ {
		r.readCost()
	}
	for i := 0; i < r.rows && r.Err == nil; i++ {
		var members []int32
		count := r.next("the number of a row's columns", 0, int64(r.columns))
		for left := count; left > 0 && r.Reserve(bytesPerMember); left-- {
			members = append(members, int32(r.next("a column", 1, int64(r.columns))-1))
		}
		r.file.Hyperedges = scan.Append(s, r.file.Hyperedges, members, bytesPerHyperedge)
	}
	return r.finish("row")
}

// ReadCoverColumns reads for each column its cost, the number of its rows and those.
func ReadCoverColumns(s *scan.Scanner) *graphfile.File {
	r := coverReader{Scanner: s, file: graphfile.File{Format: graphfile.SetCoverColumns}}
	r.readHeader()
	var pairs [][2]int32
	for column := 0; column < r.columns && r.Err == nil; column++ {
		r.readCost()
		count := r.next("the number of a column's rows", 0, int64(r.rows))
		for left := count; left > 0 && r.Reserve(bytesPerMember); left-- {
			row := r.next("a row", 1, int64(r.rows)) - 1
			pairs = scan.Append(s, pairs, [2]int32{int32(row), int32(column)}, bytesPerMember)
		}
	}
	if r.Reserve(int64(r.rows) * bytesPerHyperedge) {
		r.file.Hyperedges = make([][]int32, r.rows)
		for _, pair := range pairs {
			r.file.Hyperedges[pair[0]] = append(r.file.Hyperedges[pair[0]], pair[1])
		}
	}
	return r.finish("column")
}
