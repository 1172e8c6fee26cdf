package nested

import (
	"bytes"
	"encoding/json"
	"fmt"
	"strconv"
	"strings"

	"resdom/gosrc/format/graphfile"
	"resdom/gosrc/format/internal/lex"
)

// jsonLexer walks JSON as a stream. Unlike encoding/json it bounds a token,
// knows its line, and takes the NaN and Infinity that Python writes.
type jsonLexer struct {
	cursor
	closers []byte // of the open arrays and objects
	filled  bool   // the innermost of them has had a member
	key     string // of the current member of an object
	shape   byte   // of the current value: '[', '{', or 0 for a scalar
	scalar  any    // a string, a json.Number, a bool or nil
}

// start reads a scalar, or the bracket that opens an array or an object.
func (l *jsonLexer) start() {
	l.shape, l.scalar, l.filled = 0, nil, true
	switch b := l.skipBlanks(); b {
	case '[', '{':
		l.shape, l.filled = byte(l.take()), false
		l.closers = append(l.closers, byte(b)+']'-'[')
		l.checkNesting(len(l.closers))
	case '"':
		l.scalar = l.readString()
	default:
		l.readWord()
	}
}

func (l *jsonLexer) readWord() {
	l.token = l.token[:0]
	l.keepWhile(func(b int) bool { return isWordByte(b) || b == '-' || b == '+' })
	switch word := string(l.token); {
	case word == "":
		l.failExpected("a value")
	case word == "null":
	case word == "true" || word == "false":
		l.scalar = word == "true"
	case word == "NaN" || word == "Infinity" || word == "-Infinity":
		l.scalar = word
	case lex.IsDigits(l.token) && word[0] != '0' || json.Valid(l.token):
		l.scalar = json.Number(word)
	default:
		l.Fail("expected a value in JSON, but found %.40q", word)
	}
}

func (l *jsonLexer) readString() string {
	line := l.Line
	l.token = l.token[:0]
	l.take()
	for b := l.take(); b != '"'; b = l.take() {
		if b == '\\' {
			l.keep(b)
			b = l.take()
		}
		if b == endOfText || b == '\n' {
			l.FailAt(line, "a quote is not closed")
			return ""
		}
		l.keep(b)
	}
	text := string(l.CheckText(l.token))
	if bytes.IndexByte(l.token, '\\') < 0 {
		return text
	}
	var unescaped string
	err := json.Unmarshal([]byte(`"`+text+`"`), &unescaped)
	if err != nil {
		l.Fail("the string %.40q is not JSON: %v", text, err)
	}
	return unescaped
}

// member starts the next value of the open array or object, or reports that it has ended.
func (l *jsonLexer) member() bool {
	if l.Err != nil {
		return false
	}
	closer := l.closers[len(l.closers)-1]
	if l.skipBlanks() == int(closer) {
		l.take()
		l.closers, l.filled = l.closers[:len(l.closers)-1], true
		return false
	}
	if l.filled {
		l.expect(',')
	}
	if closer == '}' {
		if l.skipBlanks() != '"' {
			l.failExpected("a key in double quotes")
		}
		l.key = l.readString()
		l.expect(':')
	}
	l.start()
	return l.Err == nil
}

func (l *jsonLexer) expect(mark int) {
	if l.skipBlanks() != mark {
		l.failExpected(fmt.Sprintf("%q", string(rune(mark))))
	}
	l.take()
}

func (l *jsonLexer) failExpected(what string) {
	if b := l.peek(0); b == endOfText {
		l.Fail("the file ends before its JSON does")
	} else {
		l.Fail("expected %s in JSON, but found %q", what, []byte{byte(b)})
	}
}

// leave consumes all that is open beyond this depth.
func (l *jsonLexer) leave(depth int) {
	for len(l.closers) > depth && l.Err == nil {
		l.member()
	}
}

// skip consumes the rest of the value that has just started.
func (l *jsonLexer) skip() {
	if l.shape != 0 {
		l.leave(len(l.closers) - 1)
	}
}

// require fails unless the value that has just started is an array, or an object.
func (l *jsonLexer) require(shape byte, what string) {
	if l.shape != shape {
		l.Fail("%s must be %s", what, map[byte]string{'[': "an array", '{': "an object"}[shape])
	}
}

// literal consumes the value that has just started, and returns it as Python spells
// it, with tuples for arrays. It returns "" for what cannot be a node of networkx.
func (l *jsonLexer) literal() string {
	if l.shape == 0 && l.scalar != nil {
		return pythonScalar(l.scalar)
	}
	if l.shape != '[' {
		l.skip()
		return ""
	}
	depth, text, lengths := len(l.closers)-1, []byte("("), []int{0}
	for len(lengths) > 0 && l.Err == nil {
		last := len(lengths) - 1
		if !l.member() {
			if lengths[last] == 1 {
				text = append(text, ',')
			}
			text, lengths = append(text, ')'), lengths[:last]
			continue
		}
		if lengths[last] > 0 {
			text = append(text, ", "...)
		}
		lengths[last]++
		switch {
		case l.shape == '{' || len(text) > graphfile.MaxLabelBytes:
			l.leave(depth)
			return ""
		case l.shape == '[':
			text, lengths = append(text, '('), append(lengths, 0)
		default:
			text = append(text, pythonScalar(l.scalar)...)
		}
	}
	return string(text)
}

// pythonScalar spells alike the numbers that Python holds equal, such as 1 and 1.0.
func pythonScalar(value any) string {
	switch value := value.(type) {
	case string:
		quoted := strconv.Quote(value)
		return "'" + toSingleQuotes.Replace(quoted[1:len(quoted)-1]) + "'"
	case json.Number:
		number, err := value.Float64()
		switch {
		case number == 0:
			return "0"
		case err != nil || !strings.ContainsAny(string(value), ".eE"):
			return string(value)
		}
		return strconv.FormatFloat(number, 'f', -1, 64)
	case bool:
		if value {
			return "True"
		}
		return "False"
	}
	return "None"
}

var (
	toSingleQuotes = strings.NewReplacer(`\\`, `\\`, `\"`, `"`, `'`, `\'`)
	toDoubleQuotes = strings.NewReplacer(`\\`, `\\`, `\'`, `'`, `"`, `\"`)
)

// literalText returns the string that pythonScalar has spelled, and any other literal as it is.
func literalText(literal string) string {
	if !strings.HasPrefix(literal, "'") {
		return literal
	}
	return lex.Unquote([]byte(`"` + toDoubleQuotes.Replace(literal[1:len(literal)-1]) + `"`))
}
