package annotate

import (
	"fmt"
	"slices"
	"strings"

	"resdom/gosrc/format/graphfile"
	"resdom/gosrc/format/internal/lex"
	"resdom/gosrc/format/internal/scan"
)

// labelNames are what a column of labels is usually called.
var labelNames = strings.Fields("id name label key node nodes vertex vertices site sites client clients bus")

// joiner matches the rows of a table with the members of a side.
type joiner struct {
	*annotator
	side  *side
	table *graphfile.Table
	hints []string // what the graph's file calls the side's columns
}

// join gives each member its row. If the side may grow, each further row is a new member.
func (a *annotator) join(s *side, t *graphfile.Table, mayGrow bool, hints []string) {
	j := joiner{annotator: a, side: s, table: t, hints: hints}
	key := j.findKey()
	j.checkHeader(key)
	if !a.Reserve(int64(len(t.Rows)+s.count) * scan.BytesPerLabel) {
		return
	}
	rows := make([]*graphfile.Row, s.count)
	var added []string
	var further []*graphfile.Row
	lines := map[string]int{}
	for i := range t.Rows {
		row := &t.Rows[i]
		label := row.Cells[key].Text
		member, known := s.find(label)
		if known && rows[member] != nil {
			j.fail(row.Line, "%s %.40q has a row already, on line %d", s.noun, label, rows[member].Line)
		} else if lines[label] != 0 {
			j.fail(row.Line, "%s %.40q has a row already, on line %d", s.noun, label, lines[label])
		}
		if known {
			rows[member] = row
			continue
		}
		lines[label] = row.Line
		added, further = append(added, label), append(further, row)
	}
	if member := slices.Index(rows, nil); member >= 0 {
		j.failUnlisted(member, key, added)
	}
	for _, row := range further {
		j.checkNewMember(row, key, mayGrow)
	}
	if a.Err != nil {
		return
	}
	s.table, s.rows = t, append(rows, further...)
	s.labels, s.count, s.index = append(s.labels, added...), len(s.rows), nil
	for column, name := range t.Header {
		if column != key && name != "" {
			a.file.Listed = append(a.file.Listed, name)
		}
	}
}

func (j *joiner) fail(line int, format string, args ...any) {
	j.Stop(&graphfile.SyntaxError{File: j.table.Name, Line: line, Cause: fmt.Sprintf(format, args...)})
}

// namesLabels reports whether a column's name says that it holds labels.
func (j *joiner) namesLabels(column int) bool {
	name := j.table.Header[column]
	isHint := func(hint string) bool { return lex.IsWord(hint) && hint != "" && strings.EqualFold(hint, name) }
	return lex.IsAmong(name, labelNames) || slices.ContainsFunc(j.hints, isHint)
}

// findKey returns the column of the labels: the one that has the most members. Among several, it prefers those
// that are named as labels are, and then those without repeats. Any that are left must agree.
func (j *joiner) findKey() int {
	var best []int
	most := -1
	for column := range j.table.Header {
		count := j.membersIn(column)
		if count > most {
			best, most = nil, count
		}
		if count == most {
			best = append(best, column)
		}
	}
	if slices.ContainsFunc(best, j.namesLabels) {
		best = slices.DeleteFunc(best, func(column int) bool { return !j.namesLabels(column) })
	}
	if distinct := slices.DeleteFunc(slices.Clone(best), j.hasRepeats); len(distinct) > 0 {
		best = distinct
	}
	for _, other := range best[1:] {
		differs := func(row graphfile.Row) bool { return row.Cells[best[0]].Text != row.Cells[other].Text }
		if most == j.side.count && slices.ContainsFunc(j.table.Rows, differs) {
			j.fail(j.table.HeaderLine, "columns %d and %d may both hold the label of a %s; "+
				`name the right one "label", and the other something else`, best[0]+1, other+1, j.side.noun)
		}
	}
	return best[0]
}

func (j *joiner) hasRepeats(column int) bool {
	texts := map[string]bool{}
	for _, row := range j.table.Rows {
		texts[row.Cells[column].Text] = true
	}
	return len(texts) < len(j.table.Rows)
}

func (j *joiner) membersIn(column int) int {
	members := map[int32]bool{}
	for _, row := range j.table.Rows {
		if member, found := j.side.find(row.Cells[column].Text); found {
			members[member] = true
		}
	}
	return len(members)
}

// checkHeader refuses a first row that may be a member's, which would be lost.
func (j *joiner) checkHeader(key int) {
	header := j.table.Header
	isNumber := func(name string) bool { return lex.IsNumber([]byte(name)) }
	_, isMember := j.side.find(header[key])
	unlikeNames := isMember || len(header) == 1 || slices.ContainsFunc(header, isNumber)
	if unlikeNames && header[key] != "" && !j.namesLabels(key) {
		j.fail(j.table.HeaderLine, "%.40q may be a %s, but the first row must name the columns; "+
			`start with a row that calls the labels' column "label"`, header[key], j.side.noun)
	}
}

func (j *joiner) failUnlisted(member, key int, further []string) {
	label := j.side.labels.Text(member)
	remedy := "give it one, or correct its spelling"
	if similar := similarTo(label, further); similar != "" {
		remedy = fmt.Sprintf("if it is %.40q, spell the two alike", similar)
	}
	j.fail(0, "%s %.40q of %s has no row, in the column %.40q; %s",
		j.side.noun, label, j.Source.Name, j.table.Header[key], remedy)
}

// checkNewMember judges a row whose label is not in the graph's file.
func (j *joiner) checkNewMember(row *graphfile.Row, key int, mayGrow bool) {
	label, noun := row.Cells[key], j.side.noun
	switch {
	case label.Text == "":
		j.fail(row.Line, "the row has no label in the column %.40q", j.table.Header[key])
	case !mayGrow:
		j.fail(row.Line, "%.40q is no %s of %s, whose format lists them all", label.Text, noun, j.Source.Name)
	case len(label.Text) > graphfile.MaxLabelBytes:
		j.fail(row.Line, "the label is longer than the limit of %d bytes", graphfile.MaxLabelBytes)
	case label.Quoted:
	case lex.IsMissing(label.Text) || lex.IsTotal(label.Text):
		j.fail(row.Line, "%.40q may be no %s, but a missing value or a row of totals; "+
			"remove the row, or put its label in quotes", label.Text, noun)
	case isNote(row, label.Text):
		j.fail(row.Line, `%.40q may be no %s, but a note; put "# " before it, or put it in quotes`, label.Text, noun)
	}
}

// isNote reports whether a row is one sentence, and nothing else.
func isNote(row *graphfile.Row, label string) bool {
	hasValues := slices.ContainsFunc(row.Cells, func(c graphfile.Cell) bool { return c.Text != "" && c.Text != label })
	return !hasValues && lex.IsSentence(label)
}

// similarTo returns a label that may be another spelling of one, or "".
func similarTo(label string, others []string) string {
	value, isNumber := lex.ParseNumber([]byte(label))
	for _, other := range others {
		otherValue, alsoNumber := lex.ParseNumber([]byte(other))
		if lex.Alike(label, other) || isNumber && alsoNumber && value == otherValue {
			return other
		}
	}
	return ""
}
