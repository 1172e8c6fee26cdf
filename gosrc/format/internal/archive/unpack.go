package archive

import (
	"bufio"
	"compress/bzip2"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/ulikunitz/xz"
	"github.com/ulikunitz/xz/lzma"

	"resdom/gosrc/format/graphfile"
	"resdom/gosrc/format/internal/signature"
)

// A compressed file may unpack to freeBytes, and to maxRatio times its own size beyond that.
const (
	freeBytes     = 64 << 20
	maxRatio      = 200
	maxDictionary = 128 << 20 // twice what "xz -9" uses
)

// peek returns r's first bytes, enough for any magic number, and a reader that starts with them again.
func peek(r io.Reader) (head string, whole io.Reader, err error) {
	var buffer [6]byte
	n := 0
	// A short line of graph6 starts no magic number, and the next line may be a long time away.
	isLine := func() bool { return n > 1 && buffer[n-1] == '\n' && signature.Nauty(buffer[:n-1]) != "" }
	for n < len(buffer) && err == nil && !isLine() {
		var more int
		more, err = r.Read(buffer[n:])
		n += more
	}
	head = string(buffer[:n])
	if err == io.EOF {
		return head, strings.NewReader(head), nil
	}
	return head, io.MultiReader(strings.NewReader(head), r), err
}

// Unpack is peek on what the source holds, which may be compressed.
func Unpack(source graphfile.Source) (head string, whole io.Reader, err error) {
	source, err = Unzip(source)
	if err != nil {
		return "", nil, err
	}
	if member, zipped := source.Reader.(*unpacker); zipped {
		return member.peek()
	}
	head, whole, err = peek(source.Reader)
	if err != nil {
		return "", nil, err
	}
	u := &unpacker{source: source, packed: packedReader{Reader: whole}}
	switch {
	case strings.HasPrefix(head, "\x1f\x8b"):
		u.kind = "gzip"
		u.text, err = gzip.NewReader(&u.packed)
	case isBzip2(head):
		u.kind, u.text = "bzip2", bzip2.NewReader(&u.packed)
	case head == "\xfd7zXZ\x00":
		u.kind, u.packed.footer = "xz", 'Y'<<8|'Z'
		config := xz.ReaderConfig{DictCap: maxDictionary}
		if source.MemoryLimit > 0 {
			config.DictCap = int(max(min(source.MemoryLimit, maxDictionary), lzma.MinDictCap))
		}
		u.text, err = config.NewReader(bufio.NewReader(&u.packed))
	default:
		return head, whole, nil
	}
	if err != nil {
		return "", nil, u.explain(err)
	}
	return u.peek()
}

// isBzip2 reports whether head is bzip2's magic number, a block size, and the start of a block or of the end.
func isBzip2(head string) bool {
	if len(head) != 6 || head[:3] != "BZh" {
		return false
	}
	blockSize, next := head[3], head[4:]
	return '1' <= blockSize && blockSize <= '9' && (next == "1A" || next == "\x17r")
}

// peek is peek on the unpacked text, which must not be a tar archive.
func (u *unpacker) peek() (head string, whole io.Reader, err error) {
	const tarMagic, tarMagicAt = "ustar", 257
	start, err := io.ReadAll(io.LimitReader(u, int64(tarMagicAt+len(tarMagic))))
	if err != nil {
		return "", nil, err
	}
	text := string(start)
	if len(text) > tarMagicAt && text[tarMagicAt:] == tarMagic && strings.Contains(text, "\x00") {
		return "", nil, errors.New("the file is a tar archive; extract the graph's file from it")
	}
	return peek(io.MultiReader(strings.NewReader(text), u))
}

// OtherPacking names the kind of archive that starts with head, if any does.
func OtherPacking(head string) string {
	if isBzip2(head) || isZip(head) {
		return "compressed twice"
	}
	for _, kind := range [][2]string{
		{"7z\xbc\xaf", "a 7z archive"}, {"Rar!\x1a", "a RAR archive"}, {"\x28\xb5\x2f\xfd", "compressed with zstd"},
		{"\x1f\x8b", "compressed twice"}, {"\xfd7zXZ", "compressed twice"},
	} {
		if strings.HasPrefix(head, kind[0]) {
			return kind[1]
		}
	}
	return ""
}

// packedReader counts compressed bytes. It also checks that they end with the
// footer, since the xz library takes a cut between two blocks for the end.
type packedReader struct {
	io.Reader
	count        int64
	footer, last uint16 // the last two bytes before any padding; a footer of 0 is not checked
}

func (r *packedReader) Read(p []byte) (int, error) {
	n, err := r.Reader.Read(p)
	r.count += int64(n)
	for _, b := range p[:n] {
		if b != 0 {
			r.last = r.last<<8 | uint16(b)
		}
	}
	if err == io.EOF && r.footer != 0 && r.last != r.footer {
		err = io.ErrUnexpectedEOF
	}
	return n, err
}

// unpacker holds decompression to the limits.
type unpacker struct {
	source graphfile.Source
	kind   string
	packed packedReader
	text   io.Reader
	count  int64
	ended  bool
}

func (u *unpacker) Read(p []byte) (int, error) {
	if u.ended {
		return 0, io.EOF
	}
	n, err := u.text.Read(p[:min(len(p), 1<<20)])
	u.count, u.ended = u.count+int64(n), err == io.EOF
	switch limit := u.source.MemoryLimit; {
	case limit > 0 && u.count > limit:
		return 0, &graphfile.MemoryError{File: u.source.Name, Need: u.count, Limit: limit}
	case u.count > freeBytes+maxRatio*u.packed.count:
		return 0, fmt.Errorf("the file unpacks past the limit of %d MiB plus %d times its size; if you trust it, "+
			"unpack it first",
			freeBytes>>20, maxRatio)
	case err != nil && err != io.EOF:
		return 0, u.explain(err)
	}
	return n, err
}

func (u *unpacker) explain(err error) error {
	if large, ok := errors.AsType[*lzma.ErrDictSize](err); ok {
		size := int64(large.HeaderDictSize)
		if size <= maxDictionary {
			return &graphfile.MemoryError{File: u.source.Name, Need: size, Limit: u.source.MemoryLimit}
		}
		return fmt.Errorf("the xz dictionary of %d MiB is past the limit of %d MiB; if you trust the file, "+
			"unpack it first",
			size>>20, maxDictionary>>20)
	}
	if errors.Is(err, io.ErrUnexpectedEOF) {
		return fmt.Errorf("the %s data is cut short, or something else follows it", u.kind)
	}
	return fmt.Errorf("the %s data is damaged: %w", u.kind, err)
}
