package graphfile

import (
	"fmt"
	"io"
	"strings"
)

// Source is a file to read.
type Source struct {
	Reader      io.Reader
	Name        string // for messages
	MemoryLimit int64  // bytes that the contents may take; 0 for no limit
	Dialect
	Request
	Warn     func(message string) // told of what the user may not expect, if set
	Stopped  func() error         // if set, work that reads nothing polls it, and ends with its error
	Keywords bool                 // messages name Python's keywords in place of flags
}

// Dialect settles what is otherwise detected from a file's content.
type Dialect struct {
	Format    Format
	Encoding  Encoding
	Header    *bool // whether an edge list's first row names its columns
	Separator byte  // of an edge list's columns; a space stands for any run of spaces and tabs

	Columns   [2]string // that hold an edge's ends: names, or numbers from 1
	Direction Direction
	Weight    string // the vertex attribute or the column that holds the weights, or one number for all
}

// HasColumns reports whether the user has chosen the columns of the edges.
func (d Dialect) HasColumns() bool { return d.Columns != [2]string{} }

// HasHeader reports whether the user has said that the first row names the columns.
func (d Dialect) HasHeader() bool { return d.Header != nil && *d.Header }

// Direction says whether a file's edges are arcs.
type Direction int8

const (
	AsStated   Direction = iota // directed if the file says so
	Directed                    // each edge as it is written; one that the file calls undirected is two arcs
	Undirected                  // each arc is an edge
)

// ParseColumns reads "A,B".
func ParseColumns(text string) ([2]string, error) {
	names := strings.Split(text, ",")
	if len(names) == 2 {
		columns := [2]string{strings.TrimSpace(names[0]), strings.TrimSpace(names[1])}
		if columns[0] != "" && columns[1] != "" && columns[0] != columns[1] {
			return columns, nil
		}
	}
	return [2]string{}, fmt.Errorf("%.80q is not two different columns: give their names, or their numbers from 1, "+
		"as in 2,3", text)
}

// ParseSeparator returns the separator that text is or names.
func ParseSeparator(text string) (byte, error) {
	for i, name := range []string{"space", "tab", "comma", "semicolon", "bar"} {
		if separator := " \t,;|"[i]; text == name || text == string(separator) {
			return separator, nil
		}
	}
	return 0, fmt.Errorf("unknown separator %.40q: use space, tab, comma, semicolon or bar", text)
}
