package matrix

import (
	"slices"

	"resdom/gosrc/format/internal/lex"
	"resdom/gosrc/format/internal/scan"
	"resdom/gosrc/instance"
)

// half is what an alist says of the columns, or of the rows.
type half struct {
	noun     string
	count    int
	heaviest int
	weights  []int
	lists    []instance.Vector // the places in the other half
	lines    []int             // of each list
}

type alistReader struct{ numberLines }

// readAlist reads the sizes, the largest weights, all weights, and all lists: each of these for the columns first.
func readAlist(s *scan.Scanner) instance.Matrix {
	r := alistReader{numberLines{Scanner: s}}
	columns, rows := &half{noun: "column"}, &half{noun: "row"}
	columns.count, rows.count = r.readPair("the numbers of columns and of rows")
	checkSize(s, s.Line, rows.count, columns.count, 0)
	columns.heaviest, rows.heaviest = r.readPair("the largest weights of a column and of a row")
	r.readWeights(columns, rows)
	r.readWeights(rows, columns)
	r.readLists(columns, rows)
	r.readLists(rows, columns)
	if r.nextList() {
		r.Fail("the file goes on after the list of its last row")
	}
	r.checkAgainst(columns, rows)
	r.checkAgainst(rows, columns)
	return instance.Matrix{Columns: columns.count, Rows: rows.lists}
}

func (r *alistReader) readPair(what string) (ofColumns, ofRows int) {
	if !r.next(2) || len(r.fields) != 2 {
		r.Fail("an alist has two numbers here: %s", what)
		return 0, 0
	}
	return r.count(r.fields[0], "each of "+what), r.count(r.fields[1], "each of "+what)
}

func (r *alistReader) readWeights(h, other *half) {
	if h.count == 0 { // the line is blank
		return
	}
	if !r.next(instance.MaxMatrixSide) {
		r.Fail("the file ends before the weights of the %ss", h.noun)
		return
	}
	if len(r.fields) != h.count {
		r.Fail("an alist of %s has their weights here, but the line has %s",
			counted(h.count, h.noun), counted(len(r.fields), "number"))
		return
	}
	what, entries := "a "+h.noun+"'s weight", 0
	for _, field := range r.fields {
		weight := r.integer(field, what, 0, min(h.heaviest, other.count))
		h.weights = scan.Append(r.Scanner, h.weights, weight, 8)
		entries = sum(entries, weight)
	}
	checkSize(r.Scanner, r.Line, 0, 0, entries)
}

// nextList moves to the next line that holds more than padding, and reports whether there is one.
func (r *alistReader) nextList() bool {
	for r.next(instance.MaxMatrixSide) {
		r.fields = slices.DeleteFunc(r.fields, func(field []byte) bool { return lex.Natural(field) == 0 })
		if len(r.fields) > 0 {
			return true
		}
	}
	return false
}

// readLists reads no line for an empty list, which is blank or all padding.
func (r *alistReader) readLists(h, other *half) {
	if !r.Reserve(int64(h.count) * bytesPerRow) {
		return
	}
	h.lists, h.lines = make([]instance.Vector, h.count), make([]int, h.count)
	for i := 0; i < h.count && r.Poll(); i++ {
		if h.weights[i] > 0 {
			h.lists[i].Places = r.readList(h, i, other)
			h.lines[i] = r.Line
		}
	}
}

func (r *alistReader) readList(h *half, i int, other *half) []int32 {
	if !r.nextList() {
		r.Fail("the file ends before the list of %s %d", h.noun, i+1)
	} else if len(r.fields) != h.weights[i] {
		r.Fail("%s %d has the weight %d, but lists %s; they count from 1, and 0 is padding",
			h.noun, i+1, h.weights[i], counted(len(r.fields), other.noun))
	}
	if !r.Reserve(int64(len(r.fields)) * bytesPerPlace) {
		return nil
	}
	what, places := "a "+other.noun, make([]int32, len(r.fields))
	for k, field := range r.fields {
		places[k] = int32(r.integer(field, what, 1, other.count) - 1)
	}
	if place, found := sortAndFindRepeat(places); found {
		r.Fail("%s %d lists %s %d twice", h.noun, i+1, other.noun, place+1)
	}
	return places
}

// sortAndFindRepeat sorts places, and returns the first that is there twice.
func sortAndFindRepeat(places []int32) (place int32, found bool) {
	slices.Sort(places)
	for k := 1; k < len(places); k++ {
		if places[k] == places[k-1] {
			return places[k], true
		}
	}
	return 0, false
}

// checkAgainst fails if one half has an entry that the other lacks.
func (r *alistReader) checkAgainst(h, other *half) {
	for i, list := range h.lists {
		for _, place := range list.Places {
			if !r.Poll() {
				return
			}
			if other.lists[place].At(int32(i)) == 0 {
				r.FailAt(h.lines[i], "%s %d lists %s %d, which does not list it in turn",
					h.noun, i+1, other.noun, place+1)
			}
		}
	}
}
