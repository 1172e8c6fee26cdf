package goapi

import (
	"go/ast"
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"path"
	"strings"
	"testing"
)

// eachFile parses every Go file of the module, whatever its build tags. The
// name is the file's path from the module's root, with slashes.
func eachFile(t *testing.T, visit func(name string, file *ast.File, positions *token.FileSet)) {
	t.Helper()
	root, positions, files := os.DirFS("../.."), token.NewFileSet(), 0
	err := fs.WalkDir(root, ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil {
			return err
		}
		if entry.IsDir() && name != "." && ignored(root, name) {
			return fs.SkipDir
		}
		if entry.IsDir() || path.Ext(name) != ".go" {
			return nil
		}
		source, err := fs.ReadFile(root, name)
		if err != nil {
			return err
		}
		file, err := parser.ParseFile(positions, name, source, parser.SkipObjectResolution)
		if err != nil {
			return err
		}
		files++
		visit(name, file, positions)
		return nil
	})
	if err != nil || files == 0 {
		t.Fatalf("after %d files: %v", files, err)
	}
}

// ignored reports whether a directory is one that the go command skips, or a
// Python environment, which may hold a whole Go toolchain.
func ignored(root fs.FS, directory string) bool {
	base := path.Base(directory)
	_, err := fs.Stat(root, path.Join(directory, "pyvenv.cfg"))
	return err == nil || base == "testdata" || strings.HasPrefix(base, ".") || strings.HasPrefix(base, "_")
}

// A side effect in an initialiser reads as part of the condition, and is easily missed.
func TestInitialisersOnlyDeclare(t *testing.T) {
	eachFile(t, func(_ string, file *ast.File, positions *token.FileSet) {
		for node := range ast.Preorder(file) {
			var initialiser ast.Stmt
			switch statement := node.(type) {
			case *ast.IfStmt:
				initialiser = statement.Init
			case *ast.SwitchStmt:
				initialiser = statement.Init
			case *ast.TypeSwitchStmt:
				initialiser = statement.Init
			}
			assignment, assigns := initialiser.(*ast.AssignStmt)
			if initialiser != nil && (!assigns || assignment.Tok != token.DEFINE) {
				t.Errorf("%v: give this side effect its own line", positions.Position(initialiser.Pos()))
			}
		}
	})
}
