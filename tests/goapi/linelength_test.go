package goapi

import (
	"go/ast"
	"go/token"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"unicode/utf8"
)

func TestLinesFitIn120Columns(t *testing.T) {
	t.Parallel()
	const mostColumns, tab = 120, "    "
	eachFile(t, func(name string, file *ast.File, _ *token.FileSet) {
		source, err := os.ReadFile(filepath.Join("../..", name))
		if err != nil {
			t.Fatal(err)
		}
		if strings.Contains(string(source[:file.Package-file.FileStart]), "// Code generated ") {
			return
		}
		for i, line := range strings.Split(string(source), "\n") {
			if columns := utf8.RuneCountInString(strings.ReplaceAll(line, "\t", tab)); columns > mostColumns {
				t.Errorf("%s:%d: the line has %d columns", name, i+1, columns)
			}
		}
	})
}
