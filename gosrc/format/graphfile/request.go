package graphfile

import (
	"fmt"
	"strings"
)

// Request is what a user states beside a graph file, in terms of its columns and labels.
type Request struct {
	Where  []Condition // that a row, or an entry of a matrix, must all meet to be an edge
	Length string      // the column of an edge list that gives File.Network
	Cover  *Cover      // if set, the file is a table of sites and clients

	// These have a row for each vertex or site, and for each client. They may list more than the file does.
	Vertices, Clients *Table

	// Each is a number for all, or a column's name. A cover's apply to its clients.
	Penalty, Demand string

	// Each entry is labels and conditions, joined by commas. They add to what the file says.
	Include, Exclude, ZeroInjection []string

	// Each is "TERMS : SET", or a bound such as "cost <= 40". They follow the file's own.
	Constraints []string
}

// ReadsValues reports whether the edges depend on more than their two ends.
func (r *Request) ReadsValues() bool { return r.Where != nil || r.Length != "" }

// MatrixValue is what a condition calls an entry of a matrix.
const MatrixValue = "value"

// Cover says where a table has its sites, which can be selected, and its clients, which they reach.
type Cover struct {
	Columns   [2]string // of the site and the client, if each row is such a pair
	SiteIsRow bool      // otherwise the table is a matrix, with a row or else a column for each site
}

// ParseCover reads "SITE,CLIENT", "rows" or "columns".
func ParseCover(text string) (*Cover, error) {
	if text == "rows" || text == "columns" {
		return &Cover{SiteIsRow: text == "rows"}, nil
	}
	columns, err := ParseColumns(text)
	if err != nil {
		return nil, fmt.Errorf("%.80q does not say where the sites are: name the columns of the sites and of the "+
			"clients, as in site,client; or for a matrix, say whether the sites are its rows or columns", text)
	}
	return &Cover{Columns: columns}, nil
}

// IsMatrix reports whether the table has a cell for each site and client.
func (c *Cover) IsMatrix() bool { return c.Columns == [2]string{} }

// Condition compares a column with a value, as in "score>=0.8" or "region=north".
type Condition struct {
	Column, Operator, Value string // the operator is <, <=, >, >=, = or !=
}

func (c Condition) String() string { return c.Column + c.Operator + c.Value }

// CutCondition splits a text at its first operator, and reports whether it has one.
func CutCondition(text string) (Condition, bool) {
	at := strings.IndexAny(text, "<>=")
	if at < 0 {
		return Condition{}, false
	}
	start, end := at, at+1
	if strings.HasSuffix(text[:end], "!=") {
		start--
	} else if strings.HasPrefix(text[end:], "=") {
		end++
	}
	operator := strings.Replace(text[start:end], "==", "=", 1)
	return Condition{Column: unquote(text[:start]), Operator: operator, Value: unquote(text[end:])}, true
}

func unquote(text string) string {
	text = strings.TrimSpace(text)
	if len(text) > 1 && text[0] == '"' && text[len(text)-1] == '"' {
		return strings.ReplaceAll(text[1:len(text)-1], `""`, `"`)
	}
	return text
}

// ParseCondition reads a condition.
func ParseCondition(text string) (Condition, error) {
	c, found := CutCondition(text)
	if !found || c.Column == "" || c.Value == "" {
		return Condition{}, fmt.Errorf("%.80q is no condition: write a column, one of < <= > >= = !=, and a value, "+
			"all in quotes for the shell, as in 'score>=0.8'", text)
	}
	return c, nil
}

// Table is a file of rows below a header, such as a table of vertices.
type Table struct {
	Name       string // of the file
	Separator  byte
	Header     []string
	HeaderLine int
	Rows       []Row
}

// Row has a cell for each name in the header.
type Row struct {
	Line  int
	Cells []Cell
}

// Cell is a text. Quotes say that it is no missing value, and no row of totals.
type Cell struct {
	Text   string
	Quoted bool
}
