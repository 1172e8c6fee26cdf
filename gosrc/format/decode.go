package format

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
)

// Encoding is how a file that has no byte-order mark writes its labels. The zero
// value takes UTF-8, and any other label as Windows-1252 with a warning.
type Encoding struct {
	unicode  string // such as "utf8"
	codePage *charmap.Charmap
}

// ParseEncoding returns UTF-8, UTF-16 or a code page of one byte a character.
func ParseEncoding(name string) (Encoding, error) {
	plain := strings.NewReplacer("-", "", "_", "", " ", "", "windows code page", "cp", "windows", "cp", "ibm code page", "cp", "ibm", "cp",
		"latin1", "iso88591", "latin-1", "iso88591", "latin2", "iso88592", "latin9", "iso885915", "macintosh", "mac", "roman", "", "sig", "")
	key := plain.Replace(strings.ToLower(name))
	switch key {
	case "utf8", "utf16", "utf16le", "utf16be":
		return Encoding{unicode: key}, nil
	}
	for _, encoding := range charmap.All {
		if page, ok := encoding.(*charmap.Charmap); ok && page.DecodeByte('A') == 'A' && plain.Replace(strings.ToLower(page.String())) == key {
			return Encoding{codePage: page}, nil
		}
	}
	return Encoding{}, fmt.Errorf("unknown encoding %.40q: use utf-8, utf-16le, utf-16be, or a one-byte code page such as "+
		"windows-1250, cp850, iso-8859-2, koi8-r or mac-roman; convert any other to UTF-8", name)
}

const byteOrderMark = "\ufeff"

// decode returns the source's text without a byte-order mark, with each line ended
// by "\n" alone. It is UTF-8 but for its labels, which are in the returned encoding.
// Binary DIMACS is left as it is.
func decode(source Source) (_ io.Reader, _ Encoding, binary bool, _ error) {
	head, text, err := unpack(source)
	if err != nil {
		return nil, Encoding{}, false, err
	}
	binary = source.Format == BinaryDIMACS
	if (source.Format == "" || source.Format == DIMACS) && startsWithLength(head) {
		var preamble bytes.Buffer
		_, err = preamble.ReadFrom(io.LimitReader(text, sampleBytes))
		binary, text = isBinaryDIMACS(preamble.Bytes()), io.MultiReader(&preamble, text)
	}
	if binary || err != nil {
		return text, source.Encoding, binary, err
	}
	encoding, stated := Encoding{unicode: "utf8"}, source.Encoding.unicode
	// An ASCII character is likely to come early, and a zero byte beside it marks UTF-16 too.
	zero := strings.IndexByte(head, 0)
	switch {
	case otherPacking(head) != "":
		err = fmt.Errorf("the file is %s; resdom reads text that is plain, gzip, bzip2 or xz, or a zip of one file", otherPacking(head))
	case strings.HasPrefix(head, "\xff\xfe\x00\x00") || strings.HasPrefix(head, "\x00\x00\xfe\xff"):
		err = errors.New("the file is UTF-32; save it as UTF-8")
	case strings.HasPrefix(head, byteOrderMark):
		_, err = io.CopyN(io.Discard, text, int64(len(byteOrderMark)))
	case strings.HasPrefix(head, "\xfe\xff") || stated == "utf16be" || stated != "utf16le" && zero%2 == 0:
		text = unicode.UTF16(unicode.BigEndian, unicode.UseBOM).NewDecoder().Reader(text)
	case strings.HasPrefix(head, "\xff\xfe") || strings.HasPrefix(stated, "utf16") || zero > 0:
		text = unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewDecoder().Reader(text)
	default:
		encoding = source.Encoding
	}
	return &newlineReader{text: text}, encoding, false, err
}

// startsWithLength reports whether a file's first bytes may be a line with one number.
func startsWithLength(head string) bool {
	line, _, _ := strings.Cut(head, "\n")
	return isDigits([]byte(strings.TrimSpace(line)))
}

// toUTF8 returns a label of the current line in UTF-8.
func (s *scanner) toUTF8(label []byte) []byte {
	page := s.encoding.codePage
	if page == nil && utf8.Valid(label) {
		return label
	}
	guessed := page == nil
	if guessed {
		page = charmap.Windows1252
	}
	text := make([]byte, 0, len(label))
	for _, b := range label {
		text = utf8.AppendRune(text, page.DecodeByte(b))
	}
	switch {
	case s.encoding.unicode != "":
		s.fail("the label %.40q is not UTF-8, which the file is said to be", label)
	case bytes.ContainsRune(text, utf8.RuneError):
		s.fail("the label %.40q is not text in %s; name the file's encoding, as in %s", label, page, s.source.option("encoding", "cp850"))
	case guessed && !s.guessedEncoding:
		s.guessedEncoding = true
		s.warn(s.line, "a label is not UTF-8, and is read in Windows-1252 as %.40q; confirm that with %s, or name another encoding",
			text, s.source.option("encoding", "windows-1252"))
	}
	return text
}

// newlineReader turns "\r\n" and a lone "\r" into "\n".
type newlineReader struct {
	text    io.Reader
	afterCR bool
}

func (r *newlineReader) Read(p []byte) (int, error) {
	n, err := r.text.Read(p)
	if !r.afterCR && bytes.IndexByte(p[:n], '\r') < 0 {
		return n, err
	}
	kept := 0
	for _, b := range p[:n] {
		if b != '\n' || !r.afterCR {
			p[kept] = b
			if b == '\r' {
				p[kept] = '\n'
			}
			kept++
		}
		r.afterCR = b == '\r'
	}
	return kept, err
}
