package format_test

import (
	"testing"

	"resdom/gosrc/format"
	"resdom/gosrc/format/internal/formattest"
)

func TestEveryVertexNeedsTheNamedAttribute(t *testing.T) {
	t.Parallel()
	from := formattest.Source(`graph [ node [ id 0 cost 100 ] node [ id 1 ] node [ id 2 cost 100 ] ` +
		`edge [ source 0 target 1 ] ]`)
	from.Weight = "cost"
	const want = `vertex 1 lacks the attribute "cost", as 1 of the 3 vertices do`
	if _, err := format.ReadGraph(from); !formattest.Says(err, want) {
		t.Errorf("got %v", err)
	}
}
