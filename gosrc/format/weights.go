package format

import (
	"encoding/json"
	"fmt"
	"math/big"
	"slices"
	"strings"
)

const (
	maxWeightBytes   = 400 // which keeps exact arithmetic on a file's weights linear in its length
	bytesPerFraction = 128 // beside its text: the string and a big.Rat
)

var fractionSyntax = pattern(`^[+-]?(\d+/0*[1-9]\d*|(\d+\.?\d*|\.\d+)([eE][+-]?\d{1,3})?)$`)

// parseFraction reads an integer, a decimal such as 0.25 or 1e-3, or a fraction such as 1/3.
func parseFraction(text string) (*big.Rat, bool) {
	if len(text) > maxWeightBytes || !fractionSyntax().MatchString(text) {
		return nil, false
	}
	if above, below, found := strings.Cut(text, "/"); found { // big.Rat would take a leading 0 for octal
		numerator, _ := new(big.Int).SetString(above, 10)
		denominator, _ := new(big.Int).SetString(below, 10)
		return new(big.Rat).SetFrac(numerator, denominator), true
	}
	return new(big.Rat).SetString(text)
}

// setFractions gives the file weights that parseFraction takes.
func (f *GraphFile) setFractions(fractions []string) { f.Fractions, f.Weights = fractions, nil }

// weighByAttribute takes the weights from the attribute that the user named. Only an excluded vertex may lack it.
func (s *scanner) weighByAttribute(file *GraphFile) {
	name := s.source.Weight
	if s.err != nil {
		return
	}
	named := func(name string) int {
		return slices.IndexFunc(file.Attributes, func(a Attribute) bool { return a.Name == name })
	}
	if name == "" {
		// Python keeps the attribute, and its caller decides.
		if named("weight") >= 0 && !s.source.Keywords {
			s.warn(0, `the vertices' attribute "weight" is not used; give %s to use it`, s.source.option("weight", "weight"))
		}
		return
	}
	at := named(name)
	if at < 0 && name == "weight" && (file.Weights != nil || file.Fractions != nil) {
		return
	}
	if at < 0 {
		s.refuse(0, fmt.Errorf("no vertex has the attribute %.40q; %s", name, describeAttributes(file.Attributes)))
		return
	}
	values := file.Attributes[at].Values
	if !s.reserve(int64(len(values)) * bytesPerFraction) {
		return
	}
	fractions := make([]string, len(values))
	for v, value := range values {
		switch value := value.(type) {
		case nil:
			if file.Choices == nil || file.Choices[v].Allows(true) {
				s.refuse(0, missingWeight(file.Labels.Name(v), name, values))
				return
			}
			fractions[v] = "1"
		case json.Number:
			fractions[v] = string(value)
		case string:
			fractions[v] = strings.TrimSpace(value)
		}
		if _, ok := parseFraction(fractions[v]); !ok {
			s.refuse(0, fmt.Errorf("the %s of vertex %s is %.40q, not a finite number", name, file.Labels.Name(v), fmt.Sprint(value)))
			return
		}
	}
	file.setFractions(fractions)
}

func missingWeight(vertex, name string, values []any) error {
	missing := 0
	for _, value := range values {
		if value == nil {
			missing++
		}
	}
	return fmt.Errorf("vertex %s lacks the attribute %.40q, as %d of the %d vertices do: give each its weight",
		vertex, name, missing, len(values))
}

func describeAttributes(attributes []Attribute) string {
	const shown = 20
	if len(attributes) == 0 {
		return "the file gives its vertices none"
	}
	var names []string
	for _, a := range attributes[:min(len(attributes), shown)] {
		names = append(names, fmt.Sprintf("%.40q", a.Name))
	}
	return "they have " + strings.Join(names, ", ")
}
