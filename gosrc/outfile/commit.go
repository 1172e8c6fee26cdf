package outfile

import (
	"errors"
	"io/fs"
	"os"
	"slices"
	"time"
)

// A lock is held for a few renames. One that outlasts lockPatience was left by a process that died.
const (
	lockPatience = 2 * time.Second
	lockRetry    = time.Millisecond
)

// Commit closes files that belong together, and gives them their targets' names: all of them, or none.
// The targets never hold a mixture of two runs' files, even if those commit at once.
func Commit(files ...*File) error {
	for _, f := range files {
		if err := f.Close(); err != nil { // where some file systems first report that they are full
			return f.target.explain(err)
		}
	}
	if len(files) > 1 {
		unlock := files[0].target.lock()
		defer unlock()
	}
	for _, f := range files { // another program may have made the target meanwhile
		if _, err := f.target.replaceable(f.mark); err != nil {
			return f.target.explain(err)
		}
	}
	if f := files[0]; len(files) == 1 {
		return f.target.explain(os.Rename(f.Name(), f.target.real))
	}
	return replaceAll(files)
}

// replaceAll moves every old file aside before any new one arrives, and undoes each step if one fails.
func replaceAll(files []*File) error {
	var done [][2]string
	rename := func(from, to string) error {
		err := os.Rename(from, to)
		if err == nil {
			done = append(done, [2]string{from, to})
		}
		return err
	}
	undo := func() {
		for _, names := range slices.Backward(done) {
			_ = os.Rename(names[1], names[0])
		}
	}
	for _, f := range files {
		if err := rename(f.target.real, f.Name()+".old"); err != nil && !errors.Is(err, fs.ErrNotExist) {
			undo()
			return f.target.explain(err)
		}
	}
	for _, f := range files {
		if err := rename(f.Name(), f.target.real); err != nil {
			undo()
			return f.target.explain(err)
		}
	}
	for _, f := range files {
		_ = os.Remove(f.Name() + ".old")
	}
	return nil
}

// lock waits for other commits to the target, in any process.
func (t target) lock() (unlock func()) {
	name := t.beside("resdom-lock")
	for waited := time.Duration(0); waited < lockPatience; waited += lockRetry {
		if err := os.Mkdir(name, 0o777); !errors.Is(err, fs.ErrExist) {
			break
		}
		time.Sleep(lockRetry)
	}
	return func() { _ = os.Remove(name) }
}
