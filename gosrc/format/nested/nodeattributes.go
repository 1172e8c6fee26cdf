package nested

import (
	"encoding/json"
	"fmt"
	"slices"
	"strings"

	"resdom/gosrc/format/graphfile"
	"resdom/gosrc/format/internal/lex"
	"resdom/gosrc/format/internal/scan"
)

const (
	maxNodeAttributes = 256 // any more are dropped, since each has a value for every vertex
	maxDroppedNames   = 12
)

// attributeOwner is what an attribute describes.
type attributeOwner int8

const (
	ofGraph attributeOwner = iota
	ofNode
	ofEdge
)

func (o attributeOwner) String() string { return [...]string{"graph", "node", "edge"}[o] }

// attributeTable holds the nodes' attributes, and the names of those that are not read.
type attributeTable struct {
	attributes     map[string]*attributeValues
	attributeNames []string // in order of appearance
	dropped        [ofEdge + 1][]string
}

type attributeValues struct {
	values   []any // of the first vertices
	fallback any   // for a vertex that has none
	compound bool  // some value is a list or a record, so that none is kept
}

// attribute returns the attribute with this name, or nil if there is no room for it.
func (n *network) attribute(name string) *attributeValues {
	if attribute, known := n.attributes[name]; known {
		return attribute
	}
	if len(n.attributes) == maxNodeAttributes || !n.Reserve(int64(len(name))+scan.BytesPerLabel) {
		n.drop(ofNode, name)
		return nil
	}
	if n.attributes == nil {
		n.attributes = map[string]*attributeValues{}
	}
	n.attributes[name], n.attributeNames = &attributeValues{}, append(n.attributeNames, name)
	return n.attributes[name]
}

// setAttribute gives a vertex a string, a bool or a json.Number, and reports whether it had one.
func (n *network) setAttribute(v int32, name string, value any) (replaced bool) {
	attribute, size := n.attribute(name), 16
	if attribute == nil {
		return false
	}
	switch value := value.(type) {
	case string:
		size += len(value)
	case json.Number:
		size += len(value)
	}
	for len(attribute.values) <= int(v) && n.Err == nil {
		attribute.values = scan.Append(n.Scanner, attribute.values, nil, 16)
	}
	if !n.Reserve(int64(size)) {
		return false
	}
	replaced, attribute.values[v] = attribute.values[v] != nil, value
	return replaced
}

func (n *network) setDefault(name string, value any) {
	attribute := n.attribute(name)
	if attribute != nil {
		attribute.fallback = value
	}
}

// dropCompound drops a node attribute whole, so that a list is never taken for a missing value.
func (n *network) dropCompound(name string) {
	attribute := n.attribute(name)
	if attribute != nil {
		attribute.compound = true
	}
}

// drop notes an attribute that is not read.
func (t *attributeTable) drop(owner attributeOwner, name string) {
	const longest = 40
	name = name[:min(len(name), longest)]
	if names := t.dropped[owner]; len(names) <= maxDroppedNames && !slices.Contains(names, name) {
		t.dropped[owner] = append(names, strings.Clone(name))
	}
}

func (n *network) finishAttributes() {
	for _, name := range n.attributeNames {
		switch attribute := n.attributes[name]; {
		case attribute == nil: // it holds the labels
		case attribute.compound:
			n.drop(ofNode, name)
		case n.Reserve(16 * int64(n.order)):
			values := make([]any, n.order)
			copy(values, attribute.values)
			for v := range values {
				if values[v] == nil {
					values[v] = attribute.fallback
				}
			}
			n.file.Attributes = append(n.file.Attributes, graphfile.Attribute{Name: name, Values: values})
		}
	}
	for owner, names := range n.dropped {
		if len(names) > maxDroppedNames {
			names[maxDroppedNames] = "and more"
		}
		if len(names) > 0 {
			list := strings.ToValidUTF8(strings.Join(names, ", "), "\ufffd")
			n.file.Dropped = append(n.file.Dropped, fmt.Sprintf("%s attributes: %s", attributeOwner(owner), list))
		}
	}
}

// numberOrText returns a decimal number as JSON spells it. Anything else stays
// text, NaN and the infinities too, so that it is not taken for a missing value.
func numberOrText(text string) any {
	unsigned, sign := strings.TrimSpace(text), ""
	if strings.HasPrefix(unsigned, "-") {
		sign, unsigned = "-", unsigned[1:]
	} else {
		unsigned = strings.TrimPrefix(unsigned, "+")
	}
	mantissa, exponent := unsigned, ""
	if e := strings.IndexAny(unsigned, "eE"); e >= 0 {
		mantissa, exponent = unsigned[:e], unsigned[e:]
	}
	whole, fraction, pointed := strings.Cut(mantissa, ".")
	if !lex.IsDigits([]byte(whole + fraction)) {
		return text
	}
	whole = strings.TrimLeft(whole, "0")
	if whole == "" {
		whole = "0"
	}
	if pointed && fraction == "" {
		fraction = "0"
	}
	if pointed {
		whole += "." + fraction
	}
	if number := sign + whole + exponent; exponent == "" || json.Valid([]byte(number)) {
		return json.Number(number)
	}
	return text
}

// untypedValue is for formats in which every value is text. A code such as 007 stays so.
func untypedValue(text string) any {
	if len(text) > 1 && text[0] == '0' && text[1]-'0' <= 9 {
		return text
	}
	return numberOrText(text)
}
