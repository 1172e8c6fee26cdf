package table

import (
	"math"
	"slices"
	"strings"

	"resdom/gosrc/format/graphfile"
	"resdom/gosrc/format/internal/lex"
	"resdom/gosrc/format/internal/scan"
	"resdom/gosrc/format/internal/signature"
	"resdom/gosrc/graph"
)

// IsMarketBanner reports whether a line is the first of a Matrix Market file.
func IsMarketBanner(line []byte) bool {
	_, found := signature.MarketBanner(line)
	return found
}

type marketReader struct {
	entries
	dense         bool
	values        int // numbers in an entry
	symmetry      string
	rows, columns int64
	declared      int64 // entries
}

// ReadMatrixMarket reads a square matrix as a graph, and any other as a bipartite graph of its rows and columns.
func ReadMatrixMarket(s *Sampler) *graphfile.File {
	r := marketReader{entries: entries{Sampler: s, file: &graphfile.File{Format: graphfile.MatrixMarket}}}
	r.readBanner()
	r.readSizes()
	r.readEntries()
	switch rows, columns := int(r.rows), int(r.columns); {
	case r.Err != nil:
	case rows != columns:
		r.file.Labels = r.sideLabels(rows, columns)
		r.SetGraph(r.file, rows+columns, r.ends, scan.Unstated)
	case r.symmetry == "general":
		r.setSquare(rows)
	default:
		r.SetGraph(r.file, rows, r.ends, scan.Edges)
	}
	return r.file
}

func (r *marketReader) readBanner() {
	var words []string
	found := false
	for !found && r.NextLine() {
		words, found = signature.MarketBanner(r.Rest)
		if !lex.IsRemark(lex.Trim(r.Rest)) {
			break
		}
	}
	if len(words) != 4 || words[0] != "matrix" {
		r.Fail(`expected a banner such as "%%%%MatrixMarket matrix coordinate pattern symmetric"`)
		return
	}
	for i, known := range [][]string{
		{"coordinate", "array"},
		{"pattern", "integer", "unsigned-integer", "real", "double", "complex"},
		{"general", "symmetric", "skew-symmetric", "hermitian"},
	} {
		if !slices.Contains(known, words[i+1]) {
			r.Fail("the banner has %.40q where one of %s should be", words[i+1], strings.Join(known, ", "))
		}
	}
	r.dense, r.values, r.symmetry = words[1] == "array", 1, words[3]
	switch {
	case words[2] == "complex":
		r.values = 2
	case words[2] == "pattern" && r.dense:
		r.Fail("an array has values, so it cannot be a pattern")
	case words[2] == "pattern":
		r.values = 0
	}
}

func (r *marketReader) readSizes() {
	fields := r.nextNumbers(nil, 3)
	switch {
	case r.dense && len(fields) != 2:
		r.Fail(`expected the size of the array, "ROWS COLUMNS"`)
	case !r.dense && len(fields) != 3:
		r.Fail(`expected the size of the matrix, "ROWS COLUMNS ENTRIES"`)
	}
	if r.Err != nil {
		return
	}
	const large = math.MaxInt64 / 4
	r.rows = r.bounded(fields[0], "the number of rows", 0, large)
	r.columns = r.bounded(fields[1], "the number of columns", 0, large)
	vertices := r.rows
	if r.rows != r.columns {
		vertices += r.columns
		if r.symmetry != "general" {
			r.Fail("a %s matrix is square, but this one has %d rows and %d columns", r.symmetry, r.rows, r.columns)
		}
	}
	if !r.dense {
		r.declared = r.bounded(fields[2], "the number of entries", 0, math.MaxInt64)
	}
	if err := graph.CheckSize(vertices, r.declared); err != nil {
		r.Refuse(r.Line, err)
	}
	switch {
	case !r.dense:
	case r.symmetry == "general":
		r.declared = r.rows * r.columns
	case r.symmetry == "skew-symmetric":
		r.declared = r.rows * (r.rows - 1) / 2
	default:
		r.declared = r.rows * (r.rows + 1) / 2
	}
}

// firstRow returns where a column of an array starts.
func (r *marketReader) firstRow(column int64) int64 {
	switch r.symmetry {
	case "general":
		return 0
	case "skew-symmetric":
		return column + 1
	}
	return column
}

func (r *marketReader) readEntries() {
	var count, offset int64
	if r.rows != r.columns {
		offset = r.rows
	}
	row, column, indices, weighted := r.firstRow(0)-1, int64(0), 2, false
	if r.dense {
		indices = 0
	}
	for fields := r.nextNumbers(nil, 4); len(fields) > 0; fields = r.nextNumbers(fields, 4) {
		// Some collections call a matrix a pattern, and give it values all the same.
		if wanted := indices + r.values; len(fields) != wanted && (r.values > 0 || len(fields) != 3) {
			r.Fail("by the banner an entry has %d numbers, but this line has %d", wanted, len(fields))
			return
		}
		count++
		if count > r.declared {
			r.Fail("more entries than the %d that the size of the matrix calls for", r.declared)
			return
		}
		if !r.dense {
			row, column = r.bounded(fields[0], "a row", 1, r.rows)-1, r.bounded(fields[1], "a column", 1, r.columns)-1
		} else {
			row++
			if row == r.rows {
				column++
				row = r.firstRow(column)
			}
		}
		zero := len(fields) > indices
		for _, field := range fields[indices:] {
			value, ok := lex.ParseNumber(field)
			if !ok {
				r.Fail("an entry's value must be a finite number, not %.40q", field)
			}
			zero, weighted = zero && value == 0, weighted || value != 0 && value != 1
		}
		if !zero {
			r.ends = r.AppendPair(r.file, r.ends, int32(row), int32(offset+column))
		} else if !r.dense {
			r.file.Drop("entries that are zero")
		}
	}
	if weighted {
		r.file.Drop(graphfile.EdgeWeights)
	}
	if count < r.declared {
		r.Fail("the file ends after %d of the %d entries of the matrix", count, r.declared)
	}
}
