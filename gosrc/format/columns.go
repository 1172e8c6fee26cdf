package format

import (
	"cmp"
	"slices"
	"strings"
)

var dateSyntax = pattern(`^(\d{4}[-/.]\d\d?[-/.]\d\d?|\d\d?[-/.]\d\d?[-/.]\d{4})($|[T ])`)

// columnValues describes one column of a sample.
type columnValues struct {
	distinct map[string]bool
	filled   int
	words    int // cells that are neither numbers nor attributes in braces
	decimals int // numbers that are not whole
	missing  int
	dates    int
	counter  bool // it holds integers, each one more than the last
}

func measure(rows [][]cell, column int) columnValues {
	c, last := columnValues{distinct: map[string]bool{}, counter: true}, int64(-1)
	for _, row := range rows {
		switch cell := cellAt(row, column); {
		case !cell.filled() || cell.missing():
			c.missing++
		default:
			c.filled++
			c.distinct[string(cell.text)] = true
			if len(cell.text) >= 8 && dateSyntax().Match(cell.text) {
				c.dates++
			} else if isFractional(cell.text) {
				c.decimals++
			} else if !isNumber(cell.text) && cell.text[0] != '{' {
				c.words++
			}
			value := natural(cell.text)
			c.counter, last = c.counter && value >= 0 && (last < 0 || value == last+1), value
		}
	}
	return c
}

func (c columnValues) unique() bool { return len(c.distinct) == c.filled }

// shared returns how many different values two columns both have.
func (c columnValues) shared(other columnValues) (count int) {
	for value := range c.distinct {
		if other.distinct[value] {
			count++
		}
	}
	return count
}

// loops returns how many rows have the same value in two columns.
func (t *table) loops(ends [2]int) (count int) {
	for _, row := range t.rows {
		if u := cellAt(row, ends[0]); u.filled() && string(u.text) == string(cellAt(row, ends[1]).text) {
			count++
		}
	}
	return count
}

// joined reports whether two columns draw on one set of labels, as the ends of edges do.
func (t *table) joined(ends [2]int) bool {
	a, b := measure(t.rows, ends[0]), measure(t.rows, ends[1])
	return a.shared(b) > 0 && a.decimals+b.decimals == 0 && len(a.distinct)+len(b.distinct) > 3 && 20*t.loops(ends) <= len(t.rows)
}

// determines reports whether each label in the columns a goes with one value in the columns b.
func (t *table) determines(a, b [2]int) bool {
	seen := map[string]string{}
	for _, row := range t.rows {
		for side := range 2 {
			label, value := string(cellAt(row, a[side]).text), string(cellAt(row, b[side]).text)
			if before, known := seen[label]; known && before != value {
				return false
			}
			seen[label] = value
		}
	}
	return true
}

// doubt fails, naming two readings.
func (t *table) doubt(a, b [2]int) {
	t.failAt(t.sampled().line, "the edges may be in columns %.40s and %.40s, or in %.40s and %.40s; give %s or %s",
		t.columnName(a[0]), t.columnName(a[1]), t.columnName(b[0]), t.columnName(b[1]), t.columnsOption(t.source, a), t.columnsOption(t.source, b))
}

