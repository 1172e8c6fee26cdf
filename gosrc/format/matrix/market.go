package matrix

import (
	"math/big"
	"slices"
	"strconv"

	"resdom/gosrc/format/internal/lex"
	"resdom/gosrc/format/internal/scan"
	"resdom/gosrc/format/internal/signature"
	"resdom/gosrc/instance"
)

// fieldComment matches the comment in which QDistRnd states a matrix's field.
var fieldComment = lex.Pattern(`(?i)^%+\s*field:\s*GF\((\d{1,9})(?:\^(\d{1,9}))?\)`)

type marketReader struct {
	numberLines
	modulus                   int
	dense, pattern, symmetric bool
	rows, columns             int
	declared                  int // lines of entries
	entries                   []entry
}

func readMarket(s *scan.Scanner, modulus int) instance.Matrix {
	r := marketReader{numberLines: numberLines{Scanner: s}, modulus: modulus}
	r.readHead()
	r.readSizes()
	r.readEntries()
	return r.assemble()
}

// readHead reads the banner and the comments, and stops on the line of sizes.
func (r *marketReader) readHead() {
	for r.NextLine() {
		line := lex.Trim(r.Whole)
		if words, found := signature.MarketBanner(line); found {
			r.readBanner(words)
			continue
		}
		r.checkField(line)
		r.split(line, 3)
		if len(r.fields) > 0 {
			return
		}
	}
}

func (r *marketReader) readBanner(words []string) {
	if len(words) != 4 || words[0] != "matrix" {
		r.Fail(`expected a banner such as "%%%%MatrixMarket matrix coordinate integer general"`)
		return
	}
	layout, kind, symmetry := words[1], words[2], words[3]
	r.dense, r.pattern, r.symmetric = layout == "array", kind == "pattern", symmetry == "symmetric"
	switch {
	case !r.dense && layout != "coordinate":
		r.Fail("the banner has %.40q where coordinate or array should be", layout)
	case kind == "complex":
		r.Fail("the matrix is complex; if it holds a quantum code's X and Z parts, save each as a matrix of integers")
	case !slices.Contains([]string{"pattern", "integer", "unsigned-integer", "real", "double"}, kind):
		r.Fail("the banner has %.40q where pattern, integer or real should be", kind)
	case !r.symmetric && symmetry != "general":
		r.Fail("the banner has %.40q where general or symmetric should be", symmetry)
	case r.dense && r.pattern:
		r.Fail("an array has values, so it cannot be a pattern")
	}
}

// checkField refuses a comment that states another arithmetic than that of the modulus.
func (r *marketReader) checkField(line []byte) {
	match := fieldComment().FindSubmatch(line)
	if match == nil {
		return
	}
	order := lex.Natural(match[1])
	isPrimeField := lex.Natural(match[2]) <= 1 && big.NewInt(order).ProbablyPrime(0)
	if !isPrimeField {
		r.Fail("the matrix is over a field that is not the integers mod a prime, which resdom cannot compute in")
	} else if order != int64(r.modulus) {
		r.Fail("the matrix is over GF(%d), but the modulus is %d", order, r.modulus)
	}
}

func (r *marketReader) readSizes() {
	switch {
	case r.dense && len(r.fields) != 2:
		r.Fail(`expected the size of the array, "ROWS COLUMNS"`)
	case !r.dense && len(r.fields) != 3:
		r.Fail(`expected the size of the matrix, "ROWS COLUMNS ENTRIES"`)
	}
	if r.Err != nil {
		return
	}
	r.rows = r.count(r.fields[0], "the number of rows")
	r.columns = r.count(r.fields[1], "the number of columns")
	if r.symmetric && r.rows != r.columns {
		r.Fail("a symmetric matrix is square, but this one has %d rows and %d columns", r.rows, r.columns)
	}
	switch {
	case !r.dense:
		r.declared = r.count(r.fields[2], "the number of entries")
	case r.symmetric:
		r.declared = product(r.rows, sum(r.rows, 1)) / 2
	default:
		r.declared = product(r.rows, r.columns)
	}
	stored := r.declared
	if r.dense {
		stored = 0 // most may be 0
	}
	checkSize(r.Scanner, r.Line, r.rows, r.columns, stored)
}

func (r *marketReader) readEntries() {
	numbers := 3
	if r.dense {
		numbers = 1
	} else if r.pattern {
		numbers = 2
	}
	listed, at := 0, entry{row: -1, value: 1}
	for r.next(numbers) {
		listed++
		if len(r.fields) != numbers {
			r.Fail("by the banner an entry has %s, but this line is %.40q", counted(numbers, "number"), r.Whole)
			return
		}
		if listed > r.declared {
			r.Fail("more entries than the %d that the size of the matrix calls for", r.declared)
			return
		}
		at = r.entryAfter(at)
		if r.dense && at.value == 0 {
			continue
		}
		r.entries = scan.Append(r.Scanner, r.entries, at, bytesPerEntry)
		if r.symmetric && at.row != at.column {
			mirrored := entry{row: at.column, column: at.row, value: at.value, line: at.line}
			r.entries = scan.Append(r.Scanner, r.entries, mirrored, bytesPerEntry)
		}
		checkSize(r.Scanner, r.Line, r.rows, r.columns, len(r.entries))
	}
	if listed < r.declared {
		r.Fail("the file ends after %d of the %d entries of the matrix", listed, r.declared)
	}
}

// entryAfter returns the current line's entry. An array runs down each column, from the diagonal if it is symmetric.
func (r *marketReader) entryAfter(previous entry) entry {
	at := previous
	at.line = r.Line
	switch {
	case !r.dense:
		at.row = int32(r.integer(r.fields[0], "a row", 1, r.rows) - 1)
		at.column = int32(r.integer(r.fields[1], "a column", 1, r.columns) - 1)
	case int(at.row)+1 < r.rows:
		at.row++
	case r.symmetric:
		at.row, at.column = at.column+1, at.column+1
	default:
		at.row, at.column = 0, at.column+1
	}
	if !r.pattern {
		at.value = r.residue(r.fields[len(r.fields)-1], r.modulus)
	}
	return at
}

// counted returns a number with its noun.
func counted(number int, noun string) string {
	if number != 1 {
		noun += "s"
	}
	return strconv.Itoa(number) + " " + noun
}
