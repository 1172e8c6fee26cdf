package goapi

import (
	"go/ast"
	"go/token"
	"path"
	"slices"
	"strings"
	"testing"
)

// under reports whether a package is one of the roots, or lies below one.
func under(name string, roots ...string) bool {
	return slices.ContainsFunc(roots, func(root string) bool {
		return name == root || strings.HasPrefix(name, root+"/")
	})
}

// isEngine is false for gosrc/internal/engine itself, the contract that all engines share.
func isEngine(name string) bool { return strings.HasPrefix(name, "gosrc/internal/engine/") }

// isKernel is false for lp, whose separators have switches and count their work on an engine's task.
func isKernel(name string) bool {
	kernels := []string{"gosrc/internal/kernel", "gosrc/decomp", "gosrc/internal/model", "gosrc/internal/value"}
	return name != "gosrc/internal/kernel/lp" && under(name, kernels...)
}

func isPolicy(name string) bool {
	return under(name, "gosrc/internal/params", "gosrc/internal/engine", "gosrc/internal/presolve",
		"gosrc/internal/portfolio", "gosrc/internal/query", "gosrc/solve")
}

// brokenRule returns the rule against one package importing another, or "" if there is none.
func brokenRule(from, to string) string {
	switch {
	case isEngine(from) && isEngine(to):
		return "no engine imports another"
	case isEngine(to) && from != "gosrc/internal/portfolio":
		return "only portfolio imports engines"
	case under(to, "gosrc/internal/portfolio", "gosrc/internal/query") &&
		!under(from, "gosrc/solve", "gosrc/internal/query"):
		return "only solve and query build on portfolio"
	case isKernel(from) && isPolicy(to):
		return "kernels import no policy"
	case under(from, "gosrc/format") && under(to, "gosrc/generate"):
		return "the readers do not depend on the generators"
	case under(from, "pace") && under(to, "pybind"):
		return "the command does not depend on the extension module"
	}
	return ""
}

// Tests are exempt, since they check one layer against another.
func TestImportsFollowTheLayers(t *testing.T) {
	eachFile(t, func(name string, file *ast.File, positions *token.FileSet) {
		if strings.HasSuffix(name, "_test.go") {
			return
		}
		for _, spec := range file.Imports {
			imported, own := strings.CutPrefix(strings.Trim(spec.Path.Value, "\"`"), "resdom/")
			if rule := brokenRule(path.Dir(name), imported); own && rule != "" {
				t.Errorf("%v imports %s, but %s", positions.Position(spec.Pos()), imported, rule)
			}
		}
	})
}

func TestEachLayerRuleCanFail(t *testing.T) {
	for _, c := range []struct {
		from, to string
		allowed  bool
	}{
		{"gosrc/internal/engine/exact/branch", "gosrc/internal/engine/exact/tables", false},
		{"gosrc/internal/engine/exact/branch", "gosrc/internal/engine", true},
		{"gosrc/solve", "gosrc/internal/engine/exact/tables", false},
		{"gosrc/internal/portfolio", "gosrc/internal/engine/exact/tables", true},
		{"pace", "gosrc/internal/portfolio", false},
		{"gosrc/solve", "gosrc/internal/portfolio", true},
		{"gosrc/internal/kernel/dp", "gosrc/internal/params", false},
		{"gosrc/internal/value", "gosrc/internal/engine", false},
		{"gosrc/internal/oracle", "gosrc/internal/engine", true},
		{"gosrc/format", "gosrc/generate", false},
		{"pace", "pybind", false},
	} {
		if rule := brokenRule(c.from, c.to); c.allowed != (rule == "") {
			t.Errorf("%s importing %s: got %q", c.from, c.to, rule)
		}
	}
}
