//go:build unix

package outfile

import (
	"io/fs"
	"os"
	"syscall"
)

// copyOwner gives a file another's group and owner, as far as this process may.
func copyOwner(file *os.File, from fs.FileInfo) {
	if stat, ok := from.Sys().(*syscall.Stat_t); ok {
		_ = file.Chown(-1, int(stat.Gid))
		_ = file.Chown(int(stat.Uid), -1)
	}
}
