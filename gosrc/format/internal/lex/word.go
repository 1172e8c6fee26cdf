package lex

import (
	"bytes"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"
)

// ByteOrderMark is the mark as UTF-8.
const ByteOrderMark = "\ufeff"

// Spell quotes a label that could be misread on a line of its own, or as one word
// of a line. That includes any that would make the line a PACE comment.
func Spell(label string, asWord bool) string {
	likeComment := strings.HasPrefix(label, "c") || label == "C" || strings.HasPrefix(label, "C ")
	padded := strings.TrimSpace(label) != label
	needsQuotes := func(r rune) bool { return r == '"' || r == ' ' && asWord || !strconv.IsPrint(r) }
	if label == "" || likeComment || padded || strings.ContainsFunc(label, needsQuotes) {
		return strconv.Quote(label)
	}
	return label
}

// Unquote is the inverse of Spell.
func Unquote(text []byte) string {
	if len(text) > 0 && text[0] == '"' {
		if label, err := strconv.Unquote(string(text)); err == nil {
			return label
		}
	}
	return string(text)
}

// CutWord splits text after its first word, and drops the spaces around that.
func CutWord(text []byte) (word, rest []byte) {
	text = skipSpaces(text)
	end := 0
	for end < len(text) && SpaceAt(text[end:]) == 0 {
		end++
	}
	return text[:end], skipSpaces(text[end:])
}

func skipSpaces(text []byte) []byte {
	for len(text) > 0 && SpaceAt(text) > 0 {
		text = text[SpaceAt(text):]
	}
	return text
}

// IsAmong reports whether a word is in a list, whatever its letter case.
func IsAmong(word string, list []string) bool { return slices.Contains(list, strings.ToLower(word)) }

// IsRemark reports whether a trimmed line is a comment of a table.
func IsRemark(line []byte) bool { return len(line) > 0 && (line[0] == '#' || line[0] == '%') }

// PlainBytes are those that mean nothing to splitCells.
var PlainBytes = func() (plain [256]bool) {
	for b := '!'; b <= '~'; b++ {
		plain[b] = !bytes.ContainsRune([]byte(`"#({`), b)
	}
	return plain
}()

// Trim cuts spaces from both ends, and the byte-order mark that joining files leaves behind.
func Trim(text []byte) []byte {
	if len(text) > 0 && PlainBytes[text[0]] && PlainBytes[text[len(text)-1]] {
		return text
	}
	return bytes.TrimSpace(bytes.TrimPrefix(text, []byte(ByteOrderMark)))
}

// SpaceAt returns the length of the space that text starts with, or 0.
func SpaceAt(text []byte) int {
	switch text[0] {
	case ' ', '\t', '\v', '\f':
		return 1
	case 0xc2: // a no-break space, as pasted from a web page
		if len(text) > 1 && text[1] == 0xa0 {
			return 2
		}
	}
	return 0
}

// Pattern compiles a regular expression on first use, so that a run which needs none starts sooner.
func Pattern(text string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(text) })
}
