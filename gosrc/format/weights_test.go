package format_test

import (
	"strings"
	"testing"

	"resdom/gosrc/format"
	"resdom/gosrc/format/internal/formattest"
)

func TestEveryVertexNeedsTheNamedAttribute(t *testing.T) {
	from := formattest.Source(`graph [ node [ id 0 cost 100 ] node [ id 1 ] node [ id 2 cost 100 ] edge [ source 0 target 1 ] ]`)
	from.Weight = "cost"
	const want = `vertex 1 lacks the attribute "cost", as 1 of the 3 vertices do`
	if _, err := format.ReadGraph(from); err == nil || !strings.Contains(err.Error(), want) {
		t.Errorf("got %v", err)
	}
}
