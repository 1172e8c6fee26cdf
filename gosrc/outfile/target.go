package outfile

import (
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"syscall"
)

// maxLinks is how many symbolic links are followed, as in Linux.
const maxLinks = 40

var errStream = errors.New("this output needs a regular file, and no pipe or device")

// target is where a path leads.
type target struct {
	path   string // as given
	real   string // without links
	stream bool
}

// IsStream reports whether path is a pipe, a device, or a name such as /dev/stdout for a file that is already open.
func IsStream(path string) bool {
	t, err := resolve(path)
	return err == nil && t.stream
}

// resolve follows links, even to a file that does not exist yet.
func resolve(path string) (target, error) {
	t := target{path: path}
	for range maxLinks {
		folder, name := filepath.Split(path)
		folder, err := filepath.EvalSymlinks(folder + ".")
		if err != nil {
			return t, err
		}
		t.real = filepath.Join(folder, name)
		if listsOpenFiles(folder) {
			t.stream = true
			return t, nil
		}
		info, err := os.Lstat(t.real)
		switch {
		case errors.Is(err, fs.ErrNotExist):
			return t, nil
		case err != nil:
			return t, err
		case info.IsDir():
			return t, syscall.EISDIR
		case info.Mode()&fs.ModeSymlink == 0:
			t.stream = !info.Mode().IsRegular()
			return t, nil
		}
		path, err = os.Readlink(t.real)
		if err != nil {
			return t, err
		}
		if !filepath.IsAbs(path) { // Join would take out a ".." that follows a link
			path = folder + string(filepath.Separator) + path
		}
	}
	return t, syscall.ELOOP
}

func listsOpenFiles(folder string) bool {
	return folder == "/dev/fd" || strings.HasPrefix(folder, "/proc/") && filepath.Base(folder) == "fd"
}

// replaceable returns the file that is there, if any, or the reason to leave it alone.
func (t target) replaceable(mark Mark) (fs.FileInfo, error) {
	if t.stream {
		return nil, errStream
	}
	access := os.O_WRONLY // renaming would succeed even on a file that is protected from writing
	if mark != nil {
		access = os.O_RDWR
	}
	file, err := os.OpenFile(t.real, access, 0)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	} else if err != nil {
		return nil, err
	}
	defer file.Close()
	info, err := file.Stat()
	if err != nil {
		return nil, err
	}
	if mark != nil && info.Size() > 0 && !mark(io.NewSectionReader(file, 0, info.Size())) {
		return nil, ErrForeign
	}
	return info, nil
}

// explain returns an error that names the path as it was given, or nil for nil.
func (t target) explain(err error) error {
	if err == nil {
		return nil
	}
	if errno, ok := errors.AsType[syscall.Errno](err); ok {
		err = errno
	}
	return &fs.PathError{Op: "write", Path: t.path, Err: err}
}
