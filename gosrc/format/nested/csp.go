package nested

import (
	"encoding/json"
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"resdom/gosrc/format/graphfile"
	"resdom/gosrc/format/internal/scan"
	"resdom/gosrc/logic"
)

// ReadProblem reads a constraint problem in JSON. An error names the line, or
// the field, or both.
func ReadProblem(source graphfile.Source) (*logic.Problem, error) {
	r, p := &jsonReader{jsonLexer{cursor: newCursor(scan.New(source))}}, &logic.Problem{}
	r.start()
	r.object("", map[string]func(string){
		"domain":    func(path string) { p.Domain = int(r.number(path)) },
		"variables": func(path string) { p.Variables = int(r.number(path)) },
		"constraints": func(path string) {
			r.array(path, func(path string) { p.Constraints = append(p.Constraints, r.constraint(path)) })
		},
	})
	if r.skipBlanks() != endOfText {
		r.Fail("more follows the problem's closing brace")
	}
	if r.Err != nil {
		return nil, r.Err
	}
	if err := p.Validate(); err != nil {
		return nil, &graphfile.SyntaxError{File: source.Name, Cause: err.Error()}
	}
	return p, nil
}

// jsonReader walks JSON of a known shape. Each method reads the value that has just started, and path names it.
type jsonReader struct{ jsonLexer }

func (r *jsonReader) reject(path, format string, args ...any) {
	r.Fail("%s", strings.TrimPrefix(path+": "+fmt.Sprintf(format, args...), ": "))
}

func (r *jsonReader) array(path string, read func(path string)) {
	const bytesPerMember = 64
	if r.shape != '[' {
		r.reject(path, "expected an array")
	}
	for index := 0; r.member() && r.Reserve(bytesPerMember); index++ {
		read(path + "[" + strconv.Itoa(index) + "]")
	}
}

func (r *jsonReader) object(path string, fields map[string]func(path string)) {
	names := slices.Sorted(maps.Keys(fields))
	if r.shape != '{' {
		r.reject(path, "expected an object with the fields %q", names)
	}
	for r.member() {
		if read := fields[r.key]; read != nil {
			delete(fields, r.key)
			read(strings.TrimPrefix(path+"."+r.key, "."))
		} else if slices.Contains(names, r.key) {
			r.reject(path, "the field %q comes twice", r.key)
		} else {
			r.reject(path, "unknown field %.40q: the fields are %q", r.key, names)
		}
	}
	for _, name := range slices.Sorted(maps.Keys(fields)) {
		r.reject(path, "the field %q is missing", name)
	}
}

func (r *jsonReader) number(path string) int32 {
	text, _ := r.scalar.(json.Number)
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
		"scope": func(path string) { c.Scope = r.numbers(path) },
		"accept": func(path string) {
			r.array(path, func(path string) { c.Accept = append(c.Accept, r.numbers(path)) })
		},
	})
	return c
}
