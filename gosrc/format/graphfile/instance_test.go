package graphfile_test

import (
	"slices"
	"strings"
	"testing"

	"resdom/gosrc/format/graphfile"
	"resdom/gosrc/instance"
	"resdom/gosrc/internal/oracle"
)

func TestInstanceRefusesTheValuesThatConditionsLeavesOut(t *testing.T) {
	t.Parallel()
	edge := oracle.Grid(1, 2)
	stated := graphfile.Statement{Problem: new(oracle.Must(instance.LookUp("dominating-set")))}
	for name, file := range map[string]*graphfile.File{
		"fractions": {Graph: edge, Fractions: []string{"1/3", "2"}},
		"penalties": {Graph: edge, PenaltyTexts: []string{"3", ""}},
	} {
		if _, err := file.Instance(stated); err == nil || !strings.Contains(err.Error(), "package weights") {
			t.Errorf("%s: Instance gave %v", name, err)
		}
		if _, err := file.Conditions(stated); err != nil {
			t.Errorf("%s: Conditions gave %v", name, err)
		}
	}
	whole := &graphfile.File{Graph: edge, Weights: []int64{3, 4}}
	if in, err := whole.Instance(stated); err != nil || !slices.Equal(in.Weights, whole.Weights) {
		t.Errorf("whole weights: got %+v, %v", in, err)
	}
}
