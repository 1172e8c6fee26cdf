package lex

import (
	"strings"

	"golang.org/x/text/unicode/norm"
)

// IsMissing reports whether a cell is what a spreadsheet, R, pandas or a database writes for no value.
func IsMissing(text string) bool {
	switch text {
	case "-", "?", "NA", "N/A", "n/a", "#N/A", "<NA>", "NaN", "nan", "NULL", "null", "None", `\N`:
		return true
	}
	return false
}

// IsTotal reports whether a cell is what a spreadsheet's row of totals starts with.
func IsTotal(text string) bool {
	return len(text) <= len("grand total") && IsAmong(text, []string{"total", "totals", "sum", "grand total"})
}

// Alike reports whether two texts differ at most in letter case, spaces, a final point and the forms of their letters.
func Alike(a, b string) bool { return strings.EqualFold(bare(a), bare(b)) }

func bare(text string) string {
	return strings.TrimSuffix(strings.Join(strings.Fields(norm.NFKC.String(text)), ""), ".")
}

// IsSentence reports whether a cell is more like a note than a label.
func IsSentence(text string) bool {
	return strings.Count(text, " ") > 2 || strings.Contains(text, ": ")
}
