package signature

import (
	"bytes"
	"strings"

	"resdom/gosrc/format/internal/lex"
)

// MarketBanner returns the words after "%%MatrixMarket" in lower case, if the line has it.
func MarketBanner(line []byte) (words []string, found bool) {
	const mark = "matrixmarket"
	line = bytes.TrimLeft(lex.Trim(line), `"`)
	text := strings.ToLower(string(bytes.TrimLeft(line[:min(len(line), 200)], "% ")))
	words = strings.FieldsFunc(text, func(r rune) bool { return r < 256 && lex.IsGap[r] })
	if len(words) == 0 || words[0] != mark {
		return nil, false
	}
	// Without its percent signs, the word alone may be a label.
	if line[0] != '%' && (len(words) < 3 || words[1] != "matrix") {
		return nil, false
	}
	return words[1:], true
}
