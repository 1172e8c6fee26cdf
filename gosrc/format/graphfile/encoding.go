package graphfile

import (
	"fmt"
	"strings"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/ianaindex"
	"golang.org/x/text/encoding/unicode"
)

// Encoding is how a file that has no byte-order mark is written. The zero value is UTF-8.
type Encoding struct{ Named encoding.Encoding }

// pythonSpellings turns the names that Python users know into those that IANA registers.
var pythonSpellings = strings.NewReplacer(
	"_", "-",
	"utf8", "utf-8",
	"utf16", "utf-16",
	"-sig", "",
	"16-", "16",
	"cp125", "windows-125",
	"latin-", "latin",
	"iso8859", "iso-8859",
	"mac-roman", "macintosh",
	"shift-jis", "shift_jis",
)

// ParseEncoding returns the encoding with a name.
func ParseEncoding(name string) (Encoding, error) {
	named, err := ianaindex.IANA.Encoding(pythonSpellings.Replace(strings.ReplaceAll(strings.ToLower(name), "_", "-")))
	if strings.EqualFold(name, "ascii") || named == unicode.UTF8 {
		return Encoding{encoding.Nop}, nil // which leaves other bytes for CheckText to find
	}
	if err != nil || named == nil {
		return Encoding{}, fmt.Errorf("unknown encoding %.40q: use a name such as utf-8, utf-16le, windows-1252, "+
			"cp850, iso-8859-2, mac-roman or shift-jis", name)
	}
	return Encoding{named}, nil
}
