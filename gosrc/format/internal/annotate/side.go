package annotate

import (
	"fmt"
	"slices"
	"strings"

	"resdom/gosrc/format/graphfile"
	"resdom/gosrc/format/internal/column"
	"resdom/gosrc/format/internal/lex"
)

// side is a graph's vertices, or a cover's sites, or its clients. Its members count from 0.
type side struct {
	noun, option string // what one is called, and the flag that gives their table
	first, count int    // the vertex of member 0, and the number of members
	labels       graphfile.Labels
	index        map[string]int32 // nil until it is needed

	attributes []graphfile.Attribute // from the graph's own file
	table      *graphfile.Table
	rows       []*graphfile.Row // of each member, if there is a table
}

// find returns the member that has a label, or else a number from 1.
func (s *side) find(label string) (member int32, found bool) {
	if s.labels == nil {
		number := lex.Natural([]byte(label))
		return int32(number - 1), number >= 1 && number <= int64(s.count)
	}
	if s.index == nil {
		s.index = s.labels.Index()
	}
	member, found = s.index[label]
	return member, found
}

// names returns those of the table's columns, and then those of the attributes.
func (s *side) names() (names []string) {
	if s.table != nil {
		names = slices.Clone(s.table.Header)
	}
	for _, attribute := range s.attributes {
		names = append(names, attribute.Name)
	}
	return names
}

// matching returns the places in names that have a name: exactly, or if none does, in another letter case.
func (s *side) matching(name string) []int {
	var exact, similar []int
	for i, other := range s.names() {
		if other == name {
			exact = append(exact, i)
		} else if strings.EqualFold(other, name) {
			similar = append(similar, i)
		}
	}
	if exact == nil {
		return similar
	}
	return exact
}

func (s *side) has(name string) bool { return name != "" && s.matching(name) != nil }

// describeColumns is a clause for a message about a name that no column has.
func (s *side) describeColumns() string {
	names := slices.DeleteFunc(s.names(), func(name string) bool { return name == "" })
	if len(names) == 0 {
		return fmt.Sprintf("give a table with a row for each %s, as in %s FILE", s.noun, s.option)
	}
	return fmt.Sprintf("the columns for a %s are %.600s", s.noun, strings.Join(names, ", "))
}

// cells is a text for each member of a side, which is "" for none.
type cells struct {
	*side
	name      string
	texts     []string
	separator byte
}

// column returns the one column or attribute that has a name.
func (a *annotator) column(s *side, name string) cells {
	c, places := cells{side: s, name: name}, s.matching(name)
	if len(places) == 0 {
		a.refuse("no column is named %.60q; %s", name, s.describeColumns())
	} else if len(places) > 1 {
		a.refuse("two columns or attributes of a %s are named %.60q; rename one", s.noun, name)
	}
	if a.Err != nil {
		return c
	}
	c.texts = make([]string, s.count)
	// The attributes come last.
	if at := places[0] - (len(s.names()) - len(s.attributes)); at >= 0 {
		for member, value := range s.attributes[at].Values {
			if value != nil {
				c.texts[member] = strings.TrimSpace(fmt.Sprint(value))
			}
		}
		return c
	}
	c.separator = s.table.Separator
	for member, row := range s.rows {
		c.texts[member] = row.Cells[places[0]].Text
	}
	return c
}

// failAt stops at a member's row, or at the whole table for column.Nowhere.
func (a *annotator) failAt(s *side, member int, cause string) {
	fault := &graphfile.SyntaxError{File: a.Source.Name, Cause: cause}
	if s.table != nil {
		fault.File = s.table.Name
	}
	if member != column.Nowhere {
		fault.Cause = fmt.Sprintf("%s %s: %s", s.noun, s.labels.Name(member), cause)
	}
	if member != column.Nowhere && s.table != nil {
		fault.Line = s.rows[member].Line
	}
	a.Stop(fault)
}

func (a *annotator) report(s *side, fault *column.Fault) {
	if fault != nil {
		a.failAt(s, fault.Place, fault.Cause)
	}
}

// numbers returns a column's numbers as a file writes weights, with "" for a member that lacks one and may.
func (a *annotator) numbers(c cells, mayLack func(member int, text string) bool) []string {
	reader := column.Numbers{Name: c.name, Separator: c.separator}
	for member, text := range c.texts {
		if lacks := text == "" || lex.IsMissing(text); lacks && mayLack(member, text) {
			c.texts[member] = ""
			continue
		}
		var fault *column.Fault
		c.texts[member], fault = reader.Text(member, text)
		a.report(c.side, fault)
	}
	a.report(c.side, reader.Check())
	if a.Err != nil {
		return nil
	}
	return c.texts
}

// meeting returns the members that meet a condition.
func (a *annotator) meeting(s *side, condition graphfile.Condition) (members []int32) {
	c := a.column(s, condition.Column)
	test, err := column.NewTest(condition, c.separator)
	if err != nil {
		a.Stop(err)
		return nil
	}
	for member, text := range c.texts {
		holds, fault := test.Holds(member, text)
		a.report(s, fault)
		if holds {
			members = append(members, int32(member))
		}
	}
	a.report(s, test.Check())
	return members
}
