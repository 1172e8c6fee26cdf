package format

import (
	"slices"
	"strings"
	"unicode"
)

// endNames are the usual names of an edge's two columns. The first plainEnds of them seldom mean anything else.
var endNames = [][2]string{
	{"source", "target"}, {"from", "to"}, {"src", "dst"}, {"src", "dest"}, {"source", "destination"}, {"source", "dest"},
	{"origin", "destination"}, {"origin", "dest"}, {"start", "end"}, {"tail", "head"}, {"parent", "child"},
}

const plainEnds = 8

// endMarks are the words that tell a pair of columns apart, as in from_bus and to_bus, or bus0 and bus1.
var endMarks = slices.Concat(endNames, [][2]string{
	{"src", "tgt"}, {"src", "trg"}, {"src", "target"}, {"source", "sink"}, {"orig", "dest"}, {"sender", "receiver"}, {"sender", "recipient"},
	{"subject", "object"}, {"ego", "alter"}, {"bait", "prey"}, {"pre", "post"}, {"citing", "cited"}, {"follower", "followee"}, {"caller", "callee"},
	{"left", "right"}, {"first", "second"}, {"one", "two"}, {"u", "v"}, {"i", "j"}, {"f", "t"}, {"a", "b"}, {"0", "1"}, {"1", "2"},
})

// The words of a column's name that speak of a vertex, and those that speak of one of its attributes.
var (
	vertexWords = strings.Fields(`id ids iid node vertex name label v n bus protein gene interactor participant symbol user person author
		actor character sample station stop airport city junction site account address host neuron entity item`)
	attributeWords = strings.Fields(`x y z lat lon lng long latitude longitude time date year day month timestamp age score weight count type
		kv voltage alt alias aliases synonyms organism taxid database db fid pos position offset degree size sex gender port`)
)

// How surely the names of two columns mean an edge.
const (
	rankPaired = iota + 1 // they differ in a mark alone: team1, team2
	rankVertex            // and they speak of vertices: bus0, bus1
	rankPlain             // source and target, or "From node" and "To node"
)

// columnPair is two columns whose names go together.
type columnPair struct {
	ends [2]int
	mark int    // in endMarks
	stem string // the other words
	rank int
}

// nameWords splits a name at punctuation, between letters and digits, and where a capital starts a word.
func nameWords(name string) (words []string) {
	runes, start := []rune(name+" "), 0
	for i, r := range runes {
		inWord := unicode.IsLetter(r) || unicode.IsDigit(r)
		if i > start && (!inWord || unicode.IsDigit(r) != unicode.IsDigit(runes[i-1]) || unicode.IsUpper(r) && unicode.IsLower(runes[i-1])) {
			words, start = append(words, strings.ToLower(string(runes[start:i]))), i
		}
		if !inWord {
			start = i + 1
		}
	}
	if len(words) == 1 { // fromnode, fbus, nodea
		word := words[0]
		for _, stem := range []string{"nodeid", "node", "vertex", "name", "label", "bus", "gene", "protein", "id"} {
			if mark, found := strings.CutSuffix(word, stem); found && isEndMark(mark) && (len(mark) > 1 || stem != "id") {
				return []string{mark, stem}
			}
			if mark, found := strings.CutPrefix(word, stem); found && isEndMark(mark) {
				return []string{stem, mark}
			}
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
		if len(name) > longestName || isNumeral(name) {
			continue
		}
		words := nameWords(name)
		for i, word := range words {
			if !isEndMark(word) {
				continue
			}
			h := half{word, strings.Join(slices.Concat(words[:i], words[i+1:]), " ")}
			if _, seen := columns[h]; !seen {
				columns[h], halves = column, append(halves, h)
			}
		}
	}
	for mark, marks := range endMarks {
		for _, h := range halves {
			other, found := columns[half{marks[1], h.stem}]
			if h.mark != marks[0] || !found || other == columns[h] || len(pairs) == mostPairs {
				continue
			}
			if rank := rankOf(mark, h.stem); rank > 0 {
				pairs = append(pairs, columnPair{[2]int{columns[h], other}, mark, h.stem, rank})
			}
		}
	}
	return pairs
}

// plainStems are what follows source and target, in order of preference.
var plainStems = []string{"", "id", "node", "nodeid", "vertex", "name", "label"}

func (p columnPair) plainness() int {
	return slices.Index(plainStems, strings.ReplaceAll(p.stem, " ", ""))
}

func rankOf(mark int, stem string) int {
	words, first := strings.Fields(stem), endMarks[mark][0]
	among := func(list []string) bool {
		return slices.ContainsFunc(words, func(word string) bool { return slices.Contains(list, word) })
	}
	switch {
	case mark < plainEnds && columnPair{stem: stem}.plainness() >= 0:
		return rankPlain
	case among(attributeWords) || stem == "" && isNumeral(first):
		return 0
	case among(vertexWords) || stem == "" && !slices.Contains([]string{"a", "f", "left", "first", "one"}, first):
		return rankVertex
	}
	return rankPaired
}

// showsHeader reports whether the pair's names are more likely names than the labels of a first edge.
func (p columnPair) showsHeader(names []string, body [][]cell) bool {
	if p.mark < len(endNames) && p.plainness() >= 0 {
		return true
	}
	if len(body) == 0 && (len(names) == 2 || p.rank == rankPaired) || p.stem == "" && len(endMarks[p.mark][0]) == 1 && (len(names) == 2 || p.rank == rankPaired) {
		return false
	}
	// Labels such as node1 and node2 have others like them below, and a header has no numbers.
	stem := nameWords(names[p.ends[0]])
	for _, row := range body {
		for _, column := range p.ends {
			text := string(cellAt(row, column).text)
			if text == names[p.ends[0]] || text == names[p.ends[1]] {
				if slices.Equal(cellTexts(row), names) {
					break
				}
				return false
			}
			words := nameWords(text[:min(len(text), 80)])
			if len(words) == len(stem) && (len(stem) > 1 && (words[0] == stem[0] || words[len(stem)-1] == stem[len(stem)-1] && isWord(stem[len(stem)-1])) ||
				p.stem == "" && len(text) == 1 && isWord(text) && len(names[column]) == 1 && slices.ContainsFunc(names, isNumeral)) {
				return false
			}
		}
	}
	return !slices.ContainsFunc(names, isNumeral) && (p.rank > rankPaired || len(names) > 2)
}
