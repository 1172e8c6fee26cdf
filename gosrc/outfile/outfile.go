// Package outfile writes files so that a failure damages nothing: the text goes to a new file
// beside the target, which takes the target's name once it is whole.
//
// A symbolic link is followed and stays a link. A file that is replaced keeps its permissions,
// and one that may not be written is not replaced.
package outfile

import (
	"cmp"
	"crypto/rand"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
)

// Mark recognises an earlier output of the same kind, which may be replaced. A nil Mark accepts any file.
type Mark func(file *io.SectionReader) bool

// ErrForeign refuses to replace a file that lacks the mark.
var ErrForeign = errors.New("the file exists, and resdom has not marked it as its own output: " +
	"remove it, or choose another name")

// File is a target's next contents. It must be committed or discarded.
type File struct {
	*os.File
	target target
	mark   Mark
}

// Check returns the error for which Write would refuse what is at path now.
func Check(path string, mark Mark) error {
	t, err := resolve(path)
	if err == nil && !t.stream {
		_, err = t.replaceable(mark)
	}
	return t.explain(err)
}

// Write gives path what write writes. If that fails, a file at path is left as it was.
// A stream has no contents to keep, and is written to directly.
func Write(path string, mark Mark, write func(io.Writer) error) error {
	if IsStream(path) {
		stream, err := os.OpenFile(path, os.O_WRONLY|os.O_APPEND, 0)
		if err != nil {
			return err
		}
		return cmp.Or(write(stream), stream.Close())
	}
	f, err := Create(path, mark)
	if err != nil {
		return err
	}
	defer f.Discard()
	if err := write(f); err != nil {
		return err
	}
	return Commit(f)
}

// Create opens an empty file beside path, which must not be a stream.
func Create(path string, mark Mark) (*File, error) {
	t, err := resolve(path)
	if err != nil {
		return nil, t.explain(err)
	}
	old, err := t.replaceable(mark)
	if err != nil {
		return nil, t.explain(err)
	}
	permissions := fs.FileMode(0o666)
	if old != nil {
		permissions = old.Mode().Perm()
	}
	file, err := os.OpenFile(t.beside(rand.Text()[:8]+".part"), os.O_RDWR|os.O_CREATE|os.O_EXCL, permissions)
	if err != nil {
		return nil, t.explain(err)
	}
	if old != nil { // some file systems have neither owners nor permissions
		copyOwner(file, old)
		_ = file.Chmod(permissions) // which the umask may have narrowed
	}
	return &File{File: file, target: t, mark: mark}, nil
}

// Discard removes the file unless it has been committed. It does nothing on a nil File.
func (f *File) Discard() {
	if f != nil {
		_ = f.Close()
		_ = os.Remove(f.Name())
	}
}

// beside returns a name in the target's folder, which fits however long the target's is.
func (t target) beside(suffix string) string {
	const longest = 200
	folder, name := filepath.Split(t.real)
	return folder + strings.ToValidUTF8(name[:min(len(name), longest)], "") + "." + suffix
}
