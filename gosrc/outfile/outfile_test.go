//go:build unix

package outfile

import (
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"
	"sync"
	"syscall"
	"testing"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func text(text string) func(io.Writer) error {
	return func(w io.Writer) error {
		_, err := io.WriteString(w, text)
		return err
	}
}

// expect compares the current folder with entries of the form "name=contents".
func expect(t *testing.T, want ...string) {
	t.Helper()
	entries, err := os.ReadDir(".")
	must(t, err)
	var got []string
	for _, entry := range entries {
		contents, _ := os.ReadFile(entry.Name())
		got = append(got, entry.Name()+"="+string(contents))
	}
	if !slices.Equal(got, want) {
		t.Errorf("the folder holds %q, want %q", got, want)
	}
}

func pair(t *testing.T, contents string) []*File {
	var files []*File
	for _, name := range []string{"a", "b"} {
		f, err := Create(name, nil)
		if err != nil {
			t.Error(err)
			return nil
		}
		fmt.Fprint(f, contents)
		files = append(files, f)
	}
	return files
}

func TestAFailedWriteLeavesTheOldFile(t *testing.T) {
	t.Chdir(t.TempDir())
	must(t, Write("f", nil, text("old")))
	for _, name := range []string{"f", "new"} {
		err := Write(name, nil, func(w io.Writer) error {
			fmt.Fprint(w, "half")
			return syscall.ENOSPC
		})
		if err != syscall.ENOSPC {
			t.Errorf("got %v", err)
		}
	}
	expect(t, "f=old")
}

func TestLinksAndPermissionsAreKept(t *testing.T) {
	t.Chdir(t.TempDir())
	must(t, os.Symlink("f", "link"))
	must(t, Write("link", nil, text("old")))
	must(t, os.Chmod("f", 0o626))
	must(t, Write("link", nil, text("new")))
	expect(t, "f=new", "link=new")
	if info, _ := os.Stat("f"); info.Mode() != 0o626 {
		t.Errorf("the mode is %v", info.Mode())
	}
}

func TestALongName(t *testing.T) {
	t.Chdir(t.TempDir())
	name := strings.Repeat("n", 255)
	must(t, Write(name, nil, text("new")))
	expect(t, name+"=new")
}

func TestBadTargets(t *testing.T) {
	t.Chdir(t.TempDir())
	must(t, os.Symlink("loop", "loop"))
	for path, want := range map[string]error{".": syscall.EISDIR, "absent/f": syscall.ENOENT, "loop": syscall.ELOOP} {
		if err := Write(path, nil, text("")); !errors.Is(err, want) || !strings.Contains(err.Error(), path+":") {
			t.Errorf("%s: got %v", path, err)
		}
	}
}

func TestOnlyAMarkedOrEmptyFileIsReplaced(t *testing.T) {
	t.Chdir(t.TempDir())
	mark := func(file *io.SectionReader) bool { return file.Size() == int64(len("own")) }
	must(t, os.WriteFile("f", nil, 0o666))
	must(t, Write("f", mark, text("own")))
	must(t, Write("f", mark, text("theirs")))
	late := func(io.Writer) error { return os.WriteFile("late", []byte("theirs"), 0o666) }
	for _, err := range []error{Check("f", mark), Write("f", mark, text("own")), Write("late", mark, late)} {
		if !errors.Is(err, ErrForeign) {
			t.Errorf("got %v", err)
		}
	}
	expect(t, "f=theirs", "late=theirs")
}

func TestStreamsAreWrittenInPlace(t *testing.T) {
	t.Chdir(t.TempDir())
	must(t, syscall.Mkfifo("pipe", 0o666))
	if _, err := Create("pipe", nil); !errors.Is(err, errStream) {
		t.Errorf("got %v", err)
	}
	written := make(chan error)
	go func() { written <- Write("pipe", nil, text("piped")) }()
	if got, _ := os.ReadFile("pipe"); string(got) != "piped" {
		t.Errorf("got %q", got)
	}
	must(t, <-written)
	must(t, os.Remove("pipe"))

	log, err := os.Create("log")
	must(t, err)
	defer log.Close()
	fmt.Fprint(log, "first ")
	must(t, Write(fmt.Sprint("/dev/fd/", log.Fd()), nil, text("second")))
	expect(t, "log=first second")
}

func TestAFailedCommitRestoresEveryFile(t *testing.T) {
	t.Chdir(t.TempDir())
	must(t, Commit(pair(t, "old")...))
	files := pair(t, "new")
	must(t, os.Remove(files[1].Name()))
	if Commit(files...) == nil {
		t.Error("a file that is gone was committed")
	}
	files[0].Discard()
	expect(t, "a=old", "b=old")
}

func TestCommitsAtOnceLeaveOneRunsFiles(t *testing.T) {
	t.Chdir(t.TempDir())
	for range 30 {
		var running sync.WaitGroup
		for run := range 4 {
			running.Go(func() {
				if err := Commit(pair(t, fmt.Sprint(run))...); err != nil {
					t.Error(err)
				}
			})
		}
		running.Wait()
		winner, _ := os.ReadFile("a")
		expect(t, "a="+string(winner), "b="+string(winner))
	}
}
