package scan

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
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"resdom/gosrc/format/graphfile"
	"resdom/gosrc/format/internal/archive"
	"resdom/gosrc/format/internal/lex"
	"resdom/gosrc/format/internal/signature"
)

// open makes the source's text the scanner's, with each line ended by "\n" alone. Binary DIMACS is left as it is.
func (s *Scanner) open() error {
	head, data, err := archive.Unpack(s.Source)
	if err != nil {
		return err
	}
	format := s.Source.Format
	s.Binary = format == graphfile.BinaryDIMACS
	if (format == "" || format == graphfile.DIMACS) && signature.StartsWithLength(head) {
		preamble, err := io.ReadAll(io.LimitReader(data, HeadBytes))
		if err != nil {
			return err
		}
		s.Binary, data = signature.IsBinaryDIMACS(preamble), io.MultiReader(bytes.NewReader(preamble), data)
	}
	if s.Binary {
		s.Text = data
		return nil
	}
	if packing := archive.OtherPacking(head); packing != "" {
		return fmt.Errorf("the file is %s; resdom reads text that is plain, gzip, bzip2, xz or zip", packing)
	}
	named := s.Source.Encoding.Named
	marked := strings.HasPrefix(head, lex.ByteOrderMark) || strings.HasPrefix(head, "\xff\xfe") ||
		strings.HasPrefix(head, "\xfe\xff")
	s.decoded = marked || named != nil
	switch {
	case strings.HasPrefix(head, "\xff\xfe\x00\x00") || strings.HasPrefix(head, "\x00\x00\xfe\xff"):
		return errors.New("the file is UTF-32; save it as UTF-8")
	case !s.decoded && strings.Contains(head, "\x00"):
		return fmt.Errorf("the file is not text in UTF-8; name its encoding, as in %s",
			s.Option("encoding", "utf-16le"))
	case s.decoded:
		data = transform.NewReader(data, unicode.BOMOverride(cmp.Or(named, encoding.Nop).NewDecoder()))
	}
	s.Text = &newlineReader{text: data}
	return nil
}

// FollowDeclaration decodes the text as the file itself asks, unless a byte-order mark or the user has spoken.
// The pattern's group is the encoding's name. No text may have been consumed.
func (s *Scanner) FollowDeclaration(declaration *regexp.Regexp) {
	match := declaration.FindSubmatch(s.Head())
	// A file that was saved again may still say UTF-16, which its declaration could not be read in.
	if match == nil || s.decoded || bytes.HasPrefix(bytes.ToLower(match[1]), []byte("utf")) {
		return
	}
	declared, err := graphfile.ParseEncoding(string(match[1]))
	if err != nil {
		s.Refuse(1, fmt.Errorf("the file declares an %w", err))
		return
	}
	var data io.Reader = bytes.NewReader(bytes.Clone(s.Unread))
	if s.Text != nil {
		data = io.MultiReader(data, s.Text)
	}
	s.Text, s.Unread, s.decoded = declared.Named.NewDecoder().Reader(data), nil, true
}

// CheckText fails unless a label of the current line is text, and returns it. The bytes of comments do not matter.
func (s *Scanner) CheckText(label []byte) []byte {
	undefined := s.Source.Encoding.Named != nil && s.Source.Encoding.Named != encoding.Nop &&
		bytes.Contains(label, []byte("\ufffd"))
	if !utf8.Valid(label) || undefined {
		s.FailEncoding(fmt.Sprintf("the label %.40q", label))
	}
	return label
}

// FailEncoding reports that something on the current line is not text in the file's encoding.
func (s *Scanner) FailEncoding(what string) {
	s.Advice = ""
	if s.decoded {
		s.Fail("%s is not text in the encoding that is given; name the right one, as in %s",
			what, s.Option("encoding", "cp850"))
	}
	s.Fail("%s is not UTF-8; name the file's encoding, as in %s", what, s.Option("encoding", "windows-1252"))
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
