package archive

import (
	"archive/zip"
	"compress/gzip"
	"errors"
	"io"
	"path/filepath"
	"strings"
	"time"

	bzip2writer "github.com/dsnet/compress/bzip2"
	"github.com/ulikunitz/xz"
)

// Extensions returns a name's extension and its compression's, in lower case. Either may be empty.
func Extensions(name string) (format, packing string) {
	name = strings.ToLower(name)
	if last := filepath.Ext(name); last == ".gz" || last == ".xz" || last == ".bz2" || last == ".zip" {
		name, packing = strings.TrimSuffix(name, last), last
	}
	return filepath.Ext(name), packing
}

// Write compresses what write writes, as the extension says.
func Write(w io.Writer, packing string, write func(io.Writer) error) (err error) {
	var packer io.WriteCloser
	switch packing {
	case ".gz":
		packer = gzip.NewWriter(w)
	case ".xz":
		packer, err = xz.NewWriter(w)
	case ".bz2":
		packer, err = bzip2writer.NewWriter(w, nil) // the standard library only reads bzip2
	case ".zip":
		return writeZip(w, write)
	default:
		return write(w)
	}
	if err != nil {
		return err
	}
	return errors.Join(write(packer), packer.Close())
}

// writeZip writes an archive of one file, whose content shows its format.
func writeZip(w io.Writer, write func(io.Writer) error) error {
	firstDay := time.Date(1980, time.January, 1, 0, 0, 0, 0, time.UTC) // so that equal graphs give equal files
	archive := zip.NewWriter(w)
	member, err := archive.CreateHeader(&zip.FileHeader{Name: "graph", Method: zip.Deflate, Modified: firstDay})
	if err != nil {
		return err
	}
	return errors.Join(write(member), archive.Close())
}
