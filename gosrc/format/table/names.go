package table

import (
	"slices"
	"strings"
	"unicode"

	"resdom/gosrc/format/internal/lex"
)

// endNames are the usual names of an edge's two columns. The first plainEnds of them seldom mean anything else.
var endNames = [][2]string{
	{"source", "target"}, {"from", "to"}, {"src", "dst"}, {"src", "dest"}, {"source", "destination"},
	{"source", "dest"},
	{"origin", "destination"}, {"origin", "dest"}, {"start", "end"}, {"tail", "head"}, {"parent", "child"},
}

const plainEnds = 8

// endMarks are the words that tell a pair of columns apart, as in from_bus and to_bus, or bus0 and bus1.
var endMarks = slices.Concat(endNames, [][2]string{
	{"src", "tgt"}, {"src", "trg"}, {"src", "target"}, {"source", "sink"}, {"orig", "dest"}, {"sender", "receiver"},
	{"sender", "recipient"}, {"subject", "object"}, {"ego", "alter"}, {"bait", "prey"}, {"pre", "post"},
	{"citing", "cited"}, {"follower", "followee"}, {"caller", "callee"}, {"left", "right"}, {"first", "second"},
	{"one", "two"}, {"u", "v"}, {"i", "j"}, {"f", "t"}, {"a", "b"}, {"0", "1"}, {"1", "2"},
})

// vagueMarks start the endMarks that say nothing of an edge when they stand alone.
var vagueMarks = strings.Fields("start pre left first one f a 0 1")

// The words of a column's name that speak of a vertex, and those that speak of an attribute.
var (
	vertexWords = strings.Fields(`id ids iid node vertex name label v n bus protein gene interactor participant symbol
		user person author actor character sample station stop airport city junction site account address host neuron
		entity item`)
	attributeWords = strings.Fields(`x y z lat lon lng long latitude longitude time date year day month timestamp age
		score weight cost price length distance km capacity value rating count type kv voltage alt alias aliases
		synonyms organism taxid database db fid pos position offset degree size sex gender port line`)
)

// columnPair is two columns whose names differ in one mark.
type columnPair struct {
	ends [2]int
	mark int      // in endMarks
	stem []string // the other words
}

// namesVertices reports whether the names alone say that the pair holds an edge.
func (p columnPair) namesVertices() bool {
	if len(p.stem) == 0 {
		return !slices.Contains(vagueMarks, endMarks[p.mark][0])
	}
	return hasWordOf(p.stem, vertexWords)
}

func hasWordOf(words, list []string) bool {
	return slices.ContainsFunc(words, func(word string) bool { return slices.Contains(list, word) })
}

// hasUsualNames reports whether a row has names such as source and target, or FromNodeId and ToNodeId.
func hasUsualNames(names []string) bool {
	return slices.ContainsFunc(pairColumns(names), func(p columnPair) bool {
		return p.mark < len(endNames) && (len(p.stem) == 0 || p.mark < plainEnds && p.namesVertices())
	})
}

// nameWords splits a name at punctuation, between letters and digits, and where a capital starts a word.
func nameWords(name string) (words []string) {
	runes, start := []rune(name+" "), 0
	for i, r := range runes {
		inWord := unicode.IsLetter(r) || unicode.IsDigit(r)
		if i > start {
			before := runes[i-1]
			turns := unicode.IsDigit(r) != unicode.IsDigit(before) || unicode.IsUpper(r) && unicode.IsLower(before)
			if !inWord || turns {
				words = append(words, strings.ToLower(string(runes[start:i])))
				start = i
			}
		}
		if !inWord {
			start = i + 1
		}
	}
	if len(words) != 1 {
		return words
	}
	for _, stem := range strings.Fields("node vertex name label bus gene protein id") { // fromnode, fbus, nodea
		before, after, found := strings.Cut(strings.Replace(words[0], "nodeid", "node", 1), stem)
		if mark := before + after; found && isEndMark(mark) && (len(mark) > 1 || stem != "id") {
			return []string{mark, stem}
		}
	}
	return words
}

func isEndMark(word string) bool {
	return slices.ContainsFunc(endMarks, func(marks [2]string) bool { return word == marks[0] || word == marks[1] })
}

