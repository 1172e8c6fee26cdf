package instance_test

import (
	"strings"
	"testing"

	"resdom/gosrc/instance"
)

func TestNamesIgnoreCaseAndSeparators(t *testing.T) {
	t.Parallel()
	for typed, want := range map[string]string{
		"dominating_set": "dominating-set", "Lights Out": "lights-out", "2_PACKING": "2-packing",
		"Total dominating_set": "total-dominating-set",
	} {
		problem, err := instance.LookUp(typed)
		if err != nil || problem.Name != want {
			t.Errorf("%q: got %q, %v", typed, problem.Name, err)
		}
	}
}

func TestOnlyMisspellingsGetASuggestion(t *testing.T) {
	t.Parallel()
	for typed, meant := range map[string]string{
		"lightsout": "lights-out", "ligths-out": "lights-out", "all-of": "all-off", "dominating": "dominating-set",
		"DominatingSets": "dominating-set", "indepedent-set": "independent-set", "perfect-cod": "perfect-code",
		"total-domination": "total-dominating-set", "maximum independent set": "independent-set",
		"2packing": "2-packing", "power-domination": "power-dominating-set", "identifying-codes": "identifying-code",
		"paired domination": "paired-dominating-set", "locating-dominating": "locating-dominating-set",
	} {
		_, err := instance.LookUp(typed)
		if err == nil || !strings.Contains(err.Error(), `did you mean "`+meant+`"?`) {
			t.Errorf("%q: got %v", typed, err)
		}
	}
	for _, other := range []string{
		"upper-dominating-set", "weakly-connected-dominating-set", "roman-dominating-set", "triple-dominating-set",
		"edge-dominating-set", "semitotal-dominating-set", "k-dominating-set", "2-dominating-set", "d-dominating-set",
		"ve-dominating-set", "minimal-dominating-set", "maximum-dominating-set", "maximal-dominating-set",
		"minimum-independent-set", "perfect-matching", "matching", "3-packing", "3packing", "k-packing", "set-packing",
		"total-perfect-code", "all-on", "all-ones", "lights-on", "edge-cover", "", "-", strings.Repeat("x", 1<<20),
	} {
		_, err := instance.LookUp(other)
		if err == nil || strings.Contains(err.Error(), "did you mean") {
			t.Errorf("%.40q: got %v", other, err)
		}
	}
}
