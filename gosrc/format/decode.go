package format

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"regexp"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/ianaindex"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

// Encoding is how a file that has no byte-order mark is written. The zero value is UTF-8.
type Encoding struct{ named encoding.Encoding }

// pythonSpellings turns the names that Python users know into those that IANA registers.
var pythonSpellings = strings.NewReplacer(
	"_",
	"-",
	"utf8",
	"utf-8",
	"utf16",
	"utf-16",
	"-sig",
	"",
	"16-",
	"16",
	"cp125",
	"windows-125",
	"latin-",
	"latin",
	"iso8859",
	"iso-8859",
	"mac-roman",
	"macintosh",
	"shift-jis",
	"shift_jis",
)

// ParseEncoding returns the encoding with a name.
func ParseEncoding(name string) (Encoding, error) {
	named, err := ianaindex.IANA.Encoding(pythonSpellings.Replace(strings.ReplaceAll(strings.ToLower(name), "_", "-")))
	if strings.EqualFold(name, "ascii") || named == unicode.UTF8 {
		return Encoding{encoding.Nop}, nil // which leaves other bytes for checkText to find
	}
	if err != nil || named == nil {
		return Encoding{}, fmt.Errorf("unknown encoding %.40q: use a name such as utf-8, utf-16le, windows-1252, "+
			"cp850, iso-8859-2, mac-roman or shift-jis", name)
	}
	return Encoding{named}, nil
}

const byteOrderMark = "\ufeff"

// open makes the source's text the scanner's, with each line ended by "\n" alone. Binary DIMACS is left as it is.
func (s *scanner) open() error {
	head, data, err := unpack(s.source)
	if err != nil {
		return err
	}
	format := s.source.Format
	s.binary = format == BinaryDIMACS
	if (format == "" || format == DIMACS) && startsWithLength(head) {
		preamble, err := io.ReadAll(io.LimitReader(data, sampleBytes))
		if err != nil {
			return err
		}
		s.binary, data = isBinaryDIMACS(preamble), io.MultiReader(bytes.NewReader(preamble), data)
	}
	if s.binary {
		s.text = data
		return nil
	}
	if packing := otherPacking(head); packing != "" {
		return fmt.Errorf("the file is %s; resdom reads text that is plain, gzip, bzip2, xz or zip", packing)
	}
	named := s.source.Encoding.named
	marked := strings.HasPrefix(head, byteOrderMark) || strings.HasPrefix(head, "\xff\xfe") ||
		strings.HasPrefix(head, "\xfe\xff")
	s.decoded = marked || named != nil
	switch {
	case strings.HasPrefix(head, "\xff\xfe\x00\x00") || strings.HasPrefix(head, "\x00\x00\xfe\xff"):
		return errors.New("the file is UTF-32; save it as UTF-8")
	case !s.decoded && strings.Contains(head, "\x00"):
		return fmt.Errorf("the file is not text in UTF-8; name its encoding, as in %s",
			s.source.option("encoding", "utf-16le"))
	case s.decoded:
		data = transform.NewReader(data, unicode.BOMOverride(cmp.Or(named, encoding.Nop).NewDecoder()))
	}
	s.text = &newlineReader{text: data}
	return nil
}

// startsWithLength reports whether a file's first bytes may be a line with one number.
func startsWithLength(head string) bool {
	line, _, _ := strings.Cut(head, "\n")
	return isDigits([]byte(strings.TrimSpace(line)))
}

// followDeclaration decodes the text as the file itself asks, unless a byte-order mark or the user has spoken.
// The pattern's group is the encoding's name. No text may have been consumed.
func (s *scanner) followDeclaration(declaration *regexp.Regexp) {
	match := declaration.FindSubmatch(s.head())
	// A file that was saved again may still say UTF-16, which its declaration could not be read in.
	if match == nil || s.decoded || bytes.HasPrefix(bytes.ToLower(match[1]), []byte("utf")) {
		return
	}
	declared, err := ParseEncoding(string(match[1]))
	if err != nil {
		s.refuse(1, fmt.Errorf("the file declares an %w", err))
		return
	}
	var data io.Reader = bytes.NewReader(bytes.Clone(s.unread))
	if s.text != nil {
		data = io.MultiReader(data, s.text)
	}
	s.text, s.unread, s.decoded = declared.named.NewDecoder().Reader(data), nil, true
}

// checkText fails unless a label of the current line is text, and returns it. The bytes of comments do not matter.
func (s *scanner) checkText(label []byte) []byte {
	undefined := s.source.Encoding.named != nil && s.source.Encoding.named != encoding.Nop &&
		bytes.Contains(label, []byte("\ufffd"))
	if !utf8.Valid(label) || undefined {
		s.failEncoding(fmt.Sprintf("the label %.40q", label))
	}
	return label
}

func (s *scanner) failEncoding(what string) {
	s.advice = ""
	if s.decoded {
		s.fail("%s is not text in the encoding that is given; name the right one, as in %s",
			what, s.source.option("encoding", "cp850"))
	}
	s.fail("%s is not UTF-8; name the file's encoding, as in %s", what, s.source.option("encoding", "windows-1252"))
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
