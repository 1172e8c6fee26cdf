package format

import (
	"bytes"
	"math"
	"slices"
	"strconv"
	"strings"

	"resdom/gosrc/graph"
)

// matrixMarketBanner returns the words after "%%MatrixMarket" in lower case, if the line has it.
func matrixMarketBanner(line []byte) (words []string, found bool) {
	const mark = "matrixmarket"
	line = bytes.TrimLeft(trim(line), `"`)
	text := strings.ToLower(string(bytes.TrimLeft(line[:min(len(line), 200)], "% ")))
	words = strings.FieldsFunc(text, func(r rune) bool { return r < 256 && isGap[r] })
	if len(words) == 0 || words[0] != mark || line[0] != '%' && (len(words) < 3 || words[1] != "matrix") {
		return nil, false
	}
	return words[1:], true
}

// entries collects the places of a matrix that are not zero.
type entries struct {
	*scanner
	file *GraphFile
	ends []int32
}

// setSquare builds the graph of a square matrix, which is undirected if the matrix's pattern is symmetric.
func (e *entries) setSquare(n int) {
	if !e.reserve(8 * int64(n)) {
		return
	}
	kind := directedEdges
	if isSymmetric(n, e.ends) {
		kept := e.ends[:0]
		for i := 0; i < len(e.ends); i += 2 {
			if u, v := e.ends[i], e.ends[i+1]; u <= v {
				kept = append(kept, u, v)
			}
		}
		e.ends, kind = kept, undirectedEdges
	}
	e.setGraph(e.file, n, e.ends, kind)
}

// isSymmetric reports whether each pair also occurs reversed.
func isSymmetric(n int, ends []int32) bool {
	// Each pair goes to the row of its lesser end, as the greater end and a bit for its direction.
	starts := make([]int32, n+2)
	for i := 0; i < len(ends); i += 2 {
		starts[min(ends[i], ends[i+1])+2]++
	}
	for v := 2; v < len(starts); v++ {
		starts[v] += starts[v-1]
	}
	keys := make([]int32, len(ends)/2)
	for i := 0; i < len(ends); i += 2 {
		u, key := ends[i], 2*ends[i+1]
		if ends[i+1] < u {
			u, key = ends[i+1], 2*u+1
		}
		keys[starts[u+1]] = key
		starts[u+1]++
	}
	for u := range n {
		row := keys[starts[u]:starts[u+1]]
		slices.Sort(row)
		row = slices.Compact(row)
		if len(row) > 0 && int(row[0]) == 2*u {
			row = row[1:]
		}
		for i := 0; i < len(row); i += 2 {
			if i+1 == len(row) || row[i]^1 != row[i+1] {
				return false
			}
		}
	}
	return true
}

// sideLabels names the vertices of a bipartite graph whose sides each count from 1.
func (s *scanner) sideLabels(left, right int) Labels {
	if !s.reserve(int64(left+right) * bytesPerLabel) {
		return nil
	}
	labels := make(Labels, 0, left+right)
	for v := range left {
		labels = append(labels, "L"+strconv.Itoa(v+1))
	}
	for v := range right {
		labels = append(labels, "R"+strconv.Itoa(v+1))
	}
	return labels
}

type marketReader struct {
	entries
	dense         bool
	values        int // numbers in an entry
	symmetry      string
	rows, columns int64
	declared      int64 // entries
}

func readMatrixMarket(s *scanner) *GraphFile {
	r := marketReader{entries: entries{scanner: s, file: &GraphFile{Format: MatrixMarket}}}
	r.readBanner()
	r.readSizes()
	r.readEntries()
	switch rows, columns := int(r.rows), int(r.columns); {
	case r.err != nil:
	case rows != columns:
		r.file.Labels = r.sideLabels(rows, columns)
		r.setGraph(r.file, rows+columns, r.ends, unstatedEdges)
	case r.symmetry == "general":
		r.setSquare(rows)
	default:
		r.setGraph(r.file, rows, r.ends, undirectedEdges)
	}
	return r.file
}

func (r *marketReader) readBanner() {
	var words []string
	found := false
	for !found && r.nextLine() {
		words, found = matrixMarketBanner(r.rest)
		if !isRemark(trim(r.rest)) {
			break
		}
	}
	if len(words) != 4 || words[0] != "matrix" {
		r.fail(`expected a banner such as "%%%%MatrixMarket matrix coordinate pattern symmetric"`)
		return
	}
	for i, known := range [][]string{
		{"coordinate", "array"}, {"pattern", "integer", "unsigned-integer", "real", "double", "complex"}, {"general", "symmetric", "skew-symmetric", "hermitian"},
	} {
		if !slices.Contains(known, words[i+1]) {
			r.fail("the banner has %.40q where one of %s should be", words[i+1], strings.Join(known, ", "))
		}
	}
	r.dense, r.values, r.symmetry = words[1] == "array", 1, words[3]
	switch {
	case words[2] == "complex":
		r.values = 2
	case words[2] == "pattern" && r.dense:
		r.fail("an array has values, so it cannot be a pattern")
	case words[2] == "pattern":
		r.values = 0
	}
}

func (r *marketReader) readSizes() {
	fields := r.nextNumbers(nil, 3)
	switch {
	case r.dense && len(fields) != 2:
		r.fail(`expected the size of the array, "ROWS COLUMNS"`)
	case !r.dense && len(fields) != 3:
		r.fail(`expected the size of the matrix, "ROWS COLUMNS ENTRIES"`)
	}
	if r.err != nil {
		return
	}
	const large = math.MaxInt64 / 4
	r.rows, r.columns = r.bounded(fields[0], "the number of rows", 0, large), r.bounded(fields[1], "the number of columns", 0, large)
	vertices := r.rows
	if r.rows != r.columns {
		vertices += r.columns
		if r.symmetry != "general" {
			r.fail("a %s matrix is square, but this one has %d rows and %d columns", r.symmetry, r.rows, r.columns)
		}
	}
	if !r.dense {
		r.declared = r.bounded(fields[2], "the number of entries", 0, math.MaxInt64)
	}
	if err := graph.CheckSize(vertices, r.declared); err != nil {
		r.refuse(r.line, err)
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
			r.fail("by the banner an entry has %d numbers, but this line has %d", wanted, len(fields))
			return
		}
		count++
		if count > r.declared {
			r.fail("more entries than the %d that the size of the matrix calls for", r.declared)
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
			value, ok := parseNumber(field)
			if !ok {
				r.fail("an entry's value must be a finite number, not %.40q", field)
			}
			zero, weighted = zero && value == 0, weighted || value != 0 && value != 1
		}
		if !zero {
			r.ends = r.file.join(r.scanner, r.ends, int32(row), int32(offset+column))
		} else if !r.dense {
			r.file.drop("entries that are zero")
		}
	}
	if weighted {
		r.file.drop(edgeWeights)
	}
	if count < r.declared {
		r.fail("the file ends after %d of the %d entries of the matrix", count, r.declared)
	}
}
