package goapi

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"testing"
)

// The manual's program runs in a module of its own, where it cannot reach anything internal.
func TestTheManualsProgramRunsInAnotherModule(t *testing.T) {
	t.Parallel()
	root, err := filepath.Abs("../..")
	if err != nil {
		t.Fatal(err)
	}
	read := func(name string) []byte {
		text, err := os.ReadFile(filepath.Join(root, name))
		if err != nil {
			t.Fatal(err)
		}
		return text
	}
	blocks := regexp.MustCompile("(?s)```go\n(.*?)```.*?```text\n(.*?)```").FindSubmatch(read("docs/how-to/go.md"))
	program, want := blocks[1], string(blocks[2])

	folder := t.TempDir()
	files := map[string][]byte{"main.go": program, "go.mod": []byte("module user\n"), "go.sum": read("go.sum")}
	for name, text := range files {
		if err := os.WriteFile(filepath.Join(folder, name), text, 0o600); err != nil {
			t.Fatal(err)
		}
	}
	goCommand := func(args ...string) string {
		command := exec.Command("go", args...)
		command.Dir = folder
		out, err := command.Output()
		if failed, ok := err.(*exec.ExitError); ok {
			t.Fatalf("go %v: %s", args, failed.Stderr)
		}
		return string(out)
	}
	goCommand("mod", "edit", "-require", "resdom@v0.0.0", "-replace", "resdom="+root)
	if got := goCommand("run", "-mod=mod", "."); got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
}