// choosePair takes the pair of columns that the names single out, and reports whether they do, or fail to.
func (t *table) choosePair(pairs []columnPair) bool {
	if len(pairs) == 0 {
		return false
	}
	leading := func(p columnPair) bool {
		return min(p.ends[0], p.ends[1]) == t.ends[0] && max(p.ends[0], p.ends[1]) == t.ends[1]
	}
	top := slices.MaxFunc(pairs, func(a, b columnPair) int { return a.rank - b.rank }).rank
	candidates := slices.DeleteFunc(slices.Clone(pairs), func(p columnPair) bool { return p.rank < top })
	best := candidates[0]
	switch first := slices.IndexFunc(candidates, leading); {
	case top == rankPlain:
		best = slices.MinFunc(candidates, func(a, b columnPair) int { return a.plainness() - b.plainness() })
		// From and to may be dates.
		candidates = slices.DeleteFunc(slices.Clone(pairs), func(p columnPair) bool {
			return p.rank < rankVertex || !leading(p) || best.stem != "" || t.determines(p.ends, best.ends) && t.determines(best.ends, p.ends)
		})
		if len(candidates) > 0 && !leading(best) {
			t.doubt(candidates[0].ends, best.ends)
		}
	case first >= 0:
		best = candidates[first]
	default:
		// A pair that leaves out both of the first columns must show that those are not the edges.
		candidates = slices.DeleteFunc(candidates, func(p columnPair) bool {
			return top == rankPaired && measure(t.rows, p.ends[0]).decimals+measure(t.rows, p.ends[1]).decimals > 0
		})
		if len(candidates) == 0 {
			return false
		}
		best = t.finest(candidates)
		apart := min(best.ends[0], best.ends[1]) > t.ends[1]
		switch id := measure(t.rows, t.ends[0]).unique(); {
		case apart && top == rankPaired && t.joined(t.ends):
			return false
		case apart && t.joined(t.ends) && !id && !t.determines(best.ends, t.ends), apart && top == rankPaired && !id:
			t.doubt(t.ends, best.ends)
		}
	}
	t.ends = best.ends
	t.checkFamilies()
	return true
}

// finest returns the pair that names the vertices, if the others only describe them.
func (t *table) finest(pairs []columnPair) columnPair {
	gaps := func(p columnPair) bool {
		return measure(t.rows, p.ends[0]).missing+measure(t.rows, p.ends[1]).missing > 0
	}
	if whole := slices.DeleteFunc(slices.Clone(pairs), gaps); len(whole) > 0 {
		pairs = whole
	}
	key := func(p columnPair) int { // ids come first
		if strings.Contains(p.stem, "id") {
			return p.ends[0] - maxColumns
		}
		return p.ends[0]
	}
	slices.SortStableFunc(pairs, func(a, b columnPair) int { return cmp.Compare(key(a), key(b)) })
	for _, p := range pairs {
		if !slices.ContainsFunc(pairs, func(other columnPair) bool { return !t.determines(p.ends, other.ends) }) {
			return p
		}
	}
	other := slices.IndexFunc(pairs, func(p columnPair) bool { return !t.determines(pairs[0].ends, p.ends) })
	t.doubt(pairs[0].ends, pairs[other].ends)
	return pairs[0]
}

// checkFamilies refuses a pedigree's table in which a sample's id is unique only within its family.
func (t *table) checkFamilies() {
	families := [2]int{findColumn(t.names, "FID1"), findColumn(t.names, "FID2")}
	if one := findColumn(t.names, "FID"); one >= 0 {
		families = [2]int{one, one}
	}
	if min(families[0], families[1]) >= 0 && !t.determines(t.ends, families) {
		t.failAt(t.sampled().line, "the same id is in two families; make the ids unique, or give %s if it is one sample", t.columnsOption(t.source, t.ends))
	}
}

// checkUnnamed asks whether the first columns hold the edges, in a table whose names do not say so.
func (t *table) checkUnnamed() {
	const mostColumns = 12 // that are compared
	u, v := t.ends[0], t.ends[1]
	if t.width <= v+1 || t.source.Format != "" {
		return
	}
	if t.names == nil && t.header == nil && t.firstIsApart(mostColumns) { // it may be a header, and is no evidence
		t.names, t.rows = cellTexts(t.first), t.rows[1:]
		defer func() { t.names = nil }()
	}
	first, second, third := measure(t.rows, u), measure(t.rows, v), measure(t.rows, v+1)
	rows, next, linked := len(t.rows), [2]int{v, v + 1}, first.shared(second) > 0
	ask := func(reason string) {
		t.failAt(t.sampled().line, "no header says which columns hold the edges, and %s; give %s if it is the first two, or name others",
			reason, t.columnsOption(t.source, t.ends))
	}
	// The next two columns could hold the edges.
	plausible := !t.nameHas(v+1, weightWords) && !(linked && t.nameHas(v, treeWords)) && third.filled > 0 && third.decimals == 0 && (third.words > 0) == (second.words > 0) && 20*t.loops(next) <= rows
	switch {
	case len(first.distinct) == 1 && first.distinct["e"] && second.words == 0: // settleHeader misses the header of DIMACS
	case 2*max(first.decimals, second.decimals) > rows && (!linked || third.decimals > 0 && t.width > v+2):
		ask("the first two have fractions")
	case rows > 3 && 3*t.loops(t.ends) > rows:
		ask("the first two are often equal")
	case plausible && (first.dates == first.filled || first.unique() && t.nameHas(u, keyWords)),
		plausible && rows > 2 && first.counter && !t.isChain() && (t.joined(next) || t.loops(t.ends) > 0 || !linked && third.words > 0),
		plausible && !linked && (first.words > 0) != (second.words > 0) && (t.joined(next) || rows > 3 && first.unique() && second.words == 0 && t.width == v+2),
		plausible && !linked && t.joined(next) && (third.words > 0 || rows > 7 && !second.unique() && 2*second.shared(third) >= max(len(second.distinct), len(third.distinct))):
		t.doubt(t.ends, next)
	case !linked:
		t.checkOtherColumns(min(t.width, u+mostColumns))
	}
}

