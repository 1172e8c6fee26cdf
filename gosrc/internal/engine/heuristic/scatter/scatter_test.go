package scatter

import (
	"slices"
	"testing"

	"resdom/gosrc/instance"
	"resdom/gosrc/internal/oracle"
)

func TestGridsGetSolutionsAtAnyDistance(t *testing.T) {
	t.Parallel()
	names := []string{
		"dominating-set", "total-dominating-set", "independent-dominating-set", "independent-set",
		"induced-matching", "2-packing", "vertex-cover", "clique",
	}
	for _, name := range names {
		for distance := 1; distance <= 4; distance++ {
			in := oracle.Must(instance.New(oracle.Grid(20, 20), name))
			in.Distance = distance
			if selected := Solution(in); !slices.Contains(selected, true) || !slices.Contains(selected, false) {
				t.Errorf("%s at distance %d: got %v", name, distance, selected)
			}
		}
	}
}

func TestASizeIsMetByPadding(t *testing.T) {
	t.Parallel()
	in := oracle.Must(instance.New(oracle.Grid(20, 20), "dominating-set"))
	if size, _ := in.Measure(Solution(in.WithSize(300))); size != 300 {
		t.Errorf("got the size %d", size)
	}
	if selected := Solution(in.WithSize(3)); selected != nil {
		t.Errorf("three vertices are said to dominate: %v", selected)
	}
}
