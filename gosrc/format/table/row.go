package table

import (
	"bytes"
	"slices"

	"resdom/gosrc/format/graphfile"
	"resdom/gosrc/format/internal/lex"
)

// cell is one field of an edge list's row.
type cell struct {
	text    []byte
	quoted  bool
	trailed bool // text follows the closing quote
}

func (c cell) filled() bool { return len(c.text) > 0 }

// missing reports whether the cell is what a spreadsheet, R, pandas or a database writes for no value.
func (c cell) missing() bool { return !c.quoted && lex.IsMissing(string(c.text)) }

// label returns the cell's text, without the apostrophe that keeps a spreadsheet from taking it for a formula.
func (c cell) label() []byte {
	if len(c.text) > 1 && c.text[0] == '\'' && isFormula(string(c.text)) {
		return c.text[1:]
	}
	return c.text
}

func cellAt(row []cell, column int) cell {
	if column < len(row) {
		return row[column]
	}
	return cell{}
}

// filledWidth returns the number of cells up to the last that is filled.
func filledWidth(row []cell) int {
	width := len(row)
	for width > 0 && !row[width-1].filled() {
		width--
	}
	return width
}

func dropEmpty(cells []cell) []cell {
	return slices.DeleteFunc(cells, func(c cell) bool { return !c.filled() })
}

func countFilled(row []cell) (count int) {
	for _, c := range row {
		if c.filled() {
			count++
		}
	}
	return count
}

func cellTexts(row []cell) []string {
	texts := make([]string, len(row))
	for i, c := range row {
		texts[i] = string(bytes.ToValidUTF8(c.text, []byte("\ufffd")))
	}
	return texts
}

const (
	MaxColumns  = 1 << 14 // of a table, as in spreadsheets
	maxRowCells = 1 << 22 // of a row that lists neighbours
)

// splitRow appends a line's cells, which may share its memory. It reports
// whether every quote is closed. It stops soon after MaxColumns.
func splitRow(cells []cell, line []byte, separator byte) (_ []cell, closed bool) {
	return splitCells(cells, line, separator, MaxColumns)
}

func splitCells(cells []cell, line []byte, separator byte, most int) (_ []cell, closed bool) {
	if plain, ok := splitPlain(cells, line, separator, most); ok {
		return plain, true
	}
	for len(cells) <= most {
		for len(line) > 0 && lex.SpaceAt(line) > 0 && (separator == ' ' || line[0] != separator) {
			line = line[lex.SpaceAt(line):]
		}
		if separator == ' ' && (len(line) == 0 || startsComment(line, len(cells))) {
			break
		}
		var c cell
		c.quoted = len(line) > 0 && line[0] == '"'
		if c.quoted {
			end := closingQuote(line[1:]) + 1
			if end == 0 {
				return append(cells, c), false
			}
			c.text, line = bytes.ReplaceAll(line[1:end], []byte(`""`), []byte(`"`)), line[end+1:]
		}
		end := cellEnd(line, separator, len(cells))
		if c.quoted {
			after := bytes.TrimRight(line[:end], " \t")
			c.text, c.trailed = append(c.text, after...), len(after) > 0
		} else {
			c.text = lex.Trim(line[:end])
		}
		cells, line = append(cells, c), line[end:]
		if len(line) == 0 {
			break
		} else if separator != ' ' {
			line = line[1:]
		}
	}
	return cells, true
}

// startsComment reports whether the rest of a line between spaces is a comment. In the first two columns
// a # may start a label, so there it must stand alone.
func startsComment(rest []byte, column int) bool {
	return rest[0] == '#' && (column >= 2 || len(rest) == 1 || rest[1] == ' ')
}

// splitPlain is the fast path, for plain cells with one separator between them.
func splitPlain(cells []cell, line []byte, separator byte, most int) (_ []cell, ok bool) {
	start := 0
	for i, b := range line {
		if b == separator || b == '\t' && separator == ' ' {
			if i == start || len(cells) >= most {
				return nil, false
			}
			cells, start = append(cells, cell{text: line[start:i]}), i+1
		} else if !lex.PlainBytes[b] {
			return nil, false
		}
	}
	return append(cells, cell{text: line[start:]}), start < len(line)
}

