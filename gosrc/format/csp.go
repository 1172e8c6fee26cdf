package format

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"maps"
	"math"
	"slices"
	"strconv"

	"resdom/gosrc/logic"
)

// ReadProblem reads a constraint problem in JSON. An error names the line, or
// the field, or both.
func ReadProblem(source Source) (*logic.Problem, error) {
	const bytesPerByte = 16 // for the text and for what it holds
	s := newScanner(source)
	var text []byte // with the source's lines, whatever its encoding and line ends
	for lines := 1; s.nextLine() && s.reserve(bytesPerByte*int64(len(s.rest)+s.line-lines)); lines = s.line {
		text = append(append(text, bytes.Repeat([]byte("\n"), s.line-lines)...), s.rest...)
	}
	r := &jsonReader{scanner: s, text: text, decoder: json.NewDecoder(bytes.NewReader(text))}
	r.decoder.UseNumber()
	p := &logic.Problem{}
	r.object("", map[string]func(string){
		"domain":    func(path string) { p.Domain = int(r.number(path)) },
		"variables": func(path string) { p.Variables = int(r.number(path)) },
		"constraints": func(path string) {
			r.array(path, func(path string) { p.Constraints = append(p.Constraints, r.constraint(path)) })
		},
	})
	if _, err := r.decoder.Token(); err != io.EOF {
		r.reject("", "more follows the problem's closing brace")
	}
	if s.err != nil {
		return nil, s.err
	}
	if err := p.Validate(); err != nil {
		return nil, &SyntaxError{File: source.Name, Cause: err.Error()}
	}
	return p, nil
}

// jsonReader walks JSON of a known shape. Unlike Unmarshal, it takes no null
// for 0, no missing or repeated field, and knows where it is.
type jsonReader struct {
	*scanner
	text    []byte
	decoder *json.Decoder
}

func (r *jsonReader) reject(path, format string, args ...any) {
	if r.err != nil {
		return
	}
	if path != "" {
		path += ": "
	}
	rest := r.text[min(r.decoder.InputOffset(), int64(len(r.text))):]
	r.failAt(1+bytes.Count(r.text[:len(r.text)-len(rest)], []byte("\n")), "%s%s", path, fmt.Sprintf(format, args...))
}

func (r *jsonReader) token(path string) json.Token {
	if r.err != nil {
		return nil
	}
	token, err := r.decoder.Token()
	if errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
		r.reject(path, "the JSON ends too soon")
	} else if err != nil {
		r.reject(path, "this is not JSON: %v", err)
	}
	return token
}

// members calls read for each member between a pair of brackets.
func (r *jsonReader) members(path string, open json.Delim, kind string, read func()) {
	if r.token(path) != open {
		r.reject(path, "expected %s", kind)
	}
	for r.err == nil && r.decoder.More() {
		read()
	}
	r.token(path)
}

func (r *jsonReader) array(path string, read func(path string)) {
	index := 0
	r.members(path, '[', "an array", func() {
		read(path + "[" + strconv.Itoa(index) + "]")
		index++
	})
}

func (r *jsonReader) object(path string, fields map[string]func(path string)) {
	names, prefix := slices.Sorted(maps.Keys(fields)), path
	if prefix != "" {
		prefix += "."
	}
	r.members(path, '{', fmt.Sprintf("an object with the fields %q", names), func() {
		name, _ := r.token(path).(string)
		if read := fields[name]; read != nil {
			delete(fields, name)
			read(prefix + name)
		} else if slices.Contains(names, name) {
			r.reject(path, "the field %q comes twice", name)
		} else {
			r.reject(path, "unknown field %.40q: the fields are %q", name, names)
		}
	})
	for _, name := range slices.Sorted(maps.Keys(fields)) {
		r.reject(path, "the field %q is missing", name)
	}
}

func (r *jsonReader) number(path string) int32 {
	text, _ := r.token(path).(json.Number)
	number, err := text.Float64()
	if err != nil || number != math.Trunc(number) || math.Abs(number) > math.MaxInt32 {
		r.reject(path, "expected an integer below 2^31")
		return 0
	}
	return int32(number)
}

func (r *jsonReader) numbers(path string) (numbers []int32) {
	r.array(path, func(path string) { numbers = append(numbers, r.number(path)) })
	return numbers
}

func (r *jsonReader) constraint(path string) (c logic.Constraint) {
	r.object(path, map[string]func(string){
		"scope":  func(path string) { c.Scope = r.numbers(path) },
		"accept": func(path string) { r.array(path, func(path string) { c.Accept = append(c.Accept, r.numbers(path)) }) },
	})
	return c
}