// firstIsApart reports whether the first row has only words, and no other row has one of its leading ones.
func (t *table) firstIsApart(leading int) bool {
	names := cellTexts(t.first)
	return len(t.rows) > 1 && !slices.ContainsFunc(names, isNumeral) && !slices.ContainsFunc(t.rows[1:], func(row []cell) bool {
		return slices.ContainsFunc(row, func(c cell) bool {
			return c.filled() && slices.Contains(names[:min(len(names), leading)], string(c.text))
		})
	})
}

func (t *table) nameHas(column int, words []string) bool {
	return slices.ContainsFunc(nameWords(t.columnName(column)), func(word string) bool { return slices.Contains(words, word) })
}

// isChain reports whether the rows lead from each number to the next, as a path or a cycle does.
func (t *table) isChain() bool {
	breaks := 0
	for _, row := range t.rows {
		if step := natural(cellAt(row, t.ends[0]).text) - natural(cellAt(row, t.ends[1]).text); step != 1 && step != -1 {
			breaks++
		}
	}
	return breaks <= 1
}

// treeWords are the names of a column that gives each row's parent.
var treeWords = strings.Fields("parent manager boss supervisor next predecessor successor")

// keyWords are the names of a column that numbers the rows.
var keyWords = strings.Fields("id index key no nr number row edge link line")

// weightWords are the names of a column of numbers that are not vertices.
var weightWords = strings.Fields("weight weights w cost length distance dist km capacity value score count rating time")

// checkOtherColumns looks for edges elsewhere, in a table whose first two columns have no label in common.
func (t *table) checkOtherColumns(width int) {
	var labelled []int
	for column := t.ends[0]; column < width; column++ {
		if measure(t.rows, column).words > 0 {
			labelled = append(labelled, column)
		}
	}
	outer := [2]int{t.ends[0], t.ends[1] + 1}
	first, second, third := measure(t.rows, outer[0]), measure(t.rows, t.ends[1]), measure(t.rows, outer[1])
	for i, a := range labelled {
		for _, b := range labelled[i+1:] {
			if t.joined([2]int{a, b}) {
				t.doubt(t.ends, [2]int{a, b})
			}
		}
	}
	switch {
	case second.words > 0 && (first.words > 0) == (third.words > 0) && third.decimals == 0 && !second.unique() && t.loops(outer) == 0 &&
		(len(second.distinct) < len(third.distinct) || len(second.distinct) < len(first.distinct) && third.words == 0 && t.joined(outer)) &&
		!t.nameHas(outer[1], weightWords) && len(t.rows) > 3:
		t.doubt(t.ends, outer)
	case len(labelled) > 0 && labelled[len(labelled)-1] > t.ends[1] || second.words > 0 && first.words == 0 || first.dates > 0 || t.width > t.ends[1]+3:
		t.warn(t.sampled().line, "no header says which columns hold the edges, so the first two are read; confirm that with %s, or name others",
			t.columnsOption(t.source, t.ends))
	}
}
