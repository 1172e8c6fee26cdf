package archive

import (
	"archive/zip"
	"bytes"
	"compress/bzip2"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"resdom/gosrc/format/graphfile"
	"resdom/gosrc/format/internal/lex"
)

// maxZipBytes bounds a zip archive, which is held in memory since its directory comes last.
const maxZipBytes = 1 << 30

func isZip(head string) bool {
	return strings.HasPrefix(head, "PK\x03\x04") || strings.HasPrefix(head, "PK\x05\x06")
}

// Unzip returns the one file in a zip archive, named "ARCHIVE/FILE", or any other source as it is.
// Unpack does this too, so a caller needs it only to learn the name.
func Unzip(source graphfile.Source) (graphfile.Source, error) {
	if _, done := source.Reader.(*unpacker); done {
		return source, nil
	}
	head, whole, err := peek(source.Reader)
	source.Reader = whole
	if err != nil || !isZip(head) {
		return source, err
	}
	data, err := holdArchive(source)
	if err != nil {
		return source, err
	}
	u := &unpacker{source: source, kind: "zip", packed: packedReader{count: int64(len(data))}}
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if errors.Is(err, zip.ErrFormat) {
		return source, errors.New("the zip data is cut short or damaged: its directory is not at its end")
	} else if err != nil && !errors.Is(err, zip.ErrInsecurePath) { // nothing is extracted
		return source, u.explain(err)
	}
	member, err := onlyMember(archive)
	if err != nil {
		return source, err
	}
	const encrypted, bzip2Method = 1, 12
	archive.RegisterDecompressor(bzip2Method, func(r io.Reader) io.ReadCloser {
		return io.NopCloser(bzip2.NewReader(r))
	})
	u.text, err = member.Open()
	switch {
	case member.Flags&encrypted != 0:
		return source, errors.New("the zip archive is encrypted; unpack it first")
	case errors.Is(err, zip.ErrAlgorithm):
		return source, fmt.Errorf("the zip archive is compressed by method %d, not deflate or bzip2; unpack it first",
			member.Method)
	case err != nil:
		return source, u.explain(err)
	}
	name := []rune(lex.Spell(memberName(member), false))
	source.Reader, source.Name = u, source.Name+"/"+string(name[max(len(name)-80, 0):])
	return source, nil
}

// holdArchive reads all of a source, if it fits the memory limit together with its directory.
func holdArchive(source graphfile.Source) ([]byte, error) {
	const bytesPerByte, bytesPerEntry = 2, 256
	most := int64(maxZipBytes)
	if source.MemoryLimit > 0 {
		most = min(most, source.MemoryLimit/bytesPerByte)
	}
	data, err := io.ReadAll(io.LimitReader(source.Reader, most+1))
	need := bytesPerByte*int64(len(data)) + bytesPerEntry*int64(bytes.Count(data, []byte("PK\x01\x02")))
	switch {
	case err != nil:
		return nil, err
	case len(data) > maxZipBytes:
		return nil, fmt.Errorf("the zip archive is past the limit of %d GiB; unpack it first", maxZipBytes>>30)
	case source.MemoryLimit > 0 && need > source.MemoryLimit:
		return nil, &graphfile.MemoryError{File: source.Name, Need: need, Limit: source.MemoryLimit}
	}
	return data, nil
}

// memberName returns a file's name without its folders, which some archivers end with a backslash.
func memberName(file *zip.File) string { return file.Name[strings.LastIndexAny(file.Name, `/\`)+1:] }

var documentationName = lex.Pattern(`(?i)^(read[ _-]?me|licen[cs]e|copying|citation|notice)([._-].*)?$|` +
	`\.(md|pdf|html?)$`)

func isDocumentation(file *zip.File) bool { return documentationName().MatchString(memberName(file)) }

// onlyMember passes over folders, what macOS adds, and a readme or a licence.
func onlyMember(archive *zip.Reader) (*zip.File, error) {
	files := slices.DeleteFunc(slices.Clone(archive.File), func(file *zip.File) bool {
		name := memberName(file)
		isFolder := name == "" || file.Mode().IsDir()
		fromMac := name == ".DS_Store" || strings.HasPrefix(name, "._") || strings.HasPrefix(file.Name, "__MACOSX/")
		return isFolder || fromMac
	})
	office := slices.ContainsFunc(files, func(file *zip.File) bool {
		return file.Name == "[Content_Types].xml" || file.Name == "mimetype"
	})
	if data := slices.DeleteFunc(slices.Clone(files), isDocumentation); len(data) > 0 {
		files = data
	}
	switch {
	case len(files) == 1:
		return files[0], nil
	case len(files) == 0:
		return nil, errors.New("the zip archive holds no file")
	case office:
		return nil, errors.New("the file is a spreadsheet or another office document; save the table as CSV")
	}
	const mostListed = 10
	var names []string
	for _, file := range files[:min(len(files), mostListed)] {
		names = append(names, fmt.Sprintf("%.80q", file.Name))
	}
	if len(files) > mostListed {
		names = append(names, "...")
	}
	return nil, fmt.Errorf("the zip archive holds %d files (%s); extract the one to read",
		len(files), strings.Join(names, ", "))
}