// closingQuote returns the index of the first quote that is not doubled, or -1.
func closingQuote(text []byte) int {
	for i := 0; i < len(text); i++ {
		if text[i] == '"' {
			if i+1 == len(text) || text[i+1] != '"' {
				return i
			}
			i++
		}
	}
	return -1
}

// cellEnd returns the length of the unquoted cell that text starts with. Between
// spaces, it keeps together the tuples and the attributes that networkx writes.
func cellEnd(text []byte, separator byte, column int) int {
	if separator != ' ' {
		if end := bytes.IndexByte(text, separator); end >= 0 {
			return end
		}
		return len(text)
	}
	if column >= 2 && bytes.HasPrefix(text, []byte("{")) {
		return len(text)
	}
	end := tupleLength(text)
	for end < len(text) && lex.SpaceAt(text[end:]) == 0 {
		end++
	}
	return end
}

// tupleLength returns the length of the balanced parentheses that text starts with, or 0.
func tupleLength(text []byte) int {
	depth := 0
	for i, b := range text[:min(len(text), graphfile.MaxLabelBytes)] {
		if b == '(' {
			depth++
		} else if depth == 0 {
			break
		} else if b == ')' {
			depth--
			if depth == 0 {
				return i + 1
			}
		}
	}
	return 0
}

// detectSeparator returns the separator that most lines have. A space counts only in
// a line that has no other, and a tie goes to the one that is rarer within labels.
func detectSeparator(lines [][]byte) byte {
	const separators = "\t;, "
	var votes [len(separators)]int
	for _, line := range lines {
		words, _ := splitRow(nil, line, ' ')
		if len(words) == 1 && tupleLength(words[0].text) == len(words[0].text) {
			continue
		}
		spaced, quotedTabs := len(words) > 1, 0
		for i, word := range words {
			if word.quoted {
				quotedTabs += bytes.Count(word.text, []byte("\t"))
			}
			spaced = spaced && isOneCell(word, i)
		}
		found := false
		for i, separator := range []byte(separators[:3]) {
			cells, _ := splitRow(nil, line, separator)
			splits := len(cells) > 1 && !spaced
			if separator == '\t' { // not as padding, at an end or beside another separator
				cells = dropEmpty(cells)
				splits = len(cells) > 1 && bytes.Count(line, []byte("\t")) > quotedTabs &&
					!besideSeparator(cells[0], cells[1])
			}
			if splits && !cells[0].trailed {
				votes[i]++
				found = true
			}
		}
		if !found && len(words) > 1 {
			votes[3]++
		}
	}
	most := slices.Max(votes[:])
	separator := separators[slices.Index(votes[:], most)]
	if most == 0 || separator == '\t' && votes[3] > 0 && !slices.ContainsFunc(lines, hasText) {
		return ' ' // numbers may mix tabs with spaces
	}
	return separator
}

// isOneCell reports whether a word has no comma or semicolon that may separate cells. One within quotes
// or a tuple does not, nor, after the two labels, one within a decimal number or a list of attributes.
func isOneCell(word cell, column int) bool {
	if !bytes.ContainsAny(word.text, ",;") {
		return true
	}
	enclosed := word.quoted && !word.trailed || tupleLength(word.text) == len(word.text)
	isData := column >= 2 && (lex.IsNumber(word.text) || word.text[0] == '{')
	return enclosed || isData
}

// besideSeparator reports whether a comma or a semicolon touches the gap between two filled cells.
func besideSeparator(left, right cell) bool {
	return bytes.ContainsAny(left.text[len(left.text)-1:], ",;") || bytes.ContainsAny(right.text[:1], ",;")
}

func hasText(line []byte) bool { return len(bytes.Trim(line, "0123456789.+- \t")) > 0 }
