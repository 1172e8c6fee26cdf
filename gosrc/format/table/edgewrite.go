package table

import (
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"resdom/gosrc/format/graphfile"
	"resdom/gosrc/format/internal/lex"
)

// isFormula reports whether a spreadsheet would run a label, or would once its apostrophes
// were gone. Such a label is written after one more apostrophe, which reading takes off.
func isFormula(label string) bool {
	label = strings.TrimLeft(label, "' \t")
	if digits, negative := strings.CutPrefix(label, "-"); negative {
		return strings.Trim(digits, "0123456789.") != ""
	}
	return label != "" && strings.ContainsRune("=+@", rune(label[0]))
}

// WriteEdgeList writes an edge or an isolated vertex in each row, with the separator that the extension stands for.
func WriteEdgeList(w io.Writer, file *graphfile.File, extension string) error {
	g, p := file.Graph, lex.NewPrinter(w)
	cells := make([]string, g.Order())
	for v := range cells {
		label := file.Labels.Text(v)
		if label == "" || strings.ContainsFunc(label, func(r rune) bool { return r < ' ' && r != '\t' }) {
			return fmt.Errorf("an edge list cannot hold the label %.40q; write a .gr file", label)
		}
		if isFormula(label) {
			label = "'" + label
		}
		if !isPlainLabel(label) {
			label = `"` + strings.ReplaceAll(label, `"`, `""`) + `"`
		}
		cells[v] = label
	}
	separator, header := " ", noHeaderRemark
	if extension == ".csv" || extension == ".tsv" {
		separator = ","
		if extension == ".tsv" {
			separator = "\t"
		}
		taken := file.Labels.Index()
		for _, names := range endNames { // a header's names must not be labels
			_, first := taken[names[0]]
			if _, second := taken[names[1]]; !first && !second {
				header = names[0] + separator + names[1]
				break
			}
		}
	}
	if g.Directed() {
		p.Line(directedRemark)
	}
	p.Line(header)
	for u, label := range cells {
		for _, v := range g.Successors(u) {
			if u < int(v) || g.Directed() {
				p.Line(label + separator + cells[v])
			}
		}
		if g.HasLoop(u) {
			p.Line(label + separator + label)
		} else if len(g.Neighbours(u)) == 0 {
			p.Line(label + strings.Trim(separator, " "))
		}
	}
	return p.Flush()
}

// reservedLabels would start a line of a PACE file, or stand for a missing value.
var reservedLabels = strings.Fields("c p na nan null none nil")

// isPlainLabel reports whether a label means only itself without quotes: an integer as it
// is usually written, or a word that starts with a letter.
func isPlainLabel(label string) bool {
	if (graphfile.Labels{label}).Integers() {
		return true
	}
	first, _ := utf8.DecodeRuneInString(label)
	isPunctuation := func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) && r != '_' }
	return unicode.IsLetter(first) && !strings.ContainsFunc(label, isPunctuation) &&
		!slices.Contains(reservedLabels, strings.ToLower(label))
}