// pairColumns returns the pairs of columns whose names may be those of an edge's ends.
func pairColumns(names []string) (pairs []columnPair) {
	const longestName, mostPairs = 80, 64
	type half struct{ mark, stem string }
	var halves []half
	columns := map[half]int{}
	for column, name := range names {
		if len(name) > longestName || lex.IsNumber([]byte(name)) {
			continue
		}
		words := nameWords(name)
		for i, word := range words {
			if !isEndMark(word) {
				continue
			}
			h := half{mark: word, stem: strings.Join(slices.Concat(words[:i], words[i+1:]), " ")}
			if _, seen := columns[h]; !seen {
				columns[h], halves = column, append(halves, h)
			}
		}
	}
	for mark, marks := range endMarks {
		for _, h := range halves {
			other, found := columns[half{mark: marks[1], stem: h.stem}]
			paired := h.mark == marks[0] && found && other != columns[h]
			if stem := strings.Fields(h.stem); paired && !hasWordOf(stem, attributeWords) && len(pairs) < mostPairs {
				pairs = append(pairs, columnPair{ends: [2]int{columns[h], other}, mark: mark, stem: stem})
			}
		}
	}
	return pairs
}

// takeNamedPair takes the ends from the names of the columns, and reports whether those say anything.
func (t *table) takeNamedPair() bool {
	pairs := pairColumns(t.names)
	if slices.ContainsFunc(pairs, columnPair.namesVertices) {
		pairs = slices.DeleteFunc(pairs, func(p columnPair) bool { return !p.namesVertices() })
	} else if t.width > 2 { // names such as team1 and team2 need values that bear them out
		firstShare := t.shareWords(t.ends)
		pairs = slices.DeleteFunc(pairs, func(p columnPair) bool { return firstShare || !t.shareWords(p.ends) })
	}
	if len(pairs) == 0 {
		return false
	}
	t.ends, t.namedPair = t.finest(pairs), true
	t.checkFamilies()
	return true
}

// shareWords reports whether a label that is no number is in both columns.
func (t *table) shareWords(ends [2]int) bool {
	seen := map[string]bool{}
	for _, row := range t.rows {
		c := cellAt(row, ends[0])
		seen[string(c.text)] = c.filled() && !c.missing() && lex.IsWord(string(c.text))
	}
	return slices.ContainsFunc(t.rows, func(row []cell) bool { return seen[string(cellAt(row, ends[1]).text)] })
}

// finest returns the pair that names the vertices, and fails unless the others only describe them.
func (t *table) finest(pairs []columnPair) [2]int {
	if whole := slices.DeleteFunc(slices.Clone(pairs), t.hasGaps); len(whole) > 0 {
		pairs = whole
	}
	preference := func(p columnPair) int { // the first columns, then the shortest names, ids before others
		if p.ends == t.ends {
			return -1
		}
		if len(p.stem) == 0 || slices.Contains(p.stem, "id") {
			return min(len(p.stem), 1)
		}
		return 2
	}
	slices.SortStableFunc(pairs, func(a, b columnPair) int { return preference(a) - preference(b) })
	undetermined := func(p columnPair) int {
		return slices.IndexFunc(pairs, func(other columnPair) bool { return !t.determines(p.ends, other.ends) })
	}
	for _, p := range pairs {
		if undetermined(p) < 0 {
			return p.ends
		}
	}
	t.failBetweenColumns(pairs[0].ends, pairs[undetermined(pairs[0])].ends)
	return pairs[0].ends
}

func (t *table) hasGaps(p columnPair) bool {
	return slices.ContainsFunc(t.rows, func(row []cell) bool {
		u, v := cellAt(row, p.ends[0]), cellAt(row, p.ends[1])
		return !u.filled() || !v.filled() || u.missing() || v.missing()
	})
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

// checkFamilies refuses a pedigree's table in which a sample's id is unique only within its family.
func (t *table) checkFamilies() {
	families := [2]int{findColumn(t.names, "FID1"), findColumn(t.names, "FID2")}
	if one := findColumn(t.names, "FID"); one >= 0 {
		families = [2]int{one, one}
	}
	if min(families[0], families[1]) >= 0 && !t.determines(t.ends, families) {
		t.FailAt(t.Sampled().Line,
			"the same id is in two families; make the ids unique, or give %s if it is one sample",
			t.columnsOption(t.Source, t.ends))
	}
}
