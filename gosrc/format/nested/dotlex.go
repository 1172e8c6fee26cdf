package nested

import (
	"bytes"
	"fmt"
	"strings"

	"resdom/gosrc/format/internal/lex"
)

// dotSymbol is a kind of token: one of these, or a punctuation mark, or endOfText.
type dotSymbol int

const (
	dotID dotSymbol = 256 + iota
	dotKeyword
	dotEdgeOperator
)

// dotLexer splits the DOT language as Graphviz does.
type dotLexer struct {
	cursor
	symbol   dotSymbol
	spelling string // of an id without its quotes, a keyword in lower case, or an operator
	byIgraph bool   // a comment says so
}

// advance reads the next token.
func (l *dotLexer) advance() {
	b := l.skipComments()
	l.token, l.symbol = l.token[:0], dotID
	switch {
	case b == '"':
		l.readQuoted()
	case b == '<':
		l.readHTML()
	case b == '-' && (l.peek(1) == '-' || l.peek(1) == '>'):
		l.symbol = dotEdgeOperator
		l.keep(l.take())
		l.keep(l.take())
	case b == '-' || isWordByte(b):
		l.readWord()
	default:
		l.symbol = dotSymbol(l.take())
	}
	l.spelling = string(l.CheckText(l.token))
	if l.Err != nil {
		l.symbol = endOfText
	}
}

// readWord reads a name or a numeral. Graphviz splits a word such as 2b or a.1 in two, which no one means.
func (l *dotLexer) readWord() {
	l.keep(l.take())
	l.keepWhile(isWordByte)
	if l.Err != nil {
		return
	}
	whole, fraction, pointed := bytes.Cut(bytes.TrimPrefix(l.token, []byte("-")), []byte("."))
	digitsOrNone := func(text []byte) bool { return len(text) == 0 || lex.IsDigits(text) }
	numeral := len(whole)+len(fraction) > 0 && digitsOrNone(whole) && digitsOrNone(fraction)
	name := isNameLetter(int(l.token[0])) && !pointed && !bytes.Contains(l.token, []byte("\u00a0"))
	hyphenated := l.peek(0) == '-' && l.peek(1) != '-' && l.peek(1) != '>'
	if !numeral && !name || hyphenated {
		l.keepWhile(func(b int) bool { return isWordByte(b) || b == '-' })
		l.Fail("%+.40q is neither a name nor a number in DOT; put it in quotes", l.token)
	}
	for _, keyword := range [...]string{"node", "edge", "graph", "digraph", "subgraph", "strict"} {
		if len(l.token) == len(keyword) && bytes.EqualFold(l.token, []byte(keyword)) {
			l.symbol, l.token = dotKeyword, append(l.token[:0], keyword...)
		}
	}
}

// readQuoted reads strings that + joins. A backslash escapes only a quote or a line's end.
func (l *dotLexer) readQuoted() {
	for l.Err == nil {
		line := l.Line
		l.take()
		for b := l.take(); b != '"'; b = l.take() {
			switch {
			case b == endOfText:
				l.FailAt(line, "a quote is not closed")
				return
			case b == '\\' && l.peek(0) == '\n':
				l.take()
			case b == '\\' && l.peek(0) == '"':
				l.keep(l.take())
			case b == '\\' && l.peek(0) == '\\':
				l.keep(b)
				l.keep(l.take())
			default:
				l.keep(b)
			}
		}
		if l.skipComments() != '+' {
			return
		}
		l.take()
		if l.skipComments() != '"' {
			l.Fail(`expected a string in quotes after "+"`)
		}
	}
}

func (l *dotLexer) readHTML() {
	line, depth := l.Line, 1
	l.take()
	for {
		b := l.take()
		switch b {
		case endOfText:
			l.FailAt(line, `a "<" is not closed`)
			return
		case '<':
			depth++
		case '>':
			depth--
		}
		if depth == 0 {
			return
		}
		l.keep(b)
	}
}

// skipComments returns the first byte of the next token.
func (l *dotLexer) skipComments() int {
	for {
		switch b := l.skipBlanks(); {
		case b == '#' || b == '/' && l.peek(1) == '/':
			l.skipLine()
		case b == '/' && l.peek(1) == '*':
			l.skipBlockComment()
		default:
			return b
		}
	}
}

func (l *dotLexer) skipBlockComment() {
	const signature = "/* Created by igraph"
	if l.peek(len(signature)) != endOfText && string(l.Unread[:len(signature)]) == signature {
		l.byIgraph = true
	}
	line := l.Line
	l.take()
	l.take()
	for b := l.take(); b != '*' || l.peek(0) != '/'; b = l.take() {
		if b == endOfText {
			l.FailAt(line, "a comment is not closed")
			return
		}
	}
	l.take()
}

// accept consumes the token if it is this symbol.
func (l *dotLexer) accept(symbol dotSymbol) bool {
	if l.symbol != symbol {
		return false
	}
	l.advance()
	return true
}

func (l *dotLexer) atKeyword(keyword string) bool {
	return l.symbol == dotKeyword && l.spelling == keyword
}

// expect consumes a token that must be this symbol, and returns its spelling.
func (l *dotLexer) expect(symbol dotSymbol, what string) string {
	spelling := l.spelling
	if !l.accept(symbol) {
		l.failExpected(what)
	}
	return spelling
}

func (l *dotLexer) failExpected(what string) {
	found := fmt.Sprintf("%.40q", l.spelling)
	switch {
	case l.symbol == endOfText:
		found = "the end of the file"
	case l.symbol == dotKeyword:
		found = "the keyword " + found
	case l.symbol < dotID:
		found = fmt.Sprintf("%q", string(rune(l.symbol)))
	}
	l.Fail("expected %s in DOT, but found %s", what, found)
	l.symbol = endOfText
}

// igraphEscapes undoes what igraph adds to DOT's own escapes.
var igraphEscapes = strings.NewReplacer(`\\`, `\`, `\n`, "\n")
