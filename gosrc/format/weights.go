package format

import (
	"encoding/json"
	"fmt"
	"slices"
	"strings"

	"resdom/gosrc/format/internal/lex"
	"resdom/gosrc/format/internal/scan"
)

// weighByAttribute takes the weights from the attribute that the user named. Only an excluded vertex may lack it.
func (s chooser) weighByAttribute(file *GraphFile) {
	name := s.Source.Weight
	if s.Err != nil {
		return
	}
	named := func(name string) int {
		return slices.IndexFunc(file.Attributes, func(a Attribute) bool { return a.Name == name })
	}
	if name == "" {
		// Python keeps the attribute, and its caller decides.
		if (named("weight") >= 0 || slices.Contains(file.Listed, "weight")) && !s.Source.Keywords {
			s.Warn(0, `the vertices' attribute "weight" is not used; give %s to use it`, s.Option("weight", "weight"))
		}
		return
	}
	at := named(name)
	if at < 0 && name == "weight" && (file.Weights != nil || file.Fractions != nil) {
		return
	}
	if at < 0 {
		s.Refuse(0, fmt.Errorf("no vertex has the attribute %.40q; %s", name, describeAttributes(file.Attributes)))
		return
	}
	values := file.Attributes[at].Values
	if !s.Reserve(int64(len(values)) * scan.BytesPerFraction) {
		return
	}
	fractions := make([]string, len(values))
	for v, value := range values {
		switch value := value.(type) {
		case nil:
			if file.Choices == nil || file.Choices[v].Allows(true) {
				s.Refuse(0, missingWeight(file.Labels.Name(v), name, values))
				return
			}
			fractions[v] = "1"
		case json.Number:
			fractions[v] = string(value)
		case string:
			fractions[v] = strings.TrimSpace(value)
		}
		if _, ok := lex.ParseFraction(fractions[v]); !ok {
			s.Refuse(0, fmt.Errorf("the %s of vertex %s is %.40q, not a finite number",
				name, file.Labels.Name(v), fmt.Sprint(value)))
			return
		}
	}
	file.Fractions, file.Weights = fractions, nil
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
